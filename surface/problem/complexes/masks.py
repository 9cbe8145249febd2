"""A surface as a mask over a disk's triangles: quick enough to handle after every window.

In a disk, edges that form one cycle through all cities bound a surface, so no more is checked
here. Whatever is reported still goes through `topology.check`.
"""

from collections.abc import Iterable, Sequence

import numpy as np
from scipy.sparse import coo_array, csr_array
from scipy.sparse.csgraph import connected_components, depth_first_order

from surface.common.arrays import Ints, Mask, Triangle
from surface.problem.complexes.complex import Complex

# With fewer nodes and links than this, SciPy takes longer to set up than Python to finish.
SMALL_GRAPH = 300


def graph(size: int, links: Ints) -> csr_array:
    return coo_array((np.ones(len(links)), tuple(links.T)), (size, size)).tocsr()


def pieces(size: int, links: Ints) -> Ints:
    """The number of the connected piece that each of `size` nodes is in."""
    if size + len(links) > SMALL_GRAPH:
        return connected_components(graph(size, links), directed=False)[1]
    # Union-find, with the least node of each piece as its root, which is SciPy's order too.
    parent = list(range(size))
    for a, b in links.tolist():
        while a != parent[a]:
            a = parent[a]
        while b != parent[b]:
            b = parent[b]
        parent[max(a, b)] = min(a, b)
    for node in range(size):
        parent[node] = parent[parent[node]]
    return np.unique(parent, return_inverse=True)[1]


def edge_codes(size: int, edges: Ints) -> Ints:
    """One number for each edge, whichever way it runs. A complex's edges are in this order."""
    return edges.min(axis=1).astype(np.int64) * size + edges.max(axis=1)


def steps(tour: Sequence[int] | Ints) -> Ints:
    """The tour's edges, as rows of a city and the next."""
    return np.column_stack([tour, np.roll(tour, -1)])


def tour_along(size: int, edges: Ints) -> Ints | None:
    """The tour that the edges form, or None if they form anything else."""
    if (np.bincount(edges.ravel(), minlength=size) != 2).any():
        return None
    order = depth_first_order(graph(size, edges), 0, directed=False, return_predecessors=False)
    return order.astype(np.int64) if len(order) == size else None


def of(disk: Complex, triangles: Iterable[Triangle]) -> Mask:
    return np.isin(np.arange(len(disk)), disk.locate(triangles))


def among(disk: Complex, edges: Ints) -> Mask:
    """Whether each of the disk's edges is one of these."""
    return np.isin(edge_codes(disk.size, disk.edges), edge_codes(disk.size, edges))


def at_cities(disk: Complex, cities: Mask) -> Mask:
    """The triangles with a corner at one of these cities."""
    return np.asarray(cities[disk.triangles].any(axis=1))


def boundary(disk: Complex, chosen: Mask) -> Mask:
    return np.bincount(disk.sides[chosen].ravel(), minlength=len(disk.edges)) == 1


def tour_round(disk: Complex, chosen: Mask) -> Ints | None:
    return tour_along(disk.size, disk.edges[boundary(disk, chosen)])


def tour_of(disk: Complex, surface: Mask) -> Ints:
    """As `tour_round`, for triangles that are known to be a surface."""
    tour = tour_round(disk, surface)
    assert tour is not None
    return tour


def enclosed_by(disk: Complex, walls: Mask) -> Mask:
    """The triangles behind an odd number of `walls`, which must be even in number at each city."""
    outside = len(disk)
    triangles, edges = disk.rim
    links = np.vstack([disk.dual, np.column_stack([triangles, np.full(len(edges), outside)])])
    crossed = walls[np.concatenate([disk.inner_edges, edges])]
    # Two copies of the dual graph, in which crossing a wall changes the copy.
    copy = outside + 1
    shift = copy * np.column_stack([np.zeros_like(crossed), crossed])
    piece = pieces(2 * copy, np.vstack([links + shift, links + copy - shift]))
    return piece[:outside] != piece[outside]


def listed(disk: Complex, chosen: Mask) -> tuple[Triangle, ...]:
    return tuple((a, b, c) for a, b, c in disk.triangles[chosen].tolist())
