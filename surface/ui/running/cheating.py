"""The true surface beside the cheat: solves both, and shows each as it comes."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial

import streamlit as st

from surface.analysis.witnesses import WHY_COUNTS_NEED_EULER_OFF, cheats
from surface.common import limits
from surface.drawing.anomalies import book, legend_for, spine
from surface.drawing.painters.plotly_painter import to_plotly
from surface.editor.answers import PaneSpec
from surface.jobs.job import State
from surface.milp.status import Status
from surface.problem.topology import Violation
from surface.solver.settings import Settings
from surface.solver.solution import Solution
from surface.ui.embedded import editor
from surface.ui.live.shared_pool import shared_pool
from surface.ui.running import progress, solving
from surface.ui.session.workspace import Workspace, workspace
from surface.ui.views import fans
from surface.ui.views.anomalies import FAN
from surface.ui.widgets import chart, legend, plain, switch, theme

HELD_SECONDS = 0.3
# Long enough for an example's cheat, which saves drawing the page twice.
GLANCE_SECONDS = 0.15
FLAT = "Flat"
SOLID = "In 3D"
BOOK_HEIGHT = 580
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


@dataclass(frozen=True)
class Side:
    """One pane's solve, as it stood at one moment."""

    settings: Settings
    # None for too few cities.
    seen: progress.Glimpse[Solution] | None

    @property
    def ended(self) -> bool:
        return not self.seen or self.seen.ended

    @property
    def solution(self) -> Solution | None:
        return self.seen.latest if self.seen else None


def solve(work: Workspace, true: Settings, weakened: Settings) -> tuple[Side, Side]:
    """Waits a moment for the true surface, and hardly at all for the cheat."""
    true, weakened = solving.briefly(true), solving.briefly(weakened)
    if work.instance.size < 3:
        return Side(true, None), Side(weakened, None)
    truth = solving.solve("truth", work.instance, true)
    cheat = solving.solve("cheat", work.instance, weakened, patience=GLANCE_SECONDS)
    return Side(true, truth), Side(weakened, cheat)


def pictures(work: Workspace, truth: Side, cheat: Side) -> None:
    city = fans.chosen_city(FAN, work.instance)
    crowded = cheat.solution and spine(cheat.solution)
    with st.container(horizontal=True, vertical_alignment="center", key="anomaly_legend"):
        legend(legend_for(cheat.settings.drop, fan=city is not None))
        view = FLAT
        if "manifold" in cheat.settings.drop and cheat.settings.complex == "complete":
            view = switch("View", (FLAT, SOLID), "anomaly_view")
    if view == SOLID and cheat.solution and crowded:
        st.caption("The crowded edge, with its triangles spread as equal pages. Drag to turn it.")
        chart(to_plotly(book(cheat.solution, crowded), theme()), "book", BOOK_HEIGHT)
        return
    name = "anomaly_own" if work is workspace() else "anomaly_example"
    just_edited = editor.mirror(name, work).version > 0
    sides = (
        ("All rules", truth, truth.solution),
        (
            "Weakened" if cheat.settings.drop else "The same",
            cheat,
            _shown(cheat, truth, just_edited),
        ),
    )
    pane = partial(PaneSpec, held_seconds=HELD_SECONDS, takes_wishes=False, marked=True, city=city)
    panes = [
        editor.Shown(pane(side.settings, (), heading), solution, side.ended)
        for heading, side, solution in sides
    ]
    editor.show(
        panes, name=name, work=work, on_pick=lambda city: st.session_state.update({FAN: city})
    )


def _shown(cheat: Side, truth: Side, just_edited: bool) -> Solution | None:
    """Until there is a cheat, the drag's last one stays, or else the tour stands in."""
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


def status(truth: Side, cheat: Side) -> None:
    """Progress and Stop while either runs, or else what went wrong."""
    if not (truth.seen and cheat.seen):
        return
    first = truth.seen
    if truth.ended and (not cheat.ended or truth.seen.job.state == State.DONE):
        first = cheat.seen
    first.show(on_stop=partial(shared_pool().stop, cheat.seen.job))


def findings(truth: Side, cheat: Side) -> None:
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
    return f"The cheat saves {1 - cheat.objective / truth.length:.1%}, but it is no tour."


def fan_counts(work: Workspace, truth: Side, cheat: Side) -> None:
    city = fans.chosen_city(FAN, work.instance)
    for heading, side in (("All rules", truth), ("Weakened", cheat)):
        if city is not None and side.solution and side.solution.triangles:
            st.markdown(f"{heading}. {plain(fans.count(side.solution, city))}")


def notes(work: Workspace, complex: str, truth: Side, cheat: Side) -> None:
    """Where the question that is solved is not quite the one that the switches ask."""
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
