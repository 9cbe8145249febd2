"""Reads TSPLIB files (Reinelt, 1991)."""

import re
from dataclasses import dataclass, field, replace

import numpy as np

from surface.common import limits
from surface.common.arrays import Floats
from surface.common.errors import InputError, quoted, require_choice
from surface.formats.cells import to_number, to_numbers
from surface.formats.choices import Choices
from surface.formats.reading.evidence import warned
from surface.problem.distances import RULES
from surface.problem.instance import Instance

KEYWORD = re.compile(
    r"[ \t]*(NAME|TYPE|COMMENT|DIMENSION|CAPACITY|EOF|[A-Z_]+_(?:TYPE|FORMAT|SECTION))"
    r"\b\s*[:=]?(.*)",
    re.IGNORECASE,
)
TELLTALE = re.compile(
    r"^[ \t]*((NODE_COORD|EDGE_WEIGHT|EDGE_DATA|TOUR)_SECTION|(DIMENSION|EDGE_WEIGHT_TYPE)[ \t]*:)",
    re.IGNORECASE | re.MULTILINE,
)
WEIGHT_TYPES = [*(name for name, rule in RULES.items() if rule.tsplib), "EXPLICIT"]
# A symmetric matrix read by columns is its other triangle read by rows.
TRIANGLES = {
    "UPPER_ROW": (np.triu_indices, 1),
    "LOWER_ROW": (np.tril_indices, -1),
    "UPPER_DIAG_ROW": (np.triu_indices, 0),
    "LOWER_DIAG_ROW": (np.tril_indices, 0),
    "UPPER_COL": (np.tril_indices, -1),
    "LOWER_COL": (np.triu_indices, 1),
    "UPPER_DIAG_COL": (np.tril_indices, 0),
    "LOWER_DIAG_COL": (np.triu_indices, 0),
}
Lines = list[tuple[int, str]]


@dataclass
class Document:
    fields: dict[str, str] = field(default_factory=dict)
    sections: dict[str, Lines] = field(default_factory=dict)

    def word(self, key: str) -> str:
        return re.split(r"[\s(]", self.fields.get(key, ""))[0].upper()

    def section(self, key: str) -> Lines:
        if key not in self.sections:
            raise InputError(f"This TSPLIB file has no {key}: add it.")
        return self.sections[key]

    def dimension(self) -> int | None:
        if "DIMENSION" not in self.fields:
            return None
        value = to_number(self.word("DIMENSION"))
        if value is None or not 0 <= value < 1e18 or value != int(value):
            raise InputError(
                f"DIMENSION is {quoted(self.fields['DIMENSION'])}: give the number of cities."
            )
        return int(value)


def is_tsplib(text: str) -> bool:
    return bool(TELLTALE.search(text[:200_000]))


def is_tour(text: str) -> bool:
    """Whether the file has a TOUR_SECTION, and no coordinates or distances."""
    sections = re.findall(r"(?im)^[ \t]*(TOUR|NODE_COORD|EDGE_WEIGHT)_SECTION", text)
    return {section.upper() for section in sections} == {"TOUR"}


def parse(text: str) -> Document:
    document = Document()
    lines = None
    for number, found in enumerate(re.finditer(r"^.*$", text, re.MULTILINE), 1):
        line = found[0].strip()
        if keyword := KEYWORD.match(line):
            key = keyword[1].upper()
            value = keyword[2].strip()
            if key == "EOF":
                break
            if key.endswith("_SECTION"):
                lines = document.sections.setdefault(key, [])
                if value:
                    lines.append((number, value))
            else:
                document.fields[key] = value
        elif line and not line.startswith("#") and lines is not None:
            lines.append((number, line))
            if key != "EDGE_WEIGHT_SECTION":
                # A list of cities may end in its first again, and in -1.
                closing = 2 if key in ("TOUR_SECTION", "FIXED_EDGES_SECTION") else 0
                limits.require_cities(len(lines) - closing)
    return document


def read_instance(text: str, name: str, choices: Choices) -> Instance:
    document = parse(text)
    kind = document.word("TYPE") or "TSP"
    if kind not in ("TSP", "STSP"):
        raise InputError(
            f"This file's TYPE is {quoted(kind)}: only the symmetric TSP can be solved."
        )
    if "EDGE_DATA_SECTION" in document.sections:
        raise InputError(
            "EDGE_DATA_SECTION, which limits the edges, is not supported: remove it, or give a "
            "matrix with inf where there is no edge."
        )
    name = document.fields.get("NAME", "").removesuffix(".tsp") or name
    rule = document.word("EDGE_WEIGHT_TYPE")
    if rule:
        require_choice("EDGE_WEIGHT_TYPE", rule, WEIGHT_TYPES)
    if rule == "EXPLICIT" or (not rule and "EDGE_WEIGHT_SECTION" in document.sections):
        instance = _from_matrix(document, name, choices.average)
    else:
        instance = _from_coordinates(document, name, rule)
    return replace(instance, fixed_edges=_fixed_edges(document, instance))


