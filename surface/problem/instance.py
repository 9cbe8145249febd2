"""Cities and the distances between them."""

from __future__ import annotations

import hashlib
import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from surface.common import limits
from surface.common.arrays import Floats, Ints
from surface.common.errors import InputError, require_choice
from surface.problem.distances import RULES


@dataclass(frozen=True, eq=False, repr=False)
class Instance:
    """A symmetric TSP. Make one with `from_points`, `from_matrix` or `surface.read`.

    Geographic `points` are (latitude, longitude). Beside a `matrix`, `points` only say
    where to draw.
    """

    name: str
    rule: str
    points: Floats | None
    matrix: Floats | None = None
    labels: tuple[str, ...] | None = None
    remark: str = ""
    warnings: tuple[str, ...] = ()
    fixed_edges: tuple[tuple[int, int], ...] = ()
    node_numbers: tuple[int, ...] | None = None

    @classmethod
    def from_points(
        cls,
        points: ArrayLike,
        *,
        rule: str = "EUCLIDEAN",
        labels: Sequence[str] | None = None,
        name: str = "cities",
        remark: str = "",
    ) -> Instance:
        """Cities at `points`. `rule` is EUCLIDEAN, GREAT_CIRCLE or a TSPLIB weight type."""
        require_choice("distance rule", rule, RULES)
        places = _places(points, RULES[rule].dimensions)
        if rule == "GREAT_CIRCLE":
            _require_on_earth(places)
        return cls(printable(name), rule, places, None, _labels(labels, len(places)), remark)

    @classmethod
    def from_matrix(
        cls,
        matrix: ArrayLike,
        *,
        points: ArrayLike | None = None,
        labels: Sequence[str] | None = None,
        name: str = "matrix",
        remark: str = "",
    ) -> Instance:
        """Cities with the given symmetric distances. The diagonal plays no part in a tour."""
        distances = _distances(matrix)
        places = None if points is None else _places(points, (2,))
        if places is not None and len(places) != len(distances):
            raise InputError(
                f"There are {len(places)} display points for {len(distances)} cities: give one "
                "each."
            )
        return cls(
            printable(name), "EXPLICIT", places, distances, _labels(labels, len(distances)), remark
        )

    @property
    def size(self) -> int:
        return len(self._numbers)

    @property
    def geographic(self) -> bool:
        return self.matrix is None and RULES[self.rule].geographic

    @property
    def description(self) -> str:
        rule = RULES[self.rule].words if self.matrix is None else "distances from a matrix"
        cities = "1 city" if self.size == 1 else f"{self.size} cities"
        return ", ".join(filter(None, (cities, self.remark, rule)))

    @cached_property
    def fingerprint(self) -> str:
        """Equal for two instances just when they measure, draw and read alike."""
        digest = hashlib.sha256(repr((self.name, self.rule, self.labels, self.size)).encode())
        if self.fixed_edges or self.node_numbers:
            digest.update(repr((self.fixed_edges, self.node_numbers)).encode())
        for numbers in (self.points, self.matrix):
            digest.update(b"-" if numbers is None else numbers.tobytes())
        return digest.hexdigest()[:24]

    @property
    def _numbers(self) -> Floats:
        numbers = self.points if self.matrix is None else self.matrix
        assert numbers is not None
        return numbers

    def label(self, city: int) -> str:
        return (self.labels and self.labels[city]) or str(self.number(city))

    def number(self, city: int) -> int:
        """What files call `city`: its own node number if it has one, else its place from 1."""
        return self.node_numbers[city] if self.node_numbers else int(city) + 1

    @cached_property
    def has_missing_edges(self) -> bool:
        """Whether some distance is `inf`, which means that there is no such edge."""
        return self.matrix is not None and bool(np.isinf(self.matrix).any())

    def distance(self, start: Ints | int, end: Ints | int) -> Floats:
        """Distances between cities, element by element, with NumPy's broadcasting."""
        if self.matrix is not None:
            return self.matrix[start, end]
        measured = RULES[self.rule].measure(self._numbers[start], self._numbers[end])
        return np.where(start == end, 0.0, measured)

    def lengths(self, edges: ArrayLike) -> Floats:
        ends = np.asarray(edges, dtype=int).reshape(-1, 2)
        return self.distance(ends[:, 0], ends[:, 1])

    def all_distances(self) -> Floats:
        limits.require_all_pairs(self.size)
        cities = np.arange(self.size)
        return np.array([self.distance(city, cities) for city in range(self.size)])

    def tour_length(self, tour: Sequence[int]) -> float:
        order = np.asarray(tour)
        return float(self.distance(order, np.roll(order, -1)).sum())

    def require_tour_possible(self) -> None:
        if self.size < 3:
            raise InputError(f"A tour needs at least 3 cities, not {self.size}: add more.")

    def __repr__(self) -> str:
        return f"<Instance {self.name}: {self.description}>"


