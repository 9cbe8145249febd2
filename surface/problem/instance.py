"""Cities and the distances between them."""

from __future__ import annotations

import hashlib
import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from numbers import Integral
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from surface.common import limits, titles
from surface.common.arrays import Floats, Ints
from surface.common.errors import InputError, quoted, require_choice, require_switch
from surface.common.plottable import Plottable
from surface.common.words import amount
from surface.problem import matrices
from surface.problem.distances import RULES, geo_degrees


@dataclass(frozen=True, eq=False, repr=False)
class Instance(Plottable):
    """A symmetric TSP. Make one with `from_points`, `from_matrix` or `surface.read`.

    Cities count from 0. An instance never changes.

    Attributes:
        name: What pictures and files call it.
        rule: How distances are measured: EUCLIDEAN, GREAT_CIRCLE, EXPLICIT or a TSPLIB type.
        points: A row a city; (latitude, longitude) if geographic. Beside a `matrix`, they only
            say where to draw, and may be None.
        matrix: The distances if they were given, else None. `inf` means no such edge.
        labels: The cities' names, or None.
        warnings: A sentence for each guess that was made in reading it.
        fixed_edges: Pairs of cities, the lower first, that every tour must join.
        node_numbers: The file's own numbers for the cities, where they are not 1 to N.

    >>> box = Instance.from_points([(0, 0), (4, 0), (4, 3), (0, 3)])
    >>> box.size, float(box.distance(0, 2)), box.tour_length([0, 1, 2, 3])
    (4, 5.0, 14.0)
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
    # The city in each row of a file whose rows were out of order. Concorde counts rows.
    row_order: tuple[int, ...] | None = None

    @classmethod
    def from_points(
        cls,
        points: ArrayLike,
        *,
        rule: str | None = None,
        labels: Sequence[str] | None = None,
        name: str = "cities",
        remark: str = "",
    ) -> Instance:
        """Cities at given coordinates.

        Args:
            points: A row of 2 or 3 coordinates a city. A DataFrame's index gives the names.
            rule: EUCLIDEAN, GREAT_CIRCLE (latitude first) or a TSPLIB weight type. By default
                EUCLIDEAN, but GREAT_CIRCLE for a DataFrame with columns such as lat and lon.
            labels: A name for each city.
            name: What pictures and files call the instance.
            remark: Words to add to its description.

        Returns:
            The instance.

        Raises:
            InputError: If a coordinate is missing or not finite, or the rule is unknown.

        >>> Instance.from_points([(0, 0), (1, 0), (0, 1)], labels="ABC").label(2)
        'C'
        """
        if rule is not None:
            require_choice("distance rule", rule, RULES)
        if rule in (None, "GREAT_CIRCLE") and (on_earth := _latitude_and_longitude(points)):
            rule = "GREAT_CIRCLE"
            points, names_given = on_earth
            labels = names_given if labels is None else labels
        rule = rule or "EUCLIDEAN"
        places = _places(points, RULES[rule].dimensions)
        names, warnings = _labels(_index_of(points) if labels is None else labels, len(places))
        if not RULES[rule].tsplib:
            _require_measurable(places)
        if rule == "GREAT_CIRCLE":
            _require_on_earth(places)
        return cls(short_name(name), rule, places, None, names, printable(remark), warnings)

    @classmethod
    def from_matrix(
        cls,
        matrix: ArrayLike,
        *,
        points: ArrayLike | None = None,
        labels: Sequence[str] | None = None,
        name: str = "matrix",
        remark: str = "",
        average: bool = False,
    ) -> Instance:
        """Cities with given distances.

        Args:
            matrix: Square, or SciPy's condensed form. `inf` means no such edge, and the diagonal
                plays no part. A DataFrame's index gives the names.
            points: Where to draw each city. They never measure.
            labels: A name for each city.
            name: What pictures and files call the instance.
            remark: Words to add to its description.
            average: Take the mean where the two directions differ. `warnings` then says by how
                much. Floating-point noise needs no asking.

        Returns:
            The instance.

        Raises:
            InputError: If the matrix is not square or not symmetric, or a distance is negative.

        >>> Instance.from_matrix([3, 4, 5]).tour_length([0, 1, 2])
        12.0
        """
        require_switch("average", average)
        distances = matrices.square(_columns_in_row_order(matrix))
        names, cut = _labels(_index_of(matrix) if labels is None else labels, len(distances))
        distances, averaged = matrices.symmetric(distances, names, average)
        distances.flags.writeable = False
        places = None if points is None else _places(points, (2,))
        if places is not None and len(places) != len(distances):
            raise InputError(
                f"There are {len(places)} display points for {len(distances)} cities: give one "
                "each."
            )
        return cls(
            short_name(name),
            "EXPLICIT",
            places,
            distances,
            names,
            printable(remark),
            cut + averaged,
        )

    @property
    def size(self) -> int:
        return len(self._numbers)

    @property
    def geographic(self) -> bool:
        return self.matrix is None and RULES[self.rule].geographic

    @property
    def degrees(self) -> Floats:
        """The latitude and longitude of places, in decimal degrees under every rule."""
        return geo_degrees(self._numbers) if self.rule == "GEO" else self._numbers

    @property
    def unit(self) -> str:
        """What lengths are counted in: km or m for places, and otherwise nothing."""
        return RULES[self.rule].unit if self.geographic else ""

    def length_text(self, length: float) -> str:
        return amount(length, self.unit)

    def area_text(self, area: float) -> str:
        return amount(area, "km²" if self.geographic else "")

    @property
    def description(self) -> str:
        rule = RULES[self.rule].words if self.matrix is None else "distances from a matrix"
        cities = "1 city" if self.size == 1 else f"{self.size} cities"
        parts = [cities, self.remark]
        if not self.remark.startswith("distances from"):
            parts.append(rule)
        if self.has_missing_edges:
            missing = np.isinf(self._numbers).sum() // 2
            parts.append(f"no edge for {missing:,} {'pair' if missing == 1 else 'pairs'}")
        if fixed := len(self.fixed_edges):
            parts.append(f"{fixed:,} fixed {'edge' if fixed == 1 else 'edges'}")
        return ", ".join(filter(None, parts))

    @cached_property
    def fingerprint(self) -> str:
        """A hash that two instances share just when they measure, draw and read alike."""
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

    def city(self, given: int | str) -> int:
        """A city's index, from an index counted from 0 or from the name that pictures show."""
        if isinstance(given, str) and (given.casefold() in self._by_name or given.isdecimal()):
            shown = self.labels and self.labels.count(given) == 1
            return self.city_named(given) if shown else self.city_called(given)
        if isinstance(given, bool) or not isinstance(given, Integral) or not 0 <= given < self.size:
            raise InputError(
                f"There is no city {quoted(given)}: give a name, or a whole number from 0 to "
                f"{self.size - 1}."
            )
        return int(given)

    def city_called(self, word: str) -> int:
        """The city that has this number in files, or else this name."""
        with suppress(ValueError):
            return [self.number(city) for city in range(self.size)].index(int(word))
        return self.city_named(word)

    def city_named(self, name: str) -> int:
        alike = self._by_name.get(name.casefold(), [])
        named = [city for city in alike if self.label(city) == name] or alike
        if len(named) == 1:
            return named[0]
        numbers = [self.number(city) for city in range(self.size)]
        raise InputError(
            f"There {f'are {len(named)} cities' if named else 'is no city'} {printable(name)}: the "
            f"cities' numbers run from {min(numbers)} to {max(numbers)}."
        )

    @cached_property
    def _by_name(self) -> dict[str, list[int]]:
        cities: dict[str, list[int]] = {}
        for city, label in enumerate(self.labels or ()):
            cities.setdefault(label.casefold(), []).append(city)
        return cities

    @cached_property
    def has_missing_edges(self) -> bool:
        """Whether some distance is `inf`, which means that there is no such edge."""
        return self.matrix is not None and bool(np.isinf(self.matrix).any())

    def distance(self, start: Ints | int, end: Ints | int) -> Floats:
        """A float for two cities. Arrays go element by element, with NumPy's broadcasting."""
        try:
            if self.matrix is not None:
                return self.matrix[start, end]
            measured = RULES[self.rule].measure(self._numbers[start], self._numbers[end])
        except (IndexError, TypeError, ValueError):
            raise InputError(
                f"There is no such city: give whole numbers from 0 to {self.size - 1}."
            ) from None
        return np.where(start == end, 0.0, measured)[()]

    def lengths(self, edges: ArrayLike) -> Floats:
        ends = np.asarray(edges, dtype=int).reshape(-1, 2)
        return self.distance(ends[:, 0], ends[:, 1])

    def all_distances(self) -> Floats:
        limits.require_all_pairs(self.size)
        cities = np.arange(self.size)
        return np.array([self.distance(city, cities) for city in range(self.size)])

    def tour_length(self, tour: Sequence[int]) -> float:
        """The length of the way through these cities, and back to the first."""
        try:
            order = np.asarray(list(tour))
        except (TypeError, ValueError):
            raise InputError(f"The tour is {quoted(tour)}: give a list of cities.") from None
        return float(self.distance(order, np.roll(order, -1)).sum())

    def require_tour_possible(self) -> None:
        if self.size < 3:
            raise InputError(f"A tour needs at least 3 cities, not {self.size}: add more.")

    def __repr__(self) -> str:
        return f"<Instance {self.name}: {self.description}>"


