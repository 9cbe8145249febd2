"""Distances that no map can show."""

import streamlit as st

from surface.common import limits
from surface.problem.generators import random_matrix
from surface.ui.inputs import examples, sources
from surface.ui.running import solving, storing
from surface.ui.session import browser_copy, viewing
from surface.ui.session.workspace import workspace
from surface.ui.views import downloads, matrix_views
from surface.ui.widgets import stage_and_side
from surface.views.non_metric import MatrixPicture, NonMetricView, question

state = st.session_state
work = workspace()


def generate() -> None:
    work.load(random_matrix(state.matrix_size, seed=state.matrix_seed, disorder=state.disorder))


def matrix_form(menu: str) -> None:
    with st.form("matrix", border=False):
        st.number_input("Cities", 3, limits.COMPLETE_CITIES, 10, key="matrix_size")
        st.number_input("Seed", 0, 2**31 - 1, key="matrix_seed")
        st.slider("Disorder: 0 is a true map, 1 is pure noise", 0.0, 1.0, 1.0, key="disorder")
        make = sources.closing(menu, generate)
        st.form_submit_button("Make this matrix", type="primary", on_click=make)


stage, side = stage_and_side()
bar = stage.container(horizontal=True, vertical_alignment="center", gap="xsmall", key="matrix_bar")
with bar:
    matrix_views.view_switches()
with side:
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        instance, obstacle = examples.cities_switch(NonMetricView)
        sources.generate_or_paste(matrix_form)
    sources.uploader("Upload a matrix", "matrix_upload", sources.open_file)
    sources.problem()
    with st.container():
        if obstacle:
            st.warning(f"{obstacle} Here is the example. Yours are on Explore.")
        elif instance is work.instance and work.settings.wishes:
            st.caption("This page leaves out your wishes from Shape.")
    browser_copy.offer_last()
    sources.describe(instance)
    outcome = st.container()
    with st.container():
        solve = storing.solve((NonMetricView, "stored"), *question(instance))
        solve.show()
    if solve.solution:
        with outcome:
            solving.result(solve.solution)
    view = viewing.current(NonMetricView)
    shown = MatrixPicture(view, instance, solve.solution)
    matrix_views.explain(shown)

with stage:
    matrix_views.picture(shown)
with bar:
    if view.mode != "map":
        st.space("stretch")
    downloads.show(None)
with side:
    checks = viewing.bind(NonMetricView, "checks", show=lambda _: view.checked(instance))
    asked = st.toggle("Check with Lifted-MTZ, a usual model of edges", key=checks)
    if asked and solve.solution and solve.ended:
        matrix_views.second_opinion(solve.solution)
