"""A disk as a sheet of paper that lies folded on the map, and how it opens.

The dual is a tree, so each glued edge is a hinge on which a whole branch turns.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.spatial.transform import Rotation

from surface.common import tolerances
from surface.common.arrays import Edge, Floats, Ints, Mask, Triangle
from surface.problem.topology import Verdict, sides


def signed_areas(corners: Floats) -> Floats:
    """The area of each polygon (polygon × corner × axis): positive if it runs anticlockwise."""
    x, y = np.moveaxis(corners - corners[:, :1], 2, 0)[:2]
    return (x[:, :-1] * y[:, 1:] - x[:, 1:] * y[:, :-1]).sum(axis=1) / 2


def anticlockwise(places: Floats, tour: Sequence[int]) -> Sequence[int]:
    """The tour, in the direction in which its signed area is not negative."""
    return tour[::-1] if signed_areas(places[None, list(tour)])[0] < 0 else tour


@dataclass(frozen=True)
class Gluing:
    """A triangle, the one before it in the dual tree, and the edge that joins them."""

    triangle: int
    parent: int
    edge: Edge


@dataclass(frozen=True, eq=False)
class Folding:
    """How a disk lies on cities at `places`. Its arrays follow the order of `disk.triangles`."""

    places: Floats
    disk: Verdict

    @cached_property
    def tour(self) -> Sequence[int]:
        assert self.disk.tour is not None
        return anticlockwise(self.places, self.disk.tour)

    @cached_property
    def faces(self) -> Ints:
        """Each triangle's cities in the tour's order, which runs anticlockwise on the front."""
        stops = np.argsort(self.tour)[np.array(self.disk.triangles)]
        return np.array(self.tour)[np.sort(stops)]

    @cached_property
    def areas(self) -> Floats:
        """Each triangle's signed area, and exactly 0 where its cities lie on a line."""
        corners = self.places[self.faces]
        areas = signed_areas(corners)
        longest = np.linalg.norm(corners - np.roll(corners, 1, axis=1), axis=2).max(axis=1)
        no_height = tolerances.ON_EDGE * np.ptp(self.places, axis=0).max()
        return np.where(2 * np.abs(areas) <= no_height * longest, 0, areas)

    @property
    def is_folded(self) -> bool:
        return bool((self.areas < 0).any())

    @cached_property
    def root(self) -> int:
        """The largest triangle that lies face up. It stays still while the others turn."""
        return int(self.areas.argmax())

    @cached_property
    def gluings(self) -> list[Gluing]:
        """The dual tree, from the root outwards."""
        triangles = self.disk.triangles
        numbers = {triangle: k for k, triangle in enumerate(triangles)}
        reached = [self.root]
        gluings: list[Gluing] = []
        seen = {self.root}
        for parent in reached:
            for edge in sides(triangles[parent]):
                for neighbour in map(numbers.__getitem__, self.disk.edges[edge]):
                    if neighbour not in seen:
                        seen.add(neighbour)
                        reached.append(neighbour)
                        gluings.append(Gluing(neighbour, parent, edge))
        return gluings

    @cached_property
    def layers(self) -> Ints:
        """How many creases lie between the root and each triangle. Each fold goes on top.

        A triangle of no area has no side of its own, and stays in its parent's layer.
        """
        layers = np.zeros(len(self.areas), dtype=int)
        for gluing in self.gluings if self.is_folded else ():
            area, below = self.areas[gluing.triangle], layers[gluing.parent]
            turns_over = area != 0 and (area < 0) != (below % 2 == 1)
            layers[gluing.triangle] = below + turns_over
        return layers

    @property
    def back(self) -> Mask:
        """Whether each triangle lies face down."""
        return self.layers % 2 == 1

    @cached_property
    def creases(self) -> tuple[Edge, ...]:
        """The glued edges at which the sheet folds over."""
        return tuple(sorted(gluing.edge for gluing in self.gluings if self._is_crease(gluing)))

    @property
    def bottom_up(self) -> Ints:
        """The triangles' numbers, layer by layer, and the larger first within a layer."""
        return np.lexsort([-np.abs(self.areas), self.layers])

    def points(self, open: float) -> Floats:
        """The cities in space, with every crease opened by that share of a half turn."""
        flat = np.column_stack([self.places, np.zeros(len(self.places))])
        points = flat.copy()
        turns = {self.root: np.eye(3)}
        for gluing in self.gluings if self.is_folded else ():
            a, b = gluing.edge
            tip = sum(self.disk.triangles[gluing.triangle]) - a - b
            turn = turns[gluing.parent]
            if self._is_crease(gluing):
                turn = turn @ _lifting(flat[b] - flat[a], flat[tip] - flat[a], np.pi * open)
            turns[gluing.triangle] = turn
            points[tip] = points[a] + turn @ (flat[tip] - flat[a])
        if open == 1:
            points[:, 2] = 0
        return points

    def _is_crease(self, gluing: Gluing) -> bool:
        return bool(self.layers[gluing.triangle] != self.layers[gluing.parent])


def _lifting(hinge: Floats, flap: Floats, angle: float) -> Floats:
    """The matrix of the turn about `hinge` that lifts `flap` off the map by `angle`."""
    axis = hinge / np.abs(hinge).max()
    axis *= np.sign(np.cross(axis, flap)[2]) / np.linalg.norm(axis)
    matrix: Floats = Rotation.from_rotvec(angle * axis).as_matrix()
    return matrix


def net_faults(net: Floats, triangles: Sequence[Triangle]) -> tuple[list[Floats], int]:
    """The outlines of where a flat net lies over itself, and into how many pieces it is cut.

    It falls into pieces where only a triangle of no area holds two of them together.
    """
    import shapely  # a solve never needs it

    low, span = net.min(axis=0), np.ptp(net, axis=0).max() or 1
    # On a grid, so that the rounding of the turns leaves no slivers.
    grid = tolerances.COLLINEAR
    faces = shapely.set_precision(shapely.polygons((net[list(triangles),] - low) / span), grid)
    faces = faces[shapely.area(faces) > grid]
    first, second = shapely.STRtree(faces).query(faces, "intersects")
    shared = shapely.intersection(faces[first[first < second]], faces[second[first < second]])
    twice = shapely.get_parts(shapely.union_all(shared[shapely.area(shared) > 10 * grid]))
    overlaps = [
        low + span * shapely.get_coordinates(part.exterior)[:-1] for part in twice if part.area
    ]
    # Widened and narrowed again, which closes the cracks and parts what meets only at a point.
    paper = shapely.union_all(shapely.buffer(faces, 10 * grid)).buffer(-100 * grid)
    return overlaps, int(shapely.get_num_geometries(paper)) if paper.area else 0
