"""Two tours of the same cities, side by side, each marked where it differs from the other."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from surface.common.arrays import Edge
from surface.drawing.marks import ROOMY_CITIES, Drawing
from surface.drawing.surfaces import draw
from surface.drawing.wishes import ON_TOP, put_beneath
from surface.problem.topology import tour_edges
from surface.solver.solution import Solution


def edges_only_in(tour: Sequence[int], other: Sequence[int]) -> list[Edge]:
    return sorted(set(tour_edges(tour)) - set(tour_edges(other)))


def mark_difference(drawing: Drawing, tour: Sequence[int], other: Sequence[int]) -> None:
    """Lights up the edges of the drawn tour that the other tour lacks."""
    glow = Drawing(drawing.places)
    glow.add("differing", drawing.at(edges_only_in(tour, other)))
    put_beneath(drawing, ON_TOP, glow)


def beside(
    solution: Solution, other: Solution, layers: Collection[str], *, hover: bool = False
) -> Drawing:
    """A solution's picture, to stand beside another's. Their tours are compared if they can be."""
    drawing = draw(solution, layers, hover=hover)
    if solution.instance.size > ROOMY_CITIES:
        # Full dots would bury the tour, and it is the tours that are compared.
        drawing.marks = [
            replace(mark, role="small_city", scale=1) if mark.role == "city" else mark
            for mark in drawing.marks
        ]
    same_cities = solution.instance.fingerprint == other.instance.fingerprint
    if same_cities and solution.tour and other.tour and "tour" in layers:
        mark_difference(drawing, solution.tour, other.tour)
    return drawing
