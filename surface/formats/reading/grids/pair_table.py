"""Reads a grid as a pair of places and a distance a row, as routing services export."""

import re
from dataclasses import dataclass, replace
from itertools import combinations
from unicodedata import normalize

import numpy as np

from surface.common import limits, titles
from surface.common.errors import InputError, how, quoted
from surface.formats.cells import exact, unguarded
from surface.formats.choices import Choices
from surface.formats.reading import distance_table
from surface.formats.reading.evidence import CONFIRMED, LIKELY, POSSIBLE, Layout, Reading, warned
from surface.formats.reading.grids.grid import MAX_PAIR_COLUMNS, Grid
from surface.formats.reading.grids.table import SEARCHED_ROWS, Table, is_units
from surface.problem.instance import Instance

SEARCHED_COLUMNS = 16
DIMACS_SIZES = ("p edge", "p sp")
WHOLE = re.compile("[0-9]+")
ROUTE = re.compile(r"\s+(?:to|-)\s+|\s*(?:<?-+>|--|[→↔–—])\s*|(?<=\w)-(?=\w+$)")
MEASURES = ("distance", "cost", "time")


@dataclass(frozen=True)
class _Ends:
    """Two columns that draw on one set of places."""

    start: int
    end: int
    complete: bool
    titled: bool
    wordy: bool


def reading(grid: Grid, choices: Choices) -> Reading | None:
    """The table read as a list of pairs. None if neither it nor the user suggests one."""
    grid = _with_starts_repeated(_with_places_apart(grid))
    table = _locate(grid)
    try:
        found = _columns(table, choices) if table else None
    except InputError as error:
        return Reading(error, POSSIBLE, Layout.of("pairs", grid, 0)) if choices.kind else None
    if table is None or found is None:
        problem = InputError("No row holds two places and a distance: check the separator.")
        return Reading(problem, POSSIBLE - 1, Layout.of("pairs", grid, 0)) if choices.kind else None
    columns, weight, warning = found
    layout = Layout.of("pairs", grid, table.top, table.header, columns)
    return Reading.attempt(
        lambda: warned(_instance(table, columns, choices), warning), weight, layout
    )


def _with_starts_repeated(grid: Grid) -> Grid:
    """A pivot table, or merged cells, name each start only in its first row."""
    starts = grid.column(0, 0)
    if 2 * starts.count("") <= len(starts) or len(grid.rows[-1]) < 3:
        return grid
    for k in range(1, len(starts)):
        starts[k] = starts[k] or starts[k - 1]
    return replace(
        grid, rows=[[start, *row[1:]] for start, row in zip(starts, grid.rows, strict=True)]
    )


def _with_places_apart(grid: Grid) -> Grid:
    """Splits a cell that holds both places, such as `A - B` or `A B`, into two."""
    ends = grid.rows[1:2] + grid.rows[-1:]
    if len(ends[-1]) == 2 and all(len(ROUTE.split(row[0])) == 2 for row in ends):
        rows = [[*ROUTE.split(row[0].rstrip(" :="), 1), *row[1:]] for row in grid.rows]
        return replace(grid, rows=rows)
    lengths = [len(cell.split()) for cell in grid.rows[-1][:2]]
    if grid.separator != " " or sorted(lengths) != [1, 2]:
        return grid
    column = lengths.index(2)
    rows = [
        [*row[:column], *" ".join(row[column : column + 1]).split(), *row[column + 1 :]]
        for row in grid.rows
    ]
    return replace(grid, rows=rows) if len(set(map(len, rows[-3:]))) == 1 else grid


def _locate(grid: Grid) -> Table | None:
    for top, values in enumerate(grid.amounts[:SEARCHED_ROWS]):
        row = grid.rows[top]
        if len(row) >= 3 and values.count(None) < len(row) and not _is_heading(grid, top):
            break
    else:
        return None
    # A first pair with no distance is no header.
    while top and len(grid.rows[top - 1]) >= 2 and _names_a_place(grid, top - 1):
        top -= 1
    width = max(map(len, grid.rows[top:]))
    heading = top - 2 if top > 1 and is_units(grid.rows[top - 1]) else top - 1
    header = grid.rows[heading] if top and None in grid.numbers[heading] else []
    if len(header) == width - 1 and Table(grid, top, [], False).rises(0):
        header = ["", *header]
    if grid.separator == " ":
        header = titles.with_qualifiers_joined(header, width)
    if len(header) < 3 or (grid.separator == " " and len(header) != width):
        return Table(grid, top, [f"column {k + 1}" for k in range(width)], named=False)
    header = [title or f"column {k + 1}" for k, title in enumerate(header)]
    return Table(grid, top, header, named=True)


