"""Short tours from an LP's values, which know far better than lengths which edges belong."""

from collections.abc import Collection, Sequence

import numpy as np

from surface.common.arrays import Edge, Floats, Ints
from surface.problem.instance import Instance
from surface.solver.heuristics.local_search import LocalSearch
from surface.solver.heuristics.neighbours import cheapest_edges, neighbour_lists

NEIGHBOURS = 5
KICKS_A_CITY = 0.5
# Among the many edges of no reduced cost, the shorter go first.
LENGTH_SHARE = 0.01


class GuidedTours:
    """A local search that is guided by the LP.

    Its tours shun infinite costs and seek `required` edges, but may fail to: check them.
    """

    def __init__(
        self, costs: Floats, required: Collection[Edge], length: float, deadline: float
    ) -> None:
        self.deadline = deadline
        self.costs = costs.clip(max=2 * length)
        if required:
            self.costs += length
            for a, b in required:
                self.costs[a, b] = self.costs[b, a] = 0
        self._search = LocalSearch(Instance("guide", "EXPLICIT", None, self.costs), [], 0)

    def improved(
        self, tour: Sequence[int], edges: Ints, values: Floats, reduced: Floats
    ) -> list[int]:
        """Try first the `edges` that the LP uses, and then those of least reduced cost."""
        ranks = np.where(np.isfinite(reduced), reduced.clip(0), self.costs)
        ranks += LENGTH_SHARE * self.costs
        ranks[tuple(edges.T)] = ranks[tuple(edges.T[::-1])] = -values
        likely = cheapest_edges(ranks, NEIGHBOURS)
        self._search.neighbours = neighbour_lists(
            len(ranks), likely, ranks[tuple(likely.T)], NEIGHBOURS
        )
        return self._search.improve(tour, int(KICKS_A_CITY * len(tour)), self.deadline)
