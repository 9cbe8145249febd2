"""Chooses the cities among the points, lines and outlines of a map's file, in any format."""

from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import compress, islice
from math import isfinite
from typing import Any, NamedTuple

import numpy as np

from surface.common import limits, titles
from surface.common.arrays import Floats
from surface.common.errors import InputError, quoted
from surface.formats.cells import could_be_name, to_number
from surface.formats.reading.evidence import warned
from surface.problem.instance import Instance

POINTS = ("Point", "wpt")
LINES = ("rtept", "LineString", "Track", "trkpt")
OUTLINE = "Polygon"
NOWHERE = "nowhere"
# An outline is one place if it is at most this share of the extent of all the places.
SMALL_OUTLINE = 1 / 3
City = tuple[str, list[float]]


class Shape(NamedTuple):
    """A point, line or outline. `kind` is the file's own word, and `where` is for messages.

    Each position has the longitude first. They are read only if needed, and only once.
    """

    kind: str
    where: str
    name: str = ""
    positions: Iterable[Any] = ()


def name_among(fields: dict[Any, Any], *, any_text: bool = True) -> str:
    """A field called name or title, at any depth; else one such as city; else the first text."""
    level = list(fields.items())
    texts: list[tuple[str, str]] = []
    while level:
        texts += [(str(key), str(value)) for key, value in level if type(value) in (str, int)]
        level = [item for _, value in level if isinstance(value, dict) for item in value.items()]
    usable = [(key, text) for key, text in texts if could_be_name(text) or text.isdecimal()]
    keys = [key for key, _ in usable]
    found = [k for k, key in enumerate(keys) if titles.words(key) in (["name"], ["title"])]
    found = found or titles.called(keys, "name")
    if not found and any_text:
        found = [k for k, (_, text) in enumerate(usable) if not text.isdecimal()]
    return usable[found[0]][1] if found else ""


def instance_of(shapes: Iterable[Shape], form: str, ours: bool) -> Instance:
    points, names, warnings = cities(shapes, form, ours)
    instance = Instance.from_points(
        points[:, 1::-1], rule="GREAT_CIRCLE", labels=names, remark=f"{form} points"
    )
    return warned(instance, *warnings)


def cities(listed: Iterable[Shape], form: str, ours: bool) -> tuple[Floats, list[str], list[str]]:
    """The positions and names of the first kind of shape with enough for a tour, and warnings."""
    shapes = _within_limits(listed)
    warnings = [_left_out(shapes)]
    if not ours:
        shapes, warning = _outlines_as_points(shapes)
        warnings.append(warning)
    kinds = list(dict.fromkeys(shape.kind for shape in shapes if shape.kind != NOWHERE))
    found: dict[str, list[City]] = {}
    for kind in (*POINTS, *LINES):
        if all(len(some) < 3 for some in found.values()) and kind in kinds:
            found[kind] = _cities_of(shapes, kind, keep_repeats=ours or kind in POINTS)
    if not any(found.values()):
        held = f"only {', '.join(map(quoted, kinds))}" if kinds else "no places"
        raise InputError(f"This {form} holds {held}: give each city as a point.")
    kind = max(found, key=lambda kind: len(found[kind]))
    chosen = found[kind]
    if len(chosen) == 1 and kind in LINES:
        raise InputError(
            f"Every position in this {form}'s lines is the same place: a tour needs at least 3 "
            "cities."
        )
    if len(chosen) > 1 and chosen[0][1] == chosen[-1][1]:
        if kind in LINES:
            chosen.pop()
        elif chosen[0] == chosen[-1] and not ours:
            chosen.pop()
            warnings.append("The last place repeats the first, as in a round trip: it counts once.")
    if (others := [quoted(other) for other in kinds if other != kind]) and not ours:
        warnings.append(f"Only the {quoted(kind)} places were read, and not {', '.join(others)}.")
    elif kind in LINES and kind != "rtept":
        warnings.append(f"This {form} has no single points, so those of its lines are the cities.")
    return np.array([position for _, position in chosen]), [name for name, _ in chosen], warnings


def require_positions(count: int) -> None:
    if count > limits.MAP_POSITIONS:
        raise InputError(
            f"This file's lines have more positions than the limit of {limits.MAP_POSITIONS:,}, "
            f"for at most {limits.CITIES:,} cities: give just the stops, as points."
        )


