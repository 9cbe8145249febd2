"""Files of city numbers, counted from 1: tours and lists of triangles."""

import csv
import re
from collections import Counter

from surface.common import limits
from surface.common.arrays import Triangle
from surface.common.errors import InputError, quoted
from surface.formats.cells import DIGIT
from surface.formats.choices import Choices
from surface.formats.packed import unpacked
from surface.formats.reading import concorde, literals, maps, markup, tsplib
from surface.formats.text import decode, load_json
from surface.problem.instance import Instance
from surface.problem.topology import clean_triangles

# Our CSV, and what `solve --json` prints.
OUR_TOUR = re.compile(r'\Astop,city,|\A\{(?=.*"encoding": ).*?"tour": \[([\d, ]+)\]')
OUR_TRIANGLES = re.compile(r"a,b,c(?:\n\d{1,9},\d{1,9},\d{1,9})++\s*")
OUR_MODEL = re.compile(r"Minimize\n objective: |NAME surface FREE\n")
# From the most cautious, since a name may hold blanks and commas.
BETWEEN_NAMES = (r"\n", r"[\"'], *[\"']", r"[\n\t;|→]|-+>| - ", r"[\n\t;|→,]|-+>", r"[\s;|→,]|-+>?")
LONGEST_TOUR_FILE = 1_000_000


def _text(data: bytes) -> str:
    try:
        return decode(unpacked(data))[0]
    except InputError:
        return ""


def is_tour(data: bytes, instance: Instance | None = None) -> bool:
    """Whether the file is a tour: by city numbers, or by the names of `instance` if given."""
    text = _text(data)
    return _is_numbered_tour(text) or bool(instance and _names_in(text, instance))


def is_triangles(data: bytes) -> bool:
    """Whether the file is our CSV of triangles, or our .lp or .mps, which names them too."""
    return _is_triangles(_text(data))


def require_cities_in(text: str) -> None:
    if _is_numbered_tour(text):
        raise InputError(
            "This is a tour, with no cities in it: load its instance first, and then this file "
            "(or give it to --from-tour)."
        )
    if _is_triangles(text):
        raise InputError(
            "These are triangles, with no cities: load their instance first, and then this file "
            "(or give it to --triangles)."
        )


def _is_numbered_tour(text: str) -> bool:
    if tsplib.is_tsplib(text):
        return tsplib.is_tour(text)
    if OUR_TOUR.match(text) or concorde.sol_tour(text):
        return True
    # Each of 1 to N once, along one line or down one column.
    if len(text) > LONGEST_TOUR_FILE or not re.fullmatch(r"\[?[\d, ]*\]?|[\d\n]*", text.strip()):
        return False
    cells = re.findall(r"\d+", text)
    cells = cells[:-1] if cells[:1] == cells[-1:] else cells
    return len(cells) >= 3 and set(cells) == {str(k + 1) for k in range(len(cells))}


def _is_triangles(text: str) -> bool:
    """Our CSV of triangles differs from other tables titled a, b, c: each row is sorted."""
    if not OUR_TRIANGLES.fullmatch(text):
        return bool(OUR_MODEL.match(text))
    rows = [[int(cell) for cell in line.split(",")] for line in text.split()[1:]]
    cities = {city for row in rows for city in row}
    return all(0 < a < b < c for a, b, c in rows) and len(cities) <= len(rows) + 2


def _names_in(text: str, instance: Instance) -> list[str]:
    """The words of `text`, if most are names of these cities and the others have no digits."""
    labels = {label.casefold() for label in instance.labels or ()}
    if not labels or len(text) > LONGEST_TOUR_FILE:
        return []
    unnumbered = re.sub(r"(?m)^ *\d+[.):,;\t ] *(?=\D)|\A(By name|Tour|Route): ", "", text)
    cuts = [
        [word for part in re.split(between, listed) if (word := _bare(part, labels))]
        for listed in (text, unnumbered)
        for between in BETWEEN_NAMES
    ]
    words = max(cuts, key=lambda cut: sum(2 * (w.casefold() in labels) - 1 for w in cut))
    strangers = [word for word in words if word.casefold() not in labels]
    if 2 * len(strangers) >= len(words) or any(map(DIGIT.search, strangers)):
        return []
    titled = words[0] in strangers and len(words) - len(strangers) >= instance.size
    return words[titled:]


def _bare(word: str, labels: set[str]) -> str:
    word = word.strip()
    return word if word.casefold() in labels else word.strip(" ,[]\"'")


