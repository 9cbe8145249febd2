"""How soon the moats are found, and how near their bound comes to the shortest tour."""

import time
from collections.abc import Callable
from statistics import median

import surface
from benchmarks.measure import Budget, header, row
from surface.analysis.moats import MAX_CITIES
from surface.solver.result import relative_gap

# Larger ones are timed, but not proven.
MAX_PROVEN = 200


def moats(budget: Budget) -> None:
    """Process time, beside that of the proof in the Delaunay complex of the same cities."""
    surface.moats(surface.generate("uniform", 10))  # loads the libraries
    header("Cities", "Median", "Slowest", "Median against a solve", "Shortest tour above the bound")
    for size in (36, 200, MAX_CITIES):
        for kind in ("uniform", "clustered", "grid"):
            instances = [surface.generate(kind, size, seed=seed) for seed in range(budget.seeds)]
            seconds = [_seconds(surface.moats, instance) for instance in instances]
            ratio = gaps = "–"
            if size <= MAX_PROVEN:
                solves = [_seconds(surface.solve, instance) for instance in instances]
                ratio = f"{median(seconds) / median(solves):.1f}×"
                gaps = _gaps(instances, budget.cap)
            row(f"{size} {kind}", f"{median(seconds):.2f} s", f"{max(seconds):.2f} s", ratio, gaps)


def _seconds(function: Callable[[surface.Instance], object], instance: surface.Instance) -> float:
    started = time.process_time()
    function(instance)
    return time.process_time() - started


def _gaps(instances: list[surface.Instance], cap: float) -> str:
    proofs = [surface.prove(surface.solve(instance), time_limit=cap) for instance in instances]
    gaps = [
        relative_gap(proof.length, surface.moats(instance).bound) or 0
        for instance, proof in zip(instances, proofs, strict=True)
        if proof.exact
    ]
    return f"{min(gaps):.2%} to {max(gaps):.2%}" if gaps else "not proven"


SECTIONS = {"moats": moats}
SELF_CONTAINED = {"moats"}
