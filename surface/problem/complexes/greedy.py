"""The greedy triangulation: shortest edges first, none crossing, none through a city."""

import heapq
from collections import defaultdict

import numpy as np

from surface.common.arrays import Floats, Ints
from surface.problem.complexes.complex import Recipe
from surface.problem.complexes.delaunay import on_a_line, strip
from surface.problem.complexes.mesh import Mesh
from surface.problem.embedding import positions
from surface.problem.instance import Instance


def greedy(instance: Instance) -> Ints:
    places = positions(instance)
    if instance.size == 3 or on_a_line(places):
        return strip(places)
    lattice = _on_a_lattice(places)
    _, first, which = np.unique(lattice, axis=0, return_index=True, return_inverse=True)
    distinct = np.sort(first)
    triangles = distinct[_triangulate(lattice[distinct])]
    duplicates = np.setdiff1d(np.arange(instance.size), distinct)
    return _with_duplicates(triangles, first[which[duplicates]], duplicates)


def _on_a_lattice(places: Floats) -> Ints:
    """The places rounded to a lattice.

    Whole numbers, good to nine digits: in binary, 0.1, 0.2 and 0.3 are not evenly spaced.
    """
    offsets = places - places.min(axis=0)
    steps = np.round(offsets / 10.0 ** (np.floor(np.log10(offsets.max())) - 9)).astype(np.int64)
    return steps // np.gcd.reduce(steps.ravel())


def _triangulate(points: Ints) -> Ints:
    """The greedy triangulation of distinct points.

    Only two kinds of edge can be the next, so no other pairs are looked at.
    If the circle that has the edge as its diameter holds no city in sight, the edge is in the
    Delaunay triangulation constrained by the edges laid. If it holds one, the two shorter edges
    to that city are laid already, and the edge cuts off an ear.
    """
    mesh = Mesh(points)
    # The squared length, the two ends, and the ear as (tip, first, last) if it is one.
    waiting: list[tuple[int, int, int, tuple[int, ...]]] = []

    def propose(a: int, b: int, ear: tuple[int, ...] = ()) -> None:
        if max(a, b) < mesh.size and (a, b) not in mesh.constrained:
            (ax, ay), (bx, by) = mesh.points[a], mesh.points[b]
            heapq.heappush(waiting, ((ax - bx) ** 2 + (ay - by) ** 2, min(a, b), max(a, b), ear))

    for a, b in mesh.apex:
        if a < b:
            propose(a, b)
    while waiting:
        _, a, b, ear = heapq.heappop(waiting)
        if (a, b) in mesh.constrained:
            continue
        if (a, b) in mesh.apex:
            mesh.constrain(a, b)
        elif ear and (made := mesh.cut_ear(*ear)):
            for edge in made:
                propose(*edge)
        else:
            continue
        for tip, end in ((a, b), (b, a)):
            *_, left = mesh.fan(tip, end)
            *_, right = mesh.fan(tip, end, leftwards=False)
            for first, last in ((end, left), (right, end)):
                if mesh.turn(tip, first, last) > 0:
                    propose(first, last, (tip, first, last))
    return np.array(mesh.triangles())


def _with_duplicates(triangles: Ints, originals: Ints, duplicates: Ints) -> Ints:
    """Split one edge at each original city, so that its duplicate joins by flat triangles."""
    corners: list[list[int]] = triangles.tolist()
    fans: dict[int, set[int]] = defaultdict(set)
    for number, triangle in enumerate(corners):
        for city in triangle:
            fans[city].add(number)
    for original, duplicate in zip(originals.tolist(), duplicates.tolist(), strict=True):
        neighbour = next(city for city in corners[max(fans[original])] if city != original)
        for number in sorted(fans[original] & fans[neighbour]):
            far_half = [duplicate if city == original else city for city in corners[number]]
            corners[number] = [duplicate if city == neighbour else city for city in corners[number]]
            fans[neighbour].remove(number)
            fans[duplicate].add(number)
            for city in far_half:
                fans[city].add(len(corners))
            corners.append(far_half)
    return np.array(corners)


RECIPE = Recipe(
    greedy,
    "Lays edges shortest first, skipping any that would cross one already laid. "
    "Fast, but may lack an edge of the best tour.",
)
