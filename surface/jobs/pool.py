"""A bounded pool with two lanes, so that quick work never waits behind long work.

A job starts in the quick lane unless it is known to be long. If it runs for long there,
it moves to the long lane, at low priority, or to that lane's queue.
"""

import threading
import time
from collections.abc import Sequence
from contextlib import suppress
from typing import Any, TypeVar

import psutil
from cachetools import LRUCache

from surface.jobs import launch
from surface.jobs.job import DIED, GRACE_SECONDS, TICK_SECONDS, Job, State
from surface.jobs.process import Process

T = TypeVar("T")
QUICK_SECONDS = 2.0
# Windows has classes of priority where other systems have a niceness.
LOW_PRIORITY = getattr(psutil, "BELOW_NORMAL_PRIORITY_CLASS", 10)
CACHE_BYTES = 16_000_000


class Pool:
    def __init__(self, quick: int, long: int, preload: Sequence[str] = ()) -> None:
        """Each worker imports the modules of `preload` before its first job."""
        self._preload = preload
        self._room = {False: quick, True: long}
        self._lock = threading.RLock()
        self._waiting: list[Job[Any]] = []
        self._running: dict[Process, Job[Any]] = {}
        self._idle: list[Process] = []
        self._cache: LRUCache[str, bytes] = LRUCache(CACHE_BYTES, getsizeof=len)
        self._closed = False
        self._dispatch()
        threading.Thread(target=self._supervise, daemon=True).start()

    def submit(self, job: Job[T]) -> Job[T]:
        with self._lock:
            if job.cacheable and (cached := self._cache.get(job.key)):
                job.receive(cached)
                job.end(State.DONE)
            else:
                self._waiting.append(job)
                self._dispatch()
        return job

    def stop(self, job: Job[Any]) -> None:
        """The job ends at once. A quick one's worker may finish: a new one costs more."""
        with self._lock:
            job.end(State.STOPPED)
            self._tend()

    def place(self, job: Job[Any]) -> int:
        """The job's position in its lane's queue, from 1; 0 if it is not waiting."""
        with self._lock:
            lane = [other for other in self._waiting if other.long == job.long]
            return lane.index(job) + 1 if job in lane else 0

    def process_id(self, job: Job[Any]) -> int | None:
        with self._lock:
            return next(
                (process.pid for process, other in self._running.items() if other is job), None
            )

    def close(self) -> None:
        with self._lock:
            self._closed = True
            for job in self._waiting:
                job.end(State.STOPPED)
            for process in [*self._running, *self._idle]:
                self._retire(process, State.STOPPED)

    def _supervise(self) -> None:
        while not self._closed:
            time.sleep(TICK_SECONDS)
            with self._lock:
                self._tend()

    def _tend(self) -> None:
        for job in [*self._waiting, *self._running.values()]:
            if not job.wanted():
                job.end(State.STOPPED)
        for process, job in list(self._running.items()):
            # A stopped job's own clock stands still, but its worker's does not.
            spent = 0 if job.started is None else time.monotonic() - job.started
            # Were imports counted, a slow machine would replace every worker that had warmed up.
            busy = min(spent, time.monotonic() - job.last_import)
            if spent > job.seconds + GRACE_SECONDS:
                self._retire(process, State.TIMED_OUT)
            elif job.ended and (job.long or busy > QUICK_SECONDS / 4):
                self._retire(process, State.STOPPED)
            elif not job.long and busy > QUICK_SECONDS:
                self._move_to_long_lane(process, job)
            elif job.long and not job.watched() and self._is_awaited_in_long_lane():
                self._queue_again(process, job)
        self._dispatch()

    def _move_to_long_lane(self, process: Process, job: Job[Any]) -> None:
        has_room = self._free(True) > 0
        job.long = True
        if has_room:
            _lower_priority(process)
        else:
            self._queue_again(process, job)

    def _is_awaited_in_long_lane(self) -> bool:
        return any(job.long and job.watched() and not job.ended for job in self._waiting)

    def _queue_again(self, process: Process, job: Job[Any]) -> None:
        del self._running[process]
        process.kill()
        job.state = State.WAITING
        job.started = None
        self._waiting.append(job)

    def _free(self, long: bool) -> int:
        return self._room[long] - sum(job.long == long for job in self._running.values())

    def _dispatch(self) -> None:
        if self._closed:
            return
        self._waiting = [job for job in self._waiting if not job.ended]
        for job in sorted(self._waiting, key=lambda job: not job.watched()):
            if self._free(job.long) > 0:
                self._waiting.remove(job)
                # The first has the warm solvers, and a long job's worker ends with it.
                turn = -1 if job.long else 0
                process = self._idle.pop(turn) if self._idle else self._start_worker()
                self._running[process] = job
                job.state = State.RUNNING
                if job.long:
                    _lower_priority(process)
                process.send(job.call())
        while len(self._idle) < self._free(False):
            self._idle.append(self._start_worker())

    def _start_worker(self) -> Process:
        return Process(self._on_reply, launch.spawn(*self._preload))

    def _retire(self, process: Process, state: State, error: str = "") -> None:
        process.kill()
        if process in self._idle:
            self._idle.remove(process)
        if job := self._running.pop(process, None):
            job.end(state, error)

    def _on_reply(self, process: Process, reply: bytes | None) -> None:
        with self._lock:
            if reply is None:
                self._retire(process, State.CRASHED, DIED)
            elif (job := self._running.get(process)) and (ending := job.receive(reply)):
                if ending[0] == State.DONE and _is_worth_caching(job, reply):
                    self._cache[job.key] = reply
                self._release(process, job)
                job.end(*ending)
                self._dispatch()

    def _release(self, process: Process, job: Job[Any]) -> None:
        del self._running[process]
        # A lowered priority cannot be raised again, and a fresh process gives the memory back.
        if job.long or len(self._idle) > self._room[False]:
            process.kill()
        else:
            self._idle.insert(0, process)


def _is_worth_caching(job: Job[Any], reply: bytes) -> bool:
    # A result that the time limit cut short could be better next time.
    out_of_time = getattr(job.latest, "out_of_time", time.monotonic() - job.created >= job.seconds)
    return job.cacheable and not (job.ended or out_of_time) and len(reply) < CACHE_BYTES / 4


def _lower_priority(process: Process) -> None:
    with suppress(psutil.Error):
        psutil.Process(process.pid).nice(LOW_PRIORITY)
