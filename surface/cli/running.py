"""Runs the commands' solves in a worker, so that time limits and Ctrl-C hold."""

import atexit
import sys
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar

from surface.common.errors import InputError
from surface.common.words import number
from surface.jobs.job import Job, State
from surface.jobs.pool import Pool
from surface.problem.complexes import Complex
from surface.problem.instance import Instance
from surface.solver.settings import Settings
from surface.solver.solution import Solution
from surface.solver.strategy import solve_with_settings

T = TypeVar("T")
REPORT_SECONDS = 2


class WorkerFailed(Exception):
    pass


@cache
def _pool() -> Pool:
    pool = Pool(quick=0, long=1)
    atexit.register(pool.close)
    return pool


def run_in_worker(function: Callable[..., T], *arguments: Any, seconds: float) -> Job[T]:
    """The ended job. Ctrl-C stops it and keeps its best."""
    job = _pool().submit(Job(function, *arguments, seconds=seconds, long=True))
    try:
        while not job.wait(REPORT_SECONDS):
            if job.started is None:
                continue
            facts = ((word, getattr(job.latest, word, None)) for word in ("length", "bound"))
            print(
                f"{job.elapsed:5.0f} s",
                *(f"{word} {number(v)}" for word, v in facts if v is not None),
                sep="  ",
                file=sys.stderr,
            )
    except KeyboardInterrupt:
        _pool().stop(job)
    if job.error:
        raise (InputError if job.state == State.REFUSED else WorkerFailed)(job.error)
    return job


def solve_in_worker(instance: Instance, settings: Settings) -> Solution:
    job = run_in_worker(solve_with_settings, instance, settings, seconds=settings.time_limit)
    solution = job.latest or Solution(
        instance, settings, Complex.of(settings.complex_name(instance), instance.size, [])
    )
    return solution if job.state == State.DONE else solution.stopped_after(job.elapsed)


def require_writable(path: Path | None) -> None:
    """Before the solve, not after it."""
    if path and (path.is_dir() or not path.parent.is_dir()):
        raise InputError(f"Cannot write {path}: name a file in a folder that exists.")


def write(path: Path, data: bytes) -> None:
    try:
        path.write_bytes(data)
    except OSError as error:
        raise InputError(
            f"Cannot write {path}: {(error.strerror or 'no access').lower()}."
        ) from None
