"""A function call to be run in a worker process, with its state and its latest result."""

import pickle
import threading
import time
from collections.abc import Callable
from enum import StrEnum
from functools import partial
from typing import Any, Generic, TypeVar

from surface.jobs import wire

T = TypeVar("T")
# A search that stops at its own time limit gets this long to send its result.
GRACE_SECONDS = 0.7
TICK_SECONDS = 0.1
DIED = "The solver's process ended unexpectedly."


class State(StrEnum):
    WAITING = "waiting"
    RUNNING = "running"
    DONE = "done"
    STOPPED = "stopped"
    TIMED_OUT = "timed_out"
    REFUSED = "refused"
    CRASHED = "crashed"


class Job(Generic[T]):
    """One call for a worker. `latest` is its result or, if it ended early, its last progress.

    A `long` job skips the quick lane. One that is no longer `wanted` is stopped, and one that is
    not `watched` gives way to one that is. `hints` are keyword arguments that speed the call up,
    and are no part of its cache key.
    """

    def __init__(
        self,
        function: Callable[..., T],
        *arguments: Any,
        seconds: float,
        long: bool = False,
        wanted: Callable[[], bool] = lambda: True,
        watched: Callable[[], bool] = lambda: True,
        hints: dict[str, Any] | None = None,
    ) -> None:
        self.function = partial(function, **hints) if hints else function
        self.arguments = arguments
        self.seconds = seconds
        self.long = long
        self.wanted = wanted
        self.watched = watched
        self.key = key_of(function, *arguments)
        # A hint can change which of two tied results is found, so such a result is not shared.
        self.cacheable = not hints
        # Called from whichever thread ends the job.
        self.on_end: Callable[[], object] = lambda: None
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

    @property
    def queued_seconds(self) -> float:
        return 0.0 if self.started is None else self.started - self.created

    def wait(self, seconds: float | None = None) -> bool:
        return self._ended.wait(seconds)

    def call(self) -> bytes:
        """The function and its arguments, pickled for a worker."""
        return pickle.dumps((self.function, self.arguments))

    def receive(self, reply: bytes) -> tuple[State, str] | None:
        """Records a reply from the worker. If it is the last, returns the state and the error."""
        kind, value = wire.unpack(reply, self.instances)
        if kind in (State.REFUSED, State.CRASHED):
            return State(kind), value
        if kind == "started":
            self.started = time.monotonic()
        elif kind == "importing":
            self.last_import = time.monotonic()
        elif not self.ended:
            self.latest = value
        return (State.DONE, "") if kind == State.DONE else None

    def end(self, state: State, error: str = "") -> None:
        if not self.ended:
            self.state = state
            self.error = error
            self._ended_at = time.monotonic()
            self._ended.set()
            self.on_end()


def key_of(function: Callable[..., Any], *arguments: Any) -> str:
    return wire.fingerprint((function.__module__, function.__qualname__, arguments))
