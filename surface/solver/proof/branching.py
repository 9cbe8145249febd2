"""Chooses the edge on which to split the tours."""

import numpy as np

from surface.common import tolerances
from surface.milp.highs import Vertex
from surface.solver.proof.tour_cuts import Cut, branches
from surface.solver.proof.tour_lp import TourLP

EDGE_TRIALS = 10
TRIAL_PIVOTS = 40


def best_branches(lp: TourLP, vertex: Vertex, length: float) -> tuple[Cut, Cut]:
    """Strong branching: try each candidate briefly, and take the one that lifts both sides most.

    `vertex` is the LP's last, and is fractional. `length` is that of the best tour known.
    """
    edges, values = lp.support(vertex)
    from_whole = np.minimum(values, 1 - values)
    fractional = np.flatnonzero(from_whole > tolerances.INTEGRAL)
    promise = from_whole[fractional] * np.sqrt(lp.costs[tuple(edges[fractional].T)])
    best = fractional[np.argsort(-promise, kind="stable")][:EDGE_TRIALS]
    pairs = [branches(np.isin(np.arange(lp.size), edge)) for edge in edges[best]]
    bounds = lp.probe([branch for pair in pairs for branch in pair], TRIAL_PIVOTS)
    gains = (bounds.clip(max=length) - vertex.objective).clip(tolerances.SAME_LENGTH * length)
    return pairs[int(np.log(gains).reshape(-1, 2).sum(axis=1).argmax())]
