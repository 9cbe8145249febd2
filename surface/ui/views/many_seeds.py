"""Compare's Try many: how often each triangulation misses, as the seeds come in."""

from dataclasses import replace

import streamlit as st

from surface.analysis.side_by_side import TRIANGULATIONS
from surface.drawing.complexes import DOT_ROLES
from surface.jobs import hosting
from surface.jobs.job import State
from surface.problem.generators import generate
from surface.problem.instance import Instance
from surface.studies import seeds
from surface.studies.seeds import Trial
from surface.ui.embedded import canvas
from surface.ui.inputs import sources
from surface.ui.running import progress, tasks
from surface.ui.session import viewing
from surface.ui.session.workspace import workspace
from surface.ui.views.downloads import download
from surface.ui.widgets import click_hint, legend, stage_and_side
from surface.views.compare_complexes import ComplexesView, many_plate

SLOT = "many_seeds"


def show() -> None:
    stage, side = stage_and_side(0.25)
    with side:
        _controls()
        with st.container(gap="xsmall"):
            trial = _run()
            sources.problem()
        click_hint("a dot to open its cities.")
        why_not = None if trial.results else "No seed has a result yet."
        download("CSV", trial.as_csv, f"{trial.kind}{trial.size}.misses.csv", why_not=why_not)
        with st.expander("The same, as a command"):
            st.code(trial.command, language=None, wrap_lines=True)
    with stage.container(gap="xsmall"):
        _results(trial)


def open_example(instance: Instance) -> None:
    """Opens a seed's cities as a sample, so that many push out none of the visitor's work."""
    earlier = workspace().now
    workspace().load(instance)
    workspace().mark_as_sample(earlier)


def _controls() -> None:
    st.selectbox("Kind", seeds.KINDS, key=viewing.bind(ComplexesView, "kind"), filter_mode=None)
    with st.container(horizontal=True, gap="xsmall"):
        st.number_input("Cities", *seeds.SIZES, key=viewing.bind(ComplexesView, "size"))
        st.number_input("Seeds", 1, seeds.MAX_SEEDS, key=viewing.bind(ComplexesView, "seeds"))
    st.button("Run", type="primary", on_click=_start)


def _start() -> None:
    tasks.forget(SLOT)
    viewing.update(ComplexesView, trial=viewing.current(ComplexesView).next_trial())


def _stop() -> None:
    """The trial then asks for no more seeds than it has, so a reload does not start it again."""
    tasks.forget(SLOT)
    trial = viewing.current(ComplexesView).trial
    viewing.update(ComplexesView, trial=replace(trial, seeds=len(trial.results)))


def _run() -> Trial:
    """The trial with its results so far, which are stored in the view as they come."""
    trial = viewing.current(ComplexesView).trial
    if trial.is_finished:
        tasks.forget(SLOT)
        return trial
    job = tasks.slots().get(SLOT)
    # The job goes on from the results that there were when it began.
    began = job.arguments[0] if job and _asks_the_same(job.arguments[0], trial) else trial
    seen = progress.wait(SLOT, seeds.finish, began, seconds=hosting.max_seconds(), long=True)
    if seen.latest and len(seen.latest.results) > len(trial.results):
        trial = seen.latest
        viewing.update(ComplexesView, trial=trial)
    if seen.job.state == State.TIMED_OUT:
        _stop()
        st.caption("The server's time limit ran out. Run goes on from here.")
    elif not trial.is_finished:
        done = len(trial.results)
        st.progress(done / trial.seeds, f"{done} of {trial.seeds} seeds")
        seen.show(on_stop=_stop)
    return trial


def _asks_the_same(first: Trial, second: Trial) -> bool:
    return replace(first, results=()) == replace(second, results=())


def _results(trial: Trial) -> None:
    plate = many_plate(trial)
    with st.container(key="present_rates", gap=None):
        st.subheader(plate.title, anchor=False)
        lines = (
            f"**{TRIANGULATIONS[name]}** {rate.how_often}. {rate.details}"
            for name, rate in trial.rates.items()
        )
        st.markdown("  \n".join(lines))

    def open_dot(_role: str, dot: tuple[int, ...]) -> None:
        lane, seed = dot
        instance = generate(trial.kind, trial.size, seed=seed)
        open_example(replace(instance, name=f"{instance.name}, seed {seed}"))
        viewing.update(ComplexesView, mode="sides", complex=list(TRIANGULATIONS)[lane])

    with st.container(key="miss_charts", gap="xsmall"):
        for k, (column, panel) in enumerate(zip(st.columns([2, 3]), plate.panels, strict=True)):
            with column.container(gap=None):
                st.markdown(f"**{panel.caption}**")
                canvas.show(
                    f"misses_{k}",
                    panel.drawing,
                    panel.caption,
                    height="chart",
                    pickable=DOT_ROLES if k else (),
                    on_pick=open_dot,
                )
        legend(plate.legend)
