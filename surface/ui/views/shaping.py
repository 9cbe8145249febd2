"""The Shape page's controls, and the solves that explain its wishes."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, TypeVar

import streamlit as st

from surface.analysis.conflict import Conflict, smallest_conflict
from surface.analysis.frontier import frontier
from surface.analysis.wish_words import FreeOptimum
from surface.common import limits
from surface.drawing.marks import legend_of_roles
from surface.drawing.style import WISH_MEANINGS
from surface.editor import answers
from surface.editor.data import shaping_of, why_no_inside
from surface.milp.status import Status
from surface.problem.editing import EDITED
from surface.problem.wishes import AREA_LIMITS, NO_WISHES, Goal, Wishes
from surface.solver.settings import Settings
from surface.solver.solution import Solution
from surface.solver.strategy import solve_with_settings
from surface.ui.embedded import editor
from surface.ui.inputs import sources
from surface.ui.running import progress, solving, tasks
from surface.ui.running.progress import GLANCE_SECONDS
from surface.ui.session import viewing
from surface.ui.session.workspace import workspace
from surface.ui.widgets import key_showing, legend, plain
from surface.views.shape import ShapeView

T = TypeVar("T")
# By sample: its button, and what it shows.
EXAMPLES = {
    "sheep_and_wolves": (
        "Sheep and wolves",
        "Fence the sheep ■ in and the wolves ◇ out.",
    ),
    "thin_and_fat": (
        "Thin and fat",
        "The same cities, from least area to greatest: try the slider.",
    ),
    "letter": ("A letter", "One brush stroke puts the S inside the tour. Erase it and see."),
}
# The plot takes some 25 solves. Past this many cities it is made only when asked for.
MAX_PLOTTED_UNASKED = 120
# While more are coming. The last curve stays until then, or the plot would collapse to a dot.
MIN_PLOTTED = 5
# Of the wishes that conflict: the sentence has two lines.
MAX_NAMED = 3


@dataclass(frozen=True)
class WishAnalysis:
    """What is known of the wishes: their cost, their conflict, and the optima by area.

    `objection` says why there is no inside to wish for, if there is none.
    """

    objection: str | None = None
    free: FreeOptimum | None = None
    conflict: Conflict | None = None
    optima: tuple[Solution, ...] = ()


def example_buttons() -> None:
    loaded = workspace().instance.name.removesuffix(EDITED)
    for name, (title, _) in EXAMPLES.items():
        st.button(title, on_click=sources.reporting_errors(partial(sources.open_sample, name)))
    _, meaning = EXAMPLES.get(loaded, ("", "After an example, Undo brings your cities back."))
    st.container(key="example_meaning").caption(meaning)


def investigate(solution: Solution | None, final: bool) -> WishAnalysis:
    """Starts what explains the solution, once that is final, and gives what has come so far."""
    settings = solving.capped(workspace().settings)
    objection = why_no_inside(workspace().instance, settings, solution)
    free = _free_optimum(solution if final else None, settings)
    if not (solution and final):
        return WishAnalysis(objection, free)
    if solution.status == Status.INFEASIBLE and settings.wishes:
        return WishAnalysis(objection, free, _latest("conflict", smallest_conflict, settings))
    if objection or not solution.tour:
        return WishAnalysis(objection, free)
    return WishAnalysis(objection, free, optima=_optima(settings))


def legend_and_notes(analysis: WishAnalysis) -> None:
    with st.container(key="present_legend"):
        legend(_legend_for(workspace().settings.wishes))
    if analysis.objection:
        st.info(plain(f"Edges only, with no pins or areas: {analysis.objection}."))


def names_switch() -> None:
    shown = viewing.current(ShapeView).shows_names(workspace().instance)
    st.toggle("Names", key=viewing.bind(ShapeView, "names", show=lambda _: shown))


def area_limits(solution: Solution | None, analysis: WishAnalysis) -> None:
    work = workspace()
    wishes = work.settings.wishes
    disabled = bool(analysis.objection) and not wishes.limit_area
    menu = st.popover("Area limits", key="area_menu", on_change="rerun", disabled=disabled)
    if not menu.open:
        return

    def set_limit(name: str, key: str) -> None:
        work.choose(wishes=replace(work.settings.wishes, **{name: st.session_state[key]}))

    with menu, st.container(width=280, gap="xsmall"):
        for name, label in zip(AREA_LIMITS, ("At least", "At most"), strict=True):
            key = key_showing(name, getattr(wishes, name))
            st.number_input(
                f"{label}, in km²" if work.instance.geographic else label,
                0.0,
                float(limits.MAGNITUDE),
                value=None,
                key=key,
                format="%g",
                placeholder="no limit",
                on_change=sources.reporting_errors(partial(set_limit, name, key)),
            )
        if solution and solution.area is not None:
            st.caption(f"The tour now encloses {solution.instance.area_text(solution.area)}.")


def show_editor(solution: Solution | None, final: bool, analysis: WishAnalysis) -> None:
    work = workspace()
    layers = viewing.current(ShapeView).shown_layers(work.instance)
    pane = answers.PaneSpec(solving.capped(work.settings), layers, explain=True, free=analysis.free)
    shaping = shaping_of(work.instance, has_inside=analysis.objection is None) | {
        "conflict": _describe_conflict(analysis.conflict) if analysis.conflict else None,
        "optima": [_describe_optimum(optimum) for optimum in analysis.optima],
    }
    shown = editor.Shown(pane, solving.or_kept_tour(solution, final), final)
    editor.show([shown], shaping=shaping, view=ShapeView)


def _legend_for(wishes: Wishes) -> dict[str, str]:
    sides = {True: "inside", False: "outside"}
    roles = {f"pin_{sides[pin.inside]}" for pin in wishes.pins}
    roles |= {f"region_{sides[region.inside]}" for region in wishes.regions}
    edges = {"required_edge": wishes.required, "forbidden_mark": wishes.forbidden}
    roles |= {role for role, wished in edges.items() if wished}
    return {"tour": "Tour", "surface": "Its inside"} | legend_of_roles(roles, WISH_MEANINGS)


def _free_optimum(final: Solution | None, settings: Settings) -> FreeOptimum | None:
    """The optimum with no wishes. It is kept while only they change, so their cost stays shown."""
    unwished = replace(settings, wishes=NO_WISHES)
    question = (workspace().instance.fingerprint, unwished)
    asked, known = st.session_state.get("free_optimum", (None, None))
    if asked != question:
        known = None
    if final and not (known and known.proven):
        free = _latest("free", solve_with_settings, unwished) if settings.wishes else final
        known = FreeOptimum.of(free) if free else None
        st.session_state.free_optimum = (question, known)
    return known


def _optima(settings: Settings) -> tuple[Solution, ...]:
    """The optima from thin to fat. They ignore the objective, so the slider restarts nothing."""
    instance = workspace().instance
    unweighted = replace(settings, wishes=replace(settings.wishes, goal=Goal.LENGTH, area_weight=0))
    slow = instance.size > MAX_PLOTTED_UNASKED or settings.wishes.limit_area
    if slow and not viewing.current(ShapeView).plots_optima:
        tasks.forget("optima")
        st.button(
            "Plot the optima from thin to fat",
            on_click=partial(viewing.update, ShapeView, plots_optima=True),
        )
        return ()
    optima = _latest("optima", frontier, unweighted, slow=slow) or ()
    return optima if len(optima) >= MIN_PLOTTED or tasks.slots()["optima"].ended else ()


def _latest(
    slot: str, function: Callable[..., T], settings: Settings, *, slow: bool = False
) -> T | None:
    question = workspace().instance, settings
    seen = progress.wait(
        slot, function, *question, seconds=settings.time_limit, long=slow, patience=GLANCE_SECONDS
    )
    seen.show(quiet=not slow)
    return seen.latest


def _describe_conflict(conflict: Conflict) -> dict[str, Any]:
    text = conflict.text
    if len(conflict.keys) > MAX_NAMED:
        text = f"The {len(conflict.keys)} marked wishes cannot all hold. Undo, or delete one."
    return {"keys": conflict.keys, "text": text}


def _describe_optimum(optimum: Solution) -> dict[str, Any]:
    """The Optimum of web/types.js."""
    wishes = optimum.settings.wishes
    return {
        "goal": wishes.goal,
        "area_weight": wishes.area_weight,
        "length": optimum.length,
        "area": optimum.area,
    }
