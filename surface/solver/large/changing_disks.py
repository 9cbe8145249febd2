"""The adaptive complex at thousands of cities.

fast-tsp searches the whole, and then redoes one region of the best tour after another. Meanwhile
a disk is built round that tour, with the edges of fast-tsp's other tours as its first chords, and
is solved a window at a time. This always runs to the time limit, as fast-tsp does not repeat.
"""

import threading
import time
from collections import deque
from collections.abc import Sequence

import numpy as np

from surface.common.arrays import Ints
from surface.problem.complexes import masks
from surface.problem.complexes.around_tour import disk_around
from surface.problem.instance import Instance
from surface.solver.heuristics.crossover import crossover
from surface.solver.heuristics.fast_tsp_tours import WHOLE_CITIES, Candidates, LinKernighan
from surface.solver.heuristics.neighbours import near_edges
from surface.solver.heuristics.penalties import EdgeRules, penalised
from surface.solver.large.large_solve import LargeSolve
from surface.solver.large.repair import weighted_disk
from surface.solver.settings import Settings
from surface.solver.solution import OnProgress, Solution
from surface.solver.statistics import FAST_TSP, GIVEN_TOUR, Shares

# The long search takes this share of the time, and no more than this for each city.
LONG_SEARCH_SHARE = 0.35
LONG_SECONDS_A_CITY = 4e-3
# The share of the regions in which fast-tsp takes its slower way to pick edges.
ALPHA_SHARE = 0.5
# What a quick search of a region can find is soon found, so each pass searches longer.
EFFORT_A_PASS = 0.15
MAX_EFFORT = 3
# fast-tsp's latest tours, whose edges are the next disk's first chords.
RIVALS = 40
# Windows run this many times as long as their disk took to build.
WINDOWS_PER_BUILD = 5
# The last disk is begun this many times its building time before the deadline.
LAST_BUILD_MARGIN = 1.5


def solve_large_adaptive(
    instance: Instance,
    settings: Settings,
    started: float,
    on_progress: OnProgress | None = None,
    start_tour: Sequence[int] = (),
) -> Solution:
    solve = _ChangingDisks(instance, settings, started, on_progress)
    solve.begin(start_tour)
    try:
        return solve.run()
    finally:
        solve.end_reports()


class _ChangingDisks(LargeSolve):
    """A large solve that rebuilds its disk round the best tour now and then.

    `best` is the best tour, with whose work it is. The disk catches up with it now and then.
    """

    def begin(self, start_tour: Sequence[int]) -> None:
        instance = self.instance
        self._rules = EdgeRules.of(instance, self.settings.wishes)
        self._costs = penalised(instance, self._rules)
        self.heuristic = LinKernighan(instance, self._rules)
        self._near = near_edges(self._costs, 5)
        self._random = np.random.default_rng(self.settings.seed)
        self._rivals: deque[Ints] = deque(maxlen=RIVALS)
        self._rounds = 0
        self._in_regions = False
        tour = np.asarray(start_tour) if start_tour else self._fresh_tour()
        origin = GIVEN_TOUR if start_tour else FAST_TSP
        self.best = tour, Shares(origin, instance.tour_length(tour.tolist()))

    def solution(self, window: Sequence[int] = ()) -> Solution:
        return super().solution(window).with_statistics(rounds=self._rounds)

    def prepare(self) -> float:
        began = time.monotonic()
        self._rebuild()
        # The first bound takes long, so the surface goes ahead of it.
        if self.trees.is_warm:
            self.raise_bound()
        else:
            self.report(at_once=True)
        seconds = time.monotonic() - began
        if self.bound is None:
            self.raise_bound()
        now = time.monotonic()
        # The last disk must be ready by the deadline, or the latest gains would be lost.
        last_build = self.deadline - LAST_BUILD_MARGIN * seconds
        if now >= last_build:
            return self.deadline
        # Early on the tour improves fast, and a disk is soon out of date.
        until = now + min(WINDOWS_PER_BUILD * seconds, (now - self.started) / 3)
        return until if until + seconds < last_build else last_build

    def assist(self, stop: threading.Event) -> None:
        """One long search of the whole, and then one region after another."""
        if self.best[1].origin == GIVEN_TOUR:
            self._take_tour(self._fresh_tour())
        size = self.instance.size
        share = LONG_SEARCH_SHARE * (self.deadline - time.monotonic())
        seconds = min(share, LONG_SECONDS_A_CITY * size)
        if size <= WHOLE_CITIES and seconds > 0 and not stop.is_set():
            self._take_tour(self.heuristic.long_tour(seconds))
        self._in_regions = True
        while not stop.is_set() and time.monotonic() < self.deadline:
            self._redo_region(self.deadline)

    def solve_window(self, until: float) -> None:
        if self.state:
            super().solve_window(until)
            self._merge(self.tour(), windows=1)
        if not (self.state and self._in_regions) and time.monotonic() < until:
            self._redo_region(until)

    def _redo_region(self, until: float) -> None:
        cities = self.regions.next_region()
        candidates: Candidates = "alpha" if self._random.random() < ALPHA_SHARE else "nearest"
        seconds = until - time.monotonic()
        effort = min(1 + EFFORT_A_PASS * self.regions.passes, MAX_EFFORT)
        self._take_tour(
            self.heuristic.redo_region(self.best[0], cities, candidates, seconds, effort)
        )

    def _take_tour(self, tour: Ints) -> None:
        size = self.instance.size
        before = masks.edge_codes(size, masks.steps(self.best[0]))
        self._merge(tour, windows=0)
        with self._lock:
            self._rivals.append(np.setxor1d(masks.edge_codes(size, masks.steps(tour)), before))

    def _merge(self, other: Ints, windows: int) -> None:
        with self._lock:
            tour, shares = self.best
            merged = crossover(self._costs, tour, other)
            length = self.instance.tour_length(merged.tolist())
            if not self._rules.allow(self.instance, tour):
                shares = Shares(FAST_TSP, length)
            self.best = merged, shares.down_to(length, by_surface=windows > 0, windows=windows)

    def _rebuild(self) -> None:
        tour, shares = self.best
        # The bound's penalties know more of an edge's worth than its length alone.
        costs = self._costs.lengths(self._near) + self.trees.penalties[self._near].sum(axis=1)
        costs += self._random.normal(0, 0.2 * np.median(np.abs(costs)), len(costs))
        chords = np.vstack([self._rival_edges(), self._near[np.argsort(costs)]])
        disk, surface = disk_around(self._costs, tour.tolist(), chords, flat=True)
        self.weighted = weighted_disk(self.instance, disk, self._rules)
        self.state = self.bound = None
        self._rounds += 1
        if self._rules.allow(self.instance, tour):
            self.start_from(masks.of(disk, surface), shares)

    def _rival_edges(self) -> Ints:
        """The edges that the best tour lacks, from the most often used to the least."""
        with self._lock:
            codes = np.concatenate([np.empty(0, dtype=np.int64), *self._rivals])
        codes, uses = np.unique(codes, return_counts=True)
        most_used = codes[np.argsort(-uses, kind="stable")]
        return np.column_stack(np.divmod(most_used, self.instance.size))

    def _fresh_tour(self) -> Ints:
        return self.heuristic.tour("nearest", self.preparing_seconds())
