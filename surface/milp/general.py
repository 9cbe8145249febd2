"""The general model (Eq. 2 and Appendix C), for any set of triangles.

C.1 and C.2 force z_te = x_t, so z is written as x.
"""

from collections.abc import Collection

import numpy as np

from surface.common.arrays import Floats
from surface.milp.linear import Linear
from surface.milp.model import Graph, Needs, SurfaceModel
from surface.milp.program import Program
from surface.problem.complexes import Complex


def general_model(
    complex: Complex, lengths: Floats, drop: Collection[str], needs: Needs
) -> SurfaceModel:
    program = Program()
    x = program.binary("x", complex.triangles)
    y = program.binary("y", complex.edges)
    triangle = np.repeat(np.arange(len(x)), 3)
    edge = complex.sides.ravel()
    z = x[triangle]
    degree = z.sum_by(edge, len(y))
    boundary = 2 * y - degree
    program.minimise(lengths, boundary, signed="manifold" in drop and not complex.is_planar)

    linking(program, y, z, y[edge], degree)
    if needs.counts and "cardinality" not in drop:
        cardinality(program, x, y, complex.size)
    if "manifold" not in drop:
        manifold(program, y, degree)
        program.expressions["b"] = boundary
    if "euler" not in drop:
        euler_filter(program, complex, x, y, degree)

    incidences = np.column_stack([triangle, len(x) + edge])
    graph = Graph(x.followed_by(y), incidences, z, tree_size=3 * complex.size - 5)
    return SurfaceModel(program, complex, drop, x, boundary, graph)


def linking(program: Program, y: Linear, z: Linear, y_at_z: Linear, degree: Linear) -> None:
    """C.1 and the left of C.5: an edge is active just when one of its triangles is."""
    program.require("C1_linking", z <= y_at_z)
    program.require("C5_edge_in_use", y <= degree)


def cardinality(program: Program, x: Linear, y: Linear, cities: int) -> None:
    """C.3 and C.4: the counts of a triangulated polygon."""
    program.require("C3_triangle_count", x.sum() == cities - 2)
    program.require("C4_edge_count", y.sum() == 2 * cities - 3)


def manifold(program: Program, y: Linear, degree: Linear) -> None:
    """C.5: at most two triangles at an edge."""
    program.require("C5_manifold", degree <= 2 * y)


def euler_filter(program: Program, complex: Complex, x: Linear, y: Linear, degree: Linear) -> None:
    """C.6: T + E − I = 1 at every city."""
    triangles = x.sum_by(complex.triangles, complex.size)
    edges = y.sum_by(complex.edges, complex.size)
    incidences = degree.sum_by(complex.edges, complex.size)
    program.require("C6_euler", triangles + edges - incidences == 1)
