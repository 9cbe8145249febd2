"""The Delaunay triangulation, and the flat strip that stands in for it on a line."""

import numpy as np
from scipy.spatial import Delaunay

from surface.common import tolerances
from surface.common.arrays import Floats, Ints
from surface.problem.complexes.complex import Recipe
from surface.problem.embedding import positions
from surface.problem.instance import Instance

# Qhull's joggle grows with the square of the coordinates, so it needs them at a sane scale.
SAFE_SPAN = (1e-2, 2e6)


def delaunay(instance: Instance) -> Ints:
    """The Delaunay triangles, from Qhull.

    Joggled (QJ), so duplicate and collinear cities all stay in; the paper's values need it.
    """
    places = centred(positions(instance))
    if instance.size == 3 or on_a_line(places):
        return strip(places)
    return Delaunay(places, qhull_options="QJ").simplices


def centred(places: Floats) -> Floats:
    places = places - places.mean(axis=0)
    span = np.ptp(places, axis=0).max()
    if span and not SAFE_SPAN[0] <= span <= SAFE_SPAN[1]:
        return places * 2.0 ** np.round(np.log2(1000 / span))
    return places


def on_a_line(places: Floats) -> bool:
    length, width = np.linalg.svd(places - places.mean(axis=0), compute_uv=False)
    return bool(width <= tolerances.COLLINEAR * length)


def strip(places: Floats) -> Ints:
    """A strip of flat triangles for cities on one line.

    Each city with the next two along the line: out by the even ones, home by the odd.
    """
    order = np.argsort(places[:, np.ptp(places, axis=0).argmax()], kind="stable")
    return np.column_stack([order[:-2], order[1:-1], order[2:]])


RECIPE = Recipe(
    delaunay,
    "Triangles between near neighbours: none has a city inside the circle through its corners. "
    "Fast, but may lack an edge of the best tour.",
)
