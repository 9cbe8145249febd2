"""XML: GPX, KML and OpenStreetMap, the dots of an SVG picture, and TSPLIB's XML form."""

import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element

import numpy as np

from surface.common import limits
from surface.common.arrays import Floats
from surface.common.errors import InputError, quoted
from surface.formats.cells import to_number
from surface.formats.choices import Choices
from surface.formats.reading import distance_table, features, maps, xml_maps
from surface.formats.reading.xml_tree import parse
from surface.problem.instance import Instance

XML = re.compile(
    r"(?i)\s*<(\?xml|!--|!doctype|gpx|kml|html|wpt|placemark|document|folder|osm|svg|travelling)"
)
DOTS = ("circle", "ellipse")
# What these hold is drawn elsewhere, or not at all.
UNDRAWN = ("defs", "clipPath", "mask", "marker", "pattern", "symbol")


def is_xml(text: str) -> bool:
    return bool(XML.match(text))


def is_ours(text: str) -> bool:
    return maps.WRITER in text[:150]


def read(text: str, choices: Choices) -> Instance | None:
    """The cities of an XML file of a known kind, or None for any other kind."""
    root = parse(text)
    if root.tag in xml_maps.FORMS:
        form, shapes = xml_maps.FORMS[root.tag]
        return features.instance_of(shapes(root), form, is_ours(text))
    if root.tag == "svg":
        limits.require_cities(sum(element.tag in DOTS for element in root.iter()))
        dots = list(_dots(root, np.diag([1.0, -1, 1])))  # a picture's y runs downwards
        if not dots:
            raise InputError("This SVG has no dots: draw each city as a circle.")
        return Instance.from_points(dots, remark="the centres of an SVG's circles")
    if root.tag == "travellingSalesmanProblemInstance":
        return distance_table.to_instance(_costs(root), None, choices, [])
    return None


def _number(text: str | None, what: str) -> float:
    value = to_number((text or "").strip().removesuffix("px"))
    if value is None:
        raise InputError(f"{what} is {quoted(text or '')}: give a plain number.")
    return value


def _dots(root: Element, upright: Floats) -> Iterator[Floats]:
    waiting = [(root, upright)]
    while waiting:
        element, transform = waiting.pop()
        for name, listed in re.findall(r"\b(\w+)\s*\(([^()]*)\)", element.get("transform", "")):
            values = re.findall(r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?", listed)
            transform = transform @ _transform(name, list(map(float, values)))
        if element.tag in DOTS:
            centre = [_number(element.get(key, "0"), f"A dot's {key}") for key in ("cx", "cy")]
            yield transform[:2] @ [*centre, 1]
        elif element.tag not in UNDRAWN:
            waiting += [(child, transform) for child in reversed(element)]


def _transform(name: str, values: list[float]) -> Floats:
    match name, values:
        case "matrix", [a, b, c, d, x, y]:
            return np.array([[a, c, x], [b, d, y], [0, 0, 1]])
        case "translate", [x, *y]:
            return _transform("matrix", [1, 0, 0, 1, x, sum(y)])
        case "scale", [x, *_]:
            return np.diag([x, values[-1], 1])
        case "rotate", [angle]:
            cos, sin = np.cos(np.radians(angle)), np.sin(np.radians(angle))
            return _transform("matrix", [cos, sin, -sin, cos, 0, 0])
        case "rotate", [angle, x, y]:
            there, back = _transform("translate", [x, y]), _transform("translate", [-x, -y])
            return there @ _transform("rotate", [angle]) @ back
    raise InputError(f"This SVG has the transform {quoted(name)}: apply it, and save again.")


def _costs(root: Element) -> Floats:
    """Each vertex lists its edges, with the other end counted from 0."""
    vertices = list(root.iter("vertex"))
    limits.require_matrix(len(vertices))
    known = np.full((len(vertices), len(vertices)), np.nan)
    for start, vertex in enumerate(vertices):
        for edge in vertex:
            end = _number(edge.text, f"An edge's end at vertex {start}")
            if not 0 <= end < len(vertices):
                raise InputError(f"Vertex {start} has an edge to {end:g}: there is no such vertex.")
            known[start, int(end)] = _number(edge.get("cost"), f"An edge's cost at vertex {start}")
    return known
