"""Short lists of the edges that a good tour is likely to use."""

import numpy as np
from scipy.spatial import KDTree

from surface.common.arrays import Floats, Ints
from surface.problem import complexes
from surface.problem.embedding import positions
from surface.problem.instance import Instance


def near_edges(instance: Instance, each: int) -> Ints:
    """The edges to each city's nearest; with coordinates also Delaunay's, which bridge clusters."""
    if instance.matrix is not None:
        return cheapest_edges(instance.matrix, each)
    places = positions(instance)
    nearest = KDTree(places).query(places, min(each + 1, instance.size))[1]
    return merged(_edges_to(nearest), complexes.build("delaunay", instance).edges)


def cheapest_edges(costs: Floats, each: int) -> Ints:
    costs = costs + np.diag(np.full(len(costs), np.inf))
    each = min(each, len(costs) - 1)
    return merged(_edges_to(np.argpartition(costs, each - 1, axis=1)[:, :each]))


def merged(*edge_lists: Ints) -> Ints:
    edges = np.sort(np.vstack(edge_lists), axis=1)
    return np.unique(edges[edges[:, 0] != edges[:, 1]], axis=0)


def neighbour_lists(size: int, edges: Ints, costs: Floats, most: int) -> list[list[int]]:
    lists: list[list[int]] = [[] for _ in range(size)]
    for a, b in edges[np.argsort(costs, kind="stable")].tolist():
        lists[a].append(b)
        lists[b].append(a)
    return [neighbours[:most] for neighbours in lists]


def _edges_to(others: Ints) -> Ints:
    return np.column_stack([np.repeat(np.arange(len(others)), others.shape[1]), others.ravel()])
