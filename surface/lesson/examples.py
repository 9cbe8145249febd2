"""The lesson's own instances."""

from functools import partial

import numpy as np

from surface.analysis.witnesses import circle, witness
from surface.formats import samples
from surface.problem.generators import generate, random_matrix
from surface.problem.instance import Instance

twelve_cities = partial(samples.load, "twelve_cities")
clusters = partial(generate, "clustered", 18, seed=1)
random_costs = partial(random_matrix, 7, seed=1)

# Strips of triangles, each by its rungs: the edges that cross it.
RING = (
    *(((0, 0), (1, 1)), ((0, 6), (1, 5)), ((3, 6), (3, 5)), ((4, 6), (4, 5))),
    *(((6, 6), (5, 5)), ((6, 1), (5, 1)), ((6, 0), (5, 1)), ((0, 0), (1, 1))),
)
BAND = (((3, 6), (4, 6)), ((3, 8), (4, 7)), ((8, 8), (7, 7)), ((8, 2), (7, 3)))
BAND_ENDINGS = ((((8, 0), (7, 1)), ((6, 0), (6, 1))), (((3, 2), (4, 3)), ((3, 5), (4, 5))))


def of_rule(rule: str) -> Instance:
    return witness(rule).instance


def rectangle() -> Instance:
    """Six cities whose tour has four triangles, all with sides of whole length."""
    return Instance.from_points([(0, 0), (0, 14), (-12, 5), (12, 9), (-12, 14), (12, 0)])


def envelope() -> Instance:
    """Five cities whose candidate edges all have whole lengths."""
    return Instance.from_points([(0, 0), (16, 0), (16, 12), (0, 12), (8, 6)])


def wheel_and_wing() -> Instance:
    """A wheel round the first city, and three more cities beside it."""
    wing = [(125, 48), (152, 0), (125, -48)]
    return Instance.from_points(np.vstack([[(0, 0)], circle(5, 62, np.pi / 2), wing]))


def ring_and_island() -> Instance:
    """Cities that hold a ring of nine triangles round a hole of two, and an island of four."""
    rim = [(-50, -48), (32, -54), (64, 0), (32, 54), (-52, 50)]
    hole = [(-24, -19), (16, -23), (18, 21), (-22, 23)]
    island = [(96, -26), (124, -50), (156, -24), (154, 28), (126, 50), (94, 24)]
    return Instance.from_points(rim + hole + island)


def nested_pentagons() -> Instance:
    """Three nested pentagons, slightly turned so that no four cities lie on a circle."""
    rings = [circle(5, radius, np.pi / 2 + radius / 400) for radius in (100, 70, 40)]
    return Instance.from_points(np.vstack(rings))


def two_towns() -> Instance:
    """Cities on which the LPs of mtz, flow and twin blend the same three surfaces."""
    west = [(14, 48), (24, 71), (36, 55), (20, 34), (13, 89)]
    east = [(110, -4), (81, 38), (110, 60), (84, 60), (100, 30), (94, 46)]
    return Instance.from_points(west + east)


def three_towns() -> Instance:
    """Cities that need several cuts to reach a tour, whichever loops are cut."""
    west = [(41, 34), (26, 51), (-15, 45), (2, -5), (51, 63), (8, 62), (7, 34)]
    north = [(90, 62), (49, 110), (75, 95), (0, 108)]
    east = [(131, -7), (108, -2), (129, 18), (88, 13)]
    return Instance.from_points(west + north + east)


def beyond_delaunay() -> Instance:
    """Cities whose Delaunay complex lacks an edge of a much shorter tour."""
    points = [(65, 18), (19, 12), (40, 18), (24, 44), (82, 15), (47, 41), (32, 63), (49, 60)]
    return Instance.from_points(points)
