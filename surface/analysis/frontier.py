"""The optima of length + λ·area as λ runs from thin to fat.

They are the corners of the lower hull of all tours' (area, length). Between two known corners,
the λ that prices them alike finds another or shows that there is none (Aneja and Nair, 1979).
"""

import heapq
import time
from collections.abc import Callable
from dataclasses import replace
from itertools import pairwise

from surface.milp.status import Status
from surface.problem import inside
from surface.problem.instance import Instance
from surface.problem.wishes import Goal
from surface.solver.fixed_complex import solve_in_complex
from surface.solver.formulate import candidates
from surface.solver.settings import Settings
from surface.solver.solution import Solution

MAX_OPTIMA = 25


def frontier(
    instance: Instance,
    settings: Settings,
    on_progress: Callable[[tuple[Solution, ...]], None] | None = None,
) -> tuple[Solution, ...]:
    """Proven optima by rising area, under the settings' other wishes and within one time limit.

    Each has its own λ in its settings; the two ends have the least and greatest area as their
    goal, unless the shortest tour is an end itself. The widest gaps are filled first.
    """
    started = time.monotonic()
    if settings.complex_name(instance) == "adaptive":
        settings = replace(settings, complex="delaunay")
    thinnest = replace(settings.wishes, goal=Goal.LEAST_AREA, area_weight=0)
    inside.require_suitable(instance, thinnest)
    complex = candidates(instance, settings)
    inside.require_suitable(instance, thinnest, complex)
    optima: list[Solution] = []

    def add_optimum(goal: Goal, weight: float) -> Solution | None:
        wishes = replace(settings.wishes, goal=goal, area_weight=weight)
        found = solve_in_complex(instance, complex, replace(settings, wishes=wishes), started)
        if found.status != Status.OPTIMAL or not found.tour:
            return None
        if any(abs(_area(found) - _area(known)) <= inside.area_noise(instance) for known in optima):
            return None
        optima.append(found)
        optima.sort(key=_area)
        if on_progress:
            on_progress(tuple(optima))
        return found

    if add_optimum(Goal.LENGTH, 0) is None:
        return ()
    add_optimum(Goal.LEAST_AREA, 0)
    add_optimum(Goal.GREATEST_AREA, 0)
    gaps = [_gap(thin, fat) for thin, fat in pairwise(optima)]
    heapq.heapify(gaps)
    while gaps and len(optima) < MAX_OPTIMA and time.monotonic() < started + settings.time_limit:
        *_, thin, fat = heapq.heappop(gaps)
        weight = (_length(thin) - _length(fat)) / (_area(fat) - _area(thin))
        between = add_optimum(Goal.LENGTH, weight)
        if between and _area(thin) < _area(between) < _area(fat):
            heapq.heappush(gaps, _gap(thin, between))
            heapq.heappush(gaps, _gap(between, fat))
    return tuple(optima)


def _gap(thin: Solution, fat: Solution) -> tuple[float, float, Solution, Solution]:
    """A sort key that puts the largest box between two optima first."""
    box = (_area(fat) - _area(thin)) * abs(_length(fat) - _length(thin))
    return -box, _area(thin), thin, fat


def _area(solution: Solution) -> float:
    return solution.area or 0.0


def _length(solution: Solution) -> float:
    return solution.length or 0.0
