"""Lists as programs write and print them: JSON, Python, NumPy, C, Java, R and MATLAB.

Nothing is evaluated. A call such as `tensor(…)` or `float('inf')` stands for its arguments.
"""

import ast
import re
import warnings
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import islice
from typing import Any, NamedTuple

from surface.common import limits
from surface.common.errors import InputError, quoted
from surface.formats.cells import WKT_POINT
from surface.formats.reading.grids.grid import MAX_ROWS, too_many_rows
from surface.formats.text import load_json

COMMENT = r"\x22{3}(?s:.*?)(?:\x22{3}|\Z)|(?:\#|//|%).*+|/\*(?s:.*?)(?:\*/|\Z)"
START = re.compile(
    rf"""(?x)(?:\s++|{COMMENT}|(?:import|from|using)\ .*+|[A-Za-z_][\w ]*+=[ \w.]*+;?$)*+
    (?:[A-Za-z_>][\w \t.:<>\[\]"'*]{{0,120}}?(?:=|<-)\s*)?
    (?:new\ [\w\[\] ]+?|(?:[A-Za-z_][\w.]*\(\s*)*[A-Za-z_][\w.]*(?=\())?
    [\[({{]\s*[\[({{"'\w.+−\]}}\#/%-]""",
    re.MULTILINE,
)
# Rows within a list, anywhere in a stretch of program.
NESTED = re.compile(r"[\[{]\s*+(?:vec!)?[\[({]\s*+[-+]?[\w.]++\s*+[,\s]")
TOKEN = re.compile(
    rf"""(?x)[ \t\xa0]++|vec!|new\ \w+(?:\[\d*\])+|{COMMENT}
    |(?P<dots>\.\.\.(?![ \t]*\n)|…|⋮)|\.\.\.\s*
    |(?P<number>[-+−]?(?:\d++\.?\d*+|\.\d++)(?:[eE][-+]?\d+)?)[fFdDlL]?(?![\w.])
    |(?P<text>"(?:[^"\\\n]|\\.)*+"|'(?:[^'\\\n]|\\.)*+')
    |(?:new\ )?(?P<word>-?[^\W\d][\w.]*+|∞|<\w+>)
    |(?P<sign><-|(?s:.))"""
)
# The brace that opens the body of a class or a function, as against a list.
BODY = re.compile(
    r"(?m)^[ \t]*+(?:\w++ ){0,4}"
    r"(?:(?:class|struct|namespace) [\w :.]++|\w++ \w++\([^()\n]*+\))\s*+\{"
)
ASSIGNED_ROWS = re.compile(
    r"(?m)^[^\"'\n=]{0,120}?(\w++)(?:\[\w*\]| )*+(?:=[\w\[\] .(]{0,40}?\s*+)?"
    r"(?=\{\s*+(?:new [\w\[\] ]++)?\{)"
)
CLOSING = {"[": "]", "(": ")", "{": "}"}
INFINITE = re.compile(r"(\w+\.)?(∞|inf|infinity|positive_infinity|max_value|maxsize|(int|dbl)_max)")
MAX_TABLES = 10
NOTHING = {"null", "none", "nil"}


class NotCode(Exception):
    """The text only begins like a program's list, as `(1) Rome, 12, 8` does."""


class _Token(NamedTuple):
    kind: str
    text: str
    line: int


def is_structured(text: str) -> bool:
    return bool(START.match(text[:5000])) and not WKT_POINT.match(text.lstrip())


def may_be_program(text: str) -> bool:
    return is_structured(text) or bool(NESTED.search(text[:5000]))


def parse(text: str) -> Any:
    """The lists and dicts in `text`. Several assignments give a dict keyed by variable name."""
    if sum(map(text.count, CLOSING)) > 2 * MAX_ROWS:
        raise too_many_rows()
    if text.count(",") > (limits.MATRIX_CITIES + 1) ** 2:
        raise InputError(
            f"This file lists {text.count(','):,} values, more than the largest matrix, of "
            f"{limits.MATRIX_CITIES:,} cities: keep just the cities' names and coordinates."
        )
    try:
        return load_json(text, _object)
    except InputError as error:
        if "JSON breaks" not in str(error):
            raise
    if BODY.search(text[:5000]) and (tables := _tables_in_program(text)):
        return next(iter(tables.values())) if len(tables) == 1 else tables
    try:
        return _Parser(text).statements()
    except InputError:
        if is_structured(text):
            raise
        raise NotCode from None


def _tables_in_program(text: str) -> dict[str, Any]:
    """The arrays of rows in a whole C, C++, C# or Java program, whose other lines do not matter."""
    tables: dict[str, Any] = {}
    for found in islice(ASSIGNED_ROWS.finditer(text), MAX_TABLES):
        parser = _Parser(text, found.end())
        name = f"{found[1]} {len(tables) + 1}" if found[1] in tables else found[1]
        tables[name] = parser.group(parser.take(), called=False, depth=1)
    return tables


def _object(pairs: Iterable[tuple[Any, Any]]) -> dict[Any, Any]:
    found: dict[Any, Any] = {}
    for key, value in pairs:
        if key in found and found[key] != value:
            raise InputError(f"The key {quoted(key)} is given twice: give each its own name.")
        found[key] = value
    return found


