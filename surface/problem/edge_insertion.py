"""Inserts required edges into a planar complex: the triangles in an edge's way are made anew.

After Anglada, "An improved incremental algorithm for constructing restricted Delaunay
triangulations" (1997).
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from itertools import pairwise

import numpy as np

from surface.common import tolerances
from surface.common.arrays import Edge, Floats, Triangle
from surface.problem.complexes import Complex
from surface.problem.topology import ordered, sides


def with_edges(
    complex: Complex, places: Floats, edges: Sequence[Edge], untouched: Collection[Edge] = ()
) -> Complex:
    """The complex with these edges inserted.

    An edge stays out if it would cross an earlier one, an `untouched` one or the rim.
    """
    surface = _Surface(complex, places)
    protected = {*untouched, *edges}
    for edge in edges:
        if not surface.tips[edge]:
            surface.insert(edge, protected)
    return Complex.of(complex.name, complex.size, list(surface.triangles))


class _Surface:
    """A triangulation that can be changed. `tips` has the cities opposite each edge."""

    def __init__(self, complex: Complex, places: Floats) -> None:
        self.places = places[:, 0] + 1j * places[:, 1]
        self.triangles: set[Triangle] = set()
        self.tips: dict[Edge, set[int]] = defaultdict(set)
        self._toggle(complex.numbers)

    def insert(self, edge: Edge, protected: Collection[Edge]) -> None:
        strip = self._strip(edge, protected)
        if not strip:
            return
        a, b = edge
        # Cities in line with the edge have no side by geometry, so the strip gives them one.
        left, right = [a, strip[0][0]], [a, strip[0][1]]
        for crossed in strip[1:]:
            still, moving = (left, right) if left[-1] in crossed else (right, left)
            moving.append(sum(crossed) - still[-1])
        changed = [ordered({*one, *other}) for one, other in pairwise([(a,), *strip, (b,)])]
        self._toggle(changed)
        filled = self._fill([*left, b], changed) and self._fill([*right, b], changed)
        # Among many copies of a city, the new triangles may still come to share an edge by three.
        if not filled or any(len(self.tips[side]) > 2 for new in changed for side in sides(new)):
            self._toggle(changed)

    def _strip(self, edge: Edge, protected: Collection[Edge]) -> list[Edge]:
        """The fewest edges, each met by `edge`, that part its one city from the other."""
        a, b = edge
        reached = [(other, [other], a) for other, tips in self.tips.items() if a in tips]
        seen = {other for other, _, _ in reached}
        for other, strip, behind in reached:
            if other in protected or a in other or not self._meet(edge, other):
                continue
            for tip in self.tips[other] - {behind}:
                if tip == b:
                    return strip
                for end, other_end in (other, other[::-1]):
                    onward = (min(end, tip), max(end, tip))
                    if onward not in seen:
                        seen.add(onward)
                        reached.append((onward, [*strip, onward], other_end))
        return []

    def _fill(self, bank: list[int], changed: list[Triangle]) -> bool:
        """Close the gap between a path and the line that joins its ends. False if that fails."""
        waiting = [bank]
        while waiting:
            path = waiting.pop()
            if len(path) < 3:
                continue
            spans = (self.places[path[0]] - self.places[path]) * np.conj(
                self.places[path[-1]] - self.places[path]
            )
            # Delaunay's tip sees the base under the widest angle. A copy of an end lies on it.
            angles = np.abs(np.angle(np.where(spans == 0, -1, spans)))
            fitting = (k for k in np.argsort(-angles, kind="stable") if self._fits(path, k))
            if (tip := next(fitting, None)) is None:
                return False
            changed.append(ordered((path[0], path[tip], path[-1])))
            self._toggle(changed[-1:])
            waiting += [path[: tip + 1], path[tip:]]
        return True

    def _fits(self, path: list[int], tip: int) -> bool:
        """Whether a triangle with this tip would add only new edges.

        Along a straight run of cities, a new edge may be one that is there already.
        """
        if path[tip] in (path[0], path[-1]):
            return False
        parts = (path[: tip + 1], path[tip:])
        new_edges = [sorted((part[0], part[-1])) for part in parts if len(part) > 2]
        return not any(self.tips[a, b] for a, b in new_edges)

    def _toggle(self, triangles: Iterable[Triangle]) -> None:
        for triangle in triangles:
            self.triangles ^= {triangle}
            for side, tip in zip(sides(triangle), triangle[::-1], strict=True):
                self.tips[side] ^= {tip}

    def _meet(self, one: Edge, other: Edge) -> bool:
        """Whether two edges cross, touch or lie in one line."""
        return all(
            self._turn(*line, ends[0]) * self._turn(*line, ends[1]) <= 0
            for line, ends in ((one, other), (other, one))
        )

    def _turn(self, a: int, b: int, city: int) -> int:
        """1 if `city` is left of the way from a to b, −1 if it is right, 0 if in line."""
        turn = np.conj(self.places[b] - self.places[a]) * (self.places[city] - self.places[a])
        return int(np.sign(turn.imag)) if abs(turn.imag) > tolerances.SUM_NOISE * abs(turn) else 0
