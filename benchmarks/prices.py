"""All the prices from one kept model, beside a cold solve for each triangle."""

import math
import time
from collections.abc import Callable
from functools import partial
from typing import TypeVar

import numpy as np
import psutil

import surface
from benchmarks.measure import Budget, capped, header, row
from surface.analysis.next_best import next_best
from surface.analysis.prices import Pricer, prices
from surface.problem.generators import random_matrix
from surface.solver.kept_model import KeptModel
from surface.solver.solution import Solution

T = TypeVar("T")


def speed(budget: Budget) -> None:
    header(
        "Cities",
        "Triangles",
        "Cold, s",
        "Kept, s",
        "Ratio",
        "With the edges, s",
        "Ten best, s",
    )
    cases = [("uniform", 30), ("uniform", 100), ("clustered", 100), ("grid", 100), ("uniform", 200)]
    for kind, size in cases:
        solution = surface.solve(surface.generate(kind, size))
        triangles = solution.complex.triangles
        cold, cold_seconds = _timed(partial(_cold_prices, solution))
        kept, kept_seconds = _timed(partial(prices, solution, only=triangles))
        if not np.allclose(cold, kept.triangle_prices):
            raise RuntimeError(f"The prices of {solution.instance.name} differ from cold solves.")
        row(
            f"{size} {kind}",
            len(triangles),
            f"{cold_seconds:.2f}",
            f"{kept_seconds:.2f}",
            f"{cold_seconds / kept_seconds:.0f}",
            *_all_and_ten_best(solution),
        )
    row("30 in a matrix", "", "", "", "", *_all_and_ten_best(surface.solve(random_matrix(30))))
    one, every = capped(_memory_growth, 150, seconds=budget.cap).latest or (math.nan, math.nan)
    print(f"\nMemory grows by {one:.0f} MB in a solve of 150 cities; {every:.0f} with prices.")


def _all_and_ten_best(solution: Solution) -> list[str]:
    return [f"{_timed(partial(ask, solution))[1]:.2f}" for ask in (prices, next_best)]


def _cold_prices(solution: Solution) -> list[float]:
    assert solution.objective is not None
    found = []
    for triangle, number in solution.complex.numbers.items():
        model = KeptModel(solution.instance, solution.complex, solution.settings)
        best = model.engine.run(
            forced={("x", number): int(triangle not in solution.triangles)}
        ).best
        found.append(best.objective - solution.objective if best else math.inf)
    return found


def _timed(call: Callable[[], T]) -> tuple[T, float]:
    started = time.process_time()
    return call(), time.process_time() - started


def _memory_growth(size: int) -> tuple[float, float]:
    """In megabytes, with a solved model still held, and then with all its prices instead."""

    def held() -> float:
        return float(psutil.Process().memory_info().rss / 1e6)

    surface.solve(surface.generate("uniform", 5))
    before = held()
    solution = surface.solve(surface.generate("uniform", size))
    model = KeptModel(solution.instance, solution.complex, solution.settings)
    model.engine.run()
    solved = held()
    del model
    pricer = Pricer(solution)
    pricer.price()
    return solved - before, held() - before


SECTIONS = {"prices": speed}
SELF_CONTAINED = ("prices",)
