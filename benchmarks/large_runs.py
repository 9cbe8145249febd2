"""One timed run of each method for thousands of cities, and a fresh process to run it in."""

import math
import time
from collections.abc import Callable, Sequence
from concurrent.futures import ProcessPoolExecutor, wait
from dataclasses import dataclass, replace
from multiprocessing import get_context
from os import getpid
from typing import Any

import numpy as np
import psutil

from surface import Instance, Solution
from surface.solver.heuristics.fast_tsp_tours import LinKernighan
from surface.solver.large import changing_disks
from surface.solver.settings import Settings
from surface.solver.statistics import Shares
from surface.solver.strategy import solve_with_settings


@dataclass(frozen=True)
class Run:
    """`history` has the seconds and the length of each tour as it was reported."""

    history: Sequence[tuple[float, float]]
    gap_to_bound: float | None = None
    shares: Shares | None = None
    megabytes: float = 0.0

    @property
    def seconds(self) -> float:
        return self.history[-1][0]

    @property
    def length(self) -> float:
        return self.history[-1][1]

    def length_after(self, seconds: float) -> float:
        return min((length for when, length in self.history if when <= seconds), default=math.inf)


def in_fresh_process(method: Callable[..., Run], *arguments: Any) -> Run:
    """With the process's peak memory."""
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        process = psutil.Process(pool.submit(getpid).result())
        outcome = pool.submit(method, *arguments)
        peak = 0
        while not wait([outcome], 0.02).done:
            peak = max(peak, process.memory_info().rss)
        return replace(outcome.result(), megabytes=peak / 1e6)


def ours(instance: Instance, seconds: float, complex: str) -> Run:
    history = []

    def note(solution: Solution) -> None:
        if solution.length is not None:
            history.append((time.monotonic() - started, solution.length))

    started = time.monotonic()
    solution = solve_with_settings(instance, Settings(complex, time_limit=seconds), note)
    note(solution)
    return Run(history, solution.gap, solution.statistics.shares)


def adaptive_without(instance: Instance, seconds: float, part: str) -> Run:
    """`adaptive` with one of its parts switched off, for good: give it a process of its own."""
    if part == "the long search":
        changing_disks.LONG_SECONDS_A_CITY = 0
    if part == "rival edges":
        changing_disks.RIVALS = 0
    return ours(instance, seconds, "adaptive")


def fast_tsp_alone(instance: Instance, seconds: float) -> Run:
    """On both cores. The time to build its matrix is not counted against it."""
    import fast_tsp

    matrix = LinKernighan(instance).whole_matrix()
    started = time.monotonic()
    tour = fast_tsp.find_tour(matrix, seconds, max_threads=2)
    return Run([(time.monotonic() - started, instance.tour_length(tour))])


def lkh(instance: Instance, seconds: float) -> Run:
    """On one core, as it has no threads. Only elkai's inner call takes a time limit."""
    from elkai import _elkai

    assert instance.points is not None
    # With its default candidates, LKH spends the whole time preparing on the larger instances.
    parameters = (
        "PROBLEM_FILE = :stdin:\nRUNS = 1000\nCANDIDATE_SET_TYPE = POPMUSIC\n"
        f"INITIAL_PERIOD = 100\nTOTAL_TIME_LIMIT = {seconds}\n"
    )
    # It multiplies each distance by 100, within 32 bits.
    assert np.ptp(instance.points) < 1e7
    cities = "".join(f"{k} {x} {y}\n" for k, (x, y) in enumerate(instance.points.tolist(), 1))
    problem = (
        f"TYPE : TSP\nDIMENSION : {instance.size}\nEDGE_WEIGHT_TYPE : {instance.rule}\n"
        f"NODE_COORD_SECTION\n{cities}"
    )
    started = time.monotonic()
    tour = [city - 1 for city in _elkai.solve_problem(parameters, problem)]
    # If the time ends while it prepares, what it returns is no tour.
    is_tour = sorted(tour) == list(range(instance.size))
    return Run([(time.monotonic() - started, instance.tour_length(tour) if is_tour else math.inf)])
