"""Reads a grid as a distance matrix: whole or one triangle, with or without labels."""

from dataclasses import replace

import numpy as np

from surface.common import limits, tolerances
from surface.common.arrays import Floats
from surface.common.errors import InputError, quoted
from surface.formats.cells import unguarded
from surface.formats.choices import Choices
from surface.formats.reading import distance_table
from surface.formats.reading.evidence import (
    CONFIRMED,
    LIKELY,
    POSSIBLE,
    SAFE_LEAD,
    Layout,
    Reading,
    warned,
)
from surface.formats.reading.grids.grid import MAX_COLUMNS, Grid, rises
from surface.formats.reading.grids.matrix_blocks import (
    MAX_TITLE_ROWS,
    Block,
    aligned_by_name,
    blocks,
)
from surface.formats.reading.grids.table import named_header
from surface.problem.instance import Instance
from surface.problem.matrices import city_name


def reading(grid: Grid, choices: Choices) -> Reading | None:
    """The table read as a matrix. None if neither it nor the user suggests one."""
    found = _best_reading(grid, choices)
    if (found is None or isinstance(found.result, InputError)) and (fault := _faulty_column(grid)):
        return Reading(InputError(fault), CONFIRMED, Layout.of("matrix", grid, 0))
    return found


def _faulty_column(grid: Grid) -> str:
    """The message for a labelled matrix with an empty or stray title, or an empty column."""
    for top, header in enumerate(grid.rows[:MAX_TITLE_ROWS]):
        names = grid.column(0, top + 1)
        titles = header[1:] + [""] * (len(names) + 1 - len(header))
        shortest = min(map(len, grid.rows[top + 1 :]), default=0)
        if len(titles) != len(names) or len(names) < 3 or shortest < len(names):
            continue
        if grid.amounts[top][0] == 0:
            continue  # the first row of distances, which mirrors the first column
        odd = [k for k, title in enumerate(titles) if title != names[k]]
        if 3 * len(odd) > len(names):
            continue
        odd = odd or [k for k in range(len(names)) if not any(grid.column(k + 1, top + 1))]
        if not odd:
            continue
        column, city = odd[0] + 1, city_name(odd[0], names)
        if any(grid.column(column, top + 1)):
            title = f"the title {quoted(titles[odd[0]])}" if titles[odd[0]] else "an empty title"
            return (
                f"{grid.places[top]} has {title} in column {column + 1}, which seems to belong to "
                f"{city}: give it that city's name."
            )
        return (
            f"Column {column + 1}, which belongs to {city}, is empty: fill it in, or "
            "remove that city's row."
        )
    return ""


def _best_reading(grid: Grid, choices: Choices) -> Reading | None:
    told = choices.kind == "matrix"
    if len(grid.rows) <= MAX_COLUMNS + MAX_TITLE_ROWS:
        if named := aligned_by_name(grid):
            block = Block(named, 1, 1, 0, [0] * (len(named.rows) - 1))
            if found := _read(block, choices, told=named_header(grid) is None):
                return replace(found, weight=CONFIRMED)
        if named_header(grid) is not None and not told:
            return None
        readings = [found for block in blocks(grid) if (found := _read(block, choices, told))]
        if readings:
            # The first sound block is the largest. A part of it must not win by being flawless.
            return max(readings, key=lambda found: min(found.weight, CONFIRMED - SAFE_LEAD))
        if found := _above_notes(grid, choices):
            return found
    return _misshapen(grid, told)


def _above_notes(grid: Grid, choices: Choices) -> Reading | None:
    """A whole matrix with a few short lines under it, such as its source or its optimum."""
    longest = max(map(len, grid.rows))
    end = 1 + max(k for k, row in enumerate(grid.rows) if len(row) == longest)
    notes = grid.rows[end:]
    if not 0 < len(notes) <= MAX_TITLE_ROWS or max(map(len, notes)) > longest / 2:
        return None
    for block in blocks(replace(grid, rows=grid.rows[:end])):
        if (found := _read(block, choices, told=False)) and found.weight == CONFIRMED:
            return found.with_warnings(
                f"The matrix ends before {grid.places[end].lower()}, "
                f"{quoted(' '.join(notes[0]))}: the rest was left out."
            )
    return None


