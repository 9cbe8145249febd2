"""Edit cities and see their surface."""

import streamlit as st

from surface.drawing.plotly_painter import to_plotly
from surface.drawing.surfaces import DEFAULT_LAYERS, Picture, draw
from surface.ui import address, city_table, downloads, editor, proving, solving, sources, unfolding
from surface.ui.widgets import chart, layer_switches, stage_and_side, switch, theme
from surface.ui.workspace import workspace

work = workspace()
solving.start_early()
stage, side = stage_and_side()
bar = stage.container(horizontal=True, vertical_alignment="center", gap="xsmall")
with bar:
    view = switch("View", ("Edit", "Inspect", "Unfold", "Table"), "view")
    st.space("stretch")
    sources.chooser()

with side:
    sources.uploader("Upload cities, a scene or a tour", "upload", sources.open_file)
    with st.container(gap="xsmall"):
        sources.problem()
        sources.describe(work.instance)
        address.warn_if_not_kept()
        solution, final = solving.current()
        proof = proving.offer(solution) if solution and final else None
    solving.complex_choice()
    layers = layer_switches("layers", DEFAULT_LAYERS)
    solver = st.expander("Solver", key="solver", on_change="rerun")
    if solver.open:
        with solver:
            solving.solver_choices()
    if solution:
        with st.container(key="statistics"):
            st.caption(solution.statistics_text)
        log = st.expander("Solver's log", key="log", on_change="rerun")
        if log.open:
            log.code(solution.statistics.log or "Nothing was logged.", language=None, height=300)
with bar:
    downloads.show(solution)

with stage:
    if view == "Table":
        city_table.show(work.instance)
    elif view == "Edit":
        places = editor.places()
        drawing = (
            draw(solution, layers, places)
            if solution
            else Picture.of(work.instance, places).layers(layers, None, None)
        )
        proving.mark(drawing, proof)
        editor.show(drawing)
    elif solution and view == "Inspect":
        drawing = draw(solution, layers, hover=True)
        proving.mark(drawing, proof)
        chart(to_plotly(drawing, theme()), "inspect", 620)
    elif solution and solution.tour:
        unfolding.show("unfolding", solution, layers, work.pin)
        if unfolding.can_flip(solution):
            side.info("Click a diagonal to flip it: another surface, the same tour and cost.")
    else:
        st.info("There is no surface to show yet.")
