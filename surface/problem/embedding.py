"""Where to draw cities: their own plane, a map projection, MDS or a circle."""

import warnings
from collections.abc import Sequence
from dataclasses import dataclass
from weakref import WeakKeyDictionary

import numpy as np
from cachetools import cached
from scipy.sparse.csgraph import csgraph_from_dense, dijkstra

from surface.common.arrays import Floats, Ints
from surface.problem.distances import geo_degrees, geo_notation
from surface.problem.folding import anticlockwise
from surface.problem.instance import Instance

METHODS = {"classical": "Classical", "smacof": "SMACOF", "circle": "Circle"}
# SMACOF could never leave a flat start, so that is shaken by this share of the widest distance.
NUDGE = 1e-4
# Ways round a missing edge use each city's nearest edges only: all of them would take minutes.
EDGES_FOR_DETOURS = 12


@dataclass(frozen=True)
class Projection:
    """An equirectangular map, cut at the widest gap in longitude and not at 180°.

    Places that surround a pole within its hemisphere have no such gap. Then `pole` is 1 for north
    or -1 for south, and the map is Lambert's azimuthal equal-area one, centred on that pole.
    """

    west: float
    squeeze: float
    minutes: bool
    pole: int = 0

    @classmethod
    def fit(cls, instance: Instance) -> "Projection":
        minutes = instance.rule == "GEO"
        if instance.points is None or not instance.size:
            return cls(-180, 1, minutes)
        latitude, longitude = (geo_degrees(instance.points) if minutes else instance.points).T
        around = np.sort(longitude % 360)
        gaps = np.diff(around, append=around[0] + 360)
        west = around[gaps.argmax()] + gaps.max() / 2
        middle = np.radians(latitude.min() + latitude.max()) / 2
        pole = int(latitude.min() > 0) - int(latitude.max() < 0) if gaps.max() < 180 else 0
        return cls(float(west), max(float(np.cos(middle)), 0.05), minutes, pole)

    def to_plane(self, points: Floats) -> Floats:
        latitude, longitude = (geo_degrees(points) if self.minutes else points).T
        if self.pole:
            radius = np.degrees(2 * np.sin(np.radians(90 - self.pole * latitude) / 2))
            angle = np.radians(longitude)
            return np.column_stack([radius * np.sin(angle), -self.pole * radius * np.cos(angle)])
        return np.column_stack([(longitude - self.west) % 360 * self.squeeze, latitude])

    def from_plane(self, places: Floats) -> Floats:
        x, y = places.T
        if self.pole:
            from_pole = 2 * np.arcsin((np.radians(np.hypot(x, y)) / 2).clip(max=1))
            latitude = self.pole * (90 - np.degrees(from_pole))
            longitude = np.degrees(np.arctan2(x, -self.pole * y))
        else:
            latitude, longitude = y.clip(-90, 90), (x / self.squeeze + self.west + 180) % 360 - 180
        degrees = np.column_stack([latitude, longitude])
        return (geo_notation(degrees) if self.minutes else degrees).round(6)


# Weakly, or a server would keep the matrices of visitors who have left.
@cached(WeakKeyDictionary(), lambda instance: instance)
def positions(instance: Instance) -> Floats:
    """The cities in the plane, as every picture and triangulation uses them."""
    if instance.points is None:
        return embed(instance, "classical")
    if instance.geographic:
        return Projection.fit(instance).to_plane(instance.points)
    return instance.points[:, :2]


def embed(instance: Instance, method: str, dimensions: int = 2) -> Floats:
    """Places from the distances alone: always finite, and the same each time."""
    distances = _without_gaps(instance.all_distances())
    largest = distances.max(initial=0)
    places = np.zeros((instance.size, dimensions))
    if method == "circle" or largest == 0:
        places[:, :2] = polygon(range(instance.size)) * (distances.mean() * np.pi / 4 or 1)
        return places
    from sklearn.manifold import ClassicalMDS, smacof  # a second to import, and seldom needed

    unit = distances / largest
    axes = min(dimensions, instance.size)
    with warnings.catch_warnings():
        # An axis with a negative eigenvalue comes back as NaN: it has no real extent.
        warnings.simplefilter("ignore", RuntimeWarning)
        found = ClassicalMDS(axes, metric="precomputed").fit_transform(unit)
    places[:, :axes] = np.nan_to_num(found)
    if method == "smacof":
        nudge = np.random.default_rng(0).normal(scale=NUDGE, size=places.shape)
        places = smacof(unit, n_components=dimensions, init=places + nudge, n_init=1)[0]
    return places * largest


def _without_gaps(distances: Floats) -> Floats:
    """The distances, with each missing edge as long as a way round it, or longer than all."""
    missing = np.isinf(distances)
    if not missing.any():
        return distances
    nearest = np.argsort(distances, axis=1)[:, : EDGES_FOR_DETOURS + 1]
    near = np.full_like(distances, np.inf)
    np.put_along_axis(near, nearest, np.take_along_axis(distances, nearest, axis=1), axis=1)
    detours = dijkstra(csgraph_from_dense(near, null_value=np.inf), directed=False)
    filled = np.where(missing, np.minimum(detours, detours.T), distances)
    known = np.isfinite(filled)
    return np.where(known, filled, 1.5 * filled[known].max() or 1)


def polygon(order: Sequence[int]) -> Floats:
    """The corners of a regular polygon of radius 1, at which the cities stand in `order`."""
    angles = np.empty(len(order))
    angles[list(order)] = np.linspace(0, 2 * np.pi, len(order), endpoint=False)
    return np.column_stack([np.sin(angles), np.cos(angles)])


def unfolded(places: Floats, tour: Sequence[int]) -> Floats:
    """A regular polygon in tour order, the same way up as the tour and turned to lie near it."""
    centre = (places.min(axis=0) + places.max(axis=0)) / 2
    corners = polygon(anticlockwise(places, tour)[::-1]) @ np.array([1, 1j])
    corners *= np.exp(1j * np.angle(np.vdot(corners, (places - centre) @ np.array([1, 1j]))))
    radius = np.ptp(places, axis=0).max() / 2 or 1
    return centre + radius * np.column_stack([corners.real, corners.imag])


def stretches(instance: Instance, places: Floats) -> tuple[Ints, Floats]:
    """Each edge that has a length, and how many times that length it is drawn.

    The map's scale is the one that fits the distances best, so its unit does not matter.
    """
    edges = np.column_stack(np.triu_indices(instance.size, 1))
    true = instance.distance(*edges.T)
    has_length = np.isfinite(true) & (true > 0)
    edges, true = edges[has_length], true[has_length]
    drawn = np.linalg.norm(places[edges[:, 0]] - places[edges[:, 1]], axis=1)
    drawn, true = (lengths / (lengths.max(initial=0) or 1) for lengths in (drawn, true))
    return edges, drawn * (drawn @ true) / (drawn @ drawn or 1) / true
