"""From the problem to the whole model, step by step. The browser plays it; this page solves."""

from typing import Any

import streamlit as st

from surface.lesson import CHAPTERS, STEPS, data
from surface.ui.embedded import components
from surface.ui.inputs import sources
from surface.ui.running import progress
from surface.ui.session import viewing
from surface.ui.session.workspace import workspace
from surface.views.lesson import LessonView

STEP_SECONDS = 20
OUT_OF_TIME = f"Your cities were not solved in {STEP_SECONDS} s, so here is the example."
FAILED = "The solver failed on your cities, so here is the example."


def deliver(key: str, **delivery: Any) -> None:
    with deliveries:
        components.mount("deliverToLesson", f"lesson_{key}", delivery)


sent = st.session_state.get("lesson", {})
# The browser's last choice stays in its state, and must not undo a link that was opened since.
if (choice := sent.get("choice")) and choice["id"] != st.session_state.get("lesson_choice"):
    viewing.update(LessonView, example=not choice["own"])
    st.session_state.lesson_choice = choice["id"]

instance = workspace().instance
cities = instance.fingerprint
uses_own = not viewing.current(LessonView).example
shown = {
    "lesson": data.lesson(),
    "cities": cities,
    "own": uses_own,
    "choice": st.session_state.get("lesson_choice"),
}
st.html(f"<style>{data.style_sheet()}</style>")
sources.problem()
components.mount("mountLesson", "lesson", shown, choice=lambda: None, wanted=lambda: None)
deliveries = st.container(key="lesson_deliveries")

# Chapter by chapter, so that the first step need not wait for the solves of the last.
for number, chapter in enumerate(CHAPTERS):
    deliver(f"examples_{number}", examples=data.example_setups(chapter))

# Step by step, as the browser asks, so that a quick step never waits for a slow one.
for name in [name for name in sent.get("wanted") or () if uses_own and name in STEPS]:
    seen = progress.wait(f"lesson_{name}", data.own_setup, name, instance, seconds=STEP_SECONDS)
    with deliveries:
        seen.show(quiet=True)
    if not seen.ended:
        break
    setup = seen.latest or (FAILED if seen.job.error else OUT_OF_TIME)
    deliver(f"own_{name}", own={name: setup}, cities=cities)
