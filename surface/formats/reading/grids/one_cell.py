"""Both coordinates in one cell, as copied from a map or exported as WKT."""

import re

import numpy as np

from surface.common import titles
from surface.common.arrays import Floats
from surface.common.errors import InputError, how, quoted
from surface.formats.cells import Pair, to_pair
from surface.formats.reading.degrees import is_projected, on_earth
from surface.formats.reading.evidence import LIKELY, POSSIBLE
from surface.formats.reading.grids.table import Table

SAMPLED_ROWS = 9
GEOMETRY_TITLES = ("geometry", "geom", "thegeom", "geometrycoordinates")


def find(table: Table) -> tuple[list[int], float]:
    """The columns of such cells that are likeliest to be the coordinates, and their weight."""
    weights = {}
    sample = table.grid.rows[table.top : table.top + SAMPLED_ROWS]
    for column, title in enumerate(table.header):
        cells = [row[column] if column < len(row) else "" for row in sample]
        forms = [pair.form for cell in cells if (pair := to_pair(cell))]
        titled = table.named and any(titles.says(title, r) for r in ("place", "latitude", "x"))
        if 2 * len(forms) <= len(cells) or (column in table.numeric and not titled):
            continue
        fractional = any(cell.count(".") == 2 for cell in cells)
        if {"wkt", "stated"} & set(forms) or (titled and column not in table.numeric):
            weights[column] = LIKELY + 1
        elif len(table.numeric) < 2 or (fractional and "marked" in forms):
            weights[column] = POSSIBLE + 1 if "marked" in forms else POSSIBLE - 1
    best = max(weights.values(), default=POSSIBLE)
    return [column for column in weights if weights[column] == best], best


def coordinates(
    table: Table, column: int, geographic: bool | None
) -> tuple[Floats, bool, str, str]:
    """The points, whether they are on Earth, a remark, and a warning.

    `geographic` is None unless the user has said.
    """
    pairs = _pairs(table, column)
    points = np.array([pair[:2] for pair in pairs], dtype=float)
    title = table.header[column] if table.named else ""
    form = pairs[0].form
    plain_title = "".join(re.findall("[a-z]", title.lower()))
    by_title = re.search("lat.*(lon|lng)|(lon|lng).*lat", plain_title)
    geometry = form == "wkt" or (plain_title in GEOMETRY_TITLES and form != "stated")
    longitude_first = geometry or bool(by_title and by_title[2])
    system = re.match(r"(?i)SRID=(\d+)", table.cells(column)[0])
    in_degrees = system and not is_projected(system[0]) and on_earth(points[:, ::-1])
    stated = form == "stated" or by_title or in_degrees
    if not by_title and not geometry and form != "stated" and not on_earth(points):
        longitude_first = True
    places = points[:, ::-1] if longitude_first else points
    order = "longitude, then latitude" if longitude_first else "latitude, then longitude"
    if stated or geographic:
        return places, True, order, ""
    if geographic is False or system or not on_earth(places) or plain_title.endswith("xy"):
        return points, False, "x, then y", ""
    example = f"Cells such as {quoted(table.cells(column)[0])} were taken as"
    if (points == points.round()).all():
        warning = f"{example} x and y: if they are degrees, say so{how('geographic')}."
        return points, False, "x, then y", warning
    warning = (
        f"{example} {order}: if they are x and y, pick the column{how('columns', ...)}; if the "
        "order is wrong, title the column 'lat lon' or 'lon lat'."
    )
    return places, True, order, warning


def _pairs(table: Table, column: int) -> list[Pair]:
    pairs = []
    for place, cell in zip(table.grid.places[table.top :], table.cells(column), strict=True):
        pair = to_pair(cell)
        if pair is None or not np.isfinite(pair[:2]).all():
            raise InputError(
                f"{place} has {quoted(cell) if cell else 'nothing'} for {table.header[column]}: "
                "give the two coordinates of one point, or remove the row."
            )
        pairs.append(pair)
    return pairs
