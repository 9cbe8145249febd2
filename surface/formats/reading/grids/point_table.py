"""Reads a grid as a city a row: finds the columns of coordinates and of names."""

from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from surface.common import limits, titles
from surface.common.arrays import Floats
from surface.common.errors import InputError, how, quoted, require_choice
from surface.formats.cells import could_be_name, to_degrees, unguarded
from surface.formats.choices import Choices
from surface.formats.reading import degrees
from surface.formats.reading.evidence import (
    HOPELESS,
    LIKELY,
    POSSIBLE,
    TITLED,
    Axes,
    Layout,
    Reading,
    warned,
)
from surface.formats.reading.grids import one_cell
from surface.formats.reading.grids.grid import MAX_CITY_ROWS, Grid, too_many_rows
from surface.formats.reading.grids.table import Table, locate
from surface.problem.distances import RULES
from surface.problem.instance import Instance

RULE_COLUMN = "distance_rule"
NO_NUMBERS = "No row holds two numbers: give each city's x and y, or the distances between them."


@dataclass(frozen=True)
class _Columns:
    """The columns of the coordinates. `message` is a warning; with no columns, it is the error."""

    columns: list[int]
    weight: float
    geographic: bool = False
    message: str = ""


def reading(grid: Grid, choices: Choices) -> Reading:
    if len(grid.rows) > MAX_CITY_ROWS:
        return Reading(too_many_rows(), LIKELY, Layout.of("points", grid, 0))
    try:
        table = locate(grid, told_where=choices.skip is not None)
    except InputError as error:
        return Reading(error, LIKELY, Layout.of("points", grid, 0))
    if table is None:
        return Reading(InputError(NO_NUMBERS), HOPELESS - 1, Layout.of("points", grid, 0))
    try:
        axes = _picked(table, choices) if choices.columns else _found(table, choices.geographic)
    except InputError as error:
        axes = _Columns([], HOPELESS, message=str(error))
    layout = Layout.of("points", table.grid, table.top, table.header, axes.columns or table.numeric)
    if not axes.columns:
        return Reading(InputError(axes.message), axes.weight, layout)
    found = Reading.attempt(lambda: _instance(table, axes, choices), axes.weight, layout)
    return replace(found, axes=_what_is_said(table, axes.columns, choices))


def _what_is_said(table: Table, columns: list[int], choices: Choices) -> Axes:
    if RULE_COLUMN in table.header and not choices.columns:
        return Axes.OURS
    if len(columns) == 1:
        return Axes.DEFINED  # `one_cell` has settled what the cells mean, or warned
    titled = [c for role in ("x", "y", "latitude", "longitude") for c in table.called(role)]
    if set(columns) & {*titled, *_pointing(table, "NSEW")}:
        return Axes.TITLED
    return Axes.PICKED if choices.columns else Axes.UNTITLED


def _picked(table: Table, choices: Choices) -> _Columns:
    columns = titles.picked(table.header, choices.columns or ())
    if len(columns) > (2 if choices.geographic else 3):
        raise InputError("Pick two columns for the coordinates, or three for x, y and z.")
    if len(columns) == 1 and choices.decimal != "." and _holds_single_numbers(table, columns[0]):
        raise InputError(
            f"Cells such as {quoted(table.cells(columns[0])[0])} are single numbers: pick two "
            "columns. If a comma parts x from y there, say that the decimal mark is a point"
            f"{how('decimal', ...)}."
        )
    if not choices.geographic and len(columns) > 1 and set(table.called("latitude")) & set(columns):
        warning = (
            f"A latitude was measured as flat: if it is in degrees, say so{how('geographic')}."
        )
        return _Columns(columns, LIKELY, message=warning)
    return _Columns(columns, LIKELY, choices.geographic)


def _holds_single_numbers(table: Table, column: int) -> bool:
    """Whether cells such as 1,250 are numbers with a decimal comma, and not points."""
    return column in table.numeric and column not in one_cell.find(table)[0]


