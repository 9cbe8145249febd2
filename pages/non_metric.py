"""Distances that no map can show."""

import streamlit as st

from surface.analysis.comparison import LIFTED_MTZ, run_method
from surface.common import limits
from surface.common.words import number
from surface.drawing.charts import heat_map, true_against_drawn
from surface.drawing.non_metric import honest_picture
from surface.drawing.plotly_painter import to_plotly
from surface.formats import samples
from surface.milp.status import Status
from surface.problem import embedding
from surface.problem.generators import random_matrix
from surface.solver.settings import Settings
from surface.ui import canvas, city_table, examples, progress, solving, sources
from surface.ui.widgets import chart, plain, stage_and_side, switch, theme
from surface.ui.workspace import workspace

MARKED_SHORTCUTS = 3
CHECKED_UNASKED = 20
state, work = st.session_state, workspace()


def generate() -> None:
    work.load(random_matrix(state.matrix_size, seed=state.matrix_seed, disorder=state.disorder))


stage, side = stage_and_side()
with stage.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
    view = switch("View", ("2D", "3D", "Distortion", "Heat map", "Table"), "matrix_view")
    st.space("stretch")
    method = switch(
        "Placed by",
        list(embedding.METHODS),
        "method",
        default="smacof",
        names=embedding.METHODS.__getitem__,
    )
with side:
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        instance = examples.example_or_own(
            "non_metric",
            samples.load("non_metric"),
            limits.COMPLETE_CITIES,
            prefer_own=work.instance.matrix is not None,
        )
        with st.popover("Generate"), st.form("matrix", border=False):
            st.number_input("Cities", 3, limits.COMPLETE_CITIES, 10, key="matrix_size")
            st.number_input("Seed", 0, 2**31 - 1, key="matrix_seed")
            st.slider("Disorder: 0 is a true map, 1 is pure noise", 0.0, 1.0, 1.0, key="disorder")
            st.form_submit_button("Make this matrix", type="primary", on_click=generate)
    sources.uploader("Upload a matrix", "matrix_upload", sources.open_file)
    sources.problem()
    if work.set_aside and work.instance.matrix is not None:
        st.button(
            f"Bring back {plain(work.set_aside.name)}",
            type="tertiary",
            on_click=work.load,
            args=(work.set_aside,),
        )
    sources.describe(instance)
    solution = solving.wait_for_solution("matrix", instance, Settings("complete"))
    solving.result(solution)

places = embedding.embed(instance, method, 3 if view == "3D" else 2)
shortcuts = embedding.shortcuts(instance)
with stage:
    drawing = honest_picture(solution, places, shortcuts[:MARKED_SHORTCUTS])
    if view == "2D":
        canvas.show("matrix_picture", drawing, "The matrix as a picture")
    elif view == "3D":
        chart(to_plotly(drawing, theme()), "matrix_3d", 620)
    elif view == "Distortion":
        chart(true_against_drawn(instance, places, theme()), "distortion", 570)
        st.caption("Each dot is a pair of cities. In a true picture all would lie on the line.")
    elif view == "Heat map":
        chart(heat_map(instance, solution.tour, theme()), "heat_map", 570)
        st.caption("Each cell is a distance. The red dots are the tour: two in every row.")
    else:
        city_table.distances(instance)

with side:
    st.markdown(
        f"**Stress {embedding.stress(instance, places):.2f}.** At 0 the picture would be true. The "
        "numbers on the tour are the true costs."
    )
    st.markdown(
        f"**{len(shortcuts)} pairs** break the triangle inequality."
        + " The worst are violet: dashed direct, solid detour." * bool(shortcuts)
    )
    for a, via, b, saving in shortcuts[:MARKED_SHORTCUTS]:
        direct = float(instance.distance(a, b))
        st.caption(
            plain(
                f"{instance.label(a)} to {instance.label(b)} costs {number(direct)}, but by "
                f"{instance.label(via)} only {number(direct - saving)}."
            )
        )
    if st.toggle("Check with the Lifted-MTZ edge model", instance.size <= CHECKED_UNASKED):
        settings = solving.capped(Settings(time_limit=solving.TEACHING_SECONDS))
        run = progress.wait_for_result(
            "check", run_method, LIFTED_MTZ, instance, settings, seconds=settings.time_limit
        )
        if run.status != Status.OPTIMAL or run.length is None or solution.status != Status.OPTIMAL:
            st.info("Not settled: one of the two ran out of time.")
        elif number(run.length) == number(solution.length or 0):
            st.success(f"Lifted-MTZ agrees: {number(run.length)}.")
        else:
            st.error(f"Lifted-MTZ disagrees: {number(run.length)}.")
