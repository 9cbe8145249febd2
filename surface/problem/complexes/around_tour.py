"""Triangles built on a given tour, so that the tour is sure to be among their boundaries.

Think of the tour as the equator of a sphere. Chords go north or south, in the order given,
wherever they fit; ears are clipped from what is left. One southern face stays open, which
makes the sphere a disk. No geometry is needed, but where the tour is a simple polygon north
is its inside, and the triangles then lie flat in the picture.
"""

from bisect import bisect_left
from collections.abc import Iterable, Sequence

import numpy as np

from surface.common.arrays import Edge, Floats, Ints, Mask, Triangle
from surface.problem.complexes import masks
from surface.problem.complexes.complex import Complex
from surface.problem.complexes.delaunay import delaunay
from surface.problem.complexes.ears import Face, area, clip_ears
from surface.problem.embedding import positions
from surface.problem.instance import Instance
from surface.problem.topology import tour_edges

# Clipping one polygon's ears takes quadratic time, so a larger one is first cut by chords.
MAX_EARS = 300
# How often the boxes round a tour's edges may cover the map. A good tour's do not even once.
MAX_LAYERS = 100


def surface_of(instance: Instance, tour: Sequence[int]) -> tuple[Triangle, ...]:
    """One of the surfaces that `tour` bounds: a flat one, if there is one."""
    places = _places(instance, tour)
    if places is not None and instance.size > MAX_EARS:
        chords = Complex.of("delaunay", instance.size, delaunay(instance)).edges
        by_length = np.argsort(instance.lengths(chords), kind="stable")
        return disk_around(instance, tour, chords[by_length], flat=True)[1]
    return tuple(sorted(clip_ears(instance, list(tour), set(), places) or ()))


def disk_around(
    instance: Instance, tour: Sequence[int], chords: Ints, *, flat: bool, name: str = "adaptive"
) -> tuple[Complex, tuple[Triangle, ...]]:
    """A disk that holds `tour` and what it can of `chords`, and the tour's surface within it.

    Unless `flat`, a chord may cross the tour in the picture.
    """
    places = _places(instance, tour)
    north = _Hemisphere(tour)
    south = _Hemisphere(tour)
    used = set(tour_edges(tour))
    may_north, may_south = _sides(places, tour, chords, flat)
    for a, b, up, down in np.column_stack([np.sort(chords), may_north, may_south]).tolist():
        if (a, b) not in used and ((up and north.split(a, b)) or (down and south.split(a, b))):
            used.add((a, b))
    south_faces = south.faces()
    south_faces.remove(_open_face(south_faces, places))
    surface = _fill(instance, north.faces(), used, places)
    outside = _fill(instance, south_faces, used, places)
    if surface is None:
        surface = clip_ears(instance, list(tour), set(), places) or []
        outside = None
    disk = Complex.of(name, instance.size, surface + (outside or []))
    return disk, tuple(sorted(surface))


def _places(instance: Instance, tour: Sequence[int]) -> Floats | None:
    """The positions of the tour's cities.

    None for a matrix, and for a tour so tangled that its crossings would fill the memory.
    """
    if instance.matrix is not None:
        return None
    places = positions(instance)
    ranks = places.argsort(axis=0, kind="stable").argsort(axis=0)[list(tour)] / len(places)
    boxes = np.abs(ranks - np.roll(ranks, 1, axis=0)).prod(axis=1)
    return places if boxes.sum() <= MAX_LAYERS else None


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
    """For each chord, whether it may go into the north hemisphere, and whether into the south."""
    anywhere = np.ones(len(chords), dtype=bool)
    if places is None or not len(chords):
        return anywhere, anywhere
    import shapely  # a small Delaunay solve never needs it

    ring = shapely.Polygon(places[list(tour)])
    shapely.prepare(ring)
    middles = places[chords].mean(axis=1).T
    north = shapely.intersects_xy(ring, *middles)
    south = ~shapely.contains_xy(ring, *middles)
    edges = places[masks.steps(tour)]
    lines = places[chords]
    chord, edge = shapely.STRtree(shapely.linestrings(edges)).query(shapely.linestrings(lines))
    crosses = _straddles(lines[chord], edges[edge]) & _straddles(edges[edge], lines[chord])
    crossing = np.bincount(chord[crosses], minlength=len(chords)) > 0
    return (north & ~crossing, south & ~crossing) if flat else (north | crossing, south | crossing)


def _straddles(segments: Floats, lines: Floats) -> Mask:
    """Whether each segment has its ends on opposite sides of its line."""
    along = lines[:, 1:] - lines[:, :1]
    offsets = segments - lines[:, :1]
    turns = np.sign(along[..., 0] * offsets[..., 1] - along[..., 1] * offsets[..., 0])
    return turns[:, 0] * turns[:, 1] < 0


def _open_face(faces: list[Face], places: Floats | None) -> Face:
    if places is None:
        return max(faces, key=len)
    points = places.tolist()
    return max(faces, key=lambda face: abs(area([points[city] for city in face])))


def _fill(
    instance: Instance, faces: Iterable[Face], used: set[Edge], places: Floats | None
) -> list[Triangle] | None:
    triangles = []
    for face in faces:
        ears = clip_ears(instance, face, used, places)
        if ears is None:
            return None
        triangles += ears
    return triangles
