"""A large solve in a fixed disk: windows, beside the search of the whole while that has a chance.

The search of the whole takes nothing from the windows or from fast-tsp. So a proof is the same
every time, and only a solve that runs to its time limit can differ from run to run.
"""

import threading
import time
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from surface.milp.status import Status
from surface.problem.complexes import Complex, masks
from surface.problem.instance import Instance
from surface.solver.fixed_complex import OnProgress, solve_in_complex
from surface.solver.heuristics.lin_kernighan import SECONDS_A_CITY, LinKernighan
from surface.solver.heuristics.penalties import EdgeRules
from surface.solver.heuristics.sculpt import sculpt
from surface.solver.large.incumbent import Incumbent
from surface.solver.large.repair import priced_disk, repair
from surface.solver.large.reporter import Reporter
from surface.solver.large.second_core import beside, repeat_while_free
from surface.solver.large.sweep import Sweep
from surface.solver.large.tree_bound import TreeBound
from surface.solver.settings import Settings
from surface.solver.shares import CARVING, FAST_TSP, GIVEN_TOUR, SURFACE_MODEL
from surface.solver.solution import Solution
from surface.solver.statistics import Statistics

# fast-tsp goes on over the regions while a pass saves this share of the length.
WORTH_A_PASS = 0.002
# The start and the bound each take at most this share of the time that is left.
PREPARING_SHARE = 0.25
# The LP of the whole takes about a second at this size, and grows with the square of it.
LP_CITIES = 1_000
# Up to here a proof is likely, so windows keep out of its way for the first half of the time.
PROOF_CITIES = 1_200
# A proof that comes sooner than this has the machine to itself.
HEAD_START_SECONDS = 0.3


def solve_large(
    instance: Instance,
    disk: Complex,
    settings: Settings,
    started: float,
    on_progress: OnProgress | None = None,
    start_tour: Sequence[int] = (),
) -> Solution:
    solve = _Solve(instance, disk, settings, started, Reporter(on_progress))
    try:
        if len(start_tour):
            solve.start_from_tour(start_tour, GIVEN_TOUR)
        return solve.with_the_whole() if solve.whole_has_a_chance() else solve.by_windows_alone()
    finally:
        solve.reporter.close()


