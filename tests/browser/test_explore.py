import re

import pytest
from playwright.sync_api import expect

import surface
from surface.formats import samples
from surface.formats.reading.contents import read_bytes
from surface.formats.scene import Scene, dumps
from surface.formats.tables import instance_csv
from surface.problem.wishes import Wishes
from surface.solver.settings import Settings
from tests.browser.relay import Relay
from tests.truth import scattered

SQUARE = b"x,y\n0,0\n30,0\n30,30\n0,30"
PACIFIC = b"""name,lat,lon
Suva,-18.14,178.44
Apia,-13.83,-171.77
Nukualofa,-21.14,-175.2
Funafuti,-8.52,179.2"""
RECORD_HEADLINES = """window.headlines = new Set();
new MutationObserver(() => {
  const text = document.querySelector(".surface-readout h3")?.textContent;
  if (text) headlines.add(text);
}).observe(document, {subtree: true, childList: true, characterData: true});"""
NAMES = ["<img src=x onerror=alert(1)>", "**a**", "$x$", "=1+1", "東京"]


def length_on_screen(user):
    return float(user.page.locator(".surface-readout h3").inner_text().removeprefix("Length "))


def test_twenty_quick_clicks_lose_no_city_and_survive_a_reload(user):
    user.click_cities(20)
    user.has_solved(20)
    user.sees("my cities: 20 cities")
    user.wait_until_idle()
    user.page.reload()
    user.has_solved(20)


def test_berlin52(user, tsplib):
    user.upload("berlin52.tsp", (tsplib / "berlin52.tsp").read_bytes())
    user.sees("Length 7542")
    user.has_solved(52)
    user.counts("[data-role=tree]", 1)


def test_a_bad_file_changes_nothing_and_a_good_one_can_be_undone(user):
    user.upload("bad.csv", b"x,y\n0,0\n1,oops\n2,2")
    user.sees("Line 3 has 'oops' for y")
    user.has_solved(36)
    user.upload("square.csv", SQUARE)
    user.sees("square: 4 cities, columns x and y, unrounded Euclidean distances.")
    user.sees("Length 120")
    user.press("Undo")
    user.sees("first_tour: 36 cities, rounded")


def test_clicks_while_a_file_is_read_do_not_lose_it(user):
    matrix = surface.Instance.from_matrix(scattered(500, 0).all_distances().round())
    slow = {"name": "slow.csv", "mimeType": "text/csv", "buffer": instance_csv(matrix)}
    user.page.locator("input[type=file]").set_input_files(slow)
    for _ in range(6):
        user.page.get_by_text("tree", exact=True).click()
    user.sees("slow: 500 cities")


def test_paste_generate_and_pick_columns(user):
    user.menu("Paste")
    user.type("A table, a matrix, JSON or TSPLIB", "a,b,c\n0,0,5\n3,0,2\n3,4,9\n0,4,1")
    user.press("Read it")
    user.press("Use these columns")
    user.sees("Length 14")
    user.menu("Generate")
    user.choose("Kind", "rings")
    user.type("Cities", "24")
    user.press("Make these cities")
    user.has_solved(24)


def test_the_table_takes_exact_values_at_once(user):
    user.upload("square.csv", SQUARE)
    user.sees("Length 120")
    user.switch("Table")
    user.set_cell(-60, 4, "70")
    user.sees("Length 180")
    user.set_cell(-60, 3, "70")
    user.sees("Length 200")
    user.switch("Edit")
    user.press("Undo")
    user.sees("Length 120")


def test_the_first_screen_invites_a_drag_and_its_words_light_the_layers(visit):
    user = visit()
    user.has_solved(36)
    expect(user.page.get_by_role("combobox", name="Complex")).to_have_value("auto (Delaunay)")
    expect(user.page.get_by_role("combobox", name="Tree encoding")).to_have_value("auto (twin)")
    expect(user.page.get_by_text("the triangles to choose from")).to_be_hidden()
    user.page.get_by_text("green tree").hover()
    expect(user.page.locator("[data-role=surface]")).to_have_css("opacity", "0.12")
    expect(user.page.locator("[data-role=tree]")).to_have_css("opacity", "1")

    user.page.get_by_text("drag me").hover(force=True)
    expect(user.page.locator("[data-role=surface]")).to_have_css("opacity", "1")
    user.page.mouse.down()
    user.page.mouse.move(*user.spot(0.5, 0.2), steps=4)
    user.page.mouse.up()
    user.sees("(edited): 36 cities")
    user.counts(".drag-handle", 0)
    user.upload("matrix.csv", b"0,1,2,1\n1,0,1,2\n2,1,0,1\n1,2,1,0")
    expect(user.page.get_by_role("combobox", name="Complex")).to_have_value("auto (complete)")


