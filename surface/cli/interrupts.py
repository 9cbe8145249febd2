"""What Ctrl-C does: it ends the command, but not before the work so far is handed over."""

import os
import signal
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

# What a shell reports for a command that Ctrl-C ended.
EXIT_STATUS = 130
# A second press within this time counts as the first. A later one ends the command at once.
REPEAT_SECONDS = 2


class CtrlC:
    def __init__(self) -> None:
        self._pressed_at: float | None = None

    @property
    def pressed(self) -> bool:
        return self._pressed_at is not None

    def press(self) -> None:
        if self._pressed_at is None:
            self._pressed_at = time.monotonic()
        elif time.monotonic() - self._pressed_at > REPEAT_SECONDS:
            raise KeyboardInterrupt


@contextmanager
def held() -> Iterator[CtrlC]:
    """Ctrl-C is only noted, so that solves can stop with their best and files are left whole."""
    ctrl_c = CtrlC()
    with _handled_by(ctrl_c.press):
        yield ctrl_c


@contextmanager
def fatal() -> Iterator[None]:
    """Ctrl-C ends the process at once, as a loading library may swallow a KeyboardInterrupt."""
    with _handled_by(lambda: os._exit(EXIT_STATUS)):
        yield


@contextmanager
def _handled_by(action: Callable[[], None]) -> Iterator[None]:
    previous = signal.getsignal(signal.SIGINT)
    # A shell has its background jobs ignore Ctrl-C, and only the main thread may handle it.
    if not callable(previous) or threading.current_thread() is not threading.main_thread():
        yield
        return
    signal.signal(signal.SIGINT, lambda *_: action())
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, previous)
