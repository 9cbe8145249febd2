"""From one cell to a number, an amount with a unit, or a pair of coordinates; and back."""

import re
import unicodedata
from contextlib import suppress
from typing import NamedTuple

PLAIN_NUMBER = re.compile(
    r"[+-]?(\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?|[+-]?(?i:nan|inf|infinity)", re.ASCII
)
LONGEST_VALUE = 120
DIGIT = re.compile(r"\d")
DEGREES = r"([\d.,]++)[°º ]*+(?:([\d.,]++)['′’] *+)?(?:([\d.,]++)(?:[\"″”]|'') *+)?"
COMPASS_LAST = re.compile(DEGREES + "([NSEW])")
COMPASS_FIRST = re.compile("([NSEW]) *" + DEGREES)
# With no compass letter: 47° 12.68', -2°08′03″; under a title also 47 12.68, 47:12:41, 47d12m41s.
SIGNED_DEGREES = re.compile(
    r"([-+−]?)(\d{1,3}) *[°º˚d: ] *([0-5]?\d(?:[.,]\d+)?)"
    r"(?: *['′’m: ] *([0-5]?\d(?:[.,]\d+)?) *(?:[\"″”s]|'')?| *['′’m])?"
)
NEVER_A_NAME = re.compile(
    r"(?i)\w+://|www\.|\d{1,4}([-/.])\d\d?\1\d{2,4}(?![\d.-])|\d\d?:\d\d(:\d\d)? ?([ap]m)?$"
)
FORMULA = re.compile(r"'*[=+@\t\r-]")
TOTALS = {"total", "totals", "grand total", "sum", "summe", "average", "mean"}
GROUPED = {
    ".": re.compile(r"[+-]?[1-9]\d{0,2}([, '’]\d{3})+(\.\d*)?"),
    ",": re.compile(r"[+-]?[1-9]\d{0,2}([. '’]\d{3})+(,\d*)?"),
}
WKT_POINT = re.compile(
    r"(?:SRID=(\d+);)?\s*(?:MULTI)?POINT\s*Z?M?\s*\(+\s*([^\s(),]+)\s+([^\s(),]+)[^(),]*\)+", re.I
)
DECIMAL = r"(-?\d{1,3}(?:\.\d+)?)"
MAP_LINK = re.compile(rf"https?://\S*?(?:/@|[?&](?:q|ll|query)=){DECIMAL},{DECIMAL}")
# In the order tried, so that decimal commas survive.
BETWEEN_COORDINATES = (r"\s*[;/|]\s*", r",\s+", r"(?<=[\dNSEW])\s+(?![NSEW]$)", r"\s*,\s*")


class Unit(NamedTuple):
    name: str
    measures: str
    size: float


UNITS = {
    spelling: unit
    for unit, others in (
        (Unit("mm", "length", 0.001), ""),
        (Unit("cm", "length", 0.01), ""),
        (Unit("m", "length", 1), "meter meters metre metres"),
        (Unit("km", "length", 1000), "kms kilometer kilometers kilometre kilometres км"),
        (Unit("ft", "length", 0.3048), "foot feet"),
        (Unit("yd", "length", 0.9144), "yds yards"),
        (Unit("mi", "length", 1609.344), "mile miles"),
        (Unit("nmi", "length", 1852), ""),
        (Unit("s", "time", 1), "sec secs second seconds"),
        (Unit("min", "time", 60), "mins minute minutes"),
        (Unit("h", "time", 3600), "hr hrs hour hours std"),
        (Unit("days", "time", 86400), "day"),
        (Unit("€", "euros", 1), "eur"),
        (Unit("$", "dollars", 1), "usd"),
        (Unit("£", "pounds", 1), "gbp"),
    )
    for spelling in (unit.name, *others.split())
}
AMOUNT = re.compile(r"([+-]?\d[\d.,'’ ]*+)([^\W\d]++|[€$£])\.?\s*")


class Pair(NamedTuple):
    """Two coordinates from one cell.

    `form` is wkt, stated (to be latitude and longitude), marked (by punctuation) or blank.
    """

    first: float
    second: float
    form: str


def to_number(cell: str, decimal: str = ".") -> float | None:
    if decimal == "." and PLAIN_NUMBER.fullmatch(cell):
        return float(cell)
    if cell.isascii() and cell[:1].isalpha() and not PLAIN_NUMBER.fullmatch(cell):
        return None
    cell = re.sub("[−–‐‑]", "-", unicodedata.normalize("NFKC", cell)).strip().strip("'°").strip()
    cell = cell.replace("∞", "inf")
    if GROUPED[decimal].fullmatch(cell):
        cell = re.sub(rf"[^\d+\-{decimal}]", "", cell)
    elif decimal == "," and "." in cell:
        return None
    cell = cell.replace(decimal, ".")
    return float(cell) if PLAIN_NUMBER.fullmatch(cell) else None


def to_numbers(cells: list[str], decimal: str = ".") -> list[float | None]:
    """As `to_number`, but quick on the long plain rows of a matrix, which may begin with a name."""
    rest = cells[1:]
    if len(rest) >= 8 and not re.search("_" if decimal == "." else "[_.]", "".join(rest)):
        if decimal == ",":
            rest = [cell.replace(",", ".") for cell in rest]
        with suppress(ValueError):
            return [to_number(cells[0], decimal), *map(float, rest)]
    return [to_number(cell, decimal) for cell in cells]


