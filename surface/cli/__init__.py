"""The `surface-tsp` command.

Exit status: 0 with a result, 1 with none, 2 for bad input, 130 if Ctrl-C left nothing to show.
This file imports little, so that Ctrl-C is in hand before the slow libraries load.
"""

import gc
import os
import sys
from collections.abc import Sequence

from surface.cli import interrupts


def main(arguments: Sequence[str] | None = None) -> int:
    try:
        # A program that calls `main` may have threads of its own, and has paid for the imports.
        if arguments is None and "numpy" not in sys.modules:
            with interrupts.fatal():
                _start_own_process(sys.argv[1:])
        from surface.cli.dispatch import dispatch

        return dispatch(sys.argv[1:] if arguments is None else arguments)
    except KeyboardInterrupt:
        return interrupts.EXIT_STATUS


def _start_own_process(arguments: Sequence[str]) -> None:
    """Loads the solver and starts its worker, without waiting twice for the same libraries."""
    from surface.cli import dispatch, terminal
    from surface.jobs import launch

    terminal.open_missing_streams()
    if not dispatch.will_solve(arguments):
        return
    os.environ.update(launch.ONE_THREAD)
    child = None if launch.CAN_FORK else launch.spawn()
    # What the libraries load is no garbage: no collection, now or at exit, need walk over it.
    gc.disable()
    from surface.cli import running

    gc.freeze()
    gc.enable()
    running.WORKER.start(child or launch.Fork())
