"""Explore's Why: runs the search for prices, and keeps what the editor has chosen in the view."""

from dataclasses import dataclass, field, replace
from typing import Any

import streamlit as st

from surface.analysis.rivals import objection
from surface.analysis.why import Wanted, Why, find_why, is_priced_whole, no_prices_yet
from surface.editor.why_data import NOT_YET, Choice, why_data
from surface.jobs.job import State
from surface.jobs.wire import fingerprint
from surface.solver.solution import Solution
from surface.ui.embedded import components, editor
from surface.ui.running import progress, solving, tasks
from surface.ui.session import viewing
from surface.ui.session.workspace import workspace
from surface.views.explore_why import WhyView

SLOT = "why"
# A larger search goes straight to the long lane, where it holds up no drag.
MAX_QUICK_EDGES = 120
MAX_CITIES_OVER_ALL_TOURS = 40


@dataclass
class _Asked:
    """What has been asked of one solution, and the last answer, which stays until the next."""

    key: str
    wanted: Wanted = field(default_factory=Wanted)
    found: Why | None = None


def offer(solution: Solution | None, final: bool, *, on: bool) -> dict[str, Any] | None:
    """Makes the place for the sentence and the legend. Returns the editor's WhyData."""
    place = st.container()
    if not on:
        tasks.forget(SLOT)
        st.session_state.pop("why_asked", None)
        return None
    with place, st.container(key="present_why"):
        components.mount("mountWhy", "why", {})
    choice = _choice()
    if not (solution and final):
        tasks.forget(SLOT)
        return why_data(None, choice, Wanted(), NOT_YET)
    if reason := objection(solution):
        tasks.forget(SLOT)
        return why_data(None, choice, Wanted(), reason)
    with place:
        _offer_all_tours(solution)
        return _search(solution, choice)


def _offer_all_tours(solution: Solution) -> None:
    """A flat complex has no price for most edges, and may lack the cheapest rival."""
    small = solution.instance.size <= MAX_CITIES_OVER_ALL_TOURS
    if small and solution.complex.name != "complete" and not solution.settings.wishes.need_inside:
        st.button(
            "Price every edge, over all tours",
            type="tertiary",
            icon=":material/hub:",
            help="Turns to the complete complex, in which triangles have no prices.",
            on_click=lambda: workspace().choose(complex="complete", encoding="auto", model="auto"),
        )


def _choice() -> Choice:
    """The view's choice, once a new report of the editor's has been put in it."""
    report = editor.why_report()
    last: Choice = st.session_state.get("why_choice", Choice())
    if report and (reported := Choice.of(report)).sent != last.sent:
        viewing.update(WhyView, about=reported.about, rank=reported.rank)
        st.session_state.why_choice = last = reported
    view = viewing.current(WhyView)
    return replace(last, about=view.about, rank=view.rank, pointed=last.pointed if report else "")


def _search(solution: Solution, choice: Choice) -> dict[str, Any]:
    key = fingerprint(solution)
    asked: _Asked = st.session_state.get("why_asked") or _Asked(key)
    if asked.key != key:
        asked = _Asked(key)
    st.session_state.why_asked = asked
    if not is_priced_whole(solution):
        asked.wanted = choice.added_to(asked.wanted, solution.instance)
        asked.found = asked.found or Why(no_prices_yet(solution))
        if asked.wanted == Wanted():
            return why_data(asked.found, choice, asked.wanted)
    seconds = solving.capped(solution.settings).time_limit
    long = len(solution.complex.edges) > MAX_QUICK_EDGES
    question = solution, asked.wanted, seconds, key
    seen = progress.wait(SLOT, find_why, *question, seconds=seconds, long=long)
    if seen.job.state == State.REFUSED:
        return why_data(None, choice, asked.wanted, seen.job.error)
    seen.show(quiet=True)
    asked.found = seen.latest or asked.found
    return why_data(asked.found, choice, asked.wanted, busy=not seen.ended)