def _from_matrix(document: Document, name: str, average: bool) -> Instance:
    matrix = _matrix(document)
    points = None
    for key in ("NODE_COORD_SECTION", "DISPLAY_DATA_SECTION"):
        if key in document.sections:
            numbers, points = _points(document, key, (2, 3))
            points = points[numbers.argsort(kind="stable"), :2]
    return Instance.from_matrix(matrix, points=points, name=name, average=average)


def _from_coordinates(document: Document, name: str, rule: str) -> Instance:
    """Rows numbered 1 to N are put in that order, so that every output has the file's numbers."""
    measured = rule or "EUCLIDEAN"
    numbers, points = _points(document, "NODE_COORD_SECTION", RULES[measured].dimensions)
    ranks = numbers.argsort(kind="stable")
    from_one = np.array_equal(numbers[ranks], np.arange(1, len(numbers) + 1))
    instance = Instance.from_points(points[ranks] if from_one else points, rule=measured, name=name)
    if not rule:
        instance = warned(
            instance,
            "This TSPLIB file has no EDGE_WEIGHT_TYPE, so distances are Euclidean and unrounded: "
            "add one, such as EUC_2D, to get TSPLIB's lengths.",
        )
    if from_one:
        in_order = (np.diff(numbers) > 0).all()
        return instance if in_order else replace(instance, row_order=_whole(numbers - 1))
    sound = (numbers == numbers.round()) & (numbers >= 0) & (numbers < 1e15)
    if sound.all() and len(set(numbers)) == len(numbers):
        return replace(instance, node_numbers=_whole(numbers))
    return warned(
        instance,
        "The node numbers are not distinct whole numbers, so the cities are numbered by their "
        "rows, from 1.",
    )


def _whole(numbers: Floats) -> tuple[int, ...]:
    return tuple(map(int, numbers))


def _fixed_edges(document: Document, instance: Instance) -> tuple[tuple[int, int], ...]:
    cities = {float(instance.number(city)): city for city in range(instance.size)}
    lines = document.sections.get("FIXED_EDGES_SECTION", [])
    ends = []
    for number, end in ((n, float(end)) for n, line in lines for end in _numbers(line, n)):
        if end == -1:
            break
        if end not in cities:
            raise InputError(f"Line {number} fixes an edge at city {end:g}: there is no such city.")
        ends.append(cities[end])
    edges = list(zip(ends[::2], ends[1::2], strict=False))
    if len(ends) % 2 or any(start == end for start, end in edges):
        raise InputError("FIXED_EDGES_SECTION must list pairs of different cities, and then -1.")
    return tuple(sorted({(min(edge), max(edge)) for edge in edges}))


def _numbers(line: str, number: int, infinite: bool = False) -> Floats:
    cells = line.split("#")[0].split()
    values = np.array(to_numbers(cells), dtype=float)
    bad = np.isnan(values) if infinite else ~np.isfinite(values)
    if bad.any():
        cell = cells[bad.argmax()]
        mend = "write decimals with a point" if to_number(cell, ",") and "," in cell else "mend it"
        raise InputError(f"Line {number} has {quoted(cell)} where a number belongs: {mend}.")
    return values


def _points(document: Document, key: str, allowed: tuple[int, ...]) -> tuple[Floats, Floats]:
    """The node numbers and the coordinates, as the rows give them."""
    lines = document.section(key)
    stated = document.dimension()
    rows = [_numbers(line, number) for number, line in lines]
    dimensions = len(rows[0]) - 1 if rows and len(rows[0]) - 1 in allowed else allowed[0]
    for (number, _), row in zip(lines, rows, strict=True):
        if len(row) != dimensions + 1:
            raise InputError(
                f"Line {number} has {len(row)} numbers: give the city's number and {dimensions} "
                "coordinates."
            )
    if stated is not None and stated != len(rows):
        raise InputError(
            f"DIMENSION is {stated} but {key} has {len(rows)} cities: make them agree."
        )
    table = np.array(rows).reshape(-1, dimensions + 1)
    return table[:, 0], table[:, 1:]


def _matrix(document: Document) -> Floats:
    size = document.dimension()
    layout = document.word("EDGE_WEIGHT_FORMAT")
    if size is None:
        raise InputError("This TSPLIB matrix has no DIMENSION: add the number of cities.")
    require_choice("EDGE_WEIGHT_FORMAT", layout, ["FULL_MATRIX", *TRIANGLES])
    lines = document.section("EDGE_WEIGHT_SECTION")
    needed = cell_count(layout, size)
    given = sum(len(line.split("#")[0].split()) for _, line in lines)
    if given != needed:
        raise InputError(
            f"DIMENSION is {size}, so {layout} needs {needed} distances, but there are {given}: "
            "make them agree."
        )
    limits.require_matrix(size)
    values = np.concatenate(
        [[], *(_numbers(line, number, infinite=True) for number, line in lines)]
    )
    return laid_out(values, layout, size)


def cell_count(layout: str, size: int) -> int:
    if layout == "FULL_MATRIX":
        return size * size
    return size * (size + (1 if "DIAG" in layout else -1)) // 2


def laid_out(values: Floats, layout: str, size: int) -> Floats:
    if layout == "FULL_MATRIX":
        return values.reshape(size, size)
    indices, offset = TRIANGLES[layout]
    matrix = np.zeros((size, size))
    matrix[indices(size, offset)] = values
    return matrix + matrix.T
