"""Text as a grid, once for each separator that might stand between its cells."""

import csv
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice

from surface.common import limits
from surface.common.errors import InputError, quoted
from surface.formats.cells import DIGIT, UNITS, amount_parts, is_numeric, to_degrees, to_pair
from surface.formats.choices import ANY, GAP
from surface.formats.reading.grids.grid import (
    MAX_CITY_ROWS,
    MAX_COLUMNS,
    MAX_ROWS,
    Grid,
    require_rows,
    too_many_cells,
)

# Evidence for a separator just from its being there: blanks and commas are in names too.
PRIOR = {"\t": 2.5, ";": 2.5, "|": 2.5, ",": 1.5, GAP: 1, " ": 0, ANY: -7}
# With no tab in it, a line cut at tabs is one cell, which may hold both coordinates.
WHOLE_LINE = -2
PATTERNS = {
    GAP: r"[ \xa0]*\t\s*|\s{2,}",
    " ": r"(?:\s+[()\[\]](?!\S))+\s*|\s+",
    ANY: r'[\s,;:=|()\[\]{}<>&!"\\]+',
}
# These stand inside numbers and names too, so they may cut a cell to shreds.
SHREDDERS = (",", GAP, " ", ANY)
SHRED = re.compile(r"(?=.*\d)(?=.*[\s,;|()])[\W\d]+|[^\[]*\[[^\]]*\d")
SAMPLED_LINES = 40
MAX_LINES_IN_A_CELL = 50
MAX_LINE_CHARACTERS = 60_000
# A spreadsheet's #N/A or #DIV/0! is a broken cell, not a comment.
COMMENT = re.compile(r"\s*(#(?!N/A|[A-Z/0]+[!?])|// |% )")
DECORATION = re.compile(r'"?sep=."?[\s,;]*|[\s|:+=-]{4,}|[\s,;"]*')
# A spreadsheet that took each row for one cell saves it in quotation marks.
WRAPPED_ROW = re.compile(r'"(?=(?:[^,;]*+[,;]){2})(?:[^"]|"")*+"\s*')
# How R labels the rows and columns of a matrix that has no names: [1,] and [,1].
R_LABEL = re.compile(r"\[(\d+),\]|\[,(\d+)\]")
ROWS_IN_ONE_LINE = re.compile(r"(?:[ \d.+-]++(?:,[ \d.+-]++)*+;){2,}+[ \d.,+-]*+")
POINTS_IN_ONE_LINE = re.compile(r"(?:-?[\d.]++,-?[\d.]++ *+){3,}+")
EDGES = re.compile(r"(?i)[\s*\[]*+(edges|links|arcs)(list)?\b[\s\d:({\[\]]*+")
BLANK_IN_ANGLE = re.compile(r"(?<=\d[°'′]) (?=[\d.,]++['′\"″])")
TWO_NUMBERS = re.compile(r"\d[\s,;]+-?\d")
Line = tuple[int, str]


def lines_of(text: str) -> list[Line]:
    """The lines that hold anything, with their numbers."""
    if ",]" in text[:5000]:
        text = R_LABEL.sub(lambda label: label[1] or f"V{label[2]}", text)
    if ROWS_IN_ONE_LINE.fullmatch(text.strip()):
        text = text.replace(";", "\n")
    if POINTS_IN_ONE_LINE.fullmatch(text.strip()):
        text = "\n".join(text.split())
    filled = re.finditer(r"(?m)^[ \t,;]*+[^\s,;].*", text)
    lines: list[Line] = []
    number = 1
    start = 0
    for found in islice(filled, MAX_ROWS + 1):
        number += text.count("\n", start, found.start())
        start = found.start()
        if len(found[0]) > MAX_LINE_CHARACTERS and (lines or not _is_many_names(found[0])):
            raise _line_too_long(number, found[0])
        lines.append((number, found[0]))
    require_rows(len(lines))
    lines = [(number, line) for number, line in lines if not DECORATION.fullmatch(line)]
    if all(WRAPPED_ROW.fullmatch(line) for _, line in lines):
        return [(number, line.strip()[1:-1].replace('""', '"')) for number, line in lines]
    return lines


def _is_many_names(line: str) -> bool:
    """Whether a long line could be a matrix's header: within the limits on names and cities."""
    longest = 2 * limits.NAME_CHARACTERS + 3  # if quoted, and all quotation marks
    if len(line) > MAX_COLUMNS * longest:
        return False
    return max(map(len, re.split("[,;\t|]", line))) <= longest


