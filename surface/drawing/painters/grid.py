"""Chooses the rows in which a plate's panels stand, and the room that each row gets."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from surface.common.arrays import Floats
from surface.common.errors import InputError
from surface.drawing.painters.lettering import Lettering
from surface.drawing.painters.paper import Paper

# A panel this many times as wide as it is high may have a row to itself.
STRIP = 3
# Where the page grows with its rows, one more must enlarge the panels by this to be worth it.
GAIN_OF_A_ROW = 1.2
# A caption beside its panel has at least and at most this width, in heights of its type.
SIDE_CAPTION = (11, 16)


@dataclass(frozen=True)
class Needs:
    """What a panel needs: its width and height in any unit, and room for any of its captions."""

    span: Floats
    captions: Sequence[str]


@dataclass(frozen=True)
class Row:
    """A row of panels: their numbers, the size of a cell, and the room for a caption.

    That room is below the cell, unless it has a `side_width`.
    """

    panels: Sequence[int]
    cell: Floats
    caption_height: float
    side_width: float = 0


@dataclass(frozen=True)
class Grid:
    """Rows of panels. Grids are compared by `size`, the geometric mean of the panels' scales."""

    rows: list[Row]
    text: Lettering
    size: float

    @property
    def height(self) -> float:
        return sum(row.cell[1] + row.caption_height for row in self.rows)


def best_grid(
    needs: Sequence[Needs],
    paper: Paper,
    margin: float,
    height: float,
    legend: dict[str, str],
    columns: int | None,
) -> Grid:
    """The grid in which the panels are largest, or the one with so many `columns`.

    It shares `height` with the legend.
    """
    options = [_in_rows(len(needs), columns)] if columns else _arrangements(needs)
    space = _Space(needs, paper, margin, height, legend)
    grids = [space.with_captions_below(rows) for rows in options]
    if paper.is_slide:
        # A slide lacks height, so several rows may do better with their captions beside them.
        grids += [space.with_captions_beside(rows) for rows in options if len(rows) > 1]
    cost = 1 if paper.fixed_height else GAIN_OF_A_ROW
    if not any(grids):
        raise InputError("The text leaves no room for the picture: enlarge it, or shrink the font.")
    return max(filter(None, grids), key=lambda grid: grid.size / cost ** len(grid.rows))


def _arrangements(needs: Sequence[Needs]) -> list[list[list[int]]]:
    """Each even grid, the widest first; and pairs, of which two strips lie one above the other."""
    strips = [need.span[0] > STRIP * need.span[1] for need in needs]
    mixed = []
    for pair in _in_rows(len(needs), 2):
        mixed += [[k] for k in pair] if all(strips[k] for k in pair) else [pair]
    return [*(_in_rows(len(needs), columns) for columns in range(len(needs), 0, -1)), mixed]


def _in_rows(count: int, columns: int) -> list[list[int]]:
    return [list(range(first, min(first + columns, count))) for first in range(0, count, columns)]


@dataclass(frozen=True)
class _Space:
    """The panels, and the part of the page that they share with the legend."""

    needs: Sequence[Needs]
    paper: Paper
    margin: float
    height: float
    legend: dict[str, str]

    def with_captions_below(self, rows: list[list[int]]) -> Grid | None:
        """These rows with captions below, or None if the panels would have no room."""
        needs, paper, margin = self.needs, self.paper, self.margin
        text = Lettering(paper, paper.shared_row_type if len(rows) < len(needs) else 1)
        shapes = [need.span[1] / need.span[0] for need in needs]
        widths, heights, caption_heights = [], [], []
        for row in rows:
            # A short last row keeps to the columns above it; only a strip takes the whole width.
            alone = len(row) == 1 and STRIP * shapes[row[0]] < 1
            width = paper.width / (1 if alone else max(map(len, rows)))
            tallest = 0.75 if width == paper.width > 300 else 1
            shape = min(max(shapes[k] for k in row), np.inf if paper.fixed_height else tallest)
            lines = max(len(text.wrapped(c, width)) for k in row for c in needs[k].captions)
            widths.append(width)
            heights.append(max((width - 2 * margin) * shape, 2 * text.size))
            caption_heights.append(text.height(lines))
        free = (
            self.height
            - text.legend_height(self.legend)
            - sum(caption_heights)
            - 2 * margin * len(rows)
        )
        squeeze = min(free / sum(heights), 1)
        if min(squeeze * max(heights), min(widths) - 2 * margin) < text.size:
            return None
        fitted = [
            Row(row, np.array([width, squeeze * tall + 2 * margin]), caption_height)
            for row, width, tall, caption_height in zip(
                rows, widths, heights, caption_heights, strict=True
            )
        ]
        return self._grid(fitted, text)

    def with_captions_beside(self, rows: list[list[int]]) -> Grid | None:
        """These rows with captions at the right, or None if either would have no room."""
        needs, paper, margin = self.needs, self.paper, self.margin
        text = Lettering(paper, paper.shared_row_type)
        least, most = np.multiply(SIDE_CAPTION, text.size)
        width = paper.width / max(map(len, rows))
        tall = (self.height - text.legend_height(self.legend)) / len(rows)
        widest = max(need.span[0] / need.span[1] for need in needs)
        cell = np.array([min((tall - 2 * margin) * widest + 2 * margin, width - least), tall])
        side = min(width - cell[0], most)
        lines = max(len(text.wrapped(caption, side)) for need in needs for caption in need.captions)
        if not lines or text.height(lines) > tall or cell.min() - 2 * margin < text.size:
            return None
        return self._grid([Row(row, cell, 0, side) for row in rows], text)

    def _grid(self, rows: list[Row], text: Lettering) -> Grid:
        needs, margin = self.needs, self.margin
        scales = [
            ((row.cell - 2 * margin) / needs[k].span).min() for row in rows for k in row.panels
        ]
        return Grid(rows, text, float(np.exp(np.log(scales).mean())))
