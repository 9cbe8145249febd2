"""The picture of the LP at each step of a search."""

from collections.abc import Collection, Sequence

import numpy as np
import shapely
from scipy.spatial import KDTree

from surface.analysis.trace import Step, Trace
from surface.analysis.trace_story import Story
from surface.common import tolerances
from surface.common.arrays import Floats, Ints
from surface.drawing.film import Film
from surface.drawing.marks import Drawing, Panel, Plate, legend_of
from surface.drawing.plates import Layers, plate_of
from surface.drawing.style import LAND_MEANINGS, WISH_MEANINGS
from surface.drawing.surfaces import Picture
from surface.drawing.variables import LP_MEANINGS, lp_weights
from surface.milp.program import Variable

STEP_MEANINGS = {
    **LP_MEANINGS,
    "fixed_one": "Fixed in",
    "fixed_zero": "Fixed out",
    "branch_variable": "Tried next",
    "cut_set": "Cities behind a cut",
    "arrow": "Fractional arc",
    **WISH_MEANINGS,
    **LAND_MEANINGS,
}
USUAL_LAYERS = ("candidates", "surface", "tour", "land")
# How far an outline keeps from its cities, as a share of the picture's span.
OUTLINE_SHARE = 0.028
# An arc covers this part of the way between its ends, so that the two of a pair can be told apart.
ARC_PART = np.array([0.1, 0.75])


def lp_film(story: Story, shown: Sequence[int], layers: Collection[str] = USUAL_LAYERS) -> Film:
    """A frame for each of the `shown` steps, by their indices."""
    trace = story.trace
    steps = [trace.steps[index] for index in shown]
    picture = Picture.of(trace.solution.instance)
    film = Film(picture.drawing)
    if "land" in layers:
        picture.land()
    if "candidates" in layers:
        film.drawing.add("candidate", film.drawing.at(trace.edges))

    x, b = _stacked(steps, "x", len(trace.triangles)), _stacked(steps, "b", len(trace.edges))
    for role, weights in lp_weights(x, b).items():
        layer, corners = ("surface", trace.triangles) if role == "shaded" else ("tour", trace.edges)
        if layer in layers:
            film.add_by_frame(role, film.drawing.at(corners), weights)
    for frame, step in enumerate(steps):
        for cities in filter(None, step.cuts):
            for ring in _outline(film.drawing, trace.edges[b[frame] > 0], cities):
                film.add("cut_set", [ring], [(frame, frame + 1)])
    branches = [story.branch_variable(index) for index in shown]
    _add_cheating_arcs(film, trace, steps, branches)
    picture.wishes(trace.solution.settings.wishes)
    picture.cities(labels="labels" in layers)

    for role, value in (("fixed_zero", 0), ("fixed_one", 1)):
        fixed = [[name for name, to in step.fixed.items() if to == value] for step in steps]
        _mark_variables(film, trace, role, fixed)
    _mark_variables(film, trace, "branch_variable", [[one] if one else [] for one in branches])
    return film


@plate_of.register
def _trace(trace: Trace, layers: Layers, step: int | None = None) -> Plate:
    story = Story(trace)
    frame = len(trace.steps) if step is None else step
    shown = story.shown_steps[frame : frame + 1]
    drawing = lp_film(story, shown, USUAL_LAYERS if layers is None else layers).at(0)
    caption = f"{story.heading(frame)}. {story.sentence(frame)}"
    return Plate([Panel(drawing, caption)], legend_of([drawing], STEP_MEANINGS))


def _stacked(steps: Sequence[Step], family: str, count: int) -> Floats:
    """A row of the family's values for each step, with zeros where the step has none."""
    rows = [step.values.get(family, np.zeros(count)) for step in steps]
    return np.reshape(rows, (len(steps), count))


def _add_cheating_arcs(
    film: Film, trace: Trace, steps: Sequence[Step], branches: Sequence[Variable | None]
) -> None:
    """Draws fractional arcs, but only where the triangles are whole: elsewhere they add nothing."""
    cheats = np.array([bool(branch and branch[0] in trace.tree_variables) for branch in branches])
    if cheats.any():
        arcs = _arcs(film.drawing, trace)
        values = _stacked(steps, "arc", len(arcs))
        fractional = np.minimum(values, 1 - values) > tolerances.INTEGRAL
        film.add_by_frame("arrow", arcs, fractional & cheats[:, None])


def _mark_variables(
    film: Film, trace: Trace, role: str, by_frame: Sequence[Sequence[Variable]]
) -> None:
    variables = sorted({variable for frame in by_frame for variable in frame})
    if not variables:
        return
    column = {variable: k for k, variable in enumerate(variables)}
    marked = np.zeros((len(by_frame), len(variables)), dtype=bool)
    for frame, present in enumerate(by_frame):
        marked[frame, [column[variable] for variable in present]] = True
    spots = {family: _spots(film.drawing, trace, family) for family in dict(variables)}
    film.add_by_frame(role, np.array([spots[family][k] for family, k in variables]), marked)


def _spots(drawing: Drawing, trace: Trace, family: str) -> Floats:
    """Where each variable of the family is marked."""
    if family == "arc":
        return _arcs(drawing, trace).mean(axis=1)
    if family == "root":
        return _tree_nodes(drawing, trace)[trace.tree_variables["root"][:, 0]]
    return drawing.centres(trace.triangles if family == "x" else trace.edges)


def _tree_nodes(drawing: Drawing, trace: Trace) -> Floats:
    return np.vstack([drawing.centres(trace.triangles), drawing.centres(trace.edges)])


def _arcs(drawing: Drawing, trace: Trace) -> Floats:
    ends = _tree_nodes(drawing, trace)[trace.tree_variables["arc"]]
    return ends[:, :1] + ARC_PART[:, None] * np.diff(ends, axis=1)


def _outline(drawing: Drawing, used_edges: Ints, cities: Sequence[int]) -> list[Floats]:
    """Rings round the cities of a cut and the edges among them, with every other city outside."""
    places = drawing.places
    inside = np.isin(np.arange(len(places)), cities)
    if 2 * inside.sum() > len(places):
        # The same edges leave the other cities, which are easier to take in at a glance.
        inside = ~inside
    reach = OUTLINE_SHARE * (np.ptp(places, axis=0).max() or 1)
    edges = shapely.linestrings(places[used_edges[inside[used_edges].all(axis=1)]])
    parts = shapely.buffer([*edges, *shapely.points(places[inside])], reach, quad_segs=4)
    pieces = shapely.get_parts(shapely.union_all(parts))
    region = shapely.union_all(shapely.polygons(shapely.get_exterior_ring(pieces)))
    others = places[~inside]
    clearances = np.minimum(reach, KDTree(places[inside]).query(others)[0] / 2)
    round_others = shapely.buffer(shapely.points(others), clearances, quad_segs=4)
    region = region.difference(shapely.union_all(round_others)).simplify(reach / 20)
    return [shapely.get_coordinates(ring) for ring in shapely.get_rings(shapely.get_parts(region))]
