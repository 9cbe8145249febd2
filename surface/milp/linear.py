"""Vectors of linear expressions, so that a family of constraints reads like its equation."""

from __future__ import annotations

from collections.abc import Sequence
from contextvars import ContextVar
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, NoReturn, TypeAlias

import numpy as np
from scipy.sparse import coo_array, csr_array

from surface.common.arrays import Floats, Ints
from surface.common.errors import InputError, quoted

Operand: TypeAlias = "Linear | Floats | float"
# True while a user's own function builds a constraint.
WRITTEN_BY_USER = ContextVar("WRITTEN_BY_USER", default=False)


@dataclass(frozen=True, eq=False)
class Linear:
    """A vector of linear expressions.

    Expression `rows[k]` holds the term `weights[k]` × variable `columns[k]`.
    """

    rows: Ints
    columns: Ints
    weights: Floats
    constant: Floats

    # Make NumPy and pandas hand `array * Linear` to this class.
    __array_ufunc__ = None
    __pandas_priority__ = 5000

    @classmethod
    def of(cls, columns: Ints) -> Linear:
        """One expression for each of these variables."""
        count = len(columns)
        return cls(np.arange(count), columns, np.ones(count), np.zeros(count))

    def __len__(self) -> int:
        return len(self.constant)

    def __repr__(self) -> str:
        return f"<{len(self)} linear expression{'s' * (len(self) != 1)}>"

    def __add__(self, other: Operand) -> Linear:
        if not isinstance(other, Linear):
            numbers = _numbers(other)
            wide = self._broadcast(numbers.size)
            return Linear(wide.rows, wide.columns, wide.weights, wide.constant + numbers)
        first, second = self._broadcast(len(other)), other._broadcast(len(self))
        return Linear(
            np.concatenate([first.rows, second.rows]),
            np.concatenate([first.columns, second.columns]),
            np.concatenate([first.weights, second.weights]),
            first.constant + second.constant,
        )

    def __rmul__(self, factor: Floats | float) -> Linear:
        numbers = _numbers(factor)
        wide = self._broadcast(numbers.size)
        factors = np.broadcast_to(numbers, len(wide))
        weights = wide.weights * factors[wide.rows]
        return Linear(wide.rows, wide.columns, weights, wide.constant * factors)

    __mul__ = __rmul__
    __radd__ = __add__

    def __truediv__(self, divisor: Floats | float) -> Linear:
        return self * (1 / _numbers(divisor))

    def __neg__(self) -> Linear:
        return -1 * self

    def __sub__(self, other: Operand) -> Linear:
        return self + -(other if isinstance(other, Linear) else _numbers(other))

    def __rsub__(self, other: Floats | float) -> Linear:
        return -self + other

    def __rmatmul__(self, weights: Floats) -> Linear:
        """A sum for a vector of weights, or for each row of a matrix."""
        table = _numbers(weights, max_axes=2)
        if table.shape[-1:] != (len(self),):
            raise InputError(f"@ needs {len(self)} weights, but their shape is {table.shape}.")
        return self.mixed(coo_array(np.atleast_2d(table)))

    def __matmul__(self, weights: Floats) -> Linear:
        return self.__rmatmul__(_numbers(weights, max_axes=2).T)

    def mixed(self, table: coo_array) -> Linear:
        """`table @ self`."""
        return (table.data * self[table.col]).sum_by(table.row, table.shape[0])

    def _broadcast(self, count: int) -> Linear:
        """As in NumPy, one expression is repeated to stand beside `count` things."""
        if count in (len(self), 1):
            return self
        if len(self) != 1:
            raise InputError(
                f"{len(self)} expressions cannot be paired with {count}: give one, or as many."
            )
        return self[np.zeros(count, dtype=int)]

    def __getitem__(self, wanted: Ints | int | slice) -> Linear:
        picked = np.atleast_1d(np.arange(len(self))[wanted])
        if picked.ndim > 1:
            raise InputError("Index the variables by a number, a flat list or a mask.")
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

    def _refuse(self, *_: Any, **__: Any) -> NoReturn:
        raise InputError(
            "The variables have no values yet: combine them with +, -, *, /, @ and .sum(), and "
            "compare them with <=, >= or ==."
        )

    __lt__ = __gt__ = __ne__ = __bool__ = _refuse
    # Hidden from type checkers, which would take this class for an array.
    if not TYPE_CHECKING:
        __array__ = _refuse


def _numbers(value: Any, max_axes: int = 1) -> Floats:
    if isinstance(value, Linear):
        raise InputError("A product of variables is not linear: multiply them by numbers only.")
    try:
        numbers = np.asarray(value, dtype=float)
    except (TypeError, ValueError, OverflowError):
        raise InputError(f"{quoted(value)} is not a number or an array of numbers.") from None
    if numbers.ndim > max_axes:
        raise InputError(f"An array of shape {numbers.shape} does not fit a list of variables.")
    return numbers


def stacked(parts: Sequence[Linear]) -> Linear:
    """One vector with the expressions of each part in turn."""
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
