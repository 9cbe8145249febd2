"""Sends a drawing to the browser, which paints, animates and zooms it without the server."""

from collections.abc import Callable, Sequence
from dataclasses import asdict
from typing import Any

import streamlit as st

from surface.drawing.marks import Drawing
from surface.drawing.painters.browser_painter import encode, encode_style
from surface.drawing.pose import Pose
from surface.drawing.style import STYLES
from surface.drawing.surfaces import Picture, untag
from surface.problem.instance import Instance
from surface.ui.embedded import components
from surface.ui.session import viewing
from surface.views.view import View

SHEET_ROLES = ("front", "back", "shadow")
# Takes the role of the clicked shape, and its cities.
OnPick = Callable[[str, tuple[int, ...]], None]


def show(
    key: str,
    drawing: Drawing,
    label: str,
    *,
    height: str = "full",
    stages: Sequence[Drawing] = (),
    pickable: Sequence[str] = (),
    on_pick: OnPick | None = None,
    pose: tuple[type[View], str] | None = None,
) -> None:
    """A slider takes the drawing through its later `stages`. A drag turns one with three axes.

    `pose` names a view and its field of type `Pose`, which keeps the slider, turn and zoom.
    """
    data: dict[str, Any] = {
        "drawing": encode(drawing, *stages),
        "label": label,
        "height": height,
        "pickable": list(pickable),
    }
    if drawing.places.shape[1] == 3:
        data["sheetStyles"] = {role: encode_style(STYLES[role]) for role in SHEET_ROLES}
    if pose:
        data["pose"] = asdict(getattr(viewing.current(pose[0]), pose[1]))

    def picked() -> None:
        # The browser sends its recent clicks, not just the last, so quick ones are not lost.
        for moment, role, name in st.session_state[key]["picks"] or ():
            if on_pick and moment > st.session_state.get(f"{key}_last_pick", 0):
                st.session_state[f"{key}_last_pick"] = moment
                on_pick(role, untag(name))

    def posed() -> None:
        if pose and (reported := st.session_state[key]["pose"]):
            viewing.update(pose[0], **{pose[1]: Pose.from_browser(reported)})

    components.mount("mountPicture", key, data, picks=picked, pose=posed)


def show_cities(key: str, instance: Instance, height: str = "half") -> None:
    """The bare cities, so that the page is not empty while a solve has nothing to show."""
    show(key, Picture.of(instance).layers((), None, None), "The cities", height=height)
