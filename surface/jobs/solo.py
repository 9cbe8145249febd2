"""One worker for one job after another: all that a command needs of a pool."""

import pickle
from collections.abc import Callable
from contextlib import suppress
from queue import Empty, SimpleQueue
from time import monotonic
from typing import Any

from surface.jobs import wire
from surface.jobs.job import Job, State
from surface.jobs.launch import Child
from surface.jobs.pool import GRACE_SECONDS, TICK_SECONDS
from surface.jobs.process import Process


class SoloWorker:
    """Its process is kept between jobs, and replaced only if a job had to be cut short."""

    def __init__(self) -> None:
        self._process: Process | None = None
        self._replies: SimpleQueue[bytes | None] = SimpleQueue()

    def start(self, child: "Child | None" = None) -> Process:
        replies: SimpleQueue[bytes | None] = SimpleQueue()
        self._replies = replies
        self._process = Process(lambda _, message: replies.put(message), child)
        return self._process

    def run(self, job: Job[Any], on_tick: Callable[[], None] = lambda: None) -> None:
        """Returns when the job has ended: by itself, by its time limit, or as no longer wanted."""
        if not job.wanted():
            job.end(State.STOPPED)
            return
        process = self._process or self.start()
        process.send(pickle.dumps((job.function, job.arguments)))
        job.state = State.RUNNING
        try:
            while not job.ended:
                # A wait without a limit would be deaf to Ctrl-C on Windows.
                with suppress(Empty):
                    _apply_reply(job, self._replies.get(timeout=TICK_SECONDS))
                if not job.wanted():
                    job.end(State.STOPPED)
                elif job.elapsed > job.seconds + GRACE_SECONDS:
                    job.end(State.TIMED_OUT)
                on_tick()
        finally:
            if job.state not in (State.DONE, State.REFUSED):
                self.close()

    def close(self) -> None:
        if self._process:
            self._process.kill()
            self._process = None


def _apply_reply(job: Job[Any], message: bytes | None) -> None:
    if message is None:
        job.end(State.CRASHED, "The solver's process ended unexpectedly.")
        return
    kind, value = wire.unpack(message, job.instances)
    if kind == "started":
        job.started = monotonic()
    elif kind == "progress":
        job.report(value)
    elif kind == State.DONE:
        job.report(value)
        job.end(State.DONE)
    elif kind in (State.REFUSED, State.CRASHED):
        job.end(State(kind), value)
