"""Switch a rule off and see how the model cheats."""

from dataclasses import replace

import streamlit as st

from surface.analysis import advice
from surface.analysis.witnesses import Witness, cheats, find_witness, why_harmless, witness
from surface.drawing.anomalies import book, marked
from surface.drawing.plotly_painter import to_plotly
from surface.milp.status import Status
from surface.solver.settings import RULES, Settings
from surface.ui import canvas, examples, progress, solving, sources, tasks
from surface.ui.widgets import (
    RULE_NAMES,
    chart,
    plain,
    stage_and_side,
    switch,
    theme,
    two_panes,
    violation_list,
)

MOST_CITIES = 200
SEARCH_SECONDS = 15
state = st.session_state


def show(found: Witness) -> None:
    state.update({f"rule_{rule}": rule not in found.settings.drop for rule in RULES})
    state.update(
        witness=found,
        anomaly_complex=found.settings.complex,
        anomalies_source=examples.EXAMPLE,
        fan=None,
        searching=False,
    )


if "witness" not in state:
    show(witness("euler"))
if state.searching:
    job = tasks.start_and_wait(
        "search",
        find_witness,
        state.wanted,
        state.searches,
        SEARCH_SECONDS,
        seconds=SEARCH_SECONDS + 2,
    )
    if job.latest:
        show(job.latest)

stage, side = stage_and_side()
with side:
    sources.problem()
    with st.container(horizontal=True, gap="xsmall"):
        instance = examples.example_or_own("anomalies", state.witness.instance, MOST_CITIES)
        complex = switch("Complex", ("delaunay", "complete"), "anomaly_complex")
    drop = tuple(
        rule
        for rule, meaning in RULES.items()
        if not st.toggle(
            f"**{RULE_NAMES[rule]}.** {meaning}", key=f"rule_{rule}", persist_state="session"
        )
    )
    settings, harmless = (
        Settings(complex, drop=drop),
        why_harmless(drop, planar=complex != "complete"),
    )
    st.caption("Load a small example that needs the rule:")
    with st.container(horizontal=True, gap="xsmall"):
        for rule in RULES:
            st.button(RULE_NAMES[rule], on_click=show, args=(witness(rule),))
        search = {"searching": True, "wanted": settings, "searches": state.get("searches", 0) + 1}
        st.button(
            "Find me another",
            disabled=not drop or bool(harmless),
            on_click=state.update,
            kwargs=search,
        )
    if state.searching and not job.ended:
        progress.watch("search", job, None)
    elif state.searching:
        state.searching = False
        st.info(job.error or "No random instance cheated in the time. Try again.")
    if drop and advice.weakened_is_slow(instance, settings):
        st.warning("A weakened model is slow on this many cities. An example is instant.")

with stage:
    truth = solving.wait_for_solution("truth", instance, replace(settings, drop=()))
    cheat = solving.wait_for_solution("cheat", instance, settings)
    if state.get("fan") not in range(instance.size):
        state.fan = None
    spine = next((v for v in cheat.violations if v.kind == "non_manifold_edge"), None)
    names = ("All rules", "Weakened" if drop else "Nothing dropped")
    panes, height = two_panes(instance)
    for column, name, solution in zip(panes, names, (truth, cheat), strict=True):
        with column:
            solving.result(solution, name)
            drawing = marked(solution, state.fan)
            canvas.show(
                f"anomaly_{name}",
                drawing,
                name,
                height=height,
                pickable=["city"],
                on_pick=lambda _, city: state.update(fan=city[0]),
            )
            if state.fan is not None and solution.triangles:
                fan = solution.verdict.fans[state.fan]
                st.markdown(
                    f"City {plain(instance.label(fan.city))}: T + E − I = {len(fan.triangles)} + "
                    f"{fan.edges} − {fan.incidences} = **{fan.euler}**"
                )

with side:
    if harmless:
        st.info(f"Nothing changes. {harmless}")
    elif not drop:
        st.info("Switch a rule off to let the model cheat.")
    elif cheat.status == Status.OPTIMAL and not cheats(cheat, truth):
        st.info("Here no cheat is cheaper than the tour. Load an example, or find another.")
    if cheat.violations:
        violation_list(cheat.violations)
    st.selectbox(
        "A city's fan and link (blue)",
        range(instance.size),
        index=None,
        key="fan",
        persist_state="session",
        format_func=instance.label,
        placeholder="Click a city, or choose one",
        help="The fan is the city's T triangles, with their E edges at the city and I "
        "incidences between the two. The link is their far sides: one path, in a disk.",
    )
    if spine:
        st.caption("The crowded edge in 3D. Drag to turn it.")
        chart(to_plotly(book(cheat, spine), theme()), "book", 280)