class _Solve:
    def __init__(
        self,
        instance: Instance,
        disk: Complex,
        settings: Settings,
        started: float,
        reporter: Reporter,
    ) -> None:
        self.instance = instance
        self.disk = disk
        self.settings = settings
        self.started = started
        self.deadline = started + settings.time_limit
        self.reporter = reporter
        self.rules = EdgeRules.of(instance, settings.wishes)
        self.best = Incumbent(priced_disk(instance, disk, self.rules))
        self.search = LinKernighan(instance, self.rules, disk.edges)
        self.sweep = Sweep(instance, settings.seed)
        self.window: Sequence[int] = ()
        self.tree_bound = -np.inf
        self.whole = Solution(
            instance, settings, disk, statistics=Statistics(model="planar", encoding="twin")
        )

    def whole_has_a_chance(self) -> bool:
        """With few cities inland there are few tours, and the LP is quick at any size."""
        inland = self.disk.size - len(self.disk.rim_cities)
        return (inland / LP_CITIES) ** 2 <= self.settings.time_limit

    def with_the_whole(self) -> Solution:
        with beside(self._assist):
            whole = solve_in_complex(
                self.instance, self.disk, self.settings, self.started, self._hear_whole
            )
        self.reporter.close()
        if whole.status in (Status.OPTIMAL, Status.INFEASIBLE):
            return whole
        # A search that ended, though the costs' range allows it no proof, must repeat too.
        if whole.nodes and whole.length is not None and whole.length <= self.best.length:
            return whole
        self._hear_whole(whole)
        if whole.bound is None:
            self._raise_bound()
        return self._solution()

    def by_windows_alone(self) -> Solution:
        self._start()
        if self.best.state is None:
            carved = sculpt(self.disk, self.instance.lengths(self.disk.edges), self.settings.seed)
            if carved is None or not self.best.start_from(carved, CARVING):
                return self.with_the_whole()
        with beside(lambda stop: repeat_while_free(self._solve_window, stop, self.deadline)):
            self._raise_bound()
            self._redo_regions(threading.Event())
            while time.monotonic() < self.deadline:
                self._solve_window()
        return self._solution()

    def start_from_tour(self, tour: Sequence[int], origin: str) -> None:
        chosen = repair(
            self.best.priced, np.asarray(tour), max(self.deadline, time.monotonic() + 1)
        )
        if chosen is not None and self.best.start_from(chosen, origin):
            self.reporter.report(self._progress, at_once=True)

    def _assist(self, stop: threading.Event) -> None:
        """Beside the search of the whole: windows, until a pass of them finds nothing."""
        if stop.wait(HEAD_START_SECONDS):
            return
        self._start()
        if self.disk.size <= PROOF_CITIES:
            stop.wait(min(self.settings.time_limit / 2, threading.TIMEOUT_MAX))
        if stop.is_set() or self.best.state is None:
            return
        self._raise_bound()
        self._redo_regions(stop)
        before = np.inf
        while self.best.length < before:
            before = self.best.length
            passes = self.sweep.passes
            while self.sweep.passes == passes and not stop.is_set():
                if time.monotonic() > self.deadline:
                    return
                self._solve_window()
        self.window = ()
        self.reporter.report(self._progress, at_once=True)

    def _start(self) -> None:
        seconds = min(SECONDS_A_CITY * self.disk.size, self._preparing_seconds())
        self.start_from_tour(self.search.tour(seconds).tolist(), FAST_TSP)

    def _redo_regions(self, stop: threading.Event) -> None:
        """fast-tsp's first tour may be poor in places, which it mends sooner than windows do."""
        sweep = Sweep(self.instance, self.settings.seed)
        saved = np.inf
        while saved > WORTH_A_PASS * self.best.length:
            saved = 0
            passes = sweep.passes
            while sweep.passes == passes:
                cities = sweep.next_region()
                seconds = SECONDS_A_CITY * len(cities)
                if stop.is_set() or time.monotonic() + seconds > self.deadline:
                    return
                rival = self.search.redo_region(self.best.tour(), cities, seconds)
                saved += self.best.merge(self.instance, rival)
                self.reporter.report(self._progress)

    def _raise_bound(self) -> None:
        if self.best.state is not None:
            until = time.monotonic() + self._preparing_seconds()
            bound = TreeBound(self.disk.size).within(self.best.priced, self.best.length, until)
            self.tree_bound = max(self.tree_bound, bound)
            self.reporter.report(self._progress, at_once=True)

    def _preparing_seconds(self) -> float:
        return PREPARING_SHARE * (self.deadline - time.monotonic())

    def _solve_window(self) -> None:
        cities = self.sweep.next_window(self.disk)
        self.window = cities.tolist()
        self.reporter.report(self._progress)
        self.best.improve(cities, self.deadline, self.settings.seed)

    def _hear_whole(self, whole: Solution) -> None:
        self.whole = whole
        first = self.best.state is None
        if whole.length is not None and whole.length < self.best.length:
            chosen = np.zeros(len(self.disk), dtype=bool)
            chosen[self.disk.locate(whole.triangles)] = True
            if first or not whole.nodes:
                self.best.start_from(chosen, SURFACE_MODEL if whole.nodes else CARVING)
            else:
                self.best.take(chosen)
        self.reporter.report(self._progress, at_once=first)

    def _progress(self) -> Solution:
        return self._solution(self.window)

    def _solution(self, window: Sequence[int] = ()) -> Solution:
        whole = self.whole
        state = self.best.state
        if state is None:
            return whole
        chosen, shares = state
        bound = max(self.tree_bound, -np.inf if whole.bound is None else whole.bound)
        statistics = replace(
            whole.statistics,
            seconds=time.monotonic() - self.started,
            nodes=whole.nodes + self.best.nodes,
            values={},
            window=tuple(window),
            shares=shares,
        )
        return Solution(
            self.instance,
            self.settings,
            self.disk,
            Status.FEASIBLE,
            masks.listed(self.disk, chosen),
            min(bound, self.best.length) if np.isfinite(bound) else None,
            statistics=statistics,
        )
