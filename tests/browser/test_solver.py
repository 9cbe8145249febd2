"""The browser's solver under many requests at once, ties, hard positions and a strict policy."""

import numpy as np
import pytest
from playwright.sync_api import Error

import surface
from surface.editor import in_browser
from surface.problem.wishes import Wishes
from surface.solver.settings import Settings
from tests.browser.solver_page import open_solver
from tests.editor.solver_cases import Case

FORTY = Case.of(surface.generate("uniform", 40))
# To hit one area exactly is a subset sum.
HARD = Case.of(surface.generate("uniform", 150), wishes=Wishes(min_area=2e5, max_area=2e5))


@pytest.fixture(scope="module")
def page(browser):
    page = browser.new_page()
    open_solver(page)
    yield page
    page.close()


def ask(page, *requests):
    return page.evaluate("(requests) => Promise.all(requests.map(ask))", list(requests))


def answered(replies):
    return next((reply["answer"] for reply in replies if "answer" in reply), None)


def test_the_newest_position_is_solved_and_every_request_is_closed(page):
    request = FORTY.request()
    all_replies = ask(page, *(request | {"version": k} for k in range(30)))
    assert answered(all_replies[-1])["proven"]
    assert not all(map(answered, all_replies))
    closing = [(r[-1]["version"], r[-1]["done"]) for r in all_replies]
    assert closing == [(k, True) for k in range(30)]


def test_a_tie_keeps_the_surface_on_screen(page):
    case = Case.of(surface.generate("grid", 36))
    free = surface.solve(case.edit.base)
    edges = np.column_stack([free.tour, np.roll(free.tour, 1)])
    others = (surface.solve(free.instance, forbid_edges=[edge]) for edge in edges)
    tie = next(other for other in others if other.length == pytest.approx(free.length))
    for shown in (free, tie):
        answer = answered(*ask(page, case.request([list(t) for t in shown.triangles])))
        assert (tuple(answer["tour"]), answer["proven"]) == (shown.tour, True)


def test_a_hard_position_has_no_claim_and_spoils_no_later_one(page):
    request = HARD.request()
    request["panes"][0]["seconds"] = 0.01
    (refusal, _), later = *ask(page, request), *ask(page, FORTY.request())
    assert "needs more than 0.01 s" in refusal["refused"]
    assert answered(later)["proven"]


def test_a_hard_position_holds_up_no_other_editor_and_gives_way_to_a_newer(page):
    hard = HARD.request(editor="hard")
    hard["panes"][0]["seconds"] = 600
    page.evaluate("(request) => void (window.hard = ask(request))", hard)
    assert answered(*ask(page, FORTY.request()))["proven"]
    assert answered(*ask(page, FORTY.request(editor="hard")))["proven"]
    assert not answered(page.evaluate("window.hard"))


@pytest.mark.parametrize(
    ("policy", "cause"),
    [("script-src 'unsafe-inline' blob:", "WebAssembly"), ("worker-src 'none'", "workers")],
)
def test_a_blocked_solver_says_so(browser, policy, cause):
    page = browser.new_page()
    page.set_content(f'<meta http-equiv="Content-Security-Policy" content="{policy}">')
    with pytest.raises(Error, match=f"blocks {cause}"):
        open_solver(page)
    assert cause in ask(page, FORTY.request())[0][0]["refused"]
    page.close()


@pytest.mark.parametrize(
    ("instance", "settings", "words"),
    [
        (surface.Instance.from_matrix(1 - np.eye(4)), Settings(), "give coordinates"),
        (surface.generate("uniform", in_browser.MAX_CITIES + 1), Settings(), "use fewer"),
        (FORTY.edit.base, Settings("greedy"), "choose delaunay"),
        (FORTY.edit.base, Settings(drop=("cardinality",)), "keep it"),
        (FORTY.edit.base, Settings(keep=((0, 1, 2),)), "leave them out"),
    ],
)
def test_what_the_browser_cannot_solve_is_refused_with_a_way_out(instance, settings, words):
    assert words in in_browser.why_not(instance, settings)
    assert in_browser.why_not(FORTY.edit.base, Settings(drop=("tree", "euler"))) is None
