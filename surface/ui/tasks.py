"""A visitor's jobs in the server's pool. Each has a slot; a new question replaces the old."""

import atexit
import time
from collections.abc import Callable
from typing import Any, TypeVar

import streamlit as st
from streamlit import runtime
from streamlit.runtime.scriptrunner import get_script_run_ctx

from surface.jobs import hosting
from surface.jobs.job import Job
from surface.jobs.pool import Pool

T = TypeVar("T")
Slots = dict[str, Job[Any]]
MAIN = "main"
QUICK_WORKERS = 2
# A quick answer is worth waiting for: it saves drawing the page twice.
PATIENCE_SECONDS = 0.6
GLANCE_SECONDS = 0.03


@st.cache_resource(show_spinner=False)
def pool() -> Pool:
    shared = Pool(QUICK_WORKERS, hosting.long_workers())
    atexit.register(shared.close)
    return shared


def start_and_wait(
    slot: str, function: Callable[..., T], *arguments: Any, seconds: float, long: bool = False
) -> Job[T]:
    """As `start`, and gives a quick job a moment to end."""
    job = start(slot, function, *arguments, seconds=seconds, long=long)
    patience_ends = job.created + (GLANCE_SECONDS if long else PATIENCE_SECONDS)
    while time.monotonic() < patience_ends and not job.wait(GLANCE_SECONDS):
        slots()  # touching the session lets a newer edit interrupt this run
    return job


def start(
    slot: str, function: Callable[..., T], *arguments: Any, seconds: float, long: bool = False
) -> Job[T]:
    context, server = get_script_run_ctx(), runtime.get_instance()
    assert context is not None
    session = context.session_id
    job = Job(
        function,
        *arguments,
        seconds=min(seconds, hosting.max_seconds()),
        long=long,
        wanted=lambda: server.is_active_session(session),
    )
    present: Job[T] | None = slots().get(slot)
    if present and present.key == job.key:
        return present
    forget(slot)
    slots()[slot] = pool().submit(job)
    return job


def forget(slot: str) -> None:
    if job := slots().pop(slot, None):
        pool().stop(job)


def stop_all(jobs: Slots) -> None:
    while jobs:
        pool().stop(jobs.popitem()[1])


def enter_page(title: str) -> None:
    """What another page left running would only hold up the class."""
    pool()
    if st.session_state.get("page") != title:
        st.session_state.page = title
        for slot, job in list(slots().items()):
            if slot != MAIN and not job.ended:
                forget(slot)


def slots() -> Slots:
    jobs: Slots = st.session_state.setdefault("jobs", {})
    return jobs
