"""Formulations side by side."""

import pandas as pd
import streamlit as st

from surface.analysis.comparison import (
    DEFAULT_SECONDS,
    FAMILIES,
    METHODS,
    Run,
    run_method,
    shared_settings,
)
from surface.common.words import number
from surface.drawing.race import race
from surface.drawing.variables import relaxation_picture
from surface.formats import comparison_table as table
from surface.jobs import hosting
from surface.jobs.job import State
from surface.jobs.wire import fingerprint
from surface.ui import canvas, progress, solving, sources, tasks
from surface.ui.downloads import download
from surface.ui.widgets import chart, file_stem, plain, stage_and_side, switch
from surface.ui.workspace import workspace

state, instance = st.session_state, workspace().instance


def start(question: str) -> None:
    for method in METHODS:
        tasks.forget(method)
    state.update(compared=question, methods=len(METHODS))


stage, side = stage_and_side(0.25)
with side:
    sources.problem()
    sources.describe(instance)
    solution, final = solving.current()
    solving.complex_choice()
    if not (solution and final):
        raise progress.PageEnds
    most = round(hosting.max_seconds())
    seconds = st.number_input(
        "Seconds for each method",
        1,
        most,
        min(round(DEFAULT_SECONDS), most),
        key="seconds_each",
        persist_state="session",
    )
    settings = shared_settings(solution, seconds)
    question = fingerprint((instance, settings))
    st.button("Run the comparison", type="primary", on_click=start, args=(question,))

    # One at a time, so that the methods do not slow each other and the class keeps its workers.
    runs: list[Run] = []
    live = st.container(gap="xsmall")
    for method in list(METHODS)[: state.methods if state.get("compared") == question else 0]:
        job = tasks.start_and_wait(method, run_method, method, instance, settings, seconds=seconds)
        ended, latest = job.ended, job.latest
        runs.append((latest or Run(method)).after(job.elapsed, job.state == State.DONE))
        if not ended:
            with live:
                st.caption(f"Running {len(runs)} of {len(METHODS)}: {method}")
                progress.watch(method, job, latest, on_stop=lambda: state.update(methods=len(runs)))
            break
        if job.error:
            with live:
                progress.show_failure(method, job)
    if runs:
        with st.container(horizontal=True, gap="xsmall"):
            download(
                "CSV", lambda: table.as_csv(runs), f"{file_stem(instance.name)}.comparison.csv"
            )
            download(
                "LaTeX", lambda: table.as_latex(runs), f"{file_stem(instance.name)}.comparison.tex"
            )

with stage:
    view = switch("View", ("Table and race", "LP relaxations"), "compare_view")
    if not runs:
        st.markdown(
            "**Run the comparison** to put these methods on the same cities, one after another:"
        )
        st.markdown("\n".join(f"- **{name}**: {words}." for name, words in FAMILIES.items()))
        st.markdown(
            "The edge models run twice: on this complex's edges, and on every pair of cities."
        )
    elif view == "Table and race":
        with st.container(key="comparison"):
            st.table(
                pd.DataFrame(table.rows(runs), columns=table.COLUMNS).set_index("Method"),
                border="horizontal",
            )
        chart(race(runs), "race", 290)
        side.caption(
            "**LP bound**: the least cost when choices may be fractions. The nearer the length, "
            "the less is left to search."
        )
        side.caption(
            "**Gap**: above the shortest tour in this table. **Proven**: shortest among that "
            "method's own candidates. Sizes are before presolve."
        )
        for run in runs:
            if run.note:
                side.caption(plain(f"{run.method}: {run.note}"))
    else:
        side.caption(
            "Red edges are wholly chosen, dashed blue ones in part; triangles are shaded by their "
            "value. The fewer fractions, the tighter the model."
        )
        relaxed = [(run, run.relaxation) for run in runs if run.relaxation]
        columns = st.columns(3)
        for k, (run, lp) in enumerate(relaxed):
            with columns[k % 3].container(gap=None):
                st.markdown(f"{run.method}: **{number(run.lp_bound or 0)}**")
                canvas.show(
                    f"lp_{k}",
                    relaxation_picture(instance, lp.edges, lp.on_tour, lp.triangles, lp.chosen),
                    run.method,
                    height="tile",
                )
