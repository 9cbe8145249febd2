"""Cuts a drawing down to what a zoomed view shows."""

from dataclasses import replace

import numpy as np

from surface.common.arrays import Floats
from surface.drawing.marks import Drawing, Mark


def cropped(drawing: Drawing, window: Floats) -> Drawing:
    """What meets the window. Lines and faces end some way outside it, where a painter clips them.

    They must end there, since TeX cannot hold the coordinates of a deep zoom.
    """
    marks = [_cropped(mark, window) for mark in drawing.marks]
    inside = ((window[0] <= drawing.places) & (drawing.places <= window[1])).all(axis=1)
    return replace(
        drawing, places=drawing.places[inside], marks=[m for m in marks if len(m.shapes)]
    )


def _cropped(mark: Mark, window: Floats) -> Mark:
    low, high = window
    meets = ((mark.shapes.max(axis=1) >= low) & (mark.shapes.min(axis=1) <= high)).all(axis=1)
    shapes = mark.shapes[meets]
    limits = np.array([2 * low - high, 2 * high - low])
    if (shapes < limits[0]).any() or (shapes > limits[1]).any():
        paths = [_within(shape, limits, closed=mark.style.kind == "polygon") for shape in shapes]
        corners = max(map(len, paths))
        shapes = np.array([np.pad(p, ((0, corners - len(p)), (0, 0)), "edge") for p in paths])
    return replace(mark.only(meets), shapes=shapes)


def _within(path: Floats, limits: Floats, *, closed: bool) -> Floats:
    """Sutherland and Hodgman's clipping: where the path leaves the box, it runs along its rim."""
    for axis in (0, 1):
        for limit, sign in zip(limits[:, axis], (1, -1), strict=True):
            depth = sign * (path[:, axis] - limit)
            following, next_depth = np.roll(path, -1, axis=0), np.roll(depth, -1)
            crosses = (depth < 0) != (next_depth < 0)
            crosses[-1] &= closed
            share = np.divide(depth, depth - next_depth, out=np.zeros(len(path)), where=crosses)
            crossings = path + share[:, None] * (following - path)
            kept = np.column_stack([depth >= 0, crosses])
            if not kept.any():
                return path[:1].clip(*limits)
            path = np.stack([path, crossings], axis=1)[kept]
    return path
