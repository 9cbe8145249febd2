"""The sheets of an .xlsx workbook, as grids, and the first that holds cities."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator

from surface.common import limits
from surface.common.errors import InputError, quoted
from surface.formats import packed
from surface.formats.choices import Choices
from surface.formats.reading.evidence import TITLED, Reading
from surface.formats.reading.grids import weighing
from surface.formats.reading.grids.grid import Grid
from surface.formats.text import NOT_TEXT

STRICT = b"http://purl.oclc.org/ooxml/"
LAST_ROW = 1_048_576


def reading(data: bytes, choices: Choices) -> Reading:
    """Reads the first sheet that holds cities. A sheet of numbers with a fault is an error."""
    for grid in sheets(data):
        if all(len(row) == 1 for row in grid.rows):
            # A CSV that the spreadsheet did not split has each line in one cell.
            found = weighing.of_text("\n".join(row[0] for row in grid.rows), choices)
        else:
            found = weighing.of_grids([grid], choices)
        numeric_rows = sum(len(row) - row.count(None) >= 2 for row in grid.numbers)
        if not isinstance(found.result, InputError) or found.weight >= TITLED or numeric_rows >= 3:
            return found
    raise InputError(
        "No sheet of this workbook holds three cities: give each city's x and y in a row."
    )


def sheets(data: bytes) -> Iterator[Grid]:
    """The visible sheets that hold anything, in order."""
    import openpyxl  # slow to import, and only workbooks need it

    try:
        with warnings.catch_warnings(action="ignore"):
            book = openpyxl.load_workbook(_unpacked(data), read_only=True, data_only=True)
        cells = 0
        for sheet in book.worksheets:
            if sheet.sheet_state != "visible":
                continue
            grid = Grid(remarks=[f"sheet {sheet.title}"] if len(book.worksheets) > 1 else [])
            # Some writers state a wrong size, which would cut rows off.
            sheet.reset_dimensions()
            for number, row in enumerate(sheet.iter_rows(values_only=True), 1):
                cells += len(row) or 1
                if number > LAST_ROW or cells > limits.WORKBOOK_CELLS:
                    raise _too_large(sheet.title, number)
                if row:
                    grid.append(
                        f"Row {number}", ["" if cell is None else str(cell) for cell in row]
                    )
            if grid.rows:
                yield grid
    except InputError:
        raise
    except Exception as error:  # a damaged archive fails in zipfile, zlib, XML or openpyxl
        raise InputError(
            "This workbook is damaged: open it and save it again, or as CSV."
        ) from error


def _too_large(sheet: str, row: int) -> InputError:
    cause = f"has a row numbered past {LAST_ROW:,}, the last row of a spreadsheet"
    if row <= LAST_ROW:
        cause = f"goes past the limit of {limits.WORKBOOK_CELLS:,} cells, empty ones included"
    return InputError(f"The sheet {quoted(sheet)} {cause}: copy the cities to a new workbook.")


def _unpacked(data: bytes) -> io.BytesIO:
    """The workbook as an uncompressed archive within the limits, for openpyxl to read."""
    limit = limits.UNPACKED_WORKBOOK_BYTES
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if "xl/workbook.xml" not in archive.namelist():
            raise InputError(NOT_TEXT)
        parts = packed.members(archive, archive.namelist(), limit)
    if parts is None:
        raise InputError(
            f"Unpacked, this workbook is past the limit of {limit:,} bytes: save the sheet as CSV."
        )
    # openpyxl does not know the namespaces of Strict Open XML.
    strict = STRICT in parts["xl/workbook.xml"]
    usual = rb"http://schemas.openxmlformats.org/\1/2006/"
    with zipfile.ZipFile(out := io.BytesIO(), "w") as copy:
        for name, part in parts.items():
            copy.writestr(name, re.sub(STRICT + rb"(\w+)/", usual, part) if strict else part)
    return out