def _found(table: Table, geographic: bool) -> _Columns:
    plane = [table.called(role) for role in ("x", "y")]
    globe = [table.called(role) for role in ("latitude", "longitude")]
    complete = [pair for pair in (plane, globe) if all(pair) and pair[0] != pair[1]]
    if len(complete) == 1 and all(len(found) == 1 for found in complete[0]):
        columns = [found[0] for found in complete[0]]
        weight = TITLED if table.fits else LIKELY
        if complete[0] is globe:
            return _Columns(columns, weight, True)
        if geographic:
            return _Columns(columns[::-1], weight, True)
        return _Columns(columns + table.called("z")[:1], weight)
    if len(complete) == 2 and len(globe[0]) == len(globe[1]) == 1:
        latitude, longitude, x, y = (quoted(table.header[found[0]]) for found in globe + plane)
        warning = (
            f"The degrees in {latitude} and {longitude} were taken, and not {x} and {y}: to use "
            f"those, pick the columns{how('columns', ...)}."
        )
        return _Columns(globe[0] + globe[1], TITLED if table.fits else LIKELY, True, warning)
    compass = [_pointing(table, directions) for directions in ("NS", "EW")]
    if not complete and all(len(found) == 1 for found in compass):
        return _Columns([found[0] for found in compass], TITLED, True)
    if not complete and len(angles := _pointing(table, "°º")) == 2 and not any(compass):
        latitude_last = angles[1] in globe[0] or angles[0] in globe[1]
        return _Columns(angles[::-1] if latitude_last else angles, LIKELY + 1, True)
    if not complete and (half_titled := _half_titled(table, globe)):
        return half_titled
    axes = _untitled(table, geographic)
    if complete:
        return replace(axes, weight=TITLED) if table.fits and not axes.columns else axes
    cells, weight = one_cell.find(table)
    if not cells:
        return axes
    if weight < axes.weight and axes.columns:
        warning = (
            f"Cells such as {quoted(table.cells(cells[0])[0])} could be the coordinates too: if "
            f"they are, pick their column{how('columns', ...)}."
        )
        return replace(axes, message=axes.message or warning)
    if len(cells) > 1:
        return _Columns([], weight, message=_question(table, cells, "pick one"))
    return _Columns(cells, weight, geographic)


def _half_titled(table: Table, globe: list[list[int]]) -> _Columns | None:
    """One title says latitude or longitude, and just one other column could be its partner."""
    titled = [*globe[0], *globe[1]]
    if len(titled) != 1 or titled[0] not in table.numeric:
        return None
    others = [
        column
        for column in table.numeric
        if column not in titled + table.called("id") and not table.numbers_rows(column)
    ]
    found = [[*titled, other] if globe[0] else [other, *titled] for other in others]
    found = [
        columns
        for columns in found
        if degrees.on_earth(np.array([table.values(column) for column in columns], dtype=float).T)
    ]
    if len(found) != 1:
        return None
    latitude, longitude = (quoted(table.header[column]) for column in found[0])
    warning = (
        f"The columns {latitude} and {longitude} were taken as latitude and longitude, though only "
        f"one title says so: if that is wrong, pick the columns{how('columns', ...)}."
    )
    return _Columns(found[0], LIKELY + 1, True, warning)


def _pointing(table: Table, signs: str) -> list[int]:
    """The columns of angles that have one of these signs, by their first and last rows."""
    ends = zip(table.grid.rows[table.top], table.grid.rows[-1], strict=False)
    return [
        column
        for column, cells in enumerate(ends)
        if all(set(cell) & set(signs) and to_degrees(cell, table.grid.decimal) for cell in cells)
    ]


