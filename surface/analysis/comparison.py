"""Formulations side by side on one instance."""

import time
from collections.abc import Sequence
from dataclasses import replace

from surface.analysis.methods import METHODS, Report
from surface.analysis.run import NoSearch, Run
from surface.common import tolerances
from surface.common.errors import InputError
from surface.milp.status import Status
from surface.problem.instance import Instance
from surface.problem.wishes import Wishes
from surface.solver.claims import joined
from surface.solver.formulate import candidates
from surface.solver.result import relative_gap
from surface.solver.settings import Settings
from surface.solver.solution import Solution, require_solution
from surface.solver.strategy import solve_with_settings

DEFAULT_SECONDS = 10.0


def compare(solution: Solution, *, time_limit: float = DEFAULT_SECONDS) -> list[Run]:
    """Run the surface models and the classical ones, in turn, on a solution's cities and complex.

    Required, forbidden, fixed and missing edges are honoured. Pins, area, kept triangles and added
    constraints, which an edge model cannot state, are left out, and each run's `note` says so.

    Args:
        solution: What `solve` returned. No method is given its tour, or any heuristic's.
        time_limit: In seconds, for each method.

    Returns:
        A `Run` for each method. One that cannot take the instance is skipped, with a `note`.

    Raises:
        InputError: If `solution` is not a `Solution`, or the time limit is not above 0.

    >>> import surface
    >>> square = surface.Instance.from_points([(0, 0), (1, 0), (1, 1), (0, 1)])
    >>> {run.length for run in surface.compare(surface.solve(square), time_limit=30)}
    {4.0}
    """
    require_solution(solution, "compare")
    settings = shared_settings(solution, time_limit)
    return [run_method(method, solution.instance, settings) for method in METHODS]


def shared_settings(solution: Solution, time_limit: float) -> Settings:
    """Settings that give every method the very complex that `solution` was found in."""
    name = solution.complex.name
    complex = tuple(solution.complex.numbers) if name in ("adaptive", "custom") else name
    return replace(
        solution.settings,
        complex=complex,
        encoding="auto",
        model="auto",
        drop=(),
        time_limit=time_limit,
    )


def settings_to_compare(
    instance: Instance, settings: Settings, solution: Solution | None = None
) -> Settings:
    """Settings that give every method one complex. An adaptive one is taken from a solve."""
    name = settings.complex_name(instance)
    if name == "adaptive":
        solution = solution or solve_with_settings(instance, settings)
        return shared_settings(solution, settings.time_limit)
    complex = settings.complex if name == "custom" else name
    return replace(settings, complex=complex, encoding="auto", model="auto", drop=())


def run_attempt(
    method: str,
    instance: Instance,
    settings: Settings,
    _attempt: int,
    on_progress: Report | None = None,
) -> Run:
    """`run_method` as a job. Each attempt has a key of its own, so no cached time stands in."""
    return run_method(method, instance, settings, on_progress)


def run_method(
    method: str, instance: Instance, settings: Settings, on_progress: Report | None = None
) -> Run:
    """Run one of `METHODS` by its name, timing it and noting each better tour."""
    note = left_out(settings)
    settings = for_every_method(settings)
    METHODS[method].load()
    latest = Run(method)
    started = time.monotonic()

    def report(run: Run) -> None:
        nonlocal latest
        seconds = time.monotonic() - started
        tours = latest.tours
        if run.length is not None and run.length != latest.length:
            tours = (*tours, (seconds, run.length))
        latest = replace(run, method=method, seconds=seconds, note=note, tours=tours)
        if on_progress:
            on_progress(latest)

    try:
        METHODS[method].run(instance, settings, report)
    except InputError as error:
        return Run(method, NoSearch.SKIPPED, note=str(error))
    return latest


def above_best(runs: Sequence[Run]) -> list[float | None]:
    """How far each run's tour is above the shortest that any of them found."""
    shortest = min((run.length for run in runs if run.length is not None), default=None)
    return [relative_gap(run.length, shortest) for run in runs]


def above_bound(run: Run) -> float | None:
    """How far a run's tour is above its own bound. It is 0 in a proof."""
    return relative_gap(run.length, run.bound)


def why_lengths_differ(runs: Sequence[Run], instance: Instance, settings: Settings) -> str:
    """The reason, if one method found a tour that another has proven to be beyond its reach."""
    shortest = min((run.length for run in runs if run.length is not None), default=None)
    beaten = [
        run
        for run, excess in zip(runs, above_best(runs), strict=True)
        if run.status == Status.INFEASIBLE
        or (run.status == Status.OPTIMAL and (excess or 0) > tolerances.SAME_LENGTH)
    ]
    if shortest is None or not beaten:
        return ""
    # In a disk, every tour along the edges bounds a surface of the triangles.
    plain = for_every_method(settings)
    disk = plain.complex_name(instance) == "adaptive" or candidates(instance, plain).is_disk
    lacking = "an edge" if disk else "an edge or a triangle"
    return (
        f"The complex lacks {lacking} of the shorter tour, of {instance.length_text(shortest)}. "
        "A proof holds only among a method's own candidates."
    )


def for_every_method(settings: Settings) -> Settings:
    """The settings with all four rules, and only the wishes that an edge model can state."""
    edge_wishes = Wishes(required=settings.wishes.required, forbidden=settings.wishes.forbidden)
    return replace(settings, wishes=edge_wishes, drop=(), keep=(), constraints=())


def left_out(settings: Settings) -> str:
    """A sentence on the wishes that `for_every_method` drops, if there are any."""
    asked = {
        "pins and area": settings.wishes.need_inside,
        "kept triangles": settings.keep,
        "added constraints": settings.constraints,
    }
    parts = [name for name, present in asked.items() if present]
    if not parts:
        return ""
    return f"The comparison leaves out {joined(parts)}, which an edge model cannot state."
