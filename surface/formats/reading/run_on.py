"""Numbers that run on, with no regard to lines: a matrix, one triangle of it, or x y x y."""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from surface.common import limits
from surface.common.arrays import Floats
from surface.common.errors import InputError, how
from surface.formats.choices import KINDS, Choices
from surface.formats.reading import distance_table, tsplib
from surface.formats.reading.evidence import Axes, Layout, Reading
from surface.problem.instance import Instance

NUMBERS = re.compile(r"[\d\s,;.eE+-]*+")
NARROW_ROWS = re.compile(r"(?:[ \t]*+(?:[^\s,;]++[ \t,;]*+){2,3}\n){3}")
# Data sets for machine learning have an instance a line, with its tour after a word.
WITH_TOUR = re.compile(r"\s*+([\d .eE+-]+?) output [\d ]++(?=\n|\Z)")
LAYOUTS = ("FULL_MATRIX", "UPPER_DIAG_ROW", "LOWER_DIAG_ROW")
MIN_NUMBERS = 6


def of_text(text: str, choices: Choices) -> Reading | None:
    if first := WITH_TOUR.match(text):
        reading = of_rows([first[1].split()], choices, kind="points")
        others = text.count(" output ") - 1
        warning = f"Each line is an instance: the first was read, and not the other {others:,}."
        return reading and reading.with_warnings(warning if others else "")
    long_table = text.count("\n") > limits.CITIES and NARROW_ROWS.match(text)
    if long_table or not NUMBERS.fullmatch(text):
        return None
    if "," in text and re.search(r"\d[ \t;]+\d", text):
        if "\n" not in text.strip():
            return None  # as likely to be x,y x,y
        text = re.sub(r",(?=\d)", ".", text)
    lines = text.replace(",", " ").replace(";", " ").split("\n")
    return of_rows([row for line in lines if (row := line.split())], choices)


def of_rows(rows: Sequence[Sequence[Any]], choices: Choices, kind: str = "") -> Reading | None:
    """Reads the numbers as one sequence. None if the lines may be the rows of a table."""
    try:
        values = np.array([cell for row in rows for cell in row], dtype=float)
    except (ValueError, TypeError, OverflowError):
        return None
    if len(values) < MIN_NUMBERS or choices.columns or choices.skip or choices.kind == "pairs":
        return None
    kind = kind or choices.kind or ""
    under_size = len(rows[0]) == 1
    if kind != "points":
        for matrix in _hollow_matrices(values, triangles=under_size or len(rows) == 1):
            if len(rows) >= len(matrix) == max(map(len, rows)):
                return None
            return _of_matrix(matrix, choices)
    widths = set(map(len, rows))
    listed = len(rows) == 1 or (bool(kind) and widths == {1})
    size = values[0]
    counts = {"matrix": size * (size - 1) / 2}
    if len(rows) <= 2 or widths == {1}:
        counts["points"] = 2 * size
    kinds = [name for name in counts if counts[name] == len(values) - 1 and size % 1 == 0 < size]
    if kinds and (listed or (under_size and len(rows) - size not in (0, 1))):
        values = values[1:]
    elif listed:
        kinds = ["matrix"] if _triangle_size(len(values)) else []
        if len(values) % 2 == 0 and len(values) <= 2 * limits.CITIES:
            kinds.append("points")
    else:
        return None
    reading = _unconfirmed(values, [name for name in kinds if kind in ("", name)], kind, choices)
    return reading and replace(reading, axes=Axes.UNTITLED if kind else Axes.RUN_ON)


def _hollow_matrices(values: Floats, triangles: bool) -> Iterator[Floats]:
    """Each layout of the values that is symmetric with zeros on just the diagonal."""
    for spare in range(3):
        count = len(values) - spare
        for layout in LAYOUTS if triangles else LAYOUTS[:1]:
            size = math.isqrt(count if layout == "FULL_MATRIX" else 2 * count)
            fits = count == tsplib.cell_count(layout, size) and (values[:spare] == size).all()
            if fits and size >= 4:
                matrix = tsplib.laid_out(values[spare:], layout, size)
                if np.array_equal(matrix, matrix.T) and ((matrix == 0) == np.eye(size)).all():
                    yield matrix


def _triangle_size(count: int) -> int:
    size = math.isqrt(2 * count) + 1
    return size if count == tsplib.cell_count("UPPER_ROW", size) else 0


def _of_matrix(matrix: Floats, choices: Choices, *remarks: str) -> Reading:
    limits.require_matrix(len(matrix))
    return Reading.attempt(lambda: distance_table.to_instance(matrix, None, choices, remarks))


def _unconfirmed(values: Floats, kinds: list[str], told: str, choices: Choices) -> Reading | None:
    if len(kinds) > 1:
        question = InputError(
            f"These {len(values)} numbers can be read as x y x y, or as one triangle of "
            f"{KINDS['matrix']}: say which{how('kind', ...)}."
        )
        return Reading(question, layout=Layout("points", None, [], []))
    if kinds == ["matrix"]:
        matrix = tsplib.laid_out(values, "UPPER_ROW", _triangle_size(len(values)))
        return _of_matrix(matrix, choices, "the upper triangle, row by row").with_warnings(
            "The numbers were taken as the upper triangle of a matrix, row by row: if they are "
            "the lower one, give each row a line."
        )
    if kinds == ["points"]:
        points = values.reshape(-1, 2)
        warning = "" if told else "The numbers were taken as x y x y: if wrong, give a city a line."
        reading = Reading.attempt(lambda: Instance.from_points(points, remark="x y x y"))
        return reading.with_warnings(warning)
    return None
