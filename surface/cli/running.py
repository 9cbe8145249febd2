"""Runs the commands' solves in a worker, so that time limits and Ctrl-C hold."""

import atexit
from collections.abc import Callable
from typing import Any, TypeVar

from surface.cli import terminal
from surface.cli.dispatch import WorkerFailed
from surface.cli.interrupts import CtrlC
from surface.common.errors import InputError
from surface.common.progress import progress_of
from surface.jobs.job import Job, State
from surface.jobs.solo import SoloWorker
from surface.problem.complexes import Complex
from surface.problem.instance import Instance
from surface.solver.settings import Settings
from surface.solver.solution import Solution
from surface.solver.strategy import solve_with_settings

T = TypeVar("T")
REPORT_SECONDS = 2
WORKER = SoloWorker()
atexit.register(WORKER.close)


def run_in_worker(
    function: Callable[..., T], *arguments: Any, seconds: float, ctrl_c: CtrlC
) -> Job[T]:
    """Runs the call and returns its job. Ctrl-C stops it at its best so far, and any later one."""
    job = Job(function, *arguments, seconds=seconds, wanted=lambda: not ctrl_c.pressed)
    reported_at = 0.0

    def report_progress() -> None:
        nonlocal reported_at
        if job.elapsed >= reported_at + REPORT_SECONDS and not job.ended:
            reported_at = job.elapsed
            known = [f"{name} {text}" for name, text in progress_of(job.latest).figures.items()]
            terminal.say("  ".join([f"{job.elapsed:5.0f} s", *known]))

    WORKER.run(job, report_progress)
    if job.state == State.REFUSED:
        raise InputError(job.error)
    if job.state == State.CRASHED:
        if job.latest is None:
            raise WorkerFailed(job.error)
        terminal.warn([f"{job.error} The result is its last report."])
    return job


def solve_in_worker(instance: Instance, settings: Settings, ctrl_c: CtrlC) -> Solution:
    job = run_in_worker(
        solve_with_settings, instance, settings, seconds=settings.time_limit, ctrl_c=ctrl_c
    )
    solution = job.latest or Solution(
        instance, settings, Complex.of(settings.complex_name(instance), instance.size, [])
    )
    return solution if job.state == State.DONE else solution.stopped_after(job.elapsed)
