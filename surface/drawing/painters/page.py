"""Lays a plate out on a page, in points, for Matplotlib and TikZ to paint alike."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from surface.common.arrays import Floats
from surface.common.look import Look
from surface.common.printable import printable
from surface.drawing.cropping import cropped
from surface.drawing.marks import ROOMY_CITIES, Drawing, Panel, Plate
from surface.drawing.painters.grid import Grid, Needs, best_grid
from surface.drawing.painters.labels import offset_boxes, place_labels
from surface.drawing.painters.lettering import Lettering
from surface.drawing.painters.paper import Paper, paper_for
from surface.drawing.painters.sidebar import best_sidebar
from surface.drawing.style import STYLES

# Cities on a line get this share of its length as height, so that they can be scaled.
FLATTEST = 1e-3
# The sizes of the title and of the sentence below it, beside a caption's.
TITLE_TYPE = 1.4
SENTENCE_TYPE = 0.9
# Words beside a slide's picture must enlarge it by this, or they stay below it.
GAIN_OF_A_SIDEBAR = 1.08
# A slide's names shrink by these in turn, rather than be left out.
SLIDE_NAME_SCALES = (0.85, 0.72, 0.62)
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
    sidebar = None if animation else best_sidebar(needs, paper, margin, head_height, legend)
    if sidebar and sidebar.size > GAIN_OF_A_SIDEBAR * grid.size:
        page = Page(paper.width, paper.max_height, paper)
        left_out = _add_panel(page, plate.panels[0], frames[0], sidebar.cell, margin)
        words = sidebar.words
    else:
        body_height = grid.height + grid.text.legend_height(legend)
        height = paper.max_height if paper.fixed_height else head_height + body_height
        page = Page(paper.width, height, paper)
        top = (height - head_height + body_height) / 2
        left_out = _add_rows(page, plate, frames, grid, top, margin)
        grid.text.add_legend(legend, top - grid.height)
        words = grid.text.drawing
    words.marks[:0] = head.mapped(lambda points: points + np.array([0, page.height])).marks
    page.drawings.append(words)
    if left_out:
        mend = "Zoom in, or hide the labels" if paper.is_slide else "Choose a larger size"
        page.warnings.append(f"Labels left out for want of room: {left_out}. {mend}.")
    return page


def _add_rows(
    page: Page, plate: Plate, frames: list[Floats], grid: Grid, top: float, margin: float
) -> int:
    """Draws the panels and their captions, and returns the number of labels that found no room."""
    text, left_out = grid.text, 0
    for row in grid.rows:
        width = row.cell[0] + row.side_width
        top -= row.cell[1]
        for column, k in enumerate(row.panels):
            corner = np.array([page.width / 2 + (column - len(row.panels) / 2) * width, top])
            cell = np.array([corner, corner + row.cell])
            left_out += _add_panel(page, plate.panels[k], frames[k], cell, margin)
            room = row.side_width or width
            lines = text.wrapped(printable(plate.panels[k].caption), room)
            raised = (row.cell[1] + text.height(len(lines))) / 2 if row.side_width else 0
            text.add_lines(lines, corner[0] + width - room / 2, top + raised)
        top -= row.caption_height
    return left_out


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
    wanted = sum(len(drawing.marks[k].shapes) for k in labelling.centres)
    for scale in SLIDE_NAME_SCALES if paper.is_slide and wanted <= ROOMY_CITIES else ():
        if sum(map(len, labelling.centres.values())) < wanted:
            marks = drawing.marks
            marks[:] = [replace(m, scale=scale) if m.role == "name" else m for m in marks]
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
