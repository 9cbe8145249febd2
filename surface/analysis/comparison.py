"""Formulations side by side on one instance."""

import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from importlib import import_module

import numpy as np

from surface.common import limits
from surface.common.arrays import Floats, Ints
from surface.common.errors import InputError
from surface.milp.encodings import ENCODINGS
from surface.problem.instance import Instance
from surface.solver.baselines.edge_model import EdgeModel, all_edges, edge_model
from surface.solver.baselines.lifted_mtz import lifted_mtz
from surface.solver.formulate import candidates
from surface.solver.result import relative_gap
from surface.solver.settings import Settings
from surface.solver.solution import Solution
from surface.solver.strategy import solve_with_settings

DEFAULT_SECONDS = 10.0
# Models with a variable for every pair, and networkx's matching, are hopeless beyond this.
DENSE_CITIES = 500


@dataclass(frozen=True)
class Relaxation:
    edges: Ints
    on_tour: Floats
    triangles: Ints = field(default_factory=lambda: np.empty((0, 3), dtype=int))
    chosen: Floats = field(default_factory=lambda: np.empty(0))


@dataclass(frozen=True)
class Run:
    """One row of the comparison. `status` is a Solution's, heuristic, or skipped with a `note`."""

    method: str
    status: str = "unknown"
    variables: int | None = None
    constraints: int | None = None
    lp_bound: float | None = None
    nodes: int | None = None
    seconds: float = 0.0
    length: float | None = None
    bound: float | None = None
    note: str = ""
    history: tuple[tuple[float, float | None, float | None], ...] = field(default=(), repr=False)
    relaxation: Relaxation | None = field(default=None, repr=False)

    def after(self, seconds: float, complete: bool) -> "Run":
        """A run that was ended from outside took longer than its last report says."""
        return self if complete else replace(self, seconds=seconds)


Report = Callable[[Run], None]
Method = Callable[[Instance, Settings, Report], None]


def _surface(encoding: str, instance: Instance, settings: Settings, report: Report) -> None:
    def tell(solution: Solution) -> None:
        statistics, complex, relaxation = solution.statistics, solution.complex, None
        if statistics.relaxation:
            chosen, on_tour = statistics.relaxation
            relaxation = Relaxation(complex.edges, on_tour, complex.triangles, chosen)
        if statistics.variables:
            sizes = (
                statistics.variables,
                statistics.constraints,
                statistics.lp_bound,
                statistics.nodes,
            )
            report(
                Run(
                    "",
                    solution.status,
                    *sizes,
                    length=solution.length,
                    bound=solution.bound,
                    relaxation=relaxation,
                )
            )

    tell(solve_with_settings(instance, replace(settings, encoding=encoding), tell))


def _edges(
    build: Callable[[Instance, Ints], EdgeModel],
    dense: bool,
    instance: Instance,
    settings: Settings,
    report: Report,
) -> None:
    deadline = time.monotonic() + settings.time_limit
    if dense:
        _require_small(instance)
    model = build(
        instance, all_edges(instance.size) if dense else candidates(instance, settings).edges
    )
    search = model.search(deadline, settings.seed)

    def tell() -> None:
        lp = search.relaxation
        report(
            Run(
                "",
                search.status,
                model.program.width,
                model.program.height + search.cuts,
                lp.objective if lp else None,
                search.nodes,
                length=instance.tour_length(model.tour(search.best)) if search.best else None,
                bound=float(search.bound) if np.isfinite(search.bound) else None,
                relaxation=Relaxation(model.edges, model.on_tour.at(lp.values)) if lp else None,
            )
        )

    search.on_progress = tell
    search.run()
    tell()


def _christofides(instance: Instance, _: Settings, report: Report) -> None:
    from surface.solver.baselines.christofides import christofides  # networkx is slow to import

    _require_small(instance)
    report(Run("", "heuristic", length=instance.tour_length(christofides(instance))))


def _require_small(instance: Instance) -> None:
    limits.require_within(instance.size, DENSE_CITIES, "cities", "only methods on the complex run")


LIFTED_MTZ = "Lifted-MTZ, complete graph"
METHODS: dict[str, Method] = {
    **{f"Surface, {name}": partial(_surface, name) for name in ENCODINGS},
    "Subtour cuts, complex's edges": partial(_edges, edge_model, False),
    "Lifted-MTZ, complex's edges": partial(_edges, lifted_mtz, False),
    "Subtour cuts, complete graph": partial(_edges, edge_model, True),
    LIFTED_MTZ: partial(_edges, lifted_mtz, True),
    "Christofides": _christofides,
}

FAMILIES = {
    "Surface": "chooses triangles, once with each way of writing the tree rule",
    "Subtour cuts": "chooses edges, and forbids each small loop as it appears",
    "Lifted-MTZ": "chooses edges, and numbers the cities along the tour; the paper's baseline",
    "Christofides": "a quick heuristic from a spanning tree and a matching, with no proof",
}


def run_method(
    method: str, instance: Instance, settings: Settings, on_progress: Report | None = None
) -> Run:
    if METHODS[method] is _christofides:
        import_module("networkx")  # loading it is no part of the method's time
    started, latest = time.monotonic(), Run(method)

    def report(run: Run) -> None:
        nonlocal latest
        seconds = time.monotonic() - started
        latest = replace(
            run,
            method=method,
            seconds=seconds,
            history=(*latest.history, (seconds, run.length, run.bound)),
        )
        if on_progress:
            on_progress(latest)

    try:
        METHODS[method](instance, settings, report)
    except InputError as error:
        return Run(method, "skipped", note=str(error))
    return latest


def shared_settings(solution: Solution, time_limit: float) -> Settings:
    """Settings that give every method the very complex that `solution` was found in."""
    name = solution.complex.name
    complex = tuple(solution.complex.numbers) if name in ("adaptive", "custom") else name
    return Settings(complex, time_limit=time_limit, seed=solution.settings.seed)


def compare(solution: Solution, *, time_limit: float = DEFAULT_SECONDS) -> list[Run]:
    """Run every method, each for at most `time_limit`, on the solution's instance and complex."""
    return [
        run_method(method, solution.instance, shared_settings(solution, time_limit))
        for method in METHODS
    ]


def gaps(runs: Sequence[Run]) -> list[float | None]:
    """How far each run's tour is above the shortest that any of them found."""
    shortest = min((run.length for run in runs if run.length is not None), default=None)
    return [relative_gap(run.length, shortest) for run in runs]
