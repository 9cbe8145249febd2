"""The solve of the visitor's own cities, and how any result is stated."""

from dataclasses import replace

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from surface.analysis import advice
from surface.common.words import number
from surface.formats.city_lists import read_triangles
from surface.jobs import hosting
from surface.jobs.job import State
from surface.jobs.wire import fingerprint
from surface.milp.status import Status
from surface.problem.instance import Instance
from surface.solver.settings import COMPLEXES, ENCODINGS, MODELS, Settings
from surface.solver.solution import Solution
from surface.solver.strategy import solve_with_settings
from surface.ui import progress, sources, tasks
from surface.ui.widgets import explained_choice
from surface.ui.workspace import workspace

TEACHING_SECONDS = 20


def capped(settings: Settings) -> Settings:
    return replace(settings, time_limit=min(settings.time_limit, hosting.max_seconds()))


def wait_for_solution(slot: str, instance: Instance, settings: Settings) -> Solution:
    """For the teaching pages, which show nothing until the answer is in."""
    settings = capped(replace(settings, time_limit=TEACHING_SECONDS))
    return progress.wait_for_result(
        slot, solve_with_settings, instance, settings, seconds=settings.time_limit
    )


def start_early() -> None:
    """Lets a quick solve run while the controls are drawn."""
    work = workspace()
    instance, settings = work.instance, capped(work.settings)
    if not work.pinned and instance.size >= 3 and not advice.takes_long(instance, settings):
        tasks.start(
            tasks.MAIN, solve_with_settings, instance, settings, seconds=settings.time_limit
        )


def current() -> tuple[Solution | None, bool]:
    """The best answer so far for the workspace, and whether it is final. Shows how that stands."""
    # Always the same containers, so that a timer's late word finds its place, and what follows
    # on the page keeps its own.
    with st.container(gap="xsmall"):
        outcome, live = st.container(gap="xsmall"), st.container()
    with outcome:
        return _current(live)


def _current(live: DeltaGenerator) -> tuple[Solution | None, bool]:
    work = workspace()
    instance, settings = work.instance, capped(work.settings)
    if settings.drop:
        st.button(
            f"Restore the rules: {', '.join(settings.drop)}", on_click=lambda: work.choose(drop=())
        )
    if work.pinned:
        tasks.forget(tasks.MAIN)
        result(work.pinned)
        if work.pinned.saved_as:
            st.button("Solve it again", on_click=work.use, args=(work.settings,))
        return work.pinned, True
    if instance.size < 3:
        st.info(f"A tour needs at least 3 cities. Add {3 - instance.size} more.")
        return None, False
    if not _go_ahead(instance, settings):
        tasks.forget(tasks.MAIN)
        return None, False
    job = tasks.start_and_wait(
        tasks.MAIN,
        solve_with_settings,
        instance,
        settings,
        seconds=settings.time_limit,
        long=advice.takes_long(instance, settings),
    )
    ended, solution = job.ended, job.latest
    if solution and ended and job.state != State.DONE:
        solution = solution.stopped_after(job.elapsed)
    if job.state == State.REFUSED:
        solution = None
    elif solution:
        result(solution)
    if not ended:
        with live:
            progress.watch(tasks.MAIN, job, solution)
        return solution, False
    progress.show_failure(tasks.MAIN, job)
    if job.state == State.REFUSED:
        st.button(
            "Choose for me", on_click=work.use, args=(Settings(time_limit=settings.time_limit),)
        )
    elif solution and solution.status == Status.INFEASIBLE:
        way_out = advice.if_no_tour(instance, settings)
        st.caption(way_out.warning)
        st.button(way_out.offer, type="primary", on_click=work.use, args=(way_out.settings,))
    elif (
        solution
        and solution.status != Status.OPTIMAL
        and job.state in (State.DONE, State.TIMED_OUT)
    ):
        st.caption("The time limit ran out. Raise it under Solver, on Explore.")
    return solution, True


def result(solution: Solution, heading: str = "") -> None:
    value = solution.objective
    measure = "length" if solution.tour else "objective"
    title = solution.claim if value is None else f"{measure} {number(value)}"
    with st.container(key=f"result_{heading}" if heading else "result", gap=None):
        st.subheader(": ".join(filter(None, (heading, title))).capitalize(), anchor=False)
        if value is not None:
            st.markdown(f"{solution.claim}.")


def complex_choice() -> None:
    work = workspace()
    own = not isinstance(work.settings.complex, str)
    options = COMPLEXES | (
        {"custom": "Your own triangles, until the cities change."} if own else {}
    )
    explained_choice(
        "Complex",
        options,
        "custom" if own else str(work.settings.complex),
        lambda name: work.choose(complex=name),
    )


def solver_choices() -> None:
    work = workspace()
    explained_choice(
        "Tree encoding", ENCODINGS, work.settings.encoding, lambda name: work.choose(encoding=name)
    )
    explained_choice("Model", MODELS, work.settings.model, lambda name: work.choose(model=name))
    st.session_state.time_limit = max(1, round(capped(work.settings).time_limit))
    st.number_input(
        "Time limit, seconds",
        1,
        round(hosting.max_seconds()),
        key="time_limit",
        on_change=lambda: work.choose(time_limit=float(st.session_state.time_limit)),
    )
    st.caption("When it runs out, the best surface so far stays.")
    st.caption("Or upload your own candidates: three city numbers a line.")
    sources.uploader(
        "Candidate triangles",
        "triangles",
        lambda data, _: work.choose(complex=read_triangles(data, work.instance.size)),
    )


def _go_ahead(instance: Instance, settings: Settings) -> bool:
    slow, question = advice.if_slow(instance, settings), fingerprint((instance, settings))
    if slow is None or st.session_state.get("insisted") == question:
        return True
    st.warning(slow.warning)
    with st.container(horizontal=True):
        st.button(slow.offer, type="primary", on_click=workspace().use, args=(slow.settings,))
        st.button("Solve anyway", on_click=st.session_state.update, kwargs={"insisted": question})
    return False