class _Parser:
    def __init__(self, text: str, start: int = 0) -> None:
        self.tokens = self._tokens(text, start)
        self.ahead = next(self.tokens)

    @staticmethod
    def _tokens(text: str, start: int) -> Iterator[_Token]:
        line = text.count("\n", 0, start) + 1
        for found in TOKEN.finditer(text, start):
            if kind := found.lastgroup:
                yield _Token(found[kind] if kind == "sign" else kind, found[kind], line)
            line += found[0].count("\n")
        while True:
            yield _Token("end", "", line)

    def take(self) -> _Token:
        token, self.ahead = self.ahead, next(self.tokens)
        return token

    def statements(self) -> Any:
        """Declarations are passed over, and so are subscripts such as [6] and ["matrix"]."""
        found: dict[str, list[Any]] = {}
        name = last_word = ""
        previous = "\n"
        while (token := self.take()).kind != "end":
            if token.kind in CLOSING:
                value = self.group(token, called=previous == "word", depth=1)
                if token.kind == "[" and previous in ("word", "]") and not _has_number(value):
                    if isinstance(value, list) and len(value) == 1 and isinstance(value[0], str):
                        last_word = value[0]
                elif previous == "word" and _only_uses(value, found):
                    pass
                elif _is_data(value):
                    found.setdefault(name, []).append(value)
                elif isinstance(value, list) and value and previous not in ("word", "]"):
                    raise NotCode
            elif token.kind in ("=", "<-"):
                name = last_word
            elif token.kind == "word":
                last_word = token.text
            elif token.kind in ("number", "text") and previous not in ("=", "<-"):
                raise NotCode
            elif token.kind in CLOSING.values() or token.kind == "dots":
                raise self.broken(token)
            previous = "]" if token.kind in CLOSING else token.kind
        if not found:
            raise NotCode
        values = {key: groups[0] if len(groups) == 1 else groups for key, groups in found.items()}
        # `a = City(1, 2)`, `b = City(3, 4)` and `x = […]`, `y = […]` both stay dicts.
        return next(iter(values.values())) if len(values) == 1 else values

    def group(self, opening: _Token, called: bool, depth: int) -> Any:
        limits.require_within(depth, limits.JSON_DEPTH, "levels of nesting", "give a flat list")
        rows: list[list[Any]] = [[]]
        keyed = []
        spaced = False
        previous = opening.kind
        while (token := self.take()).kind != CLOSING[opening.kind]:
            if token.kind in (";", "\n"):
                # MATLAB ends a row so. Python ends a line with a comma.
                rows += [[]] if rows[-1] and previous != "," else []
            elif token.kind != ",":
                spaced |= bool(rows[-1]) and previous != ","
                value = self.value(token, depth)
                if self.ahead.kind in (":", "="):
                    self.take()
                    while self.ahead.kind == "\n":
                        self.take()
                    key = tuple(map(str, value)) if isinstance(value, list) else str(value)
                    keyed.append((key, self.value(self.take(), depth)))
                else:
                    rows[-1].append(value)
            previous = token.kind if token.kind != "\n" else previous
        items = [item for row in rows for item in row]
        if keyed and not (called and items):
            if items:
                raise self.broken(token)
            return _object(keyed)
        rows = [row for row in rows if row]
        if depth == 1 and len(rows) > 1 and not any(isinstance(i, list | dict) for i in items):
            return rows if len(rows[0]) > 1 or spaced else items
        return items[0] if called and opening.kind == "(" and len(items) == 1 else items

    def value(self, token: _Token, depth: int) -> Any:
        if token.kind in CLOSING:
            return self.group(token, called=False, depth=depth + 1)
        if token.kind == "number":
            return token.text
        if token.kind == "text":
            with suppress(ValueError, SyntaxError), warnings.catch_warnings(action="ignore"):
                return ast.literal_eval(token.text)
            return token.text[1:-1]
        if token.kind != "word":
            raise self.broken(token)
        if self.ahead.kind == "(" or (self.ahead.kind == "{" and token.text[0].isupper()):
            return self.group(self.take(), called=True, depth=depth + 1)
        word = token.text.lower()
        if self.ahead.kind in (":", "="):
            return token.text
        return "inf" if INFINITE.fullmatch(word) else None if word in NOTHING else token.text

    @staticmethod
    def broken(token: _Token) -> InputError:
        if token.kind == "dots":
            return InputError(
                f"Line {token.line} has '...' where the printing left numbers out: print the whole "
                "array, or save it as CSV."
            )
        cause = "a bracket is never closed" if token.kind == "end" else f"at {quoted(token.text)}"
        return InputError(f"The list or JSON breaks at line {token.line}, {cause}: mend it.")


def _is_data(value: Any) -> bool:
    if isinstance(value, list):
        return len(value) > 1 or any(isinstance(item, list | dict) for item in value)
    return isinstance(value, dict) and bool(value)


def _only_uses(arguments: Any, found: dict[str, list[Any]]) -> bool:
    """Whether a call such as `solve(matrix, 0)` passes on a list that was assigned before."""
    return isinstance(arguments, list) and any(
        (isinstance(item, str) and item and item in found) or _only_uses(item, found)
        for item in arguments[:3]
    )


def _has_number(value: Any) -> bool:
    if isinstance(value, list):
        return any(map(_has_number, value))
    return isinstance(value, dict) or str(value).lstrip("-+.")[:1].isdigit()
