"""All that Why shows of a solution: its prices and its runners-up, found in a useful order."""

import math
import time
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np
from cachetools import LRUCache

from surface.analysis.next_best import Ranking, rank
from surface.analysis.prices import Pricer, Prices, variable_of
from surface.analysis.rivals import Rival
from surface.common.errors import InputError
from surface.common.progress import Progress
from surface.problem.complexes import masks
from surface.solver.solution import Solution

# Past this many cities, only what is pointed at is priced.
MAX_PRICED_CITIES = 200
LAST_RANK = 10
# A triangle, an edge or a city, as its cities in rising order.
Part = tuple[int, ...]


@dataclass(frozen=True)
class Wanted:
    """What must be found, even of a solution too large to price whole. The newest part is first."""

    parts: tuple[Part, ...] = ()
    ranks: bool = False
    # A figure cannot be pointed at, so it needs nothing more than these and its shades.
    for_figure: bool = False


@dataclass(frozen=True, eq=False)
class Why:
    """The prices and the runners-up that are known so far. `finished` if no more will come."""

    prices: Prices
    ranking: Ranking | None = None
    finished: bool = False

    @property
    def solution(self) -> Solution:
        return self.prices.solution

    @property
    def ranks(self) -> range:
        """The ranks of the runners-up that are proven."""
        return range(2, min(len(self.ranking.solutions), LAST_RANK) + 1 if self.ranking else 0)

    def runner_up(self, rank: int) -> tuple[Solution, Rival]:
        assert self.ranking is not None
        best, other = self.solution, self.ranking.solutions[rank - 1]
        ours, theirs = (masks.of(best.complex, s.triangles) for s in (best, other))
        edges = masks.boundary(best.complex, ours) != masks.boundary(best.complex, theirs)
        price = self.ranking.prices[rank - 1]
        return other, Rival(price, np.flatnonzero(ours != theirs), np.flatnonzero(edges))

    def _progress_(self) -> Progress:
        prices = self.prices._progress_()
        return replace(prices, picture=(prices.picture, self.ranking and self.ranking.prices))


def is_priced_whole(solution: Solution) -> bool:
    return solution.instance.size <= MAX_PRICED_CITIES


def is_candidate(solution: Solution, part: Part) -> bool:
    """Whether the part is a triangle or an edge of the solution's complex."""
    try:
        variable_of(solution, part)
    except InputError:
        return False
    return True


def rival_of(prices: Prices, part: Part) -> Rival | None:
    """What sets the solution behind a price apart, without the cost of building and checking it."""
    return prices._rivals.get(variable_of(prices.solution, part))


def no_prices_yet(solution: Solution) -> Prices:
    sizes = len(solution.complex.triangles), len(solution.complex.edges)
    return Prices(solution, np.full(sizes[0], math.nan), np.full(sizes[1], math.nan), False)


class WhySearch:
    """Finds one solution's `Why`. If it is run again, it goes on from what it has."""

    def __init__(self, solution: Solution) -> None:
        self._solution = solution
        self._pricer = Pricer(solution)
        self._found = Why(no_prices_yet(solution))

    def run(
        self, wanted: Wanted, seconds: float, on_progress: Callable[[Why], object] | None = None
    ) -> Why:
        """The relief and the tour's edges come first, then the runners-up, then the other edges."""
        deadline = time.monotonic() + seconds
        solution = self._solution

        def keep(found: Why) -> None:
            self._found = found
            if on_progress:
                on_progress(found)

        def price(parts: list[Part] | None) -> None:
            def keep_prices(prices: Prices) -> None:
                keep(replace(self._found, prices=prices))

            keep_prices(self._pricer.price(parts, deadline, keep_prices))

        def keep_ranking(ranking: Ranking) -> None:
            keep(replace(self._found, ranking=ranking))

        whole = is_priced_whole(solution)
        if whole:
            triangles = solution.complex.triangles.tolist() if solution.complex.is_disk else []
            price([*map(tuple, triangles), *solution.verdict.boundary])
        if parts := [part for part in wanted.parts if is_candidate(solution, part)]:
            price(parts)
        ranked = self._found.ranking and self._found.ranking.finished
        unasked = whole and not wanted.for_figure
        if (unasked or wanted.ranks) and not ranked and (left := deadline - time.monotonic()) > 0:
            # One more than is shown, which tells whether the last is tied.
            keep_ranking(rank(self._found.solution, LAST_RANK + 1, left, keep_ranking))
        if unasked or (whole and not solution.complex.is_disk):
            price(None)
        return replace(self._found, finished=True)


_LAST_SEARCH: LRUCache[str, WhySearch] = LRUCache(1)


def find_why(
    solution: Solution,
    wanted: Wanted,
    seconds: float,
    key: str = "",
    on_progress: Callable[[Why], object] | None = None,
) -> Why:
    """A large solution's search is kept under its `key`, since the next question is then warm."""
    search = _LAST_SEARCH.get(key) or WhySearch(solution)
    if key and not is_priced_whole(solution):
        _LAST_SEARCH[key] = search
    return search.run(wanted, seconds, on_progress)
