"""Explore's proof over all tours: its one button, its answer, and its switch."""

import streamlit as st

from surface.analysis import advice
from surface.analysis.missing_edges import edge_name
from surface.analysis.proof import Proof, require_provable, run_proof
from surface.common.errors import InputError
from surface.milp.status import Status
from surface.problem.editing import EDITED
from surface.solver import adaptive
from surface.solver.solution import Solution
from surface.ui.running import progress, solving, tasks
from surface.ui.session import viewing
from surface.ui.session.workspace import workspace
from surface.ui.widgets import plain
from surface.views.explore_proof import MAX_AUTOMATIC_CITIES, ProofView, shorter_tour_text

SLOT = "proof"
QUESTION = "Is it the shortest of all tours?"
SHORTER_EXISTS = "**A shorter tour exists.**"
CONFIRMED = ":green[**Yes.**] A separate search over all edges proves that no tour is shorter."
MAX_NAMED = 6


def offer(solution: Solution | None, final: bool = True) -> Proof | None:
    """Stands under the length. Returns the proof of `solution`, as far as it has come."""
    view = viewing.current(ProofView)
    proof = _ask(solution, view) if solution and final and solution.tour else None
    if view.asked:
        st.toggle("Prove it after each edit", key=viewing.bind(ProofView, "asked"))
        if not view.is_due(workspace().instance):
            st.caption(f"Past {MAX_AUTOMATIC_CITIES} cities it waits for a press.")
    return proof


def _ask(solution: Solution, view: ProofView) -> Proof | None:
    instance = solution.instance
    if solution.status == Status.OPTIMAL and solution.overall_bound == solution.length:
        if view.asked and solution is st.session_state.get("confirmed"):
            st.caption(CONFIRMED)
        return None
    if solution.exact:
        return None
    try:
        require_provable(instance.size, solution.settings)
    except InputError as error:
        st.button(QUESTION, disabled=True)
        st.caption(plain(str(error)))
        return None
    if not view.is_due(instance):
        tasks.forget(SLOT)
        _button(solution)
        return None
    seconds = solving.capped(solution.settings).time_limit
    long = instance.size > MAX_AUTOMATIC_CITIES
    seen = progress.wait(SLOT, run_proof, solution, seconds, seconds=seconds, long=long)
    proof = seen.latest
    if proof and proof.beaten:
        _offer_repair(proof)
    elif proof and proof.exact:
        _confirm(proof, keep=view.pressed_for == instance.fingerprint)
    elif proof and seen.ended:
        st.caption(proof.claim)
    seen.show()
    return proof


def _button(solution: Solution) -> None:
    instance = solution.instance
    # The local search that finds a shorter tour takes a moment, which an edit must not wait for.
    unhurried = instance.size <= adaptive.MAX_CITIES and not instance.name.endswith(EDITED)
    beaten = unhurried and advice.if_adaptive_is_better(solution) is not None
    if beaten:
        st.markdown(f"{SHORTER_EXISTS} This complex lacks some of its edges.")
    st.button(
        "Find the shortest of all tours" if beaten else QUESTION,
        help="Asks the classical edge model, which may use every pair of cities.",
        on_click=lambda: viewing.update(ProofView, asked=True, pressed_for=instance.fingerprint),
    )


def _confirm(proof: Proof, *, keep: bool) -> None:
    """To keep the proof of each edit in the work would crowd earlier work out of Undo."""
    if keep:
        st.session_state.confirmed = proof.repaired()
        workspace().pin(st.session_state.confirmed)
        tasks.rerun()
    viewing.on_screen(proof.repaired())
    st.caption(CONFIRMED)


def _offer_repair(proof: Proof) -> None:
    names = [edge_name(proof.solution.instance, edge) for edge in proof.missing_edges[:MAX_NAMED]]
    if len(proof.missing_edges) > MAX_NAMED:
        names.append("…")
    st.markdown(f"{SHORTER_EXISTS} {shorter_tour_text(proof)}")
    legend = "Blue: where it differs."
    if names:
        legend += f" Dashed, missing from the complex: {plain(', '.join(names))}."
    st.caption(legend)
    st.button(
        "Repair the complex", type="primary", on_click=lambda: workspace().pin(proof.repaired())
    )
