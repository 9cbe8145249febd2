"""Coasts and borders beneath places, from Natural Earth at 1:50 million, and a scale bar."""

import json
import warnings
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, lru_cache

import numpy as np
import shapely
from shapely.affinity import affine_transform

from surface.common import vendor
from surface.common.arrays import Floats
from surface.drawing.marks import Drawing
from surface.problem.embedding import Projection

KM_A_DEGREE = 111.195
# The coasts may be some kilometres out, which would put a town's streets in the sea.
SMALLEST_MAP_KM = 100
# One scale holds while east-west lengths are drawn within this share of the truth.
MAX_STRETCH = 0.12
# As shares of the cities' span: the detail that is kept, and the room round them in a figure.
DETAIL = 1 / 700
MARGIN = 0.09
NARROWEST = 0.6
# A map round a pole shows land as far as this many degrees beyond the equator.
POLAR_REACH = 60


@dataclass(frozen=True)
class Land:
    """Rings and lines in the plane of the cities, cut to the box `view`."""

    view: Floats
    coasts: Sequence[Floats] = ()
    lakes: Sequence[Floats] = ()
    borders: Sequence[Floats] = ()

    @property
    def edge(self) -> Floats:
        return shapely.get_coordinates(shapely.box(*self.view.ravel()))


def land_round(places: Floats, projection: Projection, margin: float) -> Land:
    """The land round the places. It is empty at a town's scale, or if the install has no coasts."""
    sides = np.ptp(places, axis=0)
    span = sides.max()
    reach = np.maximum(sides, NARROWEST * span) / 2 + margin * span
    view = places.min(axis=0) + sides / 2 + np.array([-reach, reach])
    if not projection.pole:
        view = view.clip((0, -90), (360 * projection.squeeze, 90))
    if span * KM_A_DEGREE < SMALLEST_MAP_KM:
        return Land(view)
    if reason := vendor.missing():
        warnings.warn(reason, stacklevel=1)
        return Land(view)
    return _cut(projection, tuple(view.ravel()), DETAIL * span)


def add_land(drawing: Drawing, projection: Projection) -> None:
    """Adds the land beneath all that is drawn so far."""
    land = land_round(drawing.places, projection, MARGIN)
    beneath = Drawing(drawing.places)
    beneath.add_paths("land", land.coasts)
    beneath.add_paths("lake", land.lakes)
    beneath.add_paths("border", land.borders)
    if land.coasts:
        beneath.add("map_edge", [land.edge])
    if np.ptp(drawing.places, axis=0).any() and one_scale_holds(drawing.places, projection):
        _add_scale_bar(beneath, land.view)
    drawing.marks[:0] = beneath.marks


def one_scale_holds(places: Floats, projection: Projection) -> bool:
    if projection.pole:
        latitudes = projection.from_plane(places)[:, 0]
        stretch = 1 / np.cos(np.radians(90 - np.abs(latitudes)) / 2)
        return bool((stretch - 1 <= MAX_STRETCH).all())
    stretch = np.cos(np.radians(places[:, 1])) / projection.squeeze
    return bool((np.abs(stretch - 1) <= MAX_STRETCH).all())


def _add_scale_bar(drawing: Drawing, view: Floats) -> None:
    """Adds a scale bar below the map, where it can hide no city."""
    width, span = view[1, 0] - view[0, 0], np.ptp(view, axis=0).max()
    most = width * KM_A_DEGREE / 3
    km = max(n for n in np.array([1, 2, 5]) * 10 ** np.floor(np.log10(most)) if n <= most)
    length, tick = km / KM_A_DEGREE, span / 100
    start = view[0] - (0, 6.5 * tick)
    drawing.add("scale_bar", [start + np.array([(0, tick), (0, 0), (length, 0), (length, tick)])])
    text = f"{km:g} km" if km >= 1 else f"{1000 * km:g} m"
    drawing.add("scale", [start + np.array([length / 2, 3.5 * tick])], [text])


