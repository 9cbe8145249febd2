"""The one reader behind upload, paste, the command line and `surface.read`."""

import os
import re
from collections.abc import Sequence
from pathlib import Path

from surface.common import limits
from surface.common.errors import InputError
from surface.formats import scene, tsplib
from surface.formats.reading import records, workbook
from surface.formats.reading.delimited import from_text
from surface.formats.reading.grid import Grid
from surface.formats.reading.matrix_table import read_matrix
from surface.formats.reading.point_table import AmbiguousColumns, Column, names_coordinates, read_points
from surface.formats.text import decode, load_json
from surface.problem.instance import Instance

ZIP = b"PK\x03\x04"
OLD_EXCEL = b"\xd0\xcf\x11\xe0"


def read(
    path: str | os.PathLike[str],
    *,
    columns: Sequence[Column] | None = None,
    geographic: bool = False,
) -> Instance:
    """The instance in a TSPLIB, CSV, xlsx, JSON or scene file, told apart by content.

    `columns` picks a table's two coordinates by title or by number from 1. With `geographic`
    they are latitude and longitude.
    """
    return read_bytes(file_bytes(path), Path(path).name, columns, geographic)


def file_bytes(path: str | os.PathLike[str]) -> bytes:
    try:
        require_size(os.stat(path).st_size)
        with open(path, "rb") as file:
            data = file.read(limits.FILE_BYTES + 1)
    except OSError as error:
        raise InputError(
            f"Cannot read {os.fspath(path)}: {(error.strerror or 'no access').lower()}."
        ) from None
    require_size(len(data))
    return data


def require_size(size: int) -> None:
    limits.require_within(
        size, limits.FILE_BYTES, "bytes in one file", "keep just the names and coordinates"
    )


def read_bytes(
    data: bytes,
    filename: str = "pasted",
    columns: Sequence[Column] | None = None,
    geographic: bool = False,
) -> Instance:
    require_size(len(data))
    name = re.sub(r"\.[A-Za-z]{1,4}$", "", filename) or "cities"
    if data.startswith(OLD_EXCEL):
        raise InputError(
            "This is an old .xls or a password-protected workbook: save it as plain .xlsx or CSV."
        )
    if data.startswith(ZIP):
        return _first_sheet_with_cities(data, name, columns, geographic)
    text, remark = decode(data)
    text = re.sub(r"(?m)^```\w*$", "", text)
    if records.is_structured(text):
        if saved := _scene_in(text):
            return saved.instance
        grid = records.to_grid(records.parse(text))
    elif tsplib.is_tsplib(text):
        instance = tsplib.read_instance(text, name)
        instance.require_tour_possible()
        return instance
    else:
        grid = from_text(text)
    grid.remarks += [remark] if remark else []
    return _understand(grid, name, columns, geographic)


def read_scene(data: bytes) -> scene.Scene | None:
    """The saved scene in `data`, or None if it is some other kind of file."""
    require_size(len(data))
    return None if data.startswith((ZIP, OLD_EXCEL)) else _scene_in(decode(data)[0])


def _scene_in(text: str) -> scene.Scene | None:
    if f'"{scene.FORMAT}"' not in text or not text.lstrip().startswith("{"):
        return None
    parsed = load_json(text)
    return scene.from_json(parsed) if scene.is_scene(parsed) else None


def _first_sheet_with_cities(
    data: bytes, name: str, columns: Sequence[Column] | None, geographic: bool
) -> Instance:
    """Cover sheets are passed over; a sheet of numbers with a fault in it is not."""
    for grid in workbook.sheets(data):
        try:
            return _understand(grid, name, columns, geographic)
        except InputError as error:
            numeric_rows = sum(sum(value is not None for value in row) >= 2 for row in grid.numbers)
            if numeric_rows >= 3 or names_coordinates(grid) or isinstance(error, AmbiguousColumns):
                raise
    raise InputError(
        "No sheet of this workbook holds three cities: give each city's x and y in a row."
    )


def _understand(
    grid: Grid, name: str, columns: Sequence[Column] | None, geographic: bool
) -> Instance:
    if not grid.rows:
        raise InputError("There is nothing to read: give at least 3 cities.")
    grid.trim()
    matrix = None if columns or names_coordinates(grid) else read_matrix(grid, name)
    instance = matrix or read_points(grid, name, columns, geographic)
    instance.require_tour_possible()
    return instance
