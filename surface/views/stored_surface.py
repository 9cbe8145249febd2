"""A surface that the clock or Stop ended a search on. It is kept, as no rerun would repeat it."""

import hashlib
from dataclasses import dataclass

from surface.common.arrays import Triangle
from surface.common.errors import InputError
from surface.milp.status import Status
from surface.problem.complexes import Complex
from surface.problem.instance import Instance
from surface.problem.topology import check
from surface.solver.result import faults
from surface.solver.settings import Settings
from surface.solver.solution import Solution
from surface.solver.strategy import solve_with_settings


@dataclass(frozen=True)
class StoredSurface:
    """Triangles, with a digest of the cities, the complex and the rules that they are for."""

    question: str = ""
    triangles: tuple[Triangle, ...] = ()

    @classmethod
    def of(cls, solution: Solution) -> "StoredSurface":
        return cls(_digest(solution.instance, solution.settings), solution.triangles)

    def restored(self, instance: Instance, settings: Settings) -> Solution | None:
        """The surface, checked again and with no claim, if it is for this question."""
        if not self.triangles or self.question != _digest(instance, settings):
            return None
        try:
            verdict = check(instance.size, self.triangles)
        except InputError:
            return None
        if faults(instance, settings, verdict):
            return None
        complex = Complex.of(settings.complex_name(instance), instance.size, verdict.triangles)
        return Solution(instance, settings, complex, Status.FEASIBLE, verdict.triangles)

    def if_for(self, instance: Instance, settings: Settings) -> "StoredSurface":
        """Itself, or an empty one if it is for another question."""
        return self if self.question == _digest(instance, settings) else StoredSurface()

    def or_solved(self, instance: Instance, settings: Settings) -> Solution:
        return self.restored(instance, settings) or solve_with_settings(instance, settings)


def _digest(instance: Instance, settings: Settings) -> str:
    question = instance.fingerprint, settings.complex, sorted(settings.drop)
    return hashlib.sha256(repr(question).encode()).hexdigest()[:12]
