"""The lesson as a folder on disk, and then what only the app adds to it."""

import re
from itertools import combinations
from xml.etree import ElementTree

import pytest
import shapely
from playwright.sync_api import expect

from surface.analysis.trace import trace
from surface.lesson import ADDRESSES, CHAPTERS, STEPS
from tests.browser.learner import PHONE, PROJECTOR, Learner, lesson_folder

pytestmark = pytest.mark.slow
HANDS = {
    "mouse": PROJECTOR,
    "touch": PHONE | {"color_scheme": "dark"},
    "keys": PROJECTOR,
}


def each(kind, names):
    return ", ".join(f"{kind} {name}" for name in names.split())


EAST = "1-3-4 1-4-10 1-10-11 4-10-12 5-10-12"
ISLAND = "12-13-15 10-12-15 10-11-12"
RING = "1-2-6 2-6-7 2-3-7 3-7-8 3-4-8 4-8-9 4-5-9 5-6-9 1-5-6"
# A wrong try, its reason, the mark that shows it, and a right try. Where a task has several right
# answers, this is not the one of "Show me".
TRIES = {
    "problem": (
        each("city", "1 7 9 4"),
        "would cross",
        "bad_edge",
        each("city", "1 11 10 5 12 4 7 6 3 8 2 9"),
    ),
    "disk": (
        "triangle 3-4-6",
        "outside the tour",
        "bad_face",
        each("triangle", f"{EAST} 1-3-9 2-8-9 3-6-8 3-8-9 6-7-8"),
    ),
    "glue": ("edge 3-5", "stays on the boundary", "bad_edge", each("edge", "2-3 1-4 1-2")),
    "grow": (
        each("triangle", "2-8-9 5-10-12"),
        "2 pieces",
        "bad_face",
        each("triangle", f"{EAST} 3-4-6 3-6-8 3-8-9 2-8-9 6-7-8"),
    ),
    "incidence": (
        "triangle 3-4-5",
        "not have the marked edge",
        "bad_face",
        each("triangle", "1-4-5 1-2-5"),
    ),
    "tree": (
        each("triangle", "2-3-18 10-11-22"),
        "3 pieces",
        "bad_face",
        each("triangle", "1-2-17 2-17-18 18-25-26 18-19-26"),
    ),
    "manifold": ("edge 1-3", "costs its length", "link", "edge 1-2"),
    "euler": ("χ = 3", "Not 3", "hint", "χ = 1, χ = 2, χ = 0"),
    "bowtie": ("nudge city 8", "Still a tour", "selected", "raise city 8"),
    "counts": ("triangle 1-3-9", "breaks rule 1", "bad_face", "triangle 5-10-12"),
    "polygon": ("city 4", "exactly one corner", "conflict", "city 8, city 1"),
    "mobius": ("city 2", "1–2 has two triangles", "bad_edge", each("city", "4 2 5 3")),
    "handle": ("edge 11-13", "splits: 3 loops", "detour", "edge 6-8"),
    "flow": (
        each("triangle", "10-11-12 10-11-12"),
        "only one",
        "bad_face",
        each("triangle", f"3-4-8 {ISLAND}"),
    ),
    "mtz": (
        each("triangle", "10-11-12 10-12-15"),
        "not lead deeper",
        "bad_edge",
        each("triangle", f"{ISLAND} {RING} {RING} 1-2-6"),
    ),
    "twin": (
        each("triangle", "6-7-8 6-8-9"),
        "turned round",
        "bad_face",
        each("triangle", "4-14-15 2-10-11 2-3-10 3-4-15 3-10-15 6-8-9 6-7-8"),
    ),
    "island": (
        each("triangle", "12-13-14 12-14-15 12-14-15"),
        "turned round",
        "bad_face",
        each("triangle", "12-14-15 11-12-15 12-13-14"),
    ),
    "cuts": ("triangle 1-4-7", "forbids a loop", "bad_face", each("edge", "12-13 12-13")),
    "bound": ("slide 3", "8 is too few", "bad_face", "slide 6"),
    "limit": ("slide 12", "carries only 4.5", "bad_edge", "slide 8"),
    "tighter": ("triangle 3-4-7", "so is a neighbour", "highlight", "triangle 7-10-11"),
    "edges": ("slide 3", "rise by 1/2", "bad_edge", "slide 6"),
    "candidates": (
        each("city", "1 5 8 7 4 2 3 6"),
        "grey edges",
        "boundary",
        each("city", "5 1 3 2 4 7 8 6"),
    ),
    "unfold": (each("city", "5 2 5 2"), "legs cross", "bad_edge", each("city", "5 2 3 6")),
    "constraint": ("triangle 4-7-12, x = 0", "still outside", "conflict", "triangle 4-7-12, x = 1"),
}
FITS = """() => {
  const overflows = (e) => e.scrollWidth > e.clientWidth + 1 || e.scrollHeight > e.clientHeight + 4;
  const parts = ".words, [data-part=reply], [data-part=tally], [data-part=legend]";
  return [...document.querySelectorAll(parts)].filter(overflows)
    .map((e) => e.dataset.part ?? "words")
    .concat(document.documentElement.scrollWidth > innerWidth ? ["page"] : [])
    .concat(document.body.innerText.match(/undefined|NaN/) ?? []);
}"""


