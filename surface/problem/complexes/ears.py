"""Triangulates one face by clipping its ears."""

import heapq
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from surface.common.arrays import Edge, Floats, Triangle
from surface.problem.instance import Instance
from surface.problem.topology import ordered

Face = list[int]
Point = Sequence[float]
# The ranks of ears, from the best.
TRUE_EAR, FLAT_EAR, OVERLAPPING_EAR = range(3)
# With more corners than this, NumPy finds those near an ear sooner than a loop does.
FEW_CORNERS = 30


def clip_ears(
    instance: Instance, face: Face, used: set[Edge], places: Floats | None
) -> list[Triangle] | None:
    """Triangulate a polygon by clipping its ears.

    Shortest diagonal first, true ears before the rest. None if every diagonal is in use.
    """
    if len(face) == 3:
        return [ordered(face)]
    outline = None if places is None else _Outline(face, places[face])
    if outline and outline.is_clockwise:
        face = face[::-1]
    after = dict(zip(face, face[1:] + face[:1], strict=True))
    before = {following: city for city, following in after.items()}

    def ears_at(tips: Face) -> list[tuple[int, float, int, int, int]]:
        diagonals = [(before[tip], after[tip]) for tip in tips]
        lengths = instance.lengths(diagonals).tolist()
        return [
            (outline.rank(a, tip, b) if outline else TRUE_EAR, length, a, tip, b)
            for tip, (a, b), length in zip(tips, diagonals, lengths, strict=True)
        ]

    ears = sorted(ears_at(face))
    triangles = []
    while len(after) > 3:
        if not ears:
            return None
        *_, a, tip, b = heapq.heappop(ears)
        diagonal = (min(a, b), max(a, b))
        if after.get(a) == tip and after.get(tip) == b and diagonal not in used:
            used.add(diagonal)
            triangles.append(ordered((a, tip, b)))
            del after[tip]
            after[a] = b
            before[b] = a
            if len(after) > 3:
                for ear in ears_at([a, b]):
                    heapq.heappush(ears, ear)
    return [*triangles, ordered(after)]


def area(corners: Sequence[Point]) -> float:
    """Twice the polygon's area: positive if it runs anticlockwise."""
    return sum(_turn(corners[0], a, b) for a, b in pairwise(corners[1:]))


class _Outline:
    """A face's polygon, at the positions where it is drawn."""

    def __init__(self, face: Face, corners: Floats) -> None:
        self._corners = corners
        self._points: dict[int, Point] = dict(zip(face, corners.tolist(), strict=True))
        self.is_clockwise = area(list(self._points.values())) < 0

    def rank(self, before: int, tip: int, after: int) -> int:
        ear = a, b, c = self._points[before], self._points[tip], self._points[after]
        turn = _turn(a, b, c)
        if turn <= 0:
            return FLAT_EAR if turn == 0 else OVERLAPPING_EAR
        others = (
            list(self._points.values()) if len(self._points) <= FEW_CORNERS else self._near(ear)
        )
        for point in others:
            covered = (
                _turn(a, b, point) >= 0 and _turn(b, c, point) >= 0 and _turn(c, a, point) >= 0
            )
            if covered and point not in ear:
                return OVERLAPPING_EAR
        return TRUE_EAR

    def _near(self, ear: Sequence[Point]) -> list[Point]:
        box = np.array(ear)
        within = (self._corners >= box.min(axis=0)) & (self._corners <= box.max(axis=0))
        return list(self._corners[within[:, 0] & within[:, 1]].tolist())


def _turn(a: Point, b: Point, c: Point) -> float:
    return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])
