"""How fast `auto` proves, against the paper's model, CP-SAT and its own growth."""

import json
import subprocess
import sys
import time
from contextlib import closing, suppress
from statistics import geometric_mean, median

import numpy as np
import psutil

import surface
from benchmarks.measure import Budget, capped, header, outside, outside_names, row
from surface.jobs.job import Job
from surface.jobs.pool import Pool
from surface.problem.generators import random_matrix
from surface.solver.formulate import candidates
from surface.solver.kept_model import KeptModel
from surface.solver.settings import Settings
from surface.solver.solution import Solution
from surface.solver.strategy import solve_with_settings

# CP-SAT is stopped once it is this many times slower, so a ratio shown with > is a floor.
ENOUGH = 40


def proofs(budget: Budget) -> None:
    header("Instance", "Length", "Status", "First tour, s", "Proof, s", "Nodes")
    seconds = {}
    for name in ("pcb442", "d493", "rat575", "d657", "pr1002"):
        reports: list[Solution] = []
        solution = solve_with_settings(
            outside(name), Settings(time_limit=budget.cap), reports.append
        )
        first, seconds[name] = next(r.seconds for r in reports if r.tour), solution.seconds
        row(
            name,
            f"{solution.length:.0f}",
            solution.status,
            f"{first:.2f}",
            f"{solution.seconds:.1f}",
            solution.nodes,
        )
    flow = capped(
        solve_with_settings,
        outside("pcb442"),
        Settings(encoding="flow", time_limit=budget.cap),
        seconds=budget.cap,
    )
    floor = "" if flow.latest and flow.latest.status == "optimal" else "> "
    print(f"\npcb442, flow over auto: {floor}{flow.elapsed / seconds['pcb442']:.0f}×")


def against_cpsat(budget: Budget) -> None:
    header("Instance", "auto, s", "CP-SAT default ÷ auto", "CP-SAT 8 workers ÷ auto")
    ratios = []
    for name in outside_names():
        instance = outside(name)
        if instance.size < 70 or instance.matrix is not None:
            continue
        ours = surface.solve(instance, time_limit=budget.cap)
        if ours.status != "optimal":
            row(
                name,
                f"open, gap {ours.gap or np.nan:.2%}",
                *("proven" if _cpsat(ours, w, budget.cap)[1] else "open" for w in (0, 8)),
            )
            continue
        rivals = [
            _cpsat(ours, workers, min(budget.cap, ENOUGH * ours.seconds)) for workers in (0, 8)
        ]
        ratios.append([seconds / ours.seconds for seconds, _ in rivals])
        row(
            name,
            f"{ours.seconds:.2f}",
            *(f"{'' if proven else '> '}{s / ours.seconds:.1f}" for s, proven in rivals),
        )
    row(
        "Geometric mean",
        "",
        *(f"{geometric_mean(column):.1f}" for column in zip(*ratios, strict=True)),
    )


def _cpsat(ours: Solution, workers: int, cap: float) -> tuple[float, bool]:
    edges = np.column_stack([ours.complex.edges, ours.instance.lengths(ours.complex.edges)]).astype(
        int
    )
    question = json.dumps({"edges": edges.tolist(), "workers": workers, "cap": cap})
    reply = json.loads(
        subprocess.check_output(
            [sys.executable, "-m", "benchmarks.cpsat"], input=question, text=True
        )
    )
    if reply["length"] is not None and ours.status == "optimal" and reply["length"] != ours.length:
        raise RuntimeError(
            f"{ours.instance.name}: CP-SAT proves {reply['length']}, we {ours.length}"
        )
    return reply["seconds"], reply["length"] is not None


def scale(budget: Budget) -> None:
    def build_seconds(instance: surface.Instance) -> float:
        started = time.perf_counter()
        KeptModel(instance, candidates(instance, Settings()), Settings())
        return time.perf_counter() - started

    header("Cities", "Complex and model, ms", "Per city, against 1,000")
    times = {
        n: median(build_seconds(surface.generate("uniform", n, seed=s)) for s in range(5))
        for n in (1000, 2000, 4000, 8000)
    }
    for size, seconds in times.items():
        row(size, f"{1000 * seconds:.0f}", f"{seconds / size / (times[1000] / 1000):.2f}")
    thousand = outside("pr1002")
    print(
        "\npr1002, building over total: "
        f"{build_seconds(thousand) / surface.solve(thousand).seconds:.1%}"
    )

    with closing(Pool(quick=0, long=1)) as pool:
        job = pool.submit(
            Job(
                solve_with_settings,
                outside("pr2392"),
                Settings(time_limit=budget.cap),
                seconds=budget.cap,
                long=True,
            )
        )
        worker, peak = psutil.Process(pool.process_id(job)), 0
        while not job.wait(0.05):
            with suppress(psutil.NoSuchProcess):
                peak = max(peak, worker.memory_info().rss)
    print(
        f"pr2392: peak {peak / 1e6:.0f} MB, {job.elapsed / budget.cap:.3f} of its time limit; "
        f"{job.latest}"
    )


def matrices(budget: Budget) -> None:
    header("On complete", "Proven", "Slowest, s")
    groups = {
        "100 random matrices of 20": [
            random_matrix(20, seed=s, disorder=0.25 * (1 + s % 4)) for s in range(100)
        ],
        "nested hexagons": [surface.generate("hexagons")],
        **{name: [outside(name)] for name in ("gr17", "fri26", "bays29")},
    }
    for name, instances in groups.items():
        solved = [
            surface.solve(instance, complex="complete", time_limit=budget.cap)
            for instance in instances
        ]
        row(
            name,
            f"{sum(s.exact for s in solved)}/{len(solved)}",
            f"{max(s.seconds for s in solved):.2f}",
        )


SECTIONS = {"proofs": proofs, "cpsat": against_cpsat, "scale": scale, "matrices": matrices}
