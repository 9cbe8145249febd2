"""The Held–Karp bound: the subtour LP on the complete graph, with edges priced in as needed."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from surface.common import tolerances
from surface.common.arrays import Floats, Mask
from surface.milp.highs import Highs, OutOfTime
from surface.milp.subtours import crossing, loose_sets
from surface.problem.distances import RULES
from surface.problem.instance import Instance
from surface.problem.topology import tour_edges
from surface.solver.baselines.edge_model import edge_model
from surface.solver.heuristics.neighbours import cheapest_edges, merged, near_edges


@dataclass(frozen=True)
class Prices:
    """No tour is shorter than `bound`, nor, if it uses edge ij, than `bound + reduced[i, j]`.

    Both hold for any dual values, so also when time ran out before the LP was solved.
    """

    bound: float
    reduced: Floats
    sets: list[Mask]


def held_karp(instance: Instance, tour: Sequence[int], deadline: float) -> Prices | None:
    """None if time ran out before the first LP. `tour` keeps every LP feasible."""
    distances = instance.all_distances()
    edges = merged(near_edges(instance, 6), np.array(tour_edges(tour)))
    sets: list[Mask] = []
    prices = None
    while True:
        model = edge_model(instance, edges, sets)
        highs, duals = Highs(model.program, deadline), None
        highs.quieten()
        try:
            while point := highs.relax():
                duals = highs.duals()
                if not (loose := loose_sets(instance.size, edges, point.values)):
                    break
                highs.add(crossing(loose, edges, model.on_tour) >= 2)
                sets = sets + loose
        except OutOfTime:
            return prices if duals is None else _price(distances, duals, sets)
        assert duals is not None
        prices = _price(distances, duals, sets)
        outside = prices.reduced.copy()
        outside[tuple(edges.T)] = outside[tuple(edges.T[::-1])] = 0
        wanted = cheapest_edges(outside, 4)
        wanted = wanted[outside[tuple(wanted.T)] < -tolerances.REDUCED_COST_NOISE * distances.max()]
        if not len(wanted):
            return prices
        edges, sets = merged(edges, wanted), prices.sets


def _price(distances: Floats, duals: Floats, sets: list[Mask]) -> Prices:
    size = len(distances)
    at_city, at_set = duals[:size], duals[size:]
    binding = np.flatnonzero(at_set > 0)
    inside = np.array([sets[k] for k in binding], dtype=float).reshape(-1, size)
    # An edge crosses a set when s_i + s_j − 2 s_i s_j is 1.
    potential = at_city + at_set[binding] @ inside
    reduced = distances - potential - potential[:, None] + 2 * (inside.T * at_set[binding]) @ inside
    np.fill_diagonal(reduced, 0)
    bound = 2 * at_city.sum() + 2 * at_set[binding].sum() + np.minimum(reduced, 0).sum() / 2
    return Prices(float(bound), reduced, [sets[k] for k in binding])


def closes(instance: Instance, bound: float, length: float) -> bool:
    """Whether the bound leaves no room for a shorter tour."""
    matrix = instance.matrix
    whole = RULES[instance.rule].tsplib if matrix is None else (matrix == matrix.round()).all()
    return bound >= length - max(
        tolerances.SHORTER_BY * length, tolerances.WHOLE_STEP if whole else 0
    )
