"""A constrained Delaunay triangulation of whole-number points, in exact arithmetic."""

from collections.abc import Iterable, Iterator
from itertools import pairwise

import numpy as np
from scipy.spatial import KDTree

from surface.common.arrays import Edge, Ints, Triangle

# Three corners this far out lie beyond every circle through three points of eleven digits.
FAR = 10**40


class Mesh:
    """A constrained Delaunay triangulation of distinct points. `constrained` edges never flip.

    `apex[a, b]` is the third corner of the triangle to the left of the way from a to b.
    """

    def __init__(self, points: Ints) -> None:
        self.size = len(points)
        self.points: list[list[int]] = [*points.tolist(), [-FAR, -FAR], [FAR, -FAR], [0, FAR]]
        self.apex: dict[Edge, int] = {}
        self.constrained: set[Edge] = set()
        self._neighbour = [0] * len(self.points)
        self._add(self.size, self.size + 1, self.size + 2)
        # In random order few edges flip, and the nearest point so far is a short walk away.
        order = np.random.default_rng(0).permutation(self.size)
        self._insert(int(order[0]), self.size)
        done = 1
        while done < self.size:
            batch = order[done : 2 * done]
            nearest = order[KDTree(points[order[:done]]).query(points[batch])[1]]
            for point, near in zip(batch.tolist(), nearest.tolist(), strict=True):
                self._insert(point, near)
            done *= 2

    def triangles(self) -> list[Triangle]:
        return [
            (a, b, c) for (a, b), c in self.apex.items() if a < min(b, c) <= max(b, c) < self.size
        ]

    def turn(self, a: int, b: int, c: int) -> int:
        """Positive if c lies to the left of the way from a to b, and 0 if on its line."""
        (ax, ay), (bx, by), (cx, cy) = self.points[a], self.points[b], self.points[c]
        return (bx - ax) * (cy - ay) - (by - ay) * (cx - ax)

    def constrain(self, a: int, b: int) -> None:
        self.constrained.update([(a, b), (b, a)])

    def fan(self, centre: int, first: int, *, leftwards: bool = True) -> Iterator[int]:
        """The neighbours of `centre` after `first`, up to the next on a constrained edge."""
        point = first
        while True:
            point = self.apex[centre, point] if leftwards else self.apex[point, centre]
            yield point
            if (centre, point) in self.constrained:
                return

    def cut_ear(self, tip: int, first: int, last: int) -> list[Edge]:
        """Insert the edge across the corner at `tip` if nothing is in its way.

        Returns the edges that this has made, or none if it cannot be inserted.
        """
        *between, end = self.fan(tip, first)
        if end != last or any(self.turn(first, last, point) >= 0 for point in between):
            return []
        made = []
        chain = [first]
        for point in [*between, last]:
            while len(chain) > 1 and self.turn(chain[-2], chain[-1], point) > 0:
                made.append(self._flip(tip, chain.pop()))
            chain.append(point)
        self.constrain(first, last)
        around = [first, *between, last]
        return made + self._restore([*made, *pairwise(around)])

    def _insert(self, point: int, near: int) -> None:
        a, b = near, self._neighbour[near]
        if self.turn(a, b, point) < 0:
            a, b = b, a
        while True:
            c = self.apex[a, b]
            if self.turn(b, c, point) < 0:
                a = c
            elif self.turn(c, a, point) < 0:
                b = c
            else:
                break
        # On an edge this makes a flat triangle, which is the first to be flipped away.
        sides = [(a, b), (b, c), (c, a)]
        for start, end in sides:
            self._add(start, end, point)
        for start, end in sides:
            if self.turn(start, end, point) == 0:
                beyond = self.apex[end, start]
                self._flip(start, end)
                sides = [*sides, (start, beyond), (beyond, end)]
        self._restore(sides)

    def _restore(self, suspects: Iterable[Edge]) -> list[Edge]:
        """Lawson's flips, until every edge is Delaunay or constrained. Returns the edges made."""
        waiting = list(suspects)
        made = []
        while waiting:
            a, b = waiting.pop()
            left = self.apex.get((a, b))
            right = self.apex.get((b, a))
            if left is None or right is None or (a, b) in self.constrained:
                continue
            if self._in_circle(a, b, left, right):
                made.append(self._flip(a, b))
                waiting += [(a, right), (right, b), (b, left), (left, a)]
        return made

    def _flip(self, a: int, b: int) -> Edge:
        left = self.apex.pop((a, b))
        right = self.apex.pop((b, a))
        self._add(a, right, left)
        self._add(b, left, right)
        return left, right

    def _add(self, a: int, b: int, c: int) -> None:
        self.apex[a, b], self.apex[b, c], self.apex[c, a] = c, a, b
        self._neighbour[a], self._neighbour[b], self._neighbour[c] = b, c, a

    def _in_circle(self, a: int, b: int, c: int, point: int) -> bool:
        x, y = self.points[point]
        (ax, ay), (bx, by), (cx, cy) = self.points[a], self.points[b], self.points[c]
        ax, ay, bx, by, cx, cy = ax - x, ay - y, bx - x, by - y, cx - x, cy - y
        return (
            (ax * ax + ay * ay) * (bx * cy - by * cx)
            + (bx * bx + by * by) * (cx * ay - cy * ax)
            + (cx * cx + cy * cy) * (ax * by - ay * bx)
        ) > 0
