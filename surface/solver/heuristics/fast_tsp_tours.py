"""Tours from the fast-tsp package's chained Lin–Kernighan search.

It runs by the clock, so it does not repeat. It takes a dense matrix of 16-bit numbers and no
start tour, so beyond WHOLE_CITIES it is given one region at a time.
"""

from dataclasses import dataclass, field
from typing import Literal

import numpy as np
from scipy.spatial import KDTree

from surface.common.arrays import Floats, Ints
from surface.common.threads import interruptibly, raise_if_cancelled
from surface.problem.complexes import masks
from surface.problem.embedding import positions
from surface.problem.instance import Instance
from surface.solver.heuristics.penalties import EdgeRules

# How it picks the edges to try: the nearest cities, or by Helsgaun's alpha, which takes longer
# to set up but sees across gaps. Cut short while setting up, alpha returns a very poor tour.
Candidates = Literal["nearest", "alpha"]
# In this time it comes within about 1% of the shortest tour.
SECONDS_A_CITY: dict[Candidates, float] = {"nearest": 1.5e-4, "alpha": 3.5e-4}
MIN_SECONDS = 0.02
# Its matrix then takes 128 MB.
WHOLE_CITIES = 8_000
REGION_CITIES = 3_500
# The 16 bits: SPAN for the length, TOLL at most for each end, and the rest for the surcharge.
SPAN = 36_000
TOLL = 10_000
MAX_SURCHARGE = 5_000
BARRED = 65_535
# A city's nearest neighbour should be at least this many units away, or rounding hides too much.
MIN_UNITS = 20
# What an edge outside the preferred ones costs extra, in median distances to a nearest neighbour.
SURCHARGE = 6
ROWS_AT_ONCE = 64


