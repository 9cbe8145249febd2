"""Pictures that each carry one argument: the Euler count, a slipping LP, a cut, a missing edge."""

from collections.abc import Sequence
from fractions import Fraction

import numpy as np

from surface.analysis.relaxations import Cities, Relaxation, Shortage, loops
from surface.common import tolerances
from surface.common.arrays import Edge
from surface.drawing.anomalies import marked
from surface.drawing.marks import Drawing, Mark
from surface.drawing.surfaces import Picture, tag
from surface.drawing.variables import add_arrows
from surface.problem.instance import Instance
from surface.problem.topology import sides, tour_edges
from surface.solver.solution import Solution

LARGEST_DENOMINATOR = 12
CLOSE_UP_TYPE = 1.35


def share(value: float) -> str:
    """An LP's value as 2/3 where it is such a fraction, else as 0.39."""
    fraction = Fraction(value).limit_denominator(LARGEST_DENOMINATOR)
    if abs(value - float(fraction)) < tolerances.FRACTIONAL:
        return str(fraction)
    return f"{value:.2f}"


def counted_fan(solution: Solution, city: int | None) -> Drawing:
    """The nodes and incidences that the Euler filter counts at one city."""
    drawing = marked(solution, city)
    if city is None or not solution.triangles:
        return drawing
    replaced = ("blank", "highlight", "link", "tree")
    drawing.marks = [mark for mark in drawing.marks if mark.role not in replaced]
    fan = solution.verdict.fans[city].triangles
    if fan:
        # Just above the surface, so that a bowtie's wings stay violet.
        drawing.marks.insert(1, Mark("newest", drawing.at(fan), weights=np.full(len(fan), 0.4)))
    incidences = [(t, side) for t in fan for side in sides(t) if city in side]
    drawing.add("tree", [(drawing.centres(t), drawing.centres(side)) for t, side in incidences])
    drawing.add("triangle_node", drawing.centres(fan))
    drawing.add("edge_node", drawing.centres(sorted({side for _, side in incidences})))
    return drawing


def euler_numbers(solution: Solution) -> Drawing:
    drawing = marked(solution)
    drawing.marks = [mark for mark in drawing.marks if mark.role != "name"]
    drawing.add("note", drawing.places, [f"χ = {euler}" for euler in solution.verdict.euler])
    return drawing


def fractional_surface(instance: Instance, relaxation: Relaxation) -> Drawing:
    """Triangles as strong as their x; boundary edges and arrows as thick as their share."""
    picture = Picture.of(instance)
    complex = relaxation.complex
    x = relaxation.x.clip(0, 1)
    drawing = picture.drawing
    centres = drawing.centres(complex.triangles)
    used = relaxation.boundary > tolerances.FRACTIONAL
    drawing.add("shaded", drawing.at(complex.triangles), weights=x)
    picture.candidates(complex, None)
    drawing.add("boundary", drawing.at(complex.edges[used]), weights=relaxation.boundary[used])
    laid = relaxation.arrows > tolerances.FRACTIONAL
    add_arrows(drawing, "arrow", centres[relaxation.arcs[laid]], 1.5 * relaxation.arrows[laid])
    picture.cities()
    drawing.add("share", centres, list(map(share, x)))
    return drawing


def shortage_close_up(instance: Instance, relaxation: Relaxation, shortage: Shortage) -> Drawing:
    """The triangles that lack a way in and their neighbours, with x on each and u between."""
    whole = Picture.of(instance).drawing
    complex = relaxation.complex
    near = np.unique(complex.dual[shortage.links])
    triangles = complex.triangles[near]
    x = relaxation.x[near].clip(0, 1)
    between = complex.edges[complex.inner_edges[shortage.links]]
    drawing = Drawing(whole.at(np.unique(triangles)))
    drawing.add("shaded", whole.at(triangles), weights=x)
    drawing.add("bad_fill", whole.at(complex.triangles[shortage.triangles]))
    drawing.add("diagonal", whole.at(complex.edges[np.unique(complex.sides[near])]))
    drawing.add("city", drawing.places)
    drawing.add("value", whole.centres(triangles), list(map(share, x)), scale=CLOSE_UP_TYPE)
    ways = list(map(share, shortage.ways))
    drawing.add("opening", whole.centres(between), ways, scale=CLOSE_UP_TYPE)
    return drawing


def leaving(edges: Sequence[Edge], cities: Cities) -> list[Edge]:
    return [(a, b) for a, b in edges if (a in cities) != (b in cities)]


def subtours(solution: Solution, last_cut: Cities = ()) -> Drawing:
    """Each boundary edge is named for its whole loop, so that a click picks the loop."""
    picture = Picture.of(solution.instance)
    verdict = solution.verdict
    drawing = picture.drawing
    picture.candidates(solution.complex, None)
    picture.surface(verdict)
    picture.edges("crossing", leaving(verdict.boundary, last_cut))
    loop_at = {city: tag(loop) for loop in loops(verdict) for city in loop}
    names = [loop_at[city] for city, _ in verdict.boundary]
    drawing.add("boundary", drawing.at(verdict.boundary), ids=names)
    drawing.add("selected", drawing.at(last_cut))
    picture.cities()
    return drawing


def lacking(solution: Solution, rival: Solution) -> list[Edge]:
    """The edges of the rival's tour that the solution's complex does not offer."""
    offered = set(map(tuple, solution.complex.edges.tolist()))
    return [edge for edge in tour_edges(rival.tour or ()) if edge not in offered]
