"""CSV that spreadsheets open safely and that we read back to the same distances."""

import csv
import io
from collections.abc import Iterable, Sequence
from itertools import chain

from surface.common import limits
from surface.common.arrays import Floats, Triangle
from surface.common.words import from_one
from surface.formats.cells import exact, guarded, is_totals_label
from surface.formats.reading.grids.grid import sums_up
from surface.formats.reading.grids.point_table import RULE_COLUMN
from surface.problem.instance import Instance
from surface.problem.topology import tour_edges

# With this many significant digits, any triangle within the limit on cities fits in a file.
FEWER_DIGITS = 12


def to_csv(rows: Iterable[Sequence[object]]) -> bytes:
    """The rows as UTF-8 CSV, with a byte-order mark so that Excel does not garble accents."""
    out = io.StringIO()
    for row in rows:
        cells = [
            guarded(c) if isinstance(c, str) else exact(c) if isinstance(c, float) else c
            for c in row
        ]
        # Unquoted, these would read back as a comment or sway the guess at the separator.
        risky = any(isinstance(cell, str) and set(cell) & set("#;|\t[({%/<=") for cell in row)
        csv.writer(out, quoting=csv.QUOTE_ALL if risky else csv.QUOTE_MINIMAL).writerow(cells)
    return out.getvalue().encode("utf-8-sig")


def axis_titles(instance: Instance) -> list[str]:
    assert instance.points is not None
    return (
        ["latitude", "longitude"]
        if instance.geographic
        else ["x", "y", "z"][: instance.points.shape[1]]
    )


def instance_csv(instance: Instance) -> bytes:
    names = [instance.label(city) for city in range(instance.size)]
    if instance.matrix is not None:
        return _matrix_csv(names, instance.matrix)
    assert instance.points is not None
    header = ["name", *axis_titles(instance)]
    rule = []
    if instance.rule not in ("EUCLIDEAN", "GREAT_CIRCLE"):
        header.append(RULE_COLUMN)
        rule.append(instance.rule)
    columns = (list(map(exact, column)) for column in instance.points.T)
    if names and is_totals_label(names[-1]) and any(map(sums_up, columns)):
        names[-1] = "'" + names[-1]  # or else the city would be read as a row of totals
    return to_csv(
        [
            header,
            *(
                [name, *point, *rule]
                for name, point in zip(names, instance.points.tolist(), strict=True)
            ),
        ]
    )


def _matrix_csv(names: list[str], matrix: Floats) -> bytes:
    """The whole matrix if that file is small enough to read back, and else its lower triangle."""

    def written(rows: Iterable[Iterable[float]]) -> bytes:
        labelled = ([name, *row] for name, row in zip(names, rows, strict=True))
        return to_csv(chain([["", *names]], labelled))

    data = written(row.tolist() for row in matrix)
    triangle = [row[: k + 1] for k, row in enumerate(matrix)]
    if len(data) > limits.FILE_BYTES:
        data = written(row.tolist() for row in triangle)
    if len(data) > limits.FILE_BYTES:
        data = written((float(f"{value:.{FEWER_DIGITS}g}") for value in row) for row in triangle)
    return data


def tour_csv(instance: Instance, tour: Sequence[int]) -> bytes:
    legs = zip(tour, instance.lengths(tour_edges(tour)).tolist(), strict=True)
    rows = (
        [stop, instance.number(city), instance.label(city), leg]
        for stop, (city, leg) in enumerate(legs, 1)
    )
    return to_csv([["stop", "city", "name", "distance_to_next"], *rows])


def triangles_csv(triangles: Iterable[Triangle]) -> bytes:
    return to_csv([["a", "b", "c"], *map(from_one, triangles)])