def _untitled(table: Table, geographic: bool) -> _Columns:
    """Two columns of numbers, once those that number the rows are set aside."""
    identifiers = table.called("id") + table.called("name")
    columns = [column for column in table.numeric if column not in identifiers]
    if len(columns) < 2:
        columns = table.numeric
    if len(columns) < 2:
        problem = "Fewer than two columns hold numbers: give each city's x and y."
        return _Columns([], HOPELESS, message=problem)
    unsure = ""
    while len(columns) > 2 and (columns[0] == 0 or len(columns) == 3):
        if not table.numbers_rows(columns[0]):
            if not table.rises(columns[0]):
                break
            unsure = f"{table.header[columns[0]]} only rises, as a city's number does"
        columns = columns[1:]
    varying = [column for column in columns if len(set(table.values(column))) > 1]
    if len(columns) > 2 == len(varying):
        columns, unsure = varying, "no other numbers vary"
    measured = [column for column in columns if not set(table.values(column)) <= {0, 1}]
    if len(columns) > 2 == len(measured) and measured == columns[:2] and len(columns) > 3:
        columns, unsure = measured, "the others hold only 0 and 1"
    in_degrees = _likely_degrees(table, columns) if len(columns) > 2 else []
    if in_degrees and geographic:
        columns, unsure = in_degrees, "only they look like degrees"
    if len(columns) > 2:
        mend = "name just two of them x and y, or pick two"
        if in_degrees:
            pair = " and ".join(quoted(table.header[column]) for column in in_degrees)
            mend = f"if {pair} are latitude and longitude, say so{how('geographic')}; or pick two"
        return _Columns([], POSSIBLE, message=_question(table, table.numeric, mend))
    weight = LIKELY
    if table.named and not all(table.header[column].isdigit() for column in columns):
        unsure = "no title says which columns are coordinates"
    if table.size > 3 and table.rises(columns[0]) and table.numbers_rows(columns[0]):
        unsure = "there are no others, though the first only counts the rows"
        weight = POSSIBLE - 1
    if not unsure:
        return _Columns(columns, weight, geographic)
    first, second = (quoted(table.header[c]) if table.named else c + 1 for c in columns)
    meaning = "latitude and longitude" if geographic else "x and y"
    warning = (
        f"The columns {first} and {second} were taken as {meaning}, since {unsure}: if that is "
        f"wrong, pick the columns{how('columns', ...)}."
    )
    return _Columns(columns, weight, geographic, warning)


def _likely_degrees(table: Table, columns: list[int]) -> list[int]:
    """The two neighbouring columns that look like degrees, if just one pair does."""
    values = {column: np.array(table.values(column), dtype=float) for column in columns}
    fractional = [c for c in columns if (values[c] != values[c].round(1)).any()]
    found = [
        [first, second]
        for first, second in pairwise(fractional)
        if degrees.look_like_degrees(np.column_stack([values[first], values[second]]))
    ]
    return found[0] if len(found) == 1 else []


def _question(table: Table, columns: list[int], mend: str) -> str:
    names = ", ".join(quoted(table.header[column]) for column in columns[:8])
    return f"The columns {names} could all be coordinates: {mend}{how('columns', ...)}."


