"""The only file that speaks to highspy."""

import time
from collections import deque
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import highspy
import numpy as np

from surface.common.arrays import Floats, Ints, Mask
from surface.milp.linear import Constraint, stacked
from surface.milp.program import Program

# The largest cost is scaled to about this, far above HiGHS's tolerances and far below its infinity.
SCALED_COSTS = 1e6
# Smaller whole costs stay as they are, so that HiGHS can round its bounds.
UNSCALED_WHOLE_COSTS = 1e8
HighsStatus = highspy.HighsModelStatus
LOG_LINES = 400
AT_LOWER, BASIC, AT_UPPER = range(3)
BASIS_STATUSES = {status.value: status for status in highspy.HighsBasisStatus.__members__.values()}


class OutOfTime(Exception):
    """Ends a search from any depth. The search turns it into a result."""


@dataclass(frozen=True)
class Point:
    objective: float
    values: Floats


class Highs:
    """A program loaded into HiGHS. It keeps its basis, so a changed LP is solved warm."""

    def __init__(self, program: Program, deadline: float = np.inf, seed: int = 0) -> None:
        self.program = program
        # By `time.monotonic`. It may be set again between runs.
        self.deadline = deadline
        self.log: deque[str] = deque(maxlen=LOG_LINES)
        self._integers_required = False
        self._has_lower: list[Mask] = []
        self._highs: Any = highspy.Highs()
        # The default relative gap of 1e-4 would call a longer tour optimal.
        self._set(log_to_console=False, mip_rel_gap=0.0, random_seed=seed)
        log = self.log
        self._highs.cbLogging.subscribe(lambda event: log.append(event.message))
        self._highs.addVars(program.width, np.zeros(program.width), program.upper)
        self.change_costs(program.cost)
        self.add(*program.constraints.values())

    @property
    def height(self) -> int:
        """The program's rows, in its order, and then the cuts added since."""
        return int(self._highs.getNumRow())

    def change_costs(self, cost: Floats) -> None:
        """Keeps the basis and the cuts."""
        self.cost = cost
        self.scale = _scale(cost)
        self._highs.changeColsCost(len(cost), np.arange(len(cost)), cost * self.scale)

    def reuse_for(self, program: Program, deadline: float) -> None:
        """Get ready for a program with the same rows, undoing what the last search fixed."""
        self.program = program
        self.deadline = deadline
        self.log.clear()
        columns = np.arange(program.width)
        self.bound(columns, np.zeros(program.width), program.upper)
        if self._integers_required:
            self._highs.changeColsIntegrality(len(columns), columns, np.zeros_like(columns, "u1"))
            self._integers_required = False
        self.change_costs(program.cost)

    def basis(self) -> tuple[Ints, Ints] | None:
        """Each column's and each row's status: AT_LOWER, BASIC or AT_UPPER."""
        # `getBasis` makes an object of each status, which takes a fifth of a warm solve.
        if not self._highs.getInfo().basis_validity:
            return None
        outcome, basic = self._highs.getBasicVariables()
        if outcome != highspy.HighsStatus.kOk:
            return None
        columns = np.where(np.array(self._highs.getSolution().col_value) > 0, AT_UPPER, AT_LOWER)
        columns[basic[basic >= 0]] = BASIC
        rows = np.where(np.concatenate(self._has_lower), AT_LOWER, AT_UPPER)
        rows[-1 - basic[basic < 0]] = BASIC
        return columns, rows

    def set_basis(self, columns: Ints, rows: Ints) -> None:
        """A guess will do: HiGHS mends a basis that is singular or of the wrong rank."""
        basis = highspy.HighsBasis()
        basis.col_status = [BASIS_STATUSES[status] for status in columns.tolist()]
        basis.row_status = [BASIS_STATUSES[status] for status in rows.tolist()]
        basis.alien = True
        self._highs.setBasis(basis)

    def add(self, *constraints: Constraint) -> None:
        if not constraints:
            return
        expressions = stacked([constraint.expression for constraint in constraints])
        heights = [len(constraint) for constraint in constraints]
        lower = np.repeat([c.lower for c in constraints], heights) - expressions.constant
        upper = np.repeat([c.upper for c in constraints], heights) - expressions.constant
        rows = expressions.matrix(self.program.width)
        self._highs.addRows(
            len(lower), lower, upper, rows.nnz, rows.indptr, rows.indices, rows.data
        )
        self._has_lower.append(np.isfinite(lower))

    def bound(self, columns: Ints, lower: Floats, upper: Floats) -> None:
        self._highs.changeColsBounds(len(columns), columns, lower, upper)

    def skip_presolve(self) -> None:
        self._highs.setOptionValue("presolve", "off")

    def quieten(self) -> None:
        self._set(output_flag=False)

    def duals(self) -> Floats:
        return np.array(self._highs.getSolution().row_dual) / self.scale

    def relax(self, cutoff: float = np.inf) -> Point | None:
        """The LP's optimum, or None if it has none below `cutoff`."""
        # An LP's time limit counts all of this object's runs so far.
        limit = self._highs.getRunTime() + self._time_left()
        self._set(time_limit=limit, objective_bound=cutoff * self.scale)
        point = self._run()
        return point if point and point.objective <= cutoff else None

    def solve(
        self,
        cutoff: float,
        on_point: Callable[[Point], None],
        on_bound: Callable[[float, int], None],
    ) -> Point | None:
        """The MILP's optimum, or None if it has none below `cutoff`. Tells of its progress."""
        self._require_integers()
        self._highs.clearSolver()
        self._set(
            time_limit=self._time_left(), objective_bound=cutoff * self.scale, output_flag=True
        )

        def bounded(event: Any) -> None:
            on_bound(event.data_out.mip_dual_bound / self.scale, event.data_out.mip_node_count)

        def improved(event: Any) -> None:
            on_point(self._point(event.data_out.mip_solution))

        self._highs.cbMipInterrupt.subscribe(bounded)
        self._highs.cbMipImprovingSolution.subscribe(improved)
        try:
            return self._run()
        finally:
            self._highs.cbMipInterrupt.clear()
            self._highs.cbMipImprovingSolution.clear()
            info = self._highs.getInfo()
            on_bound(info.mip_dual_bound / self.scale, max(info.mip_node_count, 0))

    def _require_integers(self) -> None:
        self._integers_required = True
        integers = self.program.integers
        self._highs.changeColsIntegrality(len(integers), integers, np.ones(len(integers), np.uint8))

    def _run(self) -> Point | None:
        self._highs.run()
        if self._highs.getModelStatus() in (
            HighsStatus.kUnknown,
            HighsStatus.kSolveError,
            HighsStatus.kNotset,
        ):
            # A warm start can end in numerical trouble that a cold one avoids.
            self._highs.clearSolver()
            self._highs.run()
        status = self._highs.getModelStatus()
        if status == HighsStatus.kOptimal:
            return self._point(self._highs.getSolution().col_value)
        if status in (
            HighsStatus.kInfeasible,
            HighsStatus.kUnboundedOrInfeasible,
            HighsStatus.kObjectiveBound,
        ):
            return None
        if status == HighsStatus.kTimeLimit:
            raise OutOfTime
        raise RuntimeError(f"HiGHS stopped with: {self._highs.modelStatusToString(status)}")

    def _point(self, solution: Any) -> Point:
        values = np.array(solution)
        return Point(float((self.cost * values).sum()), values)

    def _time_left(self) -> float:
        left = self.deadline - time.monotonic()
        if left <= 0:
            raise OutOfTime
        return left

    def _set(self, **options: float) -> None:
        for name, value in options.items():
            self._highs.setOptionValue(name, value)


def _scale(cost: Floats) -> float:
    """A power of two that puts costs where HiGHS's absolute tolerances do no harm."""
    largest = np.abs(cost).max(initial=0)
    if largest == 0 or (largest < UNSCALED_WHOLE_COSTS and (cost == cost.round()).all()):
        return 1.0
    return float(2.0 ** np.round(np.log2(SCALED_COSTS / largest)))
