"""A worker process: runs one call at a time, and dies with its parent."""

import gc
import inspect
import os
import pickle
import signal
import sys
import threading
import traceback
from importlib import import_module
from queue import SimpleQueue
from typing import IO, Any

from surface.common.errors import InputError

# A solve may report, or import, from two threads.
_REPLYING = threading.Lock()


class _ImportReporter:
    """Tells the pool of each import, so that loading a library is not taken for long work.

    scikit-learn can take longer to load than a quick job may run. Without this, each small matrix
    would then cost a worker.
    """

    def __init__(self, replies: IO[bytes]) -> None:
        self._replies = replies

    def find_spec(self, *_: Any, **__: Any) -> None:
        _reply(self._replies, pickle.dumps(("importing", None)))


def main(*preload: str) -> None:
    # The parent decides what Ctrl-C means, and needs this process's best result for it.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    requests, replies = _take_standard_streams()
    calls: SimpleQueue[bytes] = SimpleQueue()
    threading.Thread(target=_listen, args=(requests, calls), daemon=True).start()
    _load("surface.solver.strategy", *preload)
    sys.meta_path.insert(0, _ImportReporter(replies))
    while True:
        _serve(calls.get(), replies)


def _take_standard_streams() -> tuple[IO[bytes], IO[bytes]]:
    """Moves the parent's two pipes to descriptors that no library knows."""
    requests = os.fdopen(os.dup(0), "rb")
    replies = os.fdopen(os.dup(1), "wb")
    # On Windows, a thread that waits on standard input blocks the loading of SciPy's DLLs.
    with open(os.devnull, "rb") as nothing:
        os.dup2(nothing.fileno(), 0)
    # Whatever a library prints must not land among the replies.
    os.dup2(2, 1)
    return requests, replies


def _load(*modules: str) -> None:
    # What the libraries load is no garbage: no collection, now or later, need walk over it.
    gc.disable()
    for module in modules:
        import_module(module)
    gc.freeze()
    gc.enable()


def _listen(requests: IO[bytes], calls: SimpleQueue[bytes]) -> None:
    try:
        while True:
            calls.put(pickle.load(requests))
    finally:
        os._exit(0)


def _reply(replies: IO[bytes], message: bytes) -> None:
    try:
        with _REPLYING:
            pickle.dump(message, replies)
            replies.flush()
    except OSError:
        os._exit(0)


def _serve(call: bytes, replies: IO[bytes]) -> None:
    from surface.jobs import wire  # it loads the solver, which must wait for `main`

    function, arguments = pickle.loads(call)
    known = wire.instances_in(arguments)

    def reply(kind: str, value: Any = None) -> None:
        _reply(replies, wire.pack((kind, value), known))

    reply("started")
    streams = "on_progress" in inspect.signature(function).parameters
    options = {"on_progress": lambda value: reply("progress", value)} if streams else {}
    try:
        reply("done", function(*arguments, **options))
    except InputError as error:
        reply("refused", str(error))
    except Exception as error:
        traceback.print_exc()
        reply("crashed", f"The solver failed ({type(error).__name__}: {error}).")


if __name__ == "__main__":
    main(*sys.argv[1:])
