"""What map programs export: GeoJSON and WKT."""

import re
from collections.abc import Iterator
from typing import Any

import numpy as np

from surface.common import limits, titles
from surface.common.errors import InputError
from surface.formats.reading import degrees, features
from surface.formats.reading.evidence import warned
from surface.formats.reading.features import NOWHERE, Shape
from surface.problem.instance import Instance

GEOJSON_TYPES = ("FeatureCollection", "Feature", "GeometryCollection", "MultiPoint", "LineString")
AREAS = ("Polygon", "MultiPolygon", "MultiLineString")
WKT = re.compile(
    r"\s*(SRID=\d+;)?\s*(MULTIPOINT|GEOMETRYCOLLECTION|LINESTRING|POLYGON)\b[^\n]*\(", re.IGNORECASE
)
# Our own routes name their writer. Their line and their surface hold no further cities.
WRITER = "Surface TSP"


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


def is_ours(data: Any) -> bool:
    return isinstance(data, dict) and data.get("generator") == WRITER


def read_geojson(data: Any, geographic: bool) -> Instance:
    """The geometry wins over whatever the properties say."""
    head = data if isinstance(data, dict) else {}
    listed = data if isinstance(data, list) else data.get("features", [data])
    if not isinstance(listed, list) or not all(isinstance(item, dict) for item in listed):
        raise InputError("The features of this GeoJSON are not a list of objects: export it again.")
    points, names, warnings = features.cities(_shapes(listed), "GeoJSON", is_ours(data))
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
        if not system:
            warnings.append(
                "The coordinates are too large for degrees: they were measured as flat."
            )
    instance = Instance.from_points(points, rule=rule, labels=names, remark="GeoJSON points")
    return warned(instance, *warnings)


def _shapes(listed: list[dict[Any, Any]]) -> Iterator[Shape]:
    for number, feature in enumerate(listed, 1):
        properties = feature.get("properties")
        properties = properties if isinstance(properties, dict) else {}
        geometry = feature.get("geometry", feature)
        if not geometry and (place := _stated_place(properties)):
            geometry = {"type": "Point", "coordinates": place}
        yield from _geometry(geometry, f"Feature {number}", features.name_among(properties))


def _stated_place(properties: dict[Any, Any]) -> list[Any]:
    keys = list(map(str, properties))
    found = [titles.called(keys, role) for role in ("longitude", "latitude")]
    place = [list(properties.values())[columns[0]] for columns in found if columns]
    return [value for value in place if value not in (None, "")]


def _geometry(geometry: Any, where: str, name: str) -> Iterator[Shape]:
    if geometry and not isinstance(geometry, dict):
        geometry = {"type": "Point", "coordinates": geometry}
    parts = geometry and (geometry.get("coordinates") or geometry.get("geometries"))
    if not parts:
        yield Shape(NOWHERE, where, name)
        return
    kind = str(geometry.get("type"))
    if not isinstance(parts, list) or kind == "Point":
        yield Shape(kind, where, name, [parts])
    elif kind == "GeometryCollection":
        for part in parts:
            yield from _geometry(part, where, name)
    elif kind == "MultiPoint":
        yield Shape("Point", where, name if len(parts) == 1 else "", parts)
    elif kind in ("LineString", "MultiLineString"):
        yield Shape("LineString", where, "", parts if kind == "LineString" else _joined(parts))
    elif kind in ("Polygon", "MultiPolygon"):
        polygons = [parts] if kind == "Polygon" else parts
        outer_rings = [rings[0] for rings in polygons if isinstance(rings, list) and rings]
        yield Shape("Polygon", where, name, _joined(outer_rings))
    else:
        yield Shape(kind, where)


def _joined(lines: list[Any]) -> Iterator[Any]:
    return (position for line in lines if isinstance(line, list) for position in line)


def is_wkt(text: str) -> bool:
    """One collection of points. A point a line is a table."""
    return bool(WKT.match(text[:200])) and len(re.findall("(?i)MULTIPOINT", text)) <= 1


def wkt_points(text: str) -> str:
    """As a table of single points."""
    found = WKT.match(text)
    if other := re.search(r"(?i)LINESTRING|POLYGON", text):
        raise InputError(f"This WKT holds a {other[0]}: give the cities as POINT or MULTIPOINT.")
    assert found
    limits.require_cities(text.count(","))
    points = re.split(",", text[text.index("(") :])
    cleaned = (re.sub(r"(?i)(MULTI)?POINT\s*Z?M?|[()]", " ", point).split() for point in points)
    return "WKT\n" + "\n".join(f'"{found[1] or ""}POINT ({" ".join(p)})"' for p in cleaned)
