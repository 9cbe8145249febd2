"""What is asked of a tour besides being short: an inside, an area, certain edges.

Places are in the instance's own coordinates, so (latitude, longitude) on a map. Cities count
from 0.
"""

from __future__ import annotations

import math
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, replace
from enum import StrEnum
from numbers import Integral, Real
from typing import Any, NamedTuple

from surface.common import limits
from surface.common.arrays import Edge
from surface.common.errors import InputError, quoted, require_choice, require_switch
from surface.problem.instance import Instance
from surface.problem.topology import listed

Place = tuple[float, float]
LISTED = ("pins", "regions", "required", "forbidden")
AREA_LIMITS = ("min_area", "max_area")


class Goal(StrEnum):
    LENGTH = "length"
    LEAST_AREA = "least_area"
    GREATEST_AREA = "greatest_area"


class Key(NamedTuple):
    """Names one wish: a field of `Wishes`, and a position in it (0 for a limit on the area)."""

    field: str
    position: int = 0


@dataclass(frozen=True)
class Pin:
    """A place that must be strictly inside the tour, or strictly outside: never on it."""

    place: Place
    inside: bool

    def __post_init__(self) -> None:
        require_switch("inside", self.inside)
        _store(self, place=_place(self.place), inside=bool(self.inside))


@dataclass(frozen=True)
class Region:
    """A brush stroke: all that is within `radius` of the line through `path` is pinned.

    Args:
        path: One place or more, in the instance's coordinates.
        radius: In the same units; on a map, in degrees of latitude.
        inside: Whether the region must be inside the tour, or outside.

    Raises:
        InputError: If the path is empty, or a number is not finite, or the radius is negative.

    >>> Region([(0, 0), (5, 0)], radius=1, inside=True).path
    ((0.0, 0.0), (5.0, 0.0))
    """

    path: tuple[Place, ...]
    radius: float
    inside: bool

    def __post_init__(self) -> None:
        require_switch("inside", self.inside)
        path = tuple(map(_place, listed(self.path, "A region's path")))
        radius = _number(self.radius, "A region's radius")
        if not path or radius < 0:
            raise InputError("A region needs at least one place, and a radius of 0 or more.")
        _store(self, path=path, radius=radius, inside=bool(self.inside))


@dataclass(frozen=True)
class Wishes:
    """What is asked of a tour besides being short: pins, regions, edges and its area.

    False when empty. Equal wishes have equal reprs, whatever types they were given in.
    With the goal `length`, the objective is length + `area_weight` × area.
    """

    pins: tuple[Pin, ...] = ()
    regions: tuple[Region, ...] = ()
    required: tuple[Edge, ...] = ()
    forbidden: tuple[Edge, ...] = ()
    goal: Goal = Goal.LENGTH
    area_weight: float = 0.0
    min_area: float | None = None
    max_area: float | None = None

    def __post_init__(self) -> None:
        require_choice("goal", self.goal, list(Goal))
        _store(
            self,
            pins=_all_of(Pin, self.pins),
            regions=_all_of(Region, self.regions),
            required=clean_edges(self.required),
            forbidden=clean_edges(self.forbidden),
            goal=Goal(self.goal),
            area_weight=_number(self.area_weight, "The area's weight"),
            min_area=_area_limit(self.min_area, "The least area allowed"),
            max_area=_area_limit(self.max_area, "The greatest area allowed"),
        )
        if self.area_weight and self.goal != Goal.LENGTH:
            raise InputError(
                "The area's weight adds the area to the length, but the goal is the area alone: "
                "give one of the two."
            )
        places = len(self.pins) + sum(len(region.path) for region in self.regions)
        limits.require_within(
            places, limits.WISHED_PLACES, "places in pins and regions", "use fewer"
        )

    def __bool__(self) -> bool:
        return self.need_inside or bool(self.required or self.forbidden)

    @property
    def weights(self) -> tuple[float, float]:
        """What the objective, always minimised, pays for a unit of length and a unit of area."""
        if self.goal == Goal.LENGTH:
            return 1.0, self.area_weight
        return 0.0, 1.0 if self.goal == Goal.LEAST_AREA else -1.0

    @property
    def area_in_objective(self) -> bool:
        return self.weights[1] != 0

    @property
    def need_inside(self) -> bool:
        """Whether there are pins, regions or wishes on the area, which only a flat surface has."""
        return bool(self.pins or self.regions) or self.limit_area or self.area_in_objective

    @property
    def limit_area(self) -> bool:
        return self.min_area is not None or self.max_area is not None

    @property
    def places(self) -> dict[str, Pin | Region]:
        """The pins and regions by name: "pin 1", "region 1"."""
        pins = {f"pin {k}": pin for k, pin in enumerate(self.pins, 1)}
        regions = {f"region {k}": region for k, region in enumerate(self.regions, 1)}
        return {**pins, **regions}

    @property
    def each(self) -> tuple[Key, ...]:
        """Every wish that can fail to hold, which the objective cannot."""
        keys = [Key(name, k) for name in LISTED for k in range(len(getattr(self, name)))]
        return (*keys, *(Key(name) for name in AREA_LIMITS if getattr(self, name) is not None))

    def only(self, keys: Collection[Key]) -> Wishes:
        """These wishes alone, with the same objective."""
        kept: dict[str, Any] = {name: None for name in AREA_LIMITS if Key(name) not in keys}
        for name in LISTED:
            kept[name] = [w for k, w in enumerate(getattr(self, name)) if Key(name, k) in keys]
        return replace(self, **kept)

    def renumbered(self, new_number: Mapping[int, int]) -> Wishes:
        """The wishes with the cities renumbered. An edge that has lost an end is dropped."""
        return replace(
            self,
            required=renumbered_edges(self.required, new_number),
            forbidden=renumbered_edges(self.forbidden, new_number),
        )

    def require_cities(self, size: int) -> None:
        for a, b in self.required + self.forbidden:
            if b >= size:
                raise InputError(
                    f"The edge {a + 1}–{b + 1} (counting from 1) names a city that is not among "
                    f"the {size}."
                )


