"""Twin trees: Williams's two oriented trees of a planar graph, put to a tour's inside and outside.

That use is ours. docs/formulation.md has the references and the argument.
"""

from collections.abc import Collection
from functools import partial

import numpy as np

from surface.common.arrays import Ints
from surface.milp.cuts.blossoms import blossom_cuts
from surface.milp.encodings.arcs import both_ways
from surface.milp.encodings.encoding import Encoding
from surface.milp.linear import Linear
from surface.milp.model import Needs, SurfaceModel
from surface.milp.program import Program
from surface.problem.complexes import Complex


def twin(model: SurfaceModel) -> None:
    """Chosen triangles hang from one root; all the others hang from the rim."""
    program = model.program
    complex = model.complex
    w = model.graph.used
    ends, edge = both_ways(complex.dual)
    inside = program.continuous("inside", ends)
    program.require("twin_inside", inside.sum_by(edge, len(w)) == w)
    twin_trees(program, complex, np.arange(len(complex)), complex.dual, model.x, w, inside)
    across = model.boundary[complex.inner_edges]
    program.tightening.append(partial(blossom_cuts, len(complex), complex.dual, across))


def twin_trees(
    program: Program,
    disk: Complex,
    node_of: Ints,
    links: Ints,
    x: Linear,
    w: Linear,
    inside: Linear,
) -> None:
    """The outside arcs, and a parent for every node. A node is a triangle, or several held ones."""
    p, q = links.T
    ends, link = both_ways(links)
    head = ends[:, 1]
    count = len(x)
    rim_edges = np.bincount(node_of[disk.rim[0]], minlength=count)
    # Rooted anywhere but on the rim, nested loops would pass for a tour.
    rim = disk.rim_cities
    candidates = np.unique(node_of[disk.fan(rim[disk.triangles_at_city[rim].argmin()])])

    outside = program.continuous("outside", ends)
    root = program.continuous("root", candidates)
    program.require("twin_outside", outside.sum_by(link, len(w)) == 1 - x[p] - x[q] + w)
    program.require(
        "twin_parent_inside", inside.sum_by(head, count) + root.sum_by(candidates, count) == x
    )
    program.require(
        "twin_parent_outside", outside.sum_by(head, count) + rim_edges * (1 - x) == 1 - x
    )
    program.require("twin_one_root", root.sum() == 1)


def _objection(complex: Complex, model: str, drop: Collection[str]) -> str | None:
    if not complex.is_disk:
        return f"it needs candidates that form a disk, and the {complex.name} complex does not"
    if model != "planar":
        return "it needs the planar model"
    if set(drop) - {"manifold"}:
        return "it is a tree rule only while the other rules hold"
    return None


ENCODING = Encoding(
    "Ours, after J. C. Williams: one tree inside the tour and one outside. Usually the fastest, "
    "where the candidates tile the map.",
    twin,
    _objection,
    needs=Needs(counts=False, forced_gluing=False),
)
