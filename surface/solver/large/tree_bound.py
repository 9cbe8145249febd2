"""A bound in a complex that needs no LP: Held and Karp's ascent over spanning trees."""

import time

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import minimum_spanning_tree

from surface.common import tolerances
from surface.common.arrays import Floats, Ints
from surface.milp.window import WeightedDisk

STEPS = 250
FIRST_STRIDE = 2.0
LAST_STRIDE = 0.03


class TreeBound:
    """Held and Karp's bound. Its penalties are kept, so that it starts well in the next disk."""

    def __init__(self, size: int) -> None:
        self.penalties: Floats = np.zeros(size)
        self.is_warm = False

    def within(self, weighted: WeightedDisk, known: float, deadline: float) -> float:
        """A bound on the disk's tours, after at least one step. `known` is the length of one."""
        allowed = np.isfinite(weighted.lengths)
        edges = weighted.disk.edges[allowed]
        lengths = weighted.lengths[allowed]
        strides = np.geomspace(FIRST_STRIDE, LAST_STRIDE, STEPS)
        if self.is_warm:
            strides = strides[STEPS // 2 :: 4]
        self.is_warm = True
        best = -np.inf
        penalties = self.penalties
        for stride in strides:
            bound, surplus = _one_tree(edges, lengths, penalties)
            if bound > best:
                best = bound
                self.penalties = penalties
            if not surplus.any() or time.monotonic() > deadline:
                break
            penalties = penalties + stride * (known - best) / (surplus @ surplus) * surplus
        return min(best - tolerances.SHORTER_BY * known, known)


def _one_tree(edges: Ints, lengths: Floats, penalties: Floats) -> tuple[float, Ints]:
    """A bound, and by how much each city's degree exceeds 2.

    Less its dearest edge a tour is a spanning tree, and that edge is no cheaper than the
    dearest of the least tree. A penalty on a city adds the same to every tour.
    """
    size = len(penalties)
    costs = lengths + penalties[edges[:, 0]] + penalties[edges[:, 1]]
    # SciPy takes a zero for no edge.
    positive = costs - costs.min() + (lengths.mean() or 1)
    graph = csr_array((positive, tuple(edges.T)), (size, size))
    tree = minimum_spanning_tree(graph, overwrite=True).tocoo()
    codes = np.minimum(tree.row, tree.col).astype(np.int64) * size + np.maximum(tree.row, tree.col)
    used = np.searchsorted(edges[:, 0] * size + edges[:, 1], codes)
    used = np.append(used, used[costs[used].argmax()])
    surplus = np.bincount(edges[used].ravel(), minlength=size) - 2
    return float(lengths[used].sum() + penalties @ surplus), surplus
