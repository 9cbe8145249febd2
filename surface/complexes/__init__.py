"""Candidate complexes. A new one is a function in a file of its own, and a line in RECIPES."""

from collections.abc import Callable
from typing import NamedTuple

from surface.arrays import Ints
from surface.complexes.complete import complete
from surface.complexes.complex import Complex
from surface.complexes.delaunay import delaunay
from surface.complexes.greedy import greedy
from surface.instance import Instance

__all__ = ["RECIPES", "Complex", "build"]


class Recipe(NamedTuple):
    triangles: Callable[[Instance], Ints]
    summary: str


RECIPES = {
    "delaunay": Recipe(
        delaunay, "The fattest triangles. Fast, but may lack an edge of the best tour."
    ),
    "greedy": Recipe(
        greedy, "Shortest edges first, none crossing. Fast, and may lack other edges."
    ),
    "complete": Recipe(complete, "Every triple of cities. Holds every tour, but grows as N³."),
}


def build(name: str, instance: Instance) -> Complex:
    return Complex.of(name, instance.size, RECIPES[name].triangles(instance))
