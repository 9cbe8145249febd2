"""Weighs the readings of a table, and takes one only if it clearly wins."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np

from surface.common.errors import InputError, how
from surface.formats.choices import KINDS, Choices, separator_name
from surface.formats.reading.evidence import (
    CLEAR_LEAD,
    CONFIRMED,
    HOPELESS,
    POSSIBLE,
    SAFE_LEAD,
    Layout,
    Reading,
)
from surface.formats.reading.grids import delimited, matrix_table, pair_table, point_table
from surface.formats.reading.grids.grid import MAX_CITY_ROWS, Grid, choose_decimal
from surface.problem.instance import Instance

READERS = {
    "matrix": matrix_table.reading,
    "pairs": pair_table.reading,
    "points": point_table.reading,
}
NOTHING = "There is nothing to read: give at least 3 cities."


def of_text(text: str, choices: Choices) -> Reading:
    lines, left_out = delimited.above_edges(delimited.lines_of(text))
    weights = {choices.separator: 0.0} if choices.separator else delimited.separators(lines)
    readings: list[Reading] = []
    for separator, weight in weights.items():
        if any(reading.weight >= weight + CONFIRMED + CLEAR_LEAD for reading in readings):
            break  # it cannot catch up
        try:
            grid = delimited.to_grid(lines, separator)
        except InputError as error:
            if not readings and len(lines) > MAX_CITY_ROWS:
                raise  # too long to try it in every way
            readings.append(Reading(error, weight + POSSIBLE))
            continue
        grid.weight = weight
        readings += _readings(grid, choices)
    return _winner(readings).with_warnings(left_out)


def of_grids(grids: Iterable[Grid], choices: Choices) -> Reading:
    return _winner([reading for grid in grids for reading in _readings(grid, choices)])


def _readings(grid: Grid, choices: Choices) -> Iterator[Reading]:
    grid.trim(choices.skip or 0)
    grid.turn_if_sideways()
    grid.restore_corner()
    if not grid.rows:
        yield Reading(InputError(NOTHING), grid.weight + HOPELESS)
        return
    try:
        choose_decimal(grid, choices.decimal)
    except InputError as error:
        yield Reading(error, grid.weight + CONFIRMED / 2, Layout.of("points", grid, 0))
        return
    for kind in _kinds(choices):
        if reading := READERS[kind](grid, choices):
            weighed = replace(reading, weight=reading.weight + grid.weight, source=grid.source)
            yield weighed.with_warnings(*grid.warnings)
            if kind == "matrix" and reading.weight == CONFIRMED:
                return


def _kinds(choices: Choices) -> list[str]:
    if choices.kind:
        return [choices.kind]
    if not choices.columns:
        return list(READERS)
    return ["points"] if len(choices.columns) == 2 else ["pairs", "points"]


def _winner(readings: list[Reading]) -> Reading:
    if not readings:
        return Reading(InputError(NOTHING), HOPELESS)
    best, *others = sorted(readings, key=lambda reading: -reading.weight)
    if isinstance(best.result, InputError):
        return best
    for rival in others:
        lead = best.weight - rival.weight
        if lead >= SAFE_LEAD:
            break
        if isinstance(rival.result, InputError) or _same_cities(best.result, rival.result):
            continue
        taken, other, argument = _difference(best, rival)
        mend = f"say which{how(argument, ...)}" if argument else "keep one of them"
        if lead < CLEAR_LEAD:
            question = InputError(f"This file can be read {taken} or {other}: {mend}.")
            return replace(best, result=question)
        if argument != "separator":
            return best.with_warnings(f"This file was read {taken}, not {other}: if wrong, {mend}.")
    return best


def _same_cities(one: Instance, other: Instance) -> bool:
    same_points = np.array_equal(np.asarray(one.points), np.asarray(other.points))
    return same_points and np.array_equal(np.asarray(one.matrix), np.asarray(other.matrix))


def _difference(one: Reading, other: Reading) -> tuple[str, str, str]:
    """What sets each apart, and the argument that decides between them."""
    assert one.layout and other.layout
    if one.source != other.source:
        return f"from {one.source}", f"from {other.source}", ""
    if one.layout.separator != other.layout.separator:
        first, second = (separator_name(str(each.separator)) for each in (one.layout, other.layout))
        return f"with a {first} between cells", f"with a {second}", "separator"
    return f"as {KINDS[one.layout.kind]}", f"as {KINDS[other.layout.kind]}", "kind"
