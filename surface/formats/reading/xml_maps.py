"""The points, lines and outlines of GPX, KML and OpenStreetMap XML."""

import re
from collections.abc import Callable, Collection, Iterator
from xml.etree.ElementTree import Element

import numpy as np

from surface.formats.reading import features
from surface.formats.reading.features import NOWHERE, Shape

KML_SHAPES = ("Point", "LineString", "Polygon", "Track")
# Blanks separate KML's positions, unless they stand beside a comma.
KML_POSITION = re.compile(r"[^\s,]++(?:\s*+,\s*+[^\s,]++)*+")


def _gpx(root: Element) -> Iterator[Shape]:
    for number, point in enumerate(_outermost(root, ("wpt", "rtept", "trkpt")), 1):
        name = point.findtext("name", "").strip()
        yield Shape(point.tag, f"Point {number}", name, [_position(point)])


def _position(element: Element) -> list[str | None]:
    return [element.get("lon"), element.get("lat")]


def _outermost(parent: Element, tags: Collection[str]) -> Iterator[Element]:
    """The elements with these tags, in order, but for those inside another or a Placemark."""
    waiting = list(reversed(parent))
    while waiting:
        element = waiting.pop()
        if element.tag in tags:
            yield element
        elif element.tag != "Placemark":
            waiting += reversed(element)


def _kml(root: Element) -> Iterator[Shape]:
    for number, mark in enumerate(root.iter("Placemark"), 1):
        where = f"Placemark {number}"
        name = mark.findtext("name", "").strip() or features.name_among(_extended_data(mark))
        shapes = list(_outermost(mark, KML_SHAPES))
        if not shapes:
            yield Shape(NOWHERE, where, name)
        for shape in shapes:
            is_line = shape.tag in features.LINES
            yield Shape(shape.tag, where, "" if is_line else name, _kml_positions(shape))


def _extended_data(mark: Element) -> dict[str, str]:
    return {
        field.get("name", ""): (field.findtext("value") or field.text or "").strip()
        for field in _outermost(mark, ("Data", "SimpleData"))
    }


def _kml_positions(shape: Element) -> Iterator[list[str]]:
    if shape.tag == "Track":
        for point in _outermost(shape, ("coord",)):
            # An empty one marks a moment at which the position was not known.
            if values := (point.text or "").replace(",", " ").split(maxsplit=2):
                yield values[:2]
        return
    # A polygon's first ring is its outer one.
    listed = next((part.text for part in _outermost(shape, ("coordinates",))), None) or ""
    if shape.tag == "Point" and not listed.strip():
        yield []
    for found in KML_POSITION.finditer(listed):
        if shape.tag == "Point" or found[0].count(",") < 3:
            yield found[0].split(",", 2)[:2]
        else:
            yield from _joined_by_commas(found[0])


def _joined_by_commas(text: str) -> list[list[str]]:
    """Positions of two or three numbers each, whichever makes the shorter line."""
    features.require_positions(text.count(",") // 3)
    values = text.split(",")
    cuts = [
        [values[k : k + 2] for k in range(0, len(values), size)]
        for size in (3, 2)
        if len(values) % size == 0
    ]
    try:
        return min(cuts, key=lambda cut: np.abs(np.diff(np.array(cut, float), axis=0)).mean())
    except ValueError:
        return [[]]  # which is refused as having no longitude and latitude


def _osm(root: Element) -> Iterator[Shape]:
    """Nodes, ways and relations. A way's unnamed nodes are only its corners."""
    nodes = {node.get("id"): node for node in root.findall("node")}
    corners = {corner.get("ref") for corner in root.iter("nd")}
    for element in root:
        where = f"The {element.tag} {element.get('id', '')[:20]}".rstrip()
        tags = {tag.get("k", ""): tag.get("v", "") for tag in element.findall("tag")}
        name = features.name_among(tags, any_text=False)
        if element.tag == "node" and (name or element.get("id", "") not in corners):
            yield Shape("Point", where, name, [_position(element)])
        elif (centre := element.find("center")) is not None:
            yield Shape("Point", where, name, [_position(centre)])
        elif element.tag == "way":
            path = [nodes.get(corner.get("ref"), corner) for corner in element.findall("nd")]
            positions = [_position(corner) for corner in path if corner.get("lat")]
            if not positions:
                yield Shape(NOWHERE, where, name)
            elif positions[0] == positions[-1]:
                yield Shape("Polygon", where, name, positions)
            else:
                yield Shape("LineString", where, "", positions)


# By the root's tag: the format's name, and its reader.
FORMS: dict[str, tuple[str, Callable[[Element], Iterator[Shape]]]] = {
    "gpx": ("GPX", _gpx),
    "osm": ("OpenStreetMap", _osm),
    **dict.fromkeys(("kml", "Document", "Folder"), ("KML", _kml)),
}
