"""A worker process: runs one call at a time, and dies with its parent."""

import gc
import inspect
import os
import pickle
import sys
import threading
import traceback
from queue import SimpleQueue
from typing import IO, Any

from surface.common.errors import InputError
from surface.jobs import wire


class _ImportHerald:
    """Tells the pool of each import, so that loading a library is not taken for long work."""

    def __init__(self, replies: IO[bytes]) -> None:
        self._replies = replies

    def find_spec(self, *_: Any, **__: Any) -> None:
        _reply(self._replies, wire.pack(("importing", None), {}))


def main() -> None:
    replies = os.fdopen(os.dup(1), "wb")
    # Whatever a library prints must not land among the replies.
    os.dup2(2, 1)
    calls: SimpleQueue[bytes] = SimpleQueue()
    threading.Thread(target=_listen, args=(calls,), daemon=True).start()
    # Spares every later collection a walk over all that the libraries loaded.
    gc.freeze()
    sys.meta_path.insert(0, _ImportHerald(replies))
    while True:
        _serve(calls.get(), replies)


def _listen(calls: SimpleQueue[bytes]) -> None:
    while (call := wire.receive(sys.stdin.buffer)) is not None:
        calls.put(call)
    os._exit(0)


def _reply(replies: IO[bytes], message: bytes) -> None:
    try:
        wire.send(replies, message)
    except BrokenPipeError:
        os._exit(0)


def _serve(call: bytes, replies: IO[bytes]) -> None:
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
    main()
