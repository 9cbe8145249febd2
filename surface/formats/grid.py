"""Rows of cells: what CSV, workbooks and JSON all become before they are understood."""

import csv
import re
from dataclasses import dataclass, field
from functools import cached_property
from itertools import islice

from surface import limits
from surface.errors import InputError, quoted
from surface.formats.text import GROUPED, to_degrees, to_number, to_numbers

DELIMITERS = ("\t", ";", "|", ",", " ")
# Room for titles, a header and comments, beyond one row a city.
MOST_ROWS = limits.CITIES + 200
MOST_COLUMNS = limits.MATRIX_CITIES + 2
SNIFFED_LINES = 40
# A spreadsheet's #N/A or #DIV/0! is a broken cell, not a comment.
COMMENT = re.compile(r"\s*#(?!N/A|[A-Z/0]+[!?])")
DECORATION = r'"?sep=."?|[\s|:+=-]{4,}'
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
        if len(cells) > MOST_COLUMNS or (cells and not self.rows and _numeric(cells[0])):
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


def from_text(text: str) -> Grid:
    require_rows(
        sum(1 for _ in islice(re.finditer(r"(?m)^[ \t,;]*+[^\s#,;]", text), MOST_ROWS + 1))
    )
    lines, comments = _without_comments(text)
    sample = [
        line[:2000]
        for _, line in islice((pair for pair in lines if pair[1].strip()), SNIFFED_LINES)
    ]
    delimiter = max(DELIMITERS, key=lambda candidate: _fit(sample, candidate))
    grid = Grid()
    # The first row alone may be past a limit, so the rest wait to be split.
    Grid().append("", _split(lines[:1], delimiter)[0][1] if lines else [])
    for number, cells in _split(lines, delimiter):
        grid.append(f"Line {number}", cells)
    _adopt_commented_header(grid, comments, delimiter)
    choose_decimal(grid, delimiter)
    return grid


def _without_comments(text: str) -> tuple[list[tuple[int, str]], list[tuple[int, str]]]:
    lines, comments, number, start, in_quotes = [], [], 1, 0, False
    for found in re.finditer(r"[^\n]+", text):
        number, start = number + text.count("\n", start, found.start()), found.start()
        line = found[0]
        if len(line) > 40 * MOST_COLUMNS:
            raise InputError(
                f"Line {number} is too long for a row of a matrix within the limit of "
                f"{limits.MATRIX_CITIES:,} cities: give one city a line."
            )
        if not in_quotes and COMMENT.match(line):
            comments.append((number, line.lstrip()[1:]))
        elif line.strip(" \t,;") and not re.fullmatch(DECORATION, line):
            lines.append((number, re.sub(r"(?<=\d)\s+#\s.*$", "", line) if "#" in line else line))
            in_quotes ^= line.count('"') % 2 == 1
    return lines, comments


def _split(lines: list[tuple[int, str]], delimiter: str) -> list[tuple[int, list[str]]]:
    texts = (line + "\n" for _, line in lines)
    if delimiter == " ":
        texts = (re.sub(r"\s+", " ", line).strip() for line in texts)
    reader = csv.reader(texts, delimiter=delimiter, skipinitialspace=True)
    try:
        rows = [(lines[reader.line_num - 1][0], cells) for cells in reader]
    except csv.Error:
        raise InputError(
            f"A quotation mark before line {lines[reader.line_num - 1][0]} is never closed: close "
            "it."
        ) from None
    return _with_spaced_names_joined(rows) if delimiter == " " else rows


def _with_spaced_names_joined(rows: list[tuple[int, list[str]]]) -> list[tuple[int, list[str]]]:
    """In `New York 3 4` the name is one cell. A header, having no numbers, keeps its words."""
    joined = []
    for number, cells in rows:
        wordy = [not _numeric(cell) and cell != "-" for cell in cells]
        merged: list[str] = []
        for k, cell in enumerate(cells):
            if k and wordy[k] and wordy[k - 1] and not all(wordy):
                merged[-1] += " " + cell
            else:
                merged.append(cell)
        joined.append((number, merged))
    return joined


def _numeric(cell: str) -> bool:
    return any(read(cell, mark) is not None for read in (to_number, to_degrees) for mark in ".,")


def _fit(sample: list[str], delimiter: str) -> tuple[int, int]:
    """Most rows with two numbers, then fewest cells that are neither number nor plain word."""
    rows = [cells for line in sample for _, cells in _split([(0, line)], delimiter)]
    odd = sum(not _numeric(cell) and any(map(str.isdigit, cell)) for row in rows for cell in row)
    return sum(sum(map(_numeric, row)) >= 2 for row in rows), -odd


def _adopt_commented_header(grid: Grid, comments: list[tuple[int, str]], delimiter: str) -> None:
    """NumPy writes its header as a comment. Other comments are counted if they look like data."""
    if not grid.rows:
        return
    first = int(grid.places[0].split()[1])
    rows = [row for comment in comments[:MOST_ROWS] for row in _split([comment], delimiter)]
    alike = [(number, cells) for number, cells in rows if len(cells) == len(grid.rows[-1])]
    if skipped := sum(sum(map(_numeric, cells)) >= 2 for _, cells in alike):
        grid.remarks.append(f"{skipped} commented out with #")
    headers = [(n, cells) for n, cells in alike if n < first and not any(map(_numeric, cells))]
    if headers and any(map(_numeric, grid.rows[0])):
        grid.rows.insert(0, [cell.strip() for cell in headers[-1][1]])
        grid.places.insert(0, f"Line {headers[-1][0]}")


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
