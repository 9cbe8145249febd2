"""The button that asks the complete graph, and what follows from its answer."""

import streamlit as st

from surface.analysis.proof import Proof, run_proof
from surface.drawing.marks import Drawing
from surface.drawing.surfaces import Picture
from surface.jobs.wire import fingerprint
from surface.problem.topology import tour_edges
from surface.solver.solution import Solution
from surface.ui import progress, solving, tasks
from surface.ui.widgets import plain
from surface.ui.workspace import workspace

SLOT = "proof"
MOST_NAMED = 6


def offer(solution: Solution) -> Proof | None:
    if solution.exact or not solution.tour:
        return None
    question = fingerprint(solution)
    if st.session_state.get("proving") != question:
        tasks.forget(SLOT)
        meaning = "Asks the classical edge model, which may use every pair of cities."
        st.button(
            "Is it the shortest of all tours?",
            help=meaning,
            on_click=st.session_state.update,
            kwargs={"proving": question},
        )
        return None
    seconds = solving.capped(solution.settings).time_limit
    job = tasks.start_and_wait(
        SLOT, run_proof, solution, seconds, seconds=seconds, long=solution.instance.size > 150
    )
    ended, proof = job.ended, job.latest
    if proof and proof.exact and not proof.beaten:
        workspace().pin(proof.repaired())
        st.rerun()
    if proof and (ended or proof.beaten):
        st.info(proof.claim)
        if proof.beaten:
            _offer_repair(proof)
    if ended:
        progress.show_failure(SLOT, job)
    else:
        progress.watch(SLOT, job, proof)
    return proof


def mark(drawing: Drawing, proof: Proof | None) -> None:
    if proof and proof.beaten:
        picture = Picture(proof.solution.instance, drawing)
        settled = {*proof.solution.verdict.boundary, *proof.missing_edges}
        picture.edges("better", [edge for edge in tour_edges(proof.tour) if edge not in settled])
        picture.edges("missing", proof.missing_edges)


def _offer_repair(proof: Proof) -> None:
    label, missing = proof.solution.instance.label, proof.missing_edges
    names = ", ".join(f"{label(a)}–{label(b)}" for a, b in missing[:MOST_NAMED]) + ", …" * (
        len(missing) > MOST_NAMED
    )
    st.caption(
        "Blue: where the shorter tour differs."
        + (f" Dashed, missing from the complex: {plain(names)}." if missing else "")
    )
    st.button(
        "Repair the complex", type="primary", on_click=lambda: workspace().pin(proof.repaired())
    )
