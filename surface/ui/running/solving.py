"""The solve of the visitor's own cities, and how any result is stated."""

from dataclasses import replace
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from surface.analysis import advice
from surface.common.sentences import say
from surface.drawing.marks import Drawing
from surface.drawing.surfaces import tag
from surface.editor.answers import Finding, headline
from surface.jobs import hosting
from surface.jobs.job import State
from surface.jobs.wire import fingerprint
from surface.milp.status import Status
from surface.problem.editing import EDITED
from surface.problem.instance import Instance
from surface.problem.topology import tour_edges
from surface.problem.wishes import NO_WISHES
from surface.solver import adaptive
from surface.solver.settings import Settings
from surface.solver.solution import Solution
from surface.solver.statistics import Stop
from surface.solver.strategy import solve_with_settings
from surface.ui.embedded import editor
from surface.ui.running import progress, tasks
from surface.ui.session import viewing
from surface.ui.session.workspace import workspace

TEACHING_SECONDS = 20
CUT_SHORT = (Stop.INTERRUPTED, Stop.TIME_LIMIT)


def capped(settings: Settings) -> Settings:
    return replace(settings, time_limit=min(settings.time_limit, hosting.max_seconds()))


def briefly(settings: Settings) -> Settings:
    """The settings with the short time limit of the teaching pages."""
    return capped(replace(settings, time_limit=TEACHING_SECONDS))


def solve(
    slot: str, instance: Instance, settings: Settings, **waiting: Any
) -> progress.JobSnapshot[Solution]:
    """Starts the solve in the slot, or looks at it. `waiting` goes to `progress.wait`."""
    return progress.wait(
        slot, solve_with_settings, instance, settings, seconds=settings.time_limit, **waiting
    )


def current() -> tuple[Solution | None, bool]:
    """The best solution so far for the workspace, and whether it is final. Shows how it stands."""
    solution, final, _ = current_beside_editor(live=False)
    return solution, final


def current_beside_editor(*, live: bool) -> tuple[Solution | None, bool, DeltaGenerator]:
    """As `current`, with the place for what is to be done next. If `live`, the editor states it."""
    # Always the same containers, so that a timer's late update finds its place, and what follows
    # on the page keeps its own.
    outcome = st.container()
    with st.container(key="status", gap=None):
        status = st.container(gap="xsmall")
        timer = st.container()
    if live:
        with outcome:
            editor.readout()
    with status:
        solution, final = _solve_workspace(timer)
    viewing.on_screen(solution)
    if not live and solution:
        with outcome:
            result(solution)
    elif not live and workspace().instance.size < 3:
        outcome.info("A tour needs at least 3 cities. Add some on Explore.")
    return solution, final, status


def or_kept_tour(solution: Solution | None, final: bool) -> Solution | Finding | None:
    """The solution for the editor; until a solve has one, the tour that it started from."""
    work = workspace().now
    if final or (solution and solution.found) or not work.best_tour:
        return solution
    tour = work.best_tour
    drawing = Drawing(work.edit.places)
    drawing.add("tour", drawing.at([tour]), ids=[tag(tour)])
    length = work.instance.length_text(work.instance.tour_length(tour))
    edges = [(a, b, 1.0) for a, b in tour_edges(tour)]
    claim = "The last tour, until it is solved again."
    return Finding(drawing, say("length", amount=length), claim, priced_edges=edges, tour=tour)


def note_best_tour() -> None:
    """Keeps the main solve's best tour in the work, unless the solve is quick to repeat."""
    job = tasks.slots().get(tasks.MAIN)
    if job and (job.long or job.state != State.DONE) and (best := job.latest) and best.tour:
        workspace().note_tour(best.tour)


def result(solution: Solution) -> None:
    title = headline(solution)
    with st.container(key="result", gap=None):
        st.subheader(title, anchor=False)
        if title != solution.claim:
            st.markdown(f"{solution.claim}.")


