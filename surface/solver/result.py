"""Chosen triangles, checked, and exactly what is proven about them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from typing import Self

from surface.common.arrays import Triangle
from surface.milp.status import Status
from surface.problem.complexes import Complex
from surface.problem.instance import Instance
from surface.problem.topology import Verdict, Violation, check
from surface.solver.settings import Settings
from surface.solver.statistics import Statistics

# A search reports the same triangles again with each new bound.
_checked = lru_cache(maxsize=2)(check)


@dataclass(frozen=True, eq=False, repr=False)
class Result:
    """Chosen triangles. Tour, length and violations come from the checker, never the solver.

    `status` is optimal (within the complex), feasible, infeasible (no tour in the complex) or
    unknown. `exact` means proven shortest of all tours. `bound` holds within the complex.
    """

    instance: Instance
    settings: Settings
    complex: Complex
    status: Status = Status.UNKNOWN
    triangles: tuple[Triangle, ...] = ()
    bound: float | None = None
    exact: bool = False
    statistics: Statistics = field(default_factory=Statistics)
    # The status and exactness that a scene file stated, which opening it cannot check.
    saved_as: tuple[Status, bool] | None = None
    # No tour at all that has the required edges and lacks the forbidden ones is shorter.
    overall_bound: float | None = None

    def __post_init__(self) -> None:
        if self.triangles:
            for violation in self.violations:
                if violation.rule not in self.settings.drop:
                    raise RuntimeError(f"The checker rejected an answer: {violation.message}")

    @cached_property
    def verdict(self) -> Verdict:
        return _checked(self.instance.size, self.triangles)

    @property
    def violations(self) -> tuple[Violation, ...]:
        return self.verdict.violations if self.triangles else ()

    @property
    def tour(self) -> tuple[int, ...] | None:
        return self.verdict.tour

    @property
    def length(self) -> float | None:
        return None if self.tour is None else self.instance.tour_length(self.tour)

    @property
    def objective(self) -> float | None:
        """Eq. 2. It is a tour's length only if there are no violations."""
        if self.tour or not self.found:
            return self.length
        return boundary_cost(self.instance, self.verdict)

    @property
    def found(self) -> bool:
        return self.status in (Status.OPTIMAL, Status.FEASIBLE)

    @property
    def stated(self) -> tuple[Status, bool]:
        return self.saved_as or (self.status, self.exact)

    @property
    def gap(self) -> float | None:
        return relative_gap(self.objective, self.bound)

    @property
    def seconds(self) -> float:
        return self.statistics.seconds

    @property
    def nodes(self) -> int:
        return self.statistics.nodes

    def stopped_after(self, seconds: float) -> Self:
        """This progress report as the last word of a search that ran for `seconds`."""
        return replace(self, statistics=replace(self.statistics, seconds=seconds))

    def with_triangles(self, triangles: Sequence[Triangle]) -> Self:
        """The same answer shown by another surface of the same tour."""
        return replace(
            self, triangles=tuple(triangles), statistics=replace(self.statistics, values={})
        )


def boundary_cost(instance: Instance, verdict: Verdict) -> float:
    """Eq. 2 for any triangles: an edge costs twice its length, and each incidence pays one back."""
    weights = [2 - len(shared) for shared in verdict.edges.values()]
    return float((instance.lengths(list(verdict.edges)) * weights).sum())


def relative_gap(value: float | None, bound: float | None) -> float | None:
    if value is None or bound is None:
        return None
    # Rounded, so that two sums of the same edges in another order show no gap.
    return round(max(value - bound, 0) / (abs(bound) or abs(value) or 1), 12)
