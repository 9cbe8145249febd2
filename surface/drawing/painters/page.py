"""Lays a plate out on a page, in points, for Matplotlib and TikZ to paint alike."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from surface.common.arrays import Floats
from surface.common.errors import InputError
from surface.common.look import Look
from surface.drawing.marks import Drawing, Panel, Plate
from surface.drawing.painters.labels import place_labels
from surface.drawing.painters.paper import Paper, paper_for
from surface.drawing.style import STYLES

# Cities on a line get this share of its length as height, so that they can be scaled.
FLATTEST = 1e-3
# Captions shrink by this under panels that share a row.
SHARED_ROW_TYPE = 0.8
# A panel this many times as wide as it is high has a row to itself.
STRIP = 3
LEADING = 1.3
# What a legend shows, by role or else by kind, in the height of its text.
SAMPLES = {
    "point": [[(0, 0)]],
    "line": [[(-0.7, 0), (0.6, 0)]],
    "polygon": [[(-0.6, -0.4), (0.6, -0.4), (0, 0.45)]],
    "tour": [[(-0.7, 0), (0.6, 0)]],
    "hatch": [[(x - 0.4, 0.4), (x + 0.4, -0.4)] for x in (-0.45, 0, 0.45)],
}


@dataclass
class Page:
    """Labels on a page are centred on their points. The last drawing holds captions and legend."""

    width: float
    height: float
    paper: Paper
    drawings: list[Drawing] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    @property
    def text(self) -> str:
        marks = (mark for drawing in self.drawings for mark in drawing.marks)
        return "".join(t for m in marks if m.style.kind == "label" for t in m.texts or ())


def lay_out(plate: Plate, look: Look, film: Sequence[Panel] = ()) -> Page:
    """Room is left for each panel of `film` in turn, so that an animation holds still."""
    paper = paper_for(look)
    panels = plate.panels
    frames = [_frame(film or [panel]) for panel in panels]
    spans = [np.maximum(high - low, (high - low).max() * FLATTEST or 1) for low, high in frames]
    shapes = [y / x for x, y in spans]
    rows = _rows(shapes, paper)
    shrunk = len(rows) < len(panels) and not look.font_size
    text = _Lettering(paper, SHARED_ROW_TYPE if shrunk else 1)
    labelled = any(mark.style.beside for panel in panels for mark in panel.drawing.marks)
    margin = 16 * paper.pen + (STYLES["caption"].size * paper.type_scale if labelled else 0)
    legend = text.legend_rows(plate.legend)
    legend_height = text.height(len(legend)) if legend else 0

    heights = []
    caption_heights = []
    for row in rows:
        width = paper.width / len(row)
        tallest = 0.75 if len(row) == 1 and paper.width > 300 and not paper.fixed_height else 1
        shape = min(max(shapes[k] for k in row), np.inf if paper.fixed_height else tallest)
        heights.append(max((width - 2 * margin) * shape, 2 * text.size))
        captions = [panel.caption for panel in film or [panels[k] for k in row]]
        caption_heights.append(text.height(max(len(text.wrapped(c, width)) for c in captions)))
    fixed = sum(caption_heights) + 2 * margin * len(rows) + legend_height
    squeeze = min((paper.max_height - fixed) / sum(heights), 1)
    if min(squeeze * max(heights), paper.width / max(map(len, rows)) - 2 * margin) < text.size:
        raise InputError("The text leaves no room for the picture: enlarge it, or shrink the font.")
    used = fixed + squeeze * sum(heights)
    page = Page(paper.width, paper.max_height if paper.fixed_height else used, paper)

    top = (page.height + used) / 2
    left_out = 0
    for row, height, caption_height in zip(rows, heights, caption_heights, strict=True):
        extent = np.array([paper.width / len(row), squeeze * height + 2 * margin])
        top -= extent[1]
        for column, k in enumerate(row):
            corner = np.array([column * extent[0], top])
            scale = ((extent - 2 * margin) / spans[k]).min()
            shift = corner + extent / 2 - scale * frames[k].mean(axis=0)
            drawing = _moved(panels[k].drawing, scale, shift)
            left_out += _settle_labels(drawing, paper, np.array([corner, corner + extent]))
            page.drawings.append(drawing)
            text.add_caption(panels[k].caption, corner, extent[0])
        top -= caption_height
    text.add_legend(legend, top)
    page.drawings.append(text.drawing)
    if left_out:
        page.warnings.append(f"Labels left out for want of room: {left_out}. Choose a larger size.")
    return page


def _frame(panels: Sequence[Panel]) -> Floats:
    corners = np.array([panel.drawing.frame for panel in panels])
    return np.array([corners[:, 0].min(axis=0), corners[:, 1].max(axis=0)])


def _rows(shapes: list[float], paper: Paper) -> list[list[int]]:
    """The panels of each row, given each one's height over its width."""
    everyone = list(range(len(shapes)))
    strip = 1.5 if len(shapes) == 2 and paper.width < 300 else STRIP
    strips = [strip * shape < 1 for shape in shapes]
    if paper.width > 1.7 * paper.max_height and not any(strips):
        return [everyone]
    rows = []
    for pair in (everyone[first : first + 2] for first in everyone[::2]):
        rows += [[k] for k in pair] if all(strips[k] for k in pair) else [pair]
    return rows


