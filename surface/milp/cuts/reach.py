"""Finds chosen nodes that too little of a fractional rooted tree reaches."""

from collections.abc import Iterator

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import breadth_first_order, maximum_flow

from surface.common import tolerances
from surface.common.arrays import Floats, Ints, Mask
from surface.milp.linear import Constraint, Linear
from surface.problem.complexes.masks import pieces

# SciPy's maximum flow takes whole capacities.
WHOLE_ARC = 1_000_000
MAX_FLOWS = 60


def reach_cuts(ends: Ints, arcs: Linear, active: Linear, values: Floats) -> Constraint | None:
    """The arcs into a set of nodes carry at least as much as any one node in it is chosen.

    Arcs lead from `ends[:, 0]` to `ends[:, 1]`, and the source is the node after the last of
    `active`. At whole values the result is None just when every chosen node is reached.
    """
    carried = arcs.at(values)
    chosen = active.at(values)
    sets = _cut_off(ends[carried > tolerances.INTEGRAL], chosen)
    if not sets:
        sets = list(_behind_bottlenecks(ends, carried, chosen))
    if not sets:
        return None
    inside = np.array(sets)
    cut, arc = np.nonzero(~inside[:, ends[:, 0]] & inside[:, ends[:, 1]])
    most_chosen = (inside[:, :-1] * chosen).argmax(axis=1)
    return arcs[arc].sum_by(cut, len(sets)) >= active[most_chosen]


def _cut_off(ends: Ints, chosen: Floats) -> list[Mask]:
    """The pieces that no arc joins to the source."""
    piece = pieces(len(chosen) + 1, ends)
    loose = set(piece[:-1][chosen > tolerances.REACH_VIOLATION]) - {piece[-1]}
    return [piece == number for number in sorted(loose)]


def _behind_bottlenecks(ends: Ints, carried: Floats, chosen: Floats) -> Iterator[Mask]:
    source = len(chosen)
    # Even an unused arc gets 1, so that of two equally light cuts the one with fewer arcs wins.
    capacities = (WHOLE_ARC * carried.clip(min=0) + 1).astype(np.int32)
    graph = csr_array((capacities, tuple(ends.T)), (source + 1, source + 1))
    # A node with one parent is reached if that parent is.
    parents = np.bincount(ends[carried > tolerances.INTEGRAL, 1], minlength=source)
    waiting = (parents > 1) & (chosen > tolerances.REACH_VIOLATION)
    for _ in range(MAX_FLOWS):
        if not waiting.any():
            return
        sink = int((waiting * chosen).argmax())
        waiting[sink] = False
        flow = maximum_flow(graph, source, sink)
        if flow.flow_value < WHOLE_ARC * (chosen[sink] - tolerances.REACH_VIOLATION):
            spare = graph - flow.flow
            spare.eliminate_zeros()
            behind = np.zeros(source + 1, dtype=bool)
            behind[breadth_first_order(spare.T, sink, return_predecessors=False)] = True
            waiting &= ~behind[:-1]
            yield behind