def _require_cities(count: int) -> None:
    # A round trip names its start twice.
    if count > limits.CITIES + 1:
        raise InputError(
            f"This file has more places than the limit of {limits.CITIES:,} cities: split it, or "
            "take a sample of it."
        )


def _within_limits(listed: Iterable[Shape]) -> list[Shape]:
    """The shapes, but no more of a kind than it takes to find that there are too many."""
    counts: Counter[str] = Counter()
    shapes = []
    for shape in listed:
        counts[shape.kind] += 1
        if shape.kind in POINTS:
            _require_cities(counts[shape.kind])
        if counts[shape.kind] <= limits.MAP_POSITIONS + 1:
            shapes.append(shape)
    return shapes


def _left_out(shapes: list[Shape]) -> str:
    empty = [shape for shape in shapes if shape.kind == NOWHERE]
    if not empty:
        return ""
    name = f", {quoted(empty[0].name)}," if empty[0].name else ""
    more = f", as were {len(empty) - 1:,} more" if len(empty) > 1 else ""
    return f"{empty[0].where}{name} has no place, and was left out{more}."


def _cities_of(shapes: list[Shape], kind: str, keep_repeats: bool) -> list[City]:
    """The features' cities. Unless `keep_repeats`, two legs that meet share one city."""
    listed = ((shape, at) for shape in shapes if shape.kind == kind for at in shape.positions)
    found: list[City] = []
    for count, (shape, position) in enumerate(listed, 1):
        require_positions(count)
        city = shape.name, _numbers(position, shape.where)
        if keep_repeats or found[-1:] != [city]:
            found.append(city)
            _require_cities(len(found))
    return found


def _numbers(position: Any, where: str) -> list[float]:
    """Longitude, latitude and height."""
    x, y, z = [*(position[:3] if isinstance(position, list) else ()), None, None, None][:3]
    values = [to_number(str(value).strip()) for value in (x, y, z or 0)]
    numbers = [value for value in values if value is not None and isfinite(value)]
    if len(numbers) < 3:
        raise InputError(f"{where} has no longitude and latitude: give them, or remove it.")
    return numbers


def _outlines_as_points(shapes: list[Shape]) -> tuple[list[Shape], str]:
    """The shapes with each small outline, such as a building's, as its centre; and a warning."""
    rings = dict(_rings(shapes))
    if not rings or sum(map(len, rings.values())) > limits.MAP_POSITIONS:
        return shapes, ""
    import shapely  # slow to import, and few files have outlines

    shapes = [
        shape._replace(positions=list(islice(shape.positions, limits.CITIES + 2)))
        if shape.kind == "Point"
        else shape
        for shape in shapes
    ]
    points = np.reshape([at[:2] for _, at in _cities_of(shapes, "Point", True)], (-1, 2))
    hulls = shapely.convex_hull([shapely.multipoints(ring) for ring in rings.values()])
    centres = shapely.get_coordinates(shapely.centroid(hulls))
    extent = np.ptp(np.vstack([points, centres]), axis=0).max()
    small = [np.ptp(ring, axis=0).max() < SMALL_OUTLINE * extent for ring in rings.values()]
    # An outline round a point is that point's building or district, and no further place.
    index = shapely.STRtree(shapely.points(points))
    taken = {
        k: centre
        for k, centre, hull in compress(zip(rings, centres.tolist(), hulls, strict=True), small)
        if not index.query(hull, "intersects").size
    }
    if not taken or len(taken) + len(points) < 3:
        return shapes, ""
    for k, centre in taken.items():
        shapes[k] = shapes[k]._replace(kind="Point", positions=[centre])
    more = f", as were {len(taken) - 1:,} more" if len(taken) > 1 else ""
    return shapes, f"{shapes[min(taken)].where} is an outline, and was taken as its centre{more}."


def _rings(shapes: list[Shape]) -> Iterator[tuple[int, list[list[float]]]]:
    """The corners of each outline, by its index, until they are just past the limit in all."""
    room = limits.MAP_POSITIONS + 1
    for k, shape in enumerate(shapes):
        if shape.kind == OUTLINE:
            ring = [_numbers(corner, shape.where)[:2] for corner in islice(shape.positions, room)]
            room -= len(ring)
            if ring:
                yield k, ring
