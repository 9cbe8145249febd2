"""Explore's switch for the discs and moats, and what they prove."""

from collections.abc import Sequence

import streamlit as st

from surface.analysis.moats import Moats, moats, why_no_moats
from surface.common import tolerances
from surface.common.words import percent
from surface.solver.result import relative_gap
from surface.solver.solution import Solution
from surface.ui.running import progress
from surface.ui.session import viewing
from surface.ui.session.workspace import workspace
from surface.views.explore import ExploreView

SECONDS = 60
MEANING = "Jünger and Pulleyblank's discs and moats: a bound on all tours, to check with a ruler."
# They would hide the moats, so the switch takes them off and puts them back.
COVERING = ("candidates", "surface", "tree")


def offer(solution: Solution | None) -> Moats | None:
    """The moats of the visitor's cities, if they are switched on and have been found."""
    instance = workspace().instance
    layers = viewing.current(ExploreView).shown_layers(instance)
    if reason := why_no_moats(instance):
        if "moats" in layers:
            st.caption(reason)
        return None
    key = viewing.bind(
        ExploreView,
        "layers",
        "moats_switch",
        show=lambda _: "moats" in layers,
        parse=lambda on: _with_moats(layers) if on else _without_moats(layers),
    )
    if not st.toggle("Ruler bound", key=key):
        return None
    seen = progress.wait("moats", moats, instance, seconds=SECONDS)
    seen.show(quiet=True)
    if seen.latest:
        with st.container(key="present_moats"):
            st.markdown(_explanation(seen.latest, solution))
        st.caption(MEANING)
    return seen.latest


def _with_moats(layers: Sequence[str]) -> list[str]:
    return [*(layer for layer in layers if layer not in COVERING), "moats"]


def _without_moats(layers: Sequence[str]) -> list[str]:
    kept = [layer for layer in layers if layer != "moats"]
    return kept if set(kept) & set(COVERING) else [*COVERING, *kept]


def _explanation(found: Moats, solution: Solution | None) -> str:
    words = (
        "Every tour goes in and out of each pale disc and each darker moat, and none overlap. So "
        f"no tour is shorter than **{found.sum_text}**."
    )
    gap = relative_gap(solution.length, found.bound) if solution else None
    if gap is None:
        return words
    if gap > tolerances.SAME_LENGTH:
        return f"{words} This one is {percent(gap)} above that."
    return f"{words} This one is just that long, so it is the shortest."
