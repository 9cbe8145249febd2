"""One visitor's cities and settings, which follow them from page to page."""

from dataclasses import dataclass, field, replace
from typing import Any

import streamlit as st

from surface.formats import samples
from surface.problem.instance import Instance
from surface.solver.settings import Settings
from surface.solver.solution import Solution
from surface.ui import tasks


@dataclass
class Workspace:
    """Its methods never touch the session state, where Streamlit could stop them half done."""

    instance: Instance
    settings: Settings = field(default_factory=Settings)
    touched: bool = False
    problem: str = ""
    # Counts loads, so that the editor knows when to take up new cities.
    epoch: int = 0
    # The visitor's own cities, while a matrix stands in their place.
    set_aside: Instance | None = None
    pinned: Solution | None = None
    uploads: int = 0
    jobs: tasks.Slots = field(default_factory=tasks.slots)

    def load(self, instance: Instance, settings: Settings | None = None) -> None:
        if self.touched and self.instance.matrix is None:
            self.set_aside = self.instance
        self.epoch += 1
        self.edit(instance)
        self.settings = settings or self.settings

    def edit(self, instance: Instance) -> None:
        """Triangles given for other cities mean nothing now."""
        tasks.stop_all(self.jobs)
        complex = self.settings.complex if isinstance(self.settings.complex, str) else "auto"
        self.instance = instance
        self.choose(complex=complex, keep=())

    def choose(self, **changes: Any) -> None:
        self.use(replace(self.settings, **changes))

    def use(self, settings: Settings) -> None:
        self.settings, self.touched, self.problem, self.pinned = settings, True, "", None

    def pin(self, solution: Solution) -> None:
        """Show this solution of the present cities in place of solving."""
        self.use(solution.settings)
        self.pinned = solution


def workspace() -> Workspace:
    if "workspace" not in st.session_state:
        st.session_state.workspace = Workspace(samples.load(samples.FIRST))
    work: Workspace = st.session_state.workspace
    return work
