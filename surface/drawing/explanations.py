"""Pictures that each carry one argument: the Euler count, a cut, a missing edge."""

from collections.abc import Sequence
from string import ascii_uppercase

import numpy as np

from surface.analysis.relaxations import Cities, loops
from surface.common.arrays import Edge
from surface.drawing.anomalies import marked
from surface.drawing.marks import Drawing, Mark
from surface.drawing.surfaces import Picture, tag
from surface.problem.topology import sides, tour_edges
from surface.solver.solution import Solution

LOOP_TYPE = 1.6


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


def leaving(edges: Sequence[Edge], cities: Cities) -> list[Edge]:
    return [(a, b) for a, b in edges if (a in cities) != (b in cities)]


def lettered(found: Sequence[Cities]) -> dict[str, Cities]:
    return dict(zip(ascii_uppercase, found, strict=False))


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
    if not verdict.tour:
        named = lettered(loops(verdict))
        # On an edge, since the middle of one loop may be the middle of another.
        first_edge = {loop_at[edge[0]]: edge for edge in reversed(verdict.boundary)}
        edges = [first_edge[tag(loop)] for loop in named.values()]
        drawing.add("crossed", drawing.centres(edges), list(named), scale=LOOP_TYPE)
    return drawing


def lacking(solution: Solution, rival: Solution) -> list[Edge]:
    """The edges of the rival's tour that the solution's complex does not offer."""
    offered = set(map(tuple, solution.complex.edges.tolist()))
    return [edge for edge in tour_edges(rival.tour or ()) if edge not in offered]
