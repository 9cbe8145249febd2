"""Sends a drawing to the browser, which paints, animates and zooms it without the server."""

from collections.abc import Callable, Sequence
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
import streamlit as st

from surface.drawing.marks import Drawing, Mark
from surface.drawing.style import Style, colour
from surface.drawing.surfaces import untag

WEB = Path(__file__).with_name("web")
SCRIPTS = ("labels", "painter", "viewport", "controls", "picture", "editor", "main")
TILE_FINENESS = 0.6
# The role of the clicked shape, and its cities.
OnPick = Callable[[str, tuple[int, ...]], None]


@cache
def component() -> Any:
    script = "\n".join((WEB / f"{name}.js").read_text(encoding="utf-8") for name in SCRIPTS)
    style = (WEB / "canvas.css").read_text(encoding="utf-8")
    return st.components.v2.component("surface_canvas", css=style, js=script, isolate_styles=False)


def show(
    key: str,
    drawing: Drawing,
    label: str,
    *,
    height: str = "full",
    morph: Drawing | None = None,
    steps: Sequence[str] = (),
    pickable: Sequence[str] = (),
    on_pick: OnPick | None = None,
) -> None:
    """A slider plays `steps` (their captions), or morphs between the two ends that they name."""
    data: dict[str, Any] = {
        "drawing": encode(drawing, morph),
        "label": label,
        "height": height,
        "steps": list(steps),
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

    component()(key=key, data=data, on_picks_change=picked)


def encode(drawing: Drawing, morph: Drawing | None = None) -> dict[str, Any]:
    """Shapes as indices into one table of points, a fraction of the size of their coordinates."""
    stages = [drawing, morph] if morph else [drawing]
    corners = np.hstack(
        [np.vstack([d.places, *(m.shapes.reshape(-1, 2) for m in d.marks)]) for d in stages]
    )
    points, indices = np.unique(corners, axis=0, return_inverse=True)
    parts = np.split(
        indices.ravel(),
        np.cumsum([len(drawing.places), *(m.shapes.size // 2 for m in drawing.marks)]),
    )
    return {
        "points": points.tolist(),
        "morphs": morph is not None,
        "fineness": drawing.fineness,
        "marks": [
            _encode_mark(mark, part) for mark, part in zip(drawing.marks, parts[1:], strict=False)
        ],
    }


def _encode_mark(mark: Mark, indices: Any) -> dict[str, Any]:
    return {
        "role": mark.role,
        "style": encode_style(mark.style),
        "shapes": indices.reshape(mark.shapes.shape[:2]).tolist(),
        "texts": mark.texts,
        "ids": mark.ids,
        "weights": None if mark.weights is None else mark.weights.round(3).tolist(),
        "spans": None if mark.spans is None else mark.spans.tolist(),
    }


def encode_style(style: Style) -> dict[str, Any]:
    def css(name: str | None) -> str:
        return f"light-dark({colour(name, 'light')}, {colour(name, 'dark')})" if name else "none"

    return vars(style) | {"stroke": css(style.stroke), "fill": css(style.fill)}


@cache
def _clicker() -> Any:
    return st.components.v2.component(
        "surface_clicker", js=(WEB / "clicker.js").read_text(encoding="utf-8")
    )


def clicker() -> None:
    _clicker()(key="clicker")
