"""Choose the triangles by hand."""

import streamlit as st

from surface.analysis import coach
from surface.common.words import number, percent
from surface.drawing.construction import under_construction
from surface.formats import samples
from surface.milp.status import Status
from surface.problem.topology import check, ordered
from surface.solver.result import boundary_cost, relative_gap
from surface.solver.settings import RULES, Settings
from surface.ui import canvas, examples, solving, sources
from surface.ui.widgets import RULE_NAMES, stage_and_side, switch

MOST_CITIES = 200
state = st.session_state

stage, side = stage_and_side()
with stage.container(horizontal=True, vertical_alignment="center"):
    instance = examples.example_or_own("build", samples.load("twelve_cities"), MOST_CITIES)
    complex = switch("Complex", ("delaunay", "greedy"), "build_complex")
    st.caption("Click a triangle to choose it, and again to take it away.")
with side:
    sources.problem()
    best = solving.wait_for_solution("build_best", instance, Settings(complex))
chosen = state.setdefault("built", {}).setdefault((instance.fingerprint, complex), set())


def toggle(_: str, cities: tuple[int, ...]) -> None:
    chosen.symmetric_difference_update({ordered(cities)} & best.complex.numbers.keys())
    state.asked = None


def start_again() -> None:
    chosen.clear()
    state.asked = None


built, hint = check(instance.size, chosen), None
with side:
    with st.container(key="result", gap=None):
        value = boundary_cost(instance, built)
        st.subheader(f"{'Length' if built.tour else 'Objective'} {number(value)}", anchor=False)
        if built.tour and best.length is not None:
            gap = relative_gap(value, best.length)
            rival = (
                "the shortest in this complex"
                if best.status == Status.OPTIMAL
                else "the solver's best"
            )
            st.markdown(
                f"A tour, {percent(gap)} above {rival} ({number(best.length)})."
                if gap
                else f"A tour, and as short as {rival}."
            )
        else:
            st.markdown(
                f"Not a tour yet. To match: {number(best.length)}."
                if best.length is not None
                else f"{best.claim}."
            )
    with st.container(horizontal=True, gap="xsmall"):
        st.button("Hint", on_click=state.update, kwargs={"asked": "hint"})
        st.button("Finish it for me", on_click=state.update, kwargs={"asked": "finish"})
        st.button("Clear", on_click=start_again, disabled=not chosen)
    reply = st.container()
    with st.container(key="checklist", gap="xsmall"):
        for rule, meaning in RULES.items():
            broken = [v.message for v in built.violations if v.rule == rule]
            holds = not broken and (chosen or rule == "manifold")
            st.markdown(
                f"{':green[**✓**]' if holds else ':red[**✗**]'} **{RULE_NAMES[rule]}.** {meaning}"
            )
            if broken and chosen:
                st.caption(
                    " ".join(broken[:2]) + f" And {len(broken) - 2} more." * (len(broken) > 2)
                )
    if state.get("asked"):
        with reply:
            finished = solving.wait_for_solution(
                "build_finish", instance, Settings(complex, keep=built.triangles)
            )
            if state.asked == "hint":
                hint = coach.hint(built, finished, best)
                st.info(hint.words)
            elif finished.found:
                chosen.update(finished.triangles)
                state.asked = None
                st.rerun()
            else:
                st.warning(f"{finished.claim}. Ask for a hint.")

with stage:
    drawing = under_construction(instance, best.complex, built, hint.triangle if hint else None)
    canvas.show(
        "builder",
        drawing,
        "Triangles to choose from",
        pickable=["candidate_face", "surface", "overlapping"],
        on_pick=toggle,
    )