@pytest.fixture
def site():
    return lesson_folder()


@pytest.fixture
def learn(visit, site):
    def start(query="", hand="mouse", **options):
        options = HANDS[hand] | {"offline": True, "reduced_motion": "reduce"} | options
        return Learner(visit(site + query, **options), hand)

    return start


@pytest.mark.parametrize("hand", HANDS)
def test_each_task_is_done_wrongly_and_then_rightly(learn, hand):
    # No move is wrong in `dual`, and `speed` has a picture of its own.
    assert {*TRIES, "dual", "speed"} == {name for name, step in STEPS.items() if step.hint}
    user = learn(hand=hand)
    for name, (wrong, reason, mark, right) in TRIES.items():
        user.open(name)
        user.is_at("open")
        expect(user.picture, name).to_be_in_viewport(ratio=1)
        user.do(wrong)
        expect(user.reply, name).to_contain_text(reason)
        user.is_at("wrong")
        expect(user.picture.locator(f"[data-role={mark}] > *").first, name).to_be_attached()
        expect(user.part("explanation"), name).to_be_hidden()
        assert user.page.evaluate(FITS) == [], name
        user.do(f"Start again, {right}")
        expect(user.part("explanation"), name).to_be_visible()
        user.is_at("done")
        assert user.page.evaluate(FITS) == [], name

    user.open("dual")
    user.do(each("triangle", "1-2-3 1-2-3"))
    expect(user.reply).to_contain_text("All rows hold")
    user.is_at("open")
    user.do("edge 1-2, edge 1-2, " + each("triangle", "1-2-4 1-2-3"))
    user.is_at("done")
    user.open("speed")
    for encoding, state in (("cuts", "wrong"), ("mtz", "done")):
        user.press(encoding)
        user.is_at(state)
        assert user.page.evaluate(FITS) == []
    user.open("review")
    user.visitor.sees(f"You did {len(TRIES) + 2} of {len(TRIES) + 2} tasks yourself.")


def test_a_clicker_asks_reveals_and_goes_on(learn):
    user = learn()
    user.page.keyboard.press("PageDown")
    for step in STEPS.values():
        expect(user.page.get_by_role("heading").first).to_have_text(step.title)
        if step.hint:
            user.is_at("open")
            user.page.keyboard.press("PageDown")
            user.is_at("done")
        user.page.keyboard.press("ArrowRight")
    user.visitor.sees("You did 0 of")
    for _ in range(2):
        user.page.keyboard.press("PageUp")
    user.is_at("done")


