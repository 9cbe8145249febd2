"""A matrix drawn honestly: true costs on the tour, and the shortcuts that no map can show."""

from collections.abc import Sequence

from surface.common.arrays import Floats
from surface.common.words import number
from surface.drawing.marks import Drawing
from surface.drawing.surfaces import Picture, draw
from surface.problem.instance import Instance
from surface.problem.topology import tour_edges
from surface.solver.solution import Solution

LEGEND = {"overlapping": "Surface", "tree": "Dual tree", "tour": "Tour"}


def honest_picture(
    solution: Solution, places: Floats, shortcuts: Sequence[tuple[int, int, int, float]] = ()
) -> Drawing:
    drawing = draw(solution, ("surface", "tree", "tour", "labels"), places)
    picture = Picture(solution.instance, drawing)
    picture.edges("shortcut", [(a, b) for a, _, b, _ in shortcuts])
    picture.edges("detour", [leg for a, via, b, _ in shortcuts for leg in ((a, via), (via, b))])
    if solution.tour:
        picture.costs(tour_edges(solution.tour))
    return drawing


def shortcut_text(instance: Instance, a: int, via: int, b: int, saving: float) -> str:
    direct = float(instance.distance(a, b))
    return (
        f"{instance.label(a)} to {instance.label(b)} costs {number(direct)}, but by "
        f"{instance.label(via)} only {number(direct - saving)}."
    )
