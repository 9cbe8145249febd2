"""A live figure, opened from disk with the network off."""

import json

import numpy as np
import pytest
import shapely
from playwright.sync_api import expect

import surface
from surface.analysis.witnesses import witness
from surface.common.words import number
from surface.formats import samples, scene
from surface.solver.strategy import solve_with_settings
from tests.waiting import until

CITIES = surface.generate("uniform", 40, seed=4)
NAMES = ["</script><img src=x onerror=alert(1)>", "<!--", "$x$", "東京", "a & b"]
PLACES = [(-17.7, 178.0), (-13.8, -171.8), (-21.1, -175.2), (-9.4, 160.0), (-22.3, 166.4)]
DECK = """<!doctype html><link rel="icon" href="data:,"><body style="height: 3000px; margin: 0">
<iframe src="tour.html" sandbox="allow-scripts" width="600" height="500"></iframe>
<script>keys = []; onkeydown = (event) => keys.push(event.key);
glided = false; onscrollend = () => (glided = true)</script>"""
RECORD_FRAMES = """() => {
  window.seen = [];
  (function record() {
    const picture = document.querySelector("[aria-label='City editor']");
    const count = (selector) => picture.querySelectorAll(selector).length;
    seen.push({
      extra: count("[data-city]") - count("[data-triangle]"),
      busy: picture.ariaBusy === "true",
      words: document.querySelector(".surface-readout").textContent,
      box: JSON.stringify(picture.getBoundingClientRect()),
    });
    requestAnimationFrame(record);
  })();
}"""


@pytest.fixture
def write(tmp_path):
    def write_figure(solution, **options):
        surface.figure(solution, tmp_path / "tour.html", live=True, **options)
        return tmp_path / "tour.html"

    return write_figure


@pytest.fixture
def read(visit, write):
    def open_figure(solution, browser=None, **options):
        user = visit(write(solution, **options).as_uri(), offline=True, **browser or {})
        user.counts("[data-solver=ready]", 1)
        return user

    return open_figure


def under_policy(file, policy):
    blocking = f'<head><meta http-equiv="Content-Security-Policy" content="{policy}">'
    file.write_text(file.read_text("utf-8").replace("<head>", blocking, 1), "utf-8")
    return file.as_uri()


def saved(user):
    return scene.from_json(json.loads(user.download("Save scene")))


def agrees_with_the_library(user):
    """What is on screen is the library's answer for the scene that the reader saves."""
    expect(user.editor).to_have_attribute("aria-busy", "false")
    kept = saved(user)
    truth = solve_with_settings(kept.instance, kept.settings)
    user.sees(f"{truth.claim}.")
    assert kept.solution.claim.lower().endswith(f"saved as: {truth.claim.lower()}")
    value = truth.objective if truth.length is None else truth.length
    expect(user.page.locator(".surface-readout h3")).to_contain_text(number(value))
    return truth


def test_the_proven_surface_follows_each_edit_and_no_frame_lacks_one(read):
    first = surface.solve(CITIES)
    user = read(first)
    assert [url for url in user.requests if not url.startswith("blob:")] == [user.page.url]
    user.page.evaluate(RECORD_FRAMES)
    user.hold(1, (0.3, 0.3), (0.6, 0.7))
    user.has_solved(40)
    user.sees("Shortest in this complex")
    user.page.mouse.up()
    assert agrees_with_the_library(user).length != first.length
    user.page.mouse.click(*user.spot(0.02, 0.5))
    user.has_solved(41)
    user.page.mouse.click(*user.centre("[data-city='7']"), button="right")
    user.has_solved(40)
    edited = agrees_with_the_library(user)
    user.button("Reset").click()
    assert agrees_with_the_library(user).instance.fingerprint == CITIES.fingerprint
    user.button("Undo").click()
    assert agrees_with_the_library(user).length == edited.length

    frames = user.page.evaluate("seen")
    assert {frame["extra"] for frame in frames} == {2}
    assert len({frame["box"] for frame in frames}) == 1
    assert not [frame for frame in frames if frame["busy"] and "hortest" in frame["words"]]


def test_a_saved_grid_keeps_the_complex_surface_and_claim_on_screen(read):
    grid = surface.Instance.from_points(100 * np.argwhere(np.ones((6, 6))), rule="EUC_2D")
    first = surface.solve(grid)
    user = read(first, offer=["wishes"])
    assert saved(user).solution.triangles == first.triangles
    user.page.mouse.click(*user.centre("[data-city='8']"), button="right")
    user.has_solved(35)
    user.button("Least area").click()
    user.sees("Least area in this complex")
    kept = saved(user).solution
    shown = user.page.locator("[data-triangle]").evaluate_all(
        "all => all.map(t => t.dataset.triangle.split('-').map(city => city - 1))"
    )
    assert sorted(map(tuple, shown)) == sorted(kept.triangles)
    assert kept.claim.endswith("Saved as: least area in this complex")
    user.sees(f"Area {number(kept.area)}")
    again = surface.solve(kept.instance, complex=kept.complex.numbers, minimise="area")
    assert again.area == kept.area


