"""The study behind Compare's Try many: both triangulations, on one seed after another."""

import time
from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import groupby
from math import inf
from typing import Literal

from surface.analysis.misses import MissRate, excess
from surface.analysis.side_by_side import TRIANGULATIONS
from surface.common.errors import InputError, require_choice
from surface.formats.tables import to_csv
from surface.jobs.batch import run_here
from surface.problem.generators import GENERATORS, generate
from surface.studies.plan import Plan
from surface.studies.runs import Row

KINDS = [kind for kind, generator in GENERATORS.items() if generator.is_random]
SIZES = (4, 200)
MAX_SEEDS = 500
SECONDS_A_RUN = 10
REPORT_SECONDS = 0.25
# As `misses.excess` gives it, in a form that JSON can hold.
Excess = float | Literal["no tour"] | None


@dataclass(frozen=True)
class Trial:
    """Seeds of one kind and size, from 0. `results` has each triangulation's excess, by seed."""

    kind: str = "uniform"
    size: int = 20
    seeds: int = 100
    results: tuple[tuple[Excess, Excess], ...] = ()

    def __post_init__(self) -> None:
        require_choice("kind of instance", self.kind, KINDS)
        if not SIZES[0] <= self.size <= SIZES[1]:
            raise InputError(f"Try many takes {SIZES[0]} to {SIZES[1]} cities, not {self.size}.")
        if not len(self.results) <= self.seeds <= MAX_SEEDS:
            raise InputError(f"Try many takes up to {MAX_SEEDS} seeds, with one result for each.")
        numbers = (value for pair in self.results for value in pair if isinstance(value, float))
        if not all(0 <= value < 1e6 for value in numbers):
            raise InputError("A stored result of Try many is no share of a length: run it again.")

    @property
    def is_finished(self) -> bool:
        return len(self.results) == self.seeds

    @property
    def rates(self) -> dict[str, MissRate]:
        columns = ([pair[k] for pair in self.results] for k in range(len(TRIANGULATIONS)))
        return {
            name: MissRate([inf if isinstance(value, str) else value for value in column])
            for name, column in zip(TRIANGULATIONS, columns, strict=True)
        }

    def as_csv(self) -> bytes:
        """The results as CSV. `excess` is 0 for a hit, and empty if unproven."""
        rows = (
            (self.kind, self.size, seed, name, value)
            for name, rate in self.rates.items()
            for seed, value in enumerate(rate.excesses)
        )
        return to_csv([("kind", "cities", "seed", "complex", "excess"), *rows])

    @property
    def title(self) -> str:
        count = len(self.results)
        return f"{count} {self.kind} instance{'' if count == 1 else 's'} of {self.size} cities"

    @property
    def command(self) -> str:
        """The command that runs the same study."""
        return (
            f"surface-tsp study --generate {self.kind} --cities {self.size} --seeds {self.seeds} "
            f"--complexes {' '.join(TRIANGULATIONS)} --prove --time-limit {SECONDS_A_RUN} "
            "-o rows.csv"
        )


def finish(trial: Trial, on_progress: Callable[[Trial], None] | None = None) -> Trial:
    """Runs the seeds that have no result yet."""
    seeds = range(len(trial.results), trial.seeds)
    instances = [generate(trial.kind, trial.size, seed=seed) for seed in seeds]
    plan = Plan.checked(instances, list(TRIANGULATIONS), "auto", True, SECONDS_A_RUN)
    results = list(trial.results)
    reported_at = 0.0
    for _, rows in groupby(plan.rows(plan.runs, run_here), key=lambda row: row["index"]):
        delaunay, greedy = map(_excess, rows)
        results.append((delaunay, greedy))
        if on_progress and time.monotonic() > reported_at + REPORT_SECONDS:
            reported_at = time.monotonic()
            on_progress(replace(trial, results=tuple(results)))
    return replace(trial, results=tuple(results))


def _excess(row: Row) -> Excess:
    """A run's excess over the shortest tour, with few digits, so that a link can hold many."""
    value = excess(row["status"], row["length"], row["shortest"])
    return "no tour" if value == inf else value and float(f"{value:.4g}")
