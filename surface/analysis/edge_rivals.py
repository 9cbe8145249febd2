"""Builds an edge model for the same question that a surface model is asked."""

from collections.abc import Callable

import numpy as np

from surface.common.arrays import Ints
from surface.problem.instance import Instance
from surface.problem.wishes import Wishes, required_edges
from surface.solver.baselines.edge_model import EdgeModel, edge_model

# Stands beside the tree encodings' names for the classical model, which has no triangles.
EDGES = "edges"


def edge_model_on(
    instance: Instance,
    edges: Ints,
    wishes: Wishes,
    build: Callable[[Instance, Ints], EdgeModel] = edge_model,
) -> EdgeModel | None:
    """The edge model on those `edges` that have a length. None if too few for a tour."""
    edges = edges[np.isfinite(instance.lengths(edges))]
    if len(edges) < instance.size:
        return None
    model = build(instance, edges)
    model.fix(required_edges(instance, wishes), wishes.forbidden)
    return model
