"""Has the browser keep the visitor's work, and takes it back: at once in its tab, else on offer."""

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

KEY = "keeper"
# The browser sets it once it has a record, so that no other visitor waits to be asked.
COOKIE = "surface_kept"
THIS_TAB = "this tab"
# A larger base is sent only until the browser says that it has it.
LARGE_CHARACTERS = 8_000
MAX_OFFERED = 8


@dataclass
class _Keeper:
    # Whether the page waits for this tab's record.
    waiting: bool
    # The key of the record that the browser is asked for.
    wanted: str | None = THIS_TAB
    # The summary of each record that the browser had at the start, with its `key`.
    shelf: list[dict[str, Any]] = field(default_factory=list)
    # The work that `record` and `base` were written from.
    written: Work | None = None
    record: dict[str, Any] = field(default_factory=dict)
    base: str = ""


def recall() -> bool:
    """False while the browser has yet to say what it kept."""
    keeper = _keeper()
    recalled = st.session_state.get(KEY, {}).get("recalled")
    asked = tasks.visitor().token, keeper.wanted
    if recalled and (recalled["token"], recalled["wanted"]) == asked:
        if recalled["record"]:
            _restore(recalled["record"])
        elif keeper.wanted != THIS_TAB:
            workspace().problem = "This browser no longer keeps those cities."
        keeper.shelf = recalled["shelf"]
        keeper.wanted = None
        keeper.waiting = False
    return not keeper.waiting


def keep(key: str = KEY) -> None:
    keeper = _keeper()
    work = workspace().now
    token = tasks.visitor().token
    origin = f"{token} {editor.mirror().epoch}"
    if not keeper.written or keeper.written.edit.base is not work.edit.base:
        keeper.base = record.base_of(work)
    if keeper.written is not work or keeper.record["origin"] != origin:
        keeper.record = record.without_base(work, origin)
        keeper.written = work
    data = {
        "token": token,
        "waiting": keeper.waiting,
        "wanted": keeper.wanted,
        "linked": address.has_unread_link(),
        "changed": workspace().changed,
        "record": keeper.record,
        "base": None if _receipt().get("base_key") == work.edit.base_key else keeper.base,
        "large": len(keeper.base) > LARGE_CHARACTERS,
    }
    components.mount("mountKeeper", key, data, recalled=lambda: None, receipt=lambda: None)


def keep_later_changes() -> None:
    """Keeps what the page itself has stored in the work since `keep`, such as a finished race."""
    if _keeper().written is not workspace().now:
        keep(f"{KEY}_later")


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
        kept | {"bring_back": partial(setattr, _keeper(), "wanted", kept["key"])}
        for kept in _keeper().shelf
        if kept["name"] not in (work.name, *left)
    ]


def offer_last() -> None:
    """While a sample or a matrix stands in the place of the visitor's own cities."""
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


def _keeper() -> _Keeper:
    keeper: _Keeper = st.session_state.setdefault("kept", _Keeper(COOKIE in st.context.cookies))
    return keeper


def _receipt() -> dict[str, Any]:
    return st.session_state.get(KEY, {}).get("receipt") or {}


def _restore(kept: dict[str, Any]) -> None:
    address.pass_over()
    try:
        record.restore(kept, workspace())
        editor.mirror().continues = kept["origin"]
    except (InputError, *MALFORMED):
        workspace().problem = "The cities that this browser kept could not all be read back."
