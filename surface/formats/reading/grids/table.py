"""Finds where a table of cities begins, and which title belongs to which column."""

from dataclasses import dataclass, field
from functools import cached_property

from surface.common import titles
from surface.common.errors import how, quoted
from surface.formats.cells import UNITS, is_numeric, to_degrees, to_pair
from surface.formats.choices import ANY, GAP
from surface.formats.reading.grids.grid import SPARE_ROWS, Grid, rises
from surface.formats.reading.grids.sizes import past_sizes

UNIT_TITLES = {*UNITS, "", "-", "px", "°", "deg", "degrees", "kg", "%"}
SEARCHED_ROWS = 30
BLANK_SEPARATORS = (" ", GAP, ANY)


@dataclass
class Table:
    """The rows of `grid` from `top` on. `fits` is false if the titles could not be lined up."""

    grid: Grid
    top: int
    header: list[str]
    named: bool
    fits: bool = True
    warnings: list[str] = field(default_factory=list)

    @property
    def size(self) -> int:
        return len(self.grid.rows) - self.top

    def cells(self, column: int) -> list[str]:
        return self.grid.column(column, self.top)

    def values(self, column: int, units: bool = False) -> list[float | None]:
        rows = self.grid.amounts if units else self.grid.numbers
        return [row[column] if column < len(row) else None for row in rows[self.top :]]

    @cached_property
    def numeric(self) -> list[int]:
        """The columns that are mostly numbers; with units too, if two cannot be found without."""
        widths = sorted(map(len, self.grid.rows[self.top :]))
        for units in (False, True):
            found = [
                column
                for column in range(min(len(self.header), widths[len(widths) // 2]))
                if 2 * self.values(column, units).count(None) <= self.size
            ]
            if len(found) >= 2:
                break
        return found

    def called(self, role: str) -> list[int]:
        return titles.called(self.header, role) if self.named else []

    def rises(self, column: int) -> bool:
        return rises(self.values(column))

    def numbers_rows(self, column: int) -> bool:
        """Whether the column has each of 1 to N once, or of 0 to N − 1, in any order."""
        return set(self.values(column)) in (set(range(self.size)), set(range(1, self.size + 1)))


def named_header(grid: Grid) -> int | None:
    """The row with titles such as x and y, or lat and lon."""
    found = None
    for k, row in enumerate(grid.rows[:SEARCHED_ROWS]):
        numbers = len(row) - grid.numbers[k].count(None)
        if len(row) - numbers >= 2 and titles.names_axes(row):
            found = k
        elif found is not None and numbers >= 2:
            break
    return found


def locate(grid: Grid, told_where: bool) -> Table | None:
    """The table of cities in `grid`, if any. `told_where` means that the user gave `skip`."""
    heading = named_header(grid)
    top = _first_data_row(grid) if heading is None else heading + 1
    if heading is not None and top < len(grid.rows) and _continues_header(grid, top):
        top += 1
    if top >= len(grid.rows):
        return None
    warnings = [] if told_where else _left_out_above(grid, top, heading)
    if heading is None and not told_where:
        top, warning = past_sizes(grid, top)
        warnings.append(warning)
    width = max(map(len, grid.rows[top:]))
    if heading is None and top and _is_header(grid, top - 1, width):
        heading = top - 1
    if heading is None:
        return _untitled(grid, top, warnings)
    table = Table(grid, top, grid.rows[heading], named=True, warnings=warnings)
    if grid.separator in BLANK_SEPARATORS:
        table = _with_names_whole(table)
        if not _line_up_titles(table):
            return _untitled(grid, top, warnings)
    if _has_untitled_index(table):
        table.header = ["", *table.header]
    table.header = [title or f"column {k + 1}" for k, title in enumerate(table.header)]
    if grid.separator in BLANK_SEPARATORS and len(table.grid.rows[-1]) > len(table.header):
        table.fits = False
    return table


def _has_untitled_index(table: Table) -> bool:
    """R, and pandas when it prints, leave the index column without a title."""
    if {len(row) for row in table.grid.rows[table.top :]} != {len(table.header) + 1}:
        return False
    if 2 * table.values(0).count(None) > table.size:
        # If the first title fits the names under it, the untitled column is the last.
        names_first = titles.says(table.header[0], "name") and None not in table.values(1)
        return not names_first or table.grid.separator in BLANK_SEPARATORS
    if titles.says(table.header[0], "id"):
        return table.rises(1) or table.numbers_rows(1) or table.numeric == [0, 2, 3]
    return table.rises(0) or table.numbers_rows(0)


def _untitled(grid: Grid, top: int, warnings: list[str]) -> Table:
    header = [f"column {k + 1}" for k in range(max(map(len, grid.rows[top:])))]
    return Table(grid, top, header, named=False, warnings=warnings)


def _continues_header(grid: Grid, row: int) -> bool:
    """Whether the row is a header's second line: units, or the name of a pandas index."""
    indexed = len(grid.rows[-1]) > len(grid.rows[row - 1]) and grid.separator in BLANK_SEPARATORS
    return is_units(grid.rows[row]) or (indexed and grid.numbers[row] == [None])


def is_units(row: list[str]) -> bool:
    return all(cell.strip("()[]").lower() in UNIT_TITLES or cell[:1] in "([<" for cell in row)


def _is_header(grid: Grid, row: int, width: int) -> bool:
    """Whether the row holds column titles, and not a count or a sentence cut at blanks."""
    cells = grid.rows[row]
    if None not in grid.numbers[row] or _is_count(grid, row) or cells[0].endswith(":"):
        return False
    if grid.separator in BLANK_SEPARATORS:
        cells = titles.with_qualifiers_joined(cells, width)
        if len(cells) > width:
            return False
    return len(cells) >= max(min(2, width), width - 1)


def _value_count(grid: Grid, row: int) -> int:
    return sum(
        1 if value is not None or to_degrees(cell, grid.decimal) else 2 if to_pair(cell) else 0
        for cell, value in zip(grid.rows[row], grid.amounts[row], strict=True)
    )


def _first_data_row(grid: Grid) -> int:
    count = len(grid.rows)
    top = next((k for k in range(min(count, SPARE_ROWS)) if _value_count(grid, k) >= 2), count)
    if top == count:
        return top
    if grid.rows[top] == ["", *map(str, range(len(grid.rows[top]) - 1))]:
        return top + 1
    # A first city with a coordinate missing must be refused, not taken for a title.
    usual = [value is not None for value in grid.numbers[top]]
    while top and not _is_count(grid, top - 1):
        above = [value is not None for value in grid.numbers[top - 1]]
        if len(above) > len(usual) or not any(a and b for a, b in zip(above, usual, strict=False)):
            break
        top -= 1
    return top


def _is_count(grid: Grid, row: int) -> bool:
    """Whether the row counts the rows below, as `6`, `N = 6` or `6 cities` does."""
    cells = grid.rows[row]
    values = [value for value in grid.numbers[row] if value is not None]
    worded = len(cells) == 2 and grid.separator in BLANK_SEPARATORS
    return (len(cells) == 1 or worded) and values == [len(grid.rows) - row - 1]


def _left_out_above(grid: Grid, top: int, heading: int | None) -> list[str]:
    """A warning if what stands above the header looks like the rows below it."""
    shape = [value is None for value in grid.numbers[top]]
    for k in range(heading or 0):
        if [value is None for value in grid.numbers[k]] == shape and shape.count(False) >= 2:
            return [
                f"{grid.places[k]} looks like a city, but is above the titles: it was left out."
            ]
    return []


def _with_names_whole(table: Table) -> Table:
    """Cells beyond the titles are the words of a name such as `Gate 7 hall 1`."""
    width = len(table.header)
    others = {c for role in ("x", "y", "latitude", "longitude", "id") for c in table.called(role)}
    names = table.called("name") or sorted(set(range(width)) - others)
    rows = table.grid.rows[table.top :]
    indexed = {len(row) for row in rows} == {width + 1} and table.rises(0) and names != [width - 1]
    if table.called("id") == [0] and names == [1] and set(table.values(1)) == {None}:
        indexed = False  # the first column is the id, since the name follows it
    if len(names) != 1 or indexed or not others or max(map(len, rows)) <= width:
        return table
    folded = []
    for row in rows:
        parts = slice(names[0], names[0] + max(len(row) - width, 0) + 1)
        wordy = not all(map(is_numeric, row[parts])) and not (
            parts.start and is_numeric(row[parts][0])
        )
        folded.append(
            [*row[: parts.start], " ".join(row[parts]), *row[parts.stop :]] if wordy else row
        )
    grid = table.grid
    whole = Grid(grid.rows[: table.top] + folded, grid.places, grid.decimal, grid.separator)
    whole.remarks = grid.remarks
    warnings = list(table.warnings)
    if width > len(others) + 1:
        warnings.append(
            "The rows have more cells than there are titles, and the spare ones were taken as part "
            "of the name: check the cities, or separate the cells by tabs or commas."
        )
    return Table(whole, table.top, table.header, named=True, warnings=warnings)


def _line_up_titles(table: Table) -> bool:
    """A title of two words shifts those that follow. False if the header is just a sentence."""
    width = max(map(len, table.grid.rows[table.top :]))
    header = table.header = titles.with_qualifiers_joined(table.header, width)
    axes = [c for role in ("x", "y", "latitude", "longitude") for c in table.called(role)]
    if len(header) <= width or not axes or min(axes) < 2:
        return True
    start = min(axes)
    shifts = [
        shift
        for shift in range(min(len(header) - width, start - 1) + 1)
        if all(2 * table.values(axis - shift).count(None) <= table.size for axis in axes)
    ]
    if not shifts:
        return False
    # The coordinates most often follow the row's number and name at once.
    shift = max(shifts, key=lambda shift: (not table.rises(start - shift), shift))
    table.header = [" ".join(header[: shift + 1]), *header[shift + 1 :]]
    if len(shifts) > 1:
        table.fits = False
        table.warnings.append(
            f"There are {len(header)} words in the titles for {width} columns, so "
            f"{quoted(header[start])} was taken to be column {start - shift + 1}: if that is "
            f"wrong, pick the columns{how('columns', ...)}."
        )
    return True