def _read(block: Block, choices: Choices, told: bool) -> Reading | None:
    grid = block.grid
    values = [row[block.left :] for row in grid.amounts[block.top :]]
    ends = (start + len(row) for start, row in zip(block.starts, values, strict=True))
    size = max(block.first + len(values), *ends)
    worded = any(
        grid.amounts[k][0] is None and not distance_table.is_blank(grid.rows[k][0])
        for k in range(block.top, min(block.top + 2, len(grid.rows)))
    )
    if size < 3 or (worded and not block.left) or _takes_in_headings(block, size):
        return None
    matrix = np.full((size, size), np.nan)
    for i, (start, row) in enumerate(zip(block.starts, values, strict=True), block.first):
        matrix[i, start : start + len(row)] = np.array(row, dtype=float)
    if _starts_with_numbered_labels(block, matrix) or (not told and _is_adjacency(block, matrix)):
        return None
    remarks = ["symmetric with a zero diagonal, so not id x y"] if size == 3 and not told else []
    # What numpy.triu and tril leave: zeros all over one side stand for nothing.
    sides = np.triu_indices(size, 1), np.tril_indices(size, -1)
    empty = [side for side in sides if not matrix[side].any()]
    if size > 3 and len(empty) == 1:
        matrix[empty[0]] = matrix.T[empty[0]]
        remarks.append("one triangle, with zeros for the other")
    weight = _weight(matrix)
    if weight is None and not told:
        return None
    words = _words(block, matrix)
    # A few words among the distances are a fault to report. Many mean that the block is wrong.
    weight = (weight or LIKELY) - CONFIRMED * len(words) / matrix.size
    if size <= 4 and words:
        weight = min(weight, POSSIBLE + 1)  # too few cells are left to confirm anything
    layout = Layout.of("matrix", grid, 0)
    return Reading.attempt(lambda: _instance(block, matrix, remarks, choices), weight, layout)


def _takes_in_headings(block: Block, size: int) -> bool:
    """Whether the block's first row is names or its size, or its first column repeats a header."""
    grid = block.grid
    cells = grid.rows[block.top][block.left :]
    values = grid.amounts[block.top][block.left :]
    if len(cells) > 1 and set(values) == {None} and not any(map(distance_table.is_blank, cells)):
        return True
    if values == [size - 1] and len(grid.rows[block.top + 1]) >= size - 1 > 2:
        return True
    if block.left and grid.amounts[block.top] == [len(grid.rows) - block.top - 1]:
        return True
    if not block.left and _frames_the_rest(grid, block.top):
        return True
    down = grid.column(0, block.top)
    return bool(
        block.top
        and not block.left
        and block.first
        and grid.rows[block.top - 1][-len(down) :] == down
    )


def _is_adjacency(block: Block, matrix: Floats) -> bool:
    """Whether the block is only zeros and ones, after two columns that could be x and y."""
    before = [value for row in block.grid.amounts[block.top :] for value in row[: block.left]]
    return block.left == 2 and None not in before and bool(np.isin(matrix, (0, 1)).all())


def _frames_the_rest(grid: Grid, top: int) -> bool:
    """Whether row `top` and the first column are the same labels, and not distances."""
    corner, *across = grid.rows[top]
    if across != grid.column(0, top + 1) or grid.amounts[top][0] is not None:
        return False
    whole = min(map(len, grid.rows[top:])) >= len(across)
    return not whole or [corner] != grid.rows[top + 1][1:2]


def _counting_warning(block: Block) -> str:
    """Warns if a triangle's first row or column only rises, and so may be city numbers."""
    rows = block.grid.amounts[block.top :]
    if len(rows) < 4 or (len(rows[0]) == len(rows[-1]) and None not in (rows[0][0], rows[-1][0])):
        return ""
    down = not block.left and rises([row[0] for row in rows])
    across = [value for value in rows[0][block.left :] if value is not None]
    if not down and not (len(across) > 3 and rises(across)):
        return ""
    return (
        f"The first {'column' if down else 'row'} only rises, but was taken for distances: if "
        "it numbers the cities, remove it."
    )


def _labels_warning(block: Block) -> str:
    """Warns if unordered numbers were taken as labels: they may be distances."""
    if block.left != 1 or not block.top:
        return ""
    labels = [row[0] for row in block.grid.amounts[block.top :]]
    if None in labels or rises(labels) or block.grid.amounts[block.top - 1][1:] != labels:
        return ""
    return (
        "The first row and column were taken for the cities' numbers: if they are distances, "
        "write 0 in the corner."
    )


