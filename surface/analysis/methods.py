"""The methods that a comparison runs. Each reports a `Run` as it goes."""

import time
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from importlib import import_module

from surface.analysis.edge_rivals import edge_model_on
from surface.analysis.run import NoSearch, Run
from surface.common import limits
from surface.common.arrays import Ints
from surface.common.errors import InputError
from surface.milp.encodings import ENCODINGS
from surface.milp.engines.highs_mip import HighsMip
from surface.milp.engines.state import SearchResult
from surface.milp.highs import Highs
from surface.milp.status import Status
from surface.problem.instance import Instance
from surface.problem.wishes import required_edges
from surface.solver.baselines.edge_model import EdgeModel, all_edges, edge_model
from surface.solver.baselines.lifted_mtz import lifted_mtz
from surface.solver.fixed_complex import solve_in_complex
from surface.solver.formulate import candidates
from surface.solver.settings import Settings
from surface.solver.solution import Solution

# Models with a variable for every pair, and networkx's matching, are hopeless beyond this.
MAX_DENSE_CITIES = 500
Report = Callable[[Run], None]


@dataclass(frozen=True)
class Method:
    """One way to find a tour. `load` imports its libraries before its clock starts."""

    run: Callable[[Instance, Settings, Report], None]
    load: Callable[[], object] = lambda: None


def _surface(encoding: str, instance: Instance, settings: Settings, report: Report) -> None:
    """Solves the whole surface model at once: a tour heuristic would hide the formulation."""

    def report_on(solution: Solution) -> None:
        statistics = solution.statistics
        report(
            Run(
                "",
                solution.status,
                statistics.variables,
                statistics.constraints,
                statistics.lp_bound,
                statistics.nodes,
                length=solution.length,
                bound=solution.bound,
            )
        )

    started = time.monotonic()
    settings = replace(settings, encoding=encoding)
    report_on(
        solve_in_complex(instance, candidates(instance, settings), settings, started, report_on)
    )


def _edges(
    build: Callable[[Instance, Ints], EdgeModel],
    every_pair: bool,
    instance: Instance,
    settings: Settings,
    report: Report,
) -> None:
    deadline = time.monotonic() + settings.time_limit
    if every_pair:
        _require_small(instance)
    edges = all_edges(instance.size) if every_pair else candidates(instance, settings).edges
    model = edge_model_on(instance, edges, settings.wishes, build)
    if model is None:
        report(Run("", Status.INFEASIBLE))
        return

    def report_on(search: SearchResult) -> None:
        report(
            Run(
                "",
                search.status,
                model.program.width,
                model.program.height + search.cuts,
                search.lp_bound,
                search.nodes,
                length=instance.tour_length(model.tour(search.best)) if search.best else None,
                bound=search.bound,
            )
        )

    # Its size is worth showing even if the first LP outlasts the time limit.
    report_on(SearchResult())
    report_on(
        HighsMip(Highs(model.program, seed=settings.seed)).run(deadline, on_progress=report_on)
    )


def _load_christofides() -> object:
    return import_module("surface.solver.baselines.christofides")


def _christofides(instance: Instance, settings: Settings, report: Report) -> None:
    from surface.solver.baselines.christofides import christofides

    _require_small(instance)
    wishes = settings.wishes
    if instance.has_missing_edges or wishes.forbidden or required_edges(instance, wishes):
        raise InputError("It cannot keep to required, forbidden or missing edges.")
    report(Run("", NoSearch.HEURISTIC, length=instance.tour_length(christofides(instance))))


def _require_small(instance: Instance) -> None:
    limits.require_within(
        instance.size, MAX_DENSE_CITIES, "cities", "only methods on the complex run"
    )


SURFACE = "Surface"
SPARSE_CUTS = "Subtour cuts, complex's edges"
LIFTED_MTZ = "Lifted-MTZ, complete graph"
METHODS = {
    **{f"{SURFACE}, {name}": Method(partial(_surface, name)) for name in ENCODINGS},
    SPARSE_CUTS: Method(partial(_edges, edge_model, False)),
    "Lifted-MTZ, complex's edges": Method(partial(_edges, lifted_mtz, False)),
    "Subtour cuts, complete graph": Method(partial(_edges, edge_model, True)),
    LIFTED_MTZ: Method(partial(_edges, lifted_mtz, True)),
    "Christofides": Method(_christofides, _load_christofides),
}
BARE = "No method gets the first tour or the heuristics that help any other solve."
DESCRIPTIONS = {
    SURFACE: "Chooses triangles. Four ways to say that they form a tree:",
    **{name: encoding.summary for name, encoding in ENCODINGS.items()},
    "Subtour cuts": "Chooses edges, and forbids each small loop as it appears.",
    "Lifted-MTZ": "Miller, Tucker and Zemlin's model, tightened. Chooses edges, and numbers the "
    "cities along the tour. The paper's baseline.",
    "Complex's edges, complete graph": "An edge model may use only the edges of the candidate "
    "triangles, or every pair of cities.",
    "Christofides": "A quick tour from a spanning tree and a matching, with no proof.",
    "No heuristics": BARE,
}
