"""The button that asks the complete graph, and what follows from its answer."""

import streamlit as st

from surface.analysis.proof import Proof, require_provable, run_proof
from surface.common.errors import InputError
from surface.jobs.wire import fingerprint
from surface.milp.status import Status
from surface.solver.solution import Solution
from surface.ui.running import progress, solving, tasks
from surface.ui.session.workspace import workspace
from surface.ui.widgets import plain

SLOT = "proof"
QUESTION = "Is it the shortest of all tours?"
CONFIRMED = (
    ":green[**Yes.**] A separate search over all edges, with no triangles, proves it. So here the "
    "complex holds the best tour."
)
MAX_NAMED = 6
# From here on a proof is seldom quick, so it leaves the quick workers to others.
LONG_FROM = 150


def offer(solution: Solution) -> Proof | None:
    if solution is st.session_state.get("confirmed"):
        st.caption(CONFIRMED)
        return None
    if solution.exact or not solution.tour:
        return None
    if solution.status == Status.OPTIMAL and solution.overall_bound == solution.length:
        return None
    try:
        require_provable(solution.instance.size, solution.settings)
    except InputError as error:
        st.button(QUESTION, disabled=True)
        st.caption(plain(str(error)))
        return None
    question = fingerprint(solution)
    if st.session_state.get("proving") != question:
        tasks.forget(SLOT)
        meaning = "Asks the classical edge model, which may use every pair of cities."
        st.button(
            QUESTION,
            help=meaning,
            on_click=st.session_state.update,
            kwargs={"proving": question},
        )
        return None
    seconds = solving.capped(solution.settings).time_limit
    long = solution.instance.size > LONG_FROM
    seen = progress.wait(SLOT, run_proof, solution, seconds, seconds=seconds, long=long)
    proof = seen.latest
    if proof and proof.exact and not proof.beaten:
        st.session_state.confirmed = proof.repaired()
        workspace().pin(st.session_state.confirmed)
        st.rerun()
    if proof and (seen.ended or proof.beaten):
        st.info(proof.claim)
        if proof.beaten:
            _offer_repair(proof)
    seen.show()
    return proof


def _offer_repair(proof: Proof) -> None:
    label = proof.solution.instance.label
    names = [f"{label(a)}–{label(b)}" for a, b in proof.missing_edges[:MAX_NAMED]]
    if len(proof.missing_edges) > MAX_NAMED:
        names.append("…")
    legend = "Blue: where the shorter tour differs."
    if names:
        legend += f" Dashed, missing from the complex: {plain(', '.join(names))}."
    st.caption(legend)
    st.button(
        "Repair the complex", type="primary", on_click=lambda: workspace().pin(proof.repaired())
    )
