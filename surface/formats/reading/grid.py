"""Rows of cells: what CSV, workbooks and JSON all become before they are understood."""

from dataclasses import dataclass, field
from functools import cached_property
from itertools import islice

from surface.common import limits
from surface.common.errors import InputError, quoted
from surface.formats.text import GROUPED, to_degrees, to_number, to_numbers

# Room for titles, a header and comments, beyond one row a city.
MOST_ROWS = limits.CITIES + 200
MOST_COLUMNS = limits.MATRIX_CITIES + 2
TOTALS = {"total", "totals", "grand total", "sum", "summe", "average", "mean"}


@dataclass
class Grid:
    """`places` name the rows in messages ("Line 7"). Rows have no empty cells at their end."""

    rows: list[list[str]] = field(default_factory=list)
    places: list[str] = field(default_factory=list)
    decimal: str = "."
    remarks: list[str] = field(default_factory=list)

    def append(self, place: str, cells: list[str]) -> None:
        cells = [cell.strip() for cell in cells]
        while cells and not cells[-1]:
            cells.pop()
        if len(cells) > MOST_COLUMNS or (cells and not self.rows and is_numeric(cells[0])):
            limits.require_matrix(len(cells))
        if cells:
            self.rows.append(cells)
            self.places.append(place)
        require_rows(len(self.rows))

    @cached_property
    def numbers(self) -> list[list[float | None]]:
        return [to_numbers(row, self.decimal) for row in self.rows]

    def trim(self) -> None:
        """Drops an empty margin on the left, and a last row of totals."""
        if len(self.rows) > 1 and TOTALS & {cell.lower().rstrip(":") for cell in self.rows[-1]}:
            self.rows.pop()
            self.remarks.append(f"totals in {self.places.pop().lower()} left out")
        filled = {k for row in self.rows for k, cell in enumerate(row) if cell}
        margin = min(filled, default=0)
        self.rows = [row[margin:] for row in self.rows]


def require_rows(count: int) -> None:
    if count > MOST_ROWS:
        raise InputError(
            f"This table has more rows than the limit of {limits.CITIES:,} cities: "
            "split the instance or take a sample of it."
        )


def is_numeric(cell: str) -> bool:
    return any(read(cell, mark) is not None for read in (to_number, to_degrees) for mark in ".,")


def choose_decimal(grid: Grid, delimiter: str) -> None:
    """From the cells that only one decimal mark can read; 1,234 alone settles nothing."""
    votes, doubtful, hundreds = {".": 0, ",": 0}, {}, False
    for place, row in islice(zip(grid.places, grid.rows, strict=True), 2000):
        for column, cell in enumerate(row[:40]):
            with_point, with_comma = to_number(cell), to_number(cell, ",")
            if (with_point is None) != (with_comma is None):
                votes["." if with_comma is None else ","] += 1
            elif (
                any(pattern.fullmatch(cell) for pattern in GROUPED.values())
                and with_point != with_comma
            ):
                doubtful["," if "," in cell else "."] = place, cell
            elif column and with_point is not None:
                hundreds |= 100 <= abs(with_point) < 1000
    if any(votes.values()):
        grid.decimal = max(votes, key=lambda mark: votes[mark])
    elif (
        mark := "," if "," in doubtful and delimiter != "," else "." if delimiter == ";" else ""
    ) in doubtful:
        if hundreds:
            place, cell = doubtful[mark]
            raise InputError(
                f"{place} has {quoted(cell)}, where {mark!r} may mark decimals or thousands: "
                "save the numbers without thousands separators, with a point for decimals."
            )
        grid.decimal = mark
    if grid.decimal == ",":
        grid.remarks.append("decimal commas")
