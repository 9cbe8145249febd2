"""Text with commas, semicolons, tabs, bars or spaces between its cells, as a grid."""

import csv
import re
from itertools import islice

from surface.common import limits
from surface.common.errors import InputError
from surface.formats.reading.grid import (
    MOST_COLUMNS,
    MOST_ROWS,
    Grid,
    choose_decimal,
    is_numeric,
    require_rows,
)

DELIMITERS = ("\t", ";", "|", ",", " ")
SNIFFED_LINES = 40
# A spreadsheet's #N/A or #DIV/0! is a broken cell, not a comment.
COMMENT = re.compile(r"\s*#(?!N/A|[A-Z/0]+[!?])")
DECORATION = r'"?sep=."?|[\s|:+=-]{4,}'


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
        wordy = [not is_numeric(cell) and cell != "-" for cell in cells]
        merged: list[str] = []
        for k, cell in enumerate(cells):
            if k and wordy[k] and wordy[k - 1] and not all(wordy):
                merged[-1] += " " + cell
            else:
                merged.append(cell)
        joined.append((number, merged))
    return joined


def _fit(sample: list[str], delimiter: str) -> tuple[int, int]:
    """Most rows with two numbers, then fewest cells that are neither number nor plain word."""
    rows = [cells for line in sample for _, cells in _split([(0, line)], delimiter)]
    odd = sum(not is_numeric(cell) and any(map(str.isdigit, cell)) for row in rows for cell in row)
    return sum(sum(map(is_numeric, row)) >= 2 for row in rows), -odd


def _adopt_commented_header(grid: Grid, comments: list[tuple[int, str]], delimiter: str) -> None:
    """NumPy writes its header as a comment. Other comments are counted if they look like data."""
    if not grid.rows:
        return
    first = int(grid.places[0].split()[1])
    rows = [row for comment in comments[:MOST_ROWS] for row in _split([comment], delimiter)]
    alike = [(number, cells) for number, cells in rows if len(cells) == len(grid.rows[-1])]
    if skipped := sum(sum(map(is_numeric, cells)) >= 2 for _, cells in alike):
        grid.remarks.append(f"{skipped} commented out with #")
    headers = [(n, cells) for n, cells in alike if n < first and not any(map(is_numeric, cells))]
    if headers and any(map(is_numeric, grid.rows[0])):
        grid.rows.insert(0, [cell.strip() for cell in headers[-1][1]])
        grid.places.insert(0, f"Line {headers[-1][0]}")
