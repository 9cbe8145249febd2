"""The only file that speaks to highspy."""

import os
import time
from collections import deque
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from enum import StrEnum
from functools import partial
from typing import Any

import highspy
import numpy as np
from scipy.sparse import csr_array

from surface.common import threads
from surface.common.arrays import Floats, Ints, Mask
from surface.milp.linear import Constraint, stacked
from surface.milp.program import Fixed, Program, Variable

# The largest cost is scaled to about this, far above HiGHS's tolerances and far below its infinity.
SCALED_COSTS = 1e6
# Smaller whole costs stay as they are, so that HiGHS can round its bounds.
UNSCALED_WHOLE_COSTS = 1e8
# An LP with fewer coefficients ends before anyone would press Ctrl-C.
BRIEF_LP = 20_000
LOG_LINES = 400
DEVEX = 1
AT_LOWER, BASIC, AT_UPPER = range(3)
BASIS_STATUSES = {status.value: status for status in highspy.HighsBasisStatus.__members__.values()}

if hasattr(os, "register_at_fork"):
    # A copy of the process has none of HiGHS's threads, and would wait on them for ever.
    os.register_at_fork(before=partial(highspy.Highs.resetThreadScheduler, True))


class Outcome(StrEnum):
    """Why a run of HiGHS stopped."""

    OPTIMAL = "optimal"
    INFEASIBLE = "infeasible"
    CUT_OFF = "cut_off"
    OUT_OF_TIME = "out_of_time"
    OUT_OF_PIVOTS = "out_of_pivots"
    FAILED = "failed"


OUTCOMES = {
    highspy.HighsModelStatus.kOptimal: Outcome.OPTIMAL,
    highspy.HighsModelStatus.kInfeasible: Outcome.INFEASIBLE,
    # Every variable has bounds.
    highspy.HighsModelStatus.kUnboundedOrInfeasible: Outcome.INFEASIBLE,
    highspy.HighsModelStatus.kObjectiveBound: Outcome.CUT_OFF,
    highspy.HighsModelStatus.kTimeLimit: Outcome.OUT_OF_TIME,
    highspy.HighsModelStatus.kIterationLimit: Outcome.OUT_OF_PIVOTS,
}


class SearchStopped(Exception):
    """Ends a search from any depth. The search turns it into a result."""


class OutOfTime(SearchStopped):
    """The deadline has passed."""


@dataclass(frozen=True)
class Point:
    objective: float
    values: Floats


@dataclass(frozen=True)
class Vertex:
    """An LP's optimum with its duals.

    If there are no `values`, the LP is infeasible and `duals` are a ray that shows it.
    """

    objective: float
    values: Floats | None
    duals: Floats


