"""Finds the flags that would read a refused table, by trying them."""

import re
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import replace

from surface.common.errors import InputError, how, offers
from surface.formats.choices import KINDS, Choices
from surface.formats.reading.evidence import Layout, Reading
from surface.problem.instance import Instance

MAX_SKIPPED_ROWS = 3
# A larger file takes too long to read again and again.
MAX_BYTES = 100_000


def with_way_out(reading: Reading, choices: Choices, read: Callable[[Choices], Reading]) -> Reading:
    """If a table's refusal names no flag, adds the first one that reads it with no guess."""
    problem = reading.result
    if isinstance(problem, Instance) or reading.layout is None or offers(str(problem)):
        return reading
    for other, words in _alternatives(reading.layout, choices):
        result = read(other).result
        if isinstance(result, Instance) and not result.warnings:
            message = f"{problem} Or it reads as {result.size:,} cities {words}."
            return replace(reading, result=InputError(message))
    return reading


def _alternatives(layout: Layout, choices: Choices) -> Iterator[tuple[Choices, str]]:
    """Other choices, those that lose nothing first, each with the words that offer it."""
    if choices.decimal is None:
        for mark, name in ((",", "comma"), (".", "point")):
            yield replace(choices, decimal=mark), f"with a decimal {name}{how('decimal', ...)}"
    signs = Counter(re.findall(r"[~:/^*#@!&_]", "".join(map("".join, layout.rows))))
    if choices.separator is None:
        for sign, _ in signs.most_common(1):
            words = f"with {sign!r} between cells{how('separator', ...)}"
            yield replace(choices, separator=sign), words
    if layout.kind == "points" and len(layout.columns) == 2 and not choices.columns:
        first, second = (column + 1 for column in layout.columns)
        words = (
            f"with the columns {second} and {first}{how('columns', ...)} as latitude and "
            f"longitude{how('geographic')}"
        )
        yield replace(choices, columns=[second, first], geographic=True), words
    for kind in KINDS:
        if kind != layout.kind:
            yield replace(choices, kind=kind), f"if it is {KINDS[kind]}{how('kind', ...)}"
    if choices.skip is None:
        for count in range(1, MAX_SKIPPED_ROWS + 1):
            rows = "row" if count == 1 else f"{count} rows"
            yield replace(choices, skip=count), f"without its first {rows}{how('skip', count)}"
