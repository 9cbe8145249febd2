"""The editor itself, on a plain page that the library answers."""

import re
from contextlib import ExitStack

import pytest
from playwright.sync_api import expect

import surface
from surface.common.words import number
from surface.formats import samples
from surface.solver.settings import Settings
from tests.browser.plain_host import PlainHost, hosting
from tests.waiting import until

CITIES = surface.generate("uniform", 60, seed=4)


@pytest.fixture
def open_editors(visit):
    with ExitStack() as pages:
        yield lambda *hosts, **options: visit(pages.enter_context(hosting(*hosts)), **options)


@pytest.fixture
def host():
    return PlainHost(CITIES, Settings(), shaping=None, inPage=False)


@pytest.fixture
def user(open_editors, host):
    user = open_editors(host)
    user.has_solved(60)
    return user


def length_of(user):
    return user.page.locator(".surface-readout h3")


def test_two_editors_share_a_page_and_nothing_else(open_editors):
    hosts = [PlainHost(surface.generate("uniform", n), Settings(), shaping=None) for n in (12, 20)]
    user = open_editors(*hosts)
    user.counts("[data-triangle]", 10 + 18)
    left, right = user.page.locator(".surface-host").all()
    before = left.inner_text()
    user.editor = right.get_by_label("City editor")
    user.drag(1, (0.5, 0.1))
    user.page.mouse.click(*user.spot(0.5, 0.9))
    expect(right.locator("[data-triangle]")).to_have_count(19)
    moved = until(lambda: hosts[1].library.instance.size == 21 and hosts[1].library.instance)
    expect(right).to_contain_text(f"Length {number(surface.solve(moved).length)}")
    expect(right).to_contain_text("Shortest in this complex")
    assert left.inner_text() == before
    assert not hosts[0].replies
    expect(left.get_by_role("button", name="Undo")).to_be_disabled()


def test_drag_delete_undo_and_redo(user):
    before = length_of(user).inner_text()
    user.hold(1, (0.5, 0.95))
    user.has_solved(60)
    user.page.mouse.up()
    user.has_solved(60)
    expect(length_of(user)).not_to_have_text(before)
    user.page.mouse.click(*user.centre("[data-city='2']"), button="right")
    user.has_solved(59)
    user.button("Eraser").click()
    user.page.mouse.click(*user.centre("[data-city='2']"))
    user.has_solved(58)
    for _ in range(3):
        user.button("Undo").click()
    expect(length_of(user)).to_have_text(before)
    user.button("Redo").click()
    expect(length_of(user)).not_to_have_text(before)


def test_the_keyboard_moves_and_deletes_a_city(user, host):
    user.editor.focus()
    for key in ("ArrowUp", "Enter", "Enter", "ArrowRight", "ArrowRight"):
        user.page.keyboard.press(key)
    user.has_solved(60)
    moves = host.library.instance.points - CITIES.points
    assert abs(moves).sum(axis=1).nonzero()[0].tolist() == [1]
    assert moves[1, 0] > 10 * abs(moves[1, 1])
    user.page.keyboard.press("Delete")
    user.has_solved(59)
    user.page.keyboard.press("Control+z")
    user.has_solved(60)


def test_zoom_and_pan_move_the_view_but_no_city(user, host):
    home = user.centre("[data-city='1']")
    user.page.mouse.move(*user.spot(0.01, 0.98))
    user.page.mouse.wheel(0, -200)
    until(lambda: user.centre("[data-city='1']") != home)
    zoomed = user.centre("[data-city='1']")
    user.page.mouse.down()
    user.page.mouse.move(*user.spot(0.2, 0.98), steps=3)
    user.page.mouse.up()
    assert home != zoomed != user.centre("[data-city='1']")
    user.button("Fit").click()
    assert user.centre("[data-city='1']") == home
    assert host.library.instance is CITIES


def test_fingers_drag_and_pinch(open_editors, host):
    user = open_editors(host, has_touch=True)
    user.has_solved(60)
    user.touch([user.centre("[data-city='1']")], [user.spot(0.5, 0.03)])
    until(lambda: host.library.instance.name == f"{CITIES.name} (edited)")
    width = user.page.locator("[data-tour]").bounding_box()["width"]
    user.touch(
        [user.spot(0.4, 0.98), user.spot(0.6, 0.98)], [user.spot(0.3, 0.98), user.spot(0.7, 0.98)]
    )
    user.has_solved(60)
    assert user.page.locator("[data-tour]").bounding_box()["width"] > 1.5 * width


