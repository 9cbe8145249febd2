"""JSON, and Python literals as people paste them, as grids."""

import ast
import re
import warnings
from typing import Any

from surface.common import limits
from surface.common.errors import InputError
from surface.formats.reading.grid import MOST_ROWS, Grid, choose_decimal, require_rows
from surface.formats.text import load_json, require_shallow

OPENING = re.compile(r"""\s*(\w+\s*=\s*)?((np\.|numpy\.)?array)?(?=[\[({]\s*[\[({"'\d.+−\]}-])""")
LITERAL_CHARACTERS = 1_000_000
SHAPES = "give a list of [x, y] pairs or of objects with x and y"


def is_structured(text: str) -> bool:
    return bool(OPENING.match(_uncommented(text[:5000])))


def parse(text: str) -> Any:
    text = _uncommented(text)
    opening = OPENING.match(text)
    text = text[opening.end() if opening else 0 :].strip().rstrip(";")
    if text.count("[") + text.count("{") + text.count("(") > 6 * MOST_ROWS + limits.TRIANGLES:
        require_rows(MOST_ROWS + 1)
    if text.count(",") > (limits.MATRIX_CITIES + 1) ** 2:
        limits.require_matrix(int(text.count(",") ** 0.5))
    require_shallow(text)
    try:
        return load_json(text)
    except InputError:
        if len(text) <= LITERAL_CHARACTERS and (literal := _python_literal(text)) is not None:
            return literal
        raise


def _uncommented(text: str) -> str:
    return re.sub(r"(?m)^[ \t]*(#|//).*$", "", text) if "#" in text or "//" in text else text


def _python_literal(text: str) -> Any:
    """Also one record a line, and NumPy's way of printing without commas."""
    text = re.sub(r"(?<=[\])}])\s+(?=[\[({])", ",", text.replace("−", "-"))
    if not re.search("['\"]", text):
        text = re.sub(r"(?<=[\d.])\s+(?=[\d.-])", ",", text)
    text = re.sub(r"(?<=[:,])(\s*)(null|true|false)(?=\s*[,\]}])", r"\1None", text)
    try:
        with warnings.catch_warnings(action="ignore"):
            return ast.literal_eval(f"({text}\n)")
    except (ValueError, SyntaxError, TypeError, RecursionError, MemoryError, OverflowError):
        return None


def to_grid(data: Any) -> Grid:
    items, grid = _items(data), Grid()
    require_rows(len(items))
    if items and all(isinstance(item, dict) for item in items):
        records = [_flattened(item) for item in items]
        header = list(dict.fromkeys(key for record in records for key in record))
        grid.append("The keys", header)
        rows = [[record.get(key) for key in header] for record in records]
    elif all(isinstance(item, list | tuple) for item in items):
        rows = [
            [cell for part in item for cell in (part if isinstance(part, list | tuple) else [part])]
            for item in items
        ]
    else:
        raise InputError(f"This list is not made of cities alone: {SHAPES}.")
    for number, row in enumerate(rows, 1):
        grid.append(
            f"Item {number}", ["null" if cell is None else str(cell) for cell in row] or ["null"]
        )
    choose_decimal(grid, ",")
    return grid


def _items(data: Any) -> list[Any]:
    if isinstance(data, list | tuple):
        return list(data)
    if not isinstance(data, dict) or not data:
        raise InputError(f"This JSON holds no cities: {SHAPES}.")
    if isinstance(data.get("columns"), list) and isinstance(data.get("data"), list):
        return [data["columns"], *data["data"]]
    tables = [
        v
        for v in data.values()
        if isinstance(v, list) and v and isinstance(v[0], list | tuple | dict)
    ]
    if len(tables) == 1:
        return tables[0]
    if tables:
        raise InputError(f"This JSON holds {len(tables)} lists that could be the cities: keep one.")
    parts = {key: value for key, value in data.items() if isinstance(value, list | tuple | dict)}
    if len(parts) == 1:
        return _items(*parts.values())
    if {"x", "lat", "latitude"} & {str(key).lower() for key in parts}:
        columns = {k: v if isinstance(v, dict) else dict(enumerate(v)) for k, v in parts.items()}
        indices = dict.fromkeys(index for column in columns.values() for index in column)
        require_rows(len(indices))
        return [{key: column.get(index) for key, column in columns.items()} for index in indices]
    if len(parts) < len(data):
        raise InputError(f"This JSON holds no cities: {SHAPES}.")
    return [{"name": k, **v} if isinstance(v, dict) else [k, *v] for k, v in parts.items()]


def _flattened(record: dict[Any, Any]) -> dict[str, Any]:
    flat: dict[str, Any] = {}
    for key, value in record.items():
        if isinstance(value, dict):
            flat |= _flattened(value)
        elif isinstance(value, list | tuple) and len(value) in (2, 3):
            # A GeoJSON point gives the longitude first.
            axes = ("longitude", "latitude") if record.get("type") == "Point" else ("x", "y", "z")
            flat |= dict(zip(axes, value, strict=False))
        else:
            flat[str(key)] = value
    return flat
