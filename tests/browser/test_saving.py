"""Save this picture, the Figures page's memory and its download."""

from xml.etree import ElementTree

from playwright.sync_api import expect

from surface.cli import main
from surface.formats import samples


def words(svg):
    return [text.text for text in ElementTree.fromstring(svg).findall(".//{*}text")]


def test_the_picture_on_screen_is_saved_drawn_again_and_taken_further(visit, tmp_path):
    user = visit()
    user.has_solved(36)
    user.switch("Ruler bound")
    user.sees("= 4196.0")
    expect(user.page.locator("[data-role=moat]").first).to_be_attached()
    user.menu("Save this picture")
    saved = user.download("SVG")
    assert words(saved)[-1].endswith("= 4196.0") and "Surface" not in words(saved)
    (tmp_path / "view.json").write_bytes(user.download("Scene of this view"))
    assert main(["figure", str(tmp_path / "view.json"), "-o", str(tmp_path / "again.svg")]) == 0
    assert (tmp_path / "again.svg").read_bytes() == saved

    user.press("Take it to Figures →")
    user.switch("SVG")
    assert user.download("Download first_tour_explore.svg") == saved


def test_figures_downloads_what_was_just_typed_and_forgets_nothing(visit):
    user = visit("/figures")
    user.choose("Figure", "Fig. 2:")
    for choice in ("My cities", "SVG", "Greyscale", "Captions"):
        user.switch(choice)
    user.page.get_by_label("Panel 4", exact=True).fill("HELLO")
    assert "HELLO" in words(user.download("Download first_tour.svg"))
    user.menu("Look")
    user.page.get_by_label("Own size", exact=True).fill("5x4in")
    assert b'width="360pt"' in user.download("Download first_tour.svg")

    user.choose("Second complex", "delaunay")
    user.sees("Panel 4 has changed since you typed its caption")
    user.go("Build")
    user.go("Figures")
    user.page.reload()
    for flags in ("-o first_tour.svg --versus delaunay", "--greyscale", "--caption=HELLO"):
        user.sees(flags)

    user.menu("Look")
    user.type("Points", "72")
    user.sees("no room for the picture")
    user.sees("as these choices give none")


def test_a_live_figures_offers_are_shown_as_they_are(user):
    user.upload("sheep.json", samples.find("sheep_and_wolves").read_bytes())
    user.go("Figures")
    user.switch("Live figure")
    expect(user.button("Pins and wishes")).to_have_attribute("aria-pressed", "true")
    user.switch("Pins and wishes")
    user.sees("--live --offer")
    assert "wishes" not in user.page.locator("code:visible").inner_text()
