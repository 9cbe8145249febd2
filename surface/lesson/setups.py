"""The solves and the parts of a setup that several steps use."""

from dataclasses import replace
from functools import lru_cache

import numpy as np

from surface.common.arrays import Floats
from surface.lesson.step import Setup, Unsuited
from surface.problem.embedding import positions
from surface.problem.instance import Instance
from surface.solver.settings import Settings
from surface.solver.solution import Solution
from surface.solver.strategy import solve_with_settings

DELAUNAY = Settings("delaunay")
NO_FILTER = Settings("delaunay", drop=("euler",))
# Every setup's cities span this much, so a task can give its offsets as plain numbers.
SPAN = 1000
# A visitor's cities may be too hard to finish. The examples take a small part of this.
SECONDS = 5
# More than these are too many to click, or too many for a weakened model.
MAX_CITIES_TO_CLICK = 200
MAX_CITIES_TO_CHEAT = 40


@lru_cache(maxsize=16)
def solved(instance: Instance, settings: Settings = DELAUNAY) -> Solution:
    solution = solve_with_settings(instance, replace(settings, time_limit=SECONDS))
    if not solution.triangles:
        raise Unsuited("No surface was found on your cities")
    return solution


def scaled(places: Floats) -> list[list[float]]:
    low = places.min(axis=0)
    return ((places - low) * SPAN / (np.ptp(places, axis=0).max() or 1)).round(1).tolist()


def cities(instance: Instance) -> Setup:
    return {"places": scaled(positions(instance))}


def distances(instance: Instance) -> Setup:
    return {"distances": instance.all_distances().tolist()}


def surface(solution: Solution) -> Setup:
    """The cities, the chosen triangles, and the candidates if a click can tell them apart."""
    candidates = solution.complex.triangles.tolist() if solution.complex.is_planar else []
    return cities(solution.instance) | {"candidates": candidates, "triangles": solution.triangles}


def shortest(instance: Instance) -> Setup:
    return surface(solved(instance))


def areas(solution: Solution) -> Floats:
    """The candidates' areas as they are drawn. A large one is easy to click and to label."""
    corners = positions(solution.instance)[solution.complex.triangles]
    return np.abs(np.linalg.det(corners[:, 1:] - corners[:, :1])) / 2


def require_map(instance: Instance) -> None:
    if instance.matrix is not None:
        raise Unsuited("This step needs cities on a map")
