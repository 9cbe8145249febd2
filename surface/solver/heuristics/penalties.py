"""Required, forbidden and missing edges, in a form that a heuristic can take."""

from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from surface.common.arrays import Floats, Ints
from surface.problem.complexes import masks
from surface.problem.instance import Instance
from surface.problem.wishes import Wishes, required_edges


def _no_edges() -> Ints:
    return np.empty((0, 2), dtype=np.int64)


@dataclass(frozen=True, eq=False)
class EdgeRules:
    """The edges that a tour must use, and those that it must not."""

    required: Ints = field(default_factory=_no_edges)
    forbidden: Ints = field(default_factory=_no_edges)

    @classmethod
    def of(cls, instance: Instance, wishes: Wishes) -> "EdgeRules":
        required = np.array(required_edges(instance, wishes), dtype=np.int64)
        forbidden = np.array(wishes.forbidden, dtype=np.int64)
        return cls(required.reshape(-1, 2), forbidden.reshape(-1, 2))

    def __bool__(self) -> bool:
        return bool(len(self.required) or len(self.forbidden))

    def allow(self, instance: Instance, tour: Ints) -> bool:
        steps = masks.steps(tour)
        codes = masks.edge_codes(instance.size, steps)
        return bool(
            np.isin(masks.edge_codes(instance.size, self.required), codes).all()
            and not np.isin(masks.edge_codes(instance.size, self.forbidden), codes).any()
            and np.isfinite(instance.lengths(steps)).all()
        )


def penalised(instance: Instance, rules: EdgeRules) -> Instance:
    """The same cities with finite distances, in which any allowed tour beats any other."""
    if not rules and not instance.has_missing_edges:
        return instance
    if instance.matrix is None:
        # No edge is longer than twice the way to the farthest city, give or take rounding.
        longest = 2 * instance.distance(0, np.arange(instance.size)).max() + 2
        return _Penalised(
            instance.name, instance.rule, instance.points, rules=rules, fine=instance.size * longest
        )
    missing = np.isinf(instance.matrix)
    fine = instance.size * (instance.matrix[~missing].max() or 1)
    matrix = np.where(missing, fine, instance.matrix)
    for a, b in rules.forbidden:
        matrix[a, b] = matrix[b, a] = fine
    for a, b in rules.required:
        matrix[a, b] = matrix[b, a] = matrix[a, b] - fine
    return replace(instance, matrix=matrix, fixed_edges=())


@dataclass(frozen=True, eq=False, repr=False)
class _Penalised(Instance):
    rules: EdgeRules = field(default_factory=EdgeRules)
    fine: float = 0.0

    @cached_property
    def _codes(self) -> tuple[Ints, Ints]:
        return (
            masks.edge_codes(self.size, self.rules.required),
            masks.edge_codes(self.size, self.rules.forbidden),
        )

    def distance(self, start: Ints | int, end: Ints | int) -> Floats:
        required, forbidden = self._codes
        codes = np.minimum(start, end) * self.size + np.maximum(start, end)
        fines = np.isin(codes, forbidden).astype(int) - np.isin(codes, required)
        return super().distance(start, end) + self.fine * fines
