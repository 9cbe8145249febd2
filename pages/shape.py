"""Ask what only a surface can answer: inside and outside, area, and fixed edges."""

import streamlit as st

from surface.ui.inputs import choices, sources
from surface.ui.running import solving
from surface.ui.session import browser_copy
from surface.ui.session.workspace import workspace
from surface.ui.views import downloads, shaping
from surface.ui.widgets import stage_and_side

stage, side = stage_and_side(0.31)
bar = stage.container(horizontal=True, vertical_alignment="center", gap="xsmall", key="shape_bar")
with bar:
    shaping.example_buttons()

with side:
    sources.problem()
    solution, final, status = solving.current_beside_editor(live=True)
    with status:
        analysis = shaping.investigate(solution, final)
    shaping.legend_and_notes(analysis)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        choices.complex_menu()
        shaping.names_switch()
    sources.describe(workspace().instance)
    browser_copy.offer_last()
    browser_copy.warn_if_not_kept()
with bar:
    shaping.area_limits(solution, analysis)
    downloads.show(solution)
with stage:
    shaping.show_editor(solution, final, analysis)
