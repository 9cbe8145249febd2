"""The true surface beside the cheat: solves both, and shows each as it comes."""

from collections.abc import Iterator, Sequence
from functools import partial

import streamlit as st

from surface.analysis.witnesses import WHY_COUNTS_NEED_EULER_OFF, cheats
from surface.common import limits
from surface.common.words import RULE_NAMES
from surface.drawing.anomalies import book, cheat_caption, legend_for, spine
from surface.editor.answers import PaneSpec
from surface.jobs.job import State
from surface.milp.status import Status
from surface.problem.topology import Violation
from surface.solver.solution import Solution
from surface.ui.embedded import canvas, editor
from surface.ui.live.shared_pool import shared_pool
from surface.ui.running import storing
from surface.ui.running.storing import StoredSolve
from surface.ui.session import viewing
from surface.ui.session.workspace import Workspace, workspace
from surface.ui.views import downloads, fans
from surface.ui.widgets import legend, plain, switch
from surface.views.anomalies import AnomaliesView

HELD_SECONDS = 0.3
# Long enough for an example's cheat, which saves drawing the page twice.
GLANCE_SECONDS = 0.15
ALL_RULES = "All rules"
DIMENSIONS = {False: "Flat", True: "In 3D"}
# Each kind of violation, with the sign that marks it in the picture.
SIGNS = {
    "wrong_count": "**≠**",
    "bowtie": ":violet[**◇**]",
    "missed_city": ":violet[**✕**]",
    "non_manifold_edge": ":violet[**━**]",
    "disconnected": ":violet[**▲**]",
    "hole": ":green[**━**]",
    "cycle": ":green[**━**]",
}


def solve(work: Workspace, view: AnomaliesView) -> tuple[StoredSolve, StoredSolve]:
    """Starts both solves. It waits a moment for the true one, and hardly at all for the cheat."""
    instance = work.instance
    true, weakened = view.questions(instance)
    return (
        storing.solve((AnomaliesView, "stored_truth"), instance, true),
        storing.solve((AnomaliesView, "stored_cheat"), instance, weakened, patience=GLANCE_SECONDS),
    )


def pictures(work: Workspace, view: AnomaliesView, truth: StoredSolve, cheat: StoredSolve) -> None:
    city = view.fan_city(work.instance)
    crowded = cheat.solution and spine(cheat.solution)
    with st.container(horizontal=True, vertical_alignment="center", key="anomaly_bar"):
        with st.container(key="present_legend"):
            legend(legend_for(view.drop, fan=city is not None))
        if "manifold" in view.drop and cheat.settings.complex == "complete":
            key = viewing.bind(AnomaliesView, "in_3d")
            switch("View", list(DIMENSIONS), key, names=DIMENSIONS.__getitem__)
        downloads.show(None)
    if view.in_3d and truth.solution and cheat.solution and crowded:
        caption = cheat_caption(cheat.solution, truth.solution)
        with st.container(key="book_caption"):
            st.markdown(f"**{caption}.** Drag to turn the pages.")
        pages = book(cheat.solution, crowded)
        label = "The crowded edge, with its triangles spread as equal pages"
        canvas.show("book", pages, label, height="half", pose=(AnomaliesView, "pose"))
        return
    name = "anomaly_own" if work is workspace() else "anomaly_example"
    just_edited = editor.mirror(name, work).version > 0
    sides = (
        (ALL_RULES, truth, truth.solution),
        (_heading(view.drop), cheat, _shown(cheat, truth, just_edited)),
    )
    pane = partial(PaneSpec, held_seconds=HELD_SECONDS, takes_wishes=False, marked=True, city=city)
    panes = [
        editor.Shown(pane(side.settings, view.layers, heading), solution, side.ended)
        for heading, side, solution in sides
    ]
    editor.show(panes, name=name, work=work, on_pick=fans.choose, view=AnomaliesView)


