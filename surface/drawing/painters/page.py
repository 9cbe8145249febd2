"""Lays a plate out on a page, in points, for Matplotlib and TikZ to paint alike."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from surface.common.arrays import Floats
from surface.common.look import Look
from surface.common.printable import printable
from surface.drawing.cropping import cropped
from surface.drawing.marks import Drawing, Panel, Plate
from surface.drawing.painters.grid import Needs, best_grid
from surface.drawing.painters.labels import offset_boxes, place_labels
from surface.drawing.painters.lettering import Lettering
from surface.drawing.painters.paper import Paper, paper_for
from surface.drawing.style import STYLES

# Cities on a line get this share of its length as height, so that they can be scaled.
FLATTEST = 1e-3
# The sizes of the title and of the sentence below it, beside a caption's.
TITLE_TYPE = 1.4
SENTENCE_TYPE = 0.9
# For the lowest and the highest corner of a box.
INWARDS = np.array([[1], [-1]])


@dataclass
class Page:
    """A plate laid out in points, with each label centred on its final place.

    The last drawing holds the captions and the legend. `clips` has the lowest and highest corner
    of each drawing that is zoomed, by its number.
    """

    width: float
    height: float
    paper: Paper
    drawings: list[Drawing] = field(default_factory=list)
    clips: dict[int, Floats] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)

    @property
    def text(self) -> str:
        marks = (mark for drawing in self.drawings for mark in drawing.marks)
        return "".join(t for m in marks if m.style.kind == "label" for t in m.texts or ())


def lay_out(plate: Plate, look: Look, animation: Sequence[Panel] = ()) -> Page:
    """The plate on a page. It has room for each of `animation`, so that the frames line up."""
    paper = paper_for(look).for_panels(len(plate.panels))
    frames = [_frame(animation or [panel]) for panel in plate.panels]
    needs = [
        Needs(_span(frame), [printable(shown.caption) for shown in animation or [panel]])
        for frame, panel in zip(frames, plate.panels, strict=True)
    ]
    labelled = any(mark.style.beside for panel in plate.panels for mark in panel.drawing.marks)
    margin = paper.margin + (STYLES["caption"].size * paper.type_scale if labelled else 0)
    head, head_height = _heading(plate, paper)
    legend = {role: printable(meaning) for role, meaning in plate.legend.items()}
    grid = best_grid(needs, paper, margin, paper.max_height - head_height, legend, plate.columns)
    text = grid.text
    body_height = grid.height + text.legend_height(legend)
    height = paper.max_height if paper.fixed_height else head_height + body_height
    page = Page(paper.width, height, paper)

    top = (height - head_height + body_height) / 2
    left_out = 0
    for row in grid.rows:
        width = row.cell[0] + row.side_width
        top -= row.cell[1]
        for column, k in enumerate(row.panels):
            corner = np.array([paper.width / 2 + (column - len(row.panels) / 2) * width, top])
            cell = np.array([corner, corner + row.cell])
            left_out += _add_panel(page, plate.panels[k], frames[k], cell, margin)
            room = row.side_width or width
            lines = text.wrapped(printable(plate.panels[k].caption), room)
            raised = (row.cell[1] + text.height(len(lines))) / 2 if row.side_width else 0
            text.add_lines(lines, corner[0] + width - room / 2, top + raised)
        top -= row.caption_height
    text.add_legend(legend, top)
    text.drawing.marks[:0] = head.mapped(lambda points: points + np.array([0, height])).marks
    page.drawings.append(text.drawing)
    if left_out:
        page.warnings.append(f"Labels left out for want of room: {left_out}. Choose a larger size.")
    return page


def _frame(panels: Sequence[Panel]) -> Floats:
    corners = np.array([p.drawing.frame if p.window is None else p.window for p in panels])
    return np.array([corners[:, 0].min(axis=0), corners[:, 1].max(axis=0)])


def _span(frame: Floats) -> Floats:
    sides = frame[1] - frame[0]
    return np.maximum(sides, sides.max() * FLATTEST or 1)


def _heading(plate: Plate, paper: Paper) -> tuple[Drawing, float]:
    """The title and the sentence, which hang from the height 0; and how far down they reach."""
    drawing = Drawing(np.empty((0, 2)))
    depth = 0.0
    for words, scale in ((plate.title, TITLE_TYPE), (plate.sentence, SENTENCE_TYPE)):
        text = Lettering(paper, scale)
        if lines := text.wrapped(printable(words), paper.width - 2 * paper.margin):
            depth = depth or paper.margin
            text.add_lines(lines, paper.width / 2, -depth)
            drawing.marks += text.drawing.marks
            depth += text.height(len(lines)) - 0.4 * text.size
    return drawing, depth


def _add_panel(page: Page, panel: Panel, frame: Floats, cell: Floats, margin: float) -> int:
    """Draws the panel in its cell, and returns the number of labels that found no room."""
    source = panel.drawing
    if panel.window is not None:
        source = cropped(source, frame)
    inner = cell + margin * INWARDS
    drawing, corners = _fitted(source, frame, inner)
    # Text keeps its size, so the room that a chart's ticks need is known only once it is fitted.
    for _ in range(3):
        if not len(boxes := offset_boxes(drawing, page.paper)):
            break
        room = cell + page.paper.margin / 2 * INWARDS
        inner[0] += (room[0] - boxes[:, 0].min(axis=0)).clip(0, (inner[1] - inner[0]) / 2)
        inner[1] -= (boxes[:, 1].max(axis=0) - room[1]).clip(0, (inner[1] - inner[0]) / 2)
        drawing, corners = _fitted(source, frame, inner)
    if panel.window is not None:
        cell = page.clips[len(page.drawings)] = corners
        drawing.add("map_edge", [corners[[[0, 0], [1, 0], [1, 1], [0, 1]], [0, 1]]])
    page.drawings.append(drawing)
    return _settle_labels(drawing, page.paper, cell)


def _fitted(drawing: Drawing, frame: Floats, box: Floats) -> tuple[Drawing, Floats]:
    """The drawing with its frame as large as fits in the box, and where that frame then lies."""
    scales = (box[1] - box[0]) / _span(frame)
    scale = scales if drawing.stretches else scales.min()

    def move(points: Floats) -> Floats:
        return (points - frame.mean(axis=0)) * scale + box.mean(axis=0)

    moved = drawing.mapped(move)
    # On paper it is the pen that thins in a crowd, so dots have their full size again.
    moved.marks = [
        replace(
            mark,
            texts=mark.texts and list(map(printable, mark.texts)),
            scale=1 if mark.role == "city" else mark.scale,
        )
        for mark in moved.marks
    ]
    return moved, move(frame)


def _settle_labels(drawing: Drawing, paper: Paper, cell: Floats) -> int:
    """Moves each label to its place, and returns the number that found none."""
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
