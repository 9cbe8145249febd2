"""Chooses the way to solve that suits an instance and its settings."""

import time

from surface.common.errors import InputError
from surface.problem.instance import Instance
from surface.solver.adaptive import solve_adaptive
from surface.solver.fixed_complex import OnProgress, solve_in_complex
from surface.solver.formulate import candidates
from surface.solver.settings import Settings
from surface.solver.solution import Solution


def solve_with_settings(
    instance: Instance, settings: Settings, on_progress: OnProgress | None = None
) -> Solution:
    started = time.monotonic()
    instance.require_tour_possible()
    if settings.complex_name(instance) == "adaptive":
        if settings.drop or settings.keep:
            raise InputError(
                "The adaptive complex is rebuilt round whole tours, so it cannot drop a rule "
                "or keep a triangle: use delaunay, greedy or complete."
            )
        return solve_adaptive(instance, settings, started, on_progress)
    complex = candidates(instance, settings)
    if on_progress:
        on_progress(Solution(instance, settings, complex))
    return solve_in_complex(instance, complex, settings, started, on_progress)
