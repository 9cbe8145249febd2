"""Pictures that each carry one argument: the Euler count, a slipping LP, a cut, a missing edge."""

from collections.abc import Sequence
from fractions import Fraction

import numpy as np

from surface.analysis.relaxations import Cities, Relaxation, Shortage, loops
from surface.common import tolerances
from surface.common.arrays import Edge
from surface.drawing.anomalies import marked
from surface.drawing.marks import Drawing
from surface.drawing.surfaces import Picture, tag
from surface.problem.instance import Instance
from surface.problem.topology import sides, tour_edges
from surface.solver.solution import Solution

LARGEST_DENOMINATOR = 12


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
    drawing.marks = [m for m in drawing.marks if m.role not in ("highlight", "link", "tree")]
    fan = solution.verdict.fans[city].triangles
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


def fractional_surface(
    instance: Instance, relaxation: Relaxation, shortage: Shortage | None = None
) -> Drawing:
    """Triangles as strong as their x, and edges as thick as their share of the boundary."""
    picture = Picture.of(instance)
    complex = relaxation.complex
    x = relaxation.x.clip(0, 1)
    drawing = picture.drawing
    used = relaxation.boundary > tolerances.FRACTIONAL
    drawing.add("shaded", drawing.at(complex.triangles), weights=x)
    picture.candidates(complex, None)
    if shortage:
        drawing.add("bad_fill", drawing.at(complex.triangles[shortage.triangles]))
    drawing.add("boundary", drawing.at(complex.edges[used]), weights=relaxation.boundary[used])
    picture.cities()
    labelled = np.arange(len(complex))
    if shortage:
        labelled = np.unique(complex.dual[np.isin(complex.dual, shortage.triangles).any(axis=1)])
    drawing.add(
        "share", drawing.centres(complex.triangles[labelled]), list(map(share, x[labelled]))
    )
    if shortage:
        drawing.add("opening", drawing.centres(shortage.edges), list(map(share, shortage.ways)))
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
