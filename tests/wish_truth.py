"""Every tour of a small complex, and wishes judged by shapely's own polygons."""

import numpy as np
import shapely

from surface import Instance
from surface.problem.topology import tour_edges

# A square with a city in the middle: each tour leaves out one of the four triangles.
ENVELOPE = Instance.from_points([(0, 0), (8, 0), (8, 6), (0, 6), (4, 3)])


def tours_within(size, edges):
    edges = set(map(tuple, edges.tolist()))
    paths = [(0,)]
    for _ in range(size - 1):
        paths = [
            (*path, city)
            for path in paths
            for city in range(size)
            if city not in path and tuple(sorted((path[-1], city))) in edges
        ]
    return [path for path in paths if (0, path[-1]) in edges and path[1] < path[-1]]


def holds(wishes, tour, polygon):
    shapes = [(shapely.Point(pin.place), 0, pin.inside) for pin in wishes.pins]
    shapes += [(shapely.LineString(r.path), r.radius, r.inside) for r in wishes.regions]
    edges = set(tour_edges(tour))
    return (
        all(
            polygon.exterior.distance(shape) > radius and polygon.contains(shape) == inside
            for shape, radius, inside in shapes
        )
        and edges >= set(wishes.required)
        and edges.isdisjoint(wishes.forbidden)
        and (wishes.min_area or 0) <= polygon.area <= (wishes.max_area or np.inf)
    )
