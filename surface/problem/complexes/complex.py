"""A set of candidate triangles, with the index arrays that models are built from."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from surface.common.arrays import Ints, Triangle
from surface.problem.instance import Instance


@dataclass(frozen=True, eq=False)
class Complex:
    """Candidate triangles on `size` cities, which count from 0. Make one with `of`.

    `triangles` has a row of three cities for each, in order. Edges and triangles are named by
    their rows in `edges` and `triangles`.

    >>> square = Complex.of("square", 4, [(0, 1, 2), (2, 3, 0)])
    >>> len(square), len(square.edges), square.is_disk
    (2, 5, True)
    """

    name: str
    size: int
    triangles: Ints

    @classmethod
    def of(cls, name: str, size: int, triangles: ArrayLike) -> "Complex":
        triples = np.sort(np.asarray(triangles, dtype=np.int64).reshape(-1, 3), axis=1)
        return cls(name, size, np.unique(triples, axis=0))

    def __len__(self) -> int:
        return len(self.triangles)

    def __reduce__(self) -> tuple[type, tuple[str, int, Ints]]:
        """Leaves the cached arrays behind when sent between processes."""
        return Complex, (self.name, self.size, self.triangles)

    @cached_property
    def _numbered_sides(self) -> tuple[Ints, Ints]:
        pairs = self.triangles[:, [[0, 1], [0, 2], [1, 2]]].reshape(-1, 2)
        codes, numbers = np.unique(pairs[:, 0] * self.size + pairs[:, 1], return_inverse=True)
        return np.column_stack(np.divmod(codes, self.size)), numbers.reshape(-1, 3)

    @property
    def edges(self) -> Ints:
        """The two cities of each edge."""
        return self._numbered_sides[0]

    @property
    def sides(self) -> Ints:
        """The three edges of each triangle."""
        return self._numbered_sides[1]

    @cached_property
    def triangles_at_edge(self) -> Ints:
        return np.bincount(self.sides.ravel(), minlength=len(self.edges))

    @cached_property
    def triangles_at_city(self) -> Ints:
        return np.bincount(self.triangles.ravel(), minlength=self.size)

    @cached_property
    def inner_edges(self) -> Ints:
        return np.flatnonzero(self.triangles_at_edge == 2)

    @cached_property
    def dual(self) -> Ints:
        """The two triangles at each of `inner_edges`."""
        by_edge = np.argsort(self.sides.ravel(), kind="stable") // 3
        first = (np.cumsum(self.triangles_at_edge) - self.triangles_at_edge)[self.inner_edges]
        return np.column_stack([by_edge[first], by_edge[first + 1]])

    @cached_property
    def rim(self) -> tuple[Ints, Ints]:
        """The triangle at each edge that has only one, and that edge."""
        triangles, side = np.nonzero(self.triangles_at_edge[self.sides] == 1)
        return triangles, self.sides[triangles, side]

    @property
    def rim_cities(self) -> Ints:
        return np.unique(self.edges[self.triangles_at_edge == 1])

    @property
    def is_planar(self) -> bool:
        """In the paper's sense: no edge has more than two candidate triangles."""
        return bool((self.triangles_at_edge <= 2).all())

    @cached_property
    def is_disk(self) -> bool:
        """One piece with a rim and Euler number 1; a pinch, hole or handle would lower it."""
        if not (self.is_planar and self.triangles_at_city.all() and len(self.rim_cities)):
            return False
        glue = coo_array((np.ones(len(self.dual)), tuple(self.dual.T)), (len(self), len(self)))
        pieces = connected_components(glue, directed=False, return_labels=False)
        return bool(pieces == 1 and self.size - len(self.edges) + len(self) == 1)

    @cached_property
    def numbers(self) -> dict[Triangle, int]:
        return {(a, b, c): number for number, (a, b, c) in enumerate(self.triangles.tolist())}

    def locate(self, triangles: Iterable[Triangle]) -> Ints:
        return np.array([self.numbers[triangle] for triangle in triangles], dtype=int)

    def fan(self, city: int) -> Ints:
        return np.flatnonzero((self.triangles == city).any(axis=1))


class Recipe(NamedTuple):
    triangles: Callable[[Instance], Ints]
    summary: str
    # Triangles that overlap have no inside, and a click cannot pick one.
    overlaps: bool = False
