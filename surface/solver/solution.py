"""An answer, and exactly what is proven about it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from typing import Any

from surface.common.arrays import Floats, Ints, Triangle
from surface.common.words import from_one, number, percent
from surface.problem.complexes import Complex
from surface.problem.instance import Instance
from surface.problem.topology import Verdict, Violation, check
from surface.solver.settings import Settings

STATUSES = ("optimal", "feasible", "infeasible", "unknown")
# A search reports the same triangles again with each new bound.
_checked = lru_cache(maxsize=2)(check)


@dataclass(frozen=True)
class Statistics:
    """What a search was given and what it spent."""

    model: str = ""
    encoding: str = ""
    variables: int = 0
    constraints: int = 0
    nodes: int = 0
    seconds: float = 0.0
    rounds: int = 0
    lp_bound: float | None = None
    log: str = ""
    # Each variable family's keys and values at the best point; x and b in the LP relaxation.
    values: dict[str, tuple[Ints, Floats]] = field(default_factory=dict)
    relaxation: tuple[Floats, Floats] | None = None


@dataclass(frozen=True, eq=False, repr=False)
class Solution:
    """Chosen triangles. Tour, length and violations come from the checker, never the solver.

    `status` is optimal (within the complex), feasible, infeasible (no tour in the complex) or
    unknown. `exact` means proven shortest of all tours. `bound` holds within the complex.
    """

    instance: Instance
    settings: Settings
    complex: Complex
    status: str = "unknown"
    triangles: tuple[Triangle, ...] = ()
    bound: float | None = None
    exact: bool = False
    statistics: Statistics = field(default_factory=Statistics)
    # The status and exactness that a scene file stated, which opening it cannot check.
    saved_as: tuple[str, bool] | None = None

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
        return self.status in ("optimal", "feasible")

    @property
    def stated(self) -> tuple[str, bool]:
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
    def claim(self) -> str:
        """What is proven, in plain words."""
        keeping = " that keeps the given triangles" if self.settings.keep else ""
        if self.saved_as:
            stated = replace(self, status=self.saved_as[0], exact=self.saved_as[1], saved_as=None)
            return f"Surface checked on opening. Saved as: {stated.claim.lower()}"
        if self.status == "infeasible":
            return f"No tour in this complex{keeping}"
        if self.status == "unknown":
            return "Nothing found yet"
        if self.tour is None:
            best = "the optimum of" if self.status == "optimal" else "the best so far in"
            return f"Not a tour: {best} the weakened model"
        if self.exact:
            return "Shortest of all tours"
        if self.status == "optimal":
            return f"Shortest in this complex{keeping}"
        if self.gap is None:
            return "Best so far, no bound yet"
        return f"Best so far, within {percent(self.gap)} of the shortest in this complex"

    @property
    def statistics_text(self) -> str:
        statistics = self.statistics
        facts = [f"{self.complex.name} complex of {len(self.complex):,} triangles"]
        if statistics.model:
            facts += [
                f"{statistics.model} model, tree by {statistics.encoding}"
                if statistics.encoding != "none"
                else f"{statistics.model} model, no tree",
                f"{statistics.variables:,} variables, {statistics.constraints:,} constraints",
                f"{statistics.nodes:,} node{'s' * (statistics.nodes != 1)}",
            ]
        facts += [f"round {statistics.rounds}"] * bool(statistics.rounds) + [
            f"{statistics.seconds:.2f} s"
        ] * bool(statistics.seconds)
        return " · ".join(facts)

    def stopped_after(self, seconds: float) -> Solution:
        """This progress report as the last word of a search that ran for `seconds`."""
        return replace(self, statistics=replace(self.statistics, seconds=seconds))

    def with_triangles(self, triangles: Sequence[Triangle]) -> Solution:
        """The same answer shown by another surface of the same tour."""
        return replace(
            self, triangles=tuple(triangles), statistics=replace(self.statistics, values={})
        )

    def to_json(self) -> dict[str, Any]:
        """The object that `surface-tsp solve --json` prints. Cities count from 1."""
        return {
            "name": self.instance.name,
            "cities": self.instance.size,
            "complex": self.complex.name,
            "model": self.statistics.model or None,
            "encoding": self.statistics.encoding or None,
            "status": self.status,
            "exact": self.exact,
            "objective": _plain(self.objective),
            "bound": _plain(self.bound),
            "length": _plain(self.length),
            "tour": self.tour and from_one(self.tour),
            "triangles": [from_one(triangle) for triangle in self.triangles],
            "violations": [
                {
                    "kind": violation.kind,
                    "message": violation.message,
                    "cities": from_one(violation.cities),
                    "triangles": [from_one(triangle) for triangle in violation.triangles],
                }
                for violation in self.violations
            ],
            "seconds": round(self.seconds, 4),
            "nodes": self.nodes,
        }

    def __repr__(self) -> str:
        length = "" if self.length is None else f"{number(self.length)}, "
        return f"<Solution of {self.instance.name}: {length}{self.claim.lower()}>"

    def _repr_svg_(self) -> str:
        from surface.figures import notebook_svg  # the one import upwards: notebooks ask the object

        return notebook_svg(self)


def boundary_cost(instance: Instance, verdict: Verdict) -> float:
    """Eq. 2 for any triangles: an edge costs twice its length, and each incidence pays one back."""
    weights = [2 - len(shared) for shared in verdict.edges.values()]
    return float((instance.lengths(list(verdict.edges)) * weights).sum())


def relative_gap(value: float | None, bound: float | None) -> float | None:
    if value is None or bound is None:
        return None
    # Rounded, so that two sums of the same edges in another order show no gap.
    return round(max(value - bound, 0) / (abs(bound) or abs(value) or 1), 12)


def _plain(value: float | None) -> float | None:
    return (
        int(value) if value is not None and value == round(value) and abs(value) < 1e15 else value
    )
