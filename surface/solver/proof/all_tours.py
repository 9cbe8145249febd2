"""Branch, cut and price: the search over all tours."""

from __future__ import annotations

from collections.abc import Callable, Collection, Sequence
from contextlib import suppress

import numpy as np

from surface.common import tolerances
from surface.common.arrays import Edge, Floats, Ints
from surface.milp.engines.open_nodes import OpenNodes
from surface.milp.highs import OutOfTime, Vertex
from surface.milp.precision import Precision
from surface.problem.topology import tour_edges, walk
from surface.solver.heuristics.neighbours import merged
from surface.solver.proof.branching import best_branches
from surface.solver.proof.guided_tours import GuidedTours
from surface.solver.proof.parity import parity_cuts
from surface.solver.proof.tour_cuts import Cut
from surface.solver.proof.tour_lp import Pricing, TourLP

# Cutting gives way to branching when so many rounds have closed less than this share of the gap.
ROOT_ROUNDS = 8
NODE_ROUNDS = 2
STALLED = 0.1
# The gap counts as no wider than this share of the length, lest a poor tour end the cutting.
WIDEST_GAP = 0.001
SUBTOUR_PASSES = 2
ROUNDS_A_TOUR = 4


class AllToursSearch:
    """Seeks the shortest tour that has the `required` edges and no edge of infinite cost.

    `tour` is one such tour, and `likely` are the edges that the first LP is given besides.
    """

    def __init__(
        self,
        costs: Floats,
        required: Collection[Edge],
        tour: Sequence[int],
        likely: Ints,
        deadline: float,
    ) -> None:
        self.costs = costs
        self.required = set(required)
        self.tour = tuple(tour)
        self.length = self._length(tour)
        # What costs more than a whole tour is in no shorter one.
        affordable = np.where(costs <= self.length, costs, np.inf)
        self.precision = Precision.of(affordable)
        self.nodes = 0
        self._on_progress: Callable[[AllToursSearch], None] = lambda _: None
        edges = merged(likely, np.array(tour_edges(tour)))
        self._lp = TourLP(affordable, edges, self.length, deadline)
        self._lp.require(required)
        self._guide = GuidedTours(costs, required, self.length, deadline)
        self._random = np.random.default_rng(0)
        # Each city has two edges, at best its two cheapest.
        self._bound = float(np.partition(self._lp.costs, 1, axis=1)[:, :2].sum() / 2)

    @property
    def proven(self) -> bool:
        return self.precision.closes(self._bound, self.length)

    @property
    def bound(self) -> float:
        if self.proven:
            return self.length
        return max(self.precision.safe(min(self._bound, self.length)), 0.0)

    def run(self, on_progress: Callable[[AllToursSearch], None]) -> None:
        """Search. `on_progress` is told of the start, and of each better tour or bound."""
        self._on_progress = on_progress
        on_progress(self)
        with suppress(OutOfTime):
            self._explore()

    @property
    def _cutoff(self) -> float:
        return self.precision.cutoff(self.length)

    def _explore(self) -> None:
        waiting: OpenNodes[tuple[Cut, ...]] = OpenNodes()
        waiting.push(self._bound, ())
        # The least bound of a node that could be neither closed nor split, for numerical trouble.
        stuck = np.inf
        while waiting.least_bound < self._cutoff:
            bound, assumed = waiting.pop()
            self._raise_bound(min(bound, stuck))
            self.nodes += 1
            self._lp.assume(assumed)
            vertex, pricing = self._tighten()
            bound = max(bound, pricing.bound)
            if bound >= self._cutoff:
                continue
            if not len(_fractional(vertex)):
                stuck = min(stuck, bound)
                continue
            self._seek_tour(vertex, pricing)
            for branch in best_branches(self._lp, vertex, self.length):
                waiting.push(bound, (*assumed, branch))
        self._raise_bound(min(stuck, self.length))

    def _tighten(self) -> tuple[Vertex, Pricing]:
        """Cut until the node closes or its bound stalls, and return the last LP, fully priced."""
        at_root = self.nodes == 1
        patience = ROOT_ROUNDS if at_root else NODE_ROUNDS
        objectives: list[float] = []
        while True:
            stalled = self._stalled(objectives[-patience - 1 :], patience)
            thorough = stalled or (at_root and not objectives)
            vertex, subtours = self._lp.solve_cutting(None if thorough else SUBTOUR_PASSES)
            pricing = self._lp.price(vertex)
            if at_root and np.isfinite(pricing.bound):
                self._raise_bound(pricing.bound)
            if pricing.bound >= self._cutoff:
                return vertex, pricing
            fractional = len(_fractional(vertex)) > 0
            cuttable = bool(subtours) or (fractional and vertex.objective < self._cutoff)
            if (thorough or not cuttable) and self._lp.add_wanted_edges(pricing):
                continue
            if stalled or not cuttable:
                if vertex.values is not None:
                    self._offer(walk(self._lp.size, self._lp.edges[vertex.values > 0.5].tolist()))
                return vertex, pricing
            if at_root and len(objectives) % ROUNDS_A_TOUR == 0:
                self._seek_tour(vertex, pricing)
            objectives.append(vertex.objective)
            cuts = subtours + self._violated_cuts(vertex)
            self._lp.drop_idle_cuts()
            self._lp.add_wanted_edges(pricing)
            self._lp.add_cuts(cuts)

    def _stalled(self, objectives: list[float], patience: int) -> bool:
        if len(objectives) <= patience:
            return False
        gap = min(self._cutoff - objectives[-1], WIDEST_GAP * self.length)
        return objectives[-1] - objectives[0] <= STALLED * gap

    def _violated_cuts(self, vertex: Vertex) -> list[Cut]:
        edges, values = self._lp.support(vertex)
        size = self._lp.size
        seeds = np.vstack([np.empty((0, size), bool), *(cut.sets for cut in self._lp.cuts)])
        return parity_cuts(size, edges, values, seeds, self._random)

    def _seek_tour(self, vertex: Vertex, pricing: Pricing) -> None:
        self._offer(self._guide.improved(self.tour, *self._lp.support(vertex), pricing.reduced))

    def _offer(self, tour: Sequence[int] | None) -> None:
        if tour is None or self._length(tour) >= self._cutoff:
            return
        if self.required <= set(tour_edges(tour)):
            self.tour = tuple(tour)
            self.length = self._length(tour)
            self._on_progress(self)

    def _raise_bound(self, bound: float) -> None:
        if bound > self._bound:
            self._bound = bound
            self._on_progress(self)

    def _length(self, tour: Sequence[int]) -> float:
        return float(self.costs[tour, np.roll(tour, -1)].sum())


def _fractional(vertex: Vertex) -> Ints:
    if vertex.values is None:
        return np.empty(0, dtype=int)
    return np.flatnonzero(np.minimum(vertex.values, 1 - vertex.values) > tolerances.INTEGRAL)
