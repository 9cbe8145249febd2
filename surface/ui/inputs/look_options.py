"""The controls of a figure's look, which the visitor's work holds."""

from dataclasses import replace
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from surface.common.errors import InputError
from surface.common.look import FONT_POINTS, GENERIC_FONTS, SIZES, THEMES, Look
from surface.drawing.style import MAIN_COLOURS, palette
from surface.ui.session.workspace import workspace
from surface.ui.widgets import plain


def named_sizes(key: str = "named_size") -> None:
    size = workspace().now.look.size
    st.segmented_control(
        "Size",
        list(SIZES),
        format_func=SIZES.__getitem__,
        label_visibility="collapsed",
        **_bound("size", size if size in SIZES else None, key=key),
    )


def has_problem() -> bool:
    """Whether what was just typed has been refused."""
    return "look_problem" in st.session_state


def fold() -> DeltaGenerator:
    look = workspace().now.look
    menu = st.popover("Look", key="look_menu").container(width=260, gap="xsmall")
    with menu:
        with st.container():
            if problem := st.session_state.pop("look_problem", ""):
                st.error(plain(problem))
        st.segmented_control(
            "Theme", THEMES, format_func=str.capitalize, **_bound("theme", look.theme)
        )
        own_size = "" if look.size in SIZES else look.size
        st.text_input("Own size", placeholder="120mm, or 5x3in", **_bound("size", own_size))
        with st.container(horizontal=True):
            st.selectbox(
                "Font",
                list(dict.fromkeys(filter(None, [*GENERIC_FONTS, look.font]))),
                placeholder="Pick or type",
                accept_new_options=True,
                width=150,
                **_bound("font", look.font),
            )
            least, most = map(float, FONT_POINTS)
            st.number_input(
                "Points",
                least,
                most,
                None,
                step=0.5,
                format="%g",
                width=90,
                **_bound("font_size", look.font_size),
            )
        colours = palette(look)
        with st.container(horizontal=True):
            for part, name in MAIN_COLOURS.items():
                st.color_picker(part.capitalize(), **_bound(part, colours[name]))
        st.button("Usual look", type="tertiary", on_click=lambda: workspace().update(look=Look()))
    return menu


def _bound(field: str, shown: object, key: str = "") -> dict[str, Any]:
    """Arguments that tie a widget to a field of the look. An emptied widget means the usual."""
    key = key or f"look_{field}"
    st.session_state[key] = shown

    def take() -> None:
        work = workspace()
        value = st.session_state[key] or getattr(Look, field)
        try:
            work.update(look=replace(work.now.look, **{field: value}))
        except InputError as error:
            st.session_state.look_problem = str(error)

    return {"key": key, "on_change": take}
