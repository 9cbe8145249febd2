"""The edge model of Dantzig, Fulkerson and Johnson."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from surface.common.arrays import Edge, Ints
from surface.milp.cuts.subtours import subtour_cuts
from surface.milp.highs import Point
from surface.milp.linear import Linear
from surface.milp.program import Program
from surface.problem.instance import Instance
from surface.problem.topology import walk


@dataclass(frozen=True)
class EdgeModel:
    size: int
    edges: Ints
    program: Program
    on_tour: Linear

    def fix(self, required: Sequence[Edge], forbidden: Sequence[Edge]) -> None:
        """Require and forbid edges. A required edge that the model lacks leaves it with no tour."""
        column = {(a, b): k for k, (a, b) in enumerate(self.edges.tolist())}
        for name, edges, count in (
            ("required", required, len(required)),
            ("forbidden", forbidden, 0),
        ):
            if edges:
                present = np.array([column[edge] for edge in edges if edge in column], dtype=int)
                self.program.require(name, self.on_tour[present].sum() == count)

    def tour(self, point: Point) -> tuple[int, ...]:
        tour = walk(self.size, self.edges[self.on_tour.at(point.values) > 0.5].tolist())
        if tour is None:
            raise RuntimeError("The checker rejected an answer: its edges are not one tour.")
        return tour


def edge_model(instance: Instance, edges: Ints) -> EdgeModel:
    """Two edges at each city, and subtour cuts as they are violated."""
    program = Program()
    size = instance.size
    b = program.binary("b", edges)
    lengths = instance.lengths(edges)
    missing = np.isinf(lengths)
    program.minimise(np.where(missing, 0, lengths), b)
    if missing.any():
        program.require("no_such_edge", b[missing] == 0)
    program.require("degree", b.sum_by(edges, size) == 2)
    program.lazy.append(partial(subtour_cuts, size, edges, b))
    return EdgeModel(size, edges, program, b)


def all_edges(size: int) -> Ints:
    return np.column_stack(np.triu_indices(size, 1))
