"""The public `next_best`: the runners-up, by Lawler's partition on the tour's edges.

E. L. Lawler, "A procedure for computing the K best solutions to discrete optimization problems
and its application to the shortest path problem".
"""

import math
import time
import warnings
from bisect import insort
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from numbers import Integral

import numpy as np

from surface.analysis.rivals import Rival, RivalSearch, Unprovable, scope
from surface.common.errors import InputError, InputWarning, quoted
from surface.milp.engines.open_nodes import OpenNodes
from surface.milp.highs import OutOfTime
from surface.milp.program import Fixed
from surface.solver.result import Standing
from surface.solver.settings import DEFAULT_SECONDS, checked_seconds
from surface.solver.solution import Solution, require_solution


@dataclass(frozen=True)
class Ranking:
    """The best tours whose ranks are proven, the best first.

    Attributes:
        prices: How much greater each one's objective is than the first's. Ties are exactly equal.
        finished: Whether these are as many as were asked for, or all that there are.
    """

    solutions: tuple[Solution, ...]
    prices: tuple[float, ...]
    finished: bool


def next_best(
    solution: Solution, count: int = 10, *, time_limit: float = DEFAULT_SECONDS
) -> list[Solution]:
    """The `count` best tours in the solution's complex, under the options it was solved with.

    Args:
        solution: As for `prices`. It comes first in the list.
        count: How many are wanted. There are fewer if the complex has no more.
        time_limit: In seconds. If it runs out, the ranks proven so far come with a warning.

    Returns:
        Solutions with distinct tours, the best first. Each one's `claim` gives its rank.

    Raises:
        InputError: If the solution has no runners-up. The message says why.

    >>> import surface
    >>> cities = surface.Instance.from_points([(0, 0), (8, 0), (8, 6), (0, 6), (4, 3)])
    >>> tours = next_best(surface.solve(cities), 10)
    >>> [tour.length for tour in tours], tours[2].claim
    ([30.0, 30.0, 32.0, 32.0], 'Tied for 3rd shortest in this complex')
    """
    ranking = rank(solution, count, time_limit)
    if not ranking.finished:
        text = f"Only the best {len(ranking.solutions)} of {count} tours could be proven in time."
        warnings.warn(InputWarning(text), stacklevel=2)
    return list(ranking.solutions)


def rank(
    solution: Solution,
    count: int,
    time_limit: float = DEFAULT_SECONDS,
    on_progress: Callable[[Ranking], object] | None = None,
) -> Ranking:
    """As `next_best`, and tells `on_progress` each time that a further rank is proven."""
    started = time.monotonic()
    require_solution(solution, "next_best")
    if isinstance(count, bool) or not (isinstance(count, Integral) and count > 0):
        raise InputError(f"The count is {quoted(count)}: give a whole number of tours, from 1.")
    partition = _Partition(RivalSearch(solution), count, started + checked_seconds(time_limit))
    proven_up_to = -math.inf
    with suppress(OutOfTime, Unprovable):
        for proven_up_to in partition.explore():
            if on_progress:
                on_progress(partition.ranking(proven_up_to))
        proven_up_to = math.inf
    return partition.ranking(proven_up_to)


class _Partition:
    """Splits the tours into parts by the edges that they have and lack, cheapest part first."""

    def __init__(self, search: RivalSearch, count: int, deadline: float) -> None:
        self.search = search
        self.count = count
        self.deadline = deadline
        nothing = np.zeros(0, dtype=int)
        self.best = Rival(0.0, nothing, nothing)
        # The best `count` of the distinct tours seen, in order.
        self.leaders = [self.best]

    @property
    def price_to_beat(self) -> float:
        full = len(self.leaders) == self.count
        return self.leaders[-1].price - self.search.tie if full else math.inf

    def explore(self) -> Iterator[float]:
        """Yields rising prices, below each of which every tour is known."""
        self.search.prove_best(self.deadline)
        yield 0.0
        # An edge that is too dear to forbid is in all the leaders, so no part need lack it.
        least_price = np.zeros(len(self.search.on_tour))
        for edge in np.flatnonzero(self.search.on_tour).tolist():
            rival = self._cheapest({("b", edge): 0})
            least_price[edge] = rival.price if rival else math.inf
        parts: OpenNodes[tuple[Fixed, Rival]] = OpenNodes()
        parts.push(0.0, ({}, self.best))
        while parts.least_bound < self.price_to_beat:
            price, (fixed, rival) = parts.pop()
            yield price
            on_tour = self.search.on_tour.copy()
            on_tour[rival.edges] ^= True
            for edge in np.flatnonzero(on_tour).tolist():
                if ("b", edge) in fixed or least_price[edge] >= self.price_to_beat:
                    continue
                without = {**fixed, ("b", edge): 0}
                if cheapest := self._cheapest(without):
                    parts.push(cheapest.price, (without, cheapest))
                fixed = {**fixed, ("b", edge): 1}

    def ranking(self, up_to: float) -> Ranking:
        search = self.search
        proven = [rival for rival in self.leaders if rival.price <= up_to]
        prices: list[float] = []
        for rival in proven:
            ties = prices and rival.price - prices[-1] <= search.tie
            prices.append(prices[-1] if ties else rival.price)
        solutions = [search.solution] if proven else []
        for rival, price in zip(proven[1:], prices[1:], strict=True):
            tied = prices.count(price) > 1
            standing = Standing(scope(search.solution), prices.index(price) + 1, tied)
            solutions.append(rival.as_solution(search.solution, standing))
        return Ranking(tuple(solutions), tuple(prices), up_to == math.inf)

    def _cheapest(self, forced: Fixed) -> Rival | None:
        if self.price_to_beat <= 0:
            return None
        rival = self.search.cheapest(forced, self.price_to_beat, self.deadline)
        if rival and not any(np.array_equal(rival.edges, seen.edges) for seen in self.leaders):
            insort(self.leaders, rival, key=lambda leader: leader.price)
            del self.leaders[self.count :]
        return rival
