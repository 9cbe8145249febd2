"""What map programs export: GeoJSON and WKT, and what these share with GPX and KML."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import groupby
from typing import Any, NamedTuple

import numpy as np

from surface.common import titles
from surface.common.arrays import Floats
from surface.common.errors import InputError, quoted
from surface.formats.cells import to_number
from surface.formats.reading import degrees
from surface.formats.reading.evidence import warned
from surface.problem.instance import Instance

GEOJSON_TYPES = ("FeatureCollection", "Feature", "GeometryCollection", "MultiPoint", "LineString")
AREAS = ("Polygon", "MultiPolygon", "MultiLineString")
WKT = re.compile(
    r"\s*(SRID=\d+;)?\s*(MULTIPOINT|GEOMETRYCOLLECTION|LINESTRING|POLYGON)\b[^\n]*\(", re.IGNORECASE
)
POINTS = ("Point", "wpt")
LINES = ("rtept", "LineString", "trkpt")
NOWHERE = "nowhere"
# Our own routes name their writer. Their line and their surface hold no further cities.
WRITER = "Surface TSP"


class Place(NamedTuple):
    """`shape` is what it was part of, in the file's own word; x is the longitude."""

    shape: str
    where: str
    name: str = ""
    x: Any = None
    y: Any = None
    z: Any = 0


def geojson_in(data: Any) -> Any:
    """The GeoJSON that `data` is or wraps, or None."""
    if isinstance(data, list):
        return data if all(isinstance(item, dict) and _is_feature(item) for item in data) else None
    if not isinstance(data, dict):
        return None
    if data.get("type") in GEOJSON_TYPES + AREAS:
        return data
    parts = [part for part in data.values() if isinstance(part, list | dict)]
    return geojson_in(parts[0]) if len(parts) == 1 else None


def _is_feature(item: dict[Any, Any]) -> bool:
    if "type" in item:
        return item["type"] == "Feature" and "geometry" in item
    return item.keys() == {"geometry", "properties"}


def read_geojson(data: Any, geographic: bool) -> Instance:
    """The geometry wins over whatever the properties say."""
    head = data if isinstance(data, dict) else {}
    features = data if isinstance(data, list) else data.get("features", [data])
    if not isinstance(features, list) or not all(isinstance(item, dict) for item in features):
        raise InputError("The features of this GeoJSON are not a list of objects: export it again.")
    places: list[Place] = []
    for number, feature in enumerate(features, 1):
        properties = feature.get("properties")
        properties = properties if isinstance(properties, dict) else {}
        geometry = feature.get("geometry", feature)
        if not geometry:
            geometry = {"type": "Point", "coordinates": _stated_place(properties)}
        places += _geometry(geometry, f"Feature {number}", _feature_name(properties))
    points, names, warnings = _cities(places, "GeoJSON", ours=head.get("generator") == WRITER)
    system = str(head.get("crs") or "")
    projected = bool(system) and degrees.is_projected(system)
    too_large = (np.abs(points[:, :2]) > 360).any()
    rule = head.get("distance_rule", "EUCLIDEAN" if projected or too_large else "GREAT_CIRCLE")
    if geographic or rule == "GREAT_CIRCLE":
        rule, points = "GREAT_CIRCLE", points[:, 1::-1]
    elif "distance_rule" in head:
        points = points[:, : 3 if points[:, 2].any() or str(rule).endswith("3D") else 2]
    else:
        points = points[:, :2]
        warnings.append(degrees.warning(points, names, said_flat=True))
        if not system:
            warnings.append(
                "The coordinates are too large for degrees: they were measured as flat."
            )
    instance = Instance.from_points(points, rule=rule, labels=names, remark="GeoJSON points")
    return warned(instance, *warnings)


def _stated_place(properties: dict[Any, Any]) -> list[Any]:
    keys = list(map(str, properties))
    found = [titles.called(keys, role) for role in ("longitude", "latitude")]
    return [list(properties.values())[columns[0]] for columns in found if columns]


def _feature_name(properties: dict[Any, Any]) -> str:
    values = list(properties.values())
    named = [values[k] for k in titles.called(list(map(str, properties)), "name")]
    texts = [value for value in values if isinstance(value, str) and to_number(value) is None]
    return str(next((name for name in named + texts if isinstance(name, str | int)), ""))


