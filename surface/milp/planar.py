"""The planar model (Appendix D), for complexes with at most two triangles at an edge.

The manifold rule holds by itself, and the incidence graph collapses to the dual graph.
"""

from collections.abc import Collection

from surface.common.arrays import Floats, Ints
from surface.milp.linear import Linear
from surface.milp.model import Graph, Needs, SurfaceModel
from surface.milp.program import Program
from surface.problem.complexes import Complex


def planar_model(
    complex: Complex, lengths: Floats, drop: Collection[str], needs: Needs
) -> SurfaceModel:
    program = Program()
    x = program.binary("x", complex.triangles)
    w = program.continuous("w", complex.edges[complex.inner_edges])
    edges = len(complex.edges)
    boundary = x.sum_by(complex.sides, edges) - 2 * w.sum_by(complex.inner_edges, edges)
    program.minimise(lengths, boundary)  # D.1: perimeters, less twice each glued edge
    program.expressions["b"] = boundary

    gluing(program, complex.dual, x, w)
    if needs.forced_gluing:
        forced_gluing(program, complex, x, w)
    if needs.counts and "cardinality" not in drop:
        cardinality(program, x, w, complex.size)
    if "euler" not in drop:
        euler_filter(program, complex, x, w)
    return SurfaceModel(
        program, complex, drop, x, boundary, Graph(x, complex.dual, w, complex.size - 2)
    )


def gluing(program: Program, neighbours: Ints, x: Linear, w: Linear) -> None:
    """Appendix D: an edge is glued only if both its triangles are chosen."""
    p, q = neighbours.T
    program.require("D_glue_first", w <= x[p])
    program.require("D_glue_second", w <= x[q])


def forced_gluing(program: Program, complex: Complex, x: Linear, w: Linear) -> None:
    """Appendix D: and it is glued whenever they are. With `gluing`, this makes w = x·x linear."""
    p, q = complex.dual.T
    program.require("D_glue_both", w >= x[p] + x[q] - 1)


def cardinality(program: Program, x: Linear, w: Linear, cities: int) -> None:
    """C.3 and C.4 on the dual graph."""
    program.require("C3_triangle_count", x.sum() == cities - 2)
    program.require("C4_glued_count", w.sum() == cities - 3)


def euler_filter(program: Program, complex: Complex, x: Linear, w: Linear) -> None:
    """C.6 on the dual graph: triangles − glued edges = 1 at every city."""
    triangles = x.sum_by(complex.triangles, complex.size)
    glued = w.sum_by(complex.edges[complex.inner_edges], complex.size)
    program.require("C6_euler", triangles - glued == 1)
