"""The Non-metric page's pictures, and the words and controls that go with each."""

from collections.abc import Mapping
from typing import Any

import streamlit as st

from surface.analysis.comparison import run_method
from surface.analysis.methods import LIFTED_MTZ
from surface.common.words import number
from surface.drawing import non_metric
from surface.drawing.style import FOLD_MEANINGS
from surface.milp.status import Status
from surface.problem import embedding
from surface.problem.triples import broken_triples
from surface.solver.settings import Settings
from surface.solver.solution import Solution
from surface.ui.embedded import canvas
from surface.ui.inputs import heat_table
from surface.ui.running import progress, solving
from surface.ui.session import viewing
from surface.ui.views import unfolding
from surface.ui.widgets import legend, plain, switch
from surface.views import non_metric as views
from surface.views.non_metric import MODES, SUBJECTS, MatrixPicture, NonMetricView

WHAT_MDS_IS = (
    "Distances that fit no map are drawn by **MDS** (multidimensional scaling), which places the "
    "cities as well as it can: by the classical formula, or step by step (SMACOF)."
)
WHY_A_DISK = "**Any tour bounds a disk,** whatever the costs. The folds come from the map."


def _choice(label: str, field: str, names: Mapping[Any, str]) -> None:
    switch(label, list(names), viewing.bind(NonMetricView, field), names=names.__getitem__)


def view_switches() -> None:
    """The three views and, for the map, its layout."""
    _choice("View", "mode", MODES)
    if viewing.current(NonMetricView).mode == "map":
        st.space("stretch")
        _choice("Placed by", "method", embedding.METHODS)
        _choice("Dimensions", "dimensions", {2: "2D", 3: "3D"})


def picture(shown: MatrixPicture) -> None:
    if shown.view.mode == "table":
        heat_table.show(shown.instance, shown.tour)
        return
    if shown.opening:
        unfolding.picture("matrix_unfolding", shown.opening, (NonMetricView, "unfold_pose"))
        return
    on_map, *sticks = (panel.drawing for panel in shown.map_panels)
    picks = (shown.view.mode, shown.view.subject) == ("map", "triple")
    with st.container(key="matrix_pictures"):
        left, *right = st.columns([0.68, 0.32] if sticks else 1, gap="xsmall")
    with left:
        canvas.show(
            "matrix_picture",
            on_map,
            "The distances as a map",
            height="plain" if sticks else "full",
            pickable=["city", "small_city"] if picks else [],
            on_pick=lambda _, cities: _pick(cities[0]),
            pose=(NonMetricView, "map_pose"),
        )
    for column, drawing in zip(right, sticks, strict=True):
        with column:
            canvas.show("matrix_sticks", drawing, "The three distances as sticks", height="plain")


def _pick(city: int) -> None:
    picked = viewing.current(NonMetricView).picked
    second = len(picked) == 1 and city not in picked
    viewing.update(NonMetricView, picked=(*picked, city) if second else (city,))


def explain(shown: MatrixPicture) -> None:
    """What the picture says, its legend, and the controls that it is about."""
    if shown.view.mode == "table":
        _explain_table(shown)
    elif shown.opening and shown.solution:
        with st.container(gap="xsmall", key="present_words"):
            st.markdown(f"{WHY_A_DISK} {non_metric.uncuttable_words(shown.solution)}.")
        with st.container(gap="xsmall", key="present_legend"):
            folds = FOLD_MEANINGS if shown.opening.is_rigid else {}
            legend(views.legend([shown.opening.at(0)]) | folds)
        unfolding.way_switch(shown.opening, NonMetricView)
    elif shown.view.mode == "map":
        _explain_map(shown)


def _explain_table(shown: MatrixPicture) -> None:
    instance = shown.instance
    unit = f", in {instance.unit}" if instance.unit else ""
    with st.container(gap="xsmall", key="present_words"):
        st.markdown(f"Each cell is a distance{unit}. Change one, and its mirror follows.")
        legend({role: non_metric.MEANINGS[role] for role in ("heat", "tour_cell")})
    st.caption(f"{non_metric.count_words(instance)}.")
    if instance.matrix is None:
        st.warning(
            "A changed cell turns these cities into a matrix, with no map or unit. You can then "
            "bring them back."
        )


def _explain_map(shown: MatrixPicture) -> None:
    instance, subject = shown.instance, shown.view.subject
    _choice("The map shows", "subject", SUBJECTS)
    trust = plain(f"{non_metric.trust_words(instance, shown.places)}.")
    with st.container(gap="xsmall", key="present_words"):
        if subject == "triple":
            if shown.triple:
                st.markdown(f"**{plain(non_metric.detour_words(instance, shown.triple))}.**")
            st.markdown(f"{non_metric.count_words(instance)}.")
        elif subject == "stretch":
            st.markdown(trust, help=WHAT_MDS_IS)
        elif shown.solution and shown.tour:
            st.markdown(f"{non_metric.uncuttable_words(shown.solution)}.")
    with st.container(gap="xsmall", key="present_legend"):
        legend(views.legend([panel.drawing for panel in shown.map_panels]))
        if subject == "triple":
            _triple_choice(shown)
    if subject != "stretch":
        costs = f"The numbers are the {non_metric.costs_words(instance)}."
        st.caption(f"{trust} {costs}", help=WHAT_MDS_IS)


def _triple_choice(shown: MatrixPicture) -> None:
    instance = shown.instance
    count = len(broken_triples(instance))

    def step(by: int) -> None:
        # From the view as it is now, since quick presses may come before the page is drawn again.
        rank = min(viewing.current(NonMetricView).rank, count - 1)
        viewing.update(NonMetricView, rank=(rank + by) % count, picked=())

    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        if count > 1:
            st.button("‹", on_click=step, args=(-1,), help="The broken triangle before this one")
            place = "" if len(shown.picked) == 2 else f" ({shown.rank + 1:,} of {count:,})"
            st.button(f"Next{place}", "next_triple", on_click=step, args=(1,))
        st.multiselect(
            "Two cities",
            range(instance.size),
            key=viewing.bind(NonMetricView, "picked", show=lambda _: shown.picked, parse=tuple),
            format_func=instance.label,
            max_selections=2,
            placeholder="Pick two cities",
            label_visibility="collapsed",
        )


def second_opinion(solution: Solution) -> None:
    """Solves the same distances with Lifted-MTZ, and says whether it agrees."""
    instance = solution.instance
    settings = solving.briefly(Settings())
    run = progress.wait(
        "check", run_method, LIFTED_MTZ, instance, settings, seconds=settings.time_limit
    ).result()
    if run.status == solution.status == Status.INFEASIBLE:
        st.success("Lifted-MTZ agrees: there is no tour.")
    elif run.status != Status.OPTIMAL or run.length is None or solution.status != Status.OPTIMAL:
        st.info("Not settled: one of the two ran out of time.")
    elif number(run.length) == number(solution.length or 0):
        st.success(f"Lifted-MTZ agrees: {instance.length_text(run.length)}.")
    elif solution.exact:
        st.error(f"Lifted-MTZ disagrees: {instance.length_text(run.length)}.")
    else:
        st.info(f"Over all edges, Lifted-MTZ finds {instance.length_text(run.length)}.")
