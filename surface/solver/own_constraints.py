"""The hook through which a reader adds constraints of their own."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from surface.common.arrays import Ints
from surface.common.errors import InputError, quoted
from surface.milp.linear import WRITTEN_BY_USER, Constraint, Linear
from surface.milp.model import Model


@dataclass(frozen=True)
class Variables:
    """What a constraint of your own is given.

    `x[k]` is 1 if `triangles[k]` is in the surface, and `b[k]` is 1 if `edges[k]` is on the tour.
    Both can be indexed by a number, a list or a mask, multiplied by numbers or an array, added,
    summed with `.sum()`, and compared with `<=`, `>=` or `==`.
    """

    triangles: Ints
    x: Linear
    edges: Ints
    b: Linear


OwnConstraint = Callable[[Variables], Constraint]


def add_own_constraints(model: Model, constraints: Sequence[OwnConstraint]) -> None:
    variables = Variables(model.complex.triangles, model.x, model.complex.edges, model.boundary)
    for number, constraint in enumerate(constraints, 1):
        token = WRITTEN_BY_USER.set(True)
        try:
            rows = constraint(variables)
        finally:
            WRITTEN_BY_USER.reset(token)
        if not isinstance(rows, Constraint):
            raise InputError(
                f"Constraint {number} returned {quoted(rows)}: return a comparison of the "
                "variables, such as model.x.sum() <= 5."
            )
        numbers = np.concatenate([rows.expression.weights, rows.expression.constant])
        if not np.isfinite(numbers).all():
            raise InputError(f"Constraint {number} holds a number that is not finite.")
        model.program.require(f"own_{number}", rows)