def remarks(solution: Solution | None, final: bool) -> None:
    """What a large solve owes to a heuristic, and whether another complex would do better."""
    with st.container(key="of_last_solve", gap="xsmall"):
        if solution is None:
            return
        if shares := solution.statistics.shares:
            window = (
                " Dashed blue: the window being solved." if shares.windows and not final else ""
            )
            st.caption(shares.text(solution.instance.unit) + window)
        # A shorter tour of fewer cities is looked for, and told of beside the length, by `proving`.
        large = solution.instance.size > adaptive.MAX_CITIES
        if final and large and (better := advice.if_adaptive_is_better(solution)):
            st.caption(better.warning)
            st.button(better.offer, on_click=workspace().use, args=(better.settings,))


def _solve_workspace(timer: DeltaGenerator) -> tuple[Solution | None, bool]:
    work = workspace()
    instance = work.instance
    settings = capped(work.settings)
    if settings.drop:
        st.button(
            f"Restore the rules: {', '.join(settings.drop)}", on_click=lambda: work.choose(drop=())
        )
    pinned = work.now.solution
    if pinned and pinned.stop in CUT_SHORT:
        _offer_restart(pinned)
    elif pinned and pinned.saved_as:
        st.button("Solve it again", on_click=work.use, args=(work.settings,))
    if pinned or instance.size < 3 or not _go_ahead(instance, settings):
        tasks.forget(tasks.MAIN)
        return pinned, pinned is not None
    hints = {"start_tour": work.now.best_tour} if work.now.best_tour else None
    long = advice.takes_long(instance, settings)
    seen = solve(tasks.MAIN, instance, settings, long=long, hints=hints)
    solution, job = seen.latest, seen.job
    if not seen.ended:
        with timer:
            seen.show()
        return solution, False
    if solution and job.state not in (State.DONE, State.REFUSED):
        solution = solution.stopped_after(job.elapsed)
    if solution and solution.found and solution.stop in CUT_SHORT and job.state != State.CRASHED:
        # In the work, it outlasts a reload and travels in a link.
        work.update(solution=replace(solution, settings=work.settings))
        tasks.rerun()
    seen.show()
    if job.state == State.REFUSED:
        _offer_defaults(settings)
        return None, True
    if solution:
        _say_what_next(solution)
    return solution, True


def _offer_restart(stopped: Solution) -> None:
    """The new solve starts from the tour that the last one left."""
    work = workspace()
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        st.button(
            "Start again", on_click=lambda: work.update(solution=None, best_tour=stopped.tour or ())
        )
        cause = "Out of time" if stopped.out_of_time else "Stopped"
        st.caption(f"{cause} after {stopped.seconds:.1f} s.", width="content")
    _say_what_next(stopped)


def _offer_defaults(settings: Settings) -> None:
    work = workspace()
    defaults = Settings(time_limit=settings.time_limit, wishes=settings.wishes)
    if settings != defaults:
        st.button("Choose for me", on_click=work.use, args=(defaults,))
    if settings.wishes:
        _offer_to_drop_wishes()


def _offer_to_drop_wishes() -> None:
    work = workspace()
    st.button("Drop the wishes", on_click=lambda: work.choose(wishes=NO_WISHES))


def _say_what_next(solution: Solution) -> None:
    if solution.status == Status.INFEASIBLE and solution.settings.wishes:
        # Shape marks the wishes that conflict, and has its own way to clear them.
        if viewing.page() != "shape":
            with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
                _offer_to_drop_wishes()
                st.page_link(st.session_state.pages["shape"], label="See why on Shape →")
    elif solution.status == Status.INFEASIBLE:
        way_out = advice.if_no_tour(solution.instance, solution.settings)
        st.caption(way_out.warning)
        st.button(way_out.offer, type="primary", on_click=workspace().use, args=(way_out.settings,))
    elif solution.out_of_time:
        st.caption("The time limit ran out. Raise it under Solver, on Explore.")


def _go_ahead(instance: Instance, settings: Settings) -> bool:
    slow = advice.if_slow(instance, settings)
    # The choice outlasts an edit, or each drag would end in the same warning.
    question = fingerprint(
        (instance.name.removesuffix(EDITED), replace(settings, wishes=NO_WISHES))
    )
    if slow is None or st.session_state.get("insisted") == question:
        return True
    st.warning(slow.warning)
    with st.container(horizontal=True):
        st.button(slow.offer, type="primary", on_click=workspace().use, args=(slow.settings,))
        st.button("Solve anyway", on_click=st.session_state.update, kwargs={"insisted": question})
    return False
