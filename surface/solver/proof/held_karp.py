"""The Held–Karp bound: the subtour LP on the complete graph, with edges priced in as needed."""

from collections.abc import Sequence
from contextlib import suppress

import numpy as np

from surface.milp.highs import OutOfTime
from surface.milp.precision import Precision
from surface.problem.instance import Instance
from surface.problem.topology import tour_edges
from surface.solver.heuristics.neighbours import merged, near_edges
from surface.solver.proof.tour_lp import Pricing, TourLP

# The bound is brought up to date after so many rounds of cuts, in case time runs out.
PASSES_A_PRICING = 8


def held_karp(instance: Instance, tour: Sequence[int], deadline: float) -> Pricing | None:
    """The Held–Karp bound, with each edge's reduced cost.

    None if time ran out before the first LP. `tour` keeps every LP feasible.
    The bound is on all tours, so it also holds, less tightly, under required or forbidden edges.
    """
    distances = instance.all_distances()
    # Lowering a cost keeps a bound true, and an edge of twice a whole tour is as good as missing.
    own = instance.lengths(tour_edges(tour))
    costs = distances.clip(max=2 * np.abs(own[np.isfinite(own)]).sum())
    edges = merged(near_edges(instance, 6), np.array(tour_edges(tour)))
    lp = TourLP(costs, edges, float(costs[tour, np.roll(tour, -1)].sum()), deadline)
    best = None
    with suppress(OutOfTime):
        while True:
            vertex, cuts = lp.solve_cutting(PASSES_A_PRICING)
            if vertex.values is None:
                break
            pricing = lp.price(vertex)
            if best is None or pricing.bound >= best.bound:
                best = pricing
            if not (lp.add_wanted_edges(pricing) or cuts):
                break
            lp.add_cuts(cuts)
    if best is None:
        return None
    np.fill_diagonal(best.reduced, 0)
    return Pricing(Precision.of(costs).safe(best.bound), best.reduced)


def closes(instance: Instance, bound: float, length: float) -> bool:
    """Whether the bound leaves no room for a shorter tour."""
    distances = instance.all_distances()
    return Precision.of(distances[distances <= length]).closes(bound, length)
