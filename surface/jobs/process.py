"""The parent's handle on one worker process."""

import pickle
import threading
from collections.abc import Callable
from contextlib import suppress
from queue import SimpleQueue

from surface.jobs.launch import Child, spawn


class Process:
    """A worker process. `on_message` gets each reply, and None when the process has ended."""

    def __init__(
        self, on_message: Callable[["Process", bytes | None], None], child: "Child | None" = None
    ) -> None:
        self._child = child or spawn()
        self.pid = self._child.pid
        self._calls: SimpleQueue[bytes | None] = SimpleQueue()
        threading.Thread(target=self._read, args=(on_message,), daemon=True).start()
        threading.Thread(target=self._write, daemon=True).start()

    def send(self, call: bytes) -> None:
        self._calls.put(call)

    def kill(self) -> None:
        self._child.kill()

    def _write(self) -> None:
        assert self._child.stdin is not None
        with suppress(OSError), self._child.stdin as pipe:
            while (call := self._calls.get()) is not None:
                pickle.dump(call, pipe)
                pipe.flush()

    def _read(self, on_message: Callable[["Process", bytes | None], None]) -> None:
        assert self._child.stdout is not None
        try:
            # A worker may be killed between two replies, or in the middle of one.
            with self._child.stdout as pipe, suppress(EOFError, pickle.UnpicklingError):
                while True:
                    on_message(self, pickle.load(pipe))
        finally:
            self._calls.put(None)
            self.kill()
            self._child.wait()
            on_message(self, None)
