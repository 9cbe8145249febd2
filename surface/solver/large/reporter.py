"""Progress reports at a pace that leaves the time to the solve."""

import threading
import time
from collections.abc import Callable

from surface.solver.fixed_complex import OnProgress
from surface.solver.solution import Solution

LEAST_SECONDS = 0.2
# Checking and sending a large surface takes a while: work this many times as long between two.
WORK_PER_REPORT = 6


class Reporter:
    """Passes reports on one at a time, from any thread, until it is closed."""

    def __init__(self, on_progress: OnProgress | None) -> None:
        self.seconds_each = 0.0
        self._on_progress = on_progress
        self._due = 0.0
        self._lock = threading.Lock()

    def report(self, solution: Callable[[], Solution], *, at_once: bool = False) -> None:
        if not self._lock.acquire(blocking=at_once):
            return
        try:
            began = time.monotonic()
            if self._on_progress and (at_once or began >= self._due):
                self._on_progress(solution())
                ended = time.monotonic()
                self.seconds_each = ended - began
                self._due = ended + max(LEAST_SECONDS, WORK_PER_REPORT * self.seconds_each)
        finally:
            self._lock.release()

    def close(self) -> None:
        with self._lock:
            self._on_progress = None