def test_a_zoom_costs_one_rerun_and_outlasts_a_reload_and_a_link(visit):
    reruns = []

    def count_reruns(page):
        page.on(
            "websocket", lambda s: s.url.endswith("stream") and s.on("framesent", reruns.append)
        )

    user = visit(prepare=count_reruns)
    user.has_solved(36)
    user.upload("pacific.csv", PACIFIC)
    expect(user.editor.locator("[data-role=name] text")).to_have_count(4)
    user.drag(2, (0.95, 0.5))
    user.sees("(edited)")
    user.wait_until_idle()
    reruns.clear()
    address = user.page.url
    user.editor.evaluate("""(svg) => { for (let k = 0; k < 8; k++) svg.dispatchEvent(
        new WheelEvent("wheel", {deltaY: -30, clientX: 400, clientY: 400})) }""")
    user.page.wait_for_url(lambda url: url != address)
    user.wait_until_idle()
    assert len(reruns) == 1
    suva = user.centre("[data-city='1']")
    other = visit(user.page.url)
    user.page.reload()
    for viewer in (user, other):
        viewer.has_solved(4)
    assert user.centre("[data-city='1']") == pytest.approx(suva, abs=1)
    # The link's map is fitted to the edited cities, and so a little wider or narrower.
    assert other.centre("[data-city='1']") == pytest.approx(suva, abs=10)
    user.go("Shape")
    expect(user.editor.locator("[data-role=name] text")).to_have_count(4)
    user.switch("Names")
    user.counts("[data-role=name]", 0)


def test_a_stopped_solve_stays_stopped_after_a_reload_and_in_a_link(visit):
    user = visit()
    user.has_solved(36)
    user.upload("long.tsp", samples.samples()["long_solve"].path.read_bytes())
    user.sees(" · bound ")
    user.press("Stop")
    user.sees("Stopped after")
    user.wait_until_idle()
    length = length_on_screen(user)
    gap = re.search(r"within \S+", user.page.locator(".claim").inner_text())[0]
    other = visit(user.page.url)
    user.page.reload()
    for viewer in (other, user):
        viewer.sees(gap)
        viewer.sees("Stopped after")
        assert length_on_screen(viewer) == length
    user.press("Start again")
    user.sees(" s · best ")
    user.page.add_init_script(RECORD_HEADLINES)
    user.page.reload()
    user.sees(" s · best ")
    user.press("Stop")
    headlines = user.page.evaluate("[...headlines]")
    assert headlines
    assert all(float(text.removeprefix("Length ")) <= length for text in headlines)


def test_conflicting_wishes_can_be_dropped_on_explore(user):
    scene = Scene(scattered(9, 0), Settings(wishes=Wishes(max_area=1)))
    user.upload("small.json", dumps(scene).encode())
    user.sees("See why on Shape")
    user.press("Drop the wishes")
    user.has_solved(9)


def test_a_changed_distance_leaves_the_places_on_offer(visit):
    user = visit()
    user.has_solved(36)
    user.upload("pacific.csv", PACIFIC)
    user.go("Non-metric")
    user.switch("My cities")
    user.switch("Table")
    user.page.locator("[data-cell='1-2']").click()
    user.page.keyboard.type("5\n")
    user.sees("pacific (edited)")
    user.go("Explore")
    user.page.reload()
    user.page.get_by_role("button", name="Bring back pacific").click()
    user.sees("Length 3856.1 km")


