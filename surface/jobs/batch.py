"""Runs many calls in worker processes, so that one that crashes or overruns stops no other."""

import threading
import time
import weakref
from collections.abc import Callable, Generator, Sequence
from concurrent.futures import Executor, Future, ThreadPoolExecutor
from dataclasses import dataclass
from queue import Empty, SimpleQueue
from typing import Any, Generic, TypeVar

from surface.common.errors import InputError
from surface.jobs.job import TICK_SECONDS, Job, State
from surface.jobs.solo import SoloWorker

T = TypeVar("T")


@dataclass(frozen=True)
class Call(Generic[T]):
    """A function that can be imported, its arguments, and the seconds after which it is ended."""

    function: Callable[..., T]
    arguments: tuple[Any, ...]
    seconds: float


@dataclass(frozen=True)
class Outcome(Generic[T]):
    """How a call ended. `latest` is its result or, if it was cut short, its last report."""

    state: State
    latest: T | None = None
    error: str = ""
    seconds: float = 0.0


# Each call's place in its list, with its outcome, in the order in which they end.
Outcomes = Generator[tuple[int, Outcome[Any]]]


def run_in_workers(calls: Sequence[Call[Any]], jobs: int = 1) -> Outcomes:
    """Runs the calls in processes, `jobs` at a time. Closing the generator ends the workers."""
    closed = threading.Event()
    with ThreadPoolExecutor(jobs, "batch") as threads:
        try:
            yield from _submit_all(calls, threads, lambda: not closed.is_set())
        finally:
            closed.set()


def run_on_executor(calls: Sequence[Call[Any]], executor: Executor) -> Outcomes:
    """Wherever the executor runs them. A call that it loses has the state `stopped`."""
    return _submit_all(calls, executor)


def run_here(calls: Sequence[Call[Any]]) -> Outcomes:
    """Runs the calls in turn in this process, for a caller that is itself a worker's job."""
    for number, call in enumerate(calls):
        started = time.monotonic()
        try:
            result = call.function(*call.arguments)
        except InputError as error:
            yield number, Outcome(State.REFUSED, error=str(error))
        else:
            yield number, Outcome(State.DONE, result, seconds=time.monotonic() - started)


def _submit_all(calls: Sequence[Call[Any]], executor: Executor, *more: object) -> Outcomes:
    ended: SimpleQueue[Future[Outcome[Any]]] = SimpleQueue()
    numbers: dict[Future[Outcome[Any]], int] = {}
    try:
        for number, call in enumerate(calls):
            future: Future[Outcome[Any]] = executor.submit(_run_in_own_worker, call, *more)  # type: ignore[arg-type]
            numbers[future] = number
            future.add_done_callback(ended.put)
        while numbers:
            try:
                # A wait without a limit would not notice Ctrl-C on Windows.
                future = ended.get(timeout=TICK_SECONDS)
            except Empty:
                continue
            yield numbers.pop(future), _outcome_of(future)
    finally:
        for future in numbers:
            future.cancel()


def _outcome_of(future: Future[Outcome[Any]]) -> Outcome[Any]:
    if future.cancelled():
        return Outcome(State.STOPPED, error="The executor cancelled this run.")
    if error := future.exception():
        cause = f"{type(error).__name__}: {error}"
        return Outcome(State.STOPPED, error=f"The executor lost this run ({cause}).")
    return future.result()


class _ThreadsWorker:
    """The worker of one of an executor's threads. Its process ends when that thread does."""

    def __init__(self) -> None:
        self.worker = SoloWorker()
        weakref.finalize(self, self.worker.close)


_this_thread = threading.local()


def _run_in_own_worker(call: Call[T], wanted: Callable[[], bool] = lambda: True) -> Outcome[T]:
    if not hasattr(_this_thread, "holder"):
        _this_thread.holder = _ThreadsWorker()
    job = Job(call.function, *call.arguments, seconds=call.seconds, wanted=wanted)
    _this_thread.holder.worker.run(job)
    return Outcome(job.state, job.latest, job.error, job.elapsed)
