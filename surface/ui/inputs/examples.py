"""The switch between a page's prepared example and the visitor's own cities."""

from dataclasses import replace

import streamlit as st

from surface.problem.instance import Instance
from surface.ui.session import viewing
from surface.ui.session.workspace import workspace
from surface.ui.widgets import switch
from surface.views.view import ExampleView

EXAMPLE, OWN = "Example", "My cities"


def cities_switch(view: type[ExampleView]) -> tuple[Instance, str]:
    """The switch. Returns the cities to show and, if the visitor's cannot be shown, the reason."""
    key = viewing.bind(
        view,
        "example",
        f"{view.KEY}_source",
        show=lambda example: EXAMPLE if example else OWN,
        parse=lambda chosen: chosen == EXAMPLE,
    )
    switch("Cities", (EXAMPLE, OWN), key)
    work, chosen = workspace().now, viewing.current(view)
    return chosen.cities(work), "" if chosen.example else chosen.obstacle(work.instance)


def select(page: str, *, own: bool) -> None:
    """It holds until the visitor's cities change."""
    st.session_state[f"{page}_saw"] = workspace().instance.fingerprint
    st.session_state[f"{page}_source"] = OWN if own else EXAMPLE


def choose(
    page: str, example: Instance, most: int, *, prefer_own: bool = True, plain: bool = False
) -> tuple[Instance, str]:
    """The example, or the visitor's cities if they suit the page; and what was left out, if any.

    A `plain` page shows the model with nothing added, so it takes no fixed or missing edges.
    """
    work = workspace()
    own = work.instance
    obstacle = ""
    if not 3 <= own.size <= most:
        obstacle = f"This takes 3 to {most} cities and you have {own.size}, so here is the example."
    elif plain and own.has_missing_edges:
        obstacle = "This needs a distance between every two cities, so here is the example."
    if st.session_state.get(f"{page}_saw") != own.fingerprint:
        select(page, own=prefer_own and work.touched and not obstacle)
    if switch("Cities", (EXAMPLE, OWN), f"{page}_source") == EXAMPLE:
        return example, ""
    if obstacle:
        return example, obstacle
    if plain and own.fixed_edges:
        return replace(own, fixed_edges=()), "This page leaves out your wishes and fixed edges."
    return own, "This page leaves out your wishes from Shape." if work.settings.wishes else ""
