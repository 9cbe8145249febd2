"""The best surface so far of a large solve, and the loop in which two threads improve it.

HiGHS and fast-tsp both let go of Python's lock, and a thread ends with its process.
"""

import threading
import time
from abc import ABC, abstractmethod
from collections.abc import Sequence

import numpy as np

from surface.common import tolerances
from surface.common.arrays import Ints, Mask
from surface.common.threads import beside
from surface.milp.status import Status
from surface.milp.window import WeightedDisk, solve_window
from surface.problem.complexes import masks
from surface.problem.instance import Instance
from surface.solver.large.sweep import Sweep
from surface.solver.large.tree_bound import TreeBound
from surface.solver.settings import Settings
from surface.solver.solution import OnProgress, Solution
from surface.solver.statistics import Shares, Statistics, Stop

# A start or a bound takes at most this share of the time that is left.
PREPARING_SHARE = 0.25
REPORT_SECONDS = 0.2
# Checking and sending a large surface takes a while: work this many times as long between two.
WORK_PER_REPORT = 6


class LargeSolve(ABC):
    """A solve that improves its best surface a window at a time.

    `state` is a surface in the disk `weighted`, and whose work it is, if there is one.
    """

    weighted: WeightedDisk

    def __init__(
        self, instance: Instance, settings: Settings, started: float, on_progress: OnProgress | None
    ) -> None:
        self.instance = instance
        self.settings = settings
        self.started = started
        self.deadline = started + settings.time_limit
        self.windows = Sweep(instance, settings.seed)
        self.regions = Sweep(instance, settings.seed)
        self.trees = TreeBound(instance.size)
        self.state: tuple[Mask, Shares] | None = None
        self.length = np.inf
        self.bound: float | None = None
        self.nodes = 0
        self._on_progress = on_progress
        self._report_due = 0.0
        self._lock = threading.Lock()
        self._reporting = threading.Lock()

    @abstractmethod
    def prepare(self) -> float:
        """Make the disk and its bound ready. Returns the time until which windows may work."""

    @abstractmethod
    def assist(self, stop: threading.Event) -> None:
        """The second thread's work."""

    def run(self) -> Solution:
        with beside(self.assist):
            until = -np.inf
            while until < self.deadline:
                until = self.prepare()
                while time.monotonic() < until:
                    self.solve_window(until)
        return self.solution().with_statistics(stop=Stop.TIME_LIMIT)

    def start_from(self, chosen: Mask, shares: Shares) -> None:
        self.state = chosen, shares
        self.length = self.weighted.length(chosen)

    def preparing_seconds(self) -> float:
        return PREPARING_SHARE * (self.deadline - time.monotonic())

    def tour(self) -> Ints:
        assert self.state is not None
        return masks.tour_of(self.weighted.disk, self.state[0])

    def solve_window(self, until: float) -> None:
        assert self.state is not None
        disk = self.weighted.disk
        cities = self.windows.next_window()
        self.report(window=cities.tolist())
        before = self.state[0]
        free = masks.at_cities(disk, np.isin(np.arange(disk.size), cities))
        after, nodes = solve_window(self.weighted, before, free, until, self.settings.seed)
        with self._lock:
            self.nodes += nodes
            # The other thread may have changed the surface since, so the result is judged anew.
            self._take(np.where(before != after, after, self.state[0]), windows=1)

    def raise_bound(self) -> None:
        if self.state is not None:
            until = time.monotonic() + self.preparing_seconds()
            bound = self.trees.within(self.weighted, self.length, until)
            self.bound = max(bound, self.bound or -np.inf)
            self.report(at_once=True)

    def report(self, window: Sequence[int] = (), *, at_once: bool = False) -> None:
        """Report progress from any thread, at a pace that leaves most of the time to the solve."""
        if not self._reporting.acquire(blocking=at_once):
            return
        try:
            began = time.monotonic()
            if self._on_progress and (at_once or began >= self._report_due):
                self._on_progress(self.solution(window))
                ended = time.monotonic()
                self._report_due = ended + max(REPORT_SECONDS, WORK_PER_REPORT * (ended - began))
        finally:
            self._reporting.release()

    def end_reports(self) -> None:
        with self._reporting:
            self._on_progress = None

    def solution(self, window: Sequence[int] = ()) -> Solution:
        disk = self.weighted.disk
        chosen, shares = self.state or (np.zeros(len(disk), dtype=bool), None)
        statistics = Statistics(
            "planar",
            "twin",
            nodes=self.nodes,
            seconds=time.monotonic() - self.started,
            window=tuple(window),
            shares=shares,
        )
        return Solution(
            self.instance,
            self.settings,
            disk,
            Status.FEASIBLE if shares else Status.UNKNOWN,
            masks.listed(disk, chosen),
            self.bound and min(self.bound, self.length),
            statistics=statistics,
        )

    def _take(self, candidate: Mask, windows: int) -> None:
        assert self.state is not None
        chosen, shares = self.state
        length = self.weighted.length(candidate)
        if length < self.length * (1 - tolerances.SHORTER_BY):
            chosen = candidate
            self.length = length
        self.state = chosen, shares.down_to(self.length, by_surface=windows > 0, windows=windows)
