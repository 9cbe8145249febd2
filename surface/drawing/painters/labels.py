"""Puts each label where it is nearest to its own point, or else joins the two by a leader line.

editor/web/painting/labels.js does the same on the screen.
"""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import product

import numpy as np
import shapely
from scipy.spatial import KDTree

from surface.common.arrays import Floats, Mask
from surface.drawing.marks import Drawing, Mark
from surface.drawing.painters.paper import Paper
from surface.drawing.style import STYLES

# The corners are tried first, then the sides, then what lies between.
ANGLES = np.radians([45, 135, 315, 225, 0, 180, 90, 270, *np.arange(22.5, 360, 45)])
DIRECTIONS = np.column_stack([np.cos(ANGLES), np.sin(ANGLES)])
# From a point to its label, in a style's pixels.
GAPS = (7, 11, 17)
LEADER_GAPS = (18, 28, 42, 60, 84, 114)
# A label and its leader line keep this far from other dots, or they would seem to name one.
LABEL_CLEARANCE = 8
LEADER_CLEARANCE = 3
# With no leader, every other point is this many times as far from the label as its own.
MIN_DISTANCE_RATIO = 1.5
# Among more labels than this, leaders would cover the picture.
MAX_LEADERS = 400
SQUARE_POINTS = 100
AVOIDED_LINES = (
    "tour",
    "boundary",
    "bad_edge",
    "tree",
    "diagonal",
    "crease",
    "dim_tour",
    "long_side",
    "short_side",
)


@dataclass
class Labelling:
    """The leader lines, and the centre of each placed label, by mark and label number."""

    centres: dict[int, dict[int, Floats]] = field(default_factory=dict)
    leaders: list[Floats] = field(default_factory=list)


def place_labels(drawing: Drawing, paper: Paper, cell: Floats) -> Labelling:
    """Places the labels of a drawing that is in points, between the two corners of `cell`."""
    labelled = [k for k, mark in enumerate(drawing.marks) if mark.style.kind == "label"]
    labelling = Labelling()
    if labelled:
        placer = _LabelPlacer(drawing, paper, cell)
        # Labels with the fewest good spots choose first.
        marks = drawing.marks
        for k in sorted(labelled, key=lambda k: (not marks[k].offset, marks[k].style.beside)):
            labelling.centres[k] = placer.place(marks[k])
        labelling.leaders = placer.leaders
    return labelling


def offset_boxes(drawing: Drawing, paper: Paper) -> Floats:
    """The lowest and highest corner of each label that has an offset. The drawing is in points."""
    boxes = [_offset_boxes(mark, paper) for mark in drawing.marks if mark.offset]
    return np.concatenate([np.empty((0, 2, 2)), *boxes])


def _offset_boxes(mark: Mark, paper: Paper) -> Floats:
    assert mark.offset is not None
    halves = np.array([_half(text, mark, paper) for text in mark.texts or ()])
    centres = mark.shapes[:, 0] + np.multiply(mark.offset, mark.style.size * paper.type_scale)
    centres[:, 0] += np.sign(mark.offset[0]) * halves[:, 0]
    return np.stack([centres - halves, centres + halves], axis=1)


def _half(text: str, mark: Mark, paper: Paper) -> Floats:
    """Half the width and height of a label."""
    size = mark.style.size * paper.type_scale
    return np.array([paper.text_width(text, size) / 2 + 0.6, 0.55 * size])


