"""Edit cities and see their surface."""

from typing import get_args

import streamlit as st

from surface.drawing.marks import Drawing
from surface.drawing.moats import add_moats
from surface.drawing.relief import COVERED_LAYERS
from surface.drawing.surfaces import layers_for, mark_shorter_tour, mark_window
from surface.editor.answers import PaneSpec
from surface.ui.embedded import editor
from surface.ui.inputs import choices, city_table, sources
from surface.ui.running import proving, solving
from surface.ui.session import browser_copy, viewing
from surface.ui.session.workspace import workspace
from surface.ui.views import building, downloads, moat_switch, searching, unfolding, why_panel
from surface.ui.widgets import layer_pills, legend, stage_and_side, switch
from surface.views.explore import ExploreView, Mode, legend_of_layers
from surface.views.explore_proof import as_proven

WELCOME = """<p class="welcome"><b>Surface TSP</b> seeks the shortest
<span data-lights="tour">red tour</span>: the outline of
<span data-lights="surface">orange triangles</span> that join in one
<span data-lights="tree">green tree</span>.</p>"""

work = workspace()
view = viewing.current(ExploreView)
layers = view.shown_layers(work.instance)
with st.container(horizontal=True, vertical_alignment="center", gap="xsmall", key="welcome"):
    st.html(WELCOME, width="content")
    st.page_link(st.session_state.pages["lesson"], label="New here? Take the Lesson →")

stage, side = stage_and_side()
bar = stage.container(horizontal=True, vertical_alignment="center", gap="xsmall", key="top_bar")
with bar:
    switch("View", get_args(Mode), viewing.bind(ExploreView, "mode", key="view"))
    st.space("stretch")
    sources.chooser()

in_editor = view.mode in ("Edit", "Why")
with side:
    solution, final, status = solving.current_beside_editor(live=in_editor)
    why = why_panel.offer(solution, final, on=view.mode == "Why")
    with status:
        proof = proving.offer(solution, final)
        solution = solution and as_proven(solution, proof)
    with st.container(gap="xsmall"):
        moats = moat_switch.offer(solution) if view.mode == "Edit" else None
    choices.complex_and_encoding(solution)
    under_menus = st.container()
    of_surface = unfolding.folds_and_ties(solution if final and not why else None)
    hidden = ("prices", "moats", *(COVERED_LAYERS if why else ()))
    offered = [layer for layer in layers_for(work.instance) if layer not in hidden]
    layer_pills(ExploreView, "layers", offered, layers, explained=False)
    definitions = choices.definitions(solution)
    # The link stands in the open only for a visitor who has chosen an encoding.
    with definitions if work.settings.encoding == "auto" else under_menus:
        searching.link(work.settings.encoding)
    with st.container(key="present_layers"):
        drawn = {"Edit": set(layers), "Unfold": set(layers) - {"candidates"}}
        legend(legend_of_layers(drawn.get(view.mode, ())))
    sources.uploader("Upload cities, a scene or a tour", "upload", sources.open_file)
    with st.container(gap="xsmall"):
        sources.problem()
        sources.describe(work.instance)
        building.link_if_arrived()
        browser_copy.offer_last()
        browser_copy.warn_if_not_kept()
    solving.remarks(solution, final)
    choices.solver_fold(solution)
with bar:
    downloads.show(solution)


def annotate(drawing: Drawing) -> None:
    mark_shorter_tour(drawing, proof)
    if moats:
        add_moats(drawing, moats)
    if solution and not final:
        mark_window(drawing, solution.statistics.window)


with stage:
    if view.mode == "Table":
        city_table.show(work.instance)
    elif in_editor:
        pane = PaneSpec(solving.capped(work.settings), layers)
        shown = editor.Shown(pane, solving.or_kept_tour(solution, final), final, annotate)
        # The handle would cover the cities' names.
        invites = "labels" not in layers
        editor.show([shown], view=ExploreView, invites_drag=invites, why=why)
    elif solution and solution.verdict.tour:
        unfolding.show(solution, layers, of_surface)
    else:
        st.info("There is no surface to show yet.")
