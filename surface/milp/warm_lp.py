"""An LP in HiGHS whose rows and columns come and go, and which keeps its basis meanwhile."""

import time
from dataclasses import dataclass
from typing import Any

import highspy
import numpy as np
from scipy.sparse import csr_array

from surface.common.arrays import Floats, Ints
from surface.milp.highs import OutOfTime

Outcome = highspy.HighsModelStatus
DEVEX = 1


@dataclass(frozen=True)
class Vertex:
    """If there are no `values`, the LP is infeasible and `duals` are a ray that shows it."""

    objective: float
    values: Floats | None
    duals: Floats


class WarmLP:
    """Minimises over variables between 0 and 1."""

    def __init__(self, deadline: float) -> None:
        self.deadline = deadline
        self._highs: Any = highspy.Highs()
        self._set(output_flag=False, presolve="off", simplex_dual_edge_weight_strategy=DEVEX)

    def add_rows(self, rows: csr_array, lower: Floats, upper: Floats) -> None:
        self._highs.addRows(
            len(lower), lower, upper, rows.nnz, rows.indptr, rows.indices, rows.data
        )

    def add_columns(self, columns: csr_array, costs: Floats) -> None:
        count = len(costs)
        entries = (columns.nnz, columns.indptr, columns.indices, columns.data)
        self._highs.addCols(count, costs, np.zeros(count), np.ones(count), *entries)

    def delete_rows(self, rows: Ints) -> None:
        self._highs.deleteRows(len(rows), rows)

    def delete_columns(self, columns: Ints) -> None:
        self._highs.deleteCols(len(columns), columns)

    def bound(self, columns: Ints, lower: Floats, upper: Floats) -> None:
        self._highs.changeColsBounds(len(columns), columns, lower, upper)

    def solve(self) -> Vertex:
        """Where HiGHS fails, the duals are zero: they prove nothing, and so nothing false."""
        if self._run() not in (Outcome.kOptimal, Outcome.kInfeasible):
            # A warm start can end in numerical trouble that a cold one avoids.
            self._highs.clearSolver()
            self._run()
        outcome = self._highs.getModelStatus()
        if outcome == Outcome.kOptimal:
            found = self._highs.getSolution()
            objective = self._highs.getObjectiveValue()
            return Vertex(objective, np.array(found.col_value), np.array(found.row_dual))
        if outcome == Outcome.kInfeasible:
            _, has_ray, ray = self._highs.getDualRay()
            if has_ray:
                return Vertex(np.inf, None, np.array(ray))
        return Vertex(np.inf, None, np.zeros(self._highs.getNumRow()))

    def probe(self, rows: csr_array, lower: Floats, pivots: int) -> Floats:
        """For each row alone, the objective after so many pivots with it at least `lower`."""
        first = self._highs.getNumRow()
        free = np.full(len(lower), np.inf)
        self.add_rows(rows, -free, free)
        basis = self._highs.getBasis()
        objectives = np.empty(len(lower))
        self._set(simplex_iteration_limit=pivots)
        for k, least in enumerate(lower.tolist()):
            self._highs.changeRowBounds(first + k, least, np.inf)
            infeasible = self._run() == Outcome.kInfeasible
            objectives[k] = np.inf if infeasible else self._highs.getObjectiveValue()
            self._highs.changeRowBounds(first + k, -np.inf, np.inf)
            self._highs.setBasis(basis)
        self._set(simplex_iteration_limit=highspy.kHighsIInf)
        self.delete_rows(first + np.arange(len(lower)))
        return objectives

    def _run(self) -> Any:
        left = self.deadline - time.monotonic()
        if left <= 0:
            raise OutOfTime
        # The limit counts all of this object's runs so far.
        self._set(time_limit=self._highs.getRunTime() + left)
        self._highs.run()
        if self._highs.getModelStatus() == Outcome.kTimeLimit:
            raise OutOfTime
        return self._highs.getModelStatus()

    def _set(self, **options: float | str) -> None:
        for name, value in options.items():
            self._highs.setOptionValue(name, value)