def test_show_me_plays_move_by_move_and_next_does_not_wait(learn):
    user = learn("?step=grow", reduced_motion="no-preference")
    user.press("Show me")
    user.page.wait_for_function("document.querySelectorAll('[data-triangle]').length === 3")
    user.press("Next")
    user.visitor.sees("costs twice its length")
    user.press("Back")
    user.visitor.sees("12 cities, 10 triangles, 21 edges")


def test_progress_outlives_a_reload_and_the_end_lists_what_was_missed(learn, site):
    user = learn("?step=manifold")
    user.do("Hint")
    user.visitor.sees("each of its triangles pays")
    user.do("edge 1-2, Next, χ = 3, Next, Show me")
    user.page.goto(site)
    user.visitor.sees("1 of 8 tasks")
    user.page.get_by_role("link", name="Continue: Rule 4").click()
    user.page.wait_for_url("**?step=counts")
    user.open("glue")
    user.do("edge 2-3")
    user.open("bowtie")
    user.open("review")
    missed = user.part("missed")
    expect(missed).to_contain_text(f"{STEPS['glue'].title} not finished")
    expect(missed).to_contain_text(f"{STEPS['bowtie'].title} not tried")
    expect(missed).to_contain_text("You did 1 of")
    expect(missed).to_contain_text("the Euler filter not finished")
    expect(missed).to_contain_text("the counts shown to you")
    expect(missed).not_to_contain_text(STEPS["manifold"].title)
    missed.get_by_role("link", name="Euler filter").click()
    user.is_at("open")
    user.open("review")
    user.press("Forget my progress")
    expect(missed).to_contain_text("You did 0 of")
    user.page.reload()
    user.press("Undo forgetting")
    expect(missed).to_contain_text("You did 1 of")


def test_it_works_where_the_browser_keeps_nothing(learn):
    refuse = "Object.defineProperty(window, 'localStorage', { get() { throw new Error(); } })"
    user = learn("?step=manifold", prepare=lambda page: page.add_init_script(refuse))
    user.do("edge 1-2")
    user.open("review")
    user.visitor.sees("You did 1 of")


def test_each_address_opens_its_step(learn, site):
    user = learn()
    for address in ("1", "13", "parents", "mobius", "constructor"):
        user.page.goto(f"{site}?step={address}")
        user.page.wait_for_url(f"**?step={ADDRESSES.get(address, 'problem')}")


def test_a_sweep_chooses_each_triangle_that_it_passes(learn):
    user = learn("?step=disk", "touch")
    user.visitor.touch(*([user.place_of(f"triangle {name}")] for name in EAST.split()))
    user.visitor.sees("5 chosen")


def test_a_term_lights_its_part_and_a_city_shows_its_count(learn):
    user = learn("?step=euler")
    user.page.locator("[data-term=T]").first.hover()
    expect(user.picture.locator("[data-role=edge_node]")).to_have_css("opacity", "0.13")
    expect(user.picture.locator("[data-role=triangle_node]")).to_have_css("opacity", "1")
    user.do("Show me, city 7")
    user.visitor.sees("χ = 1 + 2 − 2 = 1")


def test_the_island_is_an_arrow_short_unless_the_root_leaves_the_rim(learn):
    user = learn("?step=island")
    user.press("Show me")
    user.visitor.sees("3 triangles need 3 arrows, and have only 2 edges")
    for tally in ("0 without a parent", "1 without a parent"):
        user.press("Move the root")
        expect(user.part("tally")).to_have_text(tally)


def test_the_flat_strip_can_be_walked_too_and_then_the_disk_is_drawn(learn):
    user = learn("?step=mobius")
    expect(user.picture).not_to_contain_text("the tour’s disk")
    for city in (3, 5, 4):
        user.click(f"city {city}, flat")
    user.visitor.sees("4–5 has two triangles")
    user.do("city 2, city 4")
    expect(user.picture).to_contain_text("the tour’s disk")


