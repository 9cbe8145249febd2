"""Rows of cells: what CSV, workbooks and JSON all become before they are understood."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import combinations, islice, zip_longest
from math import isclose

import numpy as np

from surface.common import limits, titles
from surface.common.errors import InputError, how, quoted
from surface.formats.cells import (
    AMOUNT,
    GROUPED,
    UNITS,
    Unit,
    amount_parts,
    is_numeric,
    is_totals_label,
    to_amount,
    to_number,
    to_numbers,
)

# Room for titles, a header and comments.
SPARE_ROWS = 200
MAX_ROWS = limits.PAIR_ROWS + SPARE_ROWS
MAX_CITY_ROWS = limits.CITIES + SPARE_ROWS
MAX_PAIR_COLUMNS = 64
MAX_COLUMNS = limits.MATRIX_CITIES + 3
END_MARK = re.compile(
    r"(?i)eof|end;?|\\end\{\w+\}|-1|[)\]};]+|\[?\d+ rows [x×] \d+ columns\]?|\(\d+ rows\)"
)
Values = list[list[float | None]]


@dataclass
class Grid:
    """Rows of text cells, with no empty cells at their ends.

    `places` name the rows in messages ("Line 7").
    `weight` is the evidence that the file should be cut into just these cells. `remarks` go into
    the instance's description, and `warnings` into its warnings.
    """

    rows: list[list[str]] = field(default_factory=list)
    places: list[str] = field(default_factory=list)
    decimal: str = "."
    separator: str | None = None
    weight: float = 0
    source: str = ""
    remarks: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    def append(self, place: str, cells: list[str]) -> None:
        cells = list(map(str.strip, cells))
        while cells and not cells[-1]:
            cells.pop()
        if len(cells) > MAX_COLUMNS or (cells and not self.rows and is_numeric(cells[0])):
            self._require_narrow(place, len(cells))
        if cells:
            self.rows.append(cells)
            self.places.append(place)
        if len(self.rows) > MAX_ROWS or (
            len(self.rows) == MAX_CITY_ROWS + 1 and not self._could_be_pairs()
        ):
            raise too_many_rows()

    def _require_narrow(self, place: str, width: int) -> None:
        if self.rows and 2 * len(self.rows[-1]) < width and len(self.rows[-1]) > 1:
            raise InputError(
                f"{place} has {width:,} cells, and the row before it {len(self.rows[-1])}: check "
                "its separators and line breaks."
            )
        if width > limits.MATRIX_CITIES:
            raise too_many_cells(place, width)

    def _could_be_pairs(self) -> bool:
        """Whether two columns repeat the same places, as in a list of pairs, which may be long."""
        rows = self.rows[SPARE_ROWS:]
        columns = [
            set(column) for column in islice(zip_longest(*rows, fillvalue=""), MAX_PAIR_COLUMNS + 1)
        ]
        recurring = [column for column in columns if 1 < len(column) <= limits.MATRIX_CITIES + 1]
        shared = any(not a.isdisjoint(b) for a, b in combinations(recurring, 2))
        header = self.rows[0]
        of_points = titles.names_axes(header) and not any(
            titles.says(title, role) for title in header for role in ("to", "distance", "cost")
        )
        keys = sum(len(c) == len(rows) and not re.search("[.,]", "".join(c)) for c in columns)
        return shared and not of_points and 3 + keys <= len(columns) <= MAX_PAIR_COLUMNS

    @cached_property
    def numbers(self) -> Values:
        return [to_numbers(row, self.decimal) for row in self.rows]

    @cached_property
    def units(self) -> dict[tuple[int, int], tuple[float, Unit]]:
        """The cells such as `59 km`, by row and column."""
        units = UNITS | self._own_unit()
        return {
            (i, j): amount
            for i, (row, values) in enumerate(zip(self.rows, self.numbers, strict=True))
            if None in values
            for j, value in enumerate(values)
            if value is None and (amount := to_amount(row[j], self.decimal, units))
        }

    def _own_unit(self) -> dict[str, Unit]:
        """Any word is a unit if it follows the figures in most cells of the last row."""
        found = Counter(part[2] for cell in self.rows[-1] if (part := AMOUNT.fullmatch(cell)))
        return {
            word.lower(): Unit(word, word, 1)
            for word, count in found.items()
            if count >= max(3, len(self.rows[-1]) / 2) and word.lower() not in UNITS
        }

    @cached_property
    def common_units(self) -> dict[str, Unit]:
        """For lengths, times and so on, the unit that most cells have."""
        counted = Counter(unit for _, unit in self.units.values()).most_common()
        return {unit.measures: unit for unit, _ in reversed(counted)}

    @cached_property
    def amounts(self) -> Values:
        """As `numbers`, with the cells that have a unit, converted to the commonest of its kind."""
        amounts = [list(row) for row in self.numbers] if self.units else self.numbers
        for (i, j), (value, unit) in self.units.items():
            common = self.common_units[unit.measures]
            amounts[i][j] = value if unit == common else value * unit.size / common.size
        return amounts

    def unit_remarks(self, top: int, columns: range) -> list[str]:
        """What to say of the unit of these cells, which must all measure one thing."""
        seen: dict[str, tuple[int, int]] = {}
        for (i, j), (_, unit) in self.units.items():
            if i >= top and j in columns:
                seen.setdefault(unit.measures, (i, j))
        if len(seen) > 1:
            (i, j), (k, m) = list(seen.values())[:2]
            raise InputError(
                f"{self.places[i]} has {quoted(self.rows[i][j])} but {self.places[k].lower()} has "
                f"{quoted(self.rows[k][m])}: give every distance in one kind of unit."
            )
        return [f"unit {self.common_units[measures].name}" for measures in seen]

    def column(self, column: int, top: int) -> list[str]:
        return [row[column] if column < len(row) else "" for row in self.rows[top:]]

    def trim(self, skip: int) -> None:
        """Drops `skip` rows, an empty margin on the left, and a last row that is no city."""
        del self.rows[:skip], self.places[:skip]
        while self.rows and END_MARK.fullmatch(" ".join(self.rows[-1])):
            del self.rows[-1], self.places[-1]
        if len(self.rows) > 1 and self._ends_in_totals():
            self.rows.pop()
            self.warnings.append(f"{self.places.pop()} looks like totals, and was left out.")
        margin = min((next(k for k, c in enumerate(row) if c) for row in self.rows), default=0)
        self.rows = [row[margin:] for row in self.rows]

    def turn_if_sideways(self) -> None:
        """Transposes a table with all x in one row and all y in the next, perhaps under names."""
        if len(self.rows) not in (2, 3) or len(set(map(len, self.rows))) > 1:
            return
        axes = self.rows[-2:]
        if len(axes[0]) < 5 or not all(is_numeric(cell) for row in axes for cell in row[1:]):
            return
        if not titles.names_axes([row[0] for row in axes]):
            if len(self.rows) == 3:
                return
            self.warnings.append("There are only two rows, so each column was taken for a city.")
        self.rows = [list(city) for city in zip(*self.rows, strict=True)]
        self.places = [f"Column {k + 1}" for k in range(len(self.rows))]

    def restore_corner(self) -> None:
        """Adds the empty corner cell that pandas and R leave out when they print a matrix."""
        if len(self.rows) < 4 or len(self.rows[0]) + 1 != len(self.rows[-1]):
            return
        across = self.rows[0]
        down = self.column(0, 1)
        first = int(across[0] == "1")
        # R prints a triangle of distances from its second row on.
        first_down = 2 if first and len(self.rows[1]) == 2 < len(across) else first
        if across == _counting(first, len(across)) and down == _counting(first_down, len(down)):
            self.rows[0] = ["", *across]

    def _ends_in_totals(self) -> bool:
        """Whether the last row is labelled as totals, and is not just a city of that name."""
        last = self.rows[-1]
        words = [cell for cell in last if is_totals_label(cell)]
        # A word that other rows have too is a category, or a place in a list of pairs.
        if not words or any(words[0] in row for row in self.rows[1:-1]):
            return False
        numeric = [column for column, cell in enumerate(last) if is_numeric(cell)]
        expected = sum(map(is_numeric, self.rows[-2]))
        if len(numeric) < max(expected, 2) and words[0] not in self.rows[0]:
            return True
        sampled = numeric[:MAX_PAIR_COLUMNS]
        return 2 * sum(sums_up(self.column(column, 0)) for column in sampled) > len(sampled)


def sums_up(column: Sequence[str]) -> bool:
    """Whether the last cell is the sum or the mean of those above, to the digits that it shows."""
    for mark in ".,":
        *above, last = (to_number(cell, mark) for cell in column)
        values = [value for value in above if value is not None]
        rounding = 0.5 * 0.1 ** len(column[-1].partition(mark)[2])
        # The first number may be the column's title.
        for part in filter(None, (values, values[1:])):
            totals = (sum(part), sum(part) / len(part))
            if last is not None and any(isclose(last, t, abs_tol=rounding) for t in totals):
                return True
    return False


def rises(values: Sequence[float | None]) -> bool:
    """Whether the values are whole and strictly increasing, as ids are."""
    numbers = np.array(values, dtype=float)
    whole = np.isfinite(numbers).all() and (numbers == numbers.round()).all()
    return bool(whole and (np.diff(numbers) > 0).all())


def _counting(first: int, count: int) -> list[str]:
    return [str(number) for number in range(first, first + count)]


def too_many_rows() -> InputError:
    return InputError(
        f"This table has more rows than the limit of {limits.CITIES:,} cities, or of "
        f"{limits.PAIR_ROWS:,} pairs: split the instance or take a sample of it."
    )


def too_many_cells(place: str, count: int) -> InputError:
    return InputError(
        f"{place} has {count:,} cells, past the limit of {limits.MATRIX_CITIES:,} columns: give "
        f"each city's coordinates a row, or a matrix of at most {limits.MATRIX_CITIES:,} cities."
    )


def require_rows(count: int) -> None:
    if count > MAX_ROWS:
        raise too_many_rows()


def choose_decimal(grid: Grid, chosen: str | None) -> None:
    """Sets the grid's decimal mark: as chosen, or by the cells that only one mark can read."""
    grid.decimal = chosen or _likely_decimal(grid)
    if grid.decimal == ",":
        grid.remarks.append("decimal commas")


