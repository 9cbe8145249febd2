"""What the triangles buy: the classical LP and the surface's, on the same edges."""

from dataclasses import dataclass

import numpy as np

from surface.analysis.odd_walk import OddWalk, odd_walk
from surface.analysis.relaxation import (
    Relaxation,
    one_complex,
    subtour_relaxation,
    surface_relaxation,
)
from surface.common import tolerances
from surface.milp.precision import Precision
from surface.milp.status import Status
from surface.problem.complexes import Complex
from surface.problem.embedding import positions
from surface.problem.instance import Instance
from surface.problem.topology import check
from surface.solver.settings import Settings


@dataclass(frozen=True)
class EdgeLp:
    """The subtour LP's optimum, and a walk which shows that no surface has it, if there is one."""

    complex: Complex
    lp: Relaxation
    walk: OddWalk | None

    @classmethod
    def solve(cls, instance: Instance, settings: Settings) -> "EdgeLp":
        complex = one_complex(instance, settings)
        lp = subtour_relaxation(instance, complex, settings)
        # A matrix's triangles may overlap as drawn, and a walk through them could not be followed.
        drawable = lp.fractions and instance.matrix is None
        return cls(complex, lp, odd_walk(complex, lp.b, positions(instance)) if drawable else None)

    @property
    def claim(self) -> str:
        if self.lp.bound is None:
            return _why_no_bound(self.lp)
        if not self.lp.fractions:
            return _whole_claim(self.lp, "on these edges")
        return f"Every subtour is cut, yet {self.lp.fractions} edges are fractions."


@dataclass(frozen=True)
class TwoLps:
    edges: EdgeLp
    surface: Relaxation

    @classmethod
    def solve(cls, instance: Instance, settings: Settings) -> "TwoLps":
        edges = EdgeLp.solve(instance, settings)
        return cls(edges, surface_relaxation(instance, edges.complex, settings))

    @property
    def gain(self) -> float | None:
        """How much higher the surface's bound is. Exactly 0 if they agree; None without both."""
        if self.edges.lp.bound is None or self.surface.bound is None:
            return None
        gain = self.surface.bound - self.edges.lp.bound
        return gain if abs(gain) > tolerances.SAME_LENGTH * abs(self.edges.lp.bound) else 0

    @property
    def sentence(self) -> str:
        """How the bounds compare and, only where that is proven, why."""
        gain, text = self.gain, self.surface.instance.length_text
        if gain == 0:
            return "The two bounds agree: on these cities the triangles add nothing to the bound."
        if gain is not None and gain < 0:
            return (
                f"The surface's bound is {text(-gain)} lower. With {self.surface.encoding} it lets "
                "through fractions that the subtour cuts forbid."
            )
        if self.edges.walk:
            return f"A surface knows inside from outside. {_why_forbidden(self.edges.walk)}"
        if gain is None:
            return ""
        return f"The surface's bound is {text(gain)} higher. Here no odd walk shows why."


def surface_claim(lp: Relaxation) -> str:
    """What the optimum of a surface's LP is."""
    if lp.bound is None:
        return _why_no_bound(lp)
    if lp.fractions:
        return f"No tour: {lp.fractions} triangles are fractions."
    if check(lp.instance.size, lp.triangles[lp.x > 0.5].tolist()).tour is None:
        return "No tour: the triangles are whole, but the tree's arcs are not."
    return _whole_claim(lp, "in this complex")


def _whole_claim(lp: Relaxation, scope: str) -> str:
    """Beside huge lengths, the solver's rounding could hide a shorter tour."""
    lengths = lp.instance.lengths(lp.edges)
    precision = Precision.of(lengths[np.isfinite(lengths)])
    proven = precision.proves(float(lengths[lp.b > 0.5].sum()), 0)
    return f"All whole: the shortest tour {scope}." if proven else "All whole: a tour."


def _why_forbidden(walk: OddWalk) -> str:
    count = len(walk.crossings)
    times = "once" if count == 1 else f"{count} times"
    crosses = f"The green walk crosses the red “tour” {times}"
    if walk.from_rim is None:
        return f"{crosses}, so it would end inside; but it starts and ends outside the rim."
    return f"{crosses}, so its triangles would be half in; but the path from the rim forbids that."


def _why_no_bound(lp: Relaxation) -> str:
    if lp.status == Status.INFEASIBLE:
        return "The LP has no solution, so this complex has no such tour."
    return "The LP was not solved in time."