def test_a_large_solve_states_its_gap_and_shares_and_outlasts_other_pages_and_stop(user):
    user.upload("many.csv", instance_csv(scattered(2500, 1)))
    user.has_solved(2500)
    for text in ("is from the heuristic fast-tsp", "of the shortest in this complex", " windows"):
        user.sees(text)
    before = length_on_screen(user)
    user.go("Build")
    user.go("Explore")
    user.press("Stop")
    user.sees("Stopped after")
    user.sees("Best so far")
    user.has_solved(2500)
    assert length_on_screen(user) <= before
    expect(user.button("Use the adaptive complex")).to_be_visible()


def test_slow_and_impossible_choices_are_explained(user):
    user.choose("Complex", "complete")
    user.sees("Shortest of all tours")
    user.choose("Tree encoding", "flow")
    user.sees("is slow beyond about 12 cities")
    user.sees("Provisional")
    user.counts("[data-triangle]", 34)
    user.press("Use the fast encoding")
    user.has_solved(36)
    user.choose("Tree encoding", "twin")
    user.sees("cannot work here")


def test_no_tour_in_a_complex_offers_another(user):
    user.switch("Solver")
    user.upload("few.txt", b"1 2 3", field=1)
    user.sees("No tour in this complex")
    user.press("Use the adaptive complex")
    user.has_solved(36)


def test_names_stay_text(user):
    user.upload(
        "names.csv",
        instance_csv(surface.Instance.from_points(scattered(5, 0).points, labels=NAMES)),
    )
    user.has_solved(5)
    expect(user.editor.locator("[data-role=name] text")).to_have_text(NAMES)
    user.switch("Why")
    user.page.mouse.move(*user.centre("[data-city='1']"))
    user.sees(f"City {NAMES[0]}:")
    user.counts("img[src=x]", 0)


def test_flipping_a_diagonal_keeps_the_length(user):
    user.sample("nested_hexagons")
    user.choose("Complex", "complete")
    user.switch("Unfold")
    user.page.get_by_label("As it lies to Unfolded").fill("200")
    diagonal = user.page.locator("[data-diagonal]").first.get_attribute("data-diagonal")
    user.page.mouse.click(*user.centre(f"[data-diagonal='{diagonal}']"))
    user.counts(f"[data-diagonal='{diagonal}']", 0)
    user.counts("[data-diagonal]", 10)
    user.sees("Length 783.0")


def test_downloads_open_again(user, visit):
    user.sample("twelve_cities")
    user.has_solved(12)
    user.menu("Save and share")
    scene, tour = user.download("Scene"), user.download("Tour .tour")
    expect(user.button("GPX")).to_be_disabled()
    chosen = user.download("Chosen .csv")
    assert read_bytes(user.download("Cities .csv")).size == 12
    assert b"C6_euler_12" in user.download("Model .lp")
    other = visit()
    other.has_solved(36)
    other.upload("saved.json", scene)
    other.sees("Surface checked on opening")
    other.has_solved(12)
    other.upload("best.tour", tour)
    other.switch("Solver")
    other.sees("custom complex of 10 triangles")
    user.page.keyboard.press("Escape")
    user.upload("chosen.csv", chosen)
    user.sees("The given tour")


def test_a_damaged_link_says_so(visit):
    user = visit("/?s=eNpVl91u")
    user.sees("This link is damaged")
    user.has_solved(36)


def test_a_page_that_streamlit_has_blanked_comes_back_with_its_cities(user):
    user.upload("square.csv", SQUARE)
    user.has_solved(4)
    message = "Uncaught Error: Bad delta path index 3 (should be between [0, 1])"
    with user.page.expect_event("load"):
        user.page.evaluate(
            "(message) => dispatchEvent(new ErrorEvent('error', {message}))", message
        )
    user.sees("Length 120")


def test_a_menus_late_word_on_what_auto_chose_changes_no_setting(visit):
    relay = Relay()
    user = visit(prepare=relay.install)
    encoding = user.page.get_by_role("combobox", name="Tree encoding")
    expect(encoding).to_have_value("auto (twin)")
    user.press("Clear")
    expect(encoding).to_have_value("auto")
    user.wait_until_idle()
    relay.server.send(relay.last_with(b"auto (twin)"))
    user.page.wait_for_timeout(1000)
    user.wait_until_idle()
    expect(encoding).to_have_value("auto")
