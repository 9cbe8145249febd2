"""Two ways to start a worker. Each keeps the terminal's Ctrl-C for the parent."""

import os
import signal
import subprocess
import sys
from pathlib import Path
from typing import TypeAlias

from surface.jobs import worker

# The workers share the cores, so their linear algebra gets one each.
ONE_THREAD = {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}
# Windows has no fork, and the system libraries of macOS do not survive one.
CAN_FORK = sys.platform == "linux"

Child: TypeAlias = "subprocess.Popen[bytes] | Fork"


def spawn(*preload: str) -> Child:
    """A fresh interpreter, which imports the solver and the modules in `preload` as it waits.

    Not multiprocessing, which would run the Streamlit script again in it.
    """
    search_path = [str(Path(__file__).parents[2]), os.environ.get("PYTHONPATH")]
    return subprocess.Popen(
        [sys.executable, "-P", "-m", "surface.jobs.worker", *preload],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        env=os.environ | ONE_THREAD | {"PYTHONPATH": os.pathsep.join(filter(None, search_path))},
        start_new_session=True,
        # Windows has no sessions, and spares a process group of its own instead.
        creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
    )


class Fork:
    """A copy of this process, whose libraries are loaded already.

    Only for a process that has started no thread and has not run HiGHS, which starts its own:
    the copy would wait for ever on threads that it lacks.
    """

    def __init__(self) -> None:
        calls_out, calls_in = os.pipe()
        replies_out, replies_in = os.pipe()
        self._ended = False
        self.pid = os.fork()
        if self.pid == 0:
            try:
                os.setsid()
                os.dup2(calls_out, 0)
                os.dup2(replies_in, 1)
                for descriptor in (calls_out, calls_in, replies_out, replies_in):
                    os.close(descriptor)
                worker.main()
            finally:
                os._exit(1)
        os.close(calls_out)
        os.close(replies_in)
        self.stdin = os.fdopen(calls_in, "wb")
        self.stdout = os.fdopen(replies_out, "rb")

    def kill(self) -> None:
        # Once it has been waited for, its number may be another process's.
        if not self._ended:
            os.kill(self.pid, signal.SIGKILL)

    def wait(self) -> None:
        self._ended = True
        os.waitpid(self.pid, 0)
