"""The Build page's board, buttons and checklist."""

from dataclasses import replace
from functools import partial

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from surface.analysis import coach
from surface.analysis.proof import run_proof
from surface.common.arrays import Triangle
from surface.common.words import RULE_NAMES
from surface.drawing.construction import FAULTS, LEGEND, under_construction
from surface.drawing.marks import legend_of
from surface.problem.topology import Verdict, ordered
from surface.solver.settings import RULES, Settings
from surface.ui.embedded import canvas
from surface.ui.running import progress, solving, tasks
from surface.ui.session import browser_copy, viewing
from surface.ui.session.workspace import workspace
from surface.ui.widgets import legend, plain
from surface.views.build import Attempt, BuildView

MAX_FAULTS = 2
MAX_EARLIER_BOARDS = 3
state = st.session_state


def choose(attempt: Attempt, triangles: set[Triangle]) -> None:
    workspace().build(replace(attempt.built, triangles=tuple(sorted(triangles))))
    state.update(asked=None, built_seen=workspace().now.built)


def toggle(attempt: Attempt, _role: str, cities: tuple[int, ...]) -> None:
    # From the work and not from `attempt`, since several clicks may arrive in one run.
    chosen = set(viewing.current(BuildView).built(workspace().now).triangles)
    choose(attempt, (chosen ^ {ordered(cities)}) & attempt.best.complex.numbers.keys())


def link_if_arrived() -> None:
    """A way to Build, where triangles came with a link, a scene or a reload and are unseen."""
    built = workspace().now.built
    if built and built[-1] not in state.get("built_seen", ()):
        label = f"Triangles chosen by hand: {len(built[-1].triangles)}. See them on Build →"
        st.page_link(state.pages["build"], label=label)


def remarks(view: BuildView, obstacle: str) -> None:
    """Says where the board is not what the visitor, or the task, would expect."""
    work = workspace().now
    state.built_seen = work.built
    if obstacle:
        st.warning(f"{obstacle} So here is the example.")
    elif not view.example and (work.settings.wishes or work.instance.fixed_edges):
        st.caption("This page leaves out your wishes and fixed edges.")
    if view.is_off_task(work):
        with st.container(key="present_off_task"):
            st.warning("These are not the cities that the task was set on.")
        set_anew = partial(viewing.update, BuildView, task="")
        st.button("Set a new task on them", type="tertiary", on_click=set_anew)


def standing(attempt: Attempt, *, solved: bool) -> None:
    words = attempt.comparison
    search = None
    if attempt.verdict.tour and solved:
        seconds = solving.briefly(Settings()).time_limit
        search = progress.wait("build_proof", run_proof, attempt.best, seconds, seconds=seconds)
        if search.latest:
            words += f" {attempt.against_all_tours(search.latest)}"
    with st.container(key="result", gap=None):
        st.subheader(attempt.headline, anchor=False)
        st.markdown(words)
        if search:
            search.show(quiet=True)


def buttons(attempt: Attempt) -> None:
    work = workspace()
    with st.container(horizontal=True, gap="xsmall", key="build_buttons"):
        st.button("Hint", on_click=state.update, kwargs={"asked": "hint"})
        st.button("Finish it for me", on_click=state.update, kwargs={"asked": "finish"})
        empty = not attempt.verdict.triangles
        st.button("Clear", on_click=choose, args=(attempt, set()), disabled=empty)
        st.button(
            "Undo",
            key="build_undo",
            shortcut="Ctrl+Z",
            on_click=work.undo_build,
            args=(attempt.built,),
            disabled=not work.can_undo_build(attempt.built),
        )


def offer_earlier_boards() -> None:
    for k, old in enumerate(browser_copy.earlier_boards()[:MAX_EARLIER_BOARDS]):
        board = old["board"]
        st.button(
            f"Bring back the board on {plain(board['title'])}: {board['triangles']} chosen",
            key=f"earlier_board_{k}",
            icon=":material/history:",
            type="tertiary",
            on_click=old["bring_back"],
        )


def checklist(built: Verdict) -> None:
    # Cities that nothing touches yet would crowd out the faults in what has been built.
    faults = sorted(built.violations, key=lambda violation: not violation.triangles)
    with st.container(key="present_checklist"), st.container(key="checklist", gap="xsmall"):
        for rule, name in RULE_NAMES.items():
            broken = [fault.message for fault in faults if fault.rule == rule]
            holds = not broken and (built.triangles or rule == "manifold")
            st.markdown(f"{':green[**✓**]' if holds else ':red[**✗**]'} **{name}.** {RULES[rule]}")
            if broken and built.triangles:
                if len(broken) > MAX_FAULTS:
                    broken[MAX_FAULTS:] = [f"And {len(broken) - MAX_FAULTS} more."]
                st.caption(" ".join(broken))


def answer(attempt: Attempt) -> Triangle | None:
    """Gives a hint or finishes the surface, if asked to. Returns the hinted triangle."""
    if not state.get("asked"):
        return None
    settings = solving.briefly(Settings(attempt.built.complex, keep=attempt.verdict.triangles))
    seen = solving.solve("build_finish", attempt.best.instance, settings)
    seen.show()
    finished = seen.latest
    if not (finished and seen.ended):
        return None
    if state.asked == "hint":
        hint = coach.hint(attempt.verdict, finished, attempt.best)
        st.info(hint.words)
        return hint.triangle
    if finished.found:
        choose(attempt, set(finished.triangles))
        tasks.rerun()
    st.warning(f"{finished.claim}. Ask for a hint.")
    return None


def picture(attempt: Attempt, hinted: Triangle | None, legend_place: DeltaGenerator) -> None:
    best = attempt.best
    drawing = under_construction(best.instance, best.complex, attempt.verdict, hinted)
    with legend_place:
        legend(LEGEND | legend_of([drawing], FAULTS))
    canvas.show(
        "builder",
        drawing,
        "Triangles to choose from",
        pickable=["candidate_face", "surface", "overlapping"],
        on_pick=partial(toggle, attempt),
    )
