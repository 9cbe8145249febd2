"""Triangles built on a given tour, so that the tour is sure to be among their boundaries.

Think of the tour as the equator of a sphere. Chords go north or south, in the order given,
wherever they fit; ears are clipped from what is left. One southern face stays open, which
makes the sphere a disk. No geometry is needed, but where the tour is a simple polygon north
is its inside, and the triangles then lie flat in the picture.
"""

import heapq
from bisect import bisect_left
from collections.abc import Iterable, Sequence

import numpy as np

from surface.common.arrays import Edge, Floats, Ints, Mask, Triangle
from surface.problem.complexes.complex import Complex
from surface.problem.embedding import positions
from surface.problem.instance import Instance
from surface.problem.topology import ordered, tour_edges

Face = list[int]


def surface_of(instance: Instance, tour: Sequence[int]) -> tuple[Triangle, ...]:
    """One of the surfaces that `tour` bounds: a flat one, if there is one."""
    places = positions(instance) if instance.matrix is None else None
    return tuple(sorted(_clip_ears(instance, list(tour), set(), places) or ()))


def disk_around(
    instance: Instance, tour: Sequence[int], chords: Ints, *, flat: bool, name: str = "adaptive"
) -> tuple[Complex, tuple[Triangle, ...]]:
    """A disk that holds `tour` and what it can of `chords`, and the tour's surface within it.

    Unless `flat`, a chord may cross the tour in the picture.
    """
    places = positions(instance) if instance.matrix is None else None
    north = _Hemisphere(tour)
    south = _Hemisphere(tour)
    used = set(tour_edges(tour))
    may_north, may_south = _sides(places, tour, chords, flat)
    for (a, b), up, down in zip(np.sort(chords).tolist(), may_north, may_south, strict=True):
        if (a, b) not in used and ((up and north.split(a, b)) or (down and south.split(a, b))):
            used.add((a, b))
    south_faces = south.faces()
    south_faces.remove(_open_face(south_faces, places))
    surface = _fill(instance, north.faces(), used, places)
    outside = _fill(instance, south_faces, used, places)
    if surface is None:
        surface = _clip_ears(instance, list(tour), set(), places) or []
        outside = None
    disk = Complex.of(name, instance.size, surface + (outside or []))
    return disk, tuple(sorted(surface))


class _Hemisphere:
    """The tour's polygon, cut into faces by chords that do not cross.

    A face is kept as its sorted positions along the tour, so a split costs only its smaller half.
    """

    def __init__(self, tour: Sequence[int]) -> None:
        self._tour = list(tour)
        self._position = {city: position for position, city in enumerate(self._tour)}
        self._faces = [list(range(len(tour)))]
        self._faces_at = [{0} for _ in tour]

    def faces(self) -> list[Face]:
        return [[self._tour[position] for position in face] for face in self._faces]

    def split(self, a: int, b: int) -> bool:
        first, last = sorted((self._position[a], self._position[b]))
        shared = self._faces_at[first] & self._faces_at[last]
        if not shared:
            return False
        number = shared.pop()
        face = self._faces[number]
        i, j = bisect_left(face, first), bisect_left(face, last)
        if 2 * (j - i) <= len(face):
            small = face[i : j + 1]
            del face[i + 1 : j]
        else:
            small = face[: i + 1] + face[j:]
            del face[j + 1 :], face[:i]
        for position in small:
            self._faces_at[position].add(len(self._faces))
            if position not in (first, last):
                self._faces_at[position].remove(number)
        self._faces.append(small)
        return True


def _sides(
    places: Floats | None, tour: Sequence[int], chords: Ints, flat: bool
) -> tuple[Mask, Mask]:
    anywhere = np.ones(len(chords), dtype=bool)
    if places is None or not len(chords):
        return anywhere, anywhere
    import shapely  # a small Delaunay solve never needs it

    ring = shapely.Polygon(places[list(tour)])
    shapely.prepare(ring)
    inside = shapely.intersects_xy(ring, *places[chords].mean(axis=1).T)
    edges = shapely.STRtree(shapely.linestrings(places[np.array(tour_edges(tour))]))
    crossing = ~anywhere
    crossing[edges.query(shapely.linestrings(places[chords]), "crosses")[0]] = True
    on_tour = inside & ~shapely.contains_xy(ring, *places[chords].mean(axis=1).T)
    north, south = inside, ~inside | on_tour
    return (north & ~crossing, south & ~crossing) if flat else (north | crossing, south | crossing)


def _open_face(faces: list[Face], places: Floats | None) -> Face:
    if places is None:
        return max(faces, key=len)
    return max(faces, key=lambda face: abs(_area(places[face])))


def _area(corners: Floats) -> float:
    x, y = (corners - corners[0]).T
    return float(x[:-1] @ y[1:] - x[1:] @ y[:-1])


def _fill(
    instance: Instance, faces: Iterable[Face], used: set[Edge], places: Floats | None
) -> list[Triangle] | None:
    triangles = []
    for face in faces:
        ears = _clip_ears(instance, face, used, places)
        if ears is None:
            return None
        triangles += ears
    return triangles


def _clip_ears(
    instance: Instance, face: Face, used: set[Edge], places: Floats | None
) -> list[Triangle] | None:
    """Shortest diagonal first, true ears before the rest. None if every diagonal is in use."""
    if len(face) == 3:
        return [ordered(face)]
    if places is not None and _area(places[face]) < 0:
        face = face[::-1]
    after = dict(zip(face, face[1:] + face[:1], strict=True))
    before = {following: city for city, following in after.items()}
    corners = None if places is None else places[face]

    def ear(tip: int) -> tuple[int, float, int, int, int]:
        a, b = before[tip], after[tip]
        flaw = 0 if places is None or corners is None else _flaw(places[[a, tip, b]], corners)
        return flaw, float(instance.distance(a, b)), a, tip, b

    ears = sorted(map(ear, face))
    triangles = []
    while len(after) > 3:
        if not ears:
            return None
        *_, a, tip, b = heapq.heappop(ears)
        diagonal = (min(a, b), max(a, b))
        if after.get(a) == tip and after.get(tip) == b and diagonal not in used:
            used.add(diagonal)
            triangles.append(ordered((a, tip, b)))
            del after[tip]
            after[a], before[b] = b, a
            heapq.heappush(ears, ear(a))
            heapq.heappush(ears, ear(b))
    return [*triangles, ordered(after)]


def _flaw(ear: Floats, corners: Floats) -> int:
    """0 for a true ear, 1 for a flat one, 2 for one that would overlap its neighbours."""
    area = _area(ear)
    if area <= 0:
        return 1 if area == 0 else 2
    covered = np.ones(len(corners), dtype=bool)
    for start, end in ((0, 1), (1, 2), (2, 0)):
        (dx, dy), offsets = ear[end] - ear[start], corners - ear[start]
        covered &= (dx * offsets[:, 1] >= dy * offsets[:, 0]) & offsets.any(axis=1)
    return 2 if covered.any() else 0
