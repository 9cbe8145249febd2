"""Lays required edges into a planar complex, by flipping the edges that cross them.

After Sloan, "A fast algorithm for generating constrained Delaunay triangulations" (1993).
"""

from collections import defaultdict, deque
from collections.abc import Collection, Sequence
from itertools import pairwise

import numpy as np

from surface.common import tolerances
from surface.common.arrays import Edge, Floats
from surface.problem.complexes import Complex
from surface.problem.topology import ordered, sides


def with_edges(
    complex: Complex, places: Floats, edges: Sequence[Edge], untouched: Collection[Edge] = ()
) -> Complex:
    """An edge stays out if it would cross an earlier one, an `untouched` one or the rim."""
    if not edges or not complex.is_planar:
        return complex
    held = set(map(tuple, complex.edges.tolist()))
    protected = {*untouched, *held.intersection(edges)}
    for edge in edges:
        if edge in protected:
            continue
        mesh = _Mesh(complex, places)
        if edge in mesh.tips or mesh.lay(edge, protected):
            complex = mesh.complex()
            protected.add(edge)
    return complex


class _Mesh:
    """Triangles as the cities opposite each edge."""

    def __init__(self, complex: Complex, places: Floats) -> None:
        self.original = complex
        self.places = places[:, 0] + 1j * places[:, 1]
        self.tips: dict[Edge, set[int]] = defaultdict(set)
        for triangle in complex.numbers:
            for side, tip in zip(sides(triangle), triangle[::-1], strict=True):
                self.tips[side].add(tip)

    def complex(self) -> Complex:
        triangles = {ordered((*edge, tip)) for edge, tips in self.tips.items() for tip in tips}
        return Complex.of(self.original.name, self.original.size, list(triangles))

    def lay(self, edge: Edge, protected: Collection[Edge]) -> bool:
        strip = self._strip(edge, protected)
        if not strip:
            return False
        # Cities in line with the edge have no side by geometry, so the strip gives them one.
        side = {strip[0][0]: 1, strip[0][1]: -1}
        for before, after in pairwise(strip):
            (shared,) = set(before) & set(after)
            side[sum(after) - shared] = -side[shared]

        def crosses(other: Edge) -> bool:
            return side.get(other[0], 0) * side.get(other[1], 0) < 0

        waiting = deque(strip)
        fresh: list[Edge] = []
        idle = 0
        # Sloan's flips always end, but flat triangles could block them or send them in circles.
        for _ in range(len(waiting) ** 3 + 1):
            if not waiting or idle > 3 * len(waiting):
                break
            other = waiting.popleft()
            idle += 1
            # A flat triangle is made only when nothing else can be flipped, best where it helps.
            passes = 2 if crosses(self._across(other)) else 1
            if self._may_flip(other, flat=idle > passes * (len(waiting) + 1)):
                other = self._flip(other)
                idle = 0
            (waiting if crosses(other) else fresh).append(other)
        if edge not in self.tips:
            return False
        self._fatten([other for other in fresh if other != edge])
        return True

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

    def _meet(self, one: Edge, other: Edge) -> bool:
        """Whether two edges cross, touch or lie in one line."""
        return self._apart(one, other) <= 0 and self._apart(other, one) <= 0

    def _apart(self, line: Edge, cities: Edge) -> int:
        """−1 if the two cities are on opposite sides of the line, 0 if one is on it, else 1."""
        return self._turn(*line, cities[0]) * self._turn(*line, cities[1])

    def _fatten(self, edges: list[Edge]) -> None:
        """Flip these edges until they meet Delaunay's condition, as thin triangles serve badly."""
        flipped = True
        while flipped:
            flipped = False
            for k, edge in enumerate(edges):
                u, v = self.places[list(edge)]
                tips = self.places[list(self.tips[edge])]
                facing = np.abs(np.angle((u - tips) * np.conj(v - tips))).sum()
                if facing > np.pi + tolerances.ANGLE_NOISE and self._may_flip(edge, flat=False):
                    edges[k] = self._flip(edge)
                    flipped = True

    def _may_flip(self, edge: Edge, *, flat: bool) -> bool:
        """Whether its two triangles form a convex quadrilateral; if `flat`, even barely."""
        p, q = self._across(edge)
        apart = self._apart((p, q), edge)
        return (p, q) not in self.tips and (apart < 0 or (flat and apart == 0))

    def _across(self, edge: Edge) -> Edge:
        p, q = sorted(self.tips[edge])
        return p, q

    def _flip(self, edge: Edge) -> Edge:
        p, q = sorted(self.tips.pop(edge))
        self.tips[p, q] = set(edge)
        for end, other_end in (edge, edge[::-1]):
            for tip, other_tip in ((p, q), (q, p)):
                self.tips[min(end, tip), max(end, tip)] ^= {other_end, other_tip}
        return p, q

    def _turn(self, a: int, b: int, city: int) -> int:
        """1 if `city` is left of the way from a to b, −1 if it is right, 0 if in line."""
        turn = np.conj(self.places[b] - self.places[a]) * (self.places[city] - self.places[a])
        return int(np.sign(turn.imag)) if abs(turn.imag) > tolerances.SUM_NOISE * abs(turn) else 0
