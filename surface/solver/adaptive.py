"""The adaptive complex (ours): rebuild a disk round the best tour, solve it, and repeat."""

import time
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from surface.common import tolerances
from surface.common.arrays import Floats, Ints
from surface.milp.status import Status
from surface.problem.complexes.around_tour import disk_around
from surface.problem.instance import Instance
from surface.problem.topology import tour_edges
from surface.solver.baselines.held_karp import closes, held_karp
from surface.solver.fixed_complex import OnProgress, solve_in_complex
from surface.solver.formulate import choose_model_and_encoding
from surface.solver.heuristics.local_search import LocalSearch, nearest_neighbour_tour
from surface.solver.heuristics.neighbours import cheapest_edges, merged, near_edges, neighbour_lists
from surface.solver.settings import Settings
from surface.solver.solution import Solution

PRICED_CITIES = 1_200
PRICING_SHARE = 0.25
ROUND_SHARE = 0.1
KICKS_A_CITY = 2
RIVAL_ROUNDS = 3


def solve_adaptive(
    instance: Instance, settings: Settings, started: float, on_progress: OnProgress | None
) -> Solution:
    """A round can only improve the tour, since its disk holds the tour it starts from."""
    rounds = _Rounds(instance, settings, started)
    best = rounds.first()
    report = on_progress or (lambda _: None)
    report(best)
    rounds.price(_tour(best))
    rival, stale, patience = _tour(best), 0, 5 + instance.size // 20
    while stale < patience and rounds.time_left() > 0 and not best.exact:
        # A second tour, started afresh now and then, brings edges that kicks alone would miss.
        if rounds.count % RIVAL_ROUNDS == 0:
            rival = rounds.fresh_tour()
        rival = _tour(rounds.play(rival, _tour(best), flat=False))
        leader, other = sorted((rival, _tour(best)), key=instance.tour_length)
        latest = rounds.play(leader, other, flat=True)
        rounds.count += 1
        stale = 0 if _length(latest) < _length(best) * (1 - tolerances.SUM_NOISE) else stale + 1
        if not stale or latest.status == Status.OPTIMAL:
            best = latest
        report(rounds.stamped(replace(best, status=Status.FEASIBLE, bound=None)))
    return rounds.stamped(best)


class _Rounds:
    def __init__(self, instance: Instance, settings: Settings, started: float) -> None:
        self.instance, self.settings, self.started = instance, settings, started
        self.deadline = started + settings.time_limit
        self.random = np.random.default_rng(settings.seed)
        self.count = self.nodes = 0
        self.floor = 0.0
        self.chords: Ints = near_edges(instance, 8)
        self.costs: Floats = instance.lengths(self.chords)
        self.search = LocalSearch(instance, self._neighbours(8), settings.seed)

    def time_left(self) -> float:
        return self.deadline - time.monotonic()

    def first(self) -> Solution:
        tour = self.search.improve(nearest_neighbour_tour(self.instance), 0, self.deadline)
        disk, surface = disk_around(
            self.instance, tour, self.chords[self.costs.argsort()], flat=True
        )
        choose_model_and_encoding(disk, self.settings)
        return self.stamped(Solution(self.instance, self.settings, disk, Status.FEASIBLE, surface))

    def price(self, tour: Sequence[int]) -> None:
        """Rank edges by the subtour LP's reduced costs, which know far more than lengths do."""
        if self.instance.size > PRICED_CITIES:
            return
        prices = held_karp(self.instance, tour, time.monotonic() + PRICING_SHARE * self.time_left())
        if prices:
            self.floor = prices.bound
            ranks = prices.reduced + 0.01 * self.instance.all_distances()
            self.chords = merged(cheapest_edges(ranks, 8), near_edges(self.instance, 2))
            self.costs = ranks[tuple(self.chords.T)]
            self.search.neighbours = self._neighbours(6)

    def fresh_tour(self) -> Sequence[int]:
        return nearest_neighbour_tour(self.instance, int(self.random.integers(self.instance.size)))

    def play(self, tour: Sequence[int], other: Sequence[int], *, flat: bool) -> Solution:
        """Kick the tour, lay its edges, then the other tour's and the cheapest, and solve."""
        share = ROUND_SHARE * self.settings.time_limit
        kicks = KICKS_A_CITY * self.instance.size
        tour = self.search.improve(tour, kicks, min(self.deadline, time.monotonic() + share))
        spread = np.median(np.abs(self.costs)) * self.random.uniform(0, 0.3)
        order = np.argsort(self.costs + self.random.normal(0, spread, len(self.costs)))
        chords = np.vstack([tour_edges(other), self.chords[order]])
        disk, surface = disk_around(self.instance, tour, chords, flat=flat)
        brief = replace(self.settings, time_limit=max(min(share, self.time_left()), 1e-9))
        solution = solve_in_complex(self.instance, disk, brief, time.monotonic(), start=surface)
        self.nodes += solution.nodes
        if closes(self.instance, self.floor, _length(solution)):
            return replace(solution, status=Status.OPTIMAL, bound=solution.length, exact=True)
        return solution

    def stamped(self, solution: Solution) -> Solution:
        seconds = time.monotonic() - self.started
        statistics = replace(
            solution.statistics, seconds=seconds, nodes=self.nodes, rounds=self.count
        )
        return replace(
            solution,
            settings=self.settings,
            statistics=statistics,
            exact=solution.exact and solution.status == Status.OPTIMAL,
        )

    def _neighbours(self, most: int) -> list[list[int]]:
        return neighbour_lists(self.instance.size, self.chords, self.costs, most)


def _tour(solution: Solution) -> Sequence[int]:
    assert solution.tour is not None
    return solution.tour


def _length(solution: Solution) -> float:
    return solution.instance.tour_length(_tour(solution))
