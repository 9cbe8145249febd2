"""An upload shows what was read, says what was guessed, and can be corrected."""

from dataclasses import replace
from pathlib import Path
from urllib.parse import parse_qs, urlsplit

import pytest
from playwright.sync_api import expect

from surface import Instance
from surface.formats import link
from surface.formats.scene import Scene, dumps
from surface.problem.wishes import Wishes
from surface.solver.settings import Settings
from tests.formats.forms import POINTS, rows
from tests.truth import scattered

FILES = Path(__file__).parents[1] / "fixtures" / "files"


def upload(user, name):
    user.upload(name, (FILES / name).read_bytes())


def first_row(user):
    return user.page.locator(".st-key-upload_table tbody tr").first.locator("td")


def test_a_guess_is_shown_and_its_offer_can_be_taken(user):
    upload(user, "canvas_size_first.txt")
    user.sees("Line 1, '100 100', may give sizes")
    expect(first_row(user)).to_have_text(["1", "100", "100"])
    user.press("Leave that line out")
    user.has_solved(6)
    expect(first_row(user)).to_have_text(["1", "12", "8"])
    expect(user.page.get_by_text("may give sizes")).to_have_count(0)

    upload(user, "roads_one_way.csv")
    user.sees("10 pairs differ, by up to 6.45%")
    user.press("Average the two directions")
    user.sees("The two directions were averaged")
    expect(first_row(user).nth(2)).to_have_text("59.5")


def test_the_columns_the_separator_and_the_kind_can_be_corrected(user):
    user.upload("stops.csv", rows("{n},{r},{x},{y}", "stop,a,b,c\n").encode())
    user.sees("How should it be read?")
    user.choose("x", "3: b")
    user.choose("y", "4: c")
    user.press("Use these columns")
    expect(first_row(user)).to_have_text(["Alder", "12", "8"])

    user.page.get_by_role("button", name="Read it differently").click()
    user.choose("Separator", "semicolon")
    expect(user.button("Use these columns")).to_be_disabled()
    user.choose("Separator", "comma")
    user.switch("A matrix")
    user.sees("This matrix does not add up")
    user.page.keyboard.press("Escape")
    user.has_solved(6)


def test_a_refusal_stays_on_its_page(user):
    upload(user, "pairs_one_missing.csv")
    user.sees("cities 5 and 6 is missing")
    user.go("Compare")
    expect(user.page.get_by_text("is missing")).to_have_count(0)
    user.go("Explore")
    user.has_solved(36)
    expect(user.page.get_by_text("is missing")).to_have_count(0)


def test_a_tour_keeps_the_wishes_or_is_refused(visit):
    wishes = Wishes(forbidden=((0, 1),))
    token = link.pack(Instance.from_points(POINTS), Settings(wishes=wishes))
    user = visit(f"/?s={token}")
    user.has_solved(6)
    user.upload("a.tour", b"TOUR_SECTION\n1 2 3 4 5 6 -1")
    user.sees("uses the forbidden edge 1–2")
    user.upload("b.tour", b"TOUR_SECTION\n1 4 2 3 5 6 -1")
    user.has_solved(6)
    user.page.wait_for_url(lambda url: "s=" in url and token not in url)
    shared = link.unpack(parse_qs(urlsplit(user.page.url).query)["s"][0])
    assert (shared.settings.wishes, len(shared.settings.complex)) == (wishes, 4)


def test_a_tour_is_shown_from_any_page_and_keeps_the_encoding(user):
    user.sample("twelve_cities")
    user.choose("Tree encoding", "flow")
    user.go("Build")
    tour = "\n".join(["TYPE: TOUR", "TOUR_SECTION", *map(str, range(1, 13)), "-1", "EOF"])
    user.upload("twelve.tour", tour.encode())
    user.sees("The given tour")
    expect(user.page.get_by_role("combobox", name="Tree encoding")).to_have_value("flow")


@pytest.mark.parametrize("name", ["www.zz.invalid", "http://zz.invalid", "me@zz.invalid"])
def test_a_name_is_never_a_link(user, name):
    cities = replace(scattered(5, 0), name=name)
    user.upload("named.json", dumps(Scene(cities, Settings())).encode())
    user.sees("zz.invalid: 5 cities")
    user.counts(".st-key-description a", 0)