def test_a_bent_surface_has_its_own_true_length(user, host):
    host.hold_back = lambda reply: True
    user.hold(1, (0.1, 0.9))
    expect(user.editor).to_have_attribute("aria-busy", "true")
    words = user.page.locator(".surface-readout").inner_text()
    tour = user.tour()
    user.page.mouse.up()
    user.has_solved(60)
    assert f"Length {number(host.library.instance.tour_length(tour))}\n" in words
    assert "Provisional" in words


def test_a_late_answer_never_overwrites_a_newer_one(user, host):
    user.hold(1)
    for spot in ((0.1, 0.1), (0.9, 0.9)):
        user.page.mouse.move(*user.spot(*spot))
        user.has_solved(60)
    late = host.replies[0]
    for release in (user.page.mouse.up, lambda: user.page.mouse.click(*user.spot(0.02, 0.5))):
        release()
        expect(user.editor).to_have_attribute("aria-busy", "false")
        tour = user.tour()
        assert tour != list(late["answer"]["tour"])
        with user.page.expect_console_message(lambda message: message.text == "received"):
            host.tell(reply=late)
            host.tell(log="received")
        assert user.tour() == tour
        assert user.editor.get_attribute("aria-busy") == "false"


@pytest.mark.parametrize(("motion", "fades"), [("no-preference", True), ("reduce", False)])
def test_triangles_fade_unless_motion_is_reduced(open_editors, host, motion, fades):
    user = open_editors(host, reduced_motion=motion)
    user.has_solved(60)
    user.page.evaluate("""() => {
        window.fades = 0;
        const animate = SVGElement.prototype.animate;
        SVGElement.prototype.animate = function (...given) {
            fades += 1;
            return animate.apply(this, given);
        };
    }""")
    user.hold(1, (0.1, 0.9))
    user.has_solved(60)
    assert (user.page.evaluate("fades") > 0) == fades


def test_a_macs_control_click_deletes_and_does_not_add(user, host):
    """There, the main button with Ctrl sends a context menu between its press and its release."""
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
    user.has_solved(59)
    assert host.library.instance.size == 59


def test_a_map_stays_without_its_cities_and_takes_none_beyond_its_edge(open_editors):
    italy = [(41.9, 12.5), (45.46, 9.19), (41.12, 16.87)]
    places = surface.Instance.from_points(italy, rule="GREAT_CIRCLE")
    host = PlainHost(places, Settings(), shaping=None, inPage=False)
    user = open_editors(host)
    user.has_solved(3)
    spots = [user.centre(f"[data-city='{city}']") for city in (1, 2, 3)]
    for spot in spots:
        user.page.mouse.click(*spot, button="right")
    user.counts("[data-city]", 0)
    for spot in spots:
        user.page.mouse.click(*spot)
    user.has_solved(3)
    until(lambda: host.library.instance.size == 3)
    assert host.library.instance.points == pytest.approx(places.points, abs=0.05)

    for _ in range(12):
        user.button("Zoom out").click()
    user.page.mouse.click(*user.spot(0.5, 0.02))
    user.sees("beyond the edge of the map")
    user.has_solved(3)
    user.drag(2, (0.5, 0.02))
    until(lambda: host.library.instance.points[:, 0].max() == 90)
    assert min(user.centre(f"[data-city='{city}']")[1] for city in (1, 2, 3)) > user.spot(0, 0.1)[1]


def test_a_cheat_on_a_map_has_its_unit_in_a_drag_too(open_editors):
    host = PlainHost(samples.load("italy"), Settings(drop=("euler",)), shaping=None)
    user = open_editors(host)
    user.sees("Objective 3925.9 km")
    host.hold_back = lambda reply: True
    user.hold(1, (0.1, 0.9))
    user.sees("Provisional")
    expect(length_of(user)).to_have_text(re.compile(r"Objective [\d.]+ km"))


def test_hints_say_tap_to_a_finger(open_editors):
    user = open_editors(PlainHost(CITIES, Settings()), has_touch=True, is_mobile=True)
    user.has_solved(60)
    for tool in ("Outside", "Edge", "Eraser", "City"):
        user.button(tool).click()
        expect(user.page.locator(".hint")).to_contain_text("Tap ")
        assert "click" not in user.page.locator(".surface-host").text_content().lower()
