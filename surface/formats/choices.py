"""What a user may tell the reader about a file."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from numbers import Integral

from surface.common.errors import InputError, quoted, require_choice, require_switch

Column = str | int
KINDS = {
    "points": "a city a row",
    "matrix": "a distance matrix",
    "pairs": "a pair of places and a distance a row",
}
# Separators that are patterns. GAP is a tab or several blanks; ANY is any blank or punctuation.
GAP = "gap"
ANY = "any"
SEPARATORS = {
    "tab": "\t",
    "semicolon": ";",
    "bar": "|",
    "comma": ",",
    GAP: GAP,
    "space": " ",
    ANY: ANY,
}


@dataclass(frozen=True)
class Choices:
    """The options of `surface.read`. The reader decides any that is None or False."""

    columns: Sequence[Column] | None = None
    geographic: bool = False
    kind: str | None = None
    separator: str | None = None
    decimal: str | None = None
    skip: int | None = None
    average: bool = False
    missing_edges: bool = False
    unrounded: bool = False

    def __post_init__(self) -> None:
        for switch in ("geographic", "average", "missing_edges", "unrounded"):
            require_switch(switch, getattr(self, switch))
        if self.kind is not None:
            require_choice("kind", self.kind, KINDS)
        if not isinstance(self.decimal, str | None) or self.decimal not in (None, ".", ","):
            raise InputError(f"The decimal mark is {quoted(self.decimal)}: give '.' or ','.")
        if self.skip is not None and not (isinstance(self.skip, Integral) and self.skip >= 0):
            raise InputError(f"skip is {quoted(self.skip)}: give a number of rows, 0 or more.")
        if self.separator is not None:
            object.__setattr__(self, "separator", _separator(self.separator))
        if self.columns is not None:
            object.__setattr__(self, "columns", _columns(self.columns))


def separator_name(separator: str) -> str:
    return next((name for name, sign in SEPARATORS.items() if sign == separator), separator)


def _separator(given: object) -> str:
    if isinstance(given, str):
        separator = SEPARATORS.get(given.lower(), given.replace("\\t", "\t"))
        if separator in (GAP, ANY) or (len(separator) == 1 and separator not in '"\r\n\0'):
            return separator
    raise InputError(
        f"The separator is {quoted(given)}: give one character, or one of {', '.join(SEPARATORS)}."
    )


def _columns(given: object) -> tuple[Column, ...]:
    if not isinstance(given, Iterable):
        raise InputError(f"The columns are {quoted(given)}: give a list of titles or numbers.")
    return tuple(str(column) for column in given)
