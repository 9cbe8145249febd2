"""A solve whose answer is stored in a view if the clock or Stop ends it."""

from dataclasses import dataclass
from typing import Any

import streamlit as st

from surface.milp.status import Status
from surface.problem.instance import Instance
from surface.solver.settings import Settings
from surface.solver.solution import Solution
from surface.ui.running import progress, solving, tasks
from surface.ui.session import viewing
from surface.views.stored_surface import StoredSurface
from surface.views.view import View


@dataclass(frozen=True)
class StoredSolve:
    """A solve as it stood at one moment, or else the surface that an earlier one ended on."""

    settings: Settings
    # The view and its field of type `StoredSurface`, whose name is also the job's slot.
    place: tuple[type[View], str]
    seen: progress.JobSnapshot[Solution] | None = None
    solution: Solution | None = None

    @property
    def ended(self) -> bool:
        return not self.seen or self.seen.ended

    def show(self, **showing: Any) -> None:
        """Shows the solve's progress and Stop, or the offer to search again."""
        if self.seen:
            self.seen.show(**showing)
        elif self.solution:
            st.button(
                "Search again",
                key=f"again_{self.place[1]}",
                on_click=self.forget,
                help="The search was stopped, or ran out of time. This is the best that it found.",
            )

    def forget(self) -> None:
        view, field = self.place
        viewing.update(view, **{field: StoredSurface()})
        tasks.forget(field)


def solve(
    place: tuple[type[View], str], instance: Instance, settings: Settings, **waiting: Any
) -> StoredSolve:
    """The stored surface for this question, or else its solve. `waiting` is for `progress.wait`."""
    view, field = place
    settings = solving.capped(settings)
    stored: StoredSurface = getattr(viewing.current(view), field)
    if instance.size < 3:
        return StoredSolve(settings, place)
    if restored := stored.restored(instance, settings):
        return StoredSolve(settings, place, None, restored)
    seen = solving.solve(field, instance, settings, **waiting)
    found = seen.latest
    if seen.ended and found and (found.status == Status.FEASIBLE or found.out_of_time):
        stored = StoredSurface.of(found)
        viewing.update(view, **{field: stored})
        if restored := stored.restored(instance, settings):
            return StoredSolve(settings, place, None, restored)
    return StoredSolve(settings, place, seen, found)
