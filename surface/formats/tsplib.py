"""Reads TSPLIB files (Reinelt, 1991)."""

import re
from dataclasses import dataclass, field

import numpy as np

from surface.common import limits
from surface.common.arrays import Floats
from surface.common.errors import InputError, quoted, require_choice
from surface.formats.text import to_number, to_numbers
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


def parse(text: str) -> Document:
    document, lines = Document(), None
    for number, found in enumerate(re.finditer(r"^.*$", text, re.MULTILINE), 1):
        line = found[0].strip()
        if keyword := KEYWORD.match(line):
            key, value = keyword[1].upper(), keyword[2].strip()
            if key == "EOF":
                break
            if key.endswith("_SECTION"):
                lines = document.sections.setdefault(key, [])
                lines += [(number, value)] if value else []
            else:
                document.fields[key] = value
        elif line and not line.startswith("#") and lines is not None:
            lines.append((number, line))
            if key != "EDGE_WEIGHT_SECTION":
                limits.require_cities(len(lines) - (key == "TOUR_SECTION") * 2)
    return document


def read_instance(text: str, name: str) -> Instance:
    document = parse(text)
    kind = document.word("TYPE") or "TSP"
    if kind == "TOUR" or "TOUR_SECTION" in document.sections:
        raise InputError("This is a TOUR file, with no cities in it: load its instance first.")
    if kind not in ("TSP", "STSP"):
        raise InputError(
            f"This file's TYPE is {quoted(kind)}: only the symmetric TSP can be solved."
        )
    if "FIXED_EDGES_SECTION" in document.sections:
        raise InputError(
            "FIXED_EDGES_SECTION is not supported: remove it to solve without fixed edges."
        )
    name, rule = (
        document.fields.get("NAME", "").removesuffix(".tsp") or name,
        document.word("EDGE_WEIGHT_TYPE"),
    )
    if not rule:
        raise InputError("This TSPLIB file has no EDGE_WEIGHT_TYPE: add one, such as EUC_2D.")
    require_choice("EDGE_WEIGHT_TYPE", rule, WEIGHT_TYPES)
    if rule != "EXPLICIT":
        points = _points(document, "NODE_COORD_SECTION", RULES[rule].dimensions[0])
        return Instance.from_points(points, rule=rule, name=name)
    matrix = _matrix(document)
    drawn = next(
        (key for key in ("DISPLAY_DATA_SECTION", "NODE_COORD_SECTION") if key in document.sections),
        None,
    )
    return Instance.from_matrix(
        matrix, points=_points(document, drawn, 2) if drawn else None, name=name
    )


def _numbers(line: str, number: int) -> Floats:
    cells = line.split("#")[0].split()
    values = np.array(to_numbers(cells), dtype=float)
    for bad in np.flatnonzero(~np.isfinite(values))[:1]:
        raise InputError(f"Line {number} has {quoted(cells[bad])} where a number belongs: mend it.")
    return values


def _points(document: Document, key: str, dimensions: int) -> Floats:
    lines, stated = document.section(key), document.dimension()
    rows = [_numbers(line, number) for number, line in lines]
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
    if key == "DISPLAY_DATA_SECTION":
        table = table[table[:, 0].argsort(kind="stable")]
    return table[:, 1:]


def _matrix(document: Document) -> Floats:
    size, layout = document.dimension(), document.word("EDGE_WEIGHT_FORMAT")
    if size is None:
        raise InputError("This TSPLIB matrix has no DIMENSION: add the number of cities.")
    require_choice("EDGE_WEIGHT_FORMAT", layout, ["FULL_MATRIX", *TRIANGLES])
    lines = document.section("EDGE_WEIGHT_SECTION")
    needed = (
        size * size
        if layout == "FULL_MATRIX"
        else size * (size + (1 if "DIAG" in layout else -1)) // 2
    )
    given = sum(len(line.split("#")[0].split()) for _, line in lines)
    if given != needed:
        raise InputError(
            f"DIMENSION is {size}, so {layout} needs {needed} distances, but there are {given}: "
            "make them agree."
        )
    limits.require_matrix(size)
    values = np.concatenate([[], *(_numbers(line, number) for number, line in lines)])
    if layout == "FULL_MATRIX":
        return values.reshape(size, size)
    indices, offset = TRIANGLES[layout]
    matrix = np.zeros((size, size))
    matrix[indices(size, offset)] = values
    return matrix + matrix.T