def printable(text: object) -> str:
    """The text without control characters and lone surrogates, which no SVG can hold."""
    return re.sub("[\0-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]", "", str(text))


def short_name(name: object) -> str:
    """The name in printable characters, cut to the limit on its length."""
    text = printable(name)
    return text if len(text) <= limits.NAME_CHARACTERS else text[: limits.NAME_CHARACTERS - 1] + "…"


def _places(points: ArrayLike, dimensions: tuple[int, ...]) -> Floats:
    places = matrices.as_floats(points, "coordinates")
    if places.shape == (0,):
        places = places.reshape(0, dimensions[0])
    if places.ndim != 2 or places.shape[1] not in dimensions:
        raise InputError(f"Each city needs {' or '.join(map(str, dimensions))} coordinates.")
    limits.require_cities(len(places))
    if bad := matrices.first(~(np.abs(places) <= limits.MAGNITUDE)):
        raise InputError(
            f"City {bad[0] + 1} has the coordinate {places[bad]}: "
            f"give a finite number below {limits.MAGNITUDE:g}."
        )
    places.flags.writeable = False
    return places


def _require_measurable(places: Floats) -> None:
    span = np.ptp(places, axis=0).max() if len(places) else 0
    if 0 < span < limits.MIN_SPAN:
        raise InputError(
            f"The cities lie within {span:.3g} of each other, too close to measure: scale the "
            f"coordinates up, so that they span at least {limits.MIN_SPAN:g}."
        )