def required_edges(instance: Instance, wishes: Wishes) -> tuple[Edge, ...]:
    """The instance's own fixed edges, and those wished for."""
    return tuple(dict.fromkeys(instance.fixed_edges + wishes.required))


def renumbered_edges(edges: Iterable[Edge], new_number: Mapping[int, int]) -> tuple[Edge, ...]:
    return clean_edges(
        (new_number[a], new_number[b]) for a, b in edges if a in new_number and b in new_number
    )


def clean_edges(edges: Iterable[Iterable[int]]) -> tuple[Edge, ...]:
    """Pairs with the lower city first and no repeats, or an error that names the bad one."""
    cleaned = []
    for edge in listed(edges, "The edges"):
        ends = listed(edge, "Each edge")
        if len(ends) != 2 or not all(isinstance(city, Integral) for city in ends):
            raise InputError(f"An edge is {quoted(edge)}: give a list of pairs of city numbers.")
        a, b = sorted(map(int, ends))
        if a == b or a < 0:
            raise InputError("An edge needs two different cities, both among the instance's.")
        cleaned.append((a, b))
    return tuple(dict.fromkeys(cleaned))


def _store(frozen: object, **values: object) -> None:
    for name, value in values.items():
        object.__setattr__(frozen, name, value)


def _all_of(kind: type, values: Any) -> tuple[Any, ...]:
    items = tuple(listed(values, f"The {kind.__name__.lower()}s"))
    for item in items:
        if not isinstance(item, kind):
            raise InputError(f"{quoted(item)} is not a {kind.__name__}: make one of it.")
    return items


def _number(value: Any, what: str) -> float:
    size: Any = abs(value) if isinstance(value, Real) else math.inf
    if not size <= limits.MAGNITUDE:
        raise InputError(f"{what} is {quoted(value)}: give a finite number.")
    # Adding 0 turns −0.0 into 0.0.
    return float(value) + 0.0


def _area_limit(value: Any, what: str) -> float | None:
    if value is None:
        return None
    if _number(value, what) < 0:
        raise InputError(f"{what} is {quoted(value)}: an area is 0 or more.")
    return _number(value, what)


def _place(place: Any) -> Place:
    numbers = listed(place, "Each place")
    if len(numbers) != 2:
        raise InputError(f"A place is {quoted(place)}: give a list of pairs of coordinates.")
    return _number(numbers[0], "A coordinate"), _number(numbers[1], "A coordinate")


NO_WISHES = Wishes()
