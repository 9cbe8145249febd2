"""Sends the picture of a missing edge to the browser, which slides its circle with no server."""

from collections.abc import Callable

import streamlit as st

from surface.analysis.missing_edges import STEPS
from surface.drawing.painters.browser_painter import encode, encode_style
from surface.drawing.style import STYLES
from surface.ui.embedded import components
from surface.views.compare_complexes import Explanation

KEY = "circle_slider"


def show(why: Explanation, step: int, on_slide: Callable[[int], None]) -> None:
    """Shows the circle and its slider. `on_slide` gets the step at which it is let go."""
    panel = why.panel(None)
    assert panel.window is not None
    circles = [
        {
            "centre": circle.centre,
            "radius": circle.radius,
            "blocking": panel.drawing.at(circle.inside + circle.on).tolist(),
            "text": circle.text(why.compared.instance),
        }
        for circle in why.reason.circles
    ]
    data = {
        "drawing": encode(panel.drawing),
        "label": f"{why.title}. {why.reason.text}",
        "frame": panel.window.ravel().tolist(),
        "circles": circles,
        "step": STEPS + step,
        "styles": {role: encode_style(STYLES[role]) for role in ("circle", "blocking_city")},
    }

    def slid() -> None:
        if report := st.session_state[KEY]["slid"]:
            on_slide(report["step"] - STEPS)

    components.mount("mountCircleSlider", KEY, data, slid=slid)
