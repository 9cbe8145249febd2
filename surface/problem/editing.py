"""Turns what an editor holds back into an instance, exactly where nothing was moved."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import count
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from surface.problem.embedding import Projection, positions
from surface.problem.instance import Instance
from surface.problem.wishes import Pin, Place, Region, Wishes, renumbered_edges

# A city's number in the instance that was loaded (any other number if it is new), and its place.
Row = Sequence[float]
BLANK = Instance.from_points([], name="my cities")
EDITED = " (edited)"
PLACELESS_WISHES = ("required", "forbidden", "goal", "area_weight", "min_area", "max_area")


def rows(instance: Instance) -> list[Row]:
    return [[city, x, y] for city, (x, y) in enumerate(positions(instance).tolist())]


def edited_name(instance: Instance) -> str:
    return (
        instance.name
        if instance.name == BLANK.name
        else instance.name.removesuffix(EDITED) + EDITED
    )


def from_rows(base: Instance, cities: Sequence[Row]) -> Instance:
    table = np.array(cities, dtype=float).reshape(-1, 3)
    origin = table[:, 0].astype(int)
    places = table[:, 1:]
    known = np.flatnonzero((origin >= 0) & (origin < base.size))
    unmoved = known[(positions(base)[origin[known]] == places[known]).all(axis=1)]
    if base.matrix is not None or len(unmoved) == len(table) == base.size:
        return base
    assert base.points is not None
    points = np.zeros((len(table), base.points.shape[1]))
    points[known] = base.points[origin[known]]
    points[:, :2] = Projection.fit(base).from_plane(places) if base.geographic else places
    points[unmoved] = base.points[origin[unmoved]]
    labels = base.labels and [base.labels[city] if 0 <= city < base.size else "" for city in origin]
    return from_table(base, origin.tolist(), points, labels)


def from_table(
    base: Instance, origins: Sequence[int], points: ArrayLike, labels: Sequence[str] | None
) -> Instance:
    """The edited instance. `origins` has each city's number in `base`, or another if new."""
    edited = Instance.from_points(points, rule=base.rule, labels=labels, name=edited_name(base))
    numbers = None
    if known := base.node_numbers:
        unused = count(max(known) + 1)
        numbers = tuple(known[city] if 0 <= city < base.size else next(unused) for city in origins)
    fixed_edges = renumbered_edges(base.fixed_edges, new_numbers(origins))
    return replace(edited, fixed_edges=fixed_edges, node_numbers=numbers)


def new_numbers(origins: Sequence[int]) -> dict[int, int]:
    return {origin: city for city, origin in enumerate(origins)}


def wishes_to_rows(base: Instance, wishes: Wishes) -> dict[str, Any]:
    """The wishes as an editor holds them: plain lists, with places in the plane of `base`."""

    def in_plane(places: Sequence[Place]) -> list[list[float]]:
        points = np.array(places)
        return (Projection.fit(base).to_plane(points) if base.geographic else points).tolist()

    return {
        "pins": [{"place": in_plane([p.place])[0], "inside": p.inside} for p in wishes.pins],
        "regions": [vars(r) | {"path": in_plane(r.path)} for r in wishes.regions],
        **{name: getattr(wishes, name) for name in PLACELESS_WISHES},
    }


def wishes_from_rows(base: Instance, held: dict[str, Any]) -> Wishes:
    def from_plane(places: Sequence[Row]) -> Any:
        if not base.geographic:
            return places
        return Projection.fit(base).from_plane(np.array(places, dtype=float)).tolist()

    return Wishes(
        tuple(Pin(from_plane([pin["place"]])[0], pin["inside"]) for pin in held["pins"]),
        tuple(Region(from_plane(r["path"]), r["radius"], r["inside"]) for r in held["regions"]),
        **{name: held[name] for name in PLACELESS_WISHES},
    )


def with_distances(instance: Instance, changes: Sequence[tuple[int, int, float]]) -> Instance:
    """The instance as a matrix, with each (from, to, distance) set in both directions."""
    matrix = instance.all_distances()
    for a, b, distance in changes:
        matrix[a, b] = matrix[b, a] = distance
    drawn = None if instance.points is None else positions(instance)
    changed = Instance.from_matrix(matrix, points=drawn, labels=instance.labels)
    return replace(
        changed,
        name=edited_name(instance),
        fixed_edges=instance.fixed_edges,
        node_numbers=instance.node_numbers,
    )