def _starts_with_numbered_labels(block: Block, matrix: Floats) -> bool:
    """Whether the first row and column are labels, since the corner alone is no number."""
    if block.starts[0] or not np.isnan(matrix[0, 0]):
        return False
    corner = block.grid.rows[block.top][block.left : block.left + 1]
    worded = not all(map(distance_table.is_blank, corner))
    return not np.isnan(matrix.diagonal()[1:]).any() and (worded or not block.left)


def _words(block: Block, matrix: Floats) -> list[tuple[str, str]]:
    """The place and text of each cell off the diagonal that is neither a number nor a blank."""
    words = []
    for k, start in enumerate(block.starts):
        cells = block.grid.rows[block.top + k][block.left :]
        i = block.first + k
        words += [
            (block.grid.places[block.top + k], cells[j])
            for j in np.flatnonzero(np.isnan(matrix[i, start : start + len(cells)]))
            if start + j != i and not distance_table.is_blank(cells[j])
        ]
    return words


def _weight(matrix: Floats) -> float | None:
    """The evidence, from symmetry and the diagonal, that a square block holds distances."""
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


def _instance(block: Block, matrix: Floats, remarks: list[str], choices: Choices) -> Instance:
    grid = block.grid
    limits.require_matrix(len(matrix))
    if words := _words(block, matrix):
        place, cell = words[0]
        raise InputError(
            f"{place} has {quoted(cell)} where a distance belongs: give a number, or inf for no "
            "edge."
        )
    # A cell left out moves the rest of its row, which is no one-way street to be averaged.
    lengths = [len(row) - block.left for row in grid.rows[block.top :]]
    short = [k for k, length in enumerate(lengths[:-1]) if length < len(matrix)]
    if short and _differs_from_mirror(matrix[short[0]], matrix[:, short[0]]):
        raise InputError(
            f"{grid.places[block.top + short[0]]} has {lengths[short[0]]} distances for "
            f"{len(matrix)} cities: fill in what is missing."
        )
    remarks = remarks + grid.unit_remarks(block.top, range(block.left, MAX_COLUMNS))
    names = _labels(block, len(matrix))
    instance = distance_table.to_instance(matrix, names, choices, remarks + grid.remarks)
    return warned(instance, *grid.warnings, _counting_warning(block), _labels_warning(block))


def _differs_from_mirror(row: Floats, column: Floats) -> bool:
    known = ~np.isnan(row + column)
    return not np.allclose(row[known], column[known], rtol=tolerances.MIRROR_NOISE, atol=0)


def _labels(block: Block, size: int) -> list[str] | None:
    """The cities' names. Words are preferred to numbers, and row labels to column titles."""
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


def _misshapen(grid: Grid, told: bool) -> Reading | None:
    """The error for a table that has the zeros of a diagonal, but is not square."""
    top = next((k for k, row in enumerate(grid.amounts) if 0 in row and len(row) >= 4), 0)
    rows = grid.amounts[top:]
    left = rows[0].index(0) if 0 in rows[0] else 0
    corner = [row[left : left + 4] for row in rows[:4]]
    diagonal = [[value == 0 for value in row] for row in corner] == np.eye(4, dtype=bool).tolist()
    # Two numbers before a square block are x and y, and the block is something else.
    after_coordinates = left >= 2 and None not in rows[-1][left - 2 : left]
    if not told and (not diagonal or (after_coordinates and len(rows[0]) - left == len(rows))):
        return None
    lengths = [len(row) - left for row in rows]
    usual = max(set(lengths), key=lengths.count)
    odd = next((k for k, length in enumerate(lengths) if length != usual), None)
    fault = f"it has {len(rows)} rows of {usual} cells"
    if usual == len(rows) and top:
        fault += f" under {quoted(' '.join(grid.rows[top - 1]))}"
        above = grid.amounts[top - 1]
        is_first_row = left and len(above) == len(rows[0]) and None not in above[left:]
        if is_first_row and (cell := grid.rows[top - 1][left - 1]):
            fault = (
                f"{grid.places[top - 1].lower()} has {quoted(cell)} where the diagonal's 0 belongs"
            )
    if odd is not None:
        fault = f"{grid.places[top + odd].lower()} has {lengths[odd]} cells, and others {usual}"
    error = InputError(f"This matrix does not add up, as {fault}: give a row and a column a city.")
    return Reading(error, LIKELY + 1, Layout.of("matrix", grid, 0))
