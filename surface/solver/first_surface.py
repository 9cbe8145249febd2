"""A surface to show long before a search has one. The search never sees it, so a proof repeats."""

import time
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from surface.common.arrays import Triangle
from surface.common.tolerances import SUM_NOISE
from surface.milp.status import Status
from surface.problem.complexes import Complex, masks
from surface.problem.complexes.around_tour import surface_of
from surface.problem.instance import Instance
from surface.problem.topology import check
from surface.solver.fixed_complex import solve_in_complex
from surface.solver.heuristics.local_search import quick_tour
from surface.solver.heuristics.penalties import EdgeRules
from surface.solver.heuristics.sculpt import sculpt
from surface.solver.kept_model import holds_every_tour
from surface.solver.large.repair import repair, weighted_disk
from surface.solver.result import faults, objective_of
from surface.solver.settings import Settings
from surface.solver.solution import Solution
from surface.solver.statistics import CARVING, GIVEN_TOUR, LOCAL_SEARCH, TWIN, Shares

# Each way to a first surface may take this long. All but a solve do so even past the time limit.
SECONDS = 1.0
# Or this long for each city, if that is more: about eight times what carving needs.
SECONDS_A_CITY = 4e-4


def first_surface(
    instance: Instance, complex: Complex, settings: Settings, started: float, tour: Sequence[int]
) -> Solution:
    """A quick surface in the complex, with no proof.

    From `tour`, if one is given. The solution has no triangles if none turn up.
    """
    for origin, triangles in _attempts(instance, complex, settings, started, tour):
        if triangles and set(settings.keep) <= set(triangles):
            verdict = check(instance.size, triangles)
            if verdict.tour and not faults(instance, settings, verdict):
                found = Solution(instance, settings, complex, Status.FEASIBLE, verdict.triangles)
                shares = Shares(origin, instance.tour_length(verdict.tour))
                return found.with_statistics(shares=shares, seconds=time.monotonic() - started)
    return Solution(instance, settings, complex)


def better_of(searched: Solution, known: Solution) -> Solution:
    """A search's report, but with the `known` surface while the search has none as good."""
    if known.objective is None or searched.status in (Status.OPTIMAL, Status.INFEASIBLE):
        return searched
    best = searched
    if searched.objective is None or known.objective < searched.objective:
        best = replace(searched.with_triangles(known.triangles), status=Status.FEASIBLE)
        best = best.with_statistics(shares=known.statistics.shares)
    bounds = [bound for bound in (searched.bound, known.bound) if bound is not None]
    return replace(best, bound=min(max(bounds), known.objective) if bounds else None)


def keeping_a_tie(solution: Solution, on_screen: Sequence[Triangle]) -> Solution:
    """The solution with the surface on screen, if that ties, so that the picture does not jump."""
    instance, settings, best = solution.instance, solution.settings, solution.objective
    if not on_screen or best is None or solution.status != Status.OPTIMAL or settings.constraints:
        return solution
    if not set(on_screen) <= set(solution.complex.numbers):
        return solution
    verdict = check(instance.size, on_screen)
    if faults(instance, settings, verdict):
        return solution
    ties = abs(objective_of(instance, settings.wishes, verdict) - best) <= SUM_NOISE * abs(best)
    return solution.with_triangles(on_screen) if ties else solution


def _attempts(
    instance: Instance, complex: Complex, settings: Settings, started: float, tour: Sequence[int]
) -> Iterator[tuple[str, Sequence[Triangle]]]:
    def soon() -> float:
        return time.monotonic() + max(SECONDS, SECONDS_A_CITY * instance.size)

    rules = EdgeRules.of(instance, settings.wishes)
    # Only a model can tell whether a surface keeps a constraint of one's own.
    if holds_every_tour(complex) and not settings.constraints:
        if tour and rules.allow(instance, np.array(tour)):
            yield GIVEN_TOUR, surface_of(instance, tour)
        if found := quick_tour(instance, rules, 0, soon(), tour):
            yield LOCAL_SEARCH, surface_of(instance, found)
    if not complex.is_disk:
        return
    if not settings.constraints:
        weighted = weighted_disk(instance, complex, rules)

        def mended(order: Sequence[int] | None) -> Sequence[Triangle]:
            chosen = None if order is None else repair(weighted, np.array(order), soon())
            return () if chosen is None else masks.listed(complex, chosen)

        if tour:
            yield GIVEN_TOUR, mended(tour)
        if (carved := sculpt(complex, weighted.lengths, settings.seed, soon())) is not None:
            yield CARVING, mended(masks.tour_of(complex, carved).tolist())
        else:
            yield LOCAL_SEARCH, mended(quick_tour(instance, rules, 0, soon()))
    left = started + settings.time_limit - time.monotonic()
    if not settings.allows_twin and left > 0:
        brief = min(SECONDS, left / 2)
        twin = replace(settings, encoding="twin", model="planar", drop=(), time_limit=brief)
        yield TWIN, solve_in_complex(instance, complex, twin, time.monotonic()).triangles