def _moved(drawing: Drawing, scale: float, shift: Floats) -> Drawing:
    """On paper it is the pen that thins in a crowd, so dots have their full size again."""
    moved = drawing.mapped(lambda points: points * scale + shift)
    moved.marks = [
        replace(
            mark,
            texts=mark.texts and [" ".join(text.split()) for text in mark.texts],
            scale=1 if mark.role == "city" else mark.scale,
        )
        for mark in moved.marks
    ]
    return moved


def _settle_labels(drawing: Drawing, paper: Paper, cell: Floats) -> int:
    """Returns how many were left out."""
    labelling = place_labels(drawing, paper, cell)
    left_out = 0
    for k, centres in labelling.centres.items():
        mark = drawing.marks[k]
        left_out += len(mark.shapes) - len(centres)
        texts = mark.texts and [mark.texts[label] for label in centres]
        shapes = np.reshape(list(centres.values()), (-1, 1, 2))
        drawing.marks[k] = replace(mark, shapes=shapes, texts=texts)
    drawing.add("leader", labelling.leaders)
    return left_out


class _Lettering:
    """Sets the captions and the legend."""

    def __init__(self, paper: Paper, scale: float) -> None:
        self.paper = paper
        self.scale = scale
        self.size = STYLES["caption"].size * paper.type_scale * scale
        self.drawing = Drawing(np.empty((0, 2)))

    def width(self, text: str) -> float:
        return self.paper.text_width(text, self.size)

    def height(self, lines: int) -> float:
        return self.size * (LEADING * lines + 0.5)

    def wrapped(self, text: str, cell_width: float) -> list[str]:
        def fits(line: str) -> bool:
            return self.width(line) <= cell_width - self.size / 2

        words = text.split()
        if fits(" ".join(words)):
            return [" ".join(words)] if words else []
        head, colon, tail = text.partition(": ")
        if colon:
            return self.wrapped(head + ":", cell_width) + self.wrapped(tail, cell_width)
        lines: list[str] = []
        for word in words:
            if lines and fits(f"{lines[-1]} {word}"):
                lines[-1] += f" {word}"
                continue
            lines.append("")
            for character in word:
                if not fits(lines[-1] + character):
                    lines.append("")
                lines[-1] += character
        # A last word is not left alone on its line.
        if lines[-1] == words[-1] and lines[-2].count(" ") > 1:
            kept, _, moved = lines[-2].rpartition(" ")
            if fits(f"{moved} {lines[-1]}"):
                lines[-2:] = [kept, f"{moved} {lines[-1]}"]
        return lines

    def add_caption(self, caption: str, corner: Floats, cell_width: float) -> None:
        for k, line in enumerate(self.wrapped(caption, cell_width)):
            self._write(line, corner[0] + cell_width / 2, self._middle(corner[1], k))

    def legend_rows(self, legend: dict[str, str]) -> list[dict[str, str]]:
        rows: list[dict[str, str]] = []
        for role, text in legend.items():
            if not rows or self._row_width(*rows[-1].values(), text) > self.paper.width:
                rows.append({})
            rows[-1][role] = text
        return rows

    def add_legend(self, rows: list[dict[str, str]], top: float) -> None:
        for k, row in enumerate(rows):
            x = (self.paper.width - self._row_width(*row.values())) / 2
            y = self._middle(top, k)
            for role, text in row.items():
                sample = np.array(SAMPLES.get(role) or SAMPLES[STYLES[role].kind]) * self.size
                self.drawing.add(
                    role, sample + np.array([x + 1.2 * self.size, y]), scale=self.scale
                )
                self._write(text, x + 2.3 * self.size + self.width(text) / 2, y)
                x += self._row_width(text)

    def _row_width(self, *entries: str) -> float:
        return sum(self.width(text) + 2.9 * self.size for text in entries)

    def _middle(self, top: float, line: int) -> float:
        return top - LEADING * self.size * (line + 0.5)

    def _write(self, text: str, x: float, y: float) -> None:
        self.drawing.add("caption", [(x, y)], [text], scale=self.scale)
