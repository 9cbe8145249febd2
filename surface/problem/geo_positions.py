"""Cities and tours in GeoJSON's coordinates."""

from collections.abc import Sequence

import numpy as np

from surface.common.arrays import Floats
from surface.common.errors import InputError
from surface.problem.embedding import Projection
from surface.problem.instance import Instance


def geo_positions(instance: Instance) -> Floats:
    """The cities as GeoJSON has them: x and y, or longitude and then latitude.

    Longitudes count on past 180° where the picture does, so that no edge goes round the world.
    """
    if instance.points is None:
        raise InputError("A distance matrix has no coordinates: give from_matrix some points.")
    if not instance.geographic:
        return instance.points
    latitude, longitude = instance.degrees.T
    # Whole turns are counted first, so that a longitude that needs none keeps every digit.
    turns = (longitude - Projection.fit(instance).west) // 360
    turns += ((longitude - 360 * turns).min() + 180) // 360
    return np.column_stack([longitude - 360 * turns, latitude])


def geo_ring(positions: Floats, cities: Sequence[int]) -> list[list[float]]:
    """The cities' positions as a closed anticlockwise ring, as GeoJSON wants a polygon's rim."""
    corners = positions[[*cities, cities[0]]]
    x, y = (corners - corners[0]).T[:2]
    clockwise = x[:-1] @ y[1:] < x[1:] @ y[:-1]
    ring: list[list[float]] = (corners[::-1] if clockwise else corners).tolist()
    return ring
