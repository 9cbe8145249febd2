"""Course files begin with a count of cities, or a width and a height. Is a first row that?"""

import re

import numpy as np

from surface.common.errors import InputError, how, quoted
from surface.formats.reading.grids.grid import Grid

MAX_SIZES = 4


def past_sizes(grid: Grid, top: int) -> tuple[int, str]:
    """The row of the first city, and a warning. A row that could be a city stays one."""
    sizes = [value for value in grid.numbers[top] if value is not None]
    below = len(grid.rows) - top - 1
    if below < 3 or len(sizes) < len(grid.rows[top]) or len(sizes) > MAX_SIZES:
        return top, ""
    line = f"{grid.places[top]}, {quoted(' '.join(grid.rows[top]))},"
    if len(sizes) == 1:
        if sizes[0] == below - 1 and _could_be_sizes(grid, top + 1):
            return top + 2, (
                f"{grid.places[top + 1]} was taken for sizes, as the line before counts the rest."
            )
        raise InputError(
            f"{grid.places[top]} has nothing but {quoted(grid.rows[top][0])}, and {below} rows "
            "follow: give a city's two coordinates there, or the number of cities."
        )
    if _must_be_sizes(grid, top):
        mend = f"if it is one, keep it{how('skip', top)}"
        return top + 1, f"{line} was taken for sizes, and not for a city: {mend}."
    if _could_be_titles(grid, top):
        suspicion = "may number the columns"
    elif _could_be_sizes(grid, top):
        suspicion = "may give sizes"
    else:
        return top, ""
    mend = f"if it is none, leave it out{how('skip', top + 1)}"
    return top, f"{line} {suspicion}, but was taken for a city: {mend}."


def _could_be_titles(grid: Grid, top: int) -> bool:
    """The 0 and 1 that pandas writes, where no other city has two one-digit coordinates."""
    rest = grid.rows[top + 1 :]
    return grid.rows[top] == ["0", "1"] and all(len("".join(row)) > 2 for row in rest)


def _written_apart(grid: Grid, top: int) -> bool:
    """Whether row `top` has only whole numbers, and every row below has decimals."""
    whole = all(cell.isdecimal() for cell in grid.rows[top])
    return whole and all(re.search("[.,]", "".join(row)) for row in grid.rows[top + 1 :])


def _must_be_sizes(grid: Grid, top: int) -> bool:
    sizes = grid.numbers[top]
    rest = grid.numbers[top + 1 :]
    if all(len(row) != len(sizes) for row in rest):
        # The rows below begin with a name, or count from the start, and this one does neither.
        return len(rest) in sizes or (
            rest[0][0] in (None, 0, 1) and len(sizes) < len(rest[0]) and sizes[0] != 0
        )
    # Cities and edges, as Concorde counts them, or cities and dimensions.
    return sizes in ([len(rest), 0], [len(rest), 2]) and _written_apart(grid, top)


def _could_be_sizes(grid: Grid, top: int) -> bool:
    if len({len(row) for row in grid.rows[top:]}) > 1:
        return False
    table = np.nan_to_num(np.array(grid.numbers[top:], dtype=float))
    sizes = table[0]
    rest = table[1:]
    counts_rest = len(rest) in (sizes[0], sizes.sum()) and sizes[0] >= 3
    if counts_rest or (_written_apart(grid, top) and sizes.any()):
        return True
    if len(sizes) > 2 or not sizes.all() or (sizes != sizes.round()).any():
        return False
    round_rows = (table % 10 == 0).all(axis=1)
    if round_rows[0] and not round_rows[1:].any():
        return True
    return bool((rest < sizes).all() or (round_rows[0] and (rest <= sizes).all()))
