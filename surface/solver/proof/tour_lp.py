"""The edge model's LP over every pair of cities, of which only a few are in HiGHS at a time."""

import math
from collections.abc import Collection, Sequence
from dataclasses import dataclass

import numpy as np
from scipy.sparse import csr_array, hstack

from surface.common import tolerances
from surface.common.arrays import Edge, Floats, Ints
from surface.milp.cuts.subtours import loose_sets
from surface.milp.highs import Highs, Vertex
from surface.solver.proof.tour_cuts import Cut, subtour_cut

# The mean edge's cost inside HiGHS, whose tolerances are absolute.
MEAN_COST = 2.0**14
# A cut leaves HiGHS once it has had no dual value for so many solves.
IDLE_SOLVES = 25


@dataclass(frozen=True)
class Pricing:
    """The bound and the reduced costs that an LP's duals prove.

    No tour is shorter than `bound`, nor, if it uses edge ij, than `bound + reduced[i, j]`.
    Both are worked out here from the duals, and hold for any duals. So they hold whatever
    HiGHS's tolerances let through, and also when time ran out before the LP was solved.
    """

    bound: float
    reduced: Floats


class TourLP:
    """The edge model's LP, to which edges and cuts are added as they are needed.

    Two edges at each city, and cuts. It starts on `edges`; `length` is some tour's.
    An edge whose entry in `costs` is infinite is in no tour that matters.
    """

    def __init__(self, costs: Floats, edges: Ints, length: float, deadline: float) -> None:
        self.size = len(costs)
        self.costs = costs.copy()
        np.fill_diagonal(self.costs, np.inf)
        # Every tour pays this much at each city, so HiGHS need not see it.
        self._shift = self.costs.min(axis=1) / 2
        self._offset = 2 * float(self._shift.sum())
        mean = (length - self._offset) / self.size
        self.scale = 2.0 ** round(math.log2(MEAN_COST / mean)) if mean > 0 else 1.0
        self.edges: Ints = np.empty((0, 2), dtype=int)
        self.cuts: list[Cut] = []
        self._required: set[Edge] = set()
        self._assumed: Sequence[Cut] = ()
        self._idle = np.zeros(0, dtype=int)
        self._lp = Highs.empty(deadline)
        twos = np.full(self.size, 2.0)
        self._lp.add_rows(csr_array((self.size, 0)), twos, twos)
        self.add_edges(edges[np.isfinite(self.costs[tuple(edges.T)])])

    def add_edges(self, edges: Ints) -> None:
        count = len(edges)
        ends = (np.repeat(np.arange(count), 2), edges.ravel())
        degrees = csr_array((np.ones(2 * count), ends), (count, self.size))
        columns = hstack([degrees, _rows(self.cuts, edges).T], format="csr")
        costs = self.costs[tuple(edges.T)] - self._shift[edges].sum(axis=1)
        self._lp.add_columns(columns, costs * self.scale)
        self.edges = np.vstack([self.edges, edges])

    def add_cuts(self, cuts: Sequence[Cut]) -> None:
        least = np.array([cut.least for cut in cuts], dtype=float)
        self._lp.add_rows(_rows(cuts, self.edges), least, np.full(len(cuts), np.inf))
        self.cuts += cuts
        self._idle = np.concatenate([self._idle, np.zeros(len(cuts), dtype=int)])

    def assume(self, cuts: Sequence[Cut]) -> None:
        """Hold these rows, which not every tour keeps, in place of those assumed before."""
        self._drop({cut for cut in self._assumed if cut not in cuts})
        self.add_cuts([cut for cut in cuts if cut not in self._assumed])
        self._assumed = cuts

    def drop_idle_cuts(self) -> None:
        idle = {self.cuts[k] for k in np.flatnonzero(self._idle >= IDLE_SOLVES)}
        self._drop(idle.difference(self._assumed))

    def _drop(self, cuts: set[Cut]) -> None:
        rows = np.flatnonzero([cut in cuts for cut in self.cuts])
        self._lp.delete_rows(self.size + rows)
        self.cuts = [cut for cut in self.cuts if cut not in cuts]
        self._idle = np.delete(self._idle, rows)

    def require(self, required: Collection[Edge]) -> None:
        """Hold these of its edges at 1, from now on."""
        self._required = set(required)
        columns = np.flatnonzero([(a, b) in self._required for a, b in self.edges.tolist()])
        self._lp.bound(columns, np.ones(len(columns)), np.ones(len(columns)))

    def solve(self) -> Vertex:
        vertex = self._lp.vertex()
        binding = vertex.duals[self.size :] > tolerances.FEASIBLE
        self._idle = np.where(binding, 0, self._idle + 1)
        return Vertex(vertex.objective / self.scale + self._offset, vertex.values, vertex.duals)

    def probe(self, cuts: Sequence[Cut], pivots: int) -> Floats:
        """Roughly what the LP would come to with each of these cuts alone."""
        least = np.array([cut.least for cut in cuts], dtype=float)
        return self._lp.probe(_rows(cuts, self.edges), least, pivots) / self.scale + self._offset

    def solve_cutting(self, passes: int | None) -> tuple[Vertex, list[Cut]]:
        """Solve, adding subtour cuts so many times or without end; also those still violated."""
        done = 0
        while True:
            vertex = self.solve()
            if vertex.values is None:
                return vertex, []
            loose = loose_sets(self.size, self.edges, vertex.values)
            cuts = [subtour_cut(inside) for inside in loose]
            if not cuts or done == passes:
                return vertex, cuts
            self.add_cuts(cuts)
            done += 1

    def support(self, vertex: Vertex) -> tuple[Ints, Floats]:
        """The edges that a feasible `vertex` uses, and their values."""
        assert vertex.values is not None
        used = vertex.values > tolerances.INTEGRAL
        return self.edges[used], vertex.values[used]

    def price(self, vertex: Vertex) -> Pricing:
        """What the duals prove about all tours that keep the required edges and assumed rows."""
        if vertex.values is None:
            # With no costs every tour has length 0, so a bound above it leaves none.
            ray = vertex.duals / (np.abs(vertex.duals).max() or 1)
            pricing = self._price(np.where(np.isfinite(self.costs), 0, np.inf), ray)
            return Pricing(
                np.inf if pricing.bound > tolerances.FEASIBLE else -np.inf, pricing.reduced
            )
        duals = vertex.duals / self.scale
        duals[: self.size] += self._shift
        return self._price(self.costs, duals)

    def add_wanted_edges(self, pricing: Pricing) -> bool:
        """Bring in the edges that would lower the LP most. False if there are none."""
        wanted = pricing.reduced < -tolerances.FEASIBLE / (
            self.scale if np.isfinite(pricing.bound) else 1
        )
        wanted[tuple(self.edges.T)] = False
        edges = np.argwhere(wanted)
        edges = edges[edges[:, 0] < edges[:, 1]]
        if not len(edges):
            return False
        edges = edges[np.argsort(pricing.reduced[tuple(edges.T)], kind="stable")]
        # Each city's best, since a few cities' edges would else crowd out all the rest.
        firsts = np.unique(edges.ravel(), return_index=True)[1] // 2
        self.add_edges(edges[np.union1d(firsts, np.arange(min(len(edges), self.size // 2)))])
        return True

    def _price(self, costs: Floats, duals: Floats) -> Pricing:
        potential = duals[: self.size].copy()
        bound = 2 * potential.sum()
        magnitude = 2 * np.abs(potential).sum()
        reduced = costs.copy()
        for cut, dual in zip(self.cuts, duals[self.size :].tolist(), strict=False):
            if dual <= 0:
                continue
            bound += dual * cut.least
            magnitude += dual * abs(cut.least)
            # An edge with an end in the largest group depends on its other end alone.
            to_largest = cut.table[cut.largest_group]
            potential += dual * to_largest[cut.group]
            rest = dual * (cut.table - to_largest - to_largest[:, None])
            cities = cut.outside_largest_group
            groups = cut.group[cities]
            reduced[np.ix_(cities, cities)] -= rest[groups][:, groups]
        reduced -= potential
        reduced -= potential[:, None]
        for a, b in self._required:
            bound += reduced[a, b]
            reduced[a, b] = reduced[b, a] = 0
        bound += reduced[reduced < 0].sum() / 2
        return Pricing(float(bound - tolerances.LAST_DIGITS * magnitude), reduced)


def _rows(cuts: Sequence[Cut], edges: Ints) -> csr_array:
    table = np.array([cut.coefficients(edges) for cut in cuts]).reshape(len(cuts), len(edges))
    return csr_array(table).astype(float)