def test_cleared_cities_can_be_clicked_anew(read):
    user = read(surface.solve(CITIES))
    user.button("Clear").click()
    user.sees("Add 3 more")
    for spot in ((0.2, 0.2), (0.8, 0.3), (0.5, 0.8), (0.5, 0.4)):
        user.page.mouse.click(*user.spot(*spot))
    user.has_solved(4)
    agrees_with_the_library(user)


def test_places_with_wishes_and_odd_names_come_back_in_the_scene(read):
    places = surface.Instance.from_points(PLACES, rule="GREAT_CIRCLE", labels=NAMES)
    user = read(surface.solve(places, require_edges=[(1, 2)]), layers=["surface", "tour", "labels"])
    for name in NAMES:
        user.sees(name)
    user.counts("img", 0)
    user.drag(4, (0.2, 0.1))
    user.button("Inside").click()
    user.has_solved(5)
    user.page.mouse.click(*user.centre("[data-triangle]"))
    truth = agrees_with_the_library(user)
    assert (truth.instance.labels, truth.settings.wishes.required) == (tuple(NAMES), ((1, 2),))
    assert len(truth.settings.wishes.pins) == 1
    assert np.flatnonzero((truth.instance.points != PLACES).any(axis=1)).tolist() == [3]


def test_a_pin_and_the_objective(read):
    user = read(surface.solve(CITIES), offer=["wishes"])
    user.button("Outside").click()
    pin = user.centre("[data-triangle]:nth-child(12)")
    user.page.mouse.click(*pin)
    user.sees("Against the free optimum: length +")
    outline = shapely.Polygon([user.centre(f"[data-city='{city + 1}']") for city in user.tour()])
    assert not outline.contains(shapely.Point(pin))
    user.button("Greatest area").click()
    user.sees(f"Area {number(agrees_with_the_library(user).area)}")


def test_a_rule_is_switched_off_and_its_violation_marked(read):
    user = read(surface.solve(witness("euler").instance), offer=["rules"])
    user.button("Euler filter").click()
    user.sees(agrees_with_the_library(user).violations[0].message)
    expect(user.page.locator("[data-role=bowtie]")).to_be_visible()
    expect(user.button("Unfold")).to_be_disabled()
    user.button("Euler filter").click()
    assert agrees_with_the_library(user).tour
    user.counts("[data-role=bowtie]", 0)
    user.button("Euler filter").click()
    user.sees("Objective")
    user.button("Reset").click()
    expect(user.button("Euler filter")).to_have_attribute("aria-pressed", "true")
    assert agrees_with_the_library(user).tour


def test_layers_unfold_and_dark(read):
    user = read(surface.solve(CITIES))
    user.counts("[data-rule], [data-tool=Outside]:visible", 0)
    user.button("Dual tree").click()
    user.counts("[data-role=tree]", 0)
    user.button("Unfold").click()
    user.page.get_by_label("As it lies to Unfolded").press("End")
    outline = user.page.locator(".unfolded [data-tour]").get_attribute("d")
    corners = np.array([c.split(",") for c in outline.strip("Mz").split("L")], dtype=float)
    sides = np.linalg.norm(corners - np.roll(corners, 1, axis=0), axis=1)
    assert (len(sides), np.ptp(sides) < 0.5) == (40, True)
    user.button("Unfold").click()
    user.has_solved(40)
    user.button("Light or dark").click()
    expect(user.page.locator("body")).to_have_css("background-color", "rgb(23, 23, 22)")


@pytest.mark.parametrize("size", [(1024, 768), (600, 560), (360, 700)], ids=str)
def test_it_fits(read, size):
    screen = {"viewport": {"width": size[0], "height": size[1]}}
    user = read(surface.solve(CITIES), screen, offer=["wishes", "rules"])
    page = user.page.evaluate("[document.body.scrollWidth, document.body.scrollHeight]")
    assert page == list(size)
    assert user.editor.bounding_box()["height"] > 0.35 * size[1]


