"""The editor in the app, in motion, frame by frame."""

import json
import re

import numpy as np
import pytest
from playwright.sync_api import expect

import surface
from surface.common.words import number
from surface.formats import link
from surface.formats.tables import instance_csv
from surface.solver.settings import Settings
from tests.browser.visitor import withhold_solver

CHANNEL = re.compile("live-channel")
CITIES = surface.generate("uniform", 60, seed=4)
ADDRESS = f"/?s={link.pack(CITIES, Settings())}"
RECORD_FRAMES = """() => {
  window.frames_seen = [];
  const count = (selector) => document.querySelectorAll(selector).length;
  (function record() {
    frames_seen.push({
      cities: count("[data-city]"),
      triangles: count("[data-triangle]"),
      tour: document.querySelector("[data-tour]")?.dataset.tour,
      busy: document.querySelector("[aria-label='City editor']").ariaBusy === "true",
      words: document.querySelector(".st-key-result").textContent,
      panel: document.querySelector(".st-key-main_choices").getBoundingClientRect().top,
    });
    requestAnimationFrame(record);
  })();
}"""


def refuse_the_channel(page):
    page.route_web_socket(CHANNEL, lambda route: route.close())


def refuse_both_solvers(page):
    refuse_the_channel(page)
    withhold_solver(page)


def cities_in_the_link(user):
    return link.unpack(user.page.url.split("?s=")[1]).instance


@pytest.mark.parametrize("prepare", [None, refuse_both_solvers], ids=["live", "neither"])
def test_no_frame_lacks_a_surface(visit, prepare):
    user = visit(ADDRESS, prepare=prepare)
    user.has_solved(60)
    user.wait_until_idle()
    user.page.evaluate(RECORD_FRAMES)
    user.hold(1, (0.3, 0.3), (0.7, 0.6))
    if prepare:
        user.sees("No live connection")
    user.page.mouse.up()
    user.has_solved(60)
    user.page.mouse.click(*user.spot(0.02, 0.5))
    user.has_solved(61)
    user.page.mouse.click(*user.centre("[data-city='7']"), button="right")
    user.has_solved(60)
    user.press("Undo")
    user.has_solved(61)
    user.choose("Complex", "greedy")
    user.choose("Tree encoding", "cuts")
    user.has_solved(61)

    frames = user.page.evaluate("frames_seen")
    assert {frame["busy"] for frame in frames} == {True, False}
    assert len({frame["panel"] for frame in frames}) == 1
    for frame in frames:
        assert frame["triangles"] == frame["cities"] - 2
        assert sorted(map(int, frame["tour"].split("-"))) == list(range(1, frame["cities"] + 1))
        assert frame["words"].startswith("Length")
        assert not (frame["busy"] and "hortest" in frame["words"])


@pytest.mark.parametrize("prepare", [withhold_solver, refuse_the_channel])
def test_a_held_city_is_solved_and_its_drag_is_one_step(visit, prepare):
    user = visit(ADDRESS, prepare=prepare)
    user.has_solved(60)
    user.wait_until_idle()
    result = user.page.locator(".st-key-result")
    before = result.inner_text()
    address = user.page.url
    user.editor.hover()
    user.counts("[data-solver]", 1)
    user.hold(1, (0.3, 0.3), (0.5, 0.8), (0.7, 0.6))
    user.has_solved(60)
    expect(result).to_contain_text("Shortest in this complex")
    while_held = result.inner_text()
    assert user.page.url == address

    user.page.mouse.up()
    user.page.wait_for_url(lambda url: url != address)
    assert f"Length {number(surface.solve(cities_in_the_link(user)).length)}\n" in while_held
    assert while_held != before
    user.press("Undo")
    expect(result).to_have_text(before, use_inner_text=True)
    expect(user.button("Undo")).to_be_disabled()


@pytest.mark.parametrize("channel", [True, False])
def test_the_browser_answers_a_drag_and_the_servers_final_answer_keeps_its_surface(visit, channel):
    """Whole distances on a near grid leave many surfaces equally good."""
    jitter = np.random.default_rng(1).uniform(-0.1, 0.1, (36, 2))
    grid = surface.Instance.from_points(10 * np.argwhere(np.ones((6, 6))) + jitter, rule="EUC_2D")
    sent = []

    def listen(page):
        page.on("websocket", lambda s: CHANNEL.search(s.url) and s.on("framesent", sent.append))

    def on_screen():
        triangles = user.page.locator("[data-triangle]")
        return set(triangles.evaluate_all("all => all.map((t) => t.dataset.triangle)"))

    prepare = listen if channel else refuse_the_channel
    user = visit(f"/?s={link.pack(grid, Settings())}", prepare=prepare)
    user.has_solved(36)
    user.editor.hover()
    user.counts("[data-solver=ready]", 1)
    for city, spot in ((1, (0.41, 0.33)), (20, (0.58, 0.71))):
        address = user.page.url
        user.hold(city, spot)
        user.has_solved(36)
        user.sees("Shortest in this complex")
        held = on_screen()
        user.page.mouse.up()
        user.page.wait_for_url(lambda url, address=address: url != address)
        user.wait_until_idle()
        assert on_screen() == held
        user.sees(f"Length {number(surface.solve(cities_in_the_link(user)).length)}")
    assert [json.loads(message)["final"] for message in sent] == [True, True] * channel


def test_a_live_figure_is_offered_in_the_app(visit, tmp_path):
    user = visit()
    user.has_solved(36)
    user.wait_until_idle()
    user.menu("Save and share")
    (tmp_path / "shared.html").write_bytes(user.download("Live figure"))
    user.page.keyboard.press("Escape")
    user.go("Figures")
    user.switch("Live figure")
    user.switch("Rule switches")
    user.sees("--live --offer rules")
    (tmp_path / "figure.html").write_bytes(user.download("Download"))
    for name, switches in (("shared.html", 0), ("figure.html", 2)):
        reader = visit((tmp_path / name).as_uri(), offline=True)
        reader.counts("[data-solver=ready]", 1)
        reader.counts("[data-rule]", switches)


def test_a_crowd_shows_its_surface_first_and_its_cities_on_a_zoom(user):
    user.upload("many.csv", instance_csv(surface.generate("uniform", 7000)))
    user.sees("Click to zoom in")
    user.press("Stop")
    expect(user.page.locator("[data-role=surface]")).to_be_visible()
    expect(user.page.locator("[data-role=city]")).to_be_hidden()
    user.page.mouse.click(*user.spot(0.5, 0.5))
    expect(user.page.locator("[data-role=city]")).to_be_visible()
    user.sees("many: 7000 cities")
