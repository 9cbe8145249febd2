"""A visitor's jobs in the server's pool. Each has a slot; a new question replaces the old."""

import time
from collections.abc import Callable
from typing import Any, NoReturn, TypeVar

import streamlit as st
from streamlit.runtime.scriptrunner import get_script_run_ctx

from surface.common.progress import progress_of
from surface.jobs import hosting
from surface.jobs.job import Job, State
from surface.ui.live.shared_pool import shared_pool
from surface.ui.live.visitor import Visitor
from surface.ui.running import eviction

T = TypeVar("T")
Slots = dict[str, Job[Any]]
MAIN = "main"


def start(
    slot: str,
    function: Callable[..., T],
    *arguments: Any,
    seconds: float,
    long: bool = False,
    hints: dict[str, Any] | None = None,
) -> Job[T]:
    job: Job[Any] = Job(
        function,
        *arguments,
        seconds=min(seconds, hosting.max_seconds()),
        long=long,
        wanted=visitor().is_present,
        watched=visitor().is_connected,
        hints=hints,
    )
    jobs = slots()
    present: Job[T] | None = jobs.get(slot)
    if present and present.key == job.key:
        return present
    forget(slot)
    solved_live = visitor().solved.get(job.key)
    # From here on the session is not touched: a rerun could leave a job that is in no slot.
    jobs[slot] = job
    if solved_live:
        job.latest = solved_live
        job.end(State.DONE)
    else:
        shared_pool().submit(job)
    return job


def forget(slot: str) -> None:
    if job := slots().pop(slot, None):
        shared_pool().stop(job)


def stop_all(jobs: Slots) -> None:
    while jobs:
        shared_pool().stop(jobs.popitem()[1])


def enter_page(title: str) -> bool:
    """Stops the jobs of the page that the visitor has left, and says whether they have left one.

    A job that has found a tour stays in its slot, stopped. The others start again on a return.
    """
    _connection(visitor())
    left = st.session_state.get("page", title)
    st.session_state.page = title
    if left != title:
        for slot, job in list(slots().items()):
            if slot == MAIN or job.ended:
                continue
            if progress_of(job.latest).length is not None:
                shared_pool().stop(job)
            else:
                forget(slot)
    return bool(left != title)


def visitor() -> Visitor:
    if "visitor" not in st.session_state:
        st.session_state.visitor = Visitor(st.context.headers.get("Origin"))
    known: Visitor = st.session_state.visitor
    return known


def _note_disconnection(connection: tuple[str, Visitor]) -> None:
    session_id, lost = connection
    lost.page_lost_at = time.monotonic()
    eviction.evict_when_gone(session_id, lost)


@st.cache_resource(scope="session", on_release=_note_disconnection, show_spinner=False)
def _connection(_visitor: Visitor) -> tuple[str, Visitor]:
    """Stands for the page's connection: Streamlit releases it when that drops."""
    shared_pool()
    _visitor.page_lost_at = None
    context = get_script_run_ctx()
    return context.session_id if context else "", _visitor


def slots() -> Slots:
    jobs: Slots = st.session_state.setdefault("jobs", {})
    return jobs


def rerun() -> NoReturn:
    """Runs the page again, unless the visitor has asked for something else meanwhile.

    `st.rerun` alone overrides a click on another page's link. The browser, which has left this
    page, then gets its timer's update for a layout that is gone, and goes blank.
    """
    slots()  # touching the session lets a waiting request interrupt this run
    st.rerun()