def read_tour(data: bytes, instance: Instance) -> tuple[int, ...]:
    """Reads a TSPLIB tour, Concorde's .sol, our CSV or JSON, bare numbers, names or a route.

    The tour uses the node numbers and names of `instance`.
    """
    text = decode(unpacked(data))[0]
    size = instance.size
    if rows := concorde.sol_tour(text):
        _require_size(len(rows), size)
        order = instance.row_order or range(size)
        return tuple(order[row] for row in rows)
    if route := _route(text):
        if not (route.labels and all(route.labels)) and maps.WRITER not in text:
            raise InputError("A stop of this route has no name: give each its city's name.")
        visited = [instance.number(instance.city(route.label(k))) for k in range(route.size)]
    elif not _is_numbered_tour(text) and (names := _names_in(text, instance)):
        visited = [instance.number(instance.city_named(name)) for name in names]
    else:
        visited = _listed_cities(text)
    if len(visited) == size + 1 and visited[0] == visited[-1]:
        visited.pop()
    _require_size(len(visited), size)
    numbers = instance.node_numbers or range(1, size + 1)
    # Other solvers number the rows from 1, whatever the file calls them.
    if set(visited) == set(range(1, size + 1)):
        numbers = range(1, size + 1)
    city_of = {number: city for city, number in enumerate(numbers)}
    for number, visits in Counter(visited).items():
        if number not in city_of:
            raise InputError(
                f"The tour names city {number}: use the instance's numbers, from {min(numbers)} to "
                f"{max(numbers)}."
            )
        if visits > 1:
            raise InputError(f"The tour visits city {number} {visits} times: list each city once.")
    return tuple(city_of[number] for number in visited)


def _route(text: str) -> Instance | None:
    """The stops of a map's file, in their order."""
    if markup.is_xml(text):
        return markup.read(text, Choices())
    if '"FeatureCollection"' in text and (features := maps.geojson_in(load_json(text))):
        return maps.read_geojson(features, geographic=False)
    return None


def _listed_cities(text: str) -> list[int]:
    if tsplib.is_tsplib(text):
        lines = tsplib.parse(text).section("TOUR_SECTION")
    elif (ours := OUR_TOUR.match(text)) and ours[1]:
        lines = [(1, ours[1])]
    elif ours:
        rows = csv.reader(text.splitlines(True)[1:])
        lines = [(number, " ".join(row[1:2])) for number, row in enumerate(rows, 2)]
    else:
        lines = list(enumerate(text.splitlines(), 1))
    cities = [city for number, line in lines for city in _whole_numbers(line, number)]
    return cities[: cities.index(-1)] if -1 in cities else cities


def _require_size(visited: int, size: int) -> None:
    if visited != size:
        raise InputError(
            f"The tour has {visited} cities but the instance has {size}: load its own instance "
            "first."
        )


def read_triangles(data: bytes, size: int) -> tuple[Triangle, ...]:
    """Three numbers a line under an optional header, or JSON such as `solve --json` prints."""
    text = decode(unpacked(data))[0]
    if OUR_MODEL.match(text):
        variables = dict.fromkeys(re.findall(r"\bx_(\d+_\d+_\d+)\b", text))
        lines = [variable.replace("_", " ") for variable in variables]
    elif literals.is_structured(text):
        try:
            parsed = literals.parse(text)
        except literals.NotCode:
            parsed = None
        listed = parsed.get("triangles") if isinstance(parsed, dict) else parsed
        if not isinstance(listed, list):
            raise InputError("This JSON has no list of triangles: give one, such as [[1, 2, 3]].")
        lines = [str(triangle) for triangle in listed]
    else:
        limits.require_triangles(text.count("\n") - 1)
        lines = text.splitlines()
        if lines and not re.search(r"(?<![A-Za-z_])\d", lines[0]):
            lines[0] = ""  # a header
    limits.require_triangles(len(lines) - 1)
    rows = [_whole_numbers(line, number) for number, line in enumerate(lines, 1)]
    if any(0 in row for row in rows):
        raise InputError("A triangle names city 0: in files, cities count from 1.")
    return clean_triangles(size, ([city - 1 for city in row] for row in rows if row))


def _whole_numbers(line: str, number: int) -> list[int]:
    cells = re.findall(r"[^\s,;()\[\]\"']+", line.split("#")[0])
    for cell in cells:
        if not re.fullmatch(r"-?[0-9]{1,15}", cell):
            raise InputError(
                f"Line {number} has {quoted(cell)} where a city's number belongs: mend it."
            )
    return [int(cell) for cell in cells]
