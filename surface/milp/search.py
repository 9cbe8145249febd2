"""A search for a program's optimum: the LP first, then HiGHS's own branch and bound."""

import time
from collections.abc import Callable
from contextlib import suppress

import numpy as np

from surface.common import tolerances
from surface.common.arrays import Floats
from surface.milp.highs import Highs, OutOfTime, Point
from surface.milp.linear import Constraint
from surface.milp.program import Program
from surface.milp.status import Status

# Given the variables' values, the constraints that they violate.
Separator = Callable[[Floats], Constraint | None]
# Given a program, a deadline and a seed, HiGHS with that program loaded.
Loader = Callable[[Program, float, int], Highs]
REPORT_SECONDS = 0.3


class Search:
    """HiGHS has no lazy constraints, so with a `separator` this solves, cuts and solves again."""

    def __init__(
        self,
        program: Program,
        separator: Separator | None,
        deadline: float,
        seed: int,
        load: Loader = Highs,
    ) -> None:
        self.program = program
        self.separator = separator
        self.highs = load(program, deadline, seed)
        self.best: Point | None = None
        self.relaxation: Point | None = None
        self.bound = -np.inf
        self.nodes = 0
        self.cuts = 0
        self.finished = False
        self.on_progress: Callable[[], None] = lambda: None
        self._whole_costs = bool((program.cost == program.cost.round()).all())
        self._reported = time.monotonic()

    @property
    def status(self) -> Status:
        if self.finished:
            return Status.OPTIMAL if self.best else Status.INFEASIBLE
        return Status.FEASIBLE if self.best else Status.UNKNOWN

    @property
    def cutoff(self) -> float:
        """Only an objective below this could beat the best so far."""
        if self.best is None:
            return np.inf
        noise = tolerances.SHORTER_BY * abs(self.best.objective) or 1e-9 / self.highs.scale
        return self.best.objective - max(noise, tolerances.WHOLE_STEP if self._whole_costs else 0)

    def run(self) -> None:
        with suppress(OutOfTime):
            self.explore()
            self.finished = True
            self.bound = self.best.objective if self.best else -np.inf

    def offer(self, point: Point) -> None:
        """Take a feasible point, if it is the best yet."""
        if point.objective < self.cutoff:
            self.best = point
            self.on_progress()

    def explore(self) -> None:
        point = self.highs.relax()
        self.highs.quieten()
        while point:
            self.relaxation = point
            self.raise_bound(point.objective)
            if not self.cut(point):
                break
            point = self.highs.relax()
        self.nodes = 1
        while point and point.objective < self.cutoff:
            if self.is_integral(point) and not self.cut(point):
                self.offer(point)
                return
            point = self._solve_milp()

    def cut(self, point: Point) -> bool:
        violated = self.separator(point.values) if self.separator else None
        if violated:
            self.highs.add(violated)
            self.cuts += len(violated)
        return bool(violated)

    def is_integral(self, point: Point) -> bool:
        values = point.values[self.program.integers]
        return bool((np.abs(values - values.round()) <= tolerances.INTEGRAL).all())

    def raise_bound(self, bound: float) -> None:
        if np.isfinite(bound):
            self.bound = max(self.bound, min(bound, self.best.objective if self.best else bound))
        if time.monotonic() - self._reported > REPORT_SECONDS:
            self._reported = time.monotonic()
            self.on_progress()

    def _solve_milp(self) -> Point | None:
        nodes_before = self.nodes - (self.nodes == 1)
        rejected: list[Point] = []

        def on_point(point: Point) -> None:
            if self.separator and self.separator(point.values):
                rejected.append(point)
            else:
                self.offer(point)

        def on_bound(bound: float, nodes: int) -> None:
            self.nodes = max(1, nodes_before + nodes)
            self.raise_bound(bound)

        optimum = self.highs.solve(self.cutoff, on_point, on_bound)
        for point in rejected[:-1]:
            self.cut(point)
        if optimum is None:
            return None
        values = optimum.values.copy()
        values[self.program.integers] = values[self.program.integers].round()
        return Point(optimum.objective, values)
