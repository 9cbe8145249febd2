"""Reads a grid as a distance matrix: whole or one triangle, with or without labels."""

import math
from dataclasses import dataclass, replace
from itertools import pairwise, product

import numpy as np

from surface.common import limits, tolerances
from surface.common.arrays import Floats
from surface.common.errors import InputError, quoted
from surface.formats.cells import unguarded
from surface.formats.choices import Choices
from surface.formats.reading import distance_table
from surface.formats.reading.evidence import CONFIRMED, LIKELY, POSSIBLE, Layout, Reading, warned
from surface.formats.reading.grid import MOST_COLUMNS, Grid, Values
from surface.formats.reading.table import named_header
from surface.problem.instance import Instance

MOST_TITLE_ROWS = 6
MOST_LABEL_COLUMNS = 2


@dataclass(frozen=True)
class _Block:
    """Where in a grid the distances stand.

    `first` is the matrix row of the grid's row `top`, and `starts` the matrix column at which
    each row begins.
    """

    grid: Grid
    top: int
    left: int
    first: int
    starts: list[int]


def reading(grid: Grid, choices: Choices) -> Reading | None:
    """None if nothing suggests a matrix, and the user has not said so."""
    told = choices.kind == "matrix"
    if len(grid.rows) <= MOST_COLUMNS + MOST_TITLE_ROWS:
        if named := _aligned_by_name(grid):
            block = _Block(named, 1, 1, 0, [0] * (len(named.rows) - 1))
            if found := _read(block, choices, told=named_header(grid) is None):
                return replace(found, weight=CONFIRMED)
        if named_header(grid) is not None and not told:
            return None
        blocks = _blocks(grid)
        # Even when told, the block that looks like a matrix goes before one that only fits.
        for insist, block in product([False, True] if told else [False], blocks):
            if found := _read(block, choices, insist):
                return found
    if (reflowed := _reflowed(grid)) and (found := _read(_blocks(reflowed)[0], choices, True)):
        return replace(found, weight=LIKELY + 2)
    return _misshapen(grid, told)


def _blocks(grid: Grid) -> list[_Block]:
    widest = max(map(len, grid.rows))
    blocks = []
    for top, left in product(range(MOST_TITLE_ROWS), range(MOST_LABEL_COLUMNS + 1)):
        count = len(grid.rows) - top
        if count > 0 and -4 <= count - widest <= 1 and _only_headings_above(grid, top, left):
            shifts = _shifts([row[left:] for row in grid.amounts[top:]])
            if shifts is not None:
                blocks.append(_Block(grid, top, left, *shifts))
    return blocks


def _aligned_by_name(grid: Grid) -> Grid | None:
    """Where the rows' names are all column titles too: the matrix alone, in the rows' order."""
    for top, header in enumerate(grid.rows[:MOST_TITLE_ROWS]):
        body = grid.rows[top + 1 :]
        titled = {title: k for k, title in enumerate(header)}
        # Names last, names first (perhaps under a header with no corner cell), or second.
        for column in (len(header), len(header) - 1, 0, 1):
            names = grid.column(column, top + 1)
            if len(set(names)) < max(3, len(names)) or not set(names) <= titled.keys():
                continue
            # A symmetric matrix's first column always repeats its first row, so skip numbers.
            if all(row[column : column + 1] != [None] for row in grid.amounts[top + 1 :]):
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


def _only_headings_above(grid: Grid, top: int, left: int) -> bool:
    count = len(grid.rows) - top

    def is_heading(k: int) -> bool:
        values = [value for value in grid.amounts[k] if value is not None]
        counting = (
            len(values) > 2 and values[0] in (0, 1) and all(b - a == 1 for a, b in pairwise(values))
        )
        naming = any(grid.rows[k][-count:] == grid.column(c, top) for c in range(left))
        # A triangle without its diagonal has a row fewer than its size.
        sizing = values in ([count], [count, count]) or (
            values == [count + 1] and min(map(len, grid.rows[top:])) == 1
        )
        title = len(values) == 1 and grid.amounts[k][0] is None
        return not values or counting or naming or sizing or title

    return all(map(is_heading, range(top)))


def _shifts(rows: Values) -> tuple[int, list[int]] | None:
    count = len(rows)
    lengths = [len(row) for row in rows]
    if lengths == list(range(1, count + 1)):
        return (1 if any(row[-1] for row in rows) else 0), [0] * count
    if lengths == list(range(count)):
        return 0, [0] * count
    if lengths == list(range(count, 0, -1)):
        past_diagonal = int(any(row[0] for row in rows))
        return 0, [k + past_diagonal for k in range(count)]
    if lengths == list(range(count - 1, -1, -1)):
        return 0, [k + 1 for k in range(count)]
    if max(lengths) == count or (
        set(lengths) == {count + 1} and all(row[0] is None for row in rows[1:])
    ):
        return 0, [0] * count
    return None


