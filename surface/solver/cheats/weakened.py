"""A weakened model, begun from the true surface: local moves cheat long before the LP does."""

import time
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from surface.common import limits
from surface.common.arrays import Triangle
from surface.milp.status import Status
from surface.problem import complexes
from surface.problem.complexes import Complex, masks
from surface.problem.instance import Instance
from surface.solver.cheats.leaves import move_leaves
from surface.solver.cheats.pages import add_pages
from surface.solver.cheats.regrow import regrow
from surface.solver.first_surface import first_surface
from surface.solver.fixed_complex import solve_in_complex
from surface.solver.formulate import candidates
from surface.solver.kept_model import holds_every_tour
from surface.solver.settings import Settings
from surface.solver.solution import OnProgress, Solution
from surface.solver.statistics import Statistics, Stop

# Pages are found among all pairs of cities, again for each move.
MAX_PAGED_CITIES = 500
# The true surface is only a start, so it gets this share of the time, and no more seconds.
SHORT_SOLVE_SHARE = 0.8
SHORT_SOLVE_SECONDS = 3
# A model with more triangles than this for each second left would not even be loaded in time.
TRIANGLES_A_SECOND = 10_000
Surface = Sequence[Triangle]


def starts_from_truth(instance: Instance, settings: Settings) -> bool:
    """Whether a rule is dropped, and the question holds nothing that local moves would ignore."""
    restricted = settings.narrows_tours or instance.fixed_edges or instance.has_missing_edges
    automatic = settings.encoding == settings.model == "auto"
    fixed = settings.complex_name(instance) != "adaptive"
    return bool(settings.drop) and automatic and fixed and not restricted


def has_unlisted_triangles(instance: Instance, settings: Settings) -> bool:
    """Whether all triples are too many to list, so that cheats are sought but never proven."""
    return (
        settings.complex_name(instance) == "complete"
        and "manifold" in settings.drop
        and limits.COMPLETE_CITIES < instance.size <= MAX_PAGED_CITIES
    )


def solve_weakened(
    instance: Instance, settings: Settings, started: float, on_progress: OnProgress | None = None
) -> Solution:
    """Reports each cheaper surface that local moves find, then hands the last to the MILP."""
    deadline = started + settings.time_limit
    unlisted = has_unlisted_triangles(instance, settings)
    complex = complexes.build("delaunay", instance) if unlisted else candidates(instance, settings)
    best = Solution(instance, settings, complex)
    if on_progress:
        on_progress(best)

    search = _pages_on_delaunay if unlisted else _first_cheats
    for triangles in search(instance, complex, settings, deadline):
        found = Solution(
            instance,
            settings,
            _enlarged(complex, triangles) if unlisted else complex,
            Status.FEASIBLE,
            tuple(sorted(triangles)),
            statistics=Statistics(seconds=time.monotonic() - started),
        )
        if triangles and _cost(found) < _cost(best):
            best = found
            if on_progress:
                on_progress(best)

    if unlisted or len(complex) > TRIANGLES_A_SECOND * (deadline - time.monotonic()):
        stop = Stop.NO_GAIN if unlisted and time.monotonic() < deadline else Stop.TIME_LIMIT
        return best.with_statistics(seconds=time.monotonic() - started, stop=stop)
    return solve_in_complex(instance, complex, settings, started, on_progress, best.triangles)


def _first_cheats(
    instance: Instance, complex: Complex, settings: Settings, deadline: float
) -> Iterator[Surface]:
    any_triangle = holds_every_tour(complex) and not complex.is_planar
    if any_triangle and "tree" in settings.drop:
        flat = complexes.build("delaunay", instance)
        yield _short_solve(instance, flat, settings, deadline).triangles
    wants_pages = any_triangle and "manifold" in settings.drop
    if not (wants_pages or "euler" in settings.drop):
        return
    truth = _true_surface(instance, complex, settings, deadline)
    if not truth:
        return
    yield truth
    if wants_pages:
        yield add_pages(instance.all_distances(), truth, deadline)
    if "euler" in settings.drop:
        lengths = instance.lengths(complex.edges)
        chosen = masks.of(complex, truth)
        for improve in [move_leaves, regrow] if complex.is_planar else [move_leaves]:
            chosen = improve(complex, lengths, chosen, settings.seed, deadline)
            yield masks.listed(complex, chosen)


def _pages_on_delaunay(
    instance: Instance, delaunay: Complex, settings: Settings, deadline: float
) -> Iterator[Surface]:
    if truth := _true_surface(instance, delaunay, settings, deadline):
        yield truth
        yield add_pages(instance.all_distances(), truth, deadline)


def _true_surface(
    instance: Instance, complex: Complex, settings: Settings, deadline: float
) -> Surface:
    """The shortest tour's, or on many cities any tour's. Empty if none turns up."""
    truth = _short_solve(instance, complex, replace(settings, drop=()), deadline)
    if truth.status == Status.UNKNOWN:
        truth = first_surface(instance, complex, truth.settings, time.monotonic(), ())
    return truth.triangles


def _short_solve(
    instance: Instance, complex: Complex, settings: Settings, deadline: float
) -> Solution:
    seconds = min(SHORT_SOLVE_SHARE * settings.time_limit, SHORT_SOLVE_SECONDS)
    now = time.monotonic()
    if now >= deadline:
        return Solution(instance, settings, complex)
    brief = replace(settings, time_limit=min(seconds, deadline - now))
    return solve_in_complex(instance, complex, brief, now)


def _enlarged(complex: Complex, triangles: Surface) -> Complex:
    listed = np.vstack([complex.triangles, triangles])
    return Complex.of("custom", complex.size, listed)


def _cost(solution: Solution) -> float:
    return np.inf if solution.objective is None else solution.objective
