"""Coordinates that each have their title beside them, in prose, markup or a machine's program."""

import re
from itertools import groupby, islice

from surface.common import limits, titles
from surface.common.errors import InputError, quoted
from surface.formats.cells import exact
from surface.formats.reading.grids.grid import Grid, too_many_rows

AXES = {word: axis for axis in ("latitude", "longitude", "x", "y") for word in titles.WORDS[axis]}
COORDINATE = re.compile(
    rf"""(?xi)(?<![^\W_])(?P<title>{"|".join(AXES)})
    (?:(?:[ _-]?coord[a-z]*|\d+|\ ?\([a-z°]+\))?["']?[ \t]*+[:=>][ \t]*+["']?|[ \t]++(?=[-+−.]?\d))
    (?P<value>[-+−]?[\d.]++(?:,[\d.]++)*(?:e[-+]?\d+)?(?:°(?:\ ?[\d.]++['′"″])*)?
        (?:\ ?(?-i:[NSEW])\b(?![ \t]*[:=]))?
    |[^\s,;<"']*)(?:</[\w:]+>)?"""
)
NAME = re.compile(
    r"""(?i)\b(?:name|label)["']?(?:\ *[:=>]\ *"?|\ +")((?:(?!\ \w+\ ?=)[^"<,;\n])*)"""
)
# A line of an Excellon drill file, of Gerber or of G-code: X12.0Y8.0, or G1 X12 Y8 F300.
MACHINE_LINE = re.compile(r"(?m)^ *+(?=[^;(\n]*[XY])((?:[A-Z][-+]?[\d.]++ *+)++)\*?(?:[;(].*)?$")
# HPGL moves a plotter's pen up, down or absolutely: PU12,8;PD;
PEN_MOVE = re.compile(r"P[UDA] ?(-?\d[-\d., ]*+)(?=[;A-Z])")
SAMPLE = 20_000


def grid_of(text: str) -> Grid | None:
    """A grid of the labelled coordinates in `text`, or None if it has fewer than three cities."""
    text = text.replace("\xa0", " ")
    start = text[:SAMPLE]
    if sum("X" in line and "Y" in line for line in MACHINE_LINE.findall(start.upper())) >= 2:
        return _machine_grid(_tool_places(text.upper()))
    if PEN_MOVE.search(start) and re.match(r"\s*(IN|DF|SP\d|P[UA][-\d., ]*);", text):
        return _machine_grid(_pen_places(text))
    first_line = start.lstrip().partition("\n")[0]
    titled = titles.names_axes(re.split(r"[,;\t]", first_line)) and not re.search(r"\d", first_line)
    return None if titled or len(COORDINATE.findall(start)) < 6 else _labelled_grid(text)


def _labelled_grid(text: str) -> Grid | None:
    # A city has two coordinates, or four if it is given both flat and in degrees.
    most = 4 * limits.CITIES
    if next(islice(COORDINATE.finditer(text), most, None), None):
        raise too_many_rows()
    lines = [
        (number, line, found)
        for number, line in enumerate(text.split("\n"), 1)
        if re.search(r"\w", line) and not re.match(r"\s*(#|//)", line)
        if (found := list(COORDINATE.finditer(line))) or re.search(r"\d.*[\s,;].*\d", line)
    ]
    with_cities = [(number, line, found) for number, line, found in lines if found]
    rests = [COORDINATE.sub("", line).strip(" \t,;:()[]<>\"'-") for _, line, _ in with_cities]
    # Each line holds a whole city, or else nothing but one coordinate.
    whole = 2 * sum(len(found) > 1 for *_, found in with_cities) > len(with_cities)
    if not with_cities or (not whole and any(rests)):
        return None
    cities: list[tuple[int, dict[str, str]]] = []
    for number, _, found in with_cities:
        for k, coordinate in enumerate(found):
            axis = AXES.get(coordinate["title"].lower(), "")
            if not cities or axis in cities[-1][1] or (whole and not k):
                cities.append((number, {}))
                limits.require_cities(len(cities))
            cities[-1][1][axis] = coordinate["value"].rstrip(".")
    axes = list(dict.fromkeys(axis for _, city in cities for axis in city))
    odd = [(n, line) for n, line, found in lines if not found and cities[0][0] < n < cities[-1][0]]
    if len(cities) < 3 or not titles.names_axes(axes) or (whole and len(odd) > len(cities)):
        return None
    names = NAME.findall(text)
    if len(names) != len(cities):
        plain = len(set(rests)) == len(rests) == len(cities) and "=" not in "".join(rests)
        names = rests if plain else [""] * len(cities)
    grid = Grid()
    grid.append("The titles", ["name", *axes])
    for name, (number, city) in zip(names, cities, strict=True):
        grid.append(f"Line {number}", [name or "null", *(city.get(axis, "") for axis in axes)])
    if whole and odd:
        grid.warnings.append(
            f"Line {odd[0][0]}, {quoted(odd[0][1])}, is unlike those round it, and was left out."
        )
    return grid


def _machine_grid(places: list[tuple[str, str]]) -> Grid:
    """A grid of a tool's positions. Several steps at one position count once."""
    grid = Grid(remarks=["the places of a machine's tool"])
    grid.append("The titles", ["x", "y"])
    for number, (place, _) in enumerate(groupby(places), 1):
        grid.append(f"Place {number}", list(place))
    return grid


def _pen_places(text: str) -> list[tuple[str, str]]:
    _require_absolute(text, r"\bPR(?![A-Z])")
    moves = [re.findall(r"-?[\d.]+", move) for move in PEN_MOVE.findall(text)]
    return [place for move in moves for place in zip(move[::2], [*move[1::2], ""], strict=False)]


def _tool_places(text: str) -> list[tuple[str, str]]:
    """The positions in G-code or a drill file. An omitted coordinate keeps its last value."""
    _require_absolute(text, r"(?m)^[^;(\n]*G91(?![\d.])|^ICI(,ON)?$|^R\d+[XY]")
    place: dict[str, str] = {}
    places = []
    for line in MACHINE_LINE.findall(text):
        if not re.search(r"G(28|92)(?!\d)", line):  # these go home, and set the origin
            place |= re.findall(r"([XY])([-+]?[\d.]+)", line)
            places.append((place.get("X", ""), place.get("Y", "")))
    unit = re.search(r"(?m)^(METRIC|INCH|M71|M72)(.*)", text)
    if unit is None or any("." in x + y for x, y in places):
        return places
    # A drill file leaves out the decimal point, and the zeros at one end.
    before, after = (3, 3) if unit[1] in ("METRIC", "M71") else (2, 4)
    if stated := re.search(r",(0+)\.(0+)", unit[2]):
        before, after = len(stated[1]), len(stated[2])
    elif stated := re.search(r"FORMAT=\D?(\d):(\d)", text):
        before, after = int(stated[1]), int(stated[2])
    from_the_left = "LZ" in unit[2] or ("TZ" not in unit[2] and re.search(r"[XY]-?0\d", text))

    def value(figures: str) -> str:
        decimals = len(figures.lstrip("+-")) - before if from_the_left else after
        return figures and exact(float(f"{figures}e{-decimals}"))

    return [(value(x), value(y)) for x, y in places]


def _require_absolute(text: str, relative: str) -> None:
    if re.search(relative, text):
        raise InputError("This program moves its tool by steps: export absolute coordinates.")