def _is_heading(grid: Grid, top: int) -> bool:
    """A row with a number that is no pair: sizes, or titles of which pandas has made some up."""
    row = grid.rows[top]
    below = grid.rows[top + 1 :]
    if row == ["", *map(str, range(len(row) - 1))] or row[0] in DIMACS_SIZES:
        return True
    if len(row) == 3 and row[0] == row[1] and row[2] == str(len(below)):
        return True  # Matrix Market's rows, columns and entries
    unnamed_values = row[-1] == "0" and set(grid.numbers[top][:-1]) == {None}
    names = set(row[:-1]) - {""}
    return unnamed_values and all(map(names.isdisjoint, below))


def _names_a_place(grid: Grid, row: int) -> bool:
    start = grid.rows[row][0]
    return grid.numbers[row][0] is None and bool(start) and start == grid.rows[row + 1][0]


def _places(table: Table, column: int) -> list[str]:
    """1 and 1.0 are one place, as are names that differ in blanks, or in how accents are coded."""
    return [
        normalize("NFC", " ".join(cell.split()))
        if value is None or WHOLE.fullmatch(cell)
        else exact(value)
        for cell, value in zip(table.cells(column), table.values(column), strict=True)
    ]


def _columns(table: Table, choices: Choices) -> tuple[list[int], float, str] | None:
    """The columns from, to and distance; their weight; and a warning."""
    picked = titles.picked(table.header, choices.columns or ())
    if len(picked) not in (0, 1, 3):
        raise InputError("Pick three columns for a list of pairs: from, to and the distance.")
    searched = picked[:2] if len(picked) == 3 else range(min(len(table.header), SEARCHED_COLUMNS))
    ends = _likeliest_ends(table, list(searched))
    if ends is None:
        if choices.kind != "pairs" or len(table.header) < 3:
            return None
        ends = _Ends(searched[0], searched[1], complete=False, titled=False, wordy=False)
    measures = picked[-1:] or _measures(table, ends)
    if not measures:
        return None
    distance = measures[0]
    if not ends.titled and not choices.kind and not _measures_distance(table, ends, distance):
        return None
    titled = any(titles.says(table.header[distance], role) for role in MEASURES)
    weight = LIKELY + 1 + 2 * ends.titled + ends.complete + (ends.complete and titled)
    if ends.complete and (ends.wordy or titles.says(table.header[distance], "distance")):
        weight = CONFIRMED  # even if the places' columns are titled x and y
    if not (ends.complete or ends.titled or ends.wordy):
        weight = POSSIBLE + 1  # whole coordinates recur too
    warning = ""
    if len(measures) > 1:
        warning = (
            f"The distances were taken from {quoted(table.header[distance])}, but "
            f"{quoted(table.header[measures[1]])} could hold them too: if so, pick that "
            f"column{how('columns', ...)}."
        )
    elif len(set(table.cells(distance))) > 1 and _describes_a_place(table, ends, distance):
        warning = (
            f"The distances were taken from {quoted(table.header[distance])}, though it seems to "
            "describe one of the two places: if so, add a column of distances."
        )
    return [ends.start, ends.end, distance], weight, warning


def _likeliest_ends(table: Table, columns: list[int]) -> _Ends | None:
    places = {}
    for column in columns:
        cells = _places(table, column)
        whole = all(value is None or value.is_integer() for value in table.values(column))
        placed = any(titles.says(table.header[column], role) for role in ("from", "to"))
        # In a list of pairs, places recur.
        if placed or (whole and len(set(cells)) < len(cells)):
            places[column] = cells
    found = []
    for start, end in combinations(places, 2):
        if ends := _as_ends(table, start, end, places[start], places[end]):
            found.append(ends)
    return max(found, key=lambda ends: (ends.titled, ends.complete, ends.wordy), default=None)


def _as_ends(
    table: Table, start: int, end: int, starts: list[str], ends: list[str]
) -> _Ends | None:
    if titles.says(table.header[start], "to") and titles.says(table.header[end], "from"):
        return _as_ends(table, end, start, ends, starts)
    titled = titles.says(table.header[start], "from") and titles.says(table.header[end], "to")
    shared = set(starts) & set(ends)
    size = len({*starts, *ends})
    ordered = set(zip(starts, ends, strict=True))
    pairs = {frozenset(pair) for pair in ordered if pair[0] != pair[1]}
    once_each = len(ordered) >= 0.9 * table.size
    complete = size >= 3 and len(pairs) == size * (size - 1) // 2 and once_each
    wordy = table.values(start).count(None) == table.size
    distinct = len(ordered) >= (0.5 if titled else 0.8) * table.size
    graph = len(pairs) >= size >= 3 and 3 * len(shared) >= size
    recurring = len(set(starts)) < table.size and len(set(ends)) < table.size
    if titled:
        likely = complete or wordy or 3 * len(shared) >= size
    else:
        likely = recurring and (complete or graph)
    if distinct and likely:
        return _Ends(start, end, complete, titled, wordy)
    return None


