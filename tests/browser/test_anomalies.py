"""The Anomalies page, in a real browser."""

import pytest
from playwright.sync_api import expect

from surface import generate

pytestmark = pytest.mark.slow
BOWTIE = "[data-role=bowtie] path"


def test_each_example_shows_its_cheat_and_names_its_signs(visit):
    user = visit("/anomalies")
    legend = user.page.get_by_label("Legend")
    user.sees("objective 642.4")
    expect(legend).to_contain_text("Bowtie")
    user.page.mouse.click(*user.centre('[data-city="1"]'))
    user.sees("Euler off. City 1: T + E − I = 2 + 4 − 4 = 2")
    user.press("Tree")
    user.sees("closes round a hole")
    expect(legend).to_contain_text("Glued neighbours")
    user.sees("Tree off: objective 1051.8")
    user.counts("[data-role=tree]", 2)
    user.press("Counts")
    user.sees("Triangles: 1")
    user.sees("The Euler filter is off too")
    user.switch("Euler.")
    user.sees("together imply the counts")
    user.press("Manifold")
    user.sees("objective 516.8")
    user.switch("In 3D")
    user.sees("516.8 beats the tour's 522.1")
    user.counts("[role=img] [data-triangle], [role=img] [data-role=overlapping] path", 3)
    user.press("Euler")
    user.sees("objective 642.4")
    user.press("Find me another")
    expect(user.page.get_by_text("objective 642.4")).to_have_count(0)
    user.sees("is a bowtie")


def test_the_switches_the_fan_and_an_edited_example_outlast_a_reload_and_go_in_a_link(visit):
    user = visit("/anomalies")
    user.sees("objective 642.4")
    box = user.editor.first.bounding_box()
    user.page.mouse.click(box["x"] + 0.2 * box["width"], box["y"] + 0.3 * box["height"])
    user.counts("[data-city]", 18)
    user.wait_until_idle()
    user.page.mouse.click(*user.centre('[data-city="1"]'))
    user.sees("All rules. City 1")
    for switch in ("Tree.", "Counts.", "greedy"):
        user.switch(switch)
    link = user.share_link()
    user.page.reload()
    for visitor in (user, visit(link)):
        visitor.sees("Tree, Euler, Counts off: objective 0")
        visitor.sees("The cheat saves 100.0%")
        visitor.sees("All rules. City 1")
        visitor.counts("[data-city]", 18)
        expect(visitor.page.get_by_role("radio", name="greedy")).to_be_checked()


def test_a_bowtie_goes_and_forms_again_within_one_drag(visit):
    user = visit("/anomalies")
    user.sees("objective 642.4")
    mouse = user.page.mouse
    x, far = user.centre('[data-city="8"]')
    _, near = user.centre('[data-city="2"]')
    mouse.move(x, far)
    mouse.down()
    mouse.move(x, near - 30, steps=4)
    user.counts(BOWTIE, 0)
    mouse.move(x + 2, far, steps=4)
    user.counts(BOWTIE, 1)
    mouse.up()
    user.sees("City 8 is missed")


def test_on_100_cities_cheats_show_during_the_search_and_outlast_stop(user):
    rows = "\n".join(f"{x},{y}" for x, y in generate("clustered", 100).points)
    user.upload("towns.csv", f"x,y\n{rows}".encode())
    user.has_solved(100)
    user.page.get_by_role("link", name="Anomalies").click()
    user.sees("All rules: length")
    user.sees("The cheat saves")
    user.press("Stop")
    user.sees("Search again")
    user.sees("the best so far in the weakened model")
    user.counts("[data-triangle]", 2 * 98)
    user.switch("Euler.")
    user.switch("Manifold.")
    user.press("Offer every triangle")
    user.sees("too many triangles to list")
    user.sees("a surface allows two")
