"""The twin model of one window in a disk (ours). docs/large.md has the argument.

The window's triangles are free and the others are held. Each connected piece of held triangles,
chosen or not, is one node: all that the window must know is which of its borders are joined.
"""

from dataclasses import dataclass
from functools import partial

import numpy as np

from surface.common.arrays import Floats, Ints, Mask
from surface.milp.cuts.blossoms import blossom_cuts
from surface.milp.encodings.arcs import both_ways
from surface.milp.encodings.twin import twin_trees
from surface.milp.engines.branch_and_cut import BranchAndCut, SearchOptions
from surface.milp.highs import Highs, Point
from surface.milp.linear import Linear
from surface.milp.planar import gluing
from surface.milp.program import Program
from surface.problem.complexes import Complex, masks

# A window is worth a short dive only: the next one is a better use of the time.
SHORT_DIVE = SearchOptions(max_nodes=12, max_nodes_to_a_solution=120)


@dataclass(frozen=True)
class WeightedDisk:
    """A disk, its edges' lengths (inf where a tour may not go), and the edges a tour must use."""

    disk: Complex
    lengths: Floats
    required: Mask

    def length(self, chosen: Mask) -> float:
        """The length of the tour round these triangles, or inf if there is no allowed one."""
        on_tour = masks.boundary(self.disk, chosen)
        if not on_tour[self.required].all() or masks.tour_round(self.disk, chosen) is None:
            return np.inf
        return float(self.lengths[on_tour].sum())


def solve_window(
    weighted: WeightedDisk, chosen: Mask, free: Mask, deadline: float, seed: int = 0
) -> tuple[Mask, int]:
    """The best surface found that differs from `chosen` only in `free`, and the nodes it took.

    `chosen` need be a surface only outside the window. It comes back if nothing better is found.
    """
    program = Program()
    nodes = _Nodes(weighted.disk, chosen, free)
    free_x = program.binary("x", nodes.free)
    x = free_x.sum_by(nodes.of[nodes.free], nodes.count) + nodes.held_x
    ends, link = both_ways(nodes.links)
    inside = program.continuous("inside", ends)
    w = inside.sum_by(link, len(nodes.links))
    gluing(program, nodes.links, x, w)
    twin_trees(program, weighted.disk, nodes.of, nodes.links, x, w, inside)

    p, q = nodes.links.T
    across = x[p] + x[q] - 2 * w
    rim_triangles, rim_edges = weighted.disk.rim
    on_rim = free[rim_triangles]
    boundary = across.followed_by(x[nodes.of[rim_triangles[on_rim]]])
    edges = np.concatenate([nodes.link_edges, rim_edges[on_rim]])
    _euler_filter(program, weighted.disk, chosen, edges, boundary)
    allowed = np.isfinite(weighted.lengths[edges])
    program.require("forbidden", boundary[np.flatnonzero(~allowed)] == 0)
    program.require("required", boundary[np.flatnonzero(weighted.required[edges])] == 1)
    lengths = np.where(allowed, weighted.lengths[edges], 0)
    # A program's objective has no constant.
    program.minimise(lengths, boundary - boundary.constant, signed=True)

    links, first = np.unique(np.sort(nodes.links), axis=0, return_index=True)
    program.tightening.append(partial(blossom_cuts, nodes.count, links, across[first]))
    start = None
    if np.isfinite(weighted.length(chosen)):
        values = np.zeros(program.width)
        values[free_x.columns] = chosen[free]
        present = lengths[masks.boundary(weighted.disk, chosen)[edges]].sum()
        start = Point(present - lengths @ boundary.constant, values)
    highs = Highs(program, seed=seed)
    highs.stop_logging()
    found = BranchAndCut(highs, options=SHORT_DIVE).run(deadline, start=start)
    result = chosen.copy()
    if found.best:
        result[free] = free_x.at(found.best.values) > 0.5
    return result, found.nodes


class _Nodes:
    """The dual graph with each held piece contracted. `of` gives each triangle's node."""

    def __init__(self, disk: Complex, chosen: Mask, free: Mask) -> None:
        p, q = disk.dual.T
        held = ~free[p] & ~free[q]
        self.of: Ints = masks.pieces(len(disk), disk.dual[held & (chosen[p] == chosen[q])])
        self.count = int(self.of.max()) + 1
        self.free = np.flatnonzero(free)
        self.links = self.of[disk.dual[~held]]
        self.link_edges = disk.inner_edges[~held]
        self.held_x = np.zeros(self.count)
        self.held_x[self.of[chosen & ~free]] = 1


def _euler_filter(
    program: Program, disk: Complex, chosen: Mask, edges: Ints, boundary: Linear
) -> None:
    """C.6 as half the boundary's degree, in which the held edges are a constant."""
    held = masks.boundary(disk, chosen)
    held[edges] = False
    held_degree = np.bincount(disk.edges[held].ravel(), minlength=disk.size)
    cities, ends = np.unique(disk.edges[edges], return_inverse=True)
    degree = boundary.sum_by(ends.reshape(-1, 2), len(cities)) + held_degree[cities]
    program.require("euler", 0.5 * degree == 1)
