"""Finds a closed walk which shows that no surface LP can have a given fractional tour.

The triangles on the two sides of an unused edge are chosen alike, and across a whole tour edge
their values add up to 1. So round a closed walk that crosses no fractional edge, and the tour an
odd number of times, every triangle is half chosen. That is a contradiction only if such edges
also join the walk to the outside of the rim, which is not chosen at all.
"""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra

from surface.common import tolerances
from surface.common.arrays import Floats, Ints, Mask
from surface.problem.complexes import Complex
from surface.problem.complexes.masks import pieces

# Stands among triangles' numbers for what lies beyond the rim.
OUTSIDE = -1


@dataclass(frozen=True)
class Walk:
    """The triangles that a walk visits, by number, and the edge that it crosses after each."""

    triangles: tuple[int, ...]
    edges: tuple[int, ...]


@dataclass(frozen=True)
class OddWalk:
    """A closed walk that crosses the LP's tour oddly often, and a way to it from the rim."""

    loop: Walk
    # None where the loop itself begins outside.
    from_rim: Walk | None
    # The edges of the loop that are wholly on the tour: an odd number of them.
    crossings: tuple[int, ...]


def odd_walk(complex: Complex, b: Floats, places: Floats) -> OddWalk | None:
    """One that is joined to the rim, if the edges' values `b` have any. It is short on `places`."""
    if not complex.is_disk:
        return None
    outside = len(complex)
    rim_triangles, rim_edges = complex.rim
    edges = np.concatenate([complex.inner_edges, rim_edges])
    sides = np.vstack([complex.dual, np.column_stack([rim_triangles, [outside] * len(rim_edges)])])
    whole = np.abs(b[edges] - b[edges].round()) <= tolerances.INTEGRAL
    piece = pieces(outside + 1, sides[whole])
    # An odd walk can be drawn tight round fractional edges, so it can start beside one.
    starts = np.unique(sides[~whole])
    starts = starts[(piece[starts] == piece[outside]) & (starts != outside)]

    middles = places[complex.edges[edges]].mean(axis=1, keepdims=True)
    centres = np.vstack([places[complex.triangles].mean(axis=1), [np.nan, np.nan]])
    lengths = np.nansum(np.linalg.norm(centres[sides] - middles, axis=2), axis=1)
    # No step is free, even among cities that share a place.
    lengths += tolerances.ON_EDGE * (lengths.max() or 1)

    def across(allowed: Mask) -> _Crossings:
        return _Crossings(outside, edges[allowed], sides[allowed], lengths[allowed], b)

    everywhere = across(whole)
    from_rim = None
    if loop := across(whole & (sides[:, 1] != outside)).shortest_odd_loop(starts):
        from_rim = everywhere.shortest_walk_in(np.array(loop.triangles))
    else:
        loop = everywhere.shortest_odd_loop(np.array([outside]))
    if loop is None:
        return None
    return OddWalk(loop, from_rim, tuple(edge for edge in loop.edges if b[edge] > 0.5))


class _Crossings:
    """Two copies of the triangles and the outside. To cross a tour edge is to change copies."""

    def __init__(self, outside: int, edges: Ints, sides: Ints, lengths: Floats, b: Floats) -> None:
        self._outside = outside
        self._count = count = outside + 1
        self._edge_between: dict[tuple[int, int], int] = {}
        for edge, (p, q) in zip(edges.tolist(), sides.tolist(), strict=True):
            for copy in (0, 1):
                tail, head = p + copy * count, q + (copy ^ round(b[edge])) * count
                self._edge_between[tail, head] = self._edge_between[head, tail] = edge
        ends = np.array(list(self._edge_between), dtype=int).reshape(-1, 2)
        length = dict(zip(edges.tolist(), lengths, strict=True))
        weights = [length[edge] for edge in self._edge_between.values()]
        self._graph = csr_array((weights, tuple(ends.T)), (2 * count, 2 * count), dtype=float)

    def shortest_odd_loop(self, starts: Ints) -> Walk | None:
        if not len(starts):
            return None
        distances, parents = dijkstra(self._graph, indices=starts, return_predecessors=True)
        round_trips = distances[np.arange(len(starts)), starts + self._count]
        best = int(round_trips.argmin())
        if np.isinf(round_trips[best]):
            return None
        return self._walk(parents[best], int(starts[best]) + self._count)

    def shortest_walk_in(self, targets: Ints) -> Walk:
        """From the outside to the nearest of the targets."""
        distances, parents = dijkstra(self._graph, indices=self._outside, return_predecessors=True)
        ends = np.concatenate([targets, targets + self._count])
        return self._walk(parents, int(ends[distances[ends].argmin()]))

    def _walk(self, parents: Ints, end: int) -> Walk:
        nodes = [end]
        while parents[nodes[0]] >= 0:
            nodes.insert(0, int(parents[nodes[0]]))
        triangles = (node % self._count for node in nodes)
        return Walk(
            tuple(OUTSIDE if triangle == self._outside else triangle for triangle in triangles),
            tuple(self._edge_between[pair] for pair in pairwise(nodes)),
        )
