"""The Build page's board: what the visitor has chosen on it, and how that stands."""

from dataclasses import dataclass
from functools import cached_property

import streamlit as st

from surface.analysis import coach
from surface.common.arrays import Triangle
from surface.common.words import number, percent
from surface.drawing.construction import under_construction
from surface.formats import samples
from surface.formats.scene import Built
from surface.milp.status import Status
from surface.problem.complexes import RECIPES
from surface.problem.instance import Instance
from surface.problem.topology import Verdict, check, ordered
from surface.solver.result import boundary_cost, relative_gap
from surface.solver.settings import RULES, Settings
from surface.solver.solution import Solution
from surface.ui.embedded import canvas
from surface.ui.inputs import examples
from surface.ui.running import solving
from surface.ui.session.workspace import workspace
from surface.ui.widgets import RULE_NAMES, switch

SAMPLE = "twelve_cities"
ON_OFFER = [name for name, recipe in RECIPES.items() if not recipe.overlaps]
MAX_CITIES = 200
MAX_FAULTS = 2
state = st.session_state


@dataclass(frozen=True)
class Board:
    """`best` is the solver's surface in the complex. `sample` is None for the visitor's cities."""

    best: Solution
    complex: str
    sample: str | None

    def chosen(self) -> set[Triangle]:
        for built in workspace().now.built:
            if (built.sample, built.complex) == (self.sample, self.complex):
                return set(built.triangles) & self.best.complex.numbers.keys()
        return set()

    @cached_property
    def verdict(self) -> Verdict:
        return check(self.best.instance.size, self.chosen())

    def choose(self, triangles: set[Triangle]) -> None:
        workspace().build(Built(self.complex, tuple(sorted(triangles)), self.sample))
        state.update(asked=None, built_seen=workspace().now.built)

    def toggle(self, _role: str, cities: tuple[int, ...]) -> None:
        self.choose(self.chosen() ^ ({ordered(cities)} & self.best.complex.numbers.keys()))


def choose_board() -> tuple[Instance, str, str | None, str]:
    """The cities, the complex, the sample's name if they are its cities, and any remark on them."""
    if arrived := _arrived():
        examples.select("build", own=arrived.sample is None)
        state.update(build_complex=arrived.complex, asked=None)
    state.built_seen = workspace().now.built
    example = samples.load(SAMPLE)
    instance, remark = examples.choose("build", example, MAX_CITIES, plain=True)
    complex = switch("Complex", ON_OFFER, "build_complex")
    return instance, complex, SAMPLE if instance is example else None, remark


def link_if_arrived() -> None:
    if arrived := _arrived():
        label = f"Triangles chosen by hand: {len(arrived.triangles)}. See them on Build →"
        st.page_link(state.pages["build"], label=label)


def _arrived() -> Built | None:
    """What was last built, if it came with a link, a scene or a reload and is yet to be seen."""
    built = workspace().now.built
    return built[-1] if built and built[-1] not in state.get("built_seen", ()) else None


def standing(board: Board) -> None:
    best, tour = board.best, board.verdict.tour
    length_text = best.instance.length_text
    value = boundary_cost(best.instance, board.verdict)
    rival = "the shortest in this complex" if best.status == Status.OPTIMAL else "the solver's best"
    if best.length is None:
        words = f"{best.claim}."
    elif not tour:
        words = f"Not a tour yet. To match: {length_text(best.length)}."
    elif gap := relative_gap(value, best.length):
        words = f"A tour, {percent(gap)} above {rival} ({length_text(best.length)})."
    else:
        words = f"A tour, and as short as {rival}."
    with st.container(key="result", gap=None):
        headline = f"Length {length_text(value)}" if tour else f"Objective {number(value)}"
        st.subheader(headline, anchor=False)
        st.markdown(words)


def buttons(board: Board) -> None:
    with st.container(horizontal=True, gap="xsmall"):
        st.button("Hint", on_click=state.update, kwargs={"asked": "hint"})
        st.button("Finish it for me", on_click=state.update, kwargs={"asked": "finish"})
        st.button("Clear", on_click=board.choose, args=(set(),), disabled=not board.chosen())


def checklist(built: Verdict) -> None:
    # Cities that nothing touches yet would crowd out the faults in what has been built.
    faults = sorted(built.violations, key=lambda violation: not violation.triangles)
    with st.container(key="checklist", gap="xsmall"):
        for rule, name in RULE_NAMES.items():
            broken = [fault.message for fault in faults if fault.rule == rule]
            holds = not broken and (built.triangles or rule == "manifold")
            st.markdown(f"{':green[**✓**]' if holds else ':red[**✗**]'} **{name}.** {RULES[rule]}")
            if broken and built.triangles:
                if len(broken) > MAX_FAULTS:
                    broken[MAX_FAULTS:] = [f"And {len(broken) - MAX_FAULTS} more."]
                st.caption(" ".join(broken))


def answer(board: Board) -> Triangle | None:
    """Gives a hint or finishes the surface, if either was asked for. The hinted triangle."""
    if not state.get("asked"):
        return None
    keeping = solving.briefly(Settings(board.complex, keep=board.verdict.triangles))
    seen = solving.solve("build_finish", board.best.instance, keeping)
    seen.show()
    finished = seen.latest
    if not (finished and seen.ended):
        return None
    if state.asked == "hint":
        hint = coach.hint(board.verdict, finished, board.best)
        st.info(hint.words)
        return hint.triangle
    if finished.found:
        board.choose(set(finished.triangles))
        st.rerun()
    st.warning(f"{finished.claim}. Ask for a hint.")
    return None


def picture(board: Board, hinted: Triangle | None) -> None:
    canvas.show(
        "builder",
        under_construction(board.best.instance, board.best.complex, board.verdict, hinted),
        "Triangles to choose from",
        pickable=["candidate_face", "surface", "overlapping"],
        on_pick=board.toggle,
    )
