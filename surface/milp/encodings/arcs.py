"""The rooted arcs that `flow` and `mtz` share."""

from dataclasses import dataclass

import numpy as np

from surface.common.arrays import Ints
from surface.milp.linear import Linear
from surface.milp.model import SurfaceModel


@dataclass(frozen=True)
class RootedArcs:
    ends: Ints
    used: Linear
    root: Linear
    max_nodes: int


def both_ways(links: Ints) -> tuple[Ints, Ints]:
    """Two arcs (tail, head) for each link, and the link of each arc."""
    return np.vstack([links, links[:, ::-1]]), np.tile(np.arange(len(links)), 2)


def rooted_arcs(model: SurfaceModel, *, inland: bool = False) -> RootedArcs:
    """C.7, C.8, C.11: one root; each link points one way; one arc enters every other node."""
    program = model.program
    graph = model.graph
    nodes = len(graph.active)
    candidates = root_candidates(model, inland)
    ends, link = both_ways(graph.links)
    r = program.binary("root", candidates)
    a = program.binary("arc", ends)
    root = r.sum_by(candidates, nodes)
    program.require("C7_one_root", r.sum() == 1)
    program.require("C7_root_chosen", r <= model.x[candidates])
    program.require("C8_direction", a.sum_by(link, len(graph.links)) == graph.used)
    program.require("C11_one_parent", a.sum_by(ends[:, 1], nodes) == graph.active - root)
    return RootedArcs(ends, a, root, nodes if "cardinality" in model.drop else graph.tree_size)


def root_candidates(model: SurfaceModel, inland: bool) -> Ints:
    """The triangles that may be the tree's root.

    The triangles at the city with fewest; if `inland`, at such a city off the rim.
    """
    complex = model.complex
    if "euler" in model.drop:
        # Any one city may now be missed.
        return np.arange(len(complex))
    crowding = complex.triangles_at_city.copy()
    if inland:
        crowding[complex.rim_cities] += len(complex)
    return complex.fan(int(crowding.argmin()))
