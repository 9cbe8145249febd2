"""Inside and outside: areas, and which triangles a pin or a region touches.

All is measured where the cities are drawn. On a map that is the flat projection, with areas in
square kilometres. shapely is imported late, as a plain solve does not need it.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from surface.common import tolerances
from surface.common.arrays import Floats, Ints
from surface.common.errors import InputError
from surface.problem.complexes import Complex
from surface.problem.distances import EARTH_KM
from surface.problem.embedding import Projection, positions
from surface.problem.instance import Instance
from surface.problem.topology import walk
from surface.problem.wishes import Pin, Region, Wishes

KM_A_DEGREE = EARTH_KM * np.pi / 180


@dataclass(frozen=True)
class Cover:
    """The triangles that a pin or region touches, and whether it reaches the rim or beyond."""

    triangles: Ints
    past_rim: bool


def objection(instance: Instance, complex: Complex | None = None) -> str | None:
    """Why there is no inside to wish for, if there is none."""
    if instance.matrix is not None:
        return "a distance matrix has no plane for a tour to enclose: give coordinates"
    if not is_flat(instance):
        return "a tour through three dimensions encloses nothing: give two coordinates a city"
    if complex is not None and not _is_disk_as_drawn(instance, complex):
        flaw = "overlap" if complex.is_disk or not complex.is_planar else "do not form a disk"
        other = "greedy" if complex.name == "delaunay" else "delaunay"
        return f"the triangles of the {complex.name} complex {flaw} as drawn: use {other}"
    return None


def require_suitable(instance: Instance, wishes: Wishes, complex: Complex | None = None) -> None:
    """Refuse wishes that mean nothing here. Those that merely cannot hold are for the solver."""
    wishes.require_cities(instance.size)
    if not wishes.need_inside:
        return
    if reason := objection(instance, complex):
        raise InputError(f"Pins, regions and areas need an inside, and {reason}.")
    if instance.geographic:
        for wish in wishes.places.values():
            if (np.abs(_path(wish)) > (90, 360)).any():
                raise InputError(
                    "A pin or region is not on Earth: give its latitude and then its longitude."
                )


def is_flat(instance: Instance) -> bool:
    if instance.matrix is not None or instance.points is None:
        return False
    return bool((instance.points[:, 2:] == instance.points[:1, 2:]).all())


def span(instance: Instance) -> float:
    """The longer side of the box round the cities, as drawn."""
    return float(np.ptp(positions(instance), axis=0).max())


def area_noise(instance: Instance) -> float:
    """The difference below which two areas count as the same."""
    return tolerances.SAME_AREA * span(instance) ** 2 * _area_unit(instance)


def triangle_areas(instance: Instance, triangles: Ints) -> Floats:
    a, b, c = np.moveaxis(positions(instance)[triangles], 1, 0)
    forward = (b - a)[:, 0] * (c - a)[:, 1]
    backward = (b - a)[:, 1] * (c - a)[:, 0]
    doubled = np.abs(forward - backward)
    flat = doubled <= tolerances.SUM_NOISE * np.abs(forward)
    return np.where(flat, 0, doubled / 2 * _area_unit(instance))


def ring_area(instance: Instance, ring: Sequence[int]) -> float:
    """The ring's area by the shoelace formula, which is true only if it does not cross itself."""
    corners = positions(instance)[list(ring)]
    x, y = (corners - corners[0]).T
    return abs(float((x[:-1] * y[1:] - x[1:] * y[:-1]).sum())) / 2 * _area_unit(instance)


def enclosed_area(instance: Instance, ring: Sequence[int]) -> float | None:
    """The area within a ring of cities.

    None if the cities lie in no plane, or the ring crosses itself. It may touch itself.
    """
    if not is_flat(instance):
        return None
    area = ring_area(instance, ring)
    corners = positions(instance)[[*ring, ring[0]]]
    if _circles_once(corners):
        return area
    import shapely

    polygon = shapely.Polygon(corners - corners[0])
    if polygon.is_valid:
        return area
    covered = shapely.make_valid(polygon).area * _area_unit(instance)
    return area if abs(covered - area) <= area_noise(instance) else None


