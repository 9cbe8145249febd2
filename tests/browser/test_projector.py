"""The app at a projector's 1024 × 768."""

from playwright.sync_api import expect

PROJECTOR = {"width": 1024, "height": 768}
# By page, words that it shows once it is full. The Lesson's own tests cover its steps.
FULL = {
    "Explore": "Is it the shortest of all tours?",
    "Shape": "click a dot",
    "Anomalies": "The cheat saves",
    "Build": "To match",
    "Non-metric": "Lifted-MTZ agrees",
    "Compare": "Each method had",
    "Figures": "surface-tsp figure",
}
# Those that the view is not about. Present leaves only its own way out.
OTHER_BUTTONS = "button:visible:not([class*=st-key-present] *)"
SCROLLS = """() => [...document.querySelectorAll(".stMain, .st-key-comparison .stHtml")].some(
  (part) => part.scrollWidth > part.clientWidth || part.scrollHeight > part.clientHeight + 1
)"""


def test_every_page_fits_and_so_does_its_present_mode(visit):
    user = visit(viewport=PROJECTOR)
    for title, words in FULL.items():
        user.go(title)
        user.sees(words)
        user.wait_until_idle()
        assert not user.page.evaluate(SCROLLS), title
        user.page.keyboard.press("p")
        expect(user.page.locator(OTHER_BUTTONS), title).to_have_count(1)
        assert not user.page.evaluate(SCROLLS), title
        user.page.keyboard.press("Escape")


def test_present_mode_is_large_and_alive_and_leaves_typing_alone(visit):
    user = visit(viewport=PROJECTOR)
    user.has_solved(36)
    user.menu("Paste")
    user.page.get_by_label("A table, a matrix, JSON or TSPLIB").press("p")
    expect(user.button("Present")).to_have_attribute("aria-pressed", "false")
    user.page.keyboard.press("Escape")
    user.button("Present").click()
    shown = user.page.locator(".stMain").inner_text().split("\n")
    words = " ".join(" ".join(shown).split())
    legend = "━ Candidates ▲ Surface ━ Dual tree ━ Tour"
    assert words == f"Length 4246 Shortest in this complex. {legend}"
    assert user.page.get_by_text("Length 4246").bounding_box()["height"] > 60
    assert user.editor.bounding_box()["width"] > 950
    user.page.mouse.click(*user.spot(0.02, 0.5))
    user.has_solved(37)
    user.button("Present").click()
    user.sees("37 cities")
