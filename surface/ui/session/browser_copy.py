"""The browser's copy of the work: stored on each run, restored in its tab, offered in others."""

from dataclasses import dataclass, field
from functools import partial
from typing import Any

import streamlit as st

from surface.common.errors import InputError
from surface.editor.edits import MALFORMED
from surface.formats import link
from surface.ui.embedded import components, editor
from surface.ui.running import tasks
from surface.ui.session import address, record
from surface.ui.session.work import Work
from surface.ui.session.workspace import workspace
from surface.ui.widgets import plain

KEY = "work_store"
# The browser sets it once it has a record, so that no other visitor waits to be asked.
COOKIE = "surface_kept"
THIS_TAB = "this tab"
# A larger base is sent only until the browser says that it has it.
LARGE_CHARACTERS = 8_000
MAX_OFFERED = 8


@dataclass
class _Exchange:
    """What this session has sent to the browser's store, and has asked of it."""

    # Whether the page waits for this tab's record.
    waiting: bool
    # The key of the record that the browser is asked for.
    wanted: str | None = THIS_TAB
    # The summary of each record that the browser had at the start, with its `key`.
    summaries: list[dict[str, Any]] = field(default_factory=list)
    # The work that `record` and `base` were written from.
    written: Work | None = None
    record: dict[str, Any] = field(default_factory=dict)
    base: str = ""


def restore() -> bool:
    """Takes up a record that the browser has sent. False while the page must wait for one."""
    exchange = _exchange()
    recalled = st.session_state.get(KEY, {}).get("recalled")
    asked = tasks.visitor().token, exchange.wanted
    if recalled and (recalled["token"], recalled["wanted"]) == asked:
        if recalled["record"]:
            _open_record(recalled["record"])
        elif exchange.wanted != THIS_TAB:
            workspace().problem = "This browser no longer keeps those cities."
        exchange.summaries = recalled["summaries"]
        exchange.wanted = None
        exchange.waiting = False
    return not exchange.waiting


def store(key: str = KEY) -> None:
    exchange = _exchange()
    work = workspace().now
    token = tasks.visitor().token
    origin = editor.mirror().epoch
    if not exchange.written or exchange.written.edit.base is not work.edit.base:
        exchange.base = record.base_of(work)
    if exchange.written is not work or exchange.record["origin"] != origin:
        exchange.record = record.without_base(work, origin)
        exchange.written = work
    data = {
        "token": token,
        "waiting": exchange.waiting,
        "wanted": exchange.wanted,
        "linked": address.has_unread_link(),
        "changed": workspace().changed,
        "record": exchange.record,
        "base": None if _receipt().get("base_key") == work.edit.base_key else exchange.base,
        "large": len(exchange.base) > LARGE_CHARACTERS,
    }
    components.mount("mountWorkStore", key, data, recalled=lambda: None, receipt=lambda: None)


def store_later_changes() -> None:
    """Keeps what the page itself has stored in the work since `store`, such as a finished race."""
    if _exchange().written is not workspace().now:
        store(f"{KEY}_later")


def browser_stores_nothing() -> bool:
    return _receipt().get("stored") is False


def warn_if_not_kept() -> None:
    if browser_stores_nothing() and link.PARAMETER not in st.query_params:
        st.caption(
            "Too large for a link, and this browser stores nothing, so a reload would lose it. "
            "Save a scene to keep it."
        )


def earlier() -> list[dict[str, Any]]:
    """The summaries of the visitor's other cities, the latest first, each with a `bring_back`."""
    distinct: dict[str, dict[str, Any]] = {}
    for offer in _other_works():
        if offer["own"] and offer["content"] != workspace().now.content:
            distinct.setdefault(offer["content"], offer)
    return list(distinct.values())[:MAX_OFFERED]


def earlier_boards() -> list[dict[str, Any]]:
    """As `earlier`, for the works that have a board on Build which this one lacks."""
    work = workspace().now
    present = {record.board_content(work, built) for built in work.built}
    distinct: dict[str, dict[str, Any]] = {}
    for offer in _other_works():
        if (board := offer.get("board")) and board["content"] not in present:
            distinct.setdefault(board["content"], offer)
    return list(distinct.values())


def _other_works() -> list[dict[str, Any]]:
    work = workspace().now
    left = {old.name: old for old in workspace().left.values() if old.name != work.name}
    latest_first = [old for old in reversed(workspace().left.values()) if left.get(old.name) is old]
    in_session: list[dict[str, Any]] = [
        record.summary(old) | {"bring_back": partial(workspace().open, old)} for old in latest_first
    ]
    return in_session + [
        kept | {"bring_back": partial(setattr, _exchange(), "wanted", kept["key"])}
        for kept in _exchange().summaries
        if kept["name"] not in (work.name, *left)
    ]


def offer_last() -> None:
    """A button that brings back the visitor's cities, where a sample or a matrix replaced them."""
    work = workspace().now
    offers = earlier()
    if work.is_own or work.instance.size < 3:
        offers = [old for old in offers if work.instance.matrix is not None and not old["matrix"]]
    if offers:
        st.button(
            f"Bring back {plain(offers[0]['title'])}: {offers[0]['size']:,} cities",
            key="bring_back",
            icon=":material/history:",
            type="tertiary",
            on_click=offers[0]["bring_back"],
        )


def _exchange() -> _Exchange:
    exchange: _Exchange = st.session_state.setdefault(
        "kept", _Exchange(COOKIE in st.context.cookies)
    )
    return exchange


def _receipt() -> dict[str, Any]:
    return st.session_state.get(KEY, {}).get("receipt") or {}


def _open_record(kept: dict[str, Any]) -> None:
    address.pass_over()
    try:
        record.restore(kept, workspace())
        editor.mirror().continues = kept["origin"]
    except (InputError, *MALFORMED):
        workspace().problem = "The cities that this browser kept could not all be read back."
