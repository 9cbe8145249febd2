"""Lays required edges into a planar complex, by flipping the edges that cross them.

After Sloan, "A fast algorithm for generating constrained Delaunay triangulations" (1993).
"""

from collections import defaultdict, deque
from collections.abc import Collection, Sequence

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
        if edge in held:
            continue
        # A city on the edge itself counts as lying to one side of it; at the rim only one will do.
        for ties_left in (True, False):
            mesh = _Mesh(complex, places)
            if mesh.lay(edge, protected, ties_left):
                complex = mesh.complex()
                protected.add(edge)
                held = set(mesh.tips)
                break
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

    def lay(self, edge: Edge, protected: Collection[Edge], ties_left: bool) -> bool:
        a, b = edge
        turns = self._turn(a, b, np.arange(len(self.places)))
        left = (turns > 0) | ((turns == 0) & ties_left)

        def crosses(other: Edge) -> bool:
            u, v = other
            if left[u] == left[v] or {u, v} & {a, b}:
                return False
            return bool(self._turn(u, v, a) * self._turn(u, v, b) <= 0)

        waiting = deque(filter(crosses, self.tips))
        if any(other in protected or len(self.tips[other]) < 2 for other in waiting):
            return False
        fresh = []
        # Each pass over the crossing edges clears one, unless flat triangles block the way.
        for _ in range(len(waiting) ** 3 + 1):
            if not waiting:
                break
            other = waiting.popleft()
            if self._may_flip(other):
                other = self._flip(other)
            (waiting if crosses(other) else fresh).append(other)
        if edge not in self.tips:
            return False
        self._fatten([other for other in fresh if other != edge])
        return True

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

    def _may_flip(self, edge: Edge, *, flat: bool = True) -> bool:
        """Whether its two triangles form a convex quadrilateral; if `flat`, even barely."""
        p, q = sorted(self.tips[edge])
        apart = self._turn(p, q, edge[0]) * self._turn(p, q, edge[1])
        return (p, q) not in self.tips and bool(apart < 0 or (flat and apart == 0))

    def _flip(self, edge: Edge) -> Edge:
        p, q = sorted(self.tips.pop(edge))
        self.tips[p, q] = set(edge)
        for end, other_end in (edge, edge[::-1]):
            for tip, other_tip in ((p, q), (q, p)):
                self.tips[min(end, tip), max(end, tip)] ^= {other_end, other_tip}
        return p, q

    def _turn(self, a: int, b: int, city: int | Floats) -> Floats:
        """1 where `city` is left of the way from a to b, −1 where it is right, 0 in line."""
        turn = np.conj(self.places[b] - self.places[a]) * (self.places[city] - self.places[a])
        return np.sign(turn.imag) * (np.abs(turn.imag) > tolerances.SUM_NOISE * np.abs(turn))
