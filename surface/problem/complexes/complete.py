"""All triples of cities."""

from itertools import combinations

import numpy as np

from surface.common import limits
from surface.common.arrays import Ints
from surface.problem.complexes.complex import Recipe
from surface.problem.instance import Instance


def complete(instance: Instance) -> Ints:
    limits.require_within(
        instance.size,
        limits.COMPLETE_CITIES,
        "cities on the complete complex",
        "use adaptive or delaunay",
    )
    return np.array(list(combinations(range(instance.size), 3)))


RECIPE = Recipe(
    complete, "Every triple of cities. Holds every tour, but grows as N³.", overlaps=True
)
