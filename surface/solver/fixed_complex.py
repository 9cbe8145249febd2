"""The best surface within one fixed complex."""

import time
from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from surface.common.arrays import Ints, Triangle
from surface.milp.highs import Highs, Point
from surface.milp.search import Loader, Search
from surface.milp.status import Status
from surface.problem.complexes import Complex
from surface.problem.complexes.around_tour import surface_of
from surface.problem.instance import Instance
from surface.problem.topology import check, ordered
from surface.solver.formulate import Formulation, formulate
from surface.solver.heuristics.sculpt import sculpt
from surface.solver.settings import Settings
from surface.solver.solution import Solution
from surface.solver.statistics import Statistics

OnProgress = Callable[[Solution], None]
# Below this the LP answers before a first guess could be looked at.
SCULPT_FROM = 350
DYNAMIC_RANGE = 100


def solve_in_complex(
    instance: Instance,
    complex: Complex,
    settings: Settings,
    started: float,
    on_progress: OnProgress | None = None,
    start: Sequence[Triangle] = (),
    load: Loader = Highs,
) -> Solution:
    """Solve until `started` + the time limit. `start` is a surface already known."""
    longest = float(instance.lengths(complex.edges).max())
    solution = _search(instance, complex, settings, started, on_progress, start, longest, load)
    # Beside a huge "forbidden" distance, the others drown in HiGHS's tolerances. An edge longer
    # than a whole known tour is in no better one, so it can safely be shortened.
    while solution.length and not settings.drop and longest > DYNAMIC_RANGE * solution.length:
        longest, known = 2 * solution.length, solution
        solution = _search(instance, complex, settings, started, None, (), longest)
        if solution.status != Status.OPTIMAL:
            return replace(known, status=Status.FEASIBLE, bound=solution.bound, exact=False)
    return solution


def _search(
    instance: Instance,
    complex: Complex,
    settings: Settings,
    started: float,
    on_progress: OnProgress | None,
    start: Sequence[Triangle],
    longest: float,
    load: Loader = Highs,
) -> Solution:
    only_fans = _fans_suffice(complex, settings)
    searched = (
        Complex(complex.name, complex.size, complex.triangles[complex.fan(0)])
        if only_fans
        else complex
    )
    formulation = formulate(instance, searched, settings, longest=longest)
    program = formulation.model.program
    search = formulation.search(
        program, formulation.separator, started + settings.time_limit, settings.seed, load
    )

    def snapshot() -> Solution:
        chosen = formulation.model.x.at(search.best.values) > 0.5 if search.best else slice(0)
        solution = Solution(
            instance,
            settings,
            complex,
            search.status,
            tuple(map(ordered, searched.triangles[chosen].tolist())),
            float(search.bound) if np.isfinite(search.bound) else None,
            statistics=_statistics(formulation, search, time.monotonic() - started),
        )
        if only_fans and solution.tour:
            solution = solution.with_triangles(surface_of(instance, solution.tour))
        return _with_proof(solution) if solution.status == Status.OPTIMAL else solution

    if on_progress:
        search.on_progress = lambda: on_progress(snapshot())
    if start:
        _offer(instance, formulation, search, complex.locate(start))
    elif formulation.encoding_name == "twin" and instance.size >= SCULPT_FROM and not settings.keep:
        carved = sculpt(complex, instance.lengths(complex.edges), settings.seed)
        if carved is not None:
            _offer(instance, formulation, search, np.flatnonzero(carved))
    search.run()
    solution = snapshot()
    # The callback closes a reference cycle that would keep the model alive until a collection.
    search.on_progress = lambda: None
    return solution


def holds_every_tour(complex: Complex) -> bool:
    n = complex.size
    return len(complex) == n * (n - 1) * (n - 2) // 6


def _fans_suffice(complex: Complex, settings: Settings) -> bool:
    """Each tour bounds exactly one fan from the first city, so its other surfaces are mere ties."""
    unrestricted = not (settings.drop or settings.keep)
    automatic = settings.encoding == "auto" and settings.model != "planar"
    return automatic and unrestricted and holds_every_tour(complex)


def _offer(instance: Instance, formulation: Formulation, search: Search, triangles: Ints) -> None:
    model = formulation.model
    tour = check(instance.size, model.complex.triangles[triangles].tolist()).tour
    assert tour is not None
    values = np.zeros(model.program.width)
    values[model.x.columns[triangles]] = 1
    search.offer(Point(instance.tour_length(tour), values))


def _with_proof(solution: Solution) -> Solution:
    exact = (
        bool(solution.tour) and holds_every_tour(solution.complex) and not solution.settings.keep
    )
    return replace(solution, bound=solution.objective, exact=exact)


def _statistics(formulation: Formulation, search: Search, seconds: float) -> Statistics:
    model, program, best, relaxation = (
        formulation.model,
        search.program,
        search.best,
        search.relaxation,
    )
    return Statistics(
        formulation.model_name,
        formulation.encoding_name,
        program.width,
        program.height + search.cuts,
        search.nodes,
        seconds,
        lp_bound=relaxation.objective if relaxation else None,
        log="".join(search.highs.log),
        values={name: (f.keys, best.values[f.columns]) for name, f in program.families.items()}
        if best
        else {},
        relaxation=(model.x.at(relaxation.values), model.boundary.at(relaxation.values))
        if relaxation
        else None,
    )
