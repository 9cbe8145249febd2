"""Compare's part Search: the choice of two methods, and the player that steps through them."""

from dataclasses import asdict

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from surface.analysis.edge_rivals import EDGES
from surface.milp.encodings import ENCODINGS
from surface.ui.embedded import canvas, components
from surface.ui.inputs import choices, examples, sources
from surface.ui.running import comparing, progress
from surface.ui.session import viewing
from surface.ui.session.workspace import workspace
from surface.ui.widgets import plain
from surface.views.compare import CompareView
from surface.views.compare_search import (
    DISCLAIMER,
    MAX_STEPS,
    METHODS,
    SECONDS,
    UNTOUCHED,
    SearchView,
    Side,
    example,
    packed_searches,
)

PLAYER = "search_player"
SUMMARIES = {
    **{name: encoding.summary for name, encoding in ENCODINGS.items()},
    EDGES: "The classical model: no triangles; each subtour is forbidden when it appears.",
}
GUIDE = f"""
- An **LP** lets every choice be a fraction. Its value is a **bound**: no tour there is shorter.
- To **branch** is to try one fractional choice both ways. Each node of the tree is one LP.
- A node is **pruned** when its bound is no better than a known tour.
- A formulation whose first bound is higher leaves less to search.
- Click a node to see its LP. With the focus on the pictures, ← and → step, ↑ and ↓ go ten steps,
  Home and End go to the ends, and the space bar plays.
- Ctrl with the wheel, or a pinch, zooms an LP or a tree, and a drag pans it.
- A search stops after {MAX_STEPS:,} LPs or {SECONDS:g} s.
"""


def show(bar: DeltaGenerator) -> None:
    _store_position()
    with bar:
        instance, obstacle = examples.cities_switch(SearchView)
        _method_menus()
        if instance is not example():
            with st.popover("Complex").container(width=380):
                choices.complex_choice()
    view, scene = viewing.current(SearchView), workspace().now
    with st.container(key="stage", gap="xsmall"):
        sources.problem()
        methods = "\n".join(f"- `{name}`: {summary}" for name, summary in SUMMARIES.items())
        hint = obstacle if instance is example() else "If both end at once, try the Example."
        words = f"{DISCLAIMER} {view.remark(scene) or hint}"
        st.container(key="present_search").caption(plain(words), help=f"{methods}{GUIDE}")
        packed = None
        with st.container():
            if settings := comparing.shared_settings(instance, view.settings(scene)):
                arguments = (instance, settings, view.methods)
                seen = progress.wait("search", packed_searches, *arguments, seconds=3 * SECONDS)
                # Progress stands in the bar, so that the pictures hold still when it goes.
                with st.container() if seen.job.error else bar.container(width="content"):
                    seen.show()
                packed = seen.latest
        if packed:
            position = {"step": view.step, "sides": [asdict(side) for side in view.sides]}
            data = {"packed": packed, "position": position}
            components.mount("mountSearch", PLAYER, data, position=_store_position)
        else:
            canvas.show_cities("search_cities", instance)


def link(encoding: str) -> None:
    """For another page: a button that opens Search with this encoding beside another."""

    def open_search() -> None:
        left = "flow" if encoding in ("auto", "twin") else encoding
        viewing.update(CompareView, part="search")
        viewing.update(SearchView, left=left, right="twin", step=0, sides=UNTOUCHED)
        st.session_state.page_to_open = "compare"

    st.button("Watch the encodings search →", type="tertiary", on_click=open_search)


def _method_menus() -> None:
    for side in ("left", "right"):
        st.selectbox(
            f"The method on the {side}",
            METHODS,
            key=viewing.bind(SearchView, side),
            label_visibility="collapsed",
            filter_mode=None,
            width=105,
            on_change=lambda: viewing.update(SearchView, sides=UNTOUCHED),
        )


def _store_position() -> None:
    """Called back, for a visitor who leaves the page; and in each run, if that was cut short."""
    reported = st.session_state.get(PLAYER, {}).get("position")
    if reported and reported["sent"] != st.session_state.get("search_position_sent"):
        sides = tuple(Side(**side) for side in reported["sides"])
        viewing.update(SearchView, step=reported["step"], sides=sides)
        st.session_state.search_position_sent = reported["sent"]
