"""One way to read a file, and how much speaks for it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from enum import Enum, auto

from surface.common.errors import InputError
from surface.formats.reading.grids.grid import Grid
from surface.problem.instance import Instance

# The weight of a reading whose cells confirm each other, as a symmetric matrix's do.
CONFIRMED = 7
# Its columns have titles that say what they are.
TITLED = 6.0
# It has the usual shape, with nothing left over.
LIKELY = 2
# It is possible, and no more.
POSSIBLE = 0
# It is not even that. Its error is shown only if there is no other reading.
HOPELESS = -12
# One reading must outweigh another by this much to be taken without asking,
CLEAR_LEAD = 1
# and by this much for another kind of table to go unmentioned.
SAFE_LEAD = 2
SHOWN_ROWS = 6
SHOWN_COLUMNS = 40


class Axes(Enum):
    """How much a file, or the user, says about which numbers are the coordinates."""

    RUN_ON = auto()  # not even line breaks divide the numbers into cities
    UNTITLED = auto()
    PICKED = auto()  # the user chose untitled columns, in this order
    TITLED = auto()  # x and y, which may yet be degrees; or latitude and longitude
    DEFINED = auto()  # the format fixes what they mean, as TSPLIB and SVG do
    OURS = auto()  # we wrote the file, from cities that were accepted before


@dataclass(frozen=True)
class Layout:
    """How a table was cut up, for a page to show and correct. Columns count from 0."""

    kind: str
    separator: str | None
    header: list[str]
    rows: list[list[str]]
    columns: Sequence[int] = ()

    @classmethod
    def of(
        cls, kind: str, grid: Grid, top: int, header: Sequence[str] = (), used: Sequence[int] = ()
    ) -> "Layout":
        rows = grid.rows[top : top + SHOWN_ROWS]
        width = max(len(header), *map(len, rows), 0)
        width = min(width, max(SHOWN_COLUMNS, *used, 0) + 1)
        titles = [*header, *(f"column {k + 1}" for k in range(len(header), width))]
        cells = [(row + [""] * width)[:width] for row in rows]
        return cls(kind, grid.separator, titles[:width], cells, used)


@dataclass(frozen=True)
class Reading:
    """The result of reading a file in one way, and the weight of the evidence for that way.

    An error keeps the full weight, so that a typo in a matrix is reported, and the file is not
    read as something else instead.
    """

    result: Instance | InputError
    weight: float = CONFIRMED
    layout: Layout | None = None
    source: str = ""
    axes: Axes = Axes.DEFINED

    @classmethod
    def attempt(
        cls, build: Callable[[], Instance], weight: float = CONFIRMED, layout: Layout | None = None
    ) -> "Reading":
        try:
            instance = build()
            instance.require_tour_possible()
        except InputError as error:
            return cls(error, weight, layout)
        return cls(instance, weight, layout)

    def with_warnings(self, *warnings: str) -> "Reading":
        if isinstance(self.result, InputError):
            return self
        return replace(self, result=warned(self.result, *warnings))


def warned(instance: Instance, *warnings: str) -> Instance:
    return replace(
        instance, warnings=tuple(dict.fromkeys(filter(None, instance.warnings + warnings)))
    )
