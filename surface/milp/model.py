"""What both surface models offer to the tree encodings."""

from collections.abc import Collection
from dataclasses import dataclass

from surface.common.arrays import Ints
from surface.milp.linear import Linear
from surface.milp.program import Program
from surface.problem.complexes import Complex


@dataclass(frozen=True)
class Needs:
    """Which of a model's rows a tree encoding needs. Rows that it implies only slow the LP."""

    counts: bool = True
    # w ≥ x_p + x_q − 1: two chosen triangles at an edge must be glued.
    forced_gluing: bool = True


@dataclass(frozen=True)
class Graph:
    """The graph in which the chosen part must be a tree. Its first nodes are the triangles."""

    active: Linear
    links: Ints
    used: Linear
    tree_size: int


@dataclass(frozen=True)
class SurfaceModel:
    """A program that chooses triangles `x`, with each edge's `boundary` value as an expression."""

    program: Program
    complex: Complex
    drop: Collection[str]
    x: Linear
    boundary: Linear
    graph: Graph