class _LabelPlacer:
    def __init__(self, drawing: Drawing, paper: Paper, cell: Floats) -> None:
        self.paper = paper
        self.pen = paper.pen_for(drawing)
        self.cell = shapely.box(*cell.ravel())
        self.cities = drawing.places
        dots = [
            shapely.buffer(shapely.points(m.shapes[:, 0]), m.style.size * self.pen / 2, quad_segs=2)
            for m in drawing.marks
            if m.style.kind == "point" and m.role != "tree_node"
        ]
        self.markers = shapely.STRtree(np.concatenate([[], *dots]))
        strokes = [
            shapely.linestrings(
                np.stack([m.shapes, np.roll(m.shapes, 1, axis=1)], axis=2).reshape(-1, 2, 2)
            )
            for m in drawing.marks
            if m.role in AVOIDED_LINES
        ]
        self.lines = shapely.STRtree(np.concatenate([[], *strokes]))
        self.taken = _Taken()
        self.leaders: list[Floats] = []

    def place(self, mark: Mark) -> dict[int, Floats]:
        if mark.offset:
            boxes = _offset_boxes(mark, self.paper)
            for box in shapely.box(*boxes.reshape(-1, 4).T):
                self.taken.add(box)
            return dict(enumerate(boxes.mean(axis=1)))
        anchors = mark.shapes[:, 0]
        texts = mark.texts or []
        rivals = KDTree(np.unique(np.vstack([self.cities, anchors]), axis=0))
        tried = self._have_room(anchors, rivals) if mark.style.beside else np.ones(len(texts))
        centres = {}
        for k in np.flatnonzero(tried).tolist():
            half = _half(texts[k], mark, self.paper)
            if mark.style.beside:
                centres[k] = self._beside(anchors[k], half, rivals)
            else:
                centres[k] = self._on(anchors[k], half)
        for k, text in enumerate(texts if len(texts) <= MAX_LEADERS else ()):
            if centres.get(k) is None:
                centres[k] = self._with_leader(anchors[k], _half(text, mark, self.paper))
        return {k: centre for k, centre in sorted(centres.items()) if centre is not None}

    def _on(self, anchor: Floats, half: Floats) -> Floats | None:
        best = self._take(anchor[None], half, np.zeros(1, dtype=bool))
        return None if best is None else anchor

    def _have_room(self, anchors: Floats, rivals: KDTree) -> Mask:
        """A quick test that rules out most labels of a crowd, before any is measured.

        A label has no spot if, wherever it could begin, another point is about as near as its own.
        """
        roomy = np.zeros(len(anchors), dtype=bool)
        for gap in np.multiply(GAPS, self.paper.pen):
            tips = anchors[:, None] + gap * DIRECTIONS
            second = rivals.query(tips, [2], distance_upper_bound=0.9 * MIN_DISTANCE_RATIO * gap)[0]
            roomy |= np.isinf(second).any(axis=(1, 2))
        return roomy

    def _beside(self, anchor: Floats, half: Floats, rivals: KDTree) -> Floats | None:
        tips, centres = self._around(anchor, half, GAPS)
        widest_gap = np.linalg.norm(tips[-1] - anchor)
        reach = (1 + MIN_DISTANCE_RATIO) * widest_gap + 2 * np.linalg.norm(half)
        near = rivals.data[rivals.query_ball_point(anchor, reach)]
        points = np.vstack([anchor, near[(near != anchor).any(axis=1)]])
        offsets = np.abs(points - centres[:, None])
        to_centre = np.linalg.norm(offsets, axis=2)
        to_rim = np.linalg.norm((offsets - half).clip(min=0), axis=2)
        ambiguous = (to_centre[:, 1:] <= to_centre[:, :1]) | (
            to_rim[:, 1:] < MIN_DISTANCE_RATIO * to_rim[:, :1]
        )
        best = self._take(centres, half, ambiguous.any(axis=1))
        return None if best is None else centres[best]

    def _with_leader(self, anchor: Floats, half: Floats) -> Floats | None:
        tips, centres = self._around(anchor, half, LEADER_GAPS)
        # Above or below its leader, a label may slide sideways to stay in the cell.
        left, _, right, _ = self.cell.bounds
        inside = centres[:, 0].clip(left + 1.01 * half[0], right - 1.01 * half[0])
        slides = (np.abs(centres - tips)[:, 1] > 0.99 * half[1]) & (
            np.abs(inside - tips[:, 0]) <= half[0]
        )
        centres[slides, 0] = inside[slides]
        ends = np.stack([np.broadcast_to(anchor, tips.shape), tips], axis=1)
        leaders = shapely.linestrings(ends)
        # Under a dot, leaders may cross unseen.
        dot = shapely.Point(anchor).buffer(STYLES["city"].size * self.pen / 2)
        blocked = self.taken.touches(shapely.difference(leaders, dot))
        clearance = LEADER_CLEARANCE * self.pen
        leader, marker = self.markers.query(leaders, "dwithin", clearance)
        own = self.markers.query(shapely.Point(anchor), "dwithin", clearance)
        blocked[leader[~np.isin(marker, own)]] = True
        boxes = shapely.box(*(centres - half).T, *(centres + half).T)
        blocked[self.markers.query(boxes, "dwithin", LABEL_CLEARANCE * self.paper.pen)[0]] = True
        best = self._take(centres, half, blocked)
        if best is None:
            return None
        self.taken.add(leaders[best])
        self.leaders.append(ends[best])
        return centres[best]

    def _around(self, anchor: Floats, half: Floats, gaps: tuple[int, ...]) -> tuple[Floats, Floats]:
        """For each gap and direction, the point at which a label begins, and its centre."""
        tips = anchor + np.multiply.outer(gaps, DIRECTIONS) * self.paper.pen
        outwards = DIRECTIONS / np.abs(DIRECTIONS).max(axis=1, keepdims=True)
        return tips.reshape(-1, 2), (tips + outwards * half).reshape(-1, 2)

    def _take(self, centres: Floats, half: Floats, blocked: np.ndarray) -> int | None:
        """Reserves the first free spot that covers fewest lines, and returns its number."""
        boxes = shapely.box(*(centres - half).T, *(centres + half).T)
        blocked |= ~shapely.contains(self.cell, boxes)
        blocked[self.markers.query(boxes, "intersects")[0]] = True
        if not blocked.all():
            blocked |= self.taken.touches(boxes)
        if blocked.all():
            return None
        crossings = np.bincount(self.lines.query(boxes, "intersects")[0], minlength=len(boxes))
        best = int(np.where(blocked, np.inf, crossings + 0.02 * np.arange(len(boxes))).argmin())
        self.taken.add(boxes[best])
        return best


class _Taken:
    """The labels and leaders placed so far, by the squares that they meet, for a quick look-up."""

    def __init__(self) -> None:
        self.by_square: dict[tuple[int, int], list[shapely.Geometry]] = defaultdict(list)

    def add(self, shape: shapely.Geometry) -> None:
        for square in _squares(shape):
            self.by_square[square].append(shape)

    def touches(self, shapes: np.ndarray) -> Mask:
        """For each of the shapes, whether it meets any that is taken."""
        near = [shape for square in _squares(shapes) for shape in self.by_square.get(square, ())]
        touching = shapely.STRtree(shapes).query(np.array(near, dtype=object), "intersects")
        return np.isin(np.arange(len(shapes)), touching[1])


def _squares(shapes: shapely.Geometry | np.ndarray) -> Iterable[tuple[int, int]]:
    left, low, right, high = (shapely.total_bounds(shapes) // SQUARE_POINTS).astype(int)
    return product(range(left, right + 1), range(low, high + 1))
