"""The paper's baseline: Miller–Tucker–Zemlin as lifted by Desrochers and Laporte."""

import numpy as np

from surface.common.arrays import Ints
from surface.milp.encodings.arcs import both_ways
from surface.milp.program import Program
from surface.problem.instance import Instance
from surface.solver.baselines.edge_model import EdgeModel


def lifted_mtz(instance: Instance, edges: Ints) -> EdgeModel:
    """The lifted MTZ model on these edges. u is a city's place in the tour after city 0."""
    program = Program()
    n = instance.size
    arcs, edge = both_ways(edges)
    tail, head = arcs.T
    x = program.binary("x", arcs)
    u = program.continuous("u", np.arange(n), upper=n - 1)
    program.minimise(instance.lengths(arcs), x)
    program.require("leave", x.sum_by(tail, n) == 1)
    program.require("enter", x.sum_by(head, n) == 1)

    back = x[np.roll(np.arange(len(arcs)), len(edges))]
    between = np.flatnonzero((tail > 0) & (head > 0))
    program.require("order", (u[tail] - u[head] + (n - 1) * x + (n - 3) * back)[between] <= n - 2)
    first = ((tail == 0) * x).sum_by(head, n)
    last = ((head == 0) * x).sum_by(tail, n)
    others = np.arange(1, n)
    program.require("earliest", (u + first - (n - 3) * last)[others] >= 2)
    program.require("latest", (u + (n - 3) * first - last)[others] <= n - 2)
    return EdgeModel(n, edges, program, x.sum_by(edge, len(edges)))
