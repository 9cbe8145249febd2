"""The lists and dicts of JSON or a program, as grids."""

import re
from collections import Counter
from collections.abc import Iterator
from typing import Any

from surface.common import titles
from surface.common.errors import InputError, quoted
from surface.formats.cells import is_numeric
from surface.formats.reading.grids.grid import (
    MAX_CITY_ROWS,
    MAX_COLUMNS,
    MAX_PAIR_COLUMNS,
    Grid,
    require_rows,
)

SHAPES = "give a list of [x, y] pairs or of objects with x and y"
NAME_LISTS = {"names", "labels", "cities", "city_names", "addresses", "locations", "nodes", "index"}
# Of several tables in one file, what their keys say of each.
KEY_WEIGHTS = {
    r"dist|matrix": 2,
    r"cit(y|ies)|point|coord|node|location|place|stop|customer": 1,
    r"window|tour|route|field|time|duration": -2,
}


def grids(data: Any) -> list[Grid]:
    """A grid for each list in `data` that could hold the cities."""
    tables = list(_tables(data, ""))
    if not tables:
        raise InputError(f"This JSON holds no cities: {SHAPES}.")
    found = []
    for key, items in tables:
        try:
            grid = _grid(items)
        except InputError:
            if len(tables) == 1:
                raise
            continue
        if len(tables) > 1:
            grid.source = quoted(key)
            grid.weight = sum(
                w for words, w in KEY_WEIGHTS.items() if re.search(words, key.lower())
            )
            others = ", ".join(quoted(other) for other, _ in tables[:6] if other != key)
            grid.warnings.append(
                f"This file holds several lists: {quoted(key)} was read, and not {others}. If that "
                "is wrong, keep just the one with the cities."
            )
        found.append(grid)
    return found


def _is_nested(value: Any) -> bool:
    return isinstance(value, list | dict)


def _is_table(value: Any) -> bool:
    return isinstance(value, list) and bool(value) and _is_nested(value[0])


def _tables(data: Any, key: str) -> Iterator[tuple[str, list[Any]]]:
    if isinstance(data, list):
        # A batch of one, as a tensor often is.
        while len(data) == 1 and _is_table(data[0]):
            data = data[0]
        yield key, data
        return
    if not isinstance(data, dict) or not data:
        return
    parts = {name: value for name, value in data.items() if _is_nested(value)}
    lists = {str(name): value for name, value in parts.items() if _is_table(value)}
    if isinstance(data.get("columns"), list) and "data" in lists:
        yield key, _split_frame(data)
    elif pairs := _as_pairs(data):
        yield key, pairs
    elif _are_columns(parts) and not lists:
        columns = {k: v if isinstance(v, dict) else dict(enumerate(v)) for k, v in parts.items()}
        indices = dict.fromkeys(index for column in columns.values() for index in column)
        require_rows(len(indices))
        yield key, [{k: column.get(index) for k, column in columns.items()} for index in indices]
    elif lists:
        for name, rows in lists.items():
            yield name, _with_names(rows, parts)
    elif len(parts) >= 3 and len({type(part) for part in parts.values()}) == 1:
        if len(parts) < len(data) and None in data.values():
            empty = next(name for name in data if data[name] is None)
            raise InputError(f"{quoted(empty)} has no coordinates: give them, or remove it.")
        yield key, [{"name": k, **v} if isinstance(v, dict) else [k, *v] for k, v in parts.items()]
    else:
        for name, part in parts.items():
            yield from _tables(part, str(name))


def _are_columns(parts: dict[Any, Any]) -> bool:
    """Whether the values are a table's columns: by their keys, or by names beside numbers."""
    keys = [str(name) for name in parts]
    if titles.names_axes(keys) or (titles.called(keys, "from") and titles.called(keys, "to")):
        return True
    if len(parts) < 3 or len(set(map(len, parts.values()))) > 1:
        return False
    columns = [part.values() if isinstance(part, dict) else part for part in parts.values()]
    if any(_is_nested(cell) for column in columns for cell in column):
        return False
    kinds = [{is_numeric(str(cell)) for cell in column} for column in columns]
    return {True} in kinds and {False} in kinds


def _split_frame(data: dict[str, Any]) -> list[Any]:
    """The rows of a table that pandas wrote with orient="split"."""
    index = data.get("index")
    rows = data["data"]
    named = isinstance(index, list) and all(isinstance(name, str) for name in index)
    if named and len(data["index"]) == len(rows):
        return [
            ["", *data["columns"]],
            *([n, row] for n, row in zip(data["index"], rows, strict=True)),
        ]
    return [data["columns"], *rows]


