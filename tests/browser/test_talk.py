"""A lecturer makes a talk, gives it with the arrow keys, and saves its slides."""

import io

from playwright.sync_api import expect
from pypdf import PdfReader

from surface.formats import samples, talk

PROJECTOR = {"width": 1024, "height": 768}
# Notes each frame in which neither the page nor its still frame has a picture.
WATCH_FRAMES = """() => {
  globalThis.frames_seen = { all: 0, blank: [] };
  (function look() {
    const top = document.querySelector(".still-frame") ?? document.querySelector(".st-key-stage");
    frames_seen.all++;
    const title = document.querySelector(".stop-heading").innerText;
    if (!top?.querySelector(".surface-canvas svg path, img")) frames_seen.blank.push(title);
    requestAnimationFrame(look);
  })();
}"""
SCROLLS = """() => {
  const main = document.querySelector("[data-testid=stMain]");
  return main.scrollWidth > main.clientWidth || main.scrollHeight > main.clientHeight + 1;
}"""


def add_stop(user, title):
    user.menu("Talk")
    user.page.get_by_label("Title of this view").fill(title)
    user.press("Add to talk")
    user.page.keyboard.press("Escape")


def is_at(user, title):
    expect(user.page.locator(".stop-heading h3")).to_have_text([title])
    user.wait_until_idle()


def steps_to(user, key, title):
    user.page.keyboard.press(key)
    is_at(user, title)


def test_a_talk_is_made_arranged_reloaded_given_and_saved(visit):
    user = visit(viewport=PROJECTOR)
    user.sample("twelve_cities")
    user.has_solved(12)
    add_stop(user, "The tour")
    user.go("Anomalies")
    add_stop(user, "A cheat")
    user.go("Build")
    add_stop(user, "Unwanted")
    user.menu("Talk")
    user.page.get_by_role("button", name="Remove").first.click()
    user.counts("[aria-label^='Title of stop']", 2)
    user.page.locator(".st-key-talk_undo button").click()
    user.counts("[aria-label^='Title of stop']", 3)
    user.type("Title of stop 3", "Your turn")
    user.page.get_by_role("button", name="Up", exact=True).last.click()
    user.wait_until_idle()
    expect(user.page.get_by_label("Title of stop 2")).to_have_value("Your turn")

    user.page.reload()
    user.wait_until_idle()
    user.menu("Talk")
    expect(user.page.get_by_label("Title of stop 3")).to_have_value("A cheat")
    titles = ["The tour", "Your turn", "A cheat"]
    saved = user.download("Talk file")
    assert [stop.title for stop in talk.read(saved)] == titles
    slides = PdfReader(io.BytesIO(user.download("Slides"))).pages
    assert [
        t for t, slide in zip(titles, slides, strict=True) if t in slide.extract_text()
    ] == titles

    user.press("Present the talk")
    is_at(user, "The tour")
    user.has_solved(12)
    user.sees("Length 2899")
    user.drag(1, (0.5, 0.5))
    user.has_solved(12)
    expect(user.page.get_by_text("Length 2899")).to_have_count(0)
    steps_to(user, "ArrowRight", "Your turn")
    steps_to(user, "PageDown", "A cheat")
    user.sees("Euler off")
    user.page.keyboard.press("ArrowLeft")
    steps_to(user, "PageUp", "The tour")
    user.sees("Length 2899")

    colleague = visit()
    colleague.upload("talk.json", saved)
    colleague.has_solved(12)
    colleague.menu("Talk")
    colleague.counts("[aria-label^='Title of stop']", 3)


def test_every_stop_of_the_paper_fits_a_projector_and_no_frame_between_them_is_blank(visit):
    user = visit(viewport=PROJECTOR)
    user.has_solved(36)
    user.page.mouse.click(*user.spot(0.02, 0.5))
    user.sees("37 cities")
    user.menu("Samples")
    user.page.get_by_role("button", name="The paper in five minutes").click()
    first, *others = talk.read(samples.talk_path().read_bytes())
    is_at(user, first.title)
    user.has_solved(36)
    user.page.evaluate(WATCH_FRAMES)
    for stop in others:
        steps_to(user, "ArrowRight", stop.title)
        user.page.wait_for_function(f"!({SCROLLS})()")
    seen = user.page.evaluate("frames_seen")
    assert seen["blank"] == []
    assert seen["all"] > len(others)
    user.page.keyboard.press("Escape")
    user.go("Explore")
    user.sees("Bring back first_tour (edited): 37 cities")
