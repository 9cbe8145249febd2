"""Finds sets of cities that fewer than two tour edges leave."""

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from surface.common import tolerances
from surface.common.arrays import Floats, Ints, Mask
from surface.milp.linear import Constraint, Linear

VIOLATED = 2 - tolerances.SUBTOUR_VIOLATION


def subtour_cuts(size: int, edges: Ints, on_tour: Linear, values: Floats) -> Constraint | None:
    """Dantzig, Fulkerson and Johnson: at least two tour edges cross round any set of cities."""
    sets = loose_sets(size, edges, on_tour.at(values))
    return crossing(sets, edges, on_tour) >= 2 if sets else None


def crossing(sets: list[Mask], edges: Ints, on_tour: Linear) -> Linear:
    inside = np.array(sets)
    cut, edge = np.nonzero(inside[:, edges[:, 0]] != inside[:, edges[:, 1]])
    return on_tour[edge].sum_by(cut, len(sets))


def loose_sets(size: int, edges: Ints, weights: Floats) -> list[Mask]:
    """Separate pieces if there are any, else light cuts. Empty just when no cut is violated."""
    count, piece = _pieces(size, edges[weights > tolerances.INTEGRAL])
    if count > 1:
        return [piece == number for number in range(count)]
    # Every city has degree 2, so shrinking whole edges loses no violation but their own cuts.
    count, group = _pieces(size, edges[weights > 1 - tolerances.FEASIBLE])
    between = coo_array((weights, tuple(group[edges].T)), (count, count)).toarray()
    return [side[group] for side in _light_cuts(between + between.T)]


def _pieces(size: int, edges: Ints) -> tuple[int, Ints]:
    graph = coo_array((np.ones(len(edges)), tuple(edges.T)), (size, size))
    return connected_components(graph, directed=False)


def _light_cuts(weights: Floats) -> list[Mask]:
    """Stoer and Wagner's minimum cut, keeping every violated cut of a phase, not just the least."""
    np.fill_diagonal(weights, 0)
    members = np.eye(len(weights), dtype=bool)
    found = []
    while len(weights) > 1:
        pull = np.zeros(len(weights))
        previous = last = 0
        for _ in range(len(weights) - 1):
            pull += weights[last]
            pull[last] = -np.inf
            previous, last = last, int(pull.argmax())
        if pull[last] < VIOLATED:
            found.append(members[last].copy())
        members[previous] |= members[last]
        weights[previous] += weights[last]
        weights[:, previous] += weights[:, last]
        weights[previous, previous] = 0
        members = np.delete(members, last, 0)
        weights = np.delete(np.delete(weights, last, 0), last, 1)
    return found
