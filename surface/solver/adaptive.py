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
from surface.solver.fixed_complex import solve_in_complex
from surface.solver.formulate import choose_model_and_encoding
from surface.solver.heuristics.local_search import KICKS_A_CITY, LocalSearch, nearest_neighbour_tour
from surface.solver.heuristics.neighbours import cheapest_edges, merged, near_edges, neighbour_lists
from surface.solver.heuristics.penalties import EdgeRules, penalised
from surface.solver.large.repair import weighted_disk
from surface.solver.large.tree_bound import TreeBound
from surface.solver.proof.held_karp import closes, held_karp
from surface.solver.settings import Settings
from surface.solver.solution import OnProgress, Solution
from surface.solver.statistics import GIVEN_TOUR, LOCAL_SEARCH, SURFACE_MODEL, Shares, Stop

# Beyond this the subtour LP, and a solve of each whole disk, take too long.
MAX_CITIES = 1_200
PRICING_SHARE = 0.25
ROUND_SHARE = 0.1
RIVAL_ROUNDS = 3


def solve_adaptive(
    instance: Instance,
    settings: Settings,
    started: float,
    on_progress: OnProgress | None = None,
    start_tour: Sequence[int] = (),
) -> Solution:
    """Solve one disk after another, each built round the best tour so far.

    A round can only improve the tour, since its disk holds the tour it starts from.
    """
    rounds = _Rounds(instance, settings, started)
    report = on_progress or (lambda _: None)
    tour, best = rounds.first(start_tour)
    report(rounds.with_totals(best))
    rounds.price(tour)
    rival = tour
    stale = 0
    patience = 5 + instance.size // 20
    while stale < patience and rounds.time_left() > 0 and not best.exact:
        # A second tour, started afresh now and then, brings edges that kicks alone would miss.
        if rounds.count % RIVAL_ROUNDS == 0:
            rival = rounds.fresh_tour()
        rival, _ = rounds.improve(rival, tour, flat=False)
        leader, other = sorted((rival, tour), key=rounds.costs.tour_length)
        latest_tour, latest = rounds.improve(leader, other, flat=True)
        rounds.count += 1
        cost = rounds.costs.tour_length(tour)
        improved = rounds.costs.tour_length(latest_tour) < cost - tolerances.SUM_NOISE * abs(cost)
        stale = 0 if improved else stale + 1
        if improved or latest.status == Status.OPTIMAL:
            tour = latest_tour
            best = latest
        if best.found:
            report(rounds.with_totals(replace(best, status=Status.FEASIBLE, bound=None)))
    stop = Stop.NO_GAIN if stale >= patience else Stop.TIME_LIMIT
    last = rounds.with_totals(_with_bound(best))
    return last.with_statistics(stop=Stop.FINISHED if best.exact else stop)


def _with_bound(solution: Solution) -> Solution:
    """The solution with a tree bound, if its time ran out before its LP had an answer."""
    if solution.length is None or solution.bound is not None:
        return solution
    instance = solution.instance
    rules = EdgeRules.of(instance, solution.settings.wishes)
    weighted = weighted_disk(instance, solution.complex, rules)
    bound = TreeBound(instance.size).within(weighted, solution.length, time.monotonic() + 0.05)
    return replace(solution, bound=bound)


