"""What one run of a search knows: its incumbent, its bound and what it has spent."""

import math
import time
from collections.abc import Callable, Iterable
from dataclasses import dataclass

import numpy as np

from surface.milp.highs import Highs, Point
from surface.milp.linear import Constraint
from surface.milp.precision import Precision
from surface.milp.program import Separator
from surface.milp.status import Status

REPORT_SECONDS = 0.3


@dataclass(frozen=True)
class SearchResult:
    """How a search stands, at its end or on the way. All of it holds under what was forced.

    Attributes:
        status: Unknown, and not infeasible, if there is merely nothing below the given cutoff.
        best: The incumbent.
        bound: No solution has a lower objective.
        finished: Nothing is left to search.
        proven: Also, rounding hid nothing: `best` is the optimum, or there is truly none.
        relaxation: The optimum of the root's LP.
        lp_bound: Its objective, less any rounding that matters.
    """

    status: Status = Status.UNKNOWN
    best: Point | None = None
    bound: float | None = None
    finished: bool = False
    proven: bool = False
    relaxation: Point | None = None
    lp_bound: float | None = None
    nodes: int = 0
    cuts: int = 0
    pivots: int = 0


OnResult = Callable[[SearchResult], object]


class SearchState:
    """Made anew for each run, so that no incumbent or bound outlives the question it answers."""

    def __init__(
        self,
        highs: Highs,
        precision: Precision,
        cutoff: float = math.inf,
        on_progress: OnResult | None = None,
    ) -> None:
        self.highs = highs
        self.objective = highs.program.objective
        self.precision = precision
        self.given_cutoff = cutoff
        self.best: Point | None = None
        self.relaxation: Point | None = None
        self.bound = -math.inf
        # No objective is below this, whatever the constraints.
        self.floor = 0.0 if self.objective.never_negative else -math.inf
        self.known_lp_bound = -math.inf
        self.nodes = 0
        self.cuts = 0
        self.finished = False
        self.proven = False
        self._on_progress = on_progress
        self._pivots_before = highs.pivots
        self._reported = time.monotonic()

    @property
    def cutoff(self) -> float:
        """The objective that a solution must be below to be of interest."""
        if self.best is None:
            return self.given_cutoff
        return min(self.precision.cutoff(self.best.objective), self.given_cutoff)

    def offer(self, point: Point) -> bool:
        """Make a feasible point the incumbent, if it is the best yet."""
        better = point.objective < self.cutoff
        if better:
            self.best = point
            self.report()
        return better

    def exactly(self, point: Point) -> Point:
        """A whole point of the solver's, with its objective summed anew from the rounded values."""
        return Point(math.fsum(self.objective.terms(point.values)), point.values)

    def add_cuts(self, separators: Iterable[Separator], point: Point) -> Constraint | None:
        """Add to the LP the rows of the first separator that finds any violated."""
        for separator in separators:
            if violated := separator(point.values):
                self.highs.add(violated)
                self.cuts += len(violated)
                return violated
        return None

    def raise_bound(self, bound: float) -> None:
        if np.isfinite(bound):
            ceiling = self.best.objective if self.best else self.given_cutoff
            self.bound = max(self.bound, self._safe(min(bound, ceiling)))
        if time.monotonic() - self._reported > REPORT_SECONDS:
            self._reported = time.monotonic()
            self.report()

    def report(self) -> None:
        if self._on_progress:
            self._on_progress(self.result())

    def result(self) -> SearchResult:
        return SearchResult(
            self._status(),
            self.best,
            float(self.bound) if np.isfinite(self.bound) else None,
            self.finished,
            self.proven,
            self.relaxation,
            self._lp_bound(),
            self.nodes,
            self.cuts,
            self.highs.pivots - self._pivots_before,
        )

    def _status(self) -> Status:
        if self.best:
            return Status.OPTIMAL if self.proven else Status.FEASIBLE
        nothing_exists = self.finished and self.given_cutoff == math.inf
        return Status.INFEASIBLE if nothing_exists else Status.UNKNOWN

    def _lp_bound(self) -> float | None:
        if self.relaxation is None:
            return None
        bound = max(self._safe(self.relaxation.objective), self.known_lp_bound)
        return min(bound, self.best.objective) if self.best else bound

    def _safe(self, bound: float) -> float:
        return max(self.precision.safe(bound), self.floor)