@pytest.mark.parametrize("size", [(375, 560), (320, 560), (600, 400)], ids=str)
def test_a_phone_shows_the_whole_claim_above_a_map(read, size):
    screen = {"viewport": {"width": size[0], "height": size[1]}, "has_touch": True}
    italy = surface.solve(samples.load("italy"), inside=[(42.5, 12.8)], forbid_edges=[(0, 1)])
    user = read(italy, screen)
    readout, claim = (
        user.page.locator(name).bounding_box() for name in (".surface-readout", ".claim")
    )
    assert claim["y"] + claim["height"] <= readout["y"] + readout["height"] + 1
    assert user.editor.bounding_box()["height"] > 0.3 * size[1]


def test_in_a_sandbox_it_leaves_the_keys_and_the_scrolling_to_the_page(visit, write):
    deck = write(surface.solve(CITIES)).with_name("deck.html")
    deck.write_text(DECK)
    user = visit(deck.as_uri(), offline=True, has_touch=True)
    frame = user.page.frame_locator("iframe")
    expect(frame.locator("[data-solver=ready]")).to_be_attached()
    user.editor = frame.get_by_label("City editor")
    user.page.mouse.click(*user.spot(0.02, 0.5))
    expect(frame.locator("[data-triangle]")).to_have_count(39)
    expect(user.editor).to_have_attribute("aria-busy", "false")
    user.two_frames()
    user.page.keyboard.press("Control+z")
    expect(frame.locator("[data-triangle]")).to_have_count(38)
    until(lambda: user.page.keyboard.press("ArrowRight") or user.page.evaluate("keys.length"), 10)

    city = frame.locator("[data-city='1']")
    box = city.bounding_box()
    x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    user.touch(*([(x, y - rise)] for rise in (0, 20, 40)))
    until(lambda: abs(city.bounding_box()["y"] - (box["y"] - 40)) < 2, 10)
    assert user.page.evaluate("scrollY") == 0
    user.touch(*([user.spot(0.97, down)] for down in (0.9, 0.8, 0.7)))
    # A wheel that turns while the swipe still glides is lost in it.
    user.page.wait_for_function("glided && scrollY")
    user.page.evaluate("scrollTo(0, 0)")
    user.page.mouse.move(*user.spot(0.5, 0.9))
    user.page.mouse.wheel(0, 1500)
    until(lambda: user.page.evaluate("scrollY") > 1000, 10)


def test_with_no_scripts_the_still_shows(visit, write):
    solution = surface.solve(CITIES)
    user = visit(write(solution).as_uri(), java_script_enabled=False)
    expect(user.page.locator("#still svg")).to_be_visible()
    user.sees(f"Length {number(solution.length)}")
    expect(user.page.get_by_role("button")).to_have_count(0)


@pytest.mark.parametrize("policy", ["script-src 'unsafe-inline' blob:", "worker-src 'none'"])
def test_where_webassembly_is_blocked_the_still_says_so(visit, write, policy):
    user = visit(under_policy(write(surface.solve(CITIES)), policy))
    user.sees("This picture cannot move here.")
    expect(user.page.locator("#still svg")).to_be_visible()


@pytest.mark.parametrize("policy", ["default-src 'self'", "style-src 'self'"])
def test_under_a_strict_policy_the_still_keeps_its_colours_and_says_what_to_allow(
    visit, write, policy
):
    user = visit(under_policy(write(surface.solve(CITIES)), policy))
    orange = user.page.locator("#still svg path[fill='#f0a020']").first
    expect(orange).to_have_css("fill", "rgb(240, 160, 32)")
    expect(user.page.get_by_role("button")).to_have_count(0)
    advice = user.page.locator("#policy code")
    expect(advice).to_be_visible()
    allowed = f"default-src 'self'; {advice.inner_text()}"
    visit(under_policy(write(surface.solve(CITIES)), allowed)).counts("[data-solver=ready]", 1)


def test_an_old_browser_is_told_which_would_do(visit, write):
    def make_old(page):
        page.add_init_script("delete Map.groupBy")

    user = visit(write(surface.solve(CITIES)).as_uri(), prepare=make_old)
    user.sees("too old for Surface TSP. Use Chrome or Edge 123, Firefox 125, Safari 17.5")
    expect(user.page.locator("#still svg")).to_be_visible()
    expect(user.page.locator("#policy")).to_be_hidden()


def test_an_authors_colour_holds_in_the_legend_and_through_a_drag(read):
    user = read(surface.solve(CITIES), look=surface.Look(tour="#123456", theme="dark"))
    user.drag(1, (0.4, 0.4))
    user.has_solved(CITIES.size)
    expect(user.page.locator("#live [data-tour]")).to_have_css("stroke", "rgb(18, 52, 86)")
    expect(user.page.locator("[data-layer=tour] b")).to_have_css("color", "rgb(18, 52, 86)")
    expect(user.page.locator("#live [data-role=tree]")).to_have_css("stroke", "rgb(61, 219, 171)")
