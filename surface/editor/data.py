"""What a host hands the editor: the EditorData of web/types.js."""

import secrets
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from surface.common import limits
from surface.common.arrays import Floats
from surface.drawing.marks import Drawing
from surface.drawing.painters.browser_painter import encode_style
from surface.drawing.style import STYLES
from surface.editor import answers, in_browser
from surface.editor.answers import Finding, PaneSpec
from surface.editor.edits import Edit, measure_of
from surface.editor.land import land_of
from surface.jobs.wire import fingerprint
from surface.problem import editing, inside
from surface.problem.complexes import RECIPES
from surface.problem.instance import Instance
from surface.solver.settings import Settings
from surface.solver.solution import Solution

# The browser draws these from its own state, so that they follow the pointer at once.
STYLED_ROLES = (
    "city",
    "selected",
    "pin_inside",
    "pin_outside",
    "region_inside",
    "region_outside",
    "required_edge",
    "forbidden_edge",
    "forbidden_mark",
    "conflict",
    "name",
)


@dataclass(frozen=True)
class Shown:
    """A pane, with the host's own solution for it so far. `final` if no better one will come."""

    pane: PaneSpec
    solution: Solution | Finding | None
    final: bool = True
    # Adds marks that hold for this solution alone, such as a proof's.
    annotate: Callable[[Drawing], object] | None = None


def new_epoch() -> str:
    """Names a state that a host gives the editor. No two hosts or sessions share one."""
    return secrets.token_hex(8)


def editor_data(
    edit: Edit, panes: Sequence[Shown], *, with_solver: bool = False, **changes: Any
) -> dict[str, Any]:
    """The EditorData of an editor that starts from `edit`. `changes` replace any of its keys.

    `with_solver` adds what the browser's solver needs to know.
    """
    sent = [{"heading": s.pane.heading, "answer": _answer(s, edit.places)} for s in panes]
    if with_solver:
        requests = in_browser.requests(edit, [shown.pane for shown in panes])
        for pane, request in zip(sent, requests, strict=True):
            pane["inBrowser"] = request
    return {
        "name": "cities",
        "epoch": "",
        "version": 0,
        "continues": None,
        "state": state_of(edit),
        "settingsKey": fingerprint([_settings_key(shown.pane) for shown in panes]),
        "panes": sent,
        "land": land_of(edit),
        "problem": "",
        "height": "",
        "fineness": Drawing(edit.places).fineness,
        "maxCities": limits.CITIES,
        "inPage": True,
        "picksCities": False,
        "showsWishes": all(shown.pane.takes_wishes for shown in panes),
        "shaping": None,
        "styles": {role: encode_style(STYLES[role]) for role in STYLED_ROLES},
    } | changes


def shaping_of(instance: Instance, *, has_inside: bool) -> dict[str, Any]:
    """The Shaping of web/types.js, with the wishes' tools and no findings."""
    has_inside = has_inside and instance.size >= 3
    scale = inside.area_scale(instance) if has_inside else 1
    return {"hasInside": has_inside, "areaScale": scale, "conflict": None, "optima": None}


def why_no_inside(instance: Instance, settings: Settings, solution: Solution | None) -> str | None:
    if instance.size < 3:
        return None
    if reason := inside.objection(instance):
        return reason
    name = settings.complex_name(instance)
    if name == "adaptive" or (name in RECIPES and RECIPES[name].overlaps):
        return f"the triangles of the {name} complex overlap, so use delaunay or greedy"
    return inside.objection(instance, solution.complex) if solution else None


def _settings_key(pane: PaneSpec) -> str:
    """All that an answer depends on besides the editor's own state."""
    settings = pane.settings
    named = settings.complex if isinstance(settings.complex, str) else "auto"
    drawn = (pane.layers, pane.marked, pane.city, pane.find and pane.find.__qualname__)
    return repr((named, settings.encoding, settings.model, settings.drop, drawn))


def _answer(shown: Shown, places: Floats) -> dict[str, Any] | None:
    if shown.solution is None:
        return None
    if isinstance(shown.solution, Finding):
        return shown.solution.answer(awaited=not shown.final)
    drawing = shown.pane.draw(shown.solution, places)
    if shown.annotate:
        shown.annotate(drawing)
    return answers.answer(shown.solution, shown.pane, drawing, awaited=not shown.final)


def state_of(edit: Edit) -> dict[str, Any]:
    """The EditorState of web/types.js."""
    return {
        "base": edit.base_key,
        "cities": edit.cities.tolist(),
        "wishes": editing.wishes_to_rows(edit.base, edit.wishes),
        "measure": measure_of(edit.base),
    }
