"""Why a tree of triangles with no bowtie is a tour, step by step."""

import streamlit as st

from surface.ui import examples, sources
from surface.ui.canvas import clicker
from surface.ui.lesson_steps import STEPS
from surface.ui.widgets import stage_and_side

names = list(STEPS)
if "step" not in st.session_state:
    asked = st.query_params.get("step", "")
    st.session_state.step = dict(zip(map(str, range(1, len(names) + 1)), names, strict=True)).get(
        asked, asked if asked in STEPS else names[0]
    )


def move(by: int) -> None:
    place = names.index(st.session_state.step) + by
    st.session_state.step = names[max(0, min(place, len(names) - 1))]


stage, side = stage_and_side(0.31)
with stage.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
    place = names.index(st.session_state.step)
    st.button("Back", key="lesson_back", on_click=move, args=(-1,), disabled=place == 0)
    st.button(
        "Next",
        key="lesson_next",
        on_click=move,
        args=(1,),
        disabled=place == len(names) - 1,
        type="primary",
    )
    name = st.selectbox(
        "Step",
        names,
        key="step",
        format_func=lambda name: f"{names.index(name) + 1} of {len(names)}: {STEPS[name].title}",
        label_visibility="collapsed",
        filter_mode=None,
        persist_state="session",
    )
    step = STEPS[name]
    instance = examples.example_or_own("lesson", step.example(), step.most_cities, prefer_own=False)
if st.query_params.get("step") != name:
    st.query_params["step"] = name

with side:
    clicker()
    sources.problem()
    st.subheader(step.title, anchor=False)
    st.latex(step.formula)
    text = st.container(key="lesson_text")
    text.markdown(step.words)
    if step.source:
        st.expander("The source of this constraint").code(step.code(), wrap_lines=True)
    st.caption("Arrow keys or a clicker move on. The address bar links to this step.")
with stage:
    text.markdown(f"**{step.show(instance)}**")
