"""Sends a drawing to the browser, which paints, animates and zooms it without the server."""

from collections.abc import Callable, Sequence
from typing import Any

import streamlit as st

from surface.drawing.marks import Drawing
from surface.drawing.painters.browser_painter import encode
from surface.drawing.surfaces import Picture, untag
from surface.problem.instance import Instance
from surface.ui.embedded import components

TILE_FINENESS = 0.6
# The role of the clicked shape, and its cities.
OnPick = Callable[[str, tuple[int, ...]], None]


def show(
    key: str,
    drawing: Drawing,
    label: str,
    *,
    height: str = "full",
    morph: Drawing | None = None,
    pickable: Sequence[str] = (),
    on_pick: OnPick | None = None,
) -> None:
    """With `morph`, a slider unfolds the drawing into that one."""
    data: dict[str, Any] = {
        "drawing": encode(drawing, morph) if morph else encode(drawing),
        "label": label,
        "height": height,
        "pickable": list(pickable),
    }

    if height == "tile":
        data["drawing"]["fineness"] *= TILE_FINENESS

    def picked() -> None:
        # The browser sends its recent clicks, not just the last, so quick ones are not lost.
        for moment, role, name in st.session_state[key]["picks"] or ():
            if on_pick and moment > st.session_state.get(f"{key}_heard", 0):
                st.session_state[f"{key}_heard"] = moment
                on_pick(role, untag(name))

    components.mount("mountPicture", key, data, picks=picked)


def show_cities(key: str, instance: Instance, height: str = "half") -> None:
    """So that the page is not empty while a solve has nothing to show."""
    show(key, Picture.of(instance).layers((), None, None), "The cities", height=height)