@dataclass(frozen=True)
class LinKernighan:
    """Searches among all edges, but keeps to the `preferred` ones, if any, where it can."""

    instance: Instance
    rules: EdgeRules = field(default_factory=EdgeRules)
    preferred: Ints | None = None

    def tour(self, candidates: Candidates, max_seconds: float) -> Ints:
        """A tour from nothing. Building the matrices comes on top of `max_seconds`."""
        size = self.instance.size
        seconds = min(SECONDS_A_CITY[candidates] * size, max_seconds)
        if size <= WHOLE_CITIES:
            return _search(self.whole_matrix(), seconds, candidates)
        # In a k-d tree's order, the cities of a stretch lie together.
        tour = KDTree(positions(self.instance), leafsize=1).indices
        regions = np.array_split(tour, -(-size // REGION_CITIES))
        for cities in regions:
            tour = self.redo_region(tour, cities, candidates, seconds / len(regions))
        return tour

    def long_tour(self, seconds: float) -> Ints:
        """A long search on up to WHOLE_CITIES. Only that settles the order of the clusters."""
        return _search(self.whole_matrix(), seconds, "alpha")

    def redo_region(
        self,
        tour: Ints,
        cities: Ints,
        candidates: Candidates,
        max_seconds: float,
        effort: float = 1,
    ) -> Ints:
        """Keep the edges of `tour` that have no end among `cities`, and find the others anew."""
        size = self.instance.size
        seconds = min(effort * SECONDS_A_CITY[candidates] * len(cities), max_seconds)
        steps = masks.steps(tour)
        is_open = np.isin(steps, cities).any(axis=1)
        kept = steps[~is_open]
        degree = np.bincount(kept.ravel(), minlength=size)
        members = np.flatnonzero(degree < 2)
        # Each path of kept edges stands in as one edge between its ends.
        ends = np.flatnonzero(degree == 1)
        paths = ends[np.argsort(masks.pieces(size, kept)[ends], kind="stable")].reshape(-1, 2)
        way_in = np.zeros(size)
        way_in[steps[is_open]] = self.instance.lengths(steps[is_open])[:, None]
        # High tolls blunt the search, so they are the second try.
        for tolls in (2 * way_in, np.full(size, np.inf)):
            matrix = self._matrix(members, paths, np.where(degree == 1, tolls, 0)[members])
            found = masks.steps(members[_search(matrix, seconds, candidates)])
            is_path = np.isin(masks.edge_codes(size, found), masks.edge_codes(size, paths))
            redone = masks.tour_along(size, np.vstack([kept, found[~is_path]]))
            if redone is not None:
                return redone
        return tour

    def whole_matrix(self) -> Ints:
        size = self.instance.size
        no_paths = np.empty((0, 2), dtype=int)
        return self._matrix(np.arange(size), no_paths, np.zeros(size))

    def _matrix(self, cities: Ints, paths: Ints, tolls: Floats) -> Ints:
        """A path or a required edge is free, and any other edge at its ends pays a toll."""
        place = np.full(self.instance.size, -1)
        place[cities] = np.arange(len(cities))

        def among(edges: Ints) -> tuple[Ints, Ints]:
            ends = place[edges][(place[edges] >= 0).all(axis=1)]
            return ends.ravel(), ends[:, ::-1].ravel()

        units = _Units.fit(self.instance, cities)
        tolls = np.minimum(tolls * units.scale, TOLL).round()
        tolls[among(self.rules.required)[0]] = TOLL
        surcharge = 0 if self.preferred is None else min(SURCHARGE * units.nearest, MAX_SURCHARGE)
        matrix = np.empty((len(cities), len(cities)), dtype=np.uint16)
        for start in range(0, len(cities), ROWS_AT_ONCE):
            rows = slice(start, start + ROWS_AT_ONCE)
            distances = self.instance.distance(cities[rows, None], cities[start:])
            block = units.of(distances, tolls[rows, None] + (tolls[start:] + surcharge))
            matrix[rows, start:] = block
            matrix[start:, rows] = block.T
        if self.preferred is not None:
            a, b = among(self.preferred)
            distances = self.instance.distance(cities[a], cities[b])
            matrix[a, b] = units.of(distances, tolls[a] + tolls[b])
        matrix[among(self.rules.forbidden)] = BARRED
        matrix[among(np.vstack([paths, self.rules.required]))] = 0
        np.fill_diagonal(matrix, 0)
        return matrix


def _search(matrix: Ints, seconds: float, candidates: Candidates) -> Ints:
    """Run fast-tsp on a matrix. Other threads run meanwhile."""
    import fast_tsp  # a small solve never needs it

    seconds = max(seconds, MIN_SECONDS)
    raise_if_cancelled()
    tour = interruptibly(lambda: fast_tsp.find_tour(matrix, seconds, candidates=candidates))
    return np.array(tour)


@dataclass(frozen=True)
class _Units:
    """Distances in proportion up to `knee`, and beyond it by their logarithm up to `longest`."""

    scale: float
    knee: float
    longest: float
    nearest: float

    @classmethod
    def fit(cls, instance: Instance, cities: Ints) -> "_Units":
        sample = instance.distance(cities[:: len(cities) // 50 + 1, None], cities)
        usable = np.isfinite(sample) & (sample > 0)
        if not usable.any():
            return cls(1, np.inf, 1, 1)
        nearest = np.where(usable, sample, np.inf).min(axis=1)[usable.any(axis=1)]
        longest = 1.5 * sample[usable].max()
        scale = SPAN / longest
        knee = np.inf
        if scale * np.median(nearest) < MIN_UNITS:
            scale = max(scale, MIN_UNITS / np.median(nearest))
            knee = 0.6 * SPAN / scale
        return cls(scale, knee, longest, scale * np.median(nearest))

    def of(self, distances: Floats, extra: Floats) -> Ints:
        units = distances * self.scale
        if self.knee < self.longest:
            far = distances > self.knee
            share = np.log(distances[far] / self.knee) / np.log(self.longest / self.knee)
            units[far] = self.knee * self.scale + share * (SPAN - self.knee * self.scale)
        whole = (np.minimum(units, SPAN) + extra + 0.5).astype(np.uint16)
        whole[np.isinf(distances)] = BARRED
        return whole
