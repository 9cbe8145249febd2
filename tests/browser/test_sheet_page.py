"""The folded sheet on Explore, in a real browser."""

import numpy as np
import pytest
from playwright.sync_api import expect

import surface
from surface.analysis import ties
from surface.drawing.sheets import Opening
from surface.formats.scene import Scene, dumps
from surface.solver.settings import Settings

pytestmark = pytest.mark.slow
BACK = "[data-role=back] path"


def spread(points):
    """With no scale or position, to compare a picture on the screen with one for paper."""
    centred = np.array(points) - np.mean(points, axis=0)
    return centred / np.abs(centred).max()


def test_the_hexagons_fold_as_in_figure_2b_open_in_space_and_stay_so(visit):
    hexagons = surface.generate("hexagons")
    user = visit()
    user.has_solved(36)
    user.upload("hexagons.json", dumps(Scene(hexagons, Settings("complete"))).encode())
    user.sees("58,786 surfaces")
    user.counts(BACK, 0)
    user.press("Fig. 2b")
    user.counts(BACK, 7)
    user.has_solved(13)
    user.hold(1, (0.52, 0.45))
    expect(user.page.locator("[data-role=back]:visible")).to_have_count(0)
    user.page.mouse.up()
    user.wait_until_idle()
    user.press("Undo")
    user.press("Fig. 2b")

    user.switch("Unfold")
    user.counts(BACK, 7)
    slider = user.page.get_by_label("As it lies to Unfolded")
    slider.press("End")
    user.counts(BACK, 0)
    slider.fill("50")
    picture = user.page.get_by_label("The surface unfolding")
    for key in ("Shift+ArrowRight", "Shift+ArrowRight", "Shift+ArrowUp"):
        picture.press(key)
    user.page.wait_for_timeout(500)
    user.wait_until_idle()
    user.page.reload()
    expect(slider).to_have_value("50")
    solution = ties.figure_2b(surface.solve(hexagons, complex="complete"))
    on_paper = Opening(solution, ["surface"]).seen(0.25, turn=20, tilt=10)
    on_screen = [user.centre(f"[data-city='{city}']") for city in range(1, 14)]
    assert spread(on_screen) * (1, -1) == pytest.approx(spread(on_paper.places), abs=0.01)
    user.counts(BACK, sum(len(m.shapes) for m in on_paper.marks if m.role == "back"))

    user.press("Another at random")
    user.sees("Length 783.0")
    user.press("Flat")
    user.counts("[data-role=crease]", 0)
    before = user.page.locator("[data-diagonal]").first.get_attribute("data-diagonal")
    slider.press("End")
    user.page.mouse.click(*user.centre(f"[data-diagonal='{before}']"))
    user.counts(f"[data-diagonal='{before}']", 0)
