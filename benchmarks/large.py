"""Thousands of cities. A run lasts 30 s (usa13509: 60 s), or --cap if that is less."""

import math
import time
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from statistics import mean

import surface
from benchmarks import made
from benchmarks.large_runs import (
    Run,
    adaptive_without,
    fast_tsp_alone,
    in_fresh_process,
    lkh,
    ours,
)
from benchmarks.measure import Budget, header, outside, row
from surface import Instance
from surface.problem import complexes
from tests.outside import expected

SECONDS = 30
EARLY_SECONDS = 5
PUBLISHED = ("nrw1379", "u1817", "pcb3038", "rl5915", "pla7397")


def published(budget: Budget) -> None:
    print("Above the published optimum.\n")
    _race([outside(f"large/{name}") for name in PUBLISHED], budget, list(map(expected, PUBLISHED)))


def unseen(budget: Budget) -> None:
    print("Above the shortest tour that any of the four found, as no optimum is known.\n")
    _race([made.drilling(3_000), made.clustered(4_000), made.uniform(5_000)], budget, None)


def _race(instances: Sequence[Instance], budget: Budget, optima: Sequence[float] | None) -> None:
    seconds = min(SECONDS, budget.cap)
    # LKH uses one core, so two of its runs go at once.
    with ThreadPoolExecutor(2) as threads:
        by_lkh = list(threads.map(lambda each: in_fresh_process(lkh, each, seconds), instances))
    methods = (f"Default at {EARLY_SECONDS} s", "Default", "`adaptive`", "fast-tsp", "LKH")
    header("Instance", *methods, "LKH's seconds", "Default's stated gap", "Saved by windows")
    table = []
    for number, instance in enumerate(instances):
        default = in_fresh_process(ours, instance, seconds, "auto")
        adaptive = in_fresh_process(ours, instance, seconds, "adaptive")
        runs = [default, adaptive, in_fresh_process(fast_tsp_alone, instance, seconds)]
        lengths = [run.length for run in [*runs, by_lkh[number]]]
        best = optima[number] if optima else min(lengths)
        gaps = [length / best - 1 for length in [default.length_after(EARLY_SECONDS), *lengths]]
        table.append(gaps)
        row(
            instance.name,
            *map(_percent, gaps),
            f"{by_lkh[number].seconds:.0f}",
            f"{default.gap_to_bound:.2%}",
            f"default {_by_windows(default)}, `adaptive` {_by_windows(adaptive)}",
        )
    for title, summary in (("Mean", mean), ("Worst", max)):
        row(title, *(_percent(summary(column)) for column in zip(*table, strict=True)), "", "", "")


def _percent(gap: float) -> str:
    return f"{gap:.2%}" if math.isfinite(gap) else "no tour"


def _by_windows(run: Run) -> str:
    """A proof has no shares: it is all the surface model's work."""
    return f"{run.shares.by_surface / run.length:.2%}" if run.shares else "proven"


def parts(budget: Budget) -> None:
    print(
        f"How much longer `adaptive`'s tour is without a part, as a mean of {budget.seeds} runs.\n"
    )
    left_out = ("nothing", "the long search", "rival edges")
    header("Instance", *(f"Without {part}" for part in left_out[1:]))
    seconds = min(SECONDS, budget.cap)
    for instance in (outside("large/pcb3038"), outside("large/rl5915"), made.clustered(4_000)):
        runs = [
            [
                in_fresh_process(adaptive_without, instance, seconds, part).length
                for part in left_out
            ]
            for _ in range(budget.seeds)
        ]
        whole, *without = map(mean, zip(*runs, strict=True))
        row(instance.name, *(f"{length / whole - 1:+.2%}" for length in without))


def usa(budget: Budget) -> None:
    instance = outside("large/usa13509")
    header("Complex", "Above the optimum", "Stated gap", "First surface, s", "Seconds", "Peak MB")
    for complex in ("delaunay", "adaptive"):
        run = in_fresh_process(ours, instance, min(2 * SECONDS, budget.cap), complex)
        row(
            complex,
            f"{run.length / expected('usa13509') - 1:.2%}",
            f"{run.gap_to_bound:.2%}",
            f"{run.history[0][0]:.1f}",
            f"{run.seconds:.1f}",
            f"{run.megabytes:.0f}",
        )


def growth(budget: Budget) -> None:
    """Uniform cities in the default complex. The first surface is carved, the second fast-tsp's."""
    print("A good surface is one within 5% of the run's last.\n")
    header("Cities", "First surface, s", "Per city, against 2,000", "Good surface, s", "Peak MB")
    per_city = []
    for size in (2_000, 5_000, 8_000, 10_000, 20_000):
        run = in_fresh_process(ours, made.uniform(size), min(4 + size / 2_000, budget.cap), "auto")
        first = run.history[0][0]
        good = next(when for when, length in run.history if length <= 1.05 * run.length)
        per_city.append(first / size)
        against = per_city[-1] / per_city[0]
        row(f"{size:,}", f"{first:.2f}", f"{against:.2f}", f"{good:.1f}", f"{run.megabytes:.0f}")


def greedy(_: Budget) -> None:
    header("Cities in rings", "`greedy`, s", "Per city, against 1,500")
    per_city = []
    for size in (1_500, 3_000, 6_000, 12_000):
        instance = surface.generate("rings", size, seed=2026)
        started = time.process_time()
        complexes.build("greedy", instance)
        seconds = time.process_time() - started
        per_city.append(seconds / size)
        row(f"{size:,}", f"{seconds:.2f}", f"{per_city[-1] / per_city[0]:.2f}")
    run = in_fresh_process(ours, made.uniform(20_000), 10, "greedy")
    first = f"{run.history[0][0]:.1f} s" if run.history else "none in 10 s"
    print(f"\nFirst surface of 20,000 uniform cities in `greedy`: {first}")


SECTIONS = {
    "large": published,
    "large-unseen": unseen,
    "large-parts": parts,
    "large-usa": usa,
    "large-growth": growth,
    "large-greedy": greedy,
}
SELF_CONTAINED = {"large-unseen", "large-growth", "large-greedy"}
