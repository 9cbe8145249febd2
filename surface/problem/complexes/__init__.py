"""Candidate complexes. Each named one is a file here that defines RECIPE."""

from importlib import import_module

from surface.problem.complexes.complex import Complex, Recipe
from surface.problem.instance import Instance

__all__ = ["RECIPES", "Complex", "build"]

NAMES = ("delaunay", "greedy", "complete")
RECIPES: dict[str, Recipe] = {name: import_module(f"{__name__}.{name}").RECIPE for name in NAMES}


def build(name: str, instance: Instance) -> Complex:
    return Complex.of(name, instance.size, RECIPES[name].triangles(instance))
