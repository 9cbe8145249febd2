"""A MILP as named families of variables and constraints."""

from dataclasses import dataclass, field

import numpy as np

from surface.common.arrays import Floats, Ints
from surface.milp.linear import Constraint, Linear


@dataclass(frozen=True)
class Family:
    """Variables of one name. Row i of `keys` says which city, triangle or arc variable i is for."""

    keys: Ints
    columns: Ints
    upper: float
    integer: bool


@dataclass
class Program:
    families: dict[str, Family] = field(default_factory=dict)
    constraints: dict[str, Constraint] = field(default_factory=dict)
    cost: Floats = field(default_factory=lambda: np.zeros(0))

    @property
    def width(self) -> int:
        return len(self.cost)

    @property
    def height(self) -> int:
        return sum(map(len, self.constraints.values()))

    @property
    def upper(self) -> Floats:
        return np.concatenate([np.full(len(f.keys), f.upper) for f in self.families.values()])

    @property
    def integers(self) -> Ints:
        return np.concatenate([f.columns for f in self.families.values() if f.integer])

    def continuous(self, name: str, keys: Ints, upper: float = 1) -> Linear:
        return self._add(name, keys, upper, integer=False)

    def binary(self, name: str, keys: Ints) -> Linear:
        return self._add(name, keys, 1, integer=True)

    def require(self, name: str, constraint: Constraint) -> None:
        self.constraints[name] = constraint

    def minimise(self, objective: Linear) -> None:
        self.cost = np.bincount(objective.columns, objective.weights, self.width)

    def _add(self, name: str, keys: Ints, upper: float, integer: bool) -> Linear:
        count = len(keys)
        columns = self.width + np.arange(count)
        self.families[name] = Family(np.column_stack([keys]), columns, upper, integer)
        self.cost = np.concatenate([self.cost, np.zeros(count)])
        return Linear(np.arange(count), columns, np.ones(count), np.zeros(count))
