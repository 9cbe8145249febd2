"""A study's rows in a CSV file, added as they finish, and read again to go on from them."""

import csv
import io
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

from surface.common import files
from surface.common.errors import InputError
from surface.formats.cells import guarded
from surface.studies.runs import Row

# Each column, with the function that reads its cells.
COLUMNS: dict[str, Callable[[str], Any]] = {
    "index": int,
    "instance": str,
    "cities": int,
    "complex": str,
    "encoding": str,
    "status": str,
    "length": float,
    "bound": float,
    "lp_bound": float,
    "nodes": int,
    "seconds": float,
    "variables": int,
    "constraints": int,
    "shortest": float,
    "note": str,
    "time_limit": float,
    "prove": lambda cell: cell == "True",
    "fingerprint": str,
}
HEADER = (",".join(COLUMNS) + "\n").encode()
# A run's instance, by its place in the list, its complex and its encoding.
RunKey = tuple[int, str, str]


def key_of(row: Row) -> RunKey:
    return row["index"], row["complex"], row["encoding"]


def as_csv(rows: Iterable[Row]) -> bytes:
    return HEADER + b"".join(map(_line, rows))


class RowFile:
    """A study's CSV file and its `rows`. A later row replaces an earlier one of the same run."""

    def __init__(self, path: Path) -> None:
        """Reads the file, if there is one, and does not change it."""
        self.path = path
        self.rows = {key_of(row): row for row in self._read()}

    def begin(self) -> None:
        """Writes the header and the whole rows, without the half of one that a kill may leave."""
        files.write_file(self.path, as_csv(self.rows.values()))

    def add(self, row: Row) -> None:
        self.rows[key_of(row)] = row
        files.append_to_file(self.path, _line(row))

    def put_in_order(self, keys: Iterable[RunKey]) -> None:
        """Rewrites the file with these runs first, and each run once."""
        if not files.is_stream(self.path):
            self.rows = {key: self.rows[key] for key in keys if key in self.rows} | self.rows
            files.write_file(self.path, as_csv(self.rows.values()))

    def _read(self) -> list[Row]:
        if files.is_stream(self.path) or not self.path.exists():
            return []
        try:
            data = self.path.read_bytes().replace(b"\r\n", b"\n")
        except OSError as error:
            raise InputError(f"Cannot read {self.path}: {files.reason(error)}.") from None
        if not (data.startswith(HEADER) or HEADER.startswith(data)):
            raise InputError(
                f"{self.path} does not hold a study's rows, and would be lost: name another file."
            )
        whole_lines = data.split(b"\n")[1:-1]
        return [self._row(line, number) for number, line in enumerate(whole_lines, 2) if line]

    def _row(self, line: bytes, number: int) -> Row:
        try:
            cells = next(csv.reader([line.decode()]))
            return {
                name: read(cell) if cell or read is str else None
                for (name, read), cell in zip(COLUMNS.items(), cells, strict=True)
            }
        except (ValueError, csv.Error):
            raise InputError(
                f"Line {number} of {self.path} is damaged: delete it, and its run is made again."
            ) from None


def _line(row: Row) -> bytes:
    """A row as one line of CSV, so that a line's end shows that the row is whole."""
    cells = [row[name] for name in COLUMNS]
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerow(
        guarded(" ".join(cell.splitlines())) if isinstance(cell, str) else cell for cell in cells
    )
    return text.getvalue().encode()
