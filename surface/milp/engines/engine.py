"""What both engines offer, and how the end of a search becomes a proof."""

import math
from abc import ABC, abstractmethod
from contextlib import suppress
from dataclasses import replace

import numpy as np

from surface.common.arrays import Floats
from surface.milp.engines.state import OnResult, SearchResult, SearchState
from surface.milp.highs import Highs, Point, SearchStopped
from surface.milp.precision import Precision, narrowed
from surface.milp.program import Fixed


class Engine(ABC):
    """Searches the program that is loaded in `highs`, and can be run again and again.

    The LP's basis and its cuts stay from one run to the next. Nothing else does.
    """

    def __init__(self, highs: Highs, precision: Precision | None = None) -> None:
        self.highs = highs
        self.program = highs.program
        self.precision = precision or Precision.of(self.program.objective.unit_costs)

    def run(
        self,
        deadline: float = math.inf,
        *,
        forced: Fixed | None = None,
        cutoff: float = math.inf,
        start: Point | None = None,
        on_progress: OnResult | None = None,
    ) -> SearchResult:
        """Seek the optimum among the solutions that have the `forced` values.

        Args:
            deadline: By `time.monotonic`.
            forced: Values that hold in this run only.
            cutoff: Only a solution with a lower objective is sought.
            start: A solution to beat. It must have the forced values.
            on_progress: Gets each better solution or bound. It may raise `SearchStopped`.
        """
        forced = forced or {}
        state = self._begin(deadline, forced, cutoff, on_progress)
        with suppress(SearchStopped):
            if start:
                state.offer(start)
            self._explore(state, forced)
            state.finished = True
            self._conclude(state, forced)
        return state.result()

    def relax(self, deadline: float = math.inf) -> SearchResult:
        """Solve only the LP, with all of the program's lazy constraints and no tightening cut.

        If the result is finished and has no `relaxation`, the LP is infeasible.
        """
        state = self._begin(deadline, {})
        with suppress(SearchStopped):
            if self._solve_relaxation(state):
                return replace(state.result(), finished=True)
            state.relaxation, state.bound = None, -math.inf
            state.finished = state.proven = True
        return state.result()

    @abstractmethod
    def _explore(self, state: SearchState, forced: Fixed) -> None:
        """Return once nothing below the state's cutoff is left, or raise `SearchStopped`."""

    @abstractmethod
    def _same_engine_for(self, highs: Highs) -> "Engine":
        """An engine of this kind and with these options, for another program."""

    def _begin(
        self,
        deadline: float,
        forced: Fixed,
        cutoff: float = math.inf,
        on_progress: OnResult | None = None,
    ) -> SearchState:
        self.highs.deadline = deadline
        self.highs.fix(forced)
        return SearchState(self.highs, self.precision, cutoff, on_progress)

    def _solve_relaxation(self, state: SearchState) -> Point | None:
        point = self.highs.relax()
        self.highs.stop_logging()
        while point:
            state.relaxation = point
            state.raise_bound(point.objective)
            if not state.add_cuts(self.program.lazy, point):
                break
            point = self.highs.relax()
        return point

    def _conclude(self, state: SearchState, forced: Fixed) -> None:
        """The search is over, but is it a proof? If not, try costs of a smaller range."""
        if state.best is None:
            infeasible = state.given_cutoff == math.inf
            state.bound = -math.inf if infeasible else self.precision.safe(state.given_cutoff)
            state.proven = infeasible or self.precision.proves(state.given_cutoff)
            return
        objective = self.program.objective
        value = state.best.objective
        cancels = not objective.never_negative
        turnover = np.abs(objective.terms(state.best.values)).sum() if cancels else 0
        state.proven = value == state.floor or self.precision.proves(value, turnover)
        if not state.proven:
            state.bound = max(state.bound, value - 2 * self.precision.noise(value), state.floor)
            unit_costs = narrowed(
                objective.unit_costs, objective.max_units, np.inf if cancels else value
            )
            if unit_costs is not None:
                self._search_with(unit_costs, state, forced)
        if state.proven:
            state.bound = state.best.objective

    def _search_with(self, unit_costs: Floats, state: SearchState, forced: Fixed) -> None:
        """Run a second engine on unit costs with the same optima, and take over what it finds."""
        objective = self.program.objective
        program = replace(self.program)
        program.minimise(unit_costs, objective.amounts, signed=objective.signed)
        bounds_carry_over = not objective.signed and (unit_costs <= objective.unit_costs).all()

        def take_over(second: SearchResult) -> None:
            assert state.best is not None
            found = state.exactly(second.best) if second.best else state.best
            if second.proven or found.objective < state.best.objective:
                state.best = found
            if bounds_carry_over and second.bound is not None:
                state.bound = max(state.bound, second.bound)
            state.report()

        engine = self._same_engine_for(Highs(program, seed=self.highs.seed))
        second = engine.run(self.highs.deadline, forced=forced, on_progress=take_over)
        take_over(second)
        state.finished = second.finished
        state.proven = second.proven and second.best is not None
        state.nodes += second.nodes
        if bounds_carry_over and second.lp_bound is not None:
            state.known_lp_bound = second.lp_bound
