"""A MILP as named families of variables and constraints."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

import numpy as np

from surface.common import tolerances
from surface.common.arrays import Floats, Ints
from surface.milp.linear import Constraint, Linear

# Given the variables' values, some rows that they violate.
Separator = Callable[[Floats], Constraint | None]
# The name of a family or of a named expression, and an index into it: ("x", 5).
Variable = tuple[str, int]
Fixed = Mapping[Variable, int]


@dataclass(frozen=True)
class Family:
    """Variables of one name. Row i of `keys` says which city, triangle or arc variable i is for."""

    keys: Ints
    columns: Ints
    upper: float
    integer: bool


@dataclass(frozen=True)
class Objective:
    """Σ unit cost × amount, where a solution makes each amount whole.

    `cost` adds these up for each variable, where a huge one would swallow the small.
    """

    unit_costs: Floats
    amounts: Linear
    # Whether an amount can be negative, as an edge's is under three triangles.
    signed: bool = False

    @property
    def never_negative(self) -> bool:
        return not self.signed and bool((self.unit_costs >= 0).all())

    @property
    def max_units(self) -> float:
        """An upper bound on the sum of the amounts' sizes, as their variables are 0 or 1."""
        return float(np.abs(self.amounts.weights).sum())

    def terms(self, values: Floats) -> Floats:
        return self.unit_costs * self.amounts.at(values).round()


@dataclass
class Program:
    """A formulation, which says nothing of how it is searched.

    Attributes:
        lazy: Separators of rows that are required, but too many to list.
        tightening: Separators of rows that every solution keeps anyway, and that lift the LP.
        expressions: Sums that are 0 or 1 in every solution, and can be fixed like variables.
    """

    families: dict[str, Family] = field(default_factory=dict)
    constraints: dict[str, Constraint] = field(default_factory=dict)
    cost: Floats = field(default_factory=lambda: np.zeros(0))
    objective: Objective = field(
        default_factory=lambda: Objective(np.zeros(0), Linear.of(np.arange(0)))
    )
    lazy: list[Separator] = field(default_factory=list)
    tightening: list[Separator] = field(default_factory=list)
    expressions: dict[str, Linear] = field(default_factory=dict)

    @property
    def width(self) -> int:
        return len(self.cost)

    @property
    def height(self) -> int:
        return sum(map(len, self.constraints.values()))

    @property
    def upper(self) -> Floats:
        families = self.families.values()
        return np.repeat([float(f.upper) for f in families], [len(f.keys) for f in families])

    @property
    def integers(self) -> Ints:
        return np.concatenate([f.columns for f in self.families.values() if f.integer])

    def fractional(self, values: Floats) -> Ints:
        """The columns of the integers that are not whole."""
        columns = self.integers
        return columns[np.abs(values[columns] - values[columns].round()) > tolerances.INTEGRAL]

    def variable_at(self, column: int) -> Variable:
        name = next(name for name, family in self.families.items() if column in family.columns)
        return name, column - int(self.families[name].columns[0])

    def by_name(self, values: Floats) -> dict[str, Floats]:
        """The values of each family and of each named expression."""
        named = {name: values[family.columns] for name, family in self.families.items()}
        return named | {name: sums.at(values) for name, sums in self.expressions.items()}

    def continuous(self, name: str, keys: Ints, upper: float = 1) -> Linear:
        return self._add(name, keys, upper, integer=False)

    def binary(self, name: str, keys: Ints) -> Linear:
        return self._add(name, keys, 1, integer=True)

    def require(self, name: str, constraint: Constraint) -> None:
        self.constraints[name] = constraint

    def minimise(self, unit_costs: Floats, amounts: Linear, *, signed: bool = False) -> None:
        paid = unit_costs * amounts
        self.cost = np.bincount(paid.columns, paid.weights, self.width)
        self.objective = Objective(unit_costs, amounts, signed)

    def _add(self, name: str, keys: Ints, upper: float, integer: bool) -> Linear:
        count = len(keys)
        columns = self.width + np.arange(count)
        self.families[name] = Family(np.column_stack([keys]), columns, upper, integer)
        self.cost = np.concatenate([self.cost, np.zeros(count)])
        return Linear.of(columns)