def is_numeric(cell: str) -> bool:
    """Whether the cell is a number or an angle, with either decimal mark."""
    if PLAIN_NUMBER.fullmatch(cell):
        return True
    return any(read(cell, mark) is not None for read in (to_number, to_degrees) for mark in ".,")


def to_degrees(cell: str, decimal: str = ".", *, titled: bool = False) -> float | None:
    """The angle in 52.5 N, 52°30′10″S, N 52° 30.2′ or -52°30′.

    In a column `titled` latitude or longitude, no degree sign is needed before the minutes.
    """
    if found := COMPASS_LAST.fullmatch(cell):
        *figures, direction = found.groups()
    elif "°" in cell and (found := COMPASS_FIRST.fullmatch(cell)):
        direction, *figures = found.groups()
    elif (titled or "°" in cell or "º" in cell) and (found := SIGNED_DEGREES.fullmatch(cell)):
        sign, *figures = found.groups()
        direction = "N" if sign in "+" else "S"
    else:
        return None
    if "°" in cell:  # then a comma cannot group thousands
        decimal = "," if "," in cell else "."
    parts = [to_number(figure or "0", decimal) for figure in figures]
    if None in parts:
        return None
    degrees = sum((part or 0) / 60**k for k, part in enumerate(parts))
    return -degrees if direction in "SW" else degrees


def amount_parts(cell: str, units: dict[str, Unit] = UNITS) -> list[tuple[str, Unit]]:
    """The figures and units of `59 km`, `$5` or `1 hour 5 mins`; none for any other cell."""
    if len(cell) > LONGEST_VALUE or not DIGIT.match(cell.lstrip("+-€$£ ")):
        return []
    cell = unicodedata.normalize("NFKC", cell).lower()
    if cell[0] in "€$£":
        cell = cell[1:].strip() + cell[0]
    parts = AMOUNT.findall(cell)
    if AMOUNT.sub("", cell) or not all(unit in units for _, unit in parts):
        return []
    return [(figure.strip(), units[unit]) for figure, unit in parts]


def to_amount(cell: str, decimal: str, units: dict[str, Unit]) -> tuple[float, Unit] | None:
    """The value of a cell such as `1 hour 5 mins`, in the last unit that it names."""
    parts = amount_parts(cell, units)
    if not parts:
        return None
    last = parts[-1][1]
    total = 0.0
    for figure, unit in parts:
        value = to_number(figure, decimal)
        if value is None or unit.measures != last.measures:
            return None
        total += value * (unit.size / last.size)
    return total, last


def to_pair(cell: str) -> Pair | None:
    """The coordinates in `51.05, 3.72`, `(12 8)`, `51°03′N 3°43′E` or `POINT (3.72 51.05)`."""
    if place := MAP_LINK.match(cell):
        return Pair(float(place[1]), float(place[2]), "stated")
    if len(cell) > LONGEST_VALUE or not DIGIT.search(cell):
        return None
    if wkt := WKT_POINT.fullmatch(cell):
        x, y = to_number(wkt[2]), to_number(wkt[3])
        return None if x is None or y is None else Pair(x, y, "wkt")
    inner = re.sub(r"^(geo:|@|c(?=\())", "", cell).strip("()[]{}<> ")
    if compass := re.fullmatch(r"(.*?[NSEW])[\s,;/]*(\d.*[NSEW])|([NS].*?)[\s,;/]*([EW].*)", inner):
        halves = sorted(filter(None, compass.groups()), key=lambda half: "E" in half or "W" in half)
        halves = [re.sub(r"^([NSEW] ?[\d.,]+)$", r"\1°", half) for half in halves]
        latitude, longitude = (to_degrees(half, "," if "," in half else ".") for half in halves)
        if latitude is not None and longitude is not None:
            return Pair(latitude, longitude, "stated")
    for between in BETWEEN_COORDINATES:
        halves = re.split(between, inner)
        if len(halves) != 2:
            continue
        first, second = map(_coordinate, halves)
        if first is not None and second is not None:
            return Pair(first, second, "blank" if cell.split() == halves else "marked")
    return None


def _coordinate(text: str) -> float | None:
    decimal = "," if "," in text else "."
    value = to_number(text, decimal)
    return to_degrees(text, decimal) if value is None and "°" in text else value


def exact(value: float) -> str:
    """The shortest text that reads back as the same number."""
    return repr(float(value)).removesuffix(".0")


def guarded(text: str) -> str:
    """Text that a spreadsheet will not take for a formula."""
    return "'" + text if FORMULA.match(text) else text


def unguarded(cell: str) -> str:
    """The text without the apostrophe that kept it from being read as a formula or as totals."""
    is_guarded = cell.startswith("'") and (FORMULA.match(cell) or is_totals_label(cell[1:]))
    return cell[1:] if is_guarded else cell


def is_totals_label(cell: str) -> bool:
    return cell.lower().rstrip(":") in TOTALS


def could_be_name(text: str) -> bool:
    """Whether the text is more than a number, a date, a time or a web address."""
    return bool(text) and not NEVER_A_NAME.match(text) and to_number(text) is None
