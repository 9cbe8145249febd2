"""Small pieces that several pages share."""

import re
from collections.abc import Callable, Mapping, Sequence
from html import escape
from typing import Any, TypeVar

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from surface.drawing.painters.plotly_painter import CONFIG
from surface.drawing.style import Theme
from surface.drawing.surfaces import LAYERS
from surface.editor.legend import entries
from surface.ui import style_sheet
from surface.ui.session import viewing
from surface.views.view import View

T = TypeVar("T")
# The sign and the colour that stand before each layer's name.
LAYER_MARKS = {
    "candidates": ("△", "faint"),
    "surface": ("▲", "orange"),
    "tree": ("●─", "green"),
    "incidence": ("●─□", "green"),
    "tour": ("━", "red"),
    "labels": ("Aa", "ink"),
    "land": ("▲", "shore"),
    "prices": ("◭", "blue"),
    "moats": ("◎", "blue"),
}


def plain(text: str) -> str:
    """Text that Markdown shows as typed."""
    escaped = re.sub(r"([!-/:-@\[-`{-~])", r"\\\1", text)
    # No escape stops Markdown from making a link of an address. An unseen joiner within it does.
    return re.sub(r"(?i)(www|https?)(?=\\[.:])|(?<=\w)(?=\\@)", "\\g<0>\N{WORD JOINER}", escaped)


def click_hint(rest: str) -> None:
    """A caption that begins "Click", or "Tap" on a touch screen."""
    verbs = '<span class="by-mouse">Click</span><span class="by-touch">Tap</span>'
    st.html(f'<p class="click-hint">{verbs} {escape(rest)}</p>')


def theme() -> Theme:
    return "dark" if st.context.theme.type == "dark" else "light"


def stage_and_side(side: float = 0.29) -> tuple[DeltaGenerator, DeltaGenerator]:
    """The picture, and the controls beside it."""
    stage, controls = st.container(key="stage").columns([1 - side, side], gap="medium")
    return stage, controls.container(gap="xsmall", key="side")


def chart(figure: Any, key: str, height: int) -> None:
    st.plotly_chart(figure, key=key, height=height, config=CONFIG)


def switch(
    label: str,
    options: Sequence[T],
    key: str,
    *,
    default: T | None = None,
    names: Callable[[T], str] = str,
) -> T:
    """One of a few options. `key` comes from `viewing.bind`."""
    if st.session_state.get(key) not in options:
        st.session_state[key] = options[0] if default is None else default
    chosen = st.segmented_control(
        label,
        options,
        key=key,
        format_func=names,
        required=True,
        label_visibility="collapsed",
    )
    return options[0] if chosen is None else chosen


def key_showing(name: str, value: object) -> str:
    """The key for a widget that must show `value`: a new one, if something else has changed that.

    Set under its old key, the widget would send its old value once more, as if it had been chosen.
    """
    state = st.session_state
    turn = state.get(f"{name}_turn", 0)
    if state.get(f"{name}_{turn}", value) != value:
        turn = state[f"{name}_turn"] = turn + 1
    state[f"{name}_{turn}"] = value
    return f"{name}_{turn}"


def layer_pills(
    view: type[View],
    field: str,
    offered: Sequence[str],
    shown: Sequence[str],
    *,
    explained: bool = True,
) -> None:
    """Switches for a view's layers, which are its legend too. `shown` are on now."""
    key = viewing.bind(
        view,
        field,
        f"layers_{view.KEY.replace('.', '_')}",
        show=lambda _: [layer for layer in offered if layer in shown],
        # A layer that these cities cannot show stays as it was, for the next that can.
        parse=lambda on: [*on, *(layer for layer in shown if layer not in offered)],
    )
    meanings = "\n".join(f"- **{name}**: {LAYERS[name]}" for name in offered) if explained else None
    st.pills("Legend and layers", offered, selection_mode="multi", key=key, help=meanings)
    st.html(style_sheet.pill_marks(key, [LAYER_MARKS[layer] for layer in offered]))


def legend(meanings: Mapping[str, str]) -> None:
    """Shows a legend. `meanings` are by the role of a mark."""
    st.html(f'<div aria-label="Legend" role="group" class="legend">{entries(meanings)}</div>')
