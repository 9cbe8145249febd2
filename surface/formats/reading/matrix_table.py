"""Recognises a grid as a distance matrix: whole or one triangle, with or without labels."""

from itertools import pairwise, product

import numpy as np

from surface.common.arrays import Floats
from surface.common.errors import InputError, quoted
from surface.formats.reading.grid import Grid
from surface.formats.text import unguarded
from surface.problem.instance import Instance

BLANKS = {"", "-", "–", "—", "x", "X", "null"}
MOST_TITLE_ROWS = 6


def read_matrix(grid: Grid, name: str) -> Instance | None:
    """None if the grid is not shaped like a matrix."""
    if named := _aligned_by_name(grid):
        return _read(named, 1, 1, (0, [0] * (len(named.rows) - 1)), name)
    widest = max(map(len, grid.rows))
    for top, left in product(range(min(MOST_TITLE_ROWS, len(grid.rows))), (0, 1)):
        if -3 <= len(grid.rows) - top - widest <= 1 and _only_headings_above(grid, top, left):
            shifts = _shifts([row[left:] for row in grid.numbers[top:]])
            if shifts is not None and (instance := _read(grid, top, left, shifts, name)):
                return instance
    return None


def _aligned_by_name(grid: Grid) -> Grid | None:
    """Where the rows' names are all column titles too: the matrix alone, in the rows' order."""
    for top, header in enumerate(grid.rows[:MOST_TITLE_ROWS]):
        body, titled = grid.rows[top + 1 :], {title: k for k, title in enumerate(header)}
        # Names last, names first, or first under a header that has no corner cell.
        for column in (len(header), len(header) - 1, 0):
            names = [row[column] if column < len(row) else "" for row in body]
            if len(set(names)) < max(3, len(names)) or not set(names) <= titled.keys():
                continue
            # A symmetric matrix's first column always repeats its first row, so skip numbers.
            if all(row[column : column + 1] != [None] for row in grid.numbers[top + 1 :]):
                continue
            shift = int(column == 0 and names[0] == header[0])
            unused = len(header) - len(names) - 1
            aligned = Grid(
                decimal=grid.decimal,
                remarks=grid.remarks + [f"columns unused: {unused}"] * (unused > 0),
            )
            aligned.append(grid.places[top], ["", *names])
            for place, name, row in zip(grid.places[top + 1 :], names, body, strict=True):
                padded = row[shift:] + [""] * len(header)
                aligned.append(place, [name, *(padded[titled[other]] for other in names)])
            return aligned
    return None


def _only_headings_above(grid: Grid, top: int, left: int) -> bool:
    def heading(k: int) -> bool:
        values = [value for value in grid.numbers[k] if value is not None]
        counting = (
            len(values) > 2 and values[0] in (0, 1) and all(b - a == 1 for a, b in pairwise(values))
        )
        naming = left and grid.rows[k][1:] == [row[0] for row in grid.rows[top:]]
        sizing = values == [len(grid.rows) - top]
        return bool(
            not values
            or counting
            or naming
            or sizing
            or (len(values) == 1 and grid.numbers[k][0] is None)
        )

    return all(map(heading, range(top)))


def _shifts(rows: list[list[float | None]]) -> tuple[int, list[int]] | None:
    """The matrix row of the first row, and the matrix column at which each row begins."""
    count, lengths = len(rows), [len(row) for row in rows]
    if lengths == list(range(1, count + 1)):
        return (0 if not any(row[-1] for row in rows) else 1), [0] * count
    if lengths == list(range(count)):
        return 0, [0] * count
    if lengths == list(range(count, 0, -1)):
        return 0, [k + any(row[0] for row in rows) for k in range(count)]
    if lengths == list(range(count - 1, -1, -1)):
        return 0, [k + 1 for k in range(count)]
    if max(lengths) == count or (
        set(lengths) == {count + 1} and all(row[0] is None for row in rows[1:])
    ):
        return 0, [0] * count
    return None


def _read(
    grid: Grid, top: int, left: int, shifts: tuple[int, list[int]], name: str
) -> Instance | None:
    first, starts = shifts
    cells, values = ([row[left:] for row in table[top:]] for table in (grid.rows, grid.numbers))
    size = max(
        first + len(values), *(start + len(row) for start, row in zip(starts, values, strict=True))
    )
    if size < 3 or (
        not left
        and any(
            row[0] not in BLANKS and v[0] is None for row, v in zip(cells[:2], values, strict=False)
        )
    ):
        return None
    matrix = np.full((size, size), np.nan)
    for i, (start, row) in enumerate(zip(starts, values, strict=True), first):
        matrix[i, start : start + len(row)] = np.array(row, dtype=float)
    labels = _labels(grid, top, left, size)
    # An empty corner over a diagonal of zeros: the first row and column are numbered labels.
    if not left and np.isnan(matrix[0, 0]) and not np.isnan(matrix.diagonal()[1:]).any():
        return None
    # What numpy.triu and tril leave: zeros all over one side stand for nothing.
    sides = np.triu_indices(size, 1), np.tril_indices(size, -1)
    empty = [side for side in sides if not matrix[side].any()]
    halved = size > 3 and len(empty) == 1
    if halved:
        matrix[empty[0]] = matrix.T[empty[0]]
    if not _is_matrix(matrix):
        return None
    for i, (start, row) in enumerate(zip(starts, cells, strict=True), first):
        for j in np.flatnonzero(np.isnan(matrix[i, start : start + len(row)])):
            if start + j != i and row[j] not in BLANKS:
                raise InputError(
                    f"{grid.places[top + i - first]} has {quoted(row[j])} where a distance "
                    "belongs: mend it."
                )
    matrix = np.where(np.isnan(matrix), matrix.T, matrix)
    np.fill_diagonal(matrix, 0)
    for i, j in np.argwhere(np.isnan(matrix))[:1]:
        raise InputError(f"The distance between cities {i + 1} and {j + 1} is missing: fill it in.")
    why = ["symmetric with a zero diagonal, so not id x y"] if size == 3 else []
    why += ["one triangle, with zeros for the other"] * halved
    names = labels and [unguarded(label) for label in labels]
    return Instance.from_matrix(
        matrix, labels=names, name=name, remark=", ".join(why + grid.remarks)
    )


def _is_matrix(matrix: Floats) -> bool:
    """A few rows of `id x y` are square too; symmetry and the diagonal tell them apart."""
    size, known = len(matrix), ~(np.isnan(matrix) | np.isnan(matrix.T))
    hollow = not np.nan_to_num(matrix.diagonal()).any()
    symmetric = np.allclose(matrix[known], matrix.T[known], rtol=1e-9, atol=0)
    if np.isnan(np.fmax(matrix, matrix.T)).mean() > 0.4:
        return False
    if size == 3:
        return bool(hollow and (symmetric or matrix[:, 0].tolist() != [0, 1, 2]))
    return bool(hollow or symmetric or (size > 6 and known.all()))


def _labels(grid: Grid, top: int, left: int, size: int) -> list[str] | None:
    down = [row[0] for row in grid.rows[top:]] if left else []
    across = grid.rows[top - 1][-size:] if top else []
    labels = down if len(down) == size else across
    return labels if len(labels) == size and labels != [str(k) for k in range(size)] else None