def _require_on_earth(places: Floats) -> None:
    if bad := matrices.first(np.abs(places) > (90, 360)):
        city, axis = bad
        raise InputError(
            f"City {city + 1} has {('latitude', 'longitude')[axis]} {places[bad]:g}, "
            "which is not on Earth: give degrees, and check that the columns are not swapped."
        )


def _latitude_and_longitude(table: Any) -> tuple[Any, list[str] | None] | None:
    """Those columns of a DataFrame whose titles say so, and its column of names."""
    header = [str(title) for title in table.columns] if _is_frame(table) else []
    latitude, longitude, names = (
        titles.called(header, role) for role in ("latitude", "longitude", "name")
    )
    if len(latitude) != 1 or len(longitude) != 1 or latitude == longitude:
        return None
    names = [column for column in names if column not in latitude + longitude]
    return table.iloc[:, latitude + longitude], list(table.iloc[:, names[0]]) if names else None


def _is_frame(table: Any) -> bool:
    return hasattr(table, "iloc") and table.ndim == 2


def _index_of(table: Any) -> list[str] | None:
    """A DataFrame's row names, or else a square one's titles, unless they only count from 0."""
    if not _is_frame(table):
        return None
    counting = list(range(len(table)))
    if list(table.index) != counting:
        return [str(name) for name in table.index]
    if len(table.columns) == len(table) > 3 and list(table.columns) != counting:
        return [str(name) for name in table.columns]
    return None


def _columns_in_row_order(table: Any) -> Any:
    if _is_frame(table) and set(table.index) == set(table.columns):
        return table[list(table.index)] if table.index.is_unique else table
    return table


def _labels(
    labels: Sequence[str] | None, size: int
) -> tuple[tuple[str, ...] | None, tuple[str, ...]]:
    """The names, or None if they only number the cities; and a warning if any was cut short."""
    if labels is None:
        return None, ()
    if not isinstance(labels, Iterable):
        raise InputError(f"The labels are {quoted(labels)}: give a list with a name for each city.")
    names = tuple(printable(label) for label in labels)
    if len(names) != size:
        raise InputError(f"There are {len(names)} names for {size} cities: give one each.")
    numbered = all(name in ("", str(city + 1)) for city, name in enumerate(names))
    too_long = [city for city, name in enumerate(names) if len(name) > limits.NAME_CHARACTERS]
    if not too_long:
        return None if numbered else names, ()
    more = f", as were {len(too_long) - 1:,} more" if len(too_long) > 1 else ""
    return tuple(map(short_name, names)), (
        f"The name of city {too_long[0] + 1} has {len(names[too_long[0]]):,} characters, and was "
        f"cut to the limit of {limits.NAME_CHARACTERS}{more}.",
    )
