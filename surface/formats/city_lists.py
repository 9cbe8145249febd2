"""Files of city numbers, counted from 1: tours and lists of triangles."""

import csv
import re
from collections import Counter

from surface.common import limits
from surface.common.arrays import Triangle
from surface.common.errors import InputError, quoted
from surface.formats import tsplib
from surface.formats.reading import records
from surface.formats.text import decode
from surface.problem.topology import clean_triangles


def is_tour(data: bytes) -> bool:
    try:
        return bool(re.search(r"(?im)^\s*TOUR_SECTION|\Astop,city,", decode(data)[0][:200_000]))
    except InputError:
        return False


def read_tour(data: bytes, size: int) -> tuple[int, ...]:
    """From a TSPLIB tour, our own CSV, or bare numbers."""
    text = decode(data)[0]
    if tsplib.is_tsplib(text):
        lines = tsplib.parse(text).section("TOUR_SECTION")
    elif text.startswith("stop,city,"):
        lines = [
            (k, " ".join(row[1:2]))
            for k, row in enumerate(csv.reader(text.splitlines(True)[1:]), 2)
        ]
    else:
        lines = list(enumerate(text.splitlines(), 1))
    cities = [city for number, line in lines for city in _whole_numbers(line, number)]
    cities = cities[: cities.index(-1)] if -1 in cities else cities
    if len(cities) == size + 1 and cities[0] == cities[-1]:
        cities.pop()
    if len(cities) != size:
        raise InputError(
            f"The tour has {len(cities)} cities but the instance has {size}: load its own instance "
            "first."
        )
    for city, visits in Counter(cities).items():
        if not 1 <= city <= size:
            raise InputError(f"The tour names city {city}: number the cities from 1 to {size}.")
        if visits > 1:
            raise InputError(f"The tour visits city {city} {visits} times: list each city once.")
    return tuple(city - 1 for city in cities)


def read_triangles(data: bytes, size: int) -> tuple[Triangle, ...]:
    """Three numbers a line under an optional header, or JSON such as `solve --json` prints."""
    text = decode(data)[0]
    if records.is_structured(text):
        parsed = records.parse(text)
        listed = parsed.get("triangles") if isinstance(parsed, dict) else parsed
        if not isinstance(listed, list | tuple):
            raise InputError("This JSON has no list of triangles: give one, such as [[1, 2, 3]].")
        lines = [str(triangle) for triangle in listed]
    else:
        limits.require_triangles(text.count("\n") - 1)
        lines = text.splitlines()
        lines[:1] = [line if re.search(r"(?<![A-Za-z_])\d", line) else "" for line in lines[:1]]
    limits.require_triangles(len(lines) - 1)
    rows = [_whole_numbers(line, number) for number, line in enumerate(lines, 1)]
    if any(0 in row for row in rows):
        raise InputError("A triangle names city 0: in files, cities count from 1.")
    return clean_triangles(size, ([city - 1 for city in row] for row in rows if row))


def _whole_numbers(line: str, number: int) -> list[int]:
    cells = re.findall(r"[^\s,;()\[\]\"]+", line.split("#")[0])
    for cell in cells:
        if not re.fullmatch(r"-?[0-9]{1,9}", cell):
            raise InputError(
                f"Line {number} has {quoted(cell)} where a city's number belongs: mend it."
            )
    return [int(cell) for cell in cells]
