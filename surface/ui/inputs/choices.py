"""The visitor's choices of how to solve."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from surface.common.errors import InputError
from surface.drawing.surfaces import LAYERS, layers_for
from surface.jobs import hosting
from surface.problem.complexes import RECIPES
from surface.problem.wishes import required_edges
from surface.solver.formulate import choose_model_and_encoding
from surface.solver.settings import COMPLEXES, ENCODINGS, MODELS
from surface.solver.solution import Solution
from surface.ui.inputs import sources
from surface.ui.session import viewing
from surface.ui.session.workspace import workspace
from surface.ui.widgets import key_showing
from surface.views.explore import ExploreView

OWN_TRIANGLES = "Your own triangles, until the cities change."
ENCODING_MEANING = (
    "**Tree encoding**: how the rule “the triangles form one tree” is written. It changes the "
    "speed, and perhaps which of several equally good surfaces is shown, but not the best length."
)
ONE_FAN = (
    "With the encoding on auto, only the triangles at the first city are searched: every tour "
    "bounds one fan of them. The tour found is then filled with triangles afresh."
)


def complex_choice() -> None:
    complex_menu()
    st.caption(_complex_meaning())


def complex_menu() -> None:
    work = workspace()
    chosen = work.settings.complex if isinstance(work.settings.complex, str) else "custom"
    options = [*COMPLEXES, "custom"] if chosen == "custom" else COMPLEXES
    automatic = replace(work.settings, complex="auto").complex_name(work.instance)
    names = partial(_with_automatic, "Delaunay" if automatic == "delaunay" else automatic)
    _menu("Complex", options, chosen, lambda name: work.choose(complex=name), names)


def complex_and_encoding(solution: Solution | None) -> None:
    work = workspace()
    with st.container(horizontal=True, gap="xsmall", key="main_choices"):
        complex_menu()
        names = partial(_with_automatic, _automatic_encoding(solution))
        encoding = work.settings.encoding
        _menu("Tree encoding", ENCODINGS, encoding, lambda name: work.choose(encoding=name), names)


def definitions(solution: Solution | None) -> DeltaGenerator:
    """The fold that explains the menus and the layers."""
    work = workspace()
    encoding = _automatic_encoding(solution) or work.settings.encoding
    layers = "  \n".join(f"**{name}:** {LAYERS[name]}" for name in layers_for(work.instance))
    fold = st.expander("What the words mean")
    with fold:
        st.caption(_complex_meaning())
        st.caption(f"{ENCODING_MEANING} Here, {encoding}. {ENCODINGS.get(encoding, '')}")
        st.caption(layers)
    return fold


def solver_fold(solution: Solution | None) -> None:
    """The Solver fold. It is filled only while open, which keeps the page quick after an edit."""
    fold = st.expander("Solver", key="solver", on_change="rerun")
    if not fold.open:
        return
    work = workspace()
    with fold:
        if solution:
            with st.container(key="statistics", gap="xsmall"):
                st.caption(solution.statistics_text)
                if _searched_one_fan(solution):
                    st.caption(ONE_FAN)
        _menu("Model", MODELS, work.settings.model, lambda name: work.choose(model=name))
        st.caption(MODELS[work.settings.model])
        _time_limit()
        st.caption("Or upload your own candidates: three city numbers a line.")
        sources.uploader(
            "Candidate triangles",
            "triangles",
            lambda data, _: sources.open_triangles(data),
        )
        if solution and st.toggle("Solver's log", key=viewing.bind(ExploreView, "shows_log")):
            st.code(solution.statistics.log or "Nothing was logged.", language=None, height=300)


def _menu(
    label: str,
    options: Iterable[str],
    value: str,
    on_change: Callable[[str], None],
    names: Callable[[str], str] = str,
) -> None:
    """A select box that shows `value`, whoever changed it last."""
    key = key_showing(f"choice_{label}", value)

    def changed() -> None:
        # The browser sends an option's name, and Streamlit passes on one that is out of date.
        chosen = st.session_state[key] = st.session_state[key].partition(" (")[0]
        if chosen != value:
            on_change(chosen)

    st.selectbox(
        label, list(options), format_func=names, key=key, on_change=changed, filter_mode=None
    )


def _with_automatic(automatic: str, option: str) -> str:
    return f"auto ({automatic})" if option == "auto" and automatic else option


def _automatic_encoding(solution: Solution | None) -> str:
    """The encoding that `auto` chose, or nothing if it is not known or was not left to `auto`."""
    if solution is None or solution.settings.encoding != "auto":
        return ""
    if solution.statistics.encoding:
        return solution.statistics.encoding
    try:
        return choose_model_and_encoding(solution.complex, solution.settings)[1]
    except InputError:
        return ""


def _searched_one_fan(solution: Solution) -> bool:
    settings = solution.settings
    left_to_us = settings.encoding == "auto" and not settings.needs_triangles
    return left_to_us and solution.complex.name == "complete"


def _complex_meaning() -> str:
    work = workspace()
    name = work.settings.complex_name(work.instance)
    meaning = COMPLEXES.get(name, OWN_TRIANGLES)
    has_required = required_edges(work.instance, work.settings.wishes)
    if has_required and name in RECIPES and not RECIPES[name].overlaps:
        meaning += " Required edges are then laid in."
    return f"**Complex**: the triangles to choose from. Here, {name.capitalize()}. {meaning}"


def _time_limit() -> None:
    work = workspace()
    most = round(hosting.max_seconds())
    key = key_showing("time_limit", max(1, min(round(work.settings.time_limit), most)))
    st.number_input(
        "Time limit, seconds",
        1,
        most,
        key=key,
        on_change=lambda: work.choose(time_limit=float(st.session_state[key])),
    )
    st.caption("When it runs out, the best surface so far stays.")