def _line_too_long(number: int, line: str) -> InputError:
    cells = 1 + max(map(line.count, ",;\t| "))
    if cells > MAX_COLUMNS and len(DIGIT.findall(line[:MAX_LINE_CHARACTERS])) > MAX_COLUMNS:
        return too_many_cells(f"Line {number}", cells)
    return InputError(
        f"Line {number} has {len(line):,} characters, past the limit of {MAX_LINE_CHARACTERS:,}: "
        "shorten the name, or other long text, in it."
    )


def above_edges(lines: list[Line]) -> tuple[list[Line], str]:
    """The lines above a network file's list of edges, and a warning if it has one."""
    for k, (number, line) in enumerate(lines[:MAX_CITY_ROWS]):
        if EDGES.fullmatch(line) and sum(bool(TWO_NUMBERS.search(s)) for _, s in lines[:k]) >= 3:
            return lines[:k], (
                f"From line {number}, {quoted(line.strip())}, the file was left out: a tour may "
                "join any two cities."
            )
    return lines, ""


def separators(lines: list[Line]) -> dict[str, float]:
    """The weight of each separator that cuts a sample in a way of its own, the heaviest first."""
    data = (line for _, line in lines if DIGIT.search(line) and not COMMENT.match(line))
    sample = [line[:1000] for line in islice(data, SAMPLED_LINES)]
    titles = [line[:1000] for _, line in lines[:5]]
    weights = {}
    cuts = []
    for separator, prior in PRIOR.items():
        rows = [_split_alone(line, separator) for line in sample]
        cut = [*rows, *(split(line, separator) for line in titles)]
        used = any(len(row) > 1 for row in rows)
        if cut not in cuts and (used or separator == "\t"):
            weights[separator] = _tidiness(rows, separator) + (prior if used else WHOLE_LINE)
            cuts.append(cut)
    return dict(sorted(weights.items(), key=lambda item: -item[1]))


def _split_alone(line: str, separator: str) -> list[str]:
    cells = split(line, separator)
    return split(line.replace('"', ""), separator) if _left_open(cells) else cells


def _tidiness(rows: list[list[str]], separator: str) -> float:
    """A separator's score: higher for rows of values, lower for split numbers or uneven rows."""
    widths: Counter[int] = Counter()
    shredded = 0
    for row in rows:
        counts = [_values_in(cell) for cell in row[:12]]
        if separator not in SHREDDERS and len(row) > 1:
            # Between such separators, `47 30 36` may be one angle.
            counts = [
                n or bool(to_degrees(c, titled=True)) for n, c in zip(counts, row, strict=False)
            ]
        if sum(counts) >= 2 or (sum(counts) == 1 and len(row) >= 3):
            widths[len(row)] += 1
        shredded += separator in SHREDDERS and any(
            cell.endswith(",") or (not count and SHRED.fullmatch(cell))
            for cell, count in zip(row, counts, strict=False)
        )
    uneven = 1.5 if len(widths) > 1 else 0
    return (4 * widths.total() - 3 * shredded) / max(len(rows), 1) - uneven


def _values_in(cell: str) -> int:
    if is_numeric(cell) or amount_parts(cell):
        return 1
    # Two whole numbers alone are what is left between decimal commas.
    return 2 if to_pair(cell) and not re.fullmatch(r"[\d\s;|/+-]+", cell) else 0


def to_grid(lines: list[Line], separator: str) -> Grid:
    grid = Grid(separator=separator)
    comments: list[Line] = []
    for number, cells in _records(lines, grid, comments):
        grid.append(f"Line {number}", cells)
    _adopt_commented_header(grid, comments, separator)
    if separator == ANY:
        grid.warnings.append(
            "No one separator fits, so the lines were cut at every blank and punctuation mark: "
            "check the cities."
        )
    return grid


