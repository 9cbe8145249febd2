"""The Anomalies page's choices: whose cities, which complex, which rules, which example."""

from dataclasses import replace
from functools import partial

import streamlit as st

from surface.analysis.witnesses import Witness, find_witness, witness
from surface.common.words import RULE_NAMES
from surface.problem.complexes import RECIPES
from surface.solver.settings import RULES, Settings
from surface.ui.inputs.examples import cities_switch
from surface.ui.running import progress, tasks
from surface.ui.session import viewing
from surface.ui.session.work import Work
from surface.ui.session.workspace import Workspace, workspace
from surface.ui.widgets import switch
from surface.views.anomalies import AnomaliesView, points_of

SEARCH_SECONDS = 15
SEARCH = "witness_search"
state = st.session_state


class ExampleWorkspace(Workspace):
    """The example's cities, for the editor. Each edit is written to the visitor's view."""

    def __init__(self, visitor: Workspace) -> None:
        super().__init__(AnomaliesView.of(visitor.now).example_cities())
        self.visitor = visitor

    def change(self, work: Work) -> None:
        super().change(work)
        if not self.follows_view:
            view = AnomaliesView.of(self.visitor.now)
            self.visitor.set_view(replace(view, points=points_of(self.instance)))

    @property
    def follows_view(self) -> bool:
        wanted = AnomaliesView.of(self.visitor.now).example_cities()
        return points_of(wanted) == points_of(self.instance)


def begin() -> None:
    """Loads an example that has just been found. Call it before any control, as it sets them."""
    if state.get("wanted_witness") and (found := _searching().latest):
        load(found)


def _searching() -> progress.JobSnapshot[Witness | None]:
    arguments = (*state.wanted_witness, SEARCH_SECONDS)
    return progress.wait(SEARCH, find_witness, *arguments, seconds=SEARCH_SECONDS + 2)


def load(found: Witness, rule: str = "") -> None:
    state.wanted_witness = None
    viewing.update(AnomaliesView, **viewing.current(AnomaliesView).showing(found, rule))


def cities() -> tuple[Workspace, str]:
    """The switch. Returns whose cities are shown and, if not the visitor's as asked, the reason."""
    instance, obstacle = cities_switch(AnomaliesView)
    view = viewing.current(AnomaliesView)
    shows_example = view.shows_example(workspace().now)
    if view.zoom and state.get("anomaly_zoom") == (not shows_example, view.zoom):
        viewing.update(AnomaliesView, zoom=None)  # it was made on the other cities
    state.anomaly_zoom = shows_example, view.zoom
    if not shows_example:
        return workspace(), obstacle
    if "anomaly_example" not in state:
        state.anomaly_example = ExampleWorkspace(workspace())
    example: ExampleWorkspace = state.anomaly_example
    if not example.follows_view:
        example.load(instance)
    return example, obstacle


def complex_choice() -> None:
    switch("Complex", list(RECIPES), viewing.bind(AnomaliesView, "complex"))
    meanings = "\n".join(f"- **{name}**: {recipe.summary}" for name, recipe in RECIPES.items())
    st.caption("the complex", help=f"The triangles to choose from.\n{meanings}", width="content")


def offer_every_triangle() -> None:
    offer = partial(viewing.update, AnomaliesView, complex="complete")
    st.button("Offer every triangle", on_click=offer)


def rule_switches() -> None:
    with st.container(key="present_rules", gap="xsmall"):
        for rule, name in RULE_NAMES.items():
            key = viewing.bind(
                AnomaliesView,
                "drop",
                f"rule_{rule}",
                show=partial(_is_kept, rule),
                parse=partial(_dropped_with, rule),
            )
            st.toggle(f"**{name}.** {RULES[rule]}", key=key)


def _is_kept(rule: str, drop: tuple[str, ...]) -> bool:
    return rule not in drop


def _dropped_with(switched: str, on: bool) -> tuple[str, ...]:
    drop = viewing.current(AnomaliesView).drop
    return tuple(rule for rule in RULES if (not on if rule == switched else rule in drop))


def examples() -> None:
    st.caption("Or load a small example that needs the rule:")
    with st.container(horizontal=True, gap="xsmall"):
        for rule, name in RULE_NAMES.items():
            st.button(name, key=f"example_{rule}", on_click=load, args=(witness(rule), rule))


def another_example(settings: Settings) -> None:
    """A button that looks for other cities on which these rules matter, and that search's state."""
    seen = _searching() if state.get("wanted_witness") else None
    if seen and seen.latest:
        tasks.rerun()
    if seen and not seen.ended:
        seen.show()
        return
    st.button("Find me another", on_click=_search, args=(settings,))
    if seen:
        state.wanted_witness = None
        st.info(seen.job.error or "No random cities cheated in the time. Try again.")


def _search(settings: Settings) -> None:
    state.searches = state.get("searches", 0) + 1
    state.wanted_witness = (settings, state.searches)
