"""Two tours of the same cities, side by side, each marked where it differs from the other."""

from collections.abc import Collection, Sequence
from dataclasses import replace

import numpy as np

from surface.common.arrays import Edge
from surface.drawing.marks import ROOMY_CITIES, Drawing
from surface.drawing.surfaces import draw
from surface.drawing.wishes import ON_TOP, put_beneath
from surface.problem.topology import tour_edges
from surface.solver.solution import Solution

# Full dots and the triangles' sides would bury the tours, and it is the tours that are compared.
IN_A_CROWD = {"city": "small_city", "surface": "sheet"}
CROWDED_WIDTH = 0.75


def edges_only_in(tour: Sequence[int], other: Sequence[int]) -> list[Edge]:
    return sorted(set(tour_edges(tour)) - set(tour_edges(other)))


def mark_difference(drawing: Drawing, tour: Sequence[int], other: Sequence[int]) -> None:
    """Lights up the edges of the drawn tour that the other tour lacks."""
    glow = Drawing(drawing.places)
    edges = edges_only_in(tour, other)
    if len(drawing.places) <= ROOMY_CITIES:
        glow.add("differing", drawing.at(edges))
        put_beneath(drawing, ON_TOP, glow)
    else:
        # In a crowd a red line within a glow would blur, so the edge takes the one colour.
        glow.add("differing", drawing.at(edges), weights=np.full(len(edges), CROWDED_WIDTH))
        put_beneath(drawing, ("city", "small_city"), glow)


def beside(
    solution: Solution, other: Solution, layers: Collection[str], *, hover: bool = False
) -> Drawing:
    """A solution's picture, to stand beside another's. Their tours are compared if they can be."""
    drawing = draw(solution, layers, hover=hover)
    if solution.instance.size > ROOMY_CITIES:
        drawing.marks = [
            replace(mark, role=IN_A_CROWD[mark.role], scale=1) if mark.role in IN_A_CROWD else mark
            for mark in drawing.marks
        ]
    same_cities = solution.instance.fingerprint == other.instance.fingerprint
    if same_cities and solution.tour and other.tour and "tour" in layers:
        mark_difference(drawing, solution.tour, other.tour)
    return drawing
