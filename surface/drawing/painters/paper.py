"""The measures of a sheet, in points: its sides, its strokes and its type."""

from dataclasses import dataclass, replace

import numpy as np
from scipy.spatial import KDTree

from surface.common.look import Look
from surface.drawing.marks import ROOMY_CITIES, Drawing, Mark
from surface.drawing.painters.fonts import text_width
from surface.drawing.style import STYLES

# In a crowd the pen thins until a dot covers this share of the way to its neighbour, but no more
# than to this share of itself.
DOT_SHARE = 0.6
THINNEST = 0.55
# Several panels on a slide are each small, and its thick strokes would fill them.
SHARED_SLIDE_PEN = 1.05


@dataclass(frozen=True)
class Paper:
    """The size of a page, and of its strokes and type.

    `pen` and `type_scale` turn a style's pixels into points.
    Captions shrink by `shared_row_type` under panels that share a row.
    """

    width: float
    max_height: float
    pen: float
    type_scale: float
    fixed_height: bool = False
    font: str | None = None
    shared_row_type: float = 0.8
    is_slide: bool = False

    @property
    def margin(self) -> float:
        """The room round a panel, which holds the largest marker."""
        return (10 if self.is_slide else 16) * self.pen

    def for_panels(self, count: int) -> "Paper":
        return replace(self, pen=SHARED_SLIDE_PEN) if self.is_slide and count > 2 else self

    def pen_for(self, drawing: Drawing) -> float:
        """Points to a style's pixel, for a drawing that is in points: fewer in a crowd."""
        pen = self.pen * drawing.fineness
        if len(drawing.places) <= ROOMY_CITIES:
            return pen
        spacing = np.median(KDTree(drawing.places).query(drawing.places, 2)[0][:, 1])
        return float(np.clip(DOT_SHARE * spacing / STYLES["city"].size, THINNEST * pen, pen))

    def backs(self, mark: Mark) -> bool:
        """Whether a label stands on a patch of paper. A slide's thick lines would cut its names."""
        return mark.backed or (self.is_slide and mark.role == "name")

    def text_width(self, text: str, size: float) -> float:
        return text_width(text, size, self.font)


PAPERS = {
    "column": Paper(244, 400, 0.42, 0.52),
    "double": Paper(504, 560, 0.55, 0.6),
    # For the back row: no caption is under 18 points.
    "slide": Paper(960, 540, 1.5, 1.5, fixed_height=True, is_slide=True),
}
# A measured size is read from near by, so its strokes and type lie between those of these.
PRINTED = (PAPERS["column"], PAPERS["double"], Paper(960, 540, 1.05, 1.2))


def paper_for(look: Look, *sides: float) -> Paper:
    """The paper for a look. `sides`, in points, replace the look's own size."""
    sides = sides or look.sides
    paper = _measured(*sides) if sides else PAPERS[look.size]
    if look.font_size:
        type_scale = look.font_size / STYLES["caption"].size
        paper = replace(paper, type_scale=type_scale, shared_row_type=1)
    return replace(paper, font=look.font)


def _measured(width: float, height: float | None = None) -> Paper:
    """Paper of any size, with strokes and type interpolated between those of `PRINTED`."""
    widths, pens, types = zip(*((p.width, p.pen, p.type_scale) for p in PRINTED), strict=True)
    span = min(width, 2 * height) if height else width
    beyond = max(span / widths[-1], 1)
    pen, type_scale = (beyond * float(np.interp(span, widths, y)) for y in (pens, types))
    return Paper(width, height or 1.7 * width, pen, type_scale, fixed_height=bool(height))