def split(line: str, separator: str) -> list[str]:
    """The line's cells. If a quotation mark is left open, the last ends in a line break."""
    if "#" in line:
        line = re.sub(r"(?<=\d)\s+#\s.*$", "", line)
    delimiter = separator
    if separator in PATTERNS:
        if "°" in line:
            line = BLANK_IN_ANGLE.sub("", line)
        delimiter = "\t" if separator == GAP else " "
        line = re.sub(PATTERNS[separator], delimiter, line).strip()
    if '"' in line:
        try:
            cells = next(csv.reader([line + "\n"], delimiter=delimiter, skipinitialspace=True))
        except csv.Error:
            raise InputError("A cell in quotation marks is too long: shorten it.") from None
    else:
        cells = line.split(delimiter)
    if re.search("[ \t\xa0]", line):
        cells = [cell.strip(" \t\xa0") for cell in cells]
    return _with_words_joined(cells) if delimiter == " " else cells


def _with_words_joined(cells: list[str]) -> list[str]:
    """Rejoins names and units cut at blanks, so that `New York 3 km 4 km` is three cells."""
    if not re.search(r"[^\d.,+-]", "".join(cells[1:])) or not any(map(_values_in, cells)):
        return cells
    # One such word may be a name.
    lettered_point = len(cells) >= 3 and len(cells[-1]) == 1 and is_numeric(cells[-3])
    with_units = (cells[-1] in UNITS and not lettered_point) or sum(
        cell in UNITS for cell in cells
    ) > 1
    joined: list[str] = []
    after_word = False
    for cell in cells:
        word = cell not in ("-", "x") and not _values_in(cell)
        unit = with_units and cell in UNITS and bool(joined) and is_numeric(joined[-1])
        if unit or (word and after_word):
            joined[-1] += " " + cell
        else:
            joined.append(cell)
        after_word = word and not unit
    return joined


def _records(
    lines: list[Line], grid: Grid, comments: list[Line]
) -> Iterator[tuple[int, list[str]]]:
    """A quoted cell may run over several lines, unless those look like rows of their own."""
    separator = str(grid.separator)
    stray = []
    position = 0
    while position < len(lines):
        number, line = lines[position]
        position += 1
        if comment := COMMENT.match(line):
            comments.append((number, line[comment.end() :]))
            continue
        cells = split(line, separator)
        if _left_open(cells):
            following = [text for _, text in lines[position : position + MAX_LINES_IN_A_CELL]]
            if record := _closed_record(line, following, separator):
                cells = split("\n".join(record), separator)
                position += len(record) - 1
            else:
                cells = _split_alone(line, separator)
                stray.append(number)
        yield number, cells
    if stray:
        more = f" (and so do {len(stray) - 1} more)" if len(stray) > 1 else ""
        grid.warnings.append(
            f"Line {stray[0]} opens a quotation mark and does not close it{more}: the mark was "
            "ignored, and each line read as a row."
        )


def _left_open(cells: list[str]) -> bool:
    return bool(cells) and cells[-1].endswith("\n")


def _closed_record(line: str, following: list[str], separator: str) -> list[str] | None:
    record = [line]
    rows = _looks_like_row(line, separator)
    for text in following:
        record.append(text)
        rows += _looks_like_row(text, separator)
        if rows > 1:
            return None
        try:
            if not _left_open(split("\n".join(record), separator)):
                return record
        except InputError:
            return None
    return None


def _looks_like_row(line: str, separator: str) -> int:
    cells = split(line.replace('"', ""), separator)
    numbers = sum(map(is_numeric, cells))
    return int(numbers >= 2 or (len(cells) >= 3 and is_numeric(cells[-1])))


def _adopt_commented_header(grid: Grid, comments: list[Line], separator: str) -> None:
    """NumPy writes its header as a comment. Other comments are named if they look like data."""
    if not grid.rows:
        return
    first = int(grid.places[0].split()[1])
    rows = [(number, split(text, separator)) for number, text in comments]
    alike = [(number, cells) for number, cells in rows if len(cells) == len(grid.rows[-1])]
    if skipped := [number for number, cells in alike if sum(map(is_numeric, cells)) >= 2]:
        more = f", as were {len(skipped) - 1} more" if len(skipped) > 1 else ""
        grid.warnings.append(
            f"Line {skipped[0]} looks like a city but begins like a comment, so it was left "
            f"out{more}: put a name that begins with # in quotation marks."
        )
    headers = [(n, cells) for n, cells in alike if n < first and not any(map(is_numeric, cells))]
    if headers and any(map(is_numeric, grid.rows[0])):
        grid.rows.insert(0, [cell.strip() for cell in headers[-1][1]])
        grid.places.insert(0, f"Line {headers[-1][0]}")
