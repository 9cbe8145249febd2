"""All triples of cities."""

from itertools import combinations

import numpy as np

from surface import limits
from surface.arrays import Ints
from surface.instance import Instance


def complete(instance: Instance) -> Ints:
    require_room(instance.size)
    return np.array(list(combinations(range(instance.size), 3)))


def require_room(size: int) -> None:
    limits.require_within(
        size, limits.COMPLETE_CITIES, "cities on the complete complex", "use adaptive or delaunay"
    )
