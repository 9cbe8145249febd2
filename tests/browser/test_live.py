"""The editor in motion, frame by frame."""

import json
import re

import pytest
from playwright.sync_api import expect

import surface
from surface.common.words import number
from surface.formats import link
from surface.formats.tables import instance_csv
from surface.solver.settings import Settings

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


def cities_in_the_link(user):
    return link.unpack(user.page.url.split("?s=")[1]).instance


def hold(user, city, *spots):
    user.page.mouse.move(*user.centre(f"[data-city='{city}']"))
    user.page.mouse.down()
    for spot in spots:
        user.page.mouse.move(*user.spot(*spot), steps=6)


@pytest.mark.parametrize("prepare", [None, refuse_the_channel], ids=["live", "no channel"])
def test_no_frame_lacks_a_surface(visit, prepare):
    user = visit(ADDRESS, prepare=prepare)
    user.has_solved(60)
    user.wait_until_idle()
    user.page.evaluate(RECORD_FRAMES)
    hold(user, 1, (0.3, 0.3), (0.7, 0.6))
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


def test_a_held_city_is_solved_and_its_drag_is_one_step(visit):
    user = visit(ADDRESS)
    user.has_solved(60)
    user.wait_until_idle()
    result = user.page.locator(".st-key-result")
    before = result.inner_text()
    address = user.page.url
    hold(user, 1, (0.3, 0.3), (0.5, 0.8), (0.7, 0.6))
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


def test_a_bent_surface_has_its_own_true_length(visit):
    user = visit(ADDRESS, prepare=refuse_the_channel)
    user.has_solved(60)
    user.wait_until_idle()
    address = user.page.url
    hold(user, 1, (0.1, 0.9))
    expect(user.editor).to_have_attribute("aria-busy", "true")
    words = user.page.locator(".st-key-result").inner_text()
    tour = user.page.locator("[data-tour]").get_attribute("data-tour").split("-")
    user.page.mouse.up()
    user.page.wait_for_url(lambda url: url != address)
    length = cities_in_the_link(user).tour_length([int(city) - 1 for city in tour])
    assert f"Length {number(length)}\n" in words
    assert "Provisional" in words


def test_a_late_answer_never_overwrites_a_newer_one(visit):
    routes, answers = [], []

    def overhear(route):
        def pass_on(message):
            if "answer" in json.loads(message):
                answers.append(message)
            route.send(message)

        routes.append(route)
        route.connect_to_server().on_message(pass_on)

    user = visit(ADDRESS, prepare=lambda page: page.route_web_socket(CHANNEL, overhear))
    user.has_solved(60)
    hold(user, 1)
    for spot in ((0.1, 0.1), (0.9, 0.9)):
        user.page.mouse.move(*user.spot(*spot))
        user.has_solved(60)
    for release in (user.page.mouse.up, lambda: user.page.mouse.click(*user.spot(0.02, 0.5))):
        release()
        user.wait_until_idle()
        expect(user.editor).to_have_attribute("aria-busy", "false")
        tour = user.page.locator("[data-tour]").get_attribute("data-tour")
        first = json.loads(answers[0])["answer"]["tour"]
        assert tour != "-".join(str(city + 1) for city in first)
        routes[-1].send(answers[0])
        user.page.wait_for_timeout(200)
        assert user.page.locator("[data-tour]").get_attribute("data-tour") == tour
        assert user.editor.get_attribute("aria-busy") == "false"


@pytest.mark.parametrize(("motion", "fades"), [("no-preference", True), ("reduce", False)])
def test_triangles_fade_unless_motion_is_reduced(visit, motion, fades):
    user = visit(ADDRESS, reduced_motion=motion)
    user.has_solved(60)
    user.page.evaluate("""() => {
        window.fades = 0;
        const animate = SVGElement.prototype.animate;
        SVGElement.prototype.animate = function (...given) {
            fades += 1;
            return animate.apply(this, given);
        };
    }""")
    hold(user, 1, (0.1, 0.9))
    user.has_solved(60)
    assert (user.page.evaluate("fades") > 0) == fades


def test_a_macs_control_click_deletes_and_does_not_add(visit):
    """There, the main button with Ctrl sends a context menu between its press and its release."""
    user = visit(ADDRESS)
    user.has_solved(60)
    x, y = user.centre("[data-city='3']")
    user.page.mouse.move(x, y)
    user.page.keyboard.down("Control")
    user.page.mouse.down()
    user.editor.evaluate(
        "(svg, [clientX, clientY]) => svg.dispatchEvent("
        "new MouseEvent('contextmenu', {clientX, clientY, ctrlKey: true, bubbles: true}))",
        [x, y],
    )
    user.page.mouse.up()
    user.sees("59 cities")
    user.has_solved(59)


def test_a_crowd_shows_its_surface_first_and_its_cities_on_a_zoom(visit):
    user = visit()
    user.upload("many.csv", instance_csv(surface.generate("uniform", 7000)))
    user.sees("Click to zoom in")
    user.press("Stop")
    expect(user.page.locator("[data-role=surface]")).to_be_visible()
    expect(user.page.locator("[data-role=city]")).to_be_hidden()
    user.page.mouse.click(*user.spot(0.5, 0.5))
    expect(user.page.locator("[data-role=city]")).to_be_visible()
    user.sees("many: 7000 cities")