def _instance(table: Table, axes: _Columns, choices: Choices) -> Instance:
    limits.require_cities(table.size)
    _require_aligned(table, axes.columns)
    labels = _labels(table, axes.columns)
    names = [" ".join(table.header[c].split()) if table.named else str(c + 1) for c in axes.columns]
    if len(names) == 1:
        on_earth = bool(choices.geographic) if choices.geographic or choices.columns else None
        points, geographic, order, warning = one_cell.coordinates(table, axes.columns[0], on_earth)
        remarks = [f"column {names[0]}: {order}"]
    else:
        geographic = axes.geographic
        points = np.column_stack([_coordinates(table, c, geographic) for c in axes.columns])
        may_swap = (
            choices.geographic or _what_is_said(table, axes.columns, choices) is Axes.UNTITLED
        )
        if geographic and may_swap and not choices.columns and degrees.longitude_first(points):
            points, names = points[:, ::-1], names[::-1]
        remarks = [f"columns {', '.join(names[:-1])} and {names[-1]}"]
        warning = ""
    rule = "GREAT_CIRCLE" if geographic else "EUCLIDEAN"
    if RULE_COLUMN in table.header and not choices.columns:
        rule = table.cells(table.header.index(RULE_COLUMN))[0]
        require_choice(RULE_COLUMN, rule, RULES)
    if not table.named and not choices.columns and 0 not in axes.columns and table.numbers_rows(0):
        # TSPLIB's rows with no header: the first number says which city a row is.
        order_of_rows = np.argsort(np.array(table.values(0), dtype=float))
        points = points[order_of_rows]
        labels = labels and [labels[row] for row in order_of_rows]
    if _ends_at_its_start(points, labels):
        closing = f"{table.grid.places[-1]} repeats the first city, as a closed route does"
        if labels and labels[0]:
            points, labels = points[:-1], labels[:-1]
            table.warnings.append(f"{closing}: it counts once.")
        else:
            table.warnings.append(f"{closing}, but has no name: remove it if it is no city.")
    remark = ", ".join(remarks + table.grid.remarks)
    instance = Instance.from_points(points, rule=rule, labels=labels, remark=remark)
    return warned(instance, *table.warnings, axes.message, warning, _shift_warning(table))


def _ends_at_its_start(points: Floats, labels: list[str] | None) -> bool:
    at_start = (points == points[0]).all(axis=1)
    same_name = not labels or labels[0] == labels[-1]
    return len(points) > 3 and at_start[-1] and at_start.sum() == 2 and same_name


def _shift_warning(table: Table) -> str:
    """Warns if rows cut at blanks differ in their count of numbers, so cells may have moved."""
    if table.grid.separator != " ":
        return ""
    counts = [len(row) - row.count(None) for row in table.grid.numbers[table.top :]]
    if min(counts) == max(counts):
        return ""
    fewest, most = (
        table.grid.places[table.top + counts.index(n)] for n in (min(counts), max(counts))
    )
    return (
        f"{most} has more numbers than {fewest.lower()}, so cells may have shifted: check its "
        "city, or separate the cells by tabs or commas."
    )


def _require_aligned(table: Table, axes: list[int]) -> None:
    """A row with a number too many has slipped, as when decimal commas meet comma separators."""
    width = len(table.header)
    if not table.named:
        width = max(max(axes) + 1, int(np.median([len(row) for row in table.grid.rows])))
    for place, row in list(zip(table.grid.places, table.grid.numbers, strict=True))[table.top :]:
        if any(value is not None for value in row[width:]):
            raise InputError(
                f"{place} has {len(row)} cells where {width} belong: check its separators and "
                "decimal marks."
            )


def _coordinates(table: Table, column: int, geographic: bool) -> list[float]:
    coordinates = []
    places = table.grid.places[table.top :]
    values = table.values(column)
    if None in values:
        values = table.values(column, units=True)
        table.grid.unit_remarks(table.top, range(column, column + 1))
    for place, cell, value in zip(places, table.cells(column), values, strict=True):
        if geographic and (angle := to_degrees(cell, table.grid.decimal, titled=True)) is not None:
            value = angle
        if value is None or not np.isfinite(value):
            raise InputError(
                f"{place} has {quoted(cell) if cell else 'nothing'} for "
                f"{' '.join(table.header[column].split())}: give a finite number, or remove "
                "the row."
            )
        coordinates.append(value)
    return coordinates


def _labels(table: Table, axes: list[int]) -> list[str] | None:
    wordy = [
        column
        for column, title in enumerate(table.header)
        if 2 * table.values(column, units=True).count(None) > table.size and title != RULE_COLUMN
        if len(set(table.cells(column))) > 1 and any(map(could_be_name, table.cells(column)))
    ]
    titled = [c for c in wordy if titles.words(table.header[c]) == ["title"]]
    column = next((c for c in table.called("name") + titled + wordy if c not in axes), None)
    if column is None:
        return None
    return ["" if cell == "null" else unguarded(cell) for cell in table.cells(column)]