def _heading(drop: Sequence[str]) -> str:
    """Names the rules that are off, briefly enough to share a line with a cost."""
    names = [name for rule, name in RULE_NAMES.items() if rule in drop]
    if len(names) == len(RULE_NAMES):
        return "All rules off"
    return f"{', '.join(names)} off" if names else "The same"


def _shown(cheat: StoredSolve, truth: StoredSolve, just_edited: bool) -> Solution | None:
    """The cheat to draw. Until there is one: nothing after a drag, and otherwise the tour."""
    if cheat.solution and cheat.solution.found and (cheat.ended or cheat.solution.violations):
        return cheat.solution
    if just_edited and not cheat.ended:
        return None
    if truth.solution and truth.solution.tour:
        tour = truth.solution
        return Solution(
            tour.instance, cheat.settings, tour.complex, Status.FEASIBLE, tour.triangles
        )
    return cheat.solution


def status(truth: StoredSolve, cheat: StoredSolve) -> None:
    """Shows progress and Stop while either solve runs, or else how it ended."""
    troubled = not truth.ended or (cheat.ended and not _is_proven(truth))

    def stop_both() -> None:
        if cheat.seen:
            shared_pool().stop(cheat.seen.job)

    (truth if troubled else cheat).show(on_stop=stop_both)


def _is_proven(solve: StoredSolve) -> bool:
    return bool(solve.seen and solve.seen.job.state == State.DONE)


def findings(truth: StoredSolve, cheat: StoredSolve) -> None:
    if not (truth.solution and cheat.solution):
        return
    if cheats(cheat.solution, truth.solution):
        st.markdown(f"**{_gain(cheat.solution, truth.solution)}**")
    elif cheat.solution.status == truth.solution.status == Status.OPTIMAL:
        st.info("Here no cheat is cheaper than the tour. Drag a city, or load an example.")
    elif cheat.ended and truth.solution.tour:
        st.info("No cheat was found, though one may exist.")
    st.markdown("  \n".join(_one_of_each_kind(cheat.solution.violations)))


def _one_of_each_kind(violations: Sequence[Violation]) -> Iterator[str]:
    for kind, sign in SIGNS.items():
        alike = [violation for violation in violations if violation.kind == kind]
        if alike:
            more = f" And {len(alike) - 1} more." if len(alike) > 1 else ""
            message = alike[0].message.replace(" = ", "\N{NBSP}=\N{NBSP}")
            yield f"{sign} {plain(message)}{more}"


def _gain(cheat: Solution, truth: Solution) -> str:
    if not truth.length or cheat.objective is None:
        return "The weakened model finds triangles, but no tour."
    saved = 1 - cheat.objective / truth.length
    cost, length = map(truth.instance.length_text, (cheat.objective, truth.length))
    return f"The cheat saves {saved:.1%}: {cost} against {length}. But it is no tour."


def fan_counts(city: int | None, truth: StoredSolve, cheat: StoredSolve) -> None:
    for heading, side in ((ALL_RULES, truth), (_heading(cheat.settings.drop), cheat)):
        if city is not None and side.solution and side.solution.triangles:
            st.markdown(f"{heading}. {plain(fans.count(side.solution, city))}")


def notes(work: Workspace, complex: str, truth: StoredSolve, cheat: StoredSolve) -> None:
    """Says so where what is solved is not quite what the switches ask."""
    if set(cheat.settings.drop) == {"cardinality", "euler"}:
        st.caption(WHY_COUNTS_NEED_EULER_OFF)
    if truth.settings.complex != complex:
        limit = f"Past {limits.COMPLETE_CITIES} cities there are too many triangles to list, so"
        if cheat.settings.complex == complex:
            st.caption(
                f"{limit} the tour is Delaunay's. The cheat starts from it and may add any "
                "triangle; a cheaper one may exist."
            )
        else:
            st.caption(f"{limit} both pictures use delaunay.")
    if work.settings.wishes:
        st.caption("This page leaves out your wishes from Shape: pins, area and edges.")
