"""The tree rule where another rule is dropped (ours), with no big-M.

`twin` and `cuts` are tree rules only while the other rules hold. This keeps the paper's rooted
arcs, and in place of its flow cuts off any set of nodes that the root does not reach.
"""

from collections.abc import Collection
from functools import partial

import numpy as np

from surface.milp.cuts.reach import reach_cuts
from surface.milp.encodings.arcs import both_ways, root_candidates
from surface.milp.encodings.encoding import Encoding
from surface.milp.linear import Linear
from surface.milp.model import SurfaceModel
from surface.problem.complexes import Complex

# One of the first few cities is all but surely visited, and each further row is longer.
RANKED_CITIES = 12


def weakened_encoding(complex: Complex, drop: Collection[str]) -> tuple[str, Encoding] | None:
    """The fastest encoding with these rules dropped, and its name. None if the usual one is."""
    if "tree" in drop:
        return None
    if "euler" in drop or ("manifold" in drop and not complex.is_planar):
        return "reach", REACH
    return None


def reach(model: SurfaceModel) -> None:
    """C.7, C.8 and C.11, with the root's own arc coming from a source outside the graph."""
    program = model.program
    graph = model.graph
    source = len(graph.active)
    candidates = root_candidates(model, inland=False)
    between, link = both_ways(graph.links)
    root = program.continuous("root", candidates)
    arc = program.continuous("arc", between)
    ends = np.vstack([between, np.column_stack([np.full_like(candidates, source), candidates])])
    arcs = arc.followed_by(root)

    program.require("C7_one_root", root.sum() == 1)
    program.require("C8_direction", arc.sum_by(link, len(graph.links)) == graph.used)
    program.require("C11_one_parent", arcs.sum_by(ends[:, 1], source) == graph.active)
    if "euler" in model.drop:
        root_at_first_visit(model, root, visits(model))
    program.lazy.append(partial(reach_cuts, ends, arcs, graph.active))


def visits(model: SurfaceModel) -> Linear:
    """A variable for each city, which is 1 if the surface touches it.

    What the tree leaves of the Euler filter: no fan closes, so χ ≥ 1 at a visited city.
    """
    program = model.program
    complex = model.complex
    x = model.x
    visited = program.continuous("visited", np.arange(complex.size))
    triangle = np.repeat(np.arange(len(x)), 3)
    program.require("visit_corners", x[triangle] <= visited[complex.triangles.ravel()])
    # The boundary's degree at a city is 2χ.
    program.require("visit_open", 2 * visited <= model.boundary.sum_by(complex.edges, complex.size))
    return visited


def root_at_first_visit(model: SurfaceModel, root: Linear, visited: Linear) -> None:
    """Any city may be missed, so rank them all, and root the tree at the first that is not.

    Left free, the LP spreads the root so thin that no cut bites.
    """
    complex = model.complex
    # A cheat stays where the triangles are small.
    perimeters = np.abs(model.program.cost[model.x.columns])
    around = np.bincount(complex.triangles.ravel(), perimeters.repeat(3), complex.size)
    ranking = np.argsort(around / complex.triangles_at_city.clip(min=1), kind="stable")
    rank_of_triangle = np.argsort(ranking)[complex.triangles].min(axis=1)
    root_at_rank = root.sum_by(rank_of_triangle, complex.size)

    count = min(complex.size, RANKED_CITIES)
    rank, up_to_it = np.tril_indices(count)
    model.program.require(
        "root_first", root_at_rank[up_to_it].sum_by(rank, count) >= visited[ranking[:count]]
    )


REACH = Encoding("Ours: the root must reach every chosen triangle.", reach, compact=False)
