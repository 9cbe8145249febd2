"""Work beside the solve, in a thread: HiGHS and fast-tsp both let go of Python's lock.

A thread ends with its process, so a solve that is killed leaves nothing behind.
"""

import os
import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

# A thread that gets less of a core than this is taking it from someone.
FREE_SHARE = 0.55
TRIAL_SECONDS = 2.0


@contextmanager
def beside(work: Callable[[threading.Event], None]) -> Iterator[None]:
    """Run `work` during the block. Its event is set when the block ends, and it must then return.

    It is not waited for, so that a proof is handed back at once. An error in it is raised here.
    """
    stop = threading.Event()
    threads = ThreadPoolExecutor(1, "second core")
    outcome = threads.submit(work, stop)
    try:
        yield
    finally:
        stop.set()
        threads.shutdown(wait=False)
    if outcome.done():
        outcome.result()


def repeat_while_free(step: Callable[[], None], stop: threading.Event, deadline: float) -> None:
    """Repeat `step` until `stop` or `deadline`, resting whenever no core is free for it."""
    if usable_cores() < 2:
        return
    while not stop.is_set() and time.monotonic() < deadline:
        began = time.monotonic()
        worked = time.thread_time()
        while not stop.is_set() and time.monotonic() < min(began + TRIAL_SECONDS, deadline):
            step()
        if time.thread_time() - worked < FREE_SHARE * (time.monotonic() - began) and _crowded():
            stop.wait(TRIAL_SECONDS)


def usable_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def _crowded() -> bool:
    """Waiting for Python's lock also costs a thread time. The load, if known, tells which."""
    return not hasattr(os, "getloadavg") or os.getloadavg()[0] > usable_cores()
