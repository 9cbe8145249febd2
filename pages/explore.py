"""Edit cities and see their surface."""

import streamlit as st

from surface.drawing.marks import Drawing
from surface.drawing.painters.plotly_painter import to_plotly
from surface.drawing.surfaces import DEFAULT_LAYERS, draw, mark_shorter_tour, mark_window
from surface.editor.answers import PaneSpec
from surface.ui.embedded import editor
from surface.ui.inputs import choices, city_table, sources
from surface.ui.running import proving, solving
from surface.ui.session import keeping
from surface.ui.session.workspace import workspace
from surface.ui.views import building, downloads, unfolding
from surface.ui.widgets import chart, layer_switches, stage_and_side, switch, theme

work = workspace()
with st.container(horizontal=True, vertical_alignment="center", gap="xsmall", key="welcome"):
    st.markdown(
        "**Surface TSP** seeks the shortest round trip (red) by choosing triangles (orange): "
        "the trip is their outline.",
        width="content",
    )
    st.page_link(st.session_state.pages["lesson"], label="New here? Take the Lesson →")

stage, side = stage_and_side()
bar = stage.container(horizontal=True, vertical_alignment="center", gap="xsmall", key="top_bar")
with bar:
    view = switch("View", ("Edit", "Inspect", "Unfold", "Table"), "view")
    st.space("stretch")
    sources.chooser()

with side:
    solution, final, status = solving.current_beside_editor(live=view == "Edit")
    with status:
        proof = proving.offer(solution) if solution and final else None
    choices.complex_and_encoding()
    layers = tuple(layer_switches("layers", DEFAULT_LAYERS, work.instance))
    sources.uploader("Upload cities, a scene or a tour", "upload", sources.open_file)
    with st.container(gap="xsmall"):
        sources.problem()
        sources.describe(work.instance)
        building.link_if_arrived()
        keeping.offer_last()
        keeping.warn_if_not_kept()
    solving.remarks(solution, final)
    choices.solver_fold(solution)
with bar:
    downloads.show(solution)


def annotate(drawing: Drawing) -> None:
    mark_shorter_tour(drawing, proof)
    if solution and not final:
        mark_window(drawing, solution.statistics.window)


with stage:
    if view == "Table":
        city_table.show(work.instance)
    elif view == "Edit":
        pane = PaneSpec(solving.capped(work.settings), layers)
        editor.show([editor.Shown(pane, solution, final, annotate)])
    elif solution and view == "Inspect":
        drawing = draw(solution, layers, hover=True)
        annotate(drawing)
        chart(to_plotly(drawing, theme()), "inspect", 590)
    elif solution and solution.tour:
        unfolding.show(solution, layers, work.pin)
        if unfolding.can_flip(solution):
            side.info("Click a diagonal to flip it: another surface, the same tour and cost.")
    else:
        st.info("There is no surface to show yet.")
