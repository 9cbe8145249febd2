"""The one way to wait for a job, and to show it waiting, running or gone wrong."""

import time
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any, Generic, TypeVar

import streamlit as st

from surface.common.progress import progress_of
from surface.jobs.job import Job, State
from surface.ui.live.shared_pool import shared_pool
from surface.ui.running import tasks
from surface.ui.widgets import plain

T = TypeVar("T")
# A quick answer is worth waiting for: it saves drawing the page twice.
PATIENCE_SECONDS = 0.4
GLANCE_SECONDS = 0.03
REFRESH_SECONDS = 0.4
QUIET_SECONDS = 3
# A picture of thousands of cities is redrawn less often, or it would take the solver's time.
SHAPES_DRAWN_A_SECOND = 3_000


class PageEnds(Exception):
    """Ends a page's run early, because nothing more can be shown yet.

    `st.stop` would leave the last page's timers alive, to write into a layout that is gone.
    """


@dataclass(frozen=True)
class JobSnapshot(Generic[T]):
    """A job as it stood at one moment, which all of a page is drawn from."""

    slot: str
    job: Job[T]
    ended: bool
    latest: T | None

    def show(self, *, quiet: bool = False, on_stop: Callable[[], object] = lambda: None) -> None:
        """Shows its progress and Stop, or what went wrong. The page is redrawn once there is more.

        A `quiet` job shows no progress for its first seconds, in which that would only flicker.
        """
        if self.ended:
            _show_failure(self.slot, self.job)
        else:
            _watch(self, quiet, on_stop)

    def result(self) -> T:
        """The job's result. Until there is one, the page ends here with the job's progress."""
        self.show()
        if not self.ended or self.latest is None or self.job.error:
            raise PageEnds
        return self.latest


def wait(
    slot: str,
    function: Callable[..., T],
    *arguments: Any,
    seconds: float,
    long: bool = False,
    hints: dict[str, Any] | None = None,
    patience: float = PATIENCE_SECONDS,
) -> JobSnapshot[T]:
    """Starts the call, unless the slot holds it already, and gives it a moment to end."""
    job = tasks.start(slot, function, *arguments, seconds=seconds, long=long, hints=hints)
    patience_ends = job.created + (GLANCE_SECONDS if long else patience)
    while time.monotonic() < patience_ends and not job.wait(GLANCE_SECONDS):
        tasks.slots()  # touching the session lets a newer edit interrupt this run
    # In this order: a job may end between the two, and then has a newer result.
    ended = job.ended
    return JobSnapshot(slot, job, ended, None if job.state == State.REFUSED else job.latest)


def _watch(seen: JobSnapshot[Any], quiet: bool, on_stop: Callable[[], object]) -> None:
    drawn = time.monotonic()
    job = seen.job

    def stop() -> None:
        shared_pool().stop(job)
        on_stop()

    @st.fragment(run_every=REFRESH_SECONDS)
    def live() -> None:
        if job.ended or _is_redraw_due(seen.latest, job.latest, time.monotonic() - drawn):
            tasks.rerun()
        if quiet and job.elapsed < QUIET_SECONDS:
            return
        with st.container(horizontal=True, vertical_alignment="center", key=f"live_{seen.slot}"):
            st.button("Stop", key=f"stop_{seen.slot}", on_click=stop, type="primary")
            st.text(_status(job, seen.latest))

    live()


def _show_failure(slot: str, job: Job[Any]) -> None:
    if job.error:
        st.error(
            plain(job.error) + (" Your cities are safe." if job.state == State.CRASHED else "")
        )
    if job.state in (State.CRASHED, State.STOPPED) or (
        job.state == State.TIMED_OUT and job.latest is None
    ):
        if job.state != State.CRASHED:
            cause = "Stopped" if job.state == State.STOPPED else "Out of time"
            st.caption(f"{cause} after {job.elapsed:.1f} s.")
        st.button(
            "Try again" if job.error else "Start again",
            key=f"again_{slot}",
            on_click=tasks.forget,
            args=(slot,),
        )


def _is_redraw_due(shown: object, newest: object, seconds_shown: float) -> bool:
    before = progress_of(shown)
    rested = seconds_shown > before.shapes / SHAPES_DRAWN_A_SECOND
    return rested and progress_of(newest).picture != before.picture


def _status(job: Job[Any], shown: object) -> str:
    """The length is that of the tour on screen, though a newer one may wait to be drawn."""
    if place := shared_pool().place(job):
        return f"Waiting: number {place} in the queue"
    figures = replace(progress_of(job.latest), length=progress_of(shown).length).figures
    words = {"length": "best", "bound": "bound"}
    known = [f"{words[name]} {text}" for name, text in figures.items()]
    return " · ".join([f"{job.elapsed:.1f} s", *known])
