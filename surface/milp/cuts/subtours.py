"""Finds sets of cities that fewer than two tour edges leave."""

from dataclasses import dataclass

import numpy as np

from surface.common import tolerances
from surface.common.arrays import Floats, Ints, Mask
from surface.milp.linear import Constraint, Linear
from surface.problem.complexes.masks import pieces

VIOLATED = 2 - tolerances.SUBTOUR_VIOLATION
# Among more groups than this, the minimum cut is sought only if shrinking finds nothing.
QUICK_GROUPS = 60


@dataclass(frozen=True)
class SubtourCuts(Constraint):
    """Subtour cuts, with the set of cities behind each row."""

    sets: list[Mask]


def cities_behind(cuts: Constraint) -> tuple[tuple[int, ...], ...]:
    """For each row, the set of cities that it is about. That is empty but for a subtour cut."""
    if not isinstance(cuts, SubtourCuts):
        return ((),) * len(cuts)
    return tuple(tuple(np.flatnonzero(inside).tolist()) for inside in cuts.sets)


def subtour_cuts(size: int, edges: Ints, on_tour: Linear, values: Floats) -> Constraint | None:
    """Dantzig, Fulkerson and Johnson: at least two tour edges cross round any set of cities."""
    sets = loose_sets(size, edges, on_tour.at(values))
    return SubtourCuts(crossing(sets, edges, on_tour), 2, np.inf, sets) if sets else None


def crossing(sets: list[Mask], edges: Ints, on_tour: Linear) -> Linear:
    inside = np.array(sets)
    cut, edge = np.nonzero(inside[:, edges[:, 0]] != inside[:, edges[:, 1]])
    return on_tour[edge].sum_by(cut, len(sets))


def loose_sets(size: int, edges: Ints, weights: Floats) -> list[Mask]:
    """Sets of cities whose subtour cuts are violated.

    Separate pieces if there are any, else light cuts. Empty just when no cut is violated.
    """
    edges, weights = edges[weights != 0], weights[weights != 0]
    piece = pieces(size, edges[weights > tolerances.INTEGRAL])
    if piece.any():
        return [piece == number for number in np.unique(piece)]
    found = []
    group = np.arange(size)
    count = size
    while True:
        pairs = np.sort(group[edges])
        codes, pair = np.unique(pairs[:, 0] * count + pairs[:, 1], return_inverse=True)
        ends = np.column_stack(np.divmod(codes, count))
        apart = ends[:, 0] != ends[:, 1]
        ends, weight = ends[apart], np.bincount(pair, weights)[apart]
        leaving = np.bincount(ends.ravel(), np.repeat(weight, 2), count)
        if count > 1:
            found += [group == loose for loose in np.flatnonzero(leaving < VIOLATED)]
        # At most 2 leaves a group, so joining two by a whole edge hides no violation but their own.
        joined = pieces(count, ends[weight > 1 - tolerances.FEASIBLE])
        if joined.max() + 1 == count:
            break
        count = joined.max() + 1
        group = joined[group].astype(np.int64)
    if found and count > QUICK_GROUPS:
        return found
    dense = np.zeros((count, count))
    dense[tuple(ends.T)] = weight
    cuts = _light_cuts(dense + dense.T)
    return found + [side[group] for side in cuts if 1 < side.sum() < count - 1]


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