def _geometry(geometry: Any, where: str, name: str) -> Iterator[Place]:
    shape = str(geometry.get("type")) if isinstance(geometry, dict) else "Point"
    positions = geometry.get("coordinates") if isinstance(geometry, dict) else None
    if shape == "GeometryCollection" and isinstance(geometry.get("geometries"), list):
        for part in geometry["geometries"]:
            yield from _geometry(part, where, name)
    elif shape in ("Point", "MultiPoint", "LineString"):
        several = shape != "Point" and isinstance(positions, list)
        for position in positions if several else [positions]:  # type: ignore[union-attr]
            given = position[:3] if isinstance(position, list) else []
            own = name if not several or positions == [position] else ""
            yield Place(shape.removeprefix("Multi"), where, own, *given)
    else:
        yield Place(shape, where)


def is_wkt(text: str) -> bool:
    """One collection of points. A point a line is a table."""
    return bool(WKT.match(text[:200])) and len(re.findall("(?i)MULTIPOINT", text)) <= 1


def wkt_points(text: str) -> str:
    """As a table of single points."""
    found = WKT.match(text)
    if other := re.search(r"(?i)LINESTRING|POLYGON", text):
        raise InputError(f"This WKT holds a {other[0]}: give the cities as POINT or MULTIPOINT.")
    assert found
    points = re.split(",", text[text.index("(") :])
    cleaned = (re.sub(r"(?i)(MULTI)?POINT\s*Z?M?|[()]", " ", point).split() for point in points)
    return "WKT\n" + "\n".join(f'"{found[1] or ""}POINT ({" ".join(p)})"' for p in cleaned)


def instance_of(places: list[Place], form: str, ours: bool) -> Instance:
    points, names, warnings = _cities(places, form, ours)
    instance = Instance.from_points(
        points[:, 1::-1], rule="GREAT_CIRCLE", labels=names, remark=f"{form} points"
    )
    return warned(instance, *warnings)


def _cities(places: list[Place], form: str, ours: bool) -> tuple[Floats, list[str], list[str]]:
    """The positions and names of the first shape that has enough for a tour, and warnings."""
    counts = Counter(place.shape for place in places if place.shape != NOWHERE)
    usable = [shape for shape in (*POINTS, *LINES) if counts[shape]]
    if not usable:
        held = f"only {', '.join(map(quoted, counts))}" if counts else "no places"
        raise InputError(f"This {form} holds {held}: give each city as a point.")
    shape = next((shape for shape in usable if counts[shape] >= 3), usable[0])
    cities = [(place.name, _position(place)) for place in places if place.shape == shape]
    warnings = []
    if shape in LINES and not ours:
        # Each leg of a route begins where the last one ended.
        cities = [city for city, _ in groupby(cities)]
    if len(cities) > 1 and cities[0][1] == cities[-1][1]:
        if shape in LINES:
            cities.pop()
        elif cities[0] == cities[-1] and not ours:
            cities.pop()
            warnings.append("The last place repeats the first, as in a round trip: it counts once.")
    if empty := [place for place in places if place.shape == NOWHERE]:
        more = f", as were {len(empty) - 1} more" if len(empty) > 1 else ""
        warnings.append(
            f"{empty[0].where}, {quoted(empty[0].name)}, has no place, and was left out{more}."
        )
    if (others := [quoted(other) for other in counts if other != shape]) and not ours:
        warnings.append(f"Only the {quoted(shape)} places were read, and not {', '.join(others)}.")
    elif shape in ("LineString", "trkpt"):
        warnings.append(f"This {form} has no single points, so those of its lines are the cities.")
    return np.array([position for _, position in cities]), [name for name, _ in cities], warnings


def _position(place: Place) -> list[float]:
    position = [to_number(str(value).strip()) for value in (place.x, place.y, place.z or 0)]
    numbers = [value for value in position if value is not None and np.isfinite(value)]
    if len(numbers) < 3:
        raise InputError(f"{place.where} has no longitude and latitude: give them, or remove it.")
    return numbers