class _Rounds:
    """The state that lasts from one round of an adaptive solve to the next.

    The heuristics work on `costs`, in which a tour that breaks an edge's rule is dear.
    """

    def __init__(self, instance: Instance, settings: Settings, started: float) -> None:
        self.instance = instance
        self.settings = settings
        self.started = started
        self.deadline = started + settings.time_limit
        self.rules = EdgeRules.of(instance, settings.wishes)
        self.costs = penalised(instance, self.rules)
        self.random = np.random.default_rng(settings.seed)
        self.count = 0
        self.nodes = 0
        self.floor: float | None = None
        self.shares: Shares | None = None
        self.chords: Ints = merged(near_edges(self.costs, 8), self.rules.required)
        self.ranks: Floats = self.costs.lengths(self.chords)
        self.search = LocalSearch(self.costs, self._neighbours(8), settings.seed)

    def time_left(self) -> float:
        return self.deadline - time.monotonic()

    def first(self, start_tour: Sequence[int]) -> tuple[Sequence[int], Solution]:
        given = len(start_tour) > 0
        tour = start_tour if given else nearest_neighbour_tour(self.costs)
        tour = self.search.improve(tour, 0, self.deadline)
        disk, surface = disk_around(self.costs, tour, self.chords[self.ranks.argsort()], flat=True)
        choose_model_and_encoding(disk, self.settings)
        if not self._allowed(tour):
            return tour, Solution(self.instance, self.settings, disk)
        self.shares = Shares(GIVEN_TOUR if given else LOCAL_SEARCH, self.instance.tour_length(tour))
        return tour, Solution(self.instance, self.settings, disk, Status.FEASIBLE, surface)

    def price(self, tour: Sequence[int]) -> None:
        """Rank edges by the subtour LP's reduced costs, which know far more than lengths do."""
        if self.instance.size > MAX_CITIES:
            return
        pricing = held_karp(self.costs, tour, time.monotonic() + PRICING_SHARE * self.time_left())
        if pricing:
            if self.costs is self.instance:
                self.floor = pricing.bound
            ranks = pricing.reduced + 0.01 * self.costs.all_distances()
            self.chords = merged(cheapest_edges(ranks, 8), near_edges(self.costs, 2))
            self.ranks = ranks[tuple(self.chords.T)]
            self.search.neighbours = self._neighbours(6)

    def fresh_tour(self) -> Sequence[int]:
        return nearest_neighbour_tour(self.costs, int(self.random.integers(self.instance.size)))

    def improve(
        self, tour: Sequence[int], other: Sequence[int], *, flat: bool
    ) -> tuple[Sequence[int], Solution]:
        """Kick the tour, and solve a disk of its edges, the other tour's and the cheapest."""
        share = ROUND_SHARE * self.settings.time_limit
        kicks = KICKS_A_CITY * self.instance.size
        tour = self.search.improve(tour, kicks, min(self.deadline, time.monotonic() + share))
        chords = np.vstack([tour_edges(other), self.chords[self.ranks.argsort()]])
        disk, surface = disk_around(self.costs, tour, chords, flat=flat)
        if self._allowed(tour):
            self._credit(tour, by_surface=False)
        else:
            surface = ()
        brief = replace(self.settings, time_limit=max(min(share, self.time_left()), 1e-9))
        solution = solve_in_complex(self.instance, disk, brief, time.monotonic(), start=surface)
        self.nodes += solution.nodes
        if solution.tour is None or solution.length is None:
            # Another disk may hold a tour, so this one's lack of any says nothing.
            return tour, replace(solution, status=Status.UNKNOWN)
        self._credit(solution.tour, by_surface=True)
        if self.floor is not None and closes(self.instance, self.floor, solution.length):
            proven = replace(solution, status=Status.OPTIMAL, bound=solution.length, exact=True)
            return solution.tour, proven
        return solution.tour, solution

    def with_totals(self, solution: Solution) -> Solution:
        statistics = replace(
            solution.statistics,
            seconds=time.monotonic() - self.started,
            nodes=self.nodes,
            rounds=self.count,
            shares=self.shares,
            stop=None,
        )
        # A bound on all tours holds in any complex.
        bounds = [bound for bound in (solution.bound, self.floor) if bound is not None]
        overall_bound = None
        if self.floor is not None and solution.length is not None:
            overall_bound = min(self.floor, solution.length)
        return replace(
            solution,
            overall_bound=overall_bound,
            settings=self.settings,
            bound=min(max(bounds), solution.length)
            if bounds and solution.length
            else solution.bound,
            statistics=statistics,
            exact=solution.exact and solution.status == Status.OPTIMAL,
        )

    def _allowed(self, tour: Sequence[int]) -> bool:
        return self.rules.allow(self.instance, np.asarray(tour))

    def _credit(self, tour: Sequence[int], *, by_surface: bool) -> None:
        length = self.instance.tour_length(tour)
        if self.shares is None:
            self.shares = Shares(SURFACE_MODEL if by_surface else LOCAL_SEARCH, length)
        self.shares = self.shares.down_to(length, by_surface=by_surface)

    def _neighbours(self, most: int) -> list[list[int]]:
        return neighbour_lists(self.instance.size, self.chords, self.ranks, most)
