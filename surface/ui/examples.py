"""The switch between a page's prepared example and the visitor's own cities."""

import streamlit as st

from surface.problem.instance import Instance
from surface.ui.widgets import switch
from surface.ui.workspace import workspace

EXAMPLE, OWN = "Example", "My cities"


def example_or_own(page: str, example: Instance, most: int, *, prefer_own: bool = True) -> Instance:
    """The page's prepared example, or the visitor's cities if they are few enough."""
    work = workspace()
    fits = 3 <= work.instance.size <= most
    if st.session_state.get(f"{page}_saw") != work.instance.fingerprint:
        st.session_state[f"{page}_saw"] = work.instance.fingerprint
        st.session_state[f"{page}_source"] = (
            OWN if prefer_own and fits and work.touched else EXAMPLE
        )
    if switch("Cities", (EXAMPLE, OWN), f"{page}_source") == EXAMPLE:
        return example
    if not fits:
        st.caption(
            f"This takes 3 to {most} cities and you have {work.instance.size}, so here is the "
            "example."
        )
    return work.instance if fits else example
