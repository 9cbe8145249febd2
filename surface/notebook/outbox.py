"""Holds the solving thread's messages for a notebook that would not deliver them.

Colab delivers only what the kernel sends while it runs a cell or handles a message from the page
(github.com/googlecolab/colabtools/issues/3373). There the page polls, and each poll empties this.
"""

import sys
import threading
from collections.abc import Callable

from surface.editor.library_host import Message


def is_needed() -> bool:
    return "google.colab" in sys.modules


class Outbox:
    """Passes each message on at once, or with `holds` at the next `flush`."""

    def __init__(
        self, show: Callable[[Message], None], reply: Callable[[Message], None], *, holds: bool
    ) -> None:
        self._show = show
        self._reply = reply
        self._holds = holds
        self._lock = threading.Lock()
        self._held: list[tuple[Callable[[Message], None], Message]] = []

    def show(self, data: Message) -> None:
        """The editor's data, which replace any that are still held."""
        with self._lock:
            self._held = [(send, held) for send, held in self._held if send is not self._show]
        self._post(self._show, data)

    def reply(self, message: Message) -> None:
        self._post(self._reply, message)

    def flush(self) -> None:
        with self._lock:
            held, self._held = self._held, []
        for send, message in held:
            send(message)

    def _post(self, send: Callable[[Message], None], message: Message) -> None:
        if not self._holds:
            send(message)
            return
        with self._lock:
            self._held.append((send, message))