def _measures(table: Table, ends: _Ends) -> list[int]:
    """The columns that could equally be the distance, the likeliest first."""
    columns = []
    for column, title in enumerate(table.header[:MAX_PAIR_COLUMNS]):
        values = table.values(column, units=True)
        measure = any(titles.says(title, role) for role in MEASURES)
        other = any(titles.says(title, role) for role in ("id", "x", "y", "latitude", "longitude"))
        numeric = 2 * values.count(None) <= table.size or (measure and any(values))
        counter = table.rises(column) and (column < ends.start or table.numbers_rows(column))
        if column not in (ends.start, ends.end) and numeric and (measure or not (other or counter)):
            columns.append(column)
    columns = [c for c in columns if not _describes_a_place(table, ends, c)] or columns
    for role in MEASURES:
        if titled := [column for column in columns if titles.says(table.header[column], role)]:
            columns = titled
            break
    last = len(table.grid.rows) - 1
    units = {column: table.grid.units.get((last, column)) for column in columns}
    lengths = [column for column, unit in units.items() if unit and unit[1].measures == "length"]
    # Beside a distance in figures, a routing service gives it rounded, as text with a unit.
    if lengths and not any(titles.says(table.header[c], "distance") for c in columns):
        return lengths
    return sorted(
        columns,
        key=lambda c: (
            "total" not in table.header[c].lower(),
            bool(units[c]),
            table.rises(c),
        ),
    )


def _describes_a_place(table: Table, ends: _Ends, column: int) -> bool:
    """Whether a column depends on just one of the two places, as an id or a size does."""
    for end in (ends.start, ends.end):
        places = table.cells(end)
        with_value = set(zip(places, table.cells(column), strict=True))
        if len(with_value) == len(set(places)) <= table.size - 3:
            return True
    return False


def _measures_distance(table: Table, ends: _Ends, column: int) -> bool:
    """Whether a column is 0 from each place to itself, unlike a third column of a lattice."""
    starts = _places(table, ends.start)
    loops = [
        value
        for start, end, value in zip(
            starts, _places(table, ends.end), table.values(column, units=True), strict=True
        )
        if start == end
    ]
    return ends.wordy or not any(value and np.isfinite(value) for value in loops)


def _instance(table: Table, columns: list[int], choices: Choices) -> Instance:
    starts, ends = (_places(table, column) for column in columns[:2])
    names = list(dict.fromkeys(name for pair in zip(starts, ends, strict=True) for name in pair))
    if all(name.isdecimal() and len(name) < 19 for name in names):
        names.sort(key=int)
    limits.require_matrix(len(names))
    city = {name: k for k, name in enumerate(names)}
    known = np.full((len(names), len(names)), np.nan)
    title = " ".join(table.header[columns[2]].split())
    cells = table.cells(columns[2])
    values = table.values(columns[2], units=True)
    places = table.grid.places[table.top :]
    for row, (place, start, end, cell, value) in enumerate(
        zip(places, starts, ends, cells, values, strict=True), table.top
    ):
        if not start or not end or len(table.grid.rows[row]) > len(table.header):
            raise InputError(
                f"{place} does not line up with the other rows: give two places and a distance, "
                "and check its separators and decimal marks."
            )
        if distance_table.is_blank(cell):
            continue
        if value is None:
            raise InputError(f"{place} has {quoted(cell)} for {title}: give a number.")
        earlier = known[city[start], city[end]]
        if start != end and earlier != value and not np.isnan(earlier):
            raise InputError(
                f"{place} gives {quoted(start)} to {quoted(end)} as {exact(value)}, but an earlier "
                f"row gives {exact(earlier)}: keep one."
            )
        known[city[start], city[end]] = value
    remarks = [f"distances from a list of pairs, column {title.removeprefix('column ')}"]
    remarks += table.grid.unit_remarks(table.top, range(columns[2], columns[2] + 1))
    labels = [unguarded(name) for name in names]
    return distance_table.to_instance(known, labels, choices, remarks + table.grid.remarks)