def test_each_peeled_tip_takes_one_city_and_two_edges(learn):
    user = learn("?step=grow")
    user.press("Show me")
    for size in range(11, 2, -1):
        user.press("Peel")
        user.visitor.sees(f"cities {size} of 12 · triangles {size - 2} · edges {2 * size - 3}")


def test_the_race_plays_the_chosen_search_and_gives_each_encodings_lps_and_time(learn):
    user = learn("?step=speed", "touch")
    scores = user.page.locator(".scores")
    expect(scores.get_by_text("? LPs")).to_have_count(3)
    user.press("Show me")
    expect(scores.get_by_text(re.compile(r"^[\d.]+ ms$"))).to_have_count(4)
    user.press("flow")
    lps = len(trace(STEPS["speed"].example(), encoding="flow").steps)
    expect(user.reply).to_contain_text(f"flow takes {lps} LPs")
    expect(user.page.locator(".surface-search")).to_have_attribute("data-step", f"{lps}")
    expect(user.page.get_by_label("The tree of flow")).to_be_visible()


def test_it_opens_on_its_chapters_with_their_minutes(learn):
    user = learn()
    cards = user.page.locator(".cards a").all()
    for card, chapter in zip(cards, CHAPTERS, strict=True):
        expect(card).to_contain_text(f"{chapter.title}{chapter.minutes} minutes")
        expect(card).to_be_in_viewport(ratio=1)
        expect(card.locator("[data-role=city] path").first).to_be_visible()
    cards[2].click()
    user.page.wait_for_url("**?step=dual")