def _as_pairs(data: dict[Any, Any]) -> list[Any]:
    """Records of from, to and distance, out of {(a, b): distance} or {a: {b: distance}}."""
    if all(isinstance(key, tuple) and len(key) == 2 for key in data):
        triples = [(*key, value) for key, value in data.items()]
    elif all(isinstance(value, dict) for value in data.values()):
        triples = [(a, b, value) for a, row in data.items() for b, value in row.items()]
        ends = {end for _, end, _ in triples}
        if 2 * len(ends & data.keys()) < len(ends) or titles.names_axes(list(map(str, ends))):
            return []
    else:
        return []
    return [
        {"from": start, "to": end, **(value if isinstance(value, dict) else {"distance": value})}
        for start, end, value in triples
    ]


def _with_names(rows: list[Any], beside: dict[Any, Any]) -> list[Any]:
    """Rows of bare numbers take their names from a list beside them."""
    if not all(isinstance(row, list) and is_numeric(str(row[0] if row else "")) for row in rows):
        return rows
    for key, names in beside.items():
        listed = isinstance(names, list) and len(names) == len(rows)
        wordy = listed and all(isinstance(name, str) and not is_numeric(name) for name in names)
        if wordy and str(key).lower() in NAME_LISTS:
            return [[name, *row] for name, row in zip(names, rows, strict=True)]
    return rows


def _grid(items: list[Any]) -> Grid:
    require_rows(len(items))
    if len(items) > 2 * MAX_CITY_ROWS:
        _grid(items[: MAX_CITY_ROWS + 1])  # which refuses at once what is no list of pairs
    grid = Grid()
    if items and all(isinstance(item, dict) for item in items):
        records = [_flattened(item) for item in items]
        header = _keys(records)
        grid.append("The keys", header)
        rows = [[record.get(key) for key in header] for record in records]
    elif all(isinstance(item, list) for item in items):
        rows = [_spread(item) for item in items]
    elif not any(map(_is_nested, items)):
        rows = [[item] for item in items]
    else:
        raise InputError(f"This list is not made of cities alone: {SHAPES}.")
    for number, row in enumerate(rows, 1):
        cells = ["null" if cell is None else str(cell) for cell in row]
        grid.append(f"Item {number}", cells or ["null"])
    return grid


def _keys(records: list[dict[str, Any]]) -> list[str]:
    """The keys that become columns. Of very many, those that few records have are left out."""
    counts = Counter(key for record in records for key in record)
    if len(counts) <= MAX_PAIR_COLUMNS:
        return list(counts)
    common = [key for key, count in counts.items() if 10 * count >= len(records)]
    if not titles.names_axes(common):
        # The rows of a sparse matrix have few keys in common.
        return common if len(records) > MAX_COLUMNS else list(counts)
    if len(common) > MAX_COLUMNS:
        roles = ("x", "y", "z", "latitude", "longitude", "name")
        return [key for key in common if any(titles.says(key, role) for role in roles)]
    return list(dict.fromkeys([*common, *(key for key in counts if key.lower() == "name")]))


def _spread(item: list[Any]) -> list[Any]:
    """The cells of a nested row: three for ("A", (1, 2)), and for (1, 2, {"weight": 5})."""
    cells: list[Any] = []
    for part in item:
        if isinstance(part, dict):
            cells += part.values()
        else:
            cells += part if isinstance(part, list) else [part]
    return cells


def _flattened(record: dict[Any, Any]) -> dict[str, Any]:
    """A nested record as a flat one. An inner key that clashes gets its parent's as a prefix."""
    flat = {str(key): value for key, value in record.items() if not _is_nested(value)}
    nested = {str(key): value for key, value in record.items() if _is_nested(value)}
    inner = {key: _flattened(value) for key, value in nested.items() if isinstance(value, dict)}
    names = Counter([*flat, *(name for part in inner.values() for name in part)])
    for key, part in inner.items():
        for name, value in part.items():
            told = any(titles.says(key, role) for role in ("distance", "time"))
            flat[name if names[name] == 1 and not told else f"{key} {name}"] = value
    places = {
        key: value
        for key, value in nested.items()
        if isinstance(value, list) and len(value) in (2, 3) and is_numeric(str(value[0]))
    }
    if titles.names_axes(list(flat)):
        return flat
    places = {key: value for key, value in places.items() if titles.says(key, "place")} or places
    for key, place in places.items():
        if record.get("type") == "Point":
            flat.pop("type", None)
            flat |= {"longitude": place[0], "latitude": place[1]}
        elif re.search("lat.*(lon|lng)|(lon|lng).*lat", key.lower()):
            flat[key] = f"{place[0]}, {place[1]}"
        else:
            prefix = f"{key} " if len(places) > 1 else ""
            flat |= {prefix + axis: value for axis, value in zip("xyz", place, strict=False)}
    return flat
