"""From bytes to text, and from a cell to a number."""

import codecs
import json
import re
import unicodedata
from contextlib import suppress
from typing import Any

from charset_normalizer import from_bytes

from surface.common import limits
from surface.common.errors import InputError

MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
LEGACY = ["cp1252", "cp1250", "cp1251", "cp932", "gb18030", "cp949", "cp1253", "mac_roman"]
NOT_TEXT = "This file is not text or an .xlsx workbook: save it as CSV, xlsx, JSON or TSPLIB."
PLAIN_NUMBER = re.compile(
    r"[+-]?(\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?|[+-]?(?i:nan|inf|infinity)", re.ASCII
)
COMPASS = re.compile(r"([\d.,]++)[° ]*+(?:([\d.,]++)['′’] *+)?(?:([\d.,]++)[\"″”] *+)?([NSEW])")
FORMULA = re.compile(r"'*[=+@\t\r-]")
GROUPED = {
    ".": re.compile(r"[+-]?[1-9]\d{0,2}([, '’]\d{3})+(\.\d*)?"),
    ",": re.compile(r"[+-]?[1-9]\d{0,2}([. '’]\d{3})+(,\d*)?"),
}


def decode(data: bytes) -> tuple[str, str]:
    """The text with plain line ends, and a remark if the encoding had to be guessed."""
    encoding = next((name for mark, name in MARKS if data.startswith(mark)), None)
    if encoding is None and data[:400].count(0) > len(data[:400]) / 4:
        encoding = "utf-16-le" if data[1:400:2].count(0) > data[:400:2].count(0) else "utf-16-be"
    try:
        text, remark = data.decode(encoding or "utf-8"), ""
    except UnicodeDecodeError:
        if encoding:
            raise InputError(
                f"This file is damaged {encoding.upper()}: save it again as UTF-8."
            ) from None
        encoding = _legacy_encoding(data)
        text, remark = data.decode(encoding, errors="replace"), f"text read as {encoding}"
    text = text.rstrip("\x1a\0").replace("\ufeff", "").replace("\r\r\n", "\n")
    if re.search("[\0-\x08\x0e-\x1f]", text):
        raise InputError(NOT_TEXT)
    return text.replace("\r\n", "\n").replace("\r", "\n"), remark


def _legacy_encoding(data: bytes) -> str:
    """UTF-8 with a stray byte, else Windows-1252 unless whole words lie outside ASCII.

    A detector's guess from a few accents is poor.
    """
    lenient = data.decode(errors="replace")
    if 3 * lenient.count("\ufffd") < len(lenient) - len(lenient.encode("ascii", "ignore")):
        return "utf-8"
    if not re.search(rb"[\x80-\xff]{3}|[\x81\x8d\x8f\x90\x9d]", data):
        return "cp1252"
    words = b" ".join(re.findall(rb"[A-Za-z]*[\x80-\xff][@-\xff]*", data[:100_000]))
    guess = from_bytes(words, cp_isolation=LEGACY).best()
    return guess.encoding if guess else "cp1252"


def to_number(cell: str, decimal: str = ".") -> float | None:
    if decimal == "." and PLAIN_NUMBER.fullmatch(cell):
        return float(cell)
    cell = re.sub("[−–‐‑]", "-", unicodedata.normalize("NFKC", cell)).strip().strip("'°").strip()
    if GROUPED[decimal].fullmatch(cell):
        cell = re.sub(rf"[^\d+\-{decimal}]", "", cell)
    elif decimal == "," and "." in cell:
        return None
    cell = cell.replace(decimal, ".")
    return float(cell) if PLAIN_NUMBER.fullmatch(cell) else None


def to_numbers(cells: list[str], decimal: str = ".") -> list[float | None]:
    """As `to_number`, but quick on the long plain rows of a matrix, which may begin with a name."""
    if decimal == "." and len(cells) > 8 and "_" not in "".join(cells[1:]):
        with suppress(ValueError):
            return [to_number(cells[0]), *map(float, cells[1:])]
    return [to_number(cell, decimal) for cell in cells]


def to_degrees(cell: str, decimal: str = ".") -> float | None:
    """From 52.5 N, or 52°30′10″S."""
    found = COMPASS.fullmatch(cell)
    if not found:
        return None
    parts = [to_number(part or "0", decimal) for part in found.groups()[:3]]
    if None in parts:
        return None
    degrees = sum((part or 0) / 60**k for k, part in enumerate(parts))
    return -degrees if found[4] in "SW" else degrees


def exact(value: float) -> str:
    """The shortest text that reads back as the same number."""
    return repr(float(value)).removesuffix(".0")


def require_shallow(text: str) -> None:
    depth = 0
    for token in re.finditer(r'"(?:[^"\\\n]|\\.)*+"?|[\[\]{}()]', text):
        depth += (token[0] in "[{(") - (token[0] in "]})")
        limits.require_within(depth, limits.JSON_DEPTH, "levels of nesting", "give a flat list")


def load_json(text: str) -> Any:
    require_shallow(text)
    try:
        return json.loads(text)
    except json.JSONDecodeError as error:
        raise InputError(
            f"The JSON breaks at line {error.lineno}, column {error.colno}: {error.msg.lower()}."
        ) from None
    except ValueError:
        raise InputError("The JSON holds a number with too many digits: shorten it.") from None


def guarded(text: str) -> str:
    """Text that a spreadsheet will not take for a formula."""
    return "'" + text if FORMULA.match(text) else text


def unguarded(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and FORMULA.match(cell) else cell
