"""Long calls into compiled code, made so that Ctrl-C or another thread can leave them."""

import atexit
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import Future, wait
from contextlib import contextmanager
from contextvars import ContextVar, copy_context
from typing import TypeVar

T = TypeVar("T")
NAME = "second core"
LISTEN_SECONDS = 0.05
STOP_SECONDS = 0.5
# HiGHS can take a second to stop. After Ctrl-C, a program's exit waits this long for a thread.
EXIT_SECONDS = 3

_cancel: ContextVar[threading.Event | None] = ContextVar("cancel", default=None)


class Cancelled(BaseException):
    """Ends a solve that nobody wants any more, as KeyboardInterrupt would."""


@contextmanager
def cancelled_by(event: threading.Event) -> Iterator[None]:
    """Once `event` is set, a solve within this block raises `Cancelled`."""
    token = _cancel.set(event)
    try:
        yield
    finally:
        _cancel.reset(token)


def raise_if_cancelled() -> None:
    if (event := _cancel.get()) and event.is_set():
        raise Cancelled


def in_background(call: Callable[[], T]) -> Future[T]:
    """Runs `call` in a thread. The program waits for it at exit, only briefly after Ctrl-C."""
    outcome: Future[T] = Future()

    def run() -> None:
        if not outcome.set_running_or_notify_cancel():
            return
        try:
            outcome.set_result(call())
        except BaseException as error:
            outcome.set_exception(error)

    try:
        threading.Thread(target=copy_context().run, args=(run,), name=NAME, daemon=True).start()
    except BaseException:
        # Ctrl-C came while the thread was starting. It cannot be joined yet, so it must do nothing.
        outcome.cancel()
        raise
    return outcome


@contextmanager
def beside(work: Callable[[threading.Event], None]) -> Iterator[None]:
    """Run `work` during the block. Its event is set when the block ends, and it must then return.

    It is not waited for, so that a proof is handed back at once. An error in it is raised here.
    """
    stop = threading.Event()
    outcome = in_background(lambda: work(stop))
    try:
        yield
    finally:
        stop.set()
    if outcome.done():
        outcome.result()


def can_be_interrupted() -> bool:
    """Whether Ctrl-C or `cancelled_by` can reach this thread. A worker is killed instead."""
    if threading.current_thread() is threading.main_thread():
        return callable(signal.getsignal(signal.SIGINT))
    return _cancel.get() is not None


def interruptibly(call: Callable[[], T], stop: Callable[[], object] = lambda: None) -> T:
    """Runs `call`. An interruption calls `stop`, and is raised soon whether `call` ends or not."""
    if not can_be_interrupted():
        return call()
    outcome = in_background(call)
    try:
        while not wait([outcome], LISTEN_SECONDS).done:
            raise_if_cancelled()
    except BaseException:
        stop()
        wait([outcome], STOP_SECONDS)
        raise
    return outcome.result()


@atexit.register
def _finish() -> None:
    # Compiled code that returns while Python shuts down can abort the process.
    interrupted = isinstance(getattr(sys, "last_value", None), KeyboardInterrupt)
    for thread in threading.enumerate():
        if thread.name == NAME and thread.is_alive():
            thread.join(EXIT_SECONDS if interrupted else None)