def printable(text: object) -> str:
    """Without control characters and half surrogate pairs, which no SVG or page can hold."""
    return re.sub("[\0-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]", "", str(text))


def _table(values: ArrayLike, what: str) -> Floats:
    try:
        table = np.array(values, dtype=float)
    except (TypeError, ValueError, OverflowError):
        raise InputError(f"The {what} must be rows of numbers, all equally long.") from None
    return table


def _places(points: ArrayLike, dimensions: tuple[int, ...]) -> Floats:
    places = _table(points, "coordinates")
    if places.shape == (0,):
        places = places.reshape(0, dimensions[0])
    if places.ndim != 2 or places.shape[1] not in dimensions:
        raise InputError(f"Each city needs {' or '.join(map(str, dimensions))} coordinates.")
    limits.require_cities(len(places))
    for city, axis in np.argwhere(~(np.abs(places) <= limits.MAGNITUDE))[:1]:
        raise InputError(
            f"City {city + 1} has the coordinate {places[city, axis]}: "
            f"give a finite number below {limits.MAGNITUDE:g}."
        )
    places.flags.writeable = False
    return places


def _require_on_earth(places: Floats) -> None:
    for city, axis in np.argwhere(np.abs(places) > (90, 360))[:1]:
        raise InputError(
            f"City {city + 1} has {('latitude', 'longitude')[axis]} {places[city, axis]:g}, "
            "which is not on Earth: give degrees, and check that the columns are not swapped."
        )


def _distances(matrix: ArrayLike) -> Floats:
    distances = _table(matrix, "distances")
    if distances.ndim != 2 or distances.shape[0] != distances.shape[1]:
        raise InputError("A distance matrix must be square: give one row and one column a city.")
    limits.require_matrix(len(distances))
    np.fill_diagonal(distances, 0)
    allowed = (distances >= 0) & ((distances <= limits.MAGNITUDE) | np.isinf(distances))
    for i, j in np.argwhere(~allowed)[:1]:
        raise InputError(
            f"The distance from city {i + 1} to city {j + 1} is {distances[i, j]:g}: "
            "give a number that is not negative, or inf for no edge."
        )
    # Computed matrices differ from their mirror in the last bits.
    for i, j in np.argwhere(~np.isclose(distances, distances.T, rtol=1e-12, atol=0))[:1]:
        raise InputError(
            f"The matrix is not symmetric: city {i + 1} to city {j + 1} is {distances[i, j]:.12g} "
            f"but the way back is {distances[j, i]:.12g}; make them equal."
        )
    distances = np.maximum(distances, distances.T)
    distances.flags.writeable = False
    return distances


def _labels(labels: Sequence[str] | None, size: int) -> tuple[str, ...] | None:
    if labels is None:
        return None
    if len(labels) != size:
        raise InputError(f"There are {len(labels)} names for {size} cities: give one each.")
    names = tuple(printable(label) for label in labels)
    numbered = all(name in ("", str(city + 1)) for city, name in enumerate(names))
    return None if numbered else names
