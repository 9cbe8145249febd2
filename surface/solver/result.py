"""Chosen triangles, checked, and exactly what is proven about them."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from typing import Any, Self

from surface.common.arrays import Triangle
from surface.milp.status import Status
from surface.problem import inside
from surface.problem.complexes import Complex
from surface.problem.instance import Instance
from surface.problem.topology import Verdict, Violation, boundary_tour, check
from surface.problem.wish_check import broken_wishes, surface_area
from surface.problem.wishes import Wishes
from surface.solver.settings import Settings
from surface.solver.statistics import Statistics, Stop

# A search reports the same triangles again with each new bound.
_checked = lru_cache(maxsize=2)(check)


@dataclass(frozen=True)
class Standing:
    """Where a rival of the best solution stands: 2nd in this complex, or 1st without some edge."""

    scope: str
    rank: int = 1
    tied: bool = False
    proviso: str = ""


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
    # The city at which the tour's listing begins.
    start: int = 0
    # Only for a rival or a runner-up.
    standing: Standing | None = None

    def __post_init__(self) -> None:
        if self.exact and self.settings.narrows_tours:
            object.__setattr__(self, "exact", False)
        if self.triangles or self.found:
            found = faults(self.instance, self.settings, self.verdict)
            if found:
                raise RuntimeError(f"The checker rejected an answer: {found[0]}")

    @cached_property
    def verdict(self) -> Verdict:
        return _checked(self.instance.size, self.triangles)

    @property
    def violations(self) -> tuple[Violation, ...]:
        # With rules dropped, no triangles at all can be an answer.
        return self.verdict.violations if self.triangles or self.found else ()

    @cached_property
    def tour(self) -> tuple[int, ...] | None:
        """The tour along the boundary, if it is one.

        With rules dropped, a surface that is no disk can still have a tour as its boundary.
        """
        tour = boundary_tour(self.verdict)
        if tour is None or not self.start:
            return tour
        return tour[tour.index(self.start) :] + tour[: tour.index(self.start)]

    @cached_property
    def area(self) -> float | None:
        """The area within the tour as drawn. None for a matrix, or a tour that crosses itself."""
        if self.tour is None:
            return None
        if (
            self.settings.wishes.need_inside
            or inside.objection(self.instance, self.complex) is None
        ):
            return inside.ring_area(self.instance, self.tour)
        return inside.enclosed_area(self.instance, self.tour)

    @cached_property
    def length(self) -> float | None:
        tour = boundary_tour(self.verdict)
        return None if tour is None else self.instance.tour_length(tour)

    @property
    def objective(self) -> float | None:
        """What the model minimises: Eq. 2, with the area if that is wished for."""
        if not (self.tour or self.found):
            return None
        if self.tour and not self.settings.wishes.area_in_objective:
            return self.length
        return objective_of(self.instance, self.settings.wishes, self.verdict)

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

    @property
    def stop(self) -> Stop | None:
        return self.statistics.stop

    @property
    def out_of_time(self) -> bool:
        return self.stop == Stop.TIME_LIMIT

    @property
    def is_given_tour(self) -> bool:
        """Whether the user's candidates are just one tour's surface, which leaves no choice."""
        no_choice = self.complex.name == "custom" and len(self.complex) == len(self.triangles)
        return no_choice and self.status == Status.OPTIMAL and self.tour is not None

    def with_statistics(self, **changes: Any) -> Self:
        return replace(self, statistics=replace(self.statistics, **changes))

    def stopped_after(self, seconds: float) -> Self:
        """This progress report as the final result of a search that was ended from outside."""
        stop = Stop.TIME_LIMIT if seconds >= self.settings.time_limit else Stop.INTERRUPTED
        return self.with_statistics(seconds=seconds, stop=stop)

    def with_triangles(self, triangles: Sequence[Triangle]) -> Self:
        """The same answer shown by another surface that is as good."""
        return replace(self, triangles=tuple(triangles))


def faults(instance: Instance, settings: Settings, verdict: Verdict) -> list[str]:
    """Each way in which triangles fail to answer the question, as a sentence."""
    broken = [v.message for v in verdict.violations if v.rule not in settings.drop]
    return broken or broken_wishes(instance, settings.wishes, verdict)


def objective_of(instance: Instance, wishes: Wishes, verdict: Verdict) -> float:
    of_length, of_area = wishes.weights
    tour = verdict.tour
    length = instance.tour_length(tour) if tour else boundary_cost(instance, verdict)
    return of_length * length + of_area * surface_area(instance, verdict) if of_area else length


def boundary_cost(instance: Instance, verdict: Verdict) -> float:
    """Eq. 2 for any triangles: an edge costs twice its length, and each incidence pays one back."""
    # An inner edge is left out rather than counted 0 times, as its length may be infinite.
    counts = {edge: 2 - len(shared) for edge, shared in verdict.edges.items() if len(shared) != 2}
    return math.fsum(instance.lengths(list(counts)) * list(counts.values()))


def relative_gap(value: float | None, bound: float | None) -> float | None:
    if value is None or bound is None:
        return None
    # Rounded, so that two sums of the same edges in another order show no gap.
    return round(max(value - bound, 0) / (abs(bound) or abs(value) or 1), 12)
