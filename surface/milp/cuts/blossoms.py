"""Parity cuts (blossoms), which close most of the gap that the twin trees leave.

A closed walk through the triangles crosses the tour an even number of times. So for a cycle C
of the dual graph and an odd part F of it, b(F) − b(C − F) ≤ |F| − 1. A violated one is a path
shorter than 1 between a triangle's two copies in a doubled graph (Barahona and Mahjoub), where
an edge costs b to cross within a copy and 1 − b to cross between them.
"""

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra

from surface.common import tolerances
from surface.common.arrays import Floats, Ints
from surface.milp.linear import Constraint, Linear

VIOLATED = 1 - tolerances.BLOSSOM_VIOLATION
SOURCES_AT_ONCE = 16
MAX_CUTS = 200


def blossom_cuts(count: int, links: Ints, b: Linear, values: Floats) -> Constraint | None:
    """The violated blossom cuts, if any.

    On a graph of `count` nodes. Each link has its smaller node first, and costs `b` to cross.
    """
    cycles = _odd_cycles(count, links, b.at(values).clip(0, 1))
    if not cycles:
        return None
    cut, edge, sign = np.array([(k, *term) for k, cycle in enumerate(cycles) for term in cycle]).T
    return (sign * b[edge]).sum_by(cut, len(cycles)) <= np.bincount(cut, sign > 0) - 1


def _odd_cycles(count: int, dual: Ints, b: Floats) -> list[tuple[tuple[int, int], ...]]:
    """Each cycle as (edge, +1 if it is in F else −1)."""
    p, q = dual.T
    ends = np.concatenate([[p, q], [q, p]], axis=1)
    ends = np.concatenate(
        [ends + np.array(copy)[:, None] * count for copy in ((0, 0), (1, 1), (0, 1), (1, 0))],
        axis=1,
    )
    doubled = csr_array(
        (np.concatenate([np.tile(b, 4), np.tile(1 - b, 4)]) + tolerances.BLOSSOM_STEP, tuple(ends)),
        (2 * count,) * 2,
    )
    edge_between = {(s, t): edge for edge, (s, t) in enumerate(dual.tolist())}
    waiting = np.unique(p[(b > tolerances.FRACTIONAL) & (b < 1 - tolerances.FRACTIONAL)]).tolist()
    cycles: dict[tuple[tuple[int, int], ...], None] = {}
    while waiting and len(cycles) < MAX_CUTS:
        sources = waiting[:SOURCES_AT_ONCE]
        del waiting[:SOURCES_AT_ONCE]
        distances, parents = dijkstra(
            doubled, indices=sources, return_predecessors=True, limit=VIOLATED
        )
        settled = np.zeros(count, dtype=bool)
        for source, distance, parent in zip(sources, distances, parents, strict=True):
            if distance[source + count] >= VIOLATED:
                # What is reached for free lies on no violated cycle either.
                settled |= (distance < tolerances.BLOSSOM_FREE_PATH).reshape(2, count).any(axis=0)
                continue
            node = source + count
            terms = []
            while node != source:
                before = int(parent[node])
                s, t = sorted((before % count, node % count))
                terms.append((edge_between[s, t], 1 if (before < count) != (node < count) else -1))
                node = before
            if len(dict(terms)) == len(terms):
                cycles[tuple(sorted(terms))] = None
        waiting = [source for source in waiting if not settled[source]]
    return list(cycles)
