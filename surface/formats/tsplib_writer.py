"""Writes TSPLIB instances and tours."""

from collections.abc import Sequence

from surface.common import limits
from surface.common.arrays import Floats
from surface.formats.text import exact
from surface.problem.distances import RULES
from surface.problem.embedding import positions
from surface.problem.instance import Instance


def write_instance(instance: Instance) -> str:
    """TSPLIB's coordinate rules all round, so unrounded distances are written as a matrix."""
    head = [f"NAME: {_one_line(instance.name)}", "TYPE: TSP", f"DIMENSION: {instance.size}"]
    if instance.matrix is None and RULES[instance.rule].tsplib:
        assert instance.points is not None
        body = [
            f"EDGE_WEIGHT_TYPE: {instance.rule}",
            "NODE_COORD_SECTION",
            *_numbered(instance.points),
        ]
    else:
        limits.require_within(
            instance.size,
            limits.MATRIX_CITIES,
            "cities with unrounded distances in a .tsp file",
            "write CSV",
        )
        rows = [
            " ".join(map(exact, row[i + 1 :]))
            for i, row in enumerate(instance.all_distances()[:-1])
        ]
        body = [
            "EDGE_WEIGHT_TYPE: EXPLICIT",
            "EDGE_WEIGHT_FORMAT: UPPER_ROW",
            "EDGE_WEIGHT_SECTION",
            *rows,
        ]
        if instance.points is not None:
            body = [
                "DISPLAY_DATA_TYPE: TWOD_DISPLAY",
                *body,
                "DISPLAY_DATA_SECTION",
                *_numbered(positions(instance)),
            ]
    if instance.fixed_edges:
        body += [
            "FIXED_EDGES_SECTION",
            *(f"{a + 1} {b + 1}" for a, b in instance.fixed_edges),
            "-1",
        ]
    return "\n".join([*head, *body, "EOF", ""])


def write_tour(instance: Instance, tour: Sequence[int]) -> str:
    head = [
        f"NAME: {_one_line(instance.name)}.tour",
        f"COMMENT: length {exact(instance.tour_length(tour))}",
        "TYPE: TOUR",
        f"DIMENSION: {instance.size}",
    ]
    return "\n".join([*head, "TOUR_SECTION", *(str(city + 1) for city in tour), "-1", "EOF", ""])


def _numbered(points: Floats) -> list[str]:
    return [" ".join([str(city), *map(exact, point)]) for city, point in enumerate(points, 1)]


def _one_line(text: str) -> str:
    return " ".join(text.split())
