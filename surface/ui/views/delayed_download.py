"""A download that waits until its file has been made from the controls as they now stand.

Streamlit's own button holds the file of the last run. So it misses what was typed just before, and
it fails if it is pressed while the page is redrawn.
"""

import base64
import secrets
import time
from dataclasses import dataclass, field
from functools import cache
from typing import Any

import streamlit as st

from surface.ui.embedded import components
from surface.ui.session import viewing

# A rerun may remove the file from the page before the browser has seen it, so it stays this long.
ON_PAGE_SECONDS = 3


@dataclass
class _Request:
    """A press of a button that stands for `choice`. `file` is set once it has been made."""

    choice: Any
    page: str
    name: str = field(default_factory=secrets.token_hex)
    file: dict[str, str] | None = None
    made_at: float = 0


def button(label: str, slot: str, choice: Any = True, **appearance: Any) -> None:
    """After a press, `wanted(slot)` is `choice` until the file is given or the request dropped."""

    def ask() -> None:
        _requests()[slot] = _Request(choice, viewing.page())

    st.button(label, on_click=ask, **appearance)


def wanted(slot: str) -> Any:
    request = _requests().get(slot)
    return request.choice if request and request.file is None else None


def give(slot: str, filename: str, data: bytes) -> None:
    """Holds the finished file for `send`, if it was asked for."""
    if wanted(slot):
        request = _requests()[slot]
        request.made_at = time.monotonic()
        encoded = base64.b64encode(data).decode()
        request.file = {"request": request.name, "filename": filename, "base64": encoded}


def drop(slot: str) -> None:
    """Cancels the request for a file that cannot be made, or it would arrive later unasked."""
    if wanted(slot):
        del _requests()[slot]


def send() -> None:
    """At the end of every run: hands the browser the files that were given."""
    for slot, request in list(_requests().items()):
        if request.file is None and request.page != viewing.page():
            drop(slot)
        elif request.file:
            _component()(key=f"sent_{slot}", data=request.file)
            if time.monotonic() - request.made_at > ON_PAGE_SECONDS:
                del _requests()[slot]


@cache
def _component() -> Any:
    source = (components.WEB / "download.js").read_text(encoding="utf-8")
    return st.components.v2.component("surface_download", js=source)


def _requests() -> dict[str, _Request]:
    requests: dict[str, _Request] = st.session_state.setdefault("download_requests", {})
    return requests