class Highs:
    """A program loaded into HiGHS. It keeps its basis, so a changed LP is solved warm.

    `outcome` says why its last run stopped. Running out of time also raises `OutOfTime`.
    """

    def __init__(self, program: Program, deadline: float = np.inf, seed: int = 0) -> None:
        self.program = program
        # By `time.monotonic`. It may be set again between runs.
        self.deadline = deadline
        self.seed = seed
        self.outcome: Outcome | None = None
        # Of the simplex method, in all runs so far.
        self.pivots = 0
        self.log: deque[str] = deque(maxlen=LOG_LINES)
        self._logging = True
        self._integers_required = False
        self._has_lower: Mask = np.zeros(0, dtype=bool)
        self._fixed: Fixed = {}
        self._expression_rows: dict[Variable, int] = {}
        self._highs: Any = highspy.Highs()
        # The default relative gap of 1e-4 would call a longer tour optimal.
        self._set(log_to_console=False, output_flag=False, mip_rel_gap=0.0, random_seed=seed)
        log = self.log
        self._highs.cbLogging.subscribe(lambda event: log.append(event.message))
        self._call("addVars", program.width, np.zeros(program.width), program.upper)
        self.change_costs(program.cost)
        self.add(*program.constraints.values())

    @classmethod
    def empty(cls, deadline: float) -> "Highs":
        """An LP with no rows or columns yet.

        For an LP whose rows and columns come and go. Its costs are taken as they are.
        """
        highs = cls(Program(), deadline)
        highs.stop_logging()
        highs._set(presolve="off", simplex_dual_edge_weight_strategy=DEVEX)
        return highs

    @property
    def height(self) -> int:
        """The number of rows: the program's, in its order, and then those added since."""
        return len(self._has_lower)

    def change_costs(self, cost: Floats) -> None:
        """Replace the costs, and keep the basis and the cuts."""
        self.cost = cost
        self.scale = _scale(cost)
        self._call("changeColsCost", len(cost), np.arange(len(cost)), cost * self.scale)

    def reuse_for(self, program: Program) -> None:
        """Take on the costs of a program with the same rows."""
        self.program = program
        self.log.clear()
        self.change_costs(program.cost)

    def basis(self) -> tuple[Ints, Ints] | None:
        """Each column's and each row's status: AT_LOWER, BASIC or AT_UPPER."""
        # `getBasis` makes an object of each status, which takes a fifth of a warm solve.
        if not self._highs.getInfo().basis_validity:
            return None
        status, basic = self._highs.getBasicVariables()
        if status != highspy.HighsStatus.kOk:
            return None
        columns = np.where(np.array(self._highs.getSolution().col_value) > 0, AT_UPPER, AT_LOWER)
        columns[basic[basic >= 0]] = BASIC
        rows = np.where(self._has_lower, AT_LOWER, AT_UPPER)
        rows[-1 - basic[basic < 0]] = BASIC
        return columns, rows

    def set_basis(self, columns: Ints, rows: Ints) -> None:
        """Set the starting basis. HiGHS mends one that is singular or of the wrong rank."""
        basis = highspy.HighsBasis()
        basis.col_status = [BASIS_STATUSES[status] for status in columns.tolist()]
        basis.row_status = [BASIS_STATUSES[status] for status in rows.tolist()]
        basis.alien = True
        self._call("setBasis", basis)

    def add(self, *constraints: Constraint) -> None:
        if not constraints:
            return
        expressions = stacked([constraint.expression for constraint in constraints])
        heights = [len(constraint) for constraint in constraints]
        lower = np.repeat([c.lower for c in constraints], heights) - expressions.constant
        upper = np.repeat([c.upper for c in constraints], heights) - expressions.constant
        self.add_rows(expressions.matrix(len(self.cost)), lower, upper)

    def add_rows(self, rows: csr_array, lower: Floats, upper: Floats) -> None:
        self._call("addRows", len(lower), lower, upper, *_entries(rows))
        self._has_lower = np.concatenate([self._has_lower, np.isfinite(lower)])

    def add_columns(self, columns: csr_array, cost: Floats) -> None:
        """Add variables between 0 and 1."""
        bounds = np.zeros(len(cost)), np.ones(len(cost))
        self._call("addCols", len(cost), cost * self.scale, *bounds, *_entries(columns))
        self.cost = np.concatenate([self.cost, cost])

    def delete_rows(self, rows: Ints) -> None:
        self._call("deleteRows", len(rows), rows)
        self._has_lower = np.delete(self._has_lower, rows)

    def bound(self, columns: Ints, lower: Floats, upper: Floats) -> None:
        self._call("changeColsBounds", len(columns), columns, lower, upper)

    def fix(self, fixed: Fixed) -> None:
        """Hold these values, and free all that were held before."""
        for variable in {**self._fixed, **fixed}:
            value = fixed.get(variable)
            if value == self._fixed.get(variable):
                continue
            name, index = variable
            if family := self.program.families.get(name):
                bounds = (0, family.upper) if value is None else (value, value)
                self._call("changeColBounds", family.columns[index], *bounds)
            else:
                bounds = (0, 1) if value is None else (value, value)
                shifted = np.subtract(bounds, self.program.expressions[name].constant[index])
                self._call("changeRowBounds", self._row_of(variable), *shifted)
        self._fixed = dict(fixed)

    def _row_of(self, expression: Variable) -> int:
        """An expression is fixed through a row of its own. That stays, to keep the basis whole."""
        if expression not in self._expression_rows:
            name, index = expression
            self._expression_rows[expression] = self.height
            self.add(Constraint(self.program.expressions[name][index], 0, 1))
        return self._expression_rows[expression]

    def log_text(self) -> str:
        """The last lines of the log, after a note on the unit of HiGHS's own figures."""
        if self.scale == 1 or not self.log:
            return "".join(self.log)
        note = (
            f"HiGHS is given each cost multiplied by {self.scale:.17g}. Divide its objective "
            "values and bounds by that.\nLines that begin with Node are ours, and need no division."
        )
        return f"{note}\n\n{''.join(self.log)}"

    def skip_presolve(self) -> None:
        self._set(presolve="off")

    def stop_logging(self) -> None:
        """Leave the next LPs out of the log."""
        self._logging = False

    def relax(self) -> Point | None:
        """The LP's optimum, or None if it is infeasible."""
        answer = self.relax_below(np.inf)
        return answer if isinstance(answer, Point) else None

    def relax_below(self, cutoff: float) -> Point | Outcome:
        """The LP's optimum; or INFEASIBLE; or CUT_OFF, if it was stopped on passing `cutoff`."""
        self._require_integers(False)
        outcome = self._run_surely(cutoff)
        return self._optimum() or outcome

    def vertex(self) -> Vertex:
        """The LP's optimum. Where HiGHS fails, the duals are zero: they prove nothing false."""
        if self._run_surely() == Outcome.OPTIMAL:
            found = self._highs.getSolution()
            objective = self._highs.getObjectiveValue() / self.scale
            duals = np.array(found.row_dual) / self.scale
            return Vertex(objective, np.array(found.col_value), duals)
        if self.outcome == Outcome.INFEASIBLE:
            status, has_ray, ray = self._highs.getDualRay()
            if has_ray and status != highspy.HighsStatus.kError:
                return Vertex(np.inf, None, np.array(ray))
        return Vertex(np.inf, None, np.zeros(self.height))

    def probe(self, rows: csr_array, lower: Floats, pivots: int) -> Floats:
        """For each row alone, the objective after so many pivots with that row at least `lower`."""
        first = self.height
        free = np.full(len(lower), np.inf)
        self.add_rows(rows, -free, free)
        basis = self._highs.getBasis()
        objectives = np.empty(len(lower))
        self._set(simplex_iteration_limit=pivots)
        for k, least in enumerate(lower.tolist()):
            self._call("changeRowBounds", first + k, least, np.inf)
            infeasible = self._run() == Outcome.INFEASIBLE
            objectives[k] = np.inf if infeasible else self._highs.getObjectiveValue()
            self._call("changeRowBounds", first + k, -np.inf, np.inf)
            self._call("setBasis", basis)
        self._set(simplex_iteration_limit=highspy.kHighsIInf)
        self.delete_rows(first + np.arange(len(lower)))
        return objectives / self.scale

    def solve(
        self,
        cutoff: float,
        on_point: Callable[[Point], None],
        on_bound: Callable[[float, int], None],
    ) -> Point | None:
        """The MILP's optimum, or None if it has none below `cutoff`. Tells of its progress."""
        self._require_integers(True)
        self._call("clearSolver")
        self._logging = True
        errors: list[BaseException] = []

        def bounded(news: Any) -> None:
            on_bound(news.mip_dual_bound / self.scale, max(news.mip_node_count, 0))

        def improved(news: Any) -> None:
            on_point(self._point(news.mip_solution))

        def guarded(listener: Callable[[Any], None], event: Any) -> None:
            # An error that passes through HiGHS can crash the process.
            try:
                if not errors:
                    listener(event.data_out)
            except BaseException as error:
                errors.append(error)
                self._stop()

        self._highs.cbMipInterrupt.subscribe(partial(guarded, bounded))
        self._highs.cbMipImprovingSolution.subscribe(partial(guarded, improved))
        try:
            with suppress(OutOfTime):
                self._run_surely(cutoff)
        finally:
            self._highs.cbMipInterrupt.clear()
            self._highs.cbMipImprovingSolution.clear()
        if errors:
            raise errors[0]
        if self._highs.getInfo().valid:
            bounded(self._highs.getInfo())
        return self._optimum()

    def _require_integers(self, required: bool) -> None:
        if required != self._integers_required:
            columns = self.program.integers
            kinds = np.full(len(columns), required, np.uint8)
            self._call("changeColsIntegrality", len(columns), columns, kinds)
            self._integers_required = required

    def _run_surely(self, cutoff: float = np.inf) -> Outcome:
        if (outcome := self._run(cutoff)) != Outcome.FAILED:
            return outcome
        # A warm start can end in numerical trouble that a cold one avoids.
        self._call("clearSolver")
        return self._run(cutoff)

    def _run(self, cutoff: float = np.inf) -> Outcome:
        threads.raise_if_cancelled()
        self.outcome = Outcome.OUT_OF_TIME
        if (left := self.deadline - time.monotonic()) > 0:
            # An LP's time limit counts all of this object's runs so far.
            limit = left if self._integers_required else left + self._highs.getRunTime()
            self._set(time_limit=limit, objective_bound=cutoff * self.scale)
            failed = self._run_interruptibly() == highspy.HighsStatus.kError
            self.pivots += max(self._highs.getInfo().simplex_iteration_count, 0)
            outcome = OUTCOMES.get(self._highs.getModelStatus(), Outcome.FAILED)
            self.outcome = Outcome.FAILED if failed else outcome
        if self.outcome == Outcome.OUT_OF_TIME:
            raise OutOfTime
        return self.outcome

    def _run_interruptibly(self) -> Any:
        """Run so that Ctrl-C neither waits for HiGHS, nor is raised inside it as it logs."""
        brief = not self._logging and self._highs.getNumNz() < BRIEF_LP
        if brief or not threads.can_be_interrupted():
            return self._run_here()
        return threads.interruptibly(partial(self._run_here, last_in_thread=True), self._stop)

    def _run_here(self, last_in_thread: bool = False) -> Any:
        self._set(output_flag=self._logging)
        status = self._highs.run()
        self._set(output_flag=False)
        if last_in_thread:
            # As highspy does: on Windows, a thread that ends before HiGHS's own can deadlock.
            highspy.Highs.resetThreadScheduler(False)
        return status

    def _stop(self) -> None:
        """End a run that is under way, through its time limit, which it reads again and again."""
        self._set(time_limit=0.0)

    def _optimum(self) -> Point | None:
        if self.outcome == Outcome.OUT_OF_TIME:
            raise OutOfTime
        if self.outcome == Outcome.FAILED:
            status = self._highs.modelStatusToString(self._highs.getModelStatus())
            raise RuntimeError(f"HiGHS stopped with: {status}")
        if self.outcome != Outcome.OPTIMAL:
            return None
        return self._point(self._highs.getSolution().col_value)

    def _point(self, solution: Any) -> Point:
        values = np.array(solution)
        return Point(float((self.cost * values).sum()), values)

    def _set(self, **options: float | str) -> None:
        for name, value in options.items():
            self._call("setOptionValue", name, value)

    def _call(self, method: str, *arguments: Any) -> None:
        """Call HiGHS, and raise if it refuses. By itself it would go on without the change."""
        if getattr(self._highs, method)(*arguments) == highspy.HighsStatus.kError:
            raise RuntimeError(f"HiGHS refused the call {method}.")


def _entries(matrix: csr_array) -> tuple[int, Ints, Ints, Floats]:
    return matrix.nnz, matrix.indptr, matrix.indices, matrix.data


def _scale(cost: Floats) -> float:
    """A power of two that puts costs where HiGHS's absolute tolerances do no harm."""
    largest = np.abs(cost).max(initial=0)
    if largest == 0 or (largest < UNSCALED_WHOLE_COSTS and (cost == cost.round()).all()):
        return 1.0
    return float(2.0 ** np.round(np.log2(SCALED_COSTS / largest)))
