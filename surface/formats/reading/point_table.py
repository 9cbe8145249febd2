"""Finds the header and the coordinate columns of a table of cities."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from surface.common.errors import InputError, quoted, require_choice
from surface.formats.reading.grid import Grid
from surface.formats.text import to_degrees, to_number, unguarded
from surface.problem.distances import RULES
from surface.problem.instance import Instance

RULE_COLUMN = "distance_rule"
WORDS = {
    "x": {"x", "xcoord", "xcoordinate", "coordx", "xpos", "posx", "easting"},
    "y": {"y", "ycoord", "ycoordinate", "coordy", "ypos", "posy", "northing"},
    "z": {"z"},
    "latitude": {"lat", "latitude", "latitud", "breite", "breitengrad"},
    "longitude": {"lon", "lng", "long", "longitude", "longitud", "länge", "längengrad"},
    "name": {"name", "label", "city", "town", "place", "stadt", "ort", "ville"},
    "id": {"id", "index", "no", "nr", "number", "node", "unnamed"},
}
UNITS = {"", "-", "m", "km", "mm", "cm", "ft", "mi", "px", "°", "deg", "degrees", "kg", "%"}
SEARCHED_ROWS = 30
Column = str | int


class AmbiguousColumns(InputError):
    """Carries a preview, so that a page can let the user pick."""

    def __init__(self, header: list[str], numeric: list[int], preview: list[list[str]]) -> None:
        names = ", ".join(quoted(header[column]) for column in numeric[:8])
        super().__init__(
            f"The columns {names} could all be coordinates: pick two, or name just two of them x "
            "and y."
        )
        self.header, self.numeric, self.preview = header, numeric, preview


@dataclass
class _Table:
    grid: Grid
    top: int
    header: list[str]
    named: bool

    def cells(self, column: int) -> list[str]:
        return [row[column] if column < len(row) else "" for row in self.grid.rows[self.top :]]

    def values(self, column: int) -> list[float | None]:
        return [row[column] if column < len(row) else None for row in self.grid.numbers[self.top :]]

    def numeric(self) -> list[int]:
        half = (len(self.grid.rows) - self.top) / 2
        return [
            c for c in range(len(self.header)) if sum(v is not None for v in self.values(c)) >= half
        ]

    def called(self, role: str) -> list[int]:
        return _called(self.header, role) if self.named else []

    def counts(self, column: int) -> bool:
        """Whole and rising, as a row number is."""
        values = np.array(self.values(column), dtype=float)
        return bool(
            np.isfinite(values).all()
            and (values == values.round()).all()
            and (np.diff(values) > 0).all()
        )


def names_coordinates(grid: Grid) -> bool:
    row = _named_header(grid)
    # A matrix may have cities called x and y; it then names its rows so too.
    return row is not None and not {"x", "y"} <= {
        cells[0].lower() for cells in grid.rows[row + 1 :]
    }


def read_points(
    grid: Grid, name: str, columns: Sequence[Column] | None, geographic: bool
) -> Instance:
    table = _locate(grid)
    axes, geographic = (
        (_picked(table, columns), geographic) if columns else _axes(table, geographic)
    )
    rule = "GREAT_CIRCLE" if geographic else "EUCLIDEAN"
    if RULE_COLUMN in table.header and not columns:
        rule = table.cells(table.header.index(RULE_COLUMN))[0]
        require_choice(RULE_COLUMN, rule, RULES)
    _require_aligned(table, axes)
    points = np.column_stack([_coordinates(table, column, geographic) for column in axes])
    titles = [table.header[c] if table.named else str(c + 1) for c in axes]
    remark = ", ".join([f"columns {', '.join(titles[:-1])} and {titles[-1]}", *grid.remarks])
    return Instance.from_points(
        points, rule=rule, labels=_labels(table, axes), name=name, remark=remark
    )


def _called(header: list[str], role: str) -> list[int]:
    """A column called just `x` or `x (m)` comes before one called `start x`."""
    plain = [
        re.sub(r"[(\[].*", "", unicodedata.normalize("NFKC", title)).lower() for title in header
    ]
    words = [re.findall(r"[^\W_]+", title) for title in plain]
    whole = [k for k, parts in enumerate(words) if "".join(parts) in WORDS[role]]
    return whole or [
        k for k, parts in enumerate(words) if len(parts) <= 3 and WORDS[role] & set(parts)
    ]


def _named_header(grid: Grid) -> int | None:
    found = None
    for k, row in enumerate(grid.rows[:SEARCHED_ROWS]):
        pairs = [
            (_called(row, a), _called(row, b)) for a, b in (("x", "y"), ("latitude", "longitude"))
        ]
        if any(first and second and first != second for first, second in pairs):
            found = k
        elif (
            found is not None
            and sum(to_number(cell, grid.decimal) is not None for cell in row) >= 2
        ):
            break
    return found


def _locate(grid: Grid) -> _Table:
    heading = _named_header(grid)
    top = _first_data_row(grid) if heading is None else heading + 1
    if heading is not None and top < len(grid.rows) and _is_units(grid.rows[top]):
        top += 1
    if top >= len(grid.rows):
        raise InputError(
            "No row holds two numbers: give each city's x and y, or a matrix of distances."
        )
    width = max(map(len, grid.rows[top:]))
    if heading is None and top and len(grid.rows[top - 1]) >= max(2, width - 1):
        heading = top - 1
    if heading is None:
        return _Table(grid, top, [f"column {k + 1}" for k in range(width)], named=False)
    header = grid.rows[heading]
    table = _Table(grid, top, header, named=True)
    # R, and pandas when it prints, leave the index column without a title.
    if {len(row) for row in grid.rows[top:]} == {len(header) + 1} and (
        table.counts(0) or 0 not in table.numeric()
    ):
        table.header = ["", *header]
    table.header = [title or f"column {k + 1}" for k, title in enumerate(table.header)]
    return table


def _is_units(row: list[str]) -> bool:
    return all(cell.strip("()[]").lower() in UNITS or cell[:1] in "([" for cell in row)


def _first_data_row(grid: Grid) -> int:
    counts = [sum(value is not None for value in row) for row in grid.numbers]
    top = next((k for k, count in enumerate(counts) if count >= 2), len(counts))
    if top == len(counts):
        return top
    if grid.rows[top] == ["", *map(str, range(len(grid.rows[top]) - 1))]:
        return top + 1
    # A first city with a coordinate missing must be refused, not taken for a title.
    usual = [value is not None for value in grid.numbers[top]]
    while top and grid.numbers[top - 1] != [len(counts) - top]:
        above = [value is not None for value in grid.numbers[top - 1]]
        if len(above) > len(usual) or not any(a and b for a, b in zip(above, usual, strict=False)):
            break
        top -= 1
    return top


def _axes(table: _Table, geographic: bool) -> tuple[list[int], bool]:
    plane = [table.called(role) for role in ("x", "y")]
    globe = [table.called(role) for role in ("latitude", "longitude")]
    complete = [pair for pair in (plane, globe) if all(pair)]
    if len(complete) == 1 and all(len(found) == 1 for found in complete[0]):
        axes = [found[0] for found in complete[0]]
        if all(globe):
            return axes, True
        return (axes[::-1], True) if geographic else (axes + table.called("z")[:1], False)
    numeric = table.numeric()
    candidates = [
        column for column in numeric if column not in table.called("id") + table.called("name")
    ]
    candidates = candidates if len(candidates) >= 2 else numeric
    while (
        len(candidates) > 2
        and table.counts(candidates[0])
        and (candidates[0] == 0 or len(candidates) == 3)
    ):
        candidates = candidates[1:]
    if len(candidates) < 2:
        raise InputError("Fewer than two columns hold numbers: give each city's x and y.")
    if len(candidates) > 2:
        preview = [
            list(row)
            for row in zip(*(table.cells(c)[:6] for c in range(len(table.header))), strict=True)
        ]
        raise AmbiguousColumns(table.header, numeric, preview)
    return candidates, geographic


def _picked(table: _Table, columns: Sequence[Column]) -> list[int]:
    """By title, or by number from 1."""
    known = {str(k + 1): k for k in range(len(table.header))}
    known |= {title.lower(): k for k, title in enumerate(table.header) if not title.isdigit()}
    for column in columns:
        if str(column).lower() not in known:
            raise InputError(
                f"There is no column {quoted(column)}: the columns are "
                f"{', '.join(table.header[:12])}."
            )
    axes = [known[str(column).lower()] for column in columns]
    if len(set(axes)) != 2 or len(axes) != 2:
        raise InputError("Pick two different columns for the coordinates.")
    return axes


def _require_aligned(table: _Table, axes: list[int]) -> None:
    """A row with a number too many has slipped, as when decimal commas meet comma separators."""
    width = (
        len(table.header)
        if table.named
        else max(max(axes) + 1, int(np.median([len(r) for r in table.grid.rows])))
    )
    for place, row in list(zip(table.grid.places, table.grid.numbers, strict=True))[table.top :]:
        if any(value is not None for value in row[width:]):
            raise InputError(
                f"{place} has {len(row)} cells where {width} belong: check its separators and "
                "decimal marks."
            )


def _coordinates(table: _Table, column: int, geographic: bool) -> list[float]:
    coordinates = []
    for place, cell, value in zip(
        table.grid.places[table.top :], table.cells(column), table.values(column), strict=True
    ):
        if value is None and geographic:
            value = to_degrees(cell, table.grid.decimal)
        if value is None or not np.isfinite(value):
            found = quoted(cell) if cell else "nothing"
            raise InputError(
                f"{place} has {found} for {table.header[column]}: give a finite number, or remove "
                "the row."
            )
        coordinates.append(value)
    return coordinates


def _labels(table: _Table, axes: list[int]) -> list[str] | None:
    numeric = table.numeric()
    wordy = [c for c, title in enumerate(table.header) if c not in numeric and title != RULE_COLUMN]
    column = next((c for c in table.called("name") + wordy if c not in axes), None)
    return (
        None
        if column is None
        else ["" if cell == "null" else unguarded(cell) for cell in table.cells(column)]
    )
