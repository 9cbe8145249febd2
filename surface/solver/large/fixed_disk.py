"""A large solve in a fixed disk: windows, beside the search of the whole while that has a chance.

The search of the whole takes nothing from the windows or from fast-tsp. So a proof is the same
every time, and only a solve that runs to its time limit can differ from run to run.
"""

import threading
import time
from collections.abc import Iterator, Sequence

import numpy as np

from surface.common.arrays import Ints
from surface.common.threads import beside
from surface.problem.complexes import masks
from surface.solver.first_surface import better_of
from surface.solver.fixed_complex import solve_in_complex
from surface.solver.heuristics.crossover import crossover
from surface.solver.heuristics.fast_tsp_tours import WHOLE_CITIES, LinKernighan
from surface.solver.heuristics.penalties import EdgeRules
from surface.solver.large.large_solve import LargeSolve
from surface.solver.large.repair import repair, weighted_disk
from surface.solver.large.sweep import Sweep
from surface.solver.solution import OnProgress, Solution
from surface.solver.statistics import CARVING, FAST_TSP, Shares, Stop

# fast-tsp goes on over the regions while a pass saves this share of the length.
WORTH_A_PASS = 0.002
# The LP of the whole takes about a second at this size, and grows with the square of it.
LP_CITIES = 1_000
# Up to here a proof is likely, so windows keep out of its way for the first half of the time.
PROOF_CITIES = 1_200
# A proof that comes sooner than this has the machine to itself.
HEAD_START_SECONDS = 0.3
# A good tour is worth this long to fit into the disk, even past the deadline.
REPAIR_SECONDS = 0.5


def solve_large(first: Solution, started: float, on_progress: OnProgress | None) -> Solution:
    """Improve on `first`, which need not have a surface, until the time limit or a proof."""
    solve = _FixedDisk(first, started, on_progress)
    # With few cities inland there are few tours, and the LP is quick at any size.
    inland = first.complex.size - len(first.complex.rim_cities)
    whole_has_a_chance = (inland / LP_CITIES) ** 2 <= first.settings.time_limit
    try:
        return solve.with_the_whole() if whole_has_a_chance else solve.by_windows_alone()
    finally:
        solve.end_reports()


class _FixedDisk(LargeSolve):
    def __init__(self, first: Solution, started: float, on_progress: OnProgress | None) -> None:
        super().__init__(first.instance, first.settings, started, on_progress)
        self.disk = first.complex
        rules = EdgeRules.of(first.instance, first.settings.wishes)
        self.heuristic = LinKernighan(first.instance, rules, self.disk.edges)
        self.whole: Solution | None = None
        self.weighted = weighted_disk(first.instance, self.disk, rules)
        if first.statistics.shares:
            self.start_from(masks.of(self.disk, first.triangles), first.statistics.shares)

    def solution(self, window: Sequence[int] = ()) -> Solution:
        own = super().solution(window)
        if self.whole is None:
            return own
        best = better_of(self.whole, own)
        return best.with_statistics(seconds=own.seconds, window=own.statistics.window)

    def with_the_whole(self) -> Solution:
        def on_search_progress(whole: Solution) -> None:
            self.whole = whole
            self.report()

        with beside(self._assist_the_whole):
            self.whole = solve_in_complex(
                self.instance, self.disk, self.settings, self.started, on_search_progress
            )
        self.end_reports()
        # A search that ended, though the costs' range allows it no proof, must repeat too.
        if self.whole.stop == Stop.FINISHED:
            return self.whole
        if self.whole.bound is None:
            self.raise_bound()
        return self.solution()

    def by_windows_alone(self) -> Solution:
        self._take_tour(self.heuristic.tour("nearest", self.preparing_seconds()))
        return self.run() if self.state else self.with_the_whole()

    def _assist_the_whole(self, stop: threading.Event) -> None:
        if stop.wait(HEAD_START_SECONDS):
            return
        self._take_tour(self.heuristic.tour("nearest", self.preparing_seconds()))
        if self.disk.size <= PROOF_CITIES:
            stop.wait(min(self.settings.time_limit / 2, threading.TIMEOUT_MAX))
        if self.state and not stop.is_set():
            self.raise_bound()
            self.assist(stop)

    def prepare(self) -> float:
        self.raise_bound()
        return self.deadline

    def assist(self, stop: threading.Event) -> None:
        """Run fast-tsp while it pays, as it is quicker to mend a poor tour; then solve windows."""
        if self.disk.size <= WHOLE_CITIES and self.preparing_seconds() > 0:
            self._take_tour(self.heuristic.tour("alpha", self.preparing_seconds()))
        for _ in self._while_it_pays(self.regions, WORTH_A_PASS, stop):
            region = self.regions.next_region()
            seconds = self.preparing_seconds()
            self._take_tour(self.heuristic.redo_region(self.tour(), region, "nearest", seconds))
        # Beside the search of the whole, a pass that finds nothing gives the core back.
        for _ in self._while_it_pays(self.windows, 0 if self.whole else -np.inf, stop):
            self.solve_window(self.deadline)
        self.report(at_once=True)

    def _while_it_pays(self, sweep: Sweep, worth: float, stop: threading.Event) -> Iterator[None]:
        """Goes on until a whole pass has saved no more than the share `worth` of the length."""
        before = np.inf
        while self.length < (1 - worth) * before:
            before = self.length
            passes = sweep.passes
            while sweep.passes == passes:
                if stop.is_set() or time.monotonic() > self.deadline:
                    return
                yield

    def _take_tour(self, tour: Ints) -> None:
        """Take a tour of fast-tsp's. It replaces a carved tour, and is merged with any other."""
        chosen = repair(self.weighted, tour, max(self.deadline, time.monotonic() + REPAIR_SECONDS))
        if chosen is None:
            return
        disk = self.disk
        length = self.weighted.length(chosen)
        with self._lock:
            if self.state is None or (self.state[1].origin == CARVING and length < self.length):
                self.start_from(chosen, Shares(FAST_TSP, length))
            else:
                merged = crossover(self.instance, self.tour(), masks.tour_of(disk, chosen))
                self._take(masks.enclosed_by(disk, masks.among(disk, masks.steps(merged))), 0)
        self.report(at_once=self.length == length)
