from playwright.sync_api import expect

import surface
from surface.formats.reading.contents import read_bytes
from surface.formats.tables import instance_csv
from tests.truth import scattered

SQUARE = b"x,y\n0,0\n30,0\n30,30\n0,30"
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


def test_the_table_takes_exact_values(user):
    user.upload("square.csv", SQUARE)
    user.sees("Length 120")
    user.switch("Table")
    user.set_cell(-60, 4, "70")
    user.sees("Length 180")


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
    user.switch("labels")
    expect(user.editor.locator("[data-role=name] text")).to_have_text(NAMES)
    user.switch("Inspect")
    expect(user.page.locator(".textpoint text")).to_have_text(NAMES)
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
