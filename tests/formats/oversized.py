"""Small files that would take much time or memory to read in full, and what refuses each."""

import gzip
import io
import struct
import zipfile

import openpyxl

MEGABYTE = bytes(1_000_000)


def zeros_in_zip(method, megabytes=60, names=("a",)):
    """The last member is the large one, and the archive says that it has 100 bytes."""
    with zipfile.ZipFile(out := io.BytesIO(), "w", method) as archive:
        for name in names[:-1]:
            archive.writestr(name, "<kml/>")
        with archive.open(names[-1], "w") as member:
            for _ in range(megabytes):
                member.write(MEGABYTE)
    data = bytearray(out.getvalue())
    struct.pack_into("<I", data, data.rindex(b"PK\x01\x02") + 24, 100)
    return bytes(data)


def workbook_with(change):
    """Five cities, with the XML of their sheet changed."""
    book = openpyxl.Workbook()
    for k in range(5):
        book.active.append([k, k * k])
    book.save(saved := io.BytesIO())
    with zipfile.ZipFile(saved) as source, zipfile.ZipFile(out := io.BytesIO(), "w") as copy:
        for name in source.namelist():
            copy.writestr(
                name, change(source.read(name)) if "sheet1" in name else source.read(name)
            )
    return out.getvalue()


def wide_empty_rows(sheet):
    rows = b"".join(b'<row r="%d"><c r="XFD%d"/></row>' % (k, k) for k in range(6, 20_000))
    return sheet.replace(b"</sheetData>", rows + b"</sheetData>")


def kml_line(positions):
    line = f"<LineString><coordinates>{positions}</coordinates></LineString>"
    return gzip.compress(f"<kml><Placemark>{line}</Placemark></kml>".encode(), 1)


POINT = "<Placemark><Point><coordinates>1,2</coordinates></Point>"
UNPACKED = "Unpacked, this file .* 25,000,000"
PAST_A_LIMIT = {
    "bzip2 in a zip": (lambda: zeros_in_zip(zipfile.ZIP_BZIP2), UNPACKED),
    "LZMA in a zip": (lambda: zeros_in_zip(zipfile.ZIP_LZMA, 30), UNPACKED),
    "KMZ layer": (lambda: zeros_in_zip(zipfile.ZIP_DEFLATED, names=("a.kml", "b.kml")), UNPACKED),
    "understated workbook": (
        lambda: zeros_in_zip(zipfile.ZIP_DEFLATED, names=("xl/workbook.xml", "xl/styles.xml")),
        "Unpacked, this workbook .* 50,000,000",
    ),
    "row 2,000,000,000": (
        lambda: workbook_with(lambda sheet: sheet.replace(b'<row r="5"', b'<row r="2000000000"')),
        "row numbered past 1,048,576",
    ),
    "empty cells": (lambda: workbook_with(wide_empty_rows), "5,000,000 cells"),
    "equal positions": (lambda: kml_line("1,2 " * 6_000_000), "positions than the limit"),
    "positions joined by commas": (
        lambda: kml_line("1,2," * 6_000_000 + "1,2"),
        "positions than the limit",
    ),
    "placemarks": (lambda: f"<kml>{(POINT + '</Placemark>') * 100_000}</kml>", "20,000 cities"),
    "nested placemarks": (
        lambda: f"<kml>{POINT * 20_000}{'</Placemark>' * 20_000}</kml>",
        "nested deeper than the limit of 100",
    ),
    "one wide row": (
        lambda: "x,y\n0,0\n4,0\n" + "1," * 1601 + "1\n0,3",
        "Line 4 has 1,602 cells, and the row before it 2",
    ),
    "long name": (
        lambda: f"name,x,y\nA,0,0\n{'Long ' * 20_000},4,0\nC,0,3",
        "Line 3 has 100,004 characters.*shorten the name",
    ),
}
