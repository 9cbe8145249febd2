"""Switch a rule off and see how the model cheats."""

import streamlit as st

from surface.analysis.witnesses import why_harmless
from surface.problem.complexes import RECIPES
from surface.ui.inputs import sources
from surface.ui.running import cheating
from surface.ui.session import viewing
from surface.ui.views import anomalies, fans
from surface.ui.widgets import stage_and_side
from surface.views.anomalies import AnomaliesView

anomalies.begin()
stage, side = stage_and_side()
with side:
    sources.problem()
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        work, obstacle = anomalies.cities()
        anomalies.complex_choice()
    view = viewing.current(AnomaliesView)
    complex, drop = view.complex, view.drop
    definition = RECIPES[complex].summary.partition(". ")[0]
    advice = f"{definition}. Switch a rule off, and drag a city until a cheat pays."
    st.caption(f"{obstacle} Here is the example." if obstacle else advice)
    anomalies.rule_switches()
    anomalies.examples()

    truth, cheat = cheating.solve(work, view)
    planar = bool(cheat.solution and cheat.solution.complex.is_planar and complex != "complete")
    harmless = why_harmless(drop, planar)
    with st.container(key="status", horizontal=True, vertical_alignment="center", gap="xsmall"):
        with st.container(horizontal=True, vertical_alignment="center", width="content"):
            cheating.status(truth, cheat)
        if drop and not harmless and truth.ended and cheat.ended:
            anomalies.another_example(cheat.settings)
        if harmless and "manifold" in drop:
            anomalies.offer_every_triangle()
    fans.menu(work.instance)
    with st.container(key="of_last_solve", gap="xsmall"):
        with st.container(key="present_findings", gap="xsmall"):
            if harmless:
                st.info(f"Nothing changes. {harmless}")
            elif drop:
                cheating.findings(truth, cheat)
        cheating.fan_counts(view.fan_city(work.instance), truth, cheat)
    cheating.notes(work, complex, truth, cheat)

with stage:
    cheating.pictures(work, view, truth, cheat)
