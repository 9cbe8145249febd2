"""The greedy triangulation: shortest edges first, none crossing, none through a city."""

from collections import defaultdict

import numpy as np
import shapely
from scipy.spatial import Delaunay, KDTree

from surface.common import tolerances
from surface.common.arrays import Floats, Ints, Mask
from surface.problem.complexes.complex import Recipe
from surface.problem.complexes.delaunay import centred, on_a_line, strip
from surface.problem.embedding import positions
from surface.problem.instance import Instance

BATCH = 500


def greedy(instance: Instance) -> Ints:
    places = positions(instance)
    if instance.size == 3 or on_a_line(places):
        return strip(places)
    places = _on_a_lattice(places)
    _, first, which = np.unique(places, axis=0, return_index=True, return_inverse=True)
    distinct = np.sort(first)
    triangles = distinct[_triangulate(places[distinct])]
    for city in np.setdiff1d(np.arange(instance.size), distinct):
        triangles = _with_duplicate(triangles, first[which[city]], city)
    return triangles


def _on_a_lattice(places: Floats) -> Floats:
    """Whole numbers, good to nine digits: in binary, 0.1, 0.2 and 0.3 are not evenly spaced."""
    offsets = places - places.min(axis=0)
    steps = np.round(offsets / 10.0 ** (np.floor(np.log10(offsets.max())) - 9)).astype(np.int64)
    return steps / np.gcd.reduce(steps.ravel())


def _triangulate(places: Floats) -> Ints:
    """Pairs are tried in bands of length, and only between cities with a gap left beside them."""
    cities = shapely.STRtree(shapely.points(places))
    full_turn = _angle_sums(places, Delaunay(centred(places)).simplices)
    edges, triangles = np.empty((0, 2), dtype=int), np.empty((0, 3), dtype=int)
    unfinished = np.arange(len(places))
    tried, reach = 0.0, float(KDTree(places).query(places, 2)[0][:, 1].min()) * 2
    diameter = float(np.linalg.norm(np.ptp(places, axis=0)))
    while len(unfinished) > 1 and tried <= diameter:
        near = KDTree(places[unfinished]).query_pairs(reach * 1.001, output_type="ndarray")
        pairs = unfinished[near]
        squares = ((places[pairs[:, 0]] - places[pairs[:, 1]]) ** 2).sum(axis=1)
        order = np.lexsort((pairs[:, 1], pairs[:, 0], squares))
        pairs = pairs[order[(squares[order] > tried**2) & (squares[order] <= reach**2)]]
        for start in range(0, len(pairs), BATCH):
            batch = pairs[start : start + BATCH]
            edges = np.vstack([edges, batch[_fitting(places, batch, edges, cities)]])
        triangles = _empty_triangles(places, edges)
        gap = full_turn - _angle_sums(places, triangles)
        unfinished = np.flatnonzero((gap > tolerances.ANGLE_NOISE) | (full_turn == 0))
        tried, reach = reach, reach * 1.5
    return triangles


def _fitting(places: Floats, batch: Ints, laid: Ints, cities: shapely.STRtree) -> Mask:
    lines = shapely.linestrings(places[batch])
    fits = np.ones(len(batch), dtype=bool)
    fits[cities.query(lines, "contains")[0]] = False
    rest = np.flatnonzero(fits)
    fits[
        rest[shapely.STRtree(lines[rest]).query(shapely.linestrings(places[laid]), "crosses")[1]]
    ] = False
    rest = np.flatnonzero(fits)
    for earlier, later in rest[shapely.STRtree(lines[rest]).query(lines[rest], "crosses")].T:
        if earlier < later and fits[earlier]:
            fits[later] = False
    return fits


def _empty_triangles(places: Floats, edges: Ints) -> Ints:
    """Faces with three corners: each corner sees the other two side by side, turning left."""
    arcs = np.vstack([edges, edges[:, ::-1]])
    offsets = places[arcs[:, 1]] - places[arcs[:, 0]]
    around = defaultdict(list)
    for city, other in arcs[np.argsort(np.arctan2(offsets[:, 1], offsets[:, 0]))].tolist():
        around[city].append(other)
    wedges = {
        (city, others[k - 1], other)
        for city, others in around.items()
        for k, other in enumerate(others)
    }
    closed = [(a, b, c) for a, b, c in wedges if a < min(b, c) and {(b, c, a), (c, a, b)} <= wedges]
    faces = np.array(closed, dtype=int).reshape(-1, 3)
    return faces[_corner_angles(places, faces)[:, 0] >= 0]


def _corner_angles(places: Floats, triangles: Ints) -> Floats:
    corners = (places[:, 0] + 1j * places[:, 1])[triangles]
    return np.angle((np.roll(corners, 1, 1) - corners) / (np.roll(corners, -1, 1) - corners))


def _angle_sums(places: Floats, triangles: Ints) -> Floats:
    angles = np.abs(_corner_angles(places, triangles))
    return np.bincount(triangles.ravel(), angles.ravel(), len(places))


def _with_duplicate(triangles: Ints, original: int, duplicate: int) -> Ints:
    """Split one edge at the original city, so its duplicate joins by flat triangles."""
    at_original = (triangles == original).any(axis=1)
    neighbour = next(city for city in triangles[at_original][-1] if city != original)
    split = at_original & (triangles == neighbour).any(axis=1)
    halves = [
        np.where(triangles[split] == end, duplicate, triangles[split])
        for end in (original, neighbour)
    ]
    return np.vstack([triangles[~split], *halves])


RECIPE = Recipe(greedy, "Shortest edges first, none crossing. Fast, and may lack other edges.")
