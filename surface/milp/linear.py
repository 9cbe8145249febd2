"""Vectors of linear expressions, so that a family of constraints reads like its equation."""

from __future__ import annotations

from collections.abc import Sequence
from contextvars import ContextVar
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
from scipy.sparse import csr_array

from surface.common.arrays import Floats, Ints
from surface.common.errors import InputError

Operand: TypeAlias = "Linear | Floats | float"
# True while a user's own function builds a constraint.
WRITTEN_BY_USER = ContextVar("WRITTEN_BY_USER", default=False)


@dataclass(frozen=True, eq=False)
class Linear:
    """Expression `rows[k]` holds the term `weights[k]` × variable `columns[k]`."""

    rows: Ints
    columns: Ints
    weights: Floats
    constant: Floats

    # Makes NumPy hand `array * Linear` to this class.
    __array_ufunc__ = None

    def __len__(self) -> int:
        return len(self.constant)

    def __add__(self, other: Operand) -> Linear:
        if not isinstance(other, Linear):
            return Linear(self.rows, self.columns, self.weights, self.constant + other)
        return Linear(
            np.concatenate([self.rows, other.rows]),
            np.concatenate([self.columns, other.columns]),
            np.concatenate([self.weights, other.weights]),
            self.constant + other.constant,
        )

    def __rmul__(self, factor: Floats | float) -> Linear:
        factors = np.broadcast_to(factor, len(self))
        weights = self.weights * factors[self.rows]
        return Linear(self.rows, self.columns, weights, self.constant * factors)

    __mul__ = __rmul__
    __radd__ = __add__

    def __neg__(self) -> Linear:
        return -1 * self

    def __sub__(self, other: Operand) -> Linear:
        return self + -1 * other

    def __rsub__(self, other: float) -> Linear:
        return -1 * self + other

    def __getitem__(self, wanted: Ints | int | slice) -> Linear:
        picked = np.atleast_1d(np.arange(len(self))[wanted])
        by_row = np.argsort(self.rows, kind="stable")
        counts = np.bincount(self.rows, minlength=len(self))
        taken = counts[picked]
        shift = np.cumsum(counts)[picked] - np.cumsum(taken)
        terms = by_row[np.repeat(shift, taken) + np.arange(taken.sum())]
        rows = np.repeat(np.arange(len(taken)), taken)
        return Linear(rows, self.columns[terms], self.weights[terms], self.constant[picked])

    def sum_by(self, groups: Ints, count: int) -> Linear:
        """`count` sums. Expression i counts towards each group in `groups[i]`."""
        if groups.ndim == 2:
            first, *others = (self.sum_by(column, count) for column in groups.T)
            return sum(others, first)
        constant = np.bincount(groups, self.constant, count).astype(float)
        return Linear(groups[self.rows], self.columns, self.weights, constant)

    def sum(self) -> Linear:
        return self.sum_by(np.zeros(len(self), dtype=int), 1)

    def followed_by(self, other: Linear) -> Linear:
        return stacked([self, other])

    def at(self, values: Floats) -> Floats:
        terms = self.weights * values[self.columns]
        return np.bincount(self.rows, terms, len(self)) + self.constant

    def matrix(self, width: int) -> csr_array:
        matrix = csr_array((self.weights, (self.rows, self.columns)), (len(self), width))
        matrix.eliminate_zeros()
        return matrix

    def __le__(self, other: Operand) -> Constraint:  # type: ignore[misc]
        return Constraint(self - other, -np.inf, 0)

    def __ge__(self, other: Operand) -> Constraint:  # type: ignore[misc]
        return Constraint(self - other, 0, np.inf)

    def __eq__(self, other: Operand) -> Constraint:  # type: ignore[override]
        return Constraint(self - other, 0, 0)


def stacked(parts: Sequence[Linear]) -> Linear:
    """The expressions of each part in turn."""
    firsts = np.cumsum([0, *map(len, parts[:-1])])
    return Linear(
        np.concatenate([part.rows + first for part, first in zip(parts, firsts, strict=True)]),
        np.concatenate([part.columns for part in parts]),
        np.concatenate([part.weights for part in parts]),
        np.concatenate([part.constant for part in parts]),
    )


@dataclass(frozen=True)
class Constraint:
    expression: Linear
    lower: float
    upper: float

    def __len__(self) -> int:
        return len(self.expression)

    def __bool__(self) -> bool:
        # Python reads `a <= x <= b` as `a <= x and x <= b`, which would drop one half in silence.
        if WRITTEN_BY_USER.get():
            raise InputError("A constraint is one comparison: write a <= x <= b as two of them.")
        return len(self) > 0