@pytest.mark.parametrize("size", [(390, 720), (1366, 620)], ids=str)
def test_each_caption_stays_in_its_own_panel(learn, size):
    user = learn("?step=bound", viewport={"width": size[0], "height": size[1]})

    def boxes(selector):
        found = [element.bounding_box() for element in user.picture.locator(selector).all()]
        return [
            shapely.box(b["x"], b["y"], b["x"] + b["width"], b["y"] + b["height"]) for b in found
        ]

    for name in ("bound", "limit", "tighter"):
        user.open(name)
        user.press("Show me")
        captions = boxes("text:has-text('×'), text:has-text('Z =')")
        panels = boxes("[data-role=candidate_face] path")
        assert len(captions) == 2 * len(panels) > 0
        assert all(panels[k // 2].buffer(1).contains(box) for k, box in enumerate(captions))
        assert not any(a.buffer(-1).intersects(b) for a, b in combinations(captions, 2))


def test_a_click_is_never_final(learn):
    user = learn("?step=problem", "touch")
    user.visitor.sees("Tap the cities in turn")
    user.do(each("city", "1 11 10 1"))
    expect(user.reply).to_contain_text("still to visit: 9")
    user.visitor.sees("3 of 12 cities")
    user.do("Show me, city 3, Undo")
    user.visitor.sees("12 of 12 cities")
    user.open("counts")
    for count in (9, 10):
        user.click("triangle 1-3-4")
        expect(user.part("tally")).to_contain_text(f"triangles {count}")
    user.is_at("open")


def test_the_saved_picture_is_the_one_on_screen_and_needs_no_styles(learn):
    user = learn("?step=grow")
    user.do(each("triangle", EAST))
    saved = user.visitor.download("Save this picture")
    elements = list(ElementTree.fromstring(saved).iter())
    assert {e.get("data-triangle") for e in elements} == {None, *EAST.split()}
    texts = {e.text for e in elements}
    assert {STEPS["grow"].title, user.part("tally").inner_text(), "candidates"} <= texts
    assert not re.search(rb"var\(| style=|light-dark", saved)


def test_the_mathematics_fits_and_closes_with_its_step_as_does_the_code(learn):
    user = learn()
    for name in [name for name, step in STEPS.items() if step.derivation]:
        user.open(name)
        user.press("Show me")
        expect(user.part("derivation"), name).to_be_hidden()
        user.page.get_by_text("The mathematics in full").click()
        expect(user.part("derivation"), name).to_be_in_viewport(ratio=1)
        assert user.page.evaluate(FITS) == [], name
    user.open("twin")
    user.do("Show me, Python code")
    expect(user.part("listing")).to_contain_text("def twin_trees")
    expect(user.part("listing")).to_be_in_viewport(ratio=1)
    user.page.keyboard.press("PageDown")
    expect(user.part("listing")).to_be_hidden()


def test_the_whole_model_is_solved_again_and_leads_to_its_steps(learn):
    user = learn("?step=model")
    before = user.part("tally").inner_text()
    user.do("raise city 7")
    expect(user.part("tally")).not_to_have_text(re.compile(f"{before}|…"))
    user.visitor.counts("[data-triangle]", 10)
    user.page.get_by_role("link", name="Euler").click()
    user.visitor.sees("Rule 3: the Euler filter")


def test_a_folder_has_no_app_to_link_to(learn):
    user = learn("?step=grow")
    user.press("Show me")
    user.visitor.counts(".lesson a:visible, [data-part=source]:visible", 0)


def test_in_the_app_a_step_takes_no_rerun_and_leads_on_to_a_page(visit):
    sent = []

    def listen(page):
        page.on("websocket", lambda socket: socket.on("framesent", sent.append))

    user = Learner(visit("/lesson?step=bowtie", prepare=listen, **PROJECTOR))
    user.do("raise city 8")
    user.is_at("done")
    user.visitor.wait_until_idle()
    expect(user.reply).to_be_in_viewport(ratio=1)
    sent.clear()
    user.do("Next, Next, Back, Back")
    user.visitor.wait_until_idle()
    assert not sent
    user.page.get_by_role("link", name="Switch off any rule").click()
    user.page.wait_for_url("**/anomalies*")
    user.visitor.go("Lesson")
    user.page.wait_for_url("**/lesson?step=bowtie")
    user.is_at("done")


def test_the_apps_own_cities_serve_each_step_that_takes_them(visit):
    user = Learner(visit("/lesson", reduced_motion="reduce"))
    user.page.get_by_role("link", name="Start the lesson").click()
    user.press("My cities")
    user.visitor.sees("0 of 36 cities")
    user.visitor.wait_until_idle()
    user.page.reload()
    user.visitor.sees("0 of 36 cities")
    assert b">The travelling salesman<" in user.visitor.download("Save this picture")
    for name in [name for name, step in STEPS.items() if step.max_cities and step.hint]:
        user.open(name)
        user.press("Show me")
        user.is_at("done")
        if name in ("tree", "manifold", "euler"):
            user.visitor.counts("[data-city]", 36)
    user.open("problem")
    user.press("Example")
    user.visitor.sees("0 of 12 cities")


def test_lengths_between_places_have_their_unit(visit):
    user = Learner(visit(reduced_motion="reduce"))
    user.visitor.sample("Italy")
    user.visitor.go("Lesson")
    user.open("problem")
    user.press("My cities")
    user.visitor.sees("0 of 30 cities")
    user.press("Show me")
    expect(user.reply).to_contain_text(re.compile(r"length [\d.]+ km. The solver’s has [\d.]+ km"))


def test_present_mode_gives_the_lesson_the_screen_and_keeps_the_clicker(visit):
    user = Learner(visit("/lesson?step=twin", reduced_motion="reduce", **PROJECTOR))
    user.is_at("open")
    before = user.picture.bounding_box()["height"]
    user.page.keyboard.press("p")
    user.page.keyboard.press("PageDown")
    user.is_at("done")
    assert user.picture.bounding_box()["height"] > before
    expect(user.reply).to_be_in_viewport(ratio=1)
    assert user.page.evaluate(FITS) == []
    own = user.part("own").bounding_box()
    assert own["x"] + own["width"] <= user.page.locator(".surface-present").bounding_box()["x"]
