"""The sheets of an .xlsx workbook, as grids, and the first that holds cities."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator

from surface.common import limits
from surface.common.errors import InputError
from surface.formats.choices import Choices
from surface.formats.reading.evidence import TITLED, Reading
from surface.formats.reading.grids import weighing
from surface.formats.reading.grids.grid import Grid
from surface.formats.text import NOT_TEXT

STRICT = b"http://purl.oclc.org/ooxml/"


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
        with zipfile.ZipFile(io.BytesIO(data)) as archive, warnings.catch_warnings():
            if "xl/workbook.xml" not in archive.namelist():
                raise InputError(NOT_TEXT)
            unpacked = sum(member.file_size for member in archive.infolist())
            limits.require_within(
                unpacked, limits.UNPACKED_WORKBOOK_BYTES, "unpacked bytes", "save the sheet as CSV"
            )
            warnings.simplefilter("ignore")
            if STRICT in archive.read("xl/workbook.xml"):
                data = _transitional(archive)
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
        for sheet in book.worksheets:
            grid = Grid(remarks=[f"sheet {sheet.title}"] if len(book.worksheets) > 1 else [])
            # Some writers state a wrong size, which would cut rows off.
            sheet.reset_dimensions()
            for number, row in enumerate(sheet.iter_rows(values_only=True), 1):
                if row:
                    grid.append(
                        f"Row {number}", ["" if cell is None else str(cell) for cell in row]
                    )
            if grid.rows and sheet.sheet_state == "visible":
                yield grid
    except InputError:
        raise
    except Exception as error:  # a damaged archive fails in zipfile, zlib, XML or openpyxl
        raise InputError(
            "This workbook is damaged: open it and save it again, or as CSV."
        ) from error


def _transitional(archive: zipfile.ZipFile) -> bytes:
    """A Strict Open XML workbook under the usual namespaces, which alone openpyxl knows."""
    usual = rb"http://schemas.openxmlformats.org/\1/2006/"
    with zipfile.ZipFile(out := io.BytesIO(), "w") as copy:
        for name in archive.namelist():
            copy.writestr(name, re.sub(STRICT + rb"(\w+)/", usual, archive.read(name)))
    return out.getvalue()
