"""A tour for map programs and navigators: GPX, KML and GeoJSON."""

import json
from html import escape
from pathlib import Path

import numpy as np

from surface.common.errors import InputError, quoted
from surface.formats import antimeridian
from surface.formats.reading.maps import WRITER
from surface.problem.embedding import Projection
from surface.problem.geo_positions import geo_positions
from surface.problem.instance import Instance
from surface.solver.solution import Solution

FORMATS = {"gpx": "GPX", "geojson": "GeoJSON", "kml": "KML"}
DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>'


def format_of(path: Path) -> str:
    suffix = path.suffix.lower().removeprefix(".")
    if suffix not in (*FORMATS, "json"):
        raise InputError(f"{quoted(path.name)} names no route: end it in .gpx, .geojson or .kml.")
    return "geojson" if suffix == "json" else suffix


def why_not(instance: Instance, format: str) -> str | None:
    if instance.matrix is not None:
        return f"{FORMATS[format]} needs coordinates, and these cities have only distances."
    if format != "geojson" and not instance.geographic:
        return (
            f"{FORMATS[format]} holds only latitude and longitude, and these coordinates are "
            "flat: write GeoJSON."
        )
    return None


def write(solution: Solution, format: str) -> bytes:
    """The stops are in the order of `solution.tour`, and the line returns to the first."""
    if reason := why_not(solution.instance, format):
        raise InputError(reason)
    if solution.tour is None:
        raise InputError(f"There is no tour, so no route. {solution.claim}.")
    writer = {"gpx": _gpx, "geojson": _geojson, "kml": _kml}[format]
    return writer(solution, [*solution.tour, solution.tour[0]]).encode()


def _gpx(solution: Solution, round_trip: list[int]) -> str:
    points = [
        f'<rtept lat="{latitude}" lon="{longitude}"><name>{name}</name></rtept>'
        for name, latitude, longitude in _stops(solution.instance, round_trip)
    ]
    lines = [
        DECLARATION,
        f'<gpx version="1.1" creator="{WRITER}" xmlns="http://www.topografix.com/GPX/1/1">',
        f"<rte><name>{escape(solution.instance.name)}</name><desc>{_summary(solution)}</desc>",
        *points,
        "</rte></gpx>",
    ]
    return "\n".join(lines) + "\n"


def _kml(solution: Solution, round_trip: list[int]) -> str:
    stops = _stops(solution.instance, round_trip)
    places = [f"{longitude},{latitude}" for _, latitude, longitude in stops]
    marks = [
        f"<Placemark><name>{name}</name><Point><coordinates>{place}</coordinates></Point></Placemark>"
        for (name, *_), place in zip(stops[:-1], places, strict=False)
    ]
    lines = [
        DECLARATION,
        f'<kml xmlns="http://www.opengis.net/kml/2.2"><!-- {WRITER} -->',
        f"<Document><name>{escape(solution.instance.name)}</name>",
        *marks,
        f"<Placemark><name>Tour</name><description>{_summary(solution)}</description>",
        # Tessellated, a leg follows the ground and does not cut through the Earth.
        f"<LineString><tessellate>1</tessellate><coordinates>{' '.join(places)}</coordinates>",
        "</LineString></Placemark></Document></kml>",
    ]
    return "\n".join(lines) + "\n"


def _stops(instance: Instance, cities: list[int]) -> list[tuple[str, str, str]]:
    """Name, latitude and longitude as XML. GPX allows no exponent, and no longitude from 180 on."""
    latitude, longitude = instance.degrees.T
    longitude = longitude - (longitude + 180) // 360 * 360
    return [
        (escape(instance.label(city)), _decimal(latitude[city]), _decimal(longitude[city]))
        for city in cities
    ]


def _decimal(value: float) -> str:
    return np.format_float_positional(value, trim="-")


def _summary(solution: Solution) -> str:
    return escape(
        f"Length {solution.instance.length_text(solution.length or 0)}. {solution.claim}."
    )


def _geojson(solution: Solution, round_trip: list[int]) -> str:
    instance = solution.instance
    positions = geo_positions(instance)
    line = {"type": "LineString", "coordinates": positions[round_trip].tolist()}
    surface = None if solution.area is None else solution.__geo_interface__
    if instance.geographic:
        drawn = positions[round_trip]
        positions = instance.degrees[:, ::-1].copy()
        positions[:, 0] -= (positions[:, 0] / 360).round() * 360
        line = antimeridian.line(positions[round_trip])
        has_long_leg = np.abs(np.diff(drawn[:, 0])).max() > 180
        if has_long_leg and not Projection.fit(instance).pole:
            surface = None  # on the map it has an edge that the tour does not follow
        elif surface and (has_long_leg or np.abs(drawn[:, 0]).max() > 180):
            surface = antimeridian.polygon(positions[round_trip])
    features: list[tuple[object, object]] = [
        (
            {"name": instance.label(city), "stop": stop, "city": instance.number(city)},
            {"type": "Point", "coordinates": positions[city].tolist()},
        )
        for stop, city in enumerate(round_trip[:-1], 1)
    ]
    features.append(({"name": "Tour", "length": solution.length, "claim": solution.claim}, line))
    if surface:
        features.append(({"name": "Surface", "area": solution.area}, surface))
    collection = {
        "type": "FeatureCollection",
        "name": instance.name,
        "generator": WRITER,
        "distance_rule": "GREAT_CIRCLE" if instance.geographic else instance.rule,
        "features": [
            {"type": "Feature", "properties": properties, "geometry": geometry}
            for properties, geometry in features
        ],
    }
    return json.dumps(collection, ensure_ascii=False) + "\n"
