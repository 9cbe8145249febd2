"""The pool's handle on one worker process."""

import os
import subprocess
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from queue import SimpleQueue

from surface.jobs import wire

BACKGROUND_NICENESS = 10


class Process:
    """`on_message` hears each reply, and None when the process has ended."""

    def __init__(self, on_message: Callable[["Process", bytes | None], None]) -> None:
        home = [str(Path(__file__).parents[2]), *filter(None, [os.environ.get("PYTHONPATH")])]
        environment = os.environ | {
            "PYTHONPATH": os.pathsep.join(home),
            "OMP_NUM_THREADS": "1",
            "OPENBLAS_NUM_THREADS": "1",
        }
        # Not multiprocessing, which would run the Streamlit script again in each child. Its own
        # session keeps Ctrl-C for the parent.
        self._child = subprocess.Popen(
            [sys.executable, "-P", "-m", "surface.jobs.worker"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=environment,
            start_new_session=True,
        )
        self.pid = self._child.pid
        self._calls: SimpleQueue[bytes | None] = SimpleQueue()
        threading.Thread(target=self._read, args=(on_message,), daemon=True).start()
        threading.Thread(target=self._write, daemon=True).start()

    def send(self, call: bytes) -> None:
        self._calls.put(call)

    def lower_priority(self) -> None:
        if hasattr(os, "setpriority"):
            with suppress(OSError):
                os.setpriority(os.PRIO_PROCESS, self.pid, BACKGROUND_NICENESS)

    def kill(self) -> None:
        self._child.kill()

    def _write(self) -> None:
        assert self._child.stdin is not None
        with suppress(OSError), self._child.stdin as pipe:
            while (call := self._calls.get()) is not None:
                wire.send(pipe, call)

    def _read(self, on_message: Callable[["Process", bytes | None], None]) -> None:
        assert self._child.stdout is not None
        try:
            with self._child.stdout as pipe:
                while (message := wire.receive(pipe)) is not None:
                    on_message(self, message)
        finally:
            self._calls.put(None)
            self.kill()
            self._child.wait()
            on_message(self, None)
