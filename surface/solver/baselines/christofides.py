"""Christofides' heuristic, from networkx."""

import networkx as nx

from surface.problem.instance import Instance
from surface.solver.baselines.edge_model import all_edges


def christofides(instance: Instance) -> tuple[int, ...]:
    """A tour within half again of the optimum, where the triangle inequality holds."""
    edges = all_edges(instance.size)
    graph: nx.Graph[int] = nx.Graph()
    graph.add_weighted_edges_from(
        (a, b, length)
        for (a, b), length in zip(edges.tolist(), instance.lengths(edges).tolist(), strict=True)
    )
    return tuple(nx.approximation.christofides(graph)[:-1])
