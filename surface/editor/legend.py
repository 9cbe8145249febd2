"""Names the colours and signs of a picture, in HTML."""

from collections.abc import Mapping
from html import escape

from surface.drawing.painters.browser_painter import css_colour
from surface.drawing.style import STYLES

MARKERS = {"circle": "○", "square": "□", "diamond": "◇", "cross": "✕"}
FILLED_MARKERS = {"circle": "●", "square": "■", "diamond": "◆"}


def entries(meanings: Mapping[str, str]) -> str:
    """A sign and its meaning for each role of a mark in `meanings`."""
    return " ".join(
        f'<span class="key" style="white-space: nowrap">{sign(role)} {escape(meaning)}</span>'
        for role, meaning in meanings.items()
    )


def sign(role: str) -> str:
    style = STYLES[role]
    filled = style.kind != "line" and style.fill not in (None, "paper")
    name = (style.fill if filled else style.stroke or style.fill) or "ink"
    glyph = "▲" if filled else "╍" if style.dashed else "━"
    if style.kind == "point":
        glyph = (FILLED_MARKERS if filled else MARKERS)[style.marker]
    elif style.kind == "label":
        glyph = "Aa"
    return f'<b aria-hidden="true" style="color: {css_colour(name)}">{glyph}</b>'
