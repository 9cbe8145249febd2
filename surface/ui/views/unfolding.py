"""Explore's Unfold, and the choice among the surfaces that one tour bounds."""

from collections.abc import Collection, Sequence

import numpy as np
import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from surface.analysis import ties
from surface.drawing.sheets import Opening, net_obstacle
from surface.drawing.style import FOLD_MEANINGS
from surface.problem.embedding import positions
from surface.problem.folding import Folding
from surface.problem.topology import flip
from surface.solver.solution import Solution
from surface.ui.embedded import canvas
from surface.ui.session import viewing
from surface.ui.session.workspace import workspace
from surface.ui.widgets import click_hint, legend, switch
from surface.views.unfold import UnfoldView
from surface.views.view import View

WAYS = {False: "Open the folds", True: "Onto a polygon"}
# To find where a larger net lies over itself would hold up the page.
MAX_CHECKED_NET = 60


def show(solution: Solution, layers: Collection[str], side: DeltaGenerator) -> None:
    """The picture with its slider, and in `side` what can be done with it."""
    shown = [solution]

    def flipped(_: str, edge: tuple[int, ...]) -> None:
        # Two quick clicks may name an edge that the first has already flipped away.
        diagonal = edge[0], edge[1]
        now = shown[0]
        if len(now.verdict.edges.get(diagonal, ())) == 2:
            shown[0] = now.with_triangles(flip(now.triangles, diagonal))
            workspace().pin(shown[0])

    to_polygon = viewing.current(UnfoldView).to_polygon
    opening = Opening(solution, layers, to_polygon=to_polygon, flips=ties.has_ties(solution))
    picture("unfolding", opening, (UnfoldView, "pose"), flipped)
    with side:
        way_switch(opening, UnfoldView)
        if opening.flips:
            click_hint("a diagonal to flip it: another surface, the same tour and cost.")


def picture(
    key: str, opening: Opening, pose: tuple[type[View], str], on_flip: canvas.OnPick | None = None
) -> None:
    first, *later = opening.stages()
    pickable: Sequence[str] = ["diagonal"] if opening.flips else []
    label = "The surface unfolding"
    canvas.show(key, first, label, stages=later, pickable=pickable, on_pick=on_flip, pose=pose)


def way_switch(opening: Opening, view: type[View]) -> None:
    """For a folded surface, the choice of how it is laid flat. `view` has a field `to_polygon`."""
    if not opening.folding.is_folded:
        return
    switch("How it unfolds", list(WAYS), viewing.bind(view, "to_polygon"), names=WAYS.__getitem__)
    if opening.is_rigid:
        small = opening.solution.instance.size <= MAX_CHECKED_NET
        obstacle = net_obstacle(opening.folding) if small else ""
        net = f" The net {obstacle}." if obstacle else ""
        st.caption(f"{opening.caption(0)}. Drag to turn it.{net}")


def folds_and_ties(solution: Solution | None) -> DeltaGenerator:
    """Names a fold's colours and offers the tour's ties. Returns the place for Unfold's words."""
    with st.container(key="present_surface", gap="xsmall"):
        if solution and solution.verdict.tour:
            if _is_folded(solution):
                legend(FOLD_MEANINGS)
            if ties.has_ties(solution):
                _offer_ties(solution)
    return st.container(gap="xsmall")


def _offer_ties(solution: Solution) -> None:
    st.markdown(f"This tour bounds **{ties.count_text(solution)} surfaces** of equal cost.")
    with st.container(horizontal=True, gap="xsmall"):
        flat = ties.flat_tie(solution)
        if not _is_folded(flat):
            _tie_button("Flat", solution, flat)
        if ties.is_papers_hexagons(solution):
            _tie_button("Fig. 2b", solution, ties.figure_2b(solution))
        elif _is_folded(folded := ties.folded_tie(solution)):
            _tie_button("Folded", solution, folded)
        st.button("Another at random", on_click=_pin_random, args=(solution,))


def _pin_random(solution: Solution) -> None:
    workspace().pin(ties.random_tie(solution, np.random.default_rng()))


def _tie_button(label: str, shown: Solution, tie: Solution) -> None:
    on = set(tie.triangles) == set(shown.triangles)
    st.button(label, on_click=workspace().pin, args=(tie,), type="primary" if on else "secondary")


def _is_folded(solution: Solution) -> bool:
    return Folding(positions(solution.instance), solution.verdict).is_folded
