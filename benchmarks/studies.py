"""How often each complex misses, and what a second job saves."""

import time

import surface
from benchmarks.measure import Budget, header, row
from surface.analysis.misses import MissRate, excess
from surface.studies.runs import Row

COMPLEXES = ("delaunay", "greedy")
SEEDS = 200


def miss_rates(budget: Budget) -> None:
    header("Uniform cities", *COMPLEXES)
    for size in (6, 10, 20, 50):
        rows = _study(size, SEEDS, budget, jobs=2)
        rates = (
            MissRate([excess(r["status"], r["length"], r["shortest"]) for r in rows[k::2]])
            for k in range(len(COMPLEXES))
        )
        row(size, *(rate.how_often for rate in rates))


def two_jobs(budget: Budget) -> None:
    """The workers' start is included."""
    header("Cities", "Seeds", "One job, s", "Two jobs, s", "Ratio")
    for size, seeds in ((20, SEEDS), (60, SEEDS // 2)):
        seconds = []
        for jobs in (1, 2):
            started = time.monotonic()
            _study(size, seeds, budget, jobs)
            seconds.append(time.monotonic() - started)
        one, two = seconds
        row(size, seeds, f"{one:.1f}", f"{two:.1f}", f"{two / one:.2f}")


def _study(size: int, seeds: int, budget: Budget, jobs: int) -> list[Row]:
    instances = [surface.generate("uniform", size, seed=seed) for seed in range(seeds)]
    return surface.study(
        instances, complexes=COMPLEXES, prove=True, time_limit=budget.cap, jobs=jobs, progress=False
    )


SECTIONS = {"misses": miss_rates, "jobs": two_jobs}
SELF_CONTAINED = set(SECTIONS)
