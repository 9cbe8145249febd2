"""The paper's Tables A.1, A.2, B.3 and B.4."""

from statistics import mean

import surface
from benchmarks.measure import Budget, header, outside, row
from surface.analysis.comparison import run_method
from surface.analysis.methods import LIFTED_MTZ
from surface.analysis.run import Run
from surface.figures.presets import PUBLISHED_OPTIMA
from surface.jobs.batch import Call, run_in_workers
from surface.jobs.job import State
from surface.milp.status import Status
from surface.solver.settings import Settings

SPARSE_MTZ = "Lifted-MTZ, complex's edges"
MTZ = "Surface, mtz"
FLOW = "Surface, flow"
TWIN = "Surface, twin"
# The paper's seconds on an M4 Max, with an hour's limit.
A1 = {
    ("berlin52", "delaunay"): {SPARSE_MTZ: "0.08", MTZ: "0.02", FLOW: "0.03"},
    ("st70", "delaunay"): {LIFTED_MTZ: "192", SPARSE_MTZ: "14.2", MTZ: "4.35", FLOW: "0.20"},
    ("ch130", "delaunay"): {SPARSE_MTZ: "109", MTZ: "0.29", FLOW: "1.62"},
    ("Tnm199", "delaunay"): {FLOW: "0.51"},
    ("Tnm199", "greedy"): {FLOW: "4.76"},
    ("a280", "delaunay"): {SPARSE_MTZ: "open", MTZ: "29.0", FLOW: "5.68"},
    ("pcb442", "delaunay"): {MTZ: "1656", FLOW: "81.1"},
    ("d657", "delaunay"): {FLOW: "open"},
}
COLUMNS = (
    "Instance",
    "Method",
    "Variables",
    "Constraints",
    "Proven",
    "Seconds",
    "Nodes",
    "Paper, s",
)


def tables_a(budget: Budget) -> None:
    header(*COLUMNS)
    for (name, complex), methods in A1.items():
        for method, published in (methods | {TWIN: ""}).items():
            _row(name, complex, method, published, budget)


def tables_b(budget: Budget) -> None:
    header("Instance", "Method", "Length", "Gap", "Seconds")
    for name, instance in zip(
        PUBLISHED_OPTIMA,
        (surface.generate("tnm", 199), surface.generate("lines", 300)),
        strict=True,
    ):
        for method, complex in (("Christofides", "auto"), (FLOW, "delaunay"), (FLOW, "greedy")):
            run = capped_run(instance, method, Settings(complex, time_limit=budget.cap))
            result = (
                (f"{run.length:.0f}", f"{run.length / PUBLISHED_OPTIMA[name] - 1:.2%}")
                if run.length
                else ("none", "")
            )
            row(
                name,
                method if complex == "auto" else f"flow on {complex}",
                *result,
                f"{run.seconds:.1f}",
            )


def capped_run(instance: surface.Instance, method: str, settings: Settings) -> Run:
    """One of Compare's bare methods, on a study's runner, in a fresh worker."""
    call = Call(run_method, (method, instance, settings), settings.time_limit)
    [(_, outcome)] = run_in_workers([call])
    if outcome.error:
        raise RuntimeError(outcome.error)
    return (outcome.latest or Run(method)).after(outcome.seconds, outcome.state == State.DONE)


def _row(name: str, complex: str, method: str, published: str, budget: Budget) -> None:
    """Seconds and nodes are means over the proven runs, as in the paper."""
    runs = [
        capped_run(outside(name), method, Settings(complex, time_limit=budget.cap, seed=seed))
        for seed in range(budget.seeds)
    ]
    proven = [run for run in runs if run.status == Status.OPTIMAL]
    statistics = (
        (f"{mean(r.seconds for r in proven):.2f}", f"{mean(r.nodes or 0 for r in proven):.0f}")
        if proven
        else (f"> {budget.cap:g}", "")
    )
    title = name if complex == "delaunay" else f"{name}, {complex}"
    row(
        title,
        method,
        runs[0].variables or "",
        runs[0].constraints or "",
        f"{len(proven)}/{len(runs)}",
        *statistics,
        published,
    )


SECTIONS = {"A": tables_a, "B": tables_b}
SELF_CONTAINED = {"B"}
