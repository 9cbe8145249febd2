"""The widest discs and moats that fit among cities: the duals of the subtour LP.

After M. Jünger and W. Pulleyblank, "Geometric duality and combinatorial optimization" (1993).
"""

from dataclasses import dataclass

import networkx as nx
import numpy as np
from scipy.optimize import linprog
from scipy.sparse import csr_array

from surface.common import tolerances
from surface.common.arrays import Floats, Ints, Mask
from surface.milp.cuts.subtours import VIOLATED, loose_sets

FIRST_NEIGHBOURS = 6
# The shares by which costs are disturbed, in turn.
TIE_BREAKS = (1e-3, 1e-6, 0)
# The longest distance inside HiGHS, whose tolerances are absolute.
LONGEST_COST = 2.0**16
# In those units: above HiGHS's tolerance for a dual value, and far below a visible width.
NEGLIGIBLE = 1e-6


@dataclass(frozen=True)
class Packing:
    """A width round each set of cities, which is a row of `sets`. One city's set is its disc."""

    sets: Mask
    widths: Floats

    @property
    def crossed(self) -> Floats:
        """For each two cities, the total width that the line between them must cross."""
        leaving = (self.sets.T * self.widths) @ ~self.sets
        total: Floats = leaving + leaving.T
        return total


def widest_packing(distances: Floats) -> Packing:
    """The widest packing whose sets nest, and which fits between every two cities."""
    scale = LONGEST_COST / (distances.max() or 1)
    nested = _uncrossed(_duals(distances * scale))
    return _narrowed(Packing(nested.sets, nested.widths / scale), distances)


def _duals(costs: Floats) -> Packing:
    """The duals of the subtour LP, whose sets may cross.

    Among many equal distances, as on a grid, each round of cuts would only find another tie. So
    the cuts are sought with the ties broken, until they serve for the true costs too.
    """
    lp = _SubtourLP(costs)
    noise = np.random.default_rng(0).random(costs.shape)
    for share in TIE_BREAKS:
        _, edges, values = lp.solve(costs * (1 + share * (noise + noise.T)), with_cuts=True)
        attained = costs[tuple(edges.T)] @ values
        packing, *_ = lp.solve(costs, with_cuts=False)
        if 2 * packing.widths.sum() >= attained * (1 - tolerances.SAME_LENGTH):
            break
    return packing


class _SubtourLP:
    """The subtour LP, on the edges and cuts that it has been found to need so far.

    Degrees are at least 2, and no edge has an upper bound: otherwise a dual could be negative,
    or belong to an edge, and would be no width.
    """

    def __init__(self, costs: Floats) -> None:
        self.size = len(costs)
        self.sets = np.eye(self.size, dtype=bool)
        # A path through all the cities, so that every cut can be met.
        self.used = np.eye(self.size, k=1, dtype=bool)
        nearest = np.argsort(costs, axis=1, kind="stable")[:, : FIRST_NEIGHBOURS + 1]
        self.used[np.arange(self.size)[:, None], nearest] = True

    def solve(self, costs: Floats, *, with_cuts: bool) -> tuple[Packing, Ints, Floats]:
        """The duals, which hold for every pair of cities; and the edges with their values."""
        while True:
            self.used |= self.used.T
            edges = np.argwhere(np.triu(self.used, 1))
            crossing = csr_array(
                self.sets[:, edges[:, 0]] != self.sets[:, edges[:, 1]], dtype=float
            )
            twos = np.full(len(self.sets), 2)
            lp = linprog(costs[tuple(edges.T)], -crossing, -twos, method="highs-ds")
            if not lp.success:
                raise RuntimeError(f"The moats' LP was not solved: {lp.message}")
            widths = -lp.ineqlin.marginals
            packing = Packing(self.sets[widths > NEGLIGIBLE], widths[widths > NEGLIGIBLE])
            loose = _loose_sets(self.size, edges, lp.x) if with_cuts else []
            self.sets = np.vstack([self.sets, *loose])
            if not (self._add_edges(packing.crossed - costs) or loose):
                return packing, edges, lp.x

    def _add_edges(self, overlaps: Floats) -> bool:
        """Adds at each city the edge on which the widths overlap most. True if it added any."""
        overlaps = np.where(self.used, 0, overlaps)
        cities = np.flatnonzero(overlaps.max(axis=1) > NEGLIGIBLE)
        self.used[cities, overlaps[cities].argmax(axis=1)] = True
        return len(cities) > 0


def _loose_sets(size: int, edges: Ints, values: Floats) -> list[Mask]:
    """Sets that less than 2 leaves. The quick search may miss one where a degree is above 2."""
    found = loose_sets(size, edges, values)
    degrees = np.bincount(edges.ravel(), values.repeat(2), size)
    if found or degrees.max() < 2 + tolerances.INTEGRAL:
        return found
    support = nx.Graph()
    support.add_weighted_edges_from(
        (a, b, value) for (a, b), value in zip(edges.tolist(), values, strict=True) if value > 0
    )
    weight, (side, _) = nx.stoer_wagner(support)
    return [np.isin(np.arange(size), side)] if weight < VIOLATED else []


def _uncrossed(packing: Packing) -> Packing:
    """The same total width on sets of which any two are nested or apart.

    Width moves from two sets that cross to what each has alone. No edge then crosses more.
    """
    size = packing.sets.shape[1]
    everyone = frozenset(range(size))
    widths: dict[frozenset[int], float] = {}

    def widen(cities: frozenset[int], width: float) -> None:
        # A moat parts a set from the rest, so it may go round either. The smaller ones nest.
        side = min(cities, everyone - cities, key=lambda side: (len(side), 0 in side))
        widths[side] = widths.get(side, 0) + width
        if widths[side] <= NEGLIGIBLE:
            del widths[side]

    for inside, width in zip(packing.sets, packing.widths.tolist(), strict=True):
        widen(frozenset(np.flatnonzero(inside).tolist()), width)
    while pair := _crossing_pair([cities for cities in widths if len(cities) > 1]):
        first, second = pair
        moved = min(widths[first], widths[second])
        for cities, change in ((first, -1), (second, -1), (first - second, 1), (second - first, 1)):
            widen(cities, change * moved)
    order = sorted(widths, key=lambda cities: (len(cities), min(cities)))
    sets = np.zeros((len(order), size), dtype=bool)
    for row, cities in zip(sets, order, strict=True):
        row[list(cities)] = True
    return Packing(sets, np.array([widths[cities] for cities in order]))


def _crossing_pair(sets: list[frozenset[int]]) -> tuple[frozenset[int], frozenset[int]] | None:
    pairs = ((a, b) for k, a in enumerate(sets) for b in sets[:k])
    return next(((a, b) for a, b in pairs if not (a.isdisjoint(b) or a <= b or b <= a)), None)


def _narrowed(packing: Packing, distances: Floats) -> Packing:
    """Takes back the hair's breadth by which HiGHS's tolerances let widths overlap."""
    crossed = packing.crossed
    shares = np.ones(len(packing.widths))
    for a, b in np.argwhere(np.triu(crossed > distances * (1 + tolerances.LAST_DIGITS))):
        between = packing.sets[:, a] != packing.sets[:, b]
        shares[between] = shares[between].clip(max=distances[a, b] / crossed[a, b])
    return Packing(packing.sets[shares > 0], (packing.widths * shares)[shares > 0])