def area_scale(instance: Instance) -> float:
    """A weight λ at which area and length pull about equally: one over the cities' spacing."""
    import shapely

    hull = shapely.multipoints(positions(instance)).convex_hull.area * _area_unit(instance)
    return float(np.sqrt(instance.size / hull)) if hull else 1.0


def drawn_path(instance: Instance, wish: Pin | Region) -> Floats:
    path = _path(wish)
    return Projection.fit(instance).to_plane(path) if instance.geographic else path


def spine(instance: Instance, wish: Pin | Region) -> tuple[Any, float]:
    """The wish as a shapely point or line, and the radius round it."""
    import shapely

    path = drawn_path(instance, wish)
    line = shapely.LineString(path) if np.ptp(path, axis=0).any() else shapely.Point(path[0])
    return line, wish.radius if isinstance(wish, Region) else 0.0


def covers(instance: Instance, complex: Complex, wishes: Sequence[Pin | Region]) -> list[Cover]:
    """The triangles that each pin or region touches.

    A wish that lies on an edge touches the triangles on both sides of it.
    """
    if not wishes:
        return []
    import shapely

    places = positions(instance)
    faces = shapely.polygons(places[complex.triangles])
    index = shapely.STRtree(faces)
    rim = shapely.multilinestrings(places[complex.edges[complex.triangles_at_edge == 1]])
    noise = tolerances.ON_EDGE * span(instance)
    found = []
    for wish in wishes:
        line, radius = spine(instance, wish)
        reach = radius + noise
        near = index.query(shapely.box(*np.add(line.bounds, (-reach, -reach, reach, reach))))
        touched = np.sort(near[shapely.distance(faces[near], line) <= reach])
        found.append(Cover(touched, not len(touched) or rim.distance(line) <= reach))
    return found


def cities_under(instance: Instance, wish: Pin | Region) -> Ints:
    """The cities that a pin or region covers. If there is one, no tour can meet the wish."""
    line, radius = spine(instance, wish)
    reach = radius + tolerances.ON_EDGE * span(instance)
    return np.flatnonzero(_distances_to_cities(instance, line) <= reach)


def _circles_once(corners: Floats) -> bool:
    """Whether a closed ring goes once round its middle without turning back, as a hull does."""
    spokes = (corners - corners.mean(axis=0)) @ (1, 1j)
    turns = np.angle(spokes[1:] * spokes[:-1].conj())
    one_way = (turns >= 0).all() or (turns <= 0).all()
    return bool(spokes.all() and one_way and round(abs(turns.sum()) / (2 * np.pi)) == 1)


def _distances_to_cities(instance: Instance, line: Any) -> Floats:
    import shapely

    return np.asarray(shapely.distance(shapely.points(positions(instance)), line))


def _path(wish: Pin | Region) -> Floats:
    return np.array(wish.path if isinstance(wish, Region) else [wish.place])


def _area_unit(instance: Instance) -> float:
    return KM_A_DEGREE**2 if instance.geographic else 1.0


def _is_disk_as_drawn(instance: Instance, complex: Complex) -> bool:
    """Whether the complex is a disk with no triangle folded over.

    A disk's triangles add up to the area within its rim just when none is folded over.
    """
    if not complex.is_disk:
        return False
    rim_edges = complex.edges[complex.triangles_at_edge == 1]
    order = walk(len(complex.rim_cities), np.searchsorted(complex.rim_cities, rim_edges).tolist())
    within_rim = order and enclosed_area(instance, complex.rim_cities[list(order)].tolist())
    if not isinstance(within_rim, float):
        return False
    total = triangle_areas(instance, complex.triangles).sum()
    return bool(total - within_rim <= area_noise(instance) / 2)