def _likely_decimal(grid: Grid) -> str:
    votes: Counter[str] = Counter()
    voting_columns = set()
    ambiguous: dict[str, tuple[str, str, int]] = {}
    plain_hundreds = False
    for place, row in islice(zip(grid.places, grid.rows, strict=True), 2000):
        for column, cell in enumerate(row[:40]):
            if cell.isdecimal():
                plain_hundreds |= column > 0 and len(cell.lstrip("0")) == 3
                continue
            figure = next((figure for figure, _ in amount_parts(cell)), cell.rstrip("NSEW° "))
            with_point = to_number(figure)
            with_comma = to_number(figure, ",")
            if (with_point is None) != (with_comma is None):
                votes["." if with_comma is None else ","] += 1
                voting_columns.add(column)
            elif with_point != with_comma and any(p.fullmatch(figure) for p in GROUPED.values()):
                ambiguous["," if "," in figure else "."] = place, cell, column
            elif column and with_point is not None:
                plain_hundreds |= 100 <= abs(with_point) < 1000
    if votes:
        decimal = max(".,", key=lambda mark: votes[mark])
        guessed = {m for m in ambiguous if m != decimal and ambiguous[m][2] not in voting_columns}
    elif "," in ambiguous and grid.separator not in (",", None):
        decimal = ","
        guessed = {","}
    else:
        decimal = "."
        guessed = set(ambiguous) & set(".," if grid.separator == ";" else ",")
    for mark in sorted(guessed):
        place, cell, _ = ambiguous[mark]
        problem = f"{place} has {quoted(cell)}, where {mark!r} may mark decimals or thousands"
        if plain_hundreds and mark == decimal:
            raise InputError(f"{problem}: say which the decimal mark is{how('decimal', ...)}.")
        grid.warnings.append(
            f"{problem}: it was read as {to_number(cell, decimal) or cell}. If that is wrong, say "
            f"which the decimal mark is{how('decimal', ...)}."
        )
    return decimal
