"""A slide's one picture at its full height, with the caption and the legend beside it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from surface.common.arrays import Floats
from surface.drawing.marks import Drawing
from surface.drawing.painters.grid import Needs
from surface.drawing.painters.lettering import Lettering
from surface.drawing.painters.paper import Paper

# The words' share of the slide's width.
WORDS_WIDTH = 0.32


@dataclass(frozen=True)
class Sidebar:
    """The corners of the picture's cell, the picture's scale in it, and the words in place."""

    cell: Floats
    size: float
    words: Drawing


def best_sidebar(
    needs: Sequence[Needs], paper: Paper, margin: float, head_height: float, legend: dict[str, str]
) -> Sidebar | None:
    """The layout with words at the side. None unless one panel is on a slide, and they fit."""
    if not paper.is_slide or len(needs) > 1:
        return None
    column = replace(paper, width=WORDS_WIDTH * paper.width)
    text = Lettering(column, paper.shared_row_type)
    lines = text.wrapped(needs[0].captions[0], column.width)
    height = paper.max_height - head_height
    words_height = text.height(len(lines)) + text.key_height(legend)
    if not (lines or legend) or words_height > height - 2 * paper.margin:
        return None
    top = (height + words_height) / 2
    text.add_lines(lines, column.width / 2, top)
    text.add_key(legend, top - text.height(len(lines)))
    corner = np.array([paper.width - column.width, height])
    words = text.drawing.mapped(lambda points: points + np.array([corner[0] - paper.margin, 0]))
    size = float(((corner - 2 * margin) / needs[0].span).min())
    return Sidebar(np.array([(0, 0), corner]), size, words)
