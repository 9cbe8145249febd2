"""A solution, drawn and stated for the editor; and the call that a worker runs for each frame."""

import json
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

from surface.analysis.wish_words import FreeOptimum, cost_text, wish_rows
from surface.common.arrays import Floats, Triangle
from surface.common.sentences import say
from surface.common.words import amount
from surface.drawing import anomalies, surfaces
from surface.drawing.marks import Drawing
from surface.drawing.painters.browser_painter import encode_bendable
from surface.editor.edits import Edit
from surface.milp.status import Status
from surface.problem.instance import Instance
from surface.solver import own_complex
from surface.solver.first_surface import keeping_a_tie
from surface.solver.settings import Settings
from surface.solver.solution import Solution
from surface.solver.warm import solve_warm


@dataclass(frozen=True)
class Finding:
    """A result for a pane that is not a surface, such as the optimum of an LP, drawn and stated."""

    drawing: Drawing
    headline: str
    claim: str
    # Lists of edges or triangles whose middles the drawing uses, so that these follow a drag too.
    groups: Sequence[Sequence[Sequence[int]]] = ()
    # Rows of (city, city, times counted), by which the browser prices the picture during a drag.
    priced_edges: Sequence[tuple[int, int, float]] = ()
    # Given if those edges are a tour, whose price is then called its length.
    tour: Sequence[int] | None = None

    def answer(self, *, awaited: bool) -> dict[str, Any]:
        """The Answer of web/types.js."""
        return {
            "drawing": _without_cities(self.drawing, self.groups),
            "triangles": [],
            "tour": self.tour,
            "pricedEdges": list(self.priced_edges),
            "headline": self.headline,
            "claim": self.claim,
            "area": "",
            "impossible": False,
            "proven": True,
            "awaited": awaited,
            "explanation": None,
        }


@dataclass(frozen=True)
class PaneSpec:
    """One picture of an editor: what to solve on its cities, and how to draw and state that."""

    settings: Settings
    layers: tuple[str, ...] = surfaces.DEFAULT_LAYERS
    heading: str = ""
    # The time limit for each position of a drag.
    held_seconds: float | None = None
    takes_wishes: bool = True
    # Whether to mark violations and the fan of `city`. The only layer is then the tree.
    marked: bool = False
    city: int | None = None
    # Whether to list the wishes' rows, and their cost against `free`.
    explain: bool = False
    free: FreeOptimum | None = None
    # Called in place of the solver, with the places to draw on. A worker must be able to import it.
    find: Callable[[Instance, Settings, Floats], Finding] | None = None

    def draw(self, solution: Solution, places: Floats) -> Drawing:
        if self.marked:
            return anomalies.marked(solution, self.city, places=places, tree="tree" in self.layers)
        return surfaces.draw(solution, self.layers, places, bare=True)

    def settings_for(self, edit: Edit) -> Settings:
        """The settings for the edited cities, less any triangles given for others."""
        complex = own_complex.after_edit(self.settings.complex)
        wishes = edit.wishes if self.takes_wishes else self.settings.wishes
        return replace(self.settings, complex=complex, keep=(), wishes=wishes)


@dataclass(frozen=True)
class Frame:
    """An answer as JSON, with its solution if it is for a finished edit and was solved fully."""

    answer_json: str
    solution: Solution | None


def headline(solution: Solution) -> str:
    if solution.status == Status.INFEASIBLE:
        return say("no tour")
    if solution.objective is None:
        return solution.claim
    if solution.length is None:
        # A sum of a length and an area has no unit.
        unit = "" if solution.settings.wishes.area_in_objective else solution.instance.unit
        return say("objective", amount=amount(solution.objective, unit))
    return say("length", amount=solution.instance.length_text(solution.length))


def explanation(solution: Solution, free: FreeOptimum | None) -> dict[str, Any]:
    """The Explanation of web/types.js."""
    measured = solution.length is not None and solution.area is not None
    return {
        "rows": [vars(row) for row in wish_rows(solution)],
        "cost": cost_text(solution, free) if free else "",
        "tour": {"length": solution.length, "area": solution.area} if measured else None,
    }


def answer(
    solution: Solution, pane: PaneSpec, drawing: Drawing, *, awaited: bool
) -> dict[str, Any]:
    """The Answer of web/types.js."""
    groups: list[Any] = [solution.triangles]
    if any(mark.role in ("edge_node", "value") for mark in drawing.marks):
        groups.append(list(solution.verdict.edges))
    area = solution.area
    return {
        "drawing": _without_cities(drawing, groups),
        "triangles": solution.triangles,
        "tour": solution.tour,
        "headline": headline(solution),
        "claim": "" if headline(solution) == solution.claim else f"{solution.claim}.",
        "area": "" if area is None else solution.instance.area_text(area),
        "impossible": solution.status == Status.INFEASIBLE,
        "proven": solution.status == Status.OPTIMAL,
        "awaited": awaited,
        "explanation": explanation(solution, pane.free) if pane.explain else None,
    }


def solve_frame(
    memory: str,
    edit: Edit,
    pane: PaneSpec,
    seconds: float,
    final: bool,
    on_screen: Sequence[Triangle] = (),
) -> Frame:
    """Solves one pane of a request. `memory` names the warm solver to use."""
    settings = own_complex.recomputed(pane.settings_for(edit), edit.instance())
    if pane.find:
        finding = pane.find(edit.instance(), replace(settings, time_limit=seconds), edit.places)
        return Frame(_compact(finding.answer(awaited=not final)), None)
    solution = solve_warm(memory, edit.instance(), replace(settings, time_limit=seconds))
    solution = keeping_a_tie(solution, on_screen)
    # An adaptive solve that the clock ended is optimal in its last disk, and yet not finished.
    finished = solution.status in (Status.OPTIMAL, Status.INFEASIBLE) and not solution.out_of_time
    drawing = pane.draw(solution, edit.places)
    drawn = answer(solution, pane, drawing, awaited=not (final and finished))
    kept = replace(solution, settings=settings) if final and finished else None
    return Frame(_compact(drawn), kept)


def _without_cities(drawing: Drawing, groups: Sequence[Any]) -> dict[str, Any]:
    """The drawing as JSON, without the cities, which the browser draws itself."""
    marks = [mark for mark in drawing.marks if mark.role != "city"]
    return encode_bendable(replace(drawing, marks=marks), groups)


def _compact(value: object) -> str:
    return json.dumps(value, separators=(",", ":"))
