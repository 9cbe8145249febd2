"""The rooted arcs that `flow` and `mtz` share."""

from dataclasses import dataclass

import numpy as np

from surface.arrays import Ints
from surface.milp.linear import Linear
from surface.milp.model import Model


@dataclass(frozen=True)
class RootedArcs:
    ends: Ints
    used: Linear
    root: Linear
    most_nodes: int


def both_ways(links: Ints) -> tuple[Ints, Ints]:
    """Two arcs (tail, head) for each link, and the link of each arc."""
    return np.vstack([links, links[:, ::-1]]), np.tile(np.arange(len(links)), 2)


def rooted_arcs(model: Model) -> RootedArcs:
    """C.7, C.8, C.11: one root; each link points one way; one arc enters every other node."""
    program, graph = model.program, model.graph
    nodes, candidates = len(graph.active), root_candidates(model)
    ends, link = both_ways(graph.links)
    r = program.binary("root", candidates)
    a = program.binary("arc", ends)
    root = r.sum_by(candidates, nodes)
    program.require("C7_one_root", r.sum() == 1)
    program.require("C7_root_chosen", r <= model.x[candidates])
    program.require("C8_direction", a.sum_by(link, len(graph.links)) == graph.used)
    program.require("C11_one_parent", a.sum_by(ends[:, 1], nodes) == graph.active - root)
    # A tree of triangles gains at most one city a triangle, but may gain none.
    return RootedArcs(ends, a, root, nodes if "cardinality" in model.drop else graph.tree_size)


def root_candidates(model: Model) -> Ints:
    """The triangles at the city with fewest. Without the Euler filter that city may be missed."""
    if "euler" in model.drop:
        return np.arange(len(model.complex))
    complex = model.complex
    # Ties go to the rim, where a root gives a far tighter LP.
    crowding = 2 * complex.triangles_at_city
    crowding[complex.rim_cities] -= 1
    return complex.fan(int(crowding.argmin()))
