"""Turns what an editor holds back into an instance, exactly where nothing was moved."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from surface.problem.embedding import Projection, positions
from surface.problem.instance import Instance

# A city's number in the instance that was loaded (any other number if it is new), and its place.
Row = Sequence[float]
BLANK = Instance.from_points([], name="my cities")
EDITED = " (edited)"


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
    origin, places = table[:, 0].astype(int), table[:, 1:]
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
    return Instance.from_points(points, rule=base.rule, labels=labels, name=edited_name(base))


def with_distances(instance: Instance, changes: Sequence[tuple[int, int, float]]) -> Instance:
    """Each (from, to, distance) also sets its mirror."""
    matrix = instance.all_distances()
    for a, b, distance in changes:
        matrix[a, b] = matrix[b, a] = distance
    drawn = None if instance.points is None else positions(instance)
    changed = Instance.from_matrix(matrix, points=drawn, labels=instance.labels)
    return replace(changed, name=edited_name(instance))
