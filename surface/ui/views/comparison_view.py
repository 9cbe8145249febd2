"""Compare's race: its controls, its table, its charts, and what they all mean."""

from collections.abc import Sequence

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from surface.analysis.comparison import why_lengths_differ
from surface.analysis.methods import DESCRIPTIONS, METHODS
from surface.analysis.run import Run
from surface.common.words import file_stem
from surface.drawing.race import race_plate
from surface.formats import comparison_table
from surface.jobs import hosting
from surface.lesson.chapters.beyond import QUESTIONS
from surface.milp.encodings import ENCODINGS
from surface.problem.instance import Instance
from surface.ui.embedded import canvas
from surface.ui.inputs import choices, examples, sources
from surface.ui.running import comparing
from surface.ui.running.comparing import RaceProgress
from surface.ui.session import viewing
from surface.ui.session.workspace import workspace
from surface.ui.views.downloads import download
from surface.ui.widgets import legend, plain, stage_and_side
from surface.views.compare_race import WHAT_IS_PROVEN, RaceView, example

EXAMPLE_TEXT = "20 cities in clusters, which tell the methods apart, and their Delaunay complex."
WHY_TIMES_DIFFER = (
    "A proof must lift the LP bound up to the tour: the lower a method's bound on these cities, "
    f"the more it has to search. {WHAT_IS_PROVEN}"
)
LESSON_STEPS = ("flow", "bound")


def show(bar: DeltaGenerator) -> None:
    """Draw the race. Its main controls go in `bar`, the row at the top of the page."""
    with bar:
        instance, obstacle = examples.cities_switch(RaceView)
    stage, side = stage_and_side(0.24)
    with stage.container(gap="xsmall"):
        table = st.container(key="comparison").empty()
        pictures = st.container(key="race_charts", gap="xsmall")

    def show_table(so_far: RaceProgress) -> None:
        methods = viewing.current(RaceView).methods
        table.html(comparison_table.as_html(methods, so_far.runs, so_far.unfinished))

    with side:
        sources.problem()
        with st.container(gap="xsmall"):
            if instance is example():
                st.caption(obstacle or EXAMPLE_TEXT)
            else:
                sources.describe(instance)
                choices.complex_choice()
        _controls()
        with st.container(gap="xsmall"):
            so_far = comparing.run_methods(instance, show_table)
            if so_far.runs:
                st.caption(f"Each method had at most {so_far.race.seconds:g} s.")
        _notes_and_downloads(instance, so_far.runs)
        _lesson_links()
    show_table(so_far)
    with pictures:
        _charts(instance, so_far.runs)


def _controls() -> None:
    most = max(1, round(hosting.max_seconds()))
    with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall"):
        seconds = viewing.bind(RaceView, "seconds", show=lambda seconds: min(seconds, most))
        st.number_input("Seconds for each method", 1, most, key=seconds)
        st.button("Run the race", type="primary", on_click=comparing.start_again)
    count = len(viewing.current(RaceView).methods)
    menu = st.popover(f"Methods: {count} of {len(METHODS)}", key="race_methods")
    with menu.container(key="methods", width=560):
        key = viewing.bind(RaceView, "methods")
        st.pills("Methods in the race", list(METHODS), selection_mode="multi", key=key)
        lines = [
            f"- `{name}` {words}" if name in ENCODINGS else f"**{name}.** {words}"
            for name, words in DESCRIPTIONS.items()
        ]
        st.caption("\n\n".join(lines))


def _charts(instance: Instance, runs: Sequence[Run]) -> None:
    view = viewing.current(RaceView)
    reason = why_lengths_differ(runs, instance, view.settings(workspace().now))
    st.container(key="present_reason").markdown(reason or WHY_TIMES_DIFFER)
    plate = race_plate(view.methods, runs, instance.length_text)
    for k, (column, panel) in enumerate(zip(st.columns(2), plate.panels, strict=True)):
        with column.container(gap=None):
            st.markdown(f"**{panel.caption}**")
            canvas.show(f"race_{k}", panel.drawing, panel.caption, height="chart")
    legend(plate.legend)


def _notes_and_downloads(instance: Instance, runs: Sequence[Run]) -> None:
    with st.container(gap="xsmall"):
        if instance.unit:
            st.caption(f"Lengths and bounds are in {instance.unit}.")
        for note in comparison_table.notes(runs):
            st.caption(plain(note))
    stem = f"{file_stem(instance.name)}.comparison"
    why_not = None if runs else "No method has run yet."
    with st.container(horizontal=True, gap="xsmall"):
        download("CSV", lambda: comparison_table.as_csv(runs), f"{stem}.csv", why_not=why_not)
        download("LaTeX", lambda: comparison_table.as_latex(runs), f"{stem}.tex", why_not=why_not)
        meanings = comparison_table.MEANINGS.items()
        lines = "\n".join(f"- **{column}.** {meaning}" for column, meaning in meanings)
        st.popover("Columns").container(key="columns", width=440).markdown(lines)


def _lesson_links() -> None:
    with st.container(key="why", gap="small"):
        st.caption("In the Lesson:")
        for step in LESSON_STEPS:
            lesson = st.session_state.pages["lesson"]
            st.page_link(lesson, label=f"{QUESTIONS[step]} →", query_params={"step": step})
