"""Finds the places in a grid where a matrix, or one triangle of it, could stand."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import product

from surface.common.errors import quoted
from surface.formats.reading.grids.grid import Grid, Values

MAX_TITLE_ROWS = 6
MAX_LABEL_COLUMNS = 2


@dataclass(frozen=True)
class Block:
    """Where in a grid the distances stand.

    `first` is the matrix row of the grid's row `top`, and `starts` the matrix column at which
    each row begins.
    """

    grid: Grid
    top: int
    left: int
    first: int
    starts: list[int]


def blocks(grid: Grid) -> list[Block]:
    widest = max(map(len, grid.rows))
    found = []
    for top, left in product(range(MAX_TITLE_ROWS), range(MAX_LABEL_COLUMNS + 1)):
        count = len(grid.rows) - top
        if count > 0 and -4 <= count - widest <= 1 and _only_headings_above(grid, top, left):
            shifts = _shifts([row[left:] for row in grid.amounts[top:]])
            if shifts is not None:
                found.append(Block(grid, top, left, *shifts))
    return found


def aligned_by_name(grid: Grid) -> Grid | None:
    """Where the rows' names are all column titles too: the matrix alone, in the rows' order."""
    for top, header in enumerate(grid.rows[:MAX_TITLE_ROWS]):
        if top and all(map(_is_mostly_numbers, grid.amounts[top - 1 : top + 1])):
            return None  # the distances have begun
        body = grid.rows[top + 1 :]
        titled = {title: k for k, title in enumerate(header)}
        # Names last, first (perhaps under a header with no corner cell), or next to those.
        for column in (len(header), len(header) - 1, 0, 1, max(len(header) - 2, 0)):
            names = grid.column(column, top + 1)
            if len(set(names) - {""}) < max(3, len(names)) or not set(names) <= titled.keys():
                continue
            if not _are_names(grid, top, column):
                continue
            shift = column + 1 if column < 2 and names[0] == header[0] else 0
            unused = [t for t in header[0 if shift else column + 1 :] if t and t not in set(names)]
            aligned = replace(grid, rows=[], places=[], remarks=list(grid.remarks))
            aligned.warnings = []
            if unused:
                aligned.remarks.append(f"columns unused: {len(unused)}")
                first = grid.column(titled[unused[0]] + shift, top + 1)
                if all(cell[:1].isdigit() for cell in first):
                    aligned.warnings.append(
                        f"The column {quoted(unused[0])} has no row of its own, so it is not "
                        "among the cities: add its row if it is one."
                    )
            aligned.append(grid.places[top], ["", *names])
            for place, name, row in zip(grid.places[top + 1 :], names, body, strict=True):
                padded = row[shift:] + [""] * len(header)
                aligned.append(place, [name, *(padded[titled[other]] for other in names)])
            return aligned
    return None


def _is_mostly_numbers(row: list[float | None]) -> bool:
    return len(row) >= 3 and 2 * row.count(None) < len(row)


def _are_names(grid: Grid, top: int, column: int) -> bool:
    """Whether a column holds names. Numbers may be distances, which mirror the first row too."""
    values = [row[column] for row in grid.amounts[top + 1 :]]
    if 2 * values.count(None) > len(values):
        return True
    on_diagonal = grid.amounts[top][0] == 0 or grid.rows[top][0] in ("-", "x", "X", "null")
    return None in values and not on_diagonal


def _only_headings_above(grid: Grid, top: int, left: int) -> bool:
    count = len(grid.rows) - top

    def is_heading(k: int) -> bool:
        values = [value for value in grid.amounts[k] if value is not None]
        counting = len(values) > 2 and counts_up(values)
        naming = any(_names_columns(grid, k, top, column) for column in range(left))
        # A triangle without its diagonal has a row fewer than its size.
        sizing = values in ([count], [count, count]) or (
            values == [count + 1] and min(map(len, grid.rows[top:])) == 1
        )
        title = len(values) == 1 and grid.amounts[k][0] is None
        return not values or counting or naming or sizing or title

    return all(map(is_heading, range(top)))


def _names_columns(grid: Grid, row: int, top: int, column: int) -> bool:
    """Whether `row` repeats that column's labels, and is not just the mirror of its distances."""
    labels = grid.column(column, top)
    if grid.rows[row][-len(labels) :] != labels:
        return False
    under_header = row > 0 and len(grid.rows[row - 1]) >= len(grid.rows[row])
    at_corner = len(grid.rows[row]) == len(labels) + column + 1
    return not (at_corner and (under_header or grid.amounts[row][column] == 0))


def counts_up(values: Sequence[float | None]) -> bool:
    return list(values) in (list(range(len(values))), list(range(1, len(values) + 1)))


def _shifts(rows: Values) -> tuple[int, list[int]] | None:
    count = len(rows)
    lengths = [len(row) for row in rows]
    if lengths == list(range(1, count + 1)):
        return (0 if _is_diagonal(rows, -1) else 1), [0] * count
    # Unless the rows end in a diagonal of their own: then the empty first one is a title.
    if lengths == list(range(count)) and not _is_diagonal(rows[1:], -1):
        return 0, [0] * count
    if lengths == list(range(count, 0, -1)):
        past_diagonal = 0 if _is_diagonal(rows, 0) else 1
        return 0, [k + past_diagonal for k in range(count)]
    if lengths == list(range(count - 1, -1, -1)):
        return 0, [k + 1 for k in range(count)]
    if set(lengths) == {count} and _is_above_diagonal(rows):
        return 0, [1] * count
    if max(lengths) == count or (
        set(lengths) == {count + 1} and all(row[0] is None for row in rows[1:])
    ):
        return 0, [0] * count
    return None


def _is_above_diagonal(rows: Values) -> bool:
    """Whether the rows are an upper triangle whose empty first column was trimmed off."""
    if len(rows) < 3 or any(row[:k] != [None] * k for k, row in enumerate(rows)):
        return False
    return not _is_diagonal([row[k:] for k, row in enumerate(rows)], 0)


def _is_diagonal(rows: Values, end: int) -> bool:
    """Whether a triangle's rows have at that end only zeros, or one number above all others."""
    ends = {row[end] or 0 for row in rows}
    if ends <= {0}:
        return True
    if len(ends) > 1 or len(rows) < 3:
        return False
    large = max(ends)
    others = [value for row in rows for value in row if value is not None and value != large]
    return bool(others) and large > 2 * max(others)
