"""Chooses the way to solve that suits an instance and its settings."""

import math
import time
from collections.abc import Sequence
from numbers import Integral

from surface.common.errors import InputError
from surface.problem.complexes import Complex
from surface.problem.inside import require_suitable
from surface.problem.instance import Instance
from surface.solver import adaptive
from surface.solver.cheats.weakened import solve_weakened, starts_from_truth
from surface.solver.first_surface import better_of, first_surface, keeping_a_tie
from surface.solver.fixed_complex import solve_in_complex
from surface.solver.formulate import candidates
from surface.solver.large.changing_disks import solve_large_adaptive
from surface.solver.large.fixed_disk import solve_large
from surface.solver.settings import Settings
from surface.solver.solution import OnProgress, Solution

# Below these, twin and the other encodings answer before a first surface could be looked at.
LARGE_CITIES = 350
FEW_CITIES = 11
BESIDE_GIVEN_SECONDS = 2.0


def solve_with_settings(
    instance: Instance,
    settings: Settings,
    on_progress: OnProgress | None = None,
    start_tour: Sequence[int] = (),
) -> Solution:
    """Solve, telling `on_progress` of better answers, perhaps from another thread.

    `start_tour` is a good order of all the cities, such as the tour before an edit. It need not
    lie in the complex. It stays if no other is shorter.
    """
    started = time.monotonic()
    instance.require_tour_possible()
    require_suitable(instance, settings.wishes)
    start_tour = _checked_start(start_tour, instance.size)
    if starts_from_truth(instance, settings):
        return solve_weakened(instance, settings, started, on_progress)
    if settings.complex_name(instance) == "adaptive":
        _require_adaptable(settings)
        # fast-tsp does not repeat, so it serves only a solve that the clock will end.
        by_the_clock = instance.size > adaptive.MAX_CITIES and math.isfinite(settings.time_limit)
        if by_the_clock and settings.allows_twin:
            return solve_large_adaptive(instance, settings, started, on_progress, start_tour)
        return adaptive.solve_adaptive(instance, settings, started, on_progress, start_tour)
    solution = _solve_in(
        instance, candidates(instance, settings), settings, started, on_progress, start_tour
    )
    if solution.is_given_tour:
        if on_progress:
            on_progress(solution.with_statistics(stop=None))
        found = _length_found_beside(solution)
        return solution.with_statistics(found_length=found, seconds=time.monotonic() - started)
    return solution


def _solve_in(
    instance: Instance,
    complex: Complex,
    settings: Settings,
    started: float,
    on_progress: OnProgress | None,
    start_tour: Sequence[int],
) -> Solution:
    report = on_progress or (lambda _: None)
    first = Solution(instance, settings, complex)
    report(first)
    by_twin = settings.allows_twin and complex.is_disk
    if start_tour or instance.size >= (LARGE_CITIES if by_twin else FEW_CITIES):
        first = first_surface(instance, complex, settings, started, start_tour)
        report(first)
    if instance.size >= LARGE_CITIES and by_twin and not settings.needs_triangles:
        return solve_large(first, started, on_progress)

    def on_search_progress(searched: Solution) -> None:
        report(better_of(searched, first))

    searched = solve_in_complex(
        instance, complex, settings, started, on_search_progress if on_progress else None
    )
    if start_tour and complex.is_disk:
        searched = keeping_a_tie(searched, first.triangles)
    return better_of(searched, first)


def _checked_start(tour: Sequence[int], size: int) -> tuple[int, ...]:
    whole = all(isinstance(city, Integral) for city in tour)
    if len(tour) and not (whole and sorted(tour) == list(range(size))):
        raise InputError(f"The start tour must list each city from 0 to {size - 1} once.")
    return tuple(map(int, tour))


def _length_found_beside(given: Solution) -> float | None:
    """What a short solve in the default complex finds under the same wishes."""
    asked = given.settings
    seconds = min(asked.time_limit - given.seconds, BESIDE_GIVEN_SECONDS)
    if seconds <= 0 or asked.keep or asked.constraints or asked.wishes.area_in_objective:
        return None
    settings = Settings(time_limit=seconds, seed=asked.seed, wishes=asked.wishes)
    try:
        return solve_with_settings(given.instance, settings).length
    except InputError:  # the default complex may have no inside where the given one has
        return None


def _require_adaptable(settings: Settings) -> None:
    if settings.drop or settings.keep:
        raise InputError(
            "The adaptive complex is rebuilt round whole tours, so it cannot drop a rule "
            "or keep a triangle: use delaunay, greedy or complete."
        )
    if settings.constraints:
        raise InputError(
            "The adaptive complex is rebuilt by heuristics that know nothing of constraints of "
            "your own: use delaunay, greedy or complete."
        )
    if settings.wishes.need_inside:
        raise InputError(
            "The adaptive complex's triangles may overlap, so it has no inside for pins or an "
            "area: use delaunay or greedy."
        )
