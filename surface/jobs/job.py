"""One call on its way through the pool."""

import threading
import time
from collections.abc import Callable
from enum import StrEnum
from typing import Any, Generic, TypeVar

from surface.jobs import wire

T = TypeVar("T")


class State(StrEnum):
    WAITING = "waiting"
    RUNNING = "running"
    DONE = "done"
    STOPPED = "stopped"
    TIMED_OUT = "timed_out"
    REFUSED = "refused"
    CRASHED = "crashed"


class Job(Generic[T]):
    """`latest` is the result or, however the job ended early, the last progress that it sent.

    A `long` job skips the quick lane. One that is no longer `wanted` is stopped.
    """

    def __init__(
        self,
        function: Callable[..., T],
        *arguments: Any,
        seconds: float,
        long: bool = False,
        wanted: Callable[[], bool] = lambda: True,
    ) -> None:
        self.function, self.arguments = function, arguments
        self.seconds, self.long, self.wanted = seconds, long, wanted
        self.key = wire.fingerprint((function.__module__, function.__qualname__, arguments))
        self.instances = wire.instances_in(arguments)
        self.state = State.WAITING
        self.latest: T | None = None
        self.error = ""
        self.created = time.monotonic()
        self.started: float | None = None
        self.last_import = 0.0
        self._ended_at: float | None = None
        self._ended = threading.Event()

    @property
    def ended(self) -> bool:
        return self._ended.is_set()

    @property
    def elapsed(self) -> float:
        return 0.0 if self.started is None else (self._ended_at or time.monotonic()) - self.started

    def wait(self, seconds: float | None = None) -> bool:
        return self._ended.wait(seconds)

    def report(self, value: T) -> None:
        if not self.ended:
            self.latest = value

    def end(self, state: State, error: str = "") -> None:
        if not self.ended:
            self.state, self.error, self._ended_at = state, error, time.monotonic()
            self._ended.set()
