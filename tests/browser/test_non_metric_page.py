"""The Non-metric page, in a real browser."""

import math

import numpy as np
import pytest
from playwright.sync_api import expect

pytestmark = pytest.mark.slow
PACIFIC = (
    b"name,lat,lon\nSuva,-18.14,178.44\nApia,-13.83,-171.77\nTonga,-21.14,-175.2\nTuvalu,-8.5,179.2"
)


def set_cell(user, cell, text):
    user.page.locator(f"[data-cell='{cell}']").click()
    user.page.keyboard.type(text)
    user.page.keyboard.press("Enter")
    user.wait_until_idle()


def test_one_broken_triangle_at_a_time_and_the_three_views(visit):
    user = visit("/non_metric", viewport={"width": 1024, "height": 768})
    user.sees("Lifted-MTZ agrees: 189")
    expect(user.page.get_by_text("Lifted-MTZ agrees")).to_be_in_viewport(ratio=1)
    user.sees("86 > 9 + 6")
    user.sees("Of all 120 triples, 70 break")
    user.sees("Do not trust this map")
    user.press("Next (1 of 70)")
    user.sees("Next (2 of 70)")
    for city in (1, 2):
        dot = user.page.locator(f"[data-city='{city}'], [data-id='{city}']").bounding_box()
        user.page.mouse.click(dot["x"] + dot["width"] / 2, dot["y"] + dot["height"] / 2)
        user.wait_until_idle()
    user.sees("From city 1 to city 2 costs 98")
    user.page.reload()
    user.sees("From city 1 to city 2 costs 98")
    user.switch("Stretch")
    user.counts("[data-role=stretched]", 1)
    user.switch("Surface")
    user.counts("[data-role=value] text", 10)
    user.sees("Of the 8 chosen triangles, 6 could not be cut")
    user.switch("Circle")
    corners = [user.centre(f"[data-city='{city + 1}']") for city in user.tour()]
    legs = list(map(math.dist, corners, corners[1:] + corners[:1]))
    assert max(legs) - min(legs) < 1
    user.switch("3D")
    user.sees("Face me")
    user.switch("Unfold")
    user.page.get_by_label("As it lies to Unfolded").press("End")
    user.counts("[data-role=back]", 0)
    user.counts("[data-role=value] text[display=inline]", 10)


def test_every_upload_is_shown_or_refused_and_the_table_can_be_edited(visit):
    user = visit("/non_metric")
    user.sees("Length 189")
    user.upload("m.csv", b"0,1,9,1\n1,0,1,9\n9,1,0,1\n1,9,1,0")
    user.sees("Lifted-MTZ agrees: 4")
    user.switch("Table")
    user.counts(".surface-heat .toured", 8)
    set_cell(user, "1-2", "2")
    user.sees("Lifted-MTZ agrees: 5")
    expect(user.page.locator("[data-cell='2-1']")).to_have_text("2")
    set_cell(user, "1-3", "far")
    user.sees("is no distance")

    user.upload("pacific.csv", PACIFIC)
    user.sees("turns these cities into a matrix")
    user.sees("Each cell is a distance, in km")
    set_cell(user, "1-2", "5")
    user.sees("Bring back pacific")

    half = np.triu(np.random.default_rng(0).integers(1, 100, (70, 70)), 1)
    user.upload("m70.csv", "\n".join(",".join(map(str, row)) for row in half + half.T).encode())
    user.sees("m70: 70 cities")
    user.upload("many.csv", b"x,y\n" + "".join(f"{k},{k * k % 97}\n" for k in range(201)).encode())
    user.sees("takes 3 to 200 cities, and you have 201")

    user.menu("Generate or paste")
    user.page.get_by_label("A table, a matrix, JSON or TSPLIB").fill("x,y\n0,0\n4,0\n4,3\n0,3")
    user.press("Read it")
    user.sees("Length 14")
    assert "/non_metric?" in user.share_link()
