"""A visitor's jobs in the server's pool. Each has a slot; a new question replaces the old."""

import time
from collections.abc import Callable
from typing import Any, TypeVar

import streamlit as st

from surface.common.progress import progress_of
from surface.jobs import hosting
from surface.jobs.job import Job, State
from surface.ui.live.shared_pool import shared_pool
from surface.ui.live.visitor import Visitor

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
    """Whether the visitor comes from another, whose jobs would now only hold up the class.

    One that has found a tour stays in its slot, stopped. The others start again on a return.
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


def _note_disconnection(lost: Visitor) -> None:
    lost.page_lost_at = time.monotonic()


@st.cache_resource(scope="session", on_release=_note_disconnection, show_spinner=False)
def _connection(_visitor: Visitor) -> Visitor:
    """Streamlit releases it when the page's connection drops, and makes it again on its return."""
    shared_pool()
    _visitor.page_lost_at = None
    return _visitor


def slots() -> Slots:
    jobs: Slots = st.session_state.setdefault("jobs", {})
    return jobs
