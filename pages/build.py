"""Choose the triangles by hand."""

from typing import get_args

import streamlit as st

from surface.problem.complexes import RECIPES
from surface.solver.settings import Settings
from surface.ui.embedded import canvas
from surface.ui.inputs import examples, sources
from surface.ui.running import progress, solving
from surface.ui.session import viewing
from surface.ui.session.workspace import workspace
from surface.ui.views import building, downloads
from surface.ui.widgets import click_hint, stage_and_side, switch
from surface.views.build import Attempt, BuildView, FlatComplex

view = viewing.current(BuildView)
stage, side = stage_and_side()
with stage.container(horizontal=True, vertical_alignment="center", gap="xsmall", key="build_bar"):
    instance, obstacle = examples.cities_switch(BuildView)
    switch("Complex", get_args(FlatComplex), viewing.bind(BuildView, "complex"))
    click_hint("a triangle to choose it or take it away.")
    downloads.hand_in()

with side:
    sources.problem()
    with st.container(gap="xsmall"):
        building.remarks(view, obstacle)
    with st.container():
        best = solving.solve("build_best", instance, solving.briefly(Settings(view.complex)))
        best.show()
if best.latest is None:
    with stage:
        canvas.show_cities("builder", instance, "full")
    raise progress.PageEnds

attempt = Attempt(best.latest, view.built(workspace().now))
with side:
    building.standing(attempt, solved=best.ended)
    building.buttons(attempt)
    reply = st.container()
    building.checklist(attempt.verdict)
    legend_place = st.container(key="present_legend")
    st.caption(f"The grey triangles on offer are the complex. {RECIPES[view.complex].summary}")
    sources.uploader("Upload a scene", "scene_upload", sources.open_file)
    sources.describe(instance)
    building.offer_earlier_boards()
with reply:
    hinted = building.answer(attempt) if best.ended else None
with stage:
    building.picture(attempt, hinted, legend_place)
