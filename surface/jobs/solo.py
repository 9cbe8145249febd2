"""One worker process that runs jobs in turn, for a command or a study."""

from collections.abc import Callable
from contextlib import suppress
from queue import Empty, SimpleQueue
from typing import Any

from surface.jobs.job import DIED, GRACE_SECONDS, TICK_SECONDS, Job, State
from surface.jobs.launch import Child
from surface.jobs.process import Process


class SoloWorker:
    """A single worker, whose process is kept between jobs unless one had to be cut short."""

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
        process.send(job.call())
        job.state = State.RUNNING
        try:
            while not job.ended:
                # A wait without a limit would not notice Ctrl-C on Windows.
                with suppress(Empty):
                    reply = self._replies.get(timeout=TICK_SECONDS)
                    if ending := job.receive(reply) if reply else (State.CRASHED, DIED):
                        job.end(*ending)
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