def _read(block: _Block, choices: Choices, told: bool) -> Reading | None:
    grid = block.grid
    values = [row[block.left :] for row in grid.amounts[block.top :]]
    ends = (start + len(row) for start, row in zip(block.starts, values, strict=True))
    size = max(block.first + len(values), *ends)
    worded = any(
        grid.amounts[k][0] is None and not distance_table.is_blank(grid.rows[k][0])
        for k in range(block.top, min(block.top + 2, len(grid.rows)))
    )
    if size < 3 or (worded and not block.left):
        return None
    matrix = np.full((size, size), np.nan)
    for i, (start, row) in enumerate(zip(block.starts, values, strict=True), block.first):
        matrix[i, start : start + len(row)] = np.array(row, dtype=float)
    # An empty corner over a diagonal of zeros: the first row and column are numbered labels.
    if not block.left and np.isnan(matrix[0, 0]) and not np.isnan(matrix.diagonal()[1:]).any():
        return None
    remarks = ["symmetric with a zero diagonal, so not id x y"] if size == 3 and not told else []
    # What numpy.triu and tril leave: zeros all over one side stand for nothing.
    sides = np.triu_indices(size, 1), np.tril_indices(size, -1)
    empty = [side for side in sides if not matrix[side].any()]
    if size > 3 and len(empty) == 1:
        matrix[empty[0]] = matrix.T[empty[0]]
        remarks.append("one triangle, with zeros for the other")
    weight = _weight(matrix)
    if block.left == 2 and size == 3 and weight != CONFIRMED:
        weight = None
    if weight is None and not told:
        return None
    layout = Layout.of("matrix", grid, 0)
    return Reading.attempt(
        lambda: _instance(block, matrix, remarks, choices), weight or LIKELY, layout
    )


def _weight(matrix: Floats) -> float | None:
    """A few rows of `id x y` are square too; symmetry and the diagonal tell them apart."""
    size = len(matrix)
    known = ~(np.isnan(matrix) | np.isnan(matrix.T))
    diagonal = np.nan_to_num(matrix.diagonal())
    hollow = not diagonal.any()
    symmetric = np.allclose(matrix[known], matrix.T[known], rtol=tolerances.MIRROR_NOISE, atol=0)
    # Some write 9999 or inf all down the diagonal, and some routing services 1 m.
    level = len(set(diagonal)) == 1
    if np.isnan(np.fmax(matrix, matrix.T)).mean() > 0.4 and not (size > 4 and hollow and symmetric):
        return None
    if size == 3:
        numbered = matrix[:, 0].tolist() in ([0, 1, 2], [1, 2, 3])
        if hollow and (symmetric or not numbered):
            return CONFIRMED if symmetric else LIKELY + 2
        return LIKELY - 1 if symmetric and level and known.all() else None
    if hollow or symmetric:
        return CONFIRMED if symmetric else CONFIRMED - 1
    return LIKELY + 1 if (level or size > 6) and known.all() else None


def _instance(block: _Block, matrix: Floats, remarks: list[str], choices: Choices) -> Instance:
    grid = block.grid
    limits.require_matrix(len(matrix))
    for k, start in enumerate(block.starts):
        cells = grid.rows[block.top + k][block.left :]
        i = block.first + k
        for j in np.flatnonzero(np.isnan(matrix[i, start : start + len(cells)])):
            if start + j != i and not distance_table.is_blank(cells[j]):
                raise InputError(
                    f"{grid.places[block.top + k]} has {quoted(cells[j])} where a distance "
                    "belongs: give a number, or inf for no edge."
                )
    remarks = remarks + grid.unit_remarks(block.top, range(block.left, MOST_COLUMNS))
    names = _labels(block, len(matrix))
    instance = distance_table.to_instance(matrix, names, choices, remarks + grid.remarks)
    return warned(instance, *grid.warnings)


def _labels(block: _Block, size: int) -> list[str] | None:
    """Words before numbers, and the rows' labels before the columns'."""
    grid = block.grid
    found = [grid.column(column, block.top) for column in reversed(range(block.left))]
    found += [grid.rows[block.top - 1][-size:]] if block.top else []
    found = [labels for labels in found if len(labels) == size]
    if not found:
        return None
    labels = max(found, key=lambda names: (not all(map(str.isdecimal, names)), len(set(names))))
    if block.left == 1:
        labels = found[0]
    if labels == [str(k) for k in range(size)]:
        return None
    return [unguarded(label) for label in labels]


def _reflowed(grid: Grid) -> Grid | None:
    """A matrix whose lines are not its rows, perhaps after its size."""
    if any(None in row for row in grid.numbers):
        return None
    values = np.concatenate([np.array(row, dtype=float) for row in grid.numbers])
    size = math.isqrt(len(values))
    spare = len(values) - size * size
    if size < 4 or spare > 2 or (values[:spare] != size).any():
        return None
    matrix = values[spare:].reshape(size, size)
    if not np.array_equal(matrix, matrix.T) or not np.array_equal(matrix == 0, np.eye(size)):
        return None
    cells = [cell for row in grid.rows for cell in row][spare:]
    rows = [cells[k : k + size] for k in range(0, len(cells), size)]
    return replace(grid, rows=rows, places=[f"Row {k + 1}" for k in range(size)])


def _misshapen(grid: Grid, told: bool) -> Reading | None:
    """The error for a table that has the zeros of a diagonal, but is not square."""
    top = next((k for k, row in enumerate(grid.amounts) if 0 in row and len(row) >= 4), 0)
    rows = grid.amounts[top:]
    left = rows[0].index(0) if 0 in rows[0] else 0
    corner = [row[left : left + 4] for row in rows[:4]]
    diagonal = [[value == 0 for value in row] for row in corner] == np.eye(4, dtype=bool).tolist()
    if not diagonal and not told:
        return None
    lengths = [len(row) - left for row in rows]
    usual = max(set(lengths), key=lengths.count)
    odd = next((k for k, length in enumerate(lengths) if length != usual), None)
    fault = f"it has {len(rows)} rows of {usual} cells"
    if odd is not None:
        fault = f"{grid.places[top + odd].lower()} has {lengths[odd]} cells, and others {usual}"
    error = InputError(f"This is not a square matrix, as {fault}: give a row and a column a city.")
    return Reading(error, POSSIBLE + 1, Layout.of("matrix", grid, 0))
