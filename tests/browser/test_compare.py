"""The Compare page, and the proof over all tours on Explore."""

import csv
import io
import re

from playwright.sync_api import expect


def downloaded_rows(user):
    table = csv.DictReader(io.StringIO(user.download("CSV").decode("utf-8-sig")))
    return {row["Method"]: row for row in table}


def wait_for_race(user, methods):
    user.counts(".st-key-comparison tbody tr", methods)
    user.sees("Each method had")
    user.counts(".st-key-comparison td:text-matches('waiting|running')", 0)
    user.wait_until_idle()


def test_it_opens_on_a_race_of_four_which_is_kept_and_can_be_added_to(visit):
    user = visit("/compare")
    wait_for_race(user, 4)
    seconds = user.page.get_by_label("Seconds for each method").input_value()
    user.sees(f"Each method had at most {seconds} s")
    rows = downloaded_rows(user)
    mtz, flow, twin = (
        float(rows[f"Surface, {name}"]["LP bound"]) for name in ("mtz", "flow", "twin")
    )
    assert mtz < 0.95 * flow < 0.9 * twin
    user.menu("Columns")
    user.sees("Higher is tighter")
    user.page.keyboard.press("Escape")

    user.type("Seconds for each method", "1")
    user.press("Run the race")
    user.sees("Each method had at most 1 s")
    wait_for_race(user, 4)
    rows = downloaded_rows(user)
    user.switch("My cities")
    user.sees("4246")
    user.switch("Example")
    user.menu("Methods")
    user.sees("The paper's baseline")
    user.press("Christofides")
    user.page.keyboard.press("Escape")
    wait_for_race(user, 5)
    user.page.reload()
    wait_for_race(user, 5)
    assert downloaded_rows(user).items() > rows.items()
    user.go("Why is one LP bound tighter than another? →")
    expect(user.page.get_by_role("heading", name="The LP bound: a blend can cheat")).to_be_visible()


def test_the_two_lps_follow_a_drag_and_offer_cities_on_which_they_differ(user):
    user.sample("twelve_cities")
    user.go("Compare")
    user.switch("What triangles buy")
    user.sees("The two bounds agree")
    user.counts("[data-role=odd_walk]", 0)
    user.press("Show cities on which they differ")
    user.sees("Edges: bound 4201.5")
    user.sees("Surface: bound 4246")
    user.counts("[data-role=odd_walk]", 1)
    user.sees("The green walk")

    x, y = user.centre("[data-city='5']")
    user.page.mouse.move(x, y)
    user.page.mouse.down()
    user.page.mouse.move(x + 15, y + 15, steps=4)
    edges, triangles = user.page.locator(".surface-readout h3").all()
    expect(edges).to_have_text(re.compile(r"bound (?!4201\.5)"))
    expect(triangles).to_have_text(re.compile(r"bound (?!4246)"))
    expect(user.page.get_by_text("The green walk")).to_be_hidden()


def test_search_steps_in_the_browser_and_keeps_where_it_rests(user):
    user.choose("Tree encoding", "flow")
    user.press("Watch the encodings search →")
    flow = user.page.locator("[data-search=flow]")
    player = user.page.get_by_label("Search player")
    user.switch("Example")
    expect(flow.locator("h3")).to_have_text(re.compile(r"flow: LP 1 of \d\d$"))
    user.sees("not the inside of HiGHS")
    user.wait_until_idle()

    user.context.set_offline(True)
    for key in ("ArrowUp", "ArrowRight", "ArrowRight", "ArrowLeft"):
        player.press(key)
    assert flow.locator("h3").inner_text().startswith("flow: LP 12 of")
    assert flow.locator("[data-role^=node_] [data-id]").count() == 12
    user.context.set_offline(False)
    user.sees("twin: done in 1 LP")
    player.press(" ")
    expect(player).to_have_attribute("data-step", re.compile("1[3-9]|[2-9]."))
    player.press("End")
    expect(user.button("Play")).to_be_visible()

    pruned = flow.locator("[data-role=node_pruned] [data-id]").first
    heading = f"flow: LP {int(pruned.get_attribute('data-id')) + 1} of"
    pruned.click(force=True)
    user.sees(heading)
    expect(flow.locator(".sentence")).to_contain_text("is pruned")
    user.go("Lesson")
    user.go("Compare")
    user.sees(heading)


def test_it_takes_the_visitors_repaired_complex(user, tsplib):
    user.upload("kroA100.tsp", (tsplib / "kroA100.tsp").read_bytes())
    user.press("Is it the shortest of all tours?")
    user.press("Repair the complex")
    user.sees("Length 21282")
    user.go("Compare")
    wait_for_race(user, 4)
    assert downloaded_rows(user)["Surface, twin"]["Length"] == "21282"
    assert b"Surface, twin" in user.download("LaTeX")


def test_a_comparison_can_be_stopped(user):
    user.sample("tetrahedron")
    user.go("Compare")
    user.type("Seconds for each method", "60")
    user.press("Run the race")
    user.sees("Running 4 of 4")
    user.press("Stop")
    user.sees("It was stopped")
    user.menu("Methods")
    user.press("Christofides")
    user.page.keyboard.press("Escape")
    user.sees("not run")
    user.counts(".st-key-side button:has-text('Stop')", 0)
    assert float(downloaded_rows(user)["Lifted-MTZ, complete graph"]["Seconds"]) < 60


def test_a_proof_that_confirms_the_tour_says_yes(user):
    user.click_cities(5)
    user.has_solved(5)
    user.press("Is it the shortest of all tours?")
    user.sees("Yes. A separate search over all edges")
    user.sees("Shortest of all tours")
    user.hold(1, (0.5, 0.9))
    expect(user.page.get_by_text("Yes.")).to_be_hidden()