@lru_cache(maxsize=16)
def _cut(projection: Projection, view: tuple[float, ...], detail: float) -> Land:
    def within_view(shapes: shapely.Geometry) -> shapely.Geometry:
        if projection.pole:
            return shapely.clip_by_rect(_round_pole(shapes, projection.pole), *view)
        # The view may span the 180th meridian, so the world is laid out several times over.
        shifts = 360 * np.arange(-2, 4) - projection.west
        squeeze = projection.squeeze
        copies = [affine_transform(shapes, (squeeze, 0, 0, 1, s * squeeze, 0)) for s in shifts]
        return shapely.clip_by_rect(shapely.get_parts(copies), *view)

    shores, borders = _world()
    pieces = shapely.simplify(shapely.make_valid(within_view(shores)), detail)
    # Grown a little, so that the copies of Antarctica join with no seam.
    whole = shapely.union_all(shapely.buffer(pieces, detail / 100, join_style="bevel"))
    polygons = shapely.get_parts(shapely.simplify(whole, detail / 10))
    polygons = polygons[shapely.area(polygons) > 2 * detail**2]
    lines = shapely.get_parts(shapely.simplify(within_view(borders), detail))
    holes = [hole for polygon in polygons for hole in polygon.interiors]
    return Land(
        np.reshape(view, (2, 2)),
        [shapely.get_coordinates(polygon.exterior) for polygon in polygons],
        [shapely.get_coordinates(hole) for hole in holes if hole.length > 20 * detail],
        [shapely.get_coordinates(line) for line in lines if line.length > detail],
    )


def _round_pole(shapes: shapely.Geometry, pole: int) -> shapely.Geometry:
    south, north = sorted((-pole * POLAR_REACH, pole * 91))
    near = shapely.clip_by_rect(shapely.get_parts(shapes), -720, south, 720, north)
    # A straight border along a parallel must bend.
    bendable = shapely.segmentize(near, 1)
    polar = Projection(0, 1, minutes=False, pole=pole)
    return shapely.make_valid(shapely.transform(bendable, lambda at: polar.to_plane(at[:, ::-1])))


@cache
def _world() -> tuple[shapely.MultiPolygon, shapely.MultiLineString]:
    """The land and the borders, longitude first, from world-atlas's TopoJSON."""
    atlas = json.loads(vendor.read("world-atlas/countries-50m.json"))
    scale, shift = atlas["transform"]["scale"], atlas["transform"]["translate"]
    arcs = [np.cumsum(steps, axis=0) * scale + shift for steps in atlas["arcs"]]

    def path(numbers: Sequence[int]) -> Floats:
        """A path's points. Its longitudes count on past 180°, where the data jumps to −180°."""
        points = np.vstack([arcs[k] if k >= 0 else arcs[~k][::-1] for k in numbers])
        return np.column_stack([np.unwrap(points[:, 0], period=360), points[:, 1]])

    def polygon(rings: Sequence[Sequence[int]]) -> shapely.Polygon:
        shore, *holes = map(path, rings)
        if abs(shore[-1, 0] - shore[0, 0]) > 180:  # Antarctica's coast goes round the pole
            return shapely.Polygon([*shore, (shore[-1, 0], -90), (shore[0, 0], -90)])
        turns = [np.round((shore[:, 0].mean() - hole[0, 0]) / 360) for hole in holes]
        return shapely.Polygon(
            shore, [hole + np.array([360 * n, 0]) for hole, n in zip(holes, turns, strict=True)]
        )

    land = atlas["objects"]["land"]["geometries"][0]["arcs"]
    coastal = {max(k, ~k) for rings in land for ring in rings for k in ring}
    borders = [path([k]) for k in range(len(arcs)) if k not in coastal]
    return shapely.MultiPolygon(list(map(polygon, land))), shapely.MultiLineString(borders)
