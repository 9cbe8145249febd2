"""Frees the sessions of tabs that have gone, so that the server's memory follows the open ones.

Streamlit keeps each for a reconnection, and frees it only when a later visitor comes. A visitor
who returns to a freed session loses nothing, as their browser has a copy of the work.
"""

import asyncio
import ctypes
import gc
import time
from contextlib import suppress

import psutil
from streamlit import runtime

from surface.ui.live.visitor import GRACE_SECONDS, Visitor

# While the server's process is larger than this, no session waits for a reconnection.
MAX_BYTES = 600_000_000
# A full collection holds up every visitor for a moment, so a smaller process is left alone.
MIN_COLLECTED_BYTES = 300_000_000
CHECK_SECONDS = 1.0
# Twice, since a job or a run of the page holds the visitor's cities until it has ended.
COLLECT_AFTER_SECONDS = (1.0, 5.0)


def evict_when_gone(session_id: str, visitor: Visitor) -> None:
    """Call on Streamlit's event loop, once the session's connection has dropped."""
    # There is no loop while the server shuts down.
    with suppress(RuntimeError):
        loop = asyncio.get_running_loop()
        loop.call_later(CHECK_SECONDS, _check, session_id, visitor, visitor.page_lost_at)


def is_due(visitor: Visitor, server_bytes: int) -> bool:
    """Whether the visitor's session is to be freed now."""
    if visitor.page_lost_at is None:
        return False
    waited = time.monotonic() - visitor.page_lost_at
    return visitor.tab_closed or waited > GRACE_SECONDS or server_bytes > MAX_BYTES


def _check(session_id: str, visitor: Visitor, lost_at: float | None) -> None:
    server = runtime.get_instance()
    if visitor.page_lost_at != lost_at or server.is_active_session(session_id):
        return
    if not is_due(visitor, _server_bytes()):
        evict_when_gone(session_id, visitor)
        return
    visitor.forget()
    server.close_session(session_id)
    for seconds in COLLECT_AFTER_SECONDS:
        asyncio.get_running_loop().call_later(seconds, _give_memory_back)


def _give_memory_back() -> None:
    if _server_bytes() < MIN_COLLECTED_BYTES:
        return
    gc.collect()
    # glibc keeps freed memory in a pool for each thread, and Streamlit has a thread for each run.
    with suppress(OSError, AttributeError):
        ctypes.CDLL("libc.so.6").malloc_trim(0)


def _server_bytes() -> int:
    return psutil.Process().memory_info().rss
