"""The MILP as LP or free MPS text, in the plain forms that every solver reads.

HiGHS's own writer needs a file, and shortens the section names so that CBC takes all variables
for continuous.
"""

import re
import textwrap
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

import numpy as np
from scipy.sparse import csr_array, vstack

from surface.common.errors import InputError
from surface.milp.encodings import ENCODINGS
from surface.milp.program import Program
from surface.solver.formulate import formulate
from surface.solver.solution import Solution

# Some readers take no line of more than 255 characters.
LINE_CHARACTERS = 100
MPS_SENSES = {"=": "E", "<=": "L", ">=": "G"}


@dataclass(frozen=True)
class Column:
    name: str
    cost: float
    upper: float
    integer: bool


@dataclass(frozen=True)
class Row:
    name: str
    sense: str
    right_side: float


def objection(solution: Solution) -> str | None:
    encoding = ENCODINGS.get(solution.settings.encoding)
    if encoding and not encoding.compact and "tree" not in solution.settings.drop:
        return (
            f"The {solution.settings.encoding} encoding adds constraints as it solves, "
            "so no file holds it whole: choose another."
        )
    return None


def model_file(solution: Solution, suffix: str) -> bytes:
    """The solution's model as an LP or MPS file.

    `suffix` is lp or mps. Under `auto`, the fastest encoding that a file can hold.
    """
    if reason := objection(solution):
        raise InputError(reason)
    settings = replace(solution.settings, complex="auto")
    formulation = formulate(solution.instance, solution.complex, settings, compact=True)
    return {"lp": as_lp, "mps": as_mps}[suffix](formulation.model.program).encode("ascii")


def as_lp(program: Program) -> str:
    columns = _columns(program)
    rows, matrix = _rows(program)

    def sum_of(terms: Iterable[tuple[int, float]]) -> str:
        words = [f"{weight:+.17g} {columns[column].name}" for column, weight in terms]
        return " ".join(words) or f"0 {columns[0].name}"

    lines = ["Minimize", *_wrapped(f"objective: {sum_of(enumerate(program.cost))}"), "Subject To"]
    for row, terms in zip(rows, _entries(matrix), strict=True):
        lines += _wrapped(f"{row.name}: {sum_of(terms)} {row.sense} {row.right_side:.17g}")
    lines.append("Bounds")
    lines += [f" 0 <= {c.name} <= {c.upper:.17g}" for c in columns if np.isfinite(c.upper)]
    lines.append("Generals")
    lines += _wrapped(" ".join(column.name for column in columns if column.integer))
    return "\n".join([*lines, "End", ""])


def as_mps(program: Program) -> str:
    columns = _columns(program)
    rows, matrix = _rows(program)
    # FREE tells CBC that the fields stand in no fixed columns.
    lines = ["NAME surface FREE", "ROWS", " N objective"]
    lines += [f" {MPS_SENSES[row.sense]} {row.name}" for row in rows]
    lines.append("COLUMNS")
    among_integers = False
    for column, entries in zip(columns, _entries(csr_array(matrix.T)), strict=True):
        if column.integer != among_integers:
            among_integers = column.integer
            lines.append(f" marker 'MARKER' '{'INTORG' if among_integers else 'INTEND'}'")
        lines.append(f" {column.name} objective {column.cost:.17g}")
        lines += [f" {column.name} {rows[row].name} {weight:.17g}" for row, weight in entries]
    if among_integers:
        lines.append(" marker 'MARKER' 'INTEND'")
    lines.append("RHS")
    lines += [f" rhs {row.name} {row.right_side:.17g}" for row in rows if row.right_side]
    lines.append("BOUNDS")
    lines += [f" UP bound {c.name} {c.upper:.17g}" for c in columns if np.isfinite(c.upper)]
    return "\n".join([*lines, "ENDATA", ""])


def _columns(program: Program) -> list[Column]:
    """The program's columns, named by their cities, triangles or arcs, counted from 1."""
    columns = []
    uses: Counter[str] = Counter()
    for family_name, family in program.families.items():
        for column, key in zip(family.columns, (family.keys + 1).tolist(), strict=True):
            name = _safe("_".join([family_name, *map(str, key)]))
            uses[name] += 1
            # Two arcs may join the same two nodes, and a reader would merge their variables.
            if uses[name] > 1:
                name += f".{uses[name]}"
            columns.append(Column(name, program.cost[column], family.upper, family.integer))
    return columns


def _rows(program: Program) -> tuple[list[Row], csr_array]:
    rows = []
    blocks = []
    for name, constraint in program.constraints.items():
        if constraint.lower == constraint.upper:
            sides = {"=": constraint.lower}
        else:
            sides = {">=": constraint.lower, "<=": constraint.upper}
        count = 0
        for sense, side in sides.items():
            if np.isfinite(side):
                blocks.append(constraint.expression.matrix(program.width))
                for constant in constraint.expression.constant:
                    count += 1
                    rows.append(Row(_safe(f"{name}_{count}"), sense, side - constant))
    return rows, csr_array(vstack(blocks))


def _entries(matrix: csr_array) -> Iterator[list[tuple[int, float]]]:
    """For each row, its columns with their weights."""
    for start, end in zip(matrix.indptr[:-1], matrix.indptr[1:], strict=True):
        yield list(zip(matrix.indices[start:end], matrix.data[start:end], strict=True))


def _safe(name: str) -> str:
    return re.sub(r"\W|^(?=\d)", "_", name, flags=re.ASCII)


def _wrapped(text: str) -> list[str]:
    if len(text) < LINE_CHARACTERS:
        return [f" {text}"]
    return textwrap.wrap(
        text,
        LINE_CHARACTERS,
        initial_indent=" ",
        subsequent_indent="   ",
        break_long_words=False,
        break_on_hyphens=False,
    )
