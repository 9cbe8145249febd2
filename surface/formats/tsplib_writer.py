"""Writes TSPLIB instances and tours."""

import math
from collections.abc import Sequence

import numpy as np

from surface.common import limits, tolerances
from surface.common.arrays import Floats
from surface.formats.cells import exact
from surface.problem.distances import RULES
from surface.problem.embedding import positions
from surface.problem.instance import Instance

# Concorde and LKH count in 32 bits, and LKH first multiplies each weight by 100.
LARGEST_WEIGHT = 10**7
LARGEST_TOUR = 2**31 - 1
# Rounding must leave a typical city's short edges at least this many steps.
MIN_STEPS = 100


def write_instance(instance: Instance) -> str:
    """TSPLIB's coordinate rules all round, so unrounded distances are written as a matrix."""
    if instance.matrix is None and RULES[instance.rule].tsplib:
        assert instance.points is not None
        numbers: Sequence[int] = [instance.number(city) for city in range(instance.size)]
        comments: list[str] = []
        body = [
            f"EDGE_WEIGHT_TYPE: {instance.rule}",
            "NODE_COORD_SECTION",
            *_numbered(numbers, instance.points),
        ]
    else:
        numbers = range(1, instance.size + 1)
        comments, body = _as_matrix(instance)
    if instance.fixed_edges:
        edges = [f"{numbers[start]} {numbers[end]}" for start, end in instance.fixed_edges]
        body += ["FIXED_EDGES_SECTION", *edges, "-1"]
    head = [f"NAME: {_one_line(instance.name)}", "TYPE: TSP"]
    if comments:
        head.append(f"COMMENT: {'; '.join(comments)}")
    return "\n".join([*head, f"DIMENSION: {instance.size}", *body, "EOF", ""])


def _as_matrix(instance: Instance) -> tuple[list[str], list[str]]:
    limits.require_within(
        instance.size,
        limits.MATRIX_CITIES,
        "cities with unrounded distances in a .tsp file",
        "write CSV",
    )
    weights, comments = _whole_weights(instance.all_distances())
    rows = [
        " ".join(map("{:.0f}".format, row[k + 1 :])) for k, row in enumerate(weights[:-1].tolist())
    ]
    body = ["EDGE_WEIGHT_TYPE: EXPLICIT", "EDGE_WEIGHT_FORMAT: UPPER_ROW"]
    if instance.points is None:
        return comments, [*body, "EDGE_WEIGHT_SECTION", *rows]
    places = _numbered(range(1, instance.size + 1), positions(instance))
    body += ["DISPLAY_DATA_TYPE: TWOD_DISPLAY", "EDGE_WEIGHT_SECTION", *rows]
    return comments, [*body, "DISPLAY_DATA_SECTION", *places]


def _whole_weights(distances: Floats) -> tuple[Floats, list[str]]:
    """TSPLIB's weights are whole and finite. The comments say what was done to make them so."""
    missing = np.isinf(distances)
    weights = np.where(missing, 0, distances)
    comments = []
    if (weights != weights.round()).any():
        power = _power_of_ten(weights, bool(missing.any()))
        weights = weights * 10.0**power
        factor = f"{10**power}" if 0 <= power < 16 else f"1e{power}"
        rounded = "" if _are_whole(weights) else " and rounded"
        comments.append(f"distances are scaled by {factor}{rounded} to whole numbers")
    weights = weights.round()
    if missing.any():
        longer_than_any_tour = weights.max(axis=1).sum() + 1
        weights[missing] = longer_than_any_tour
        comments.append(f"{longer_than_any_tour:.0f} stands for no edge")
    if weights.max(initial=0) > LARGEST_TOUR:
        comments.append("some weights do not fit in 32 bits")
    return weights, comments


def _are_whole(weights: Floats) -> bool:
    return np.allclose(weights, weights.round(), rtol=tolerances.SUM_NOISE, atol=0)


def _power_of_ten(weights: Floats, with_missing: bool) -> int:
    """The least that loses nothing, or else the greatest that other solvers can count with."""
    longest_tour = weights.max(axis=1).sum()
    heaviest = longest_tour if with_missing else weights.max()
    fitting = min(
        math.log10(LARGEST_WEIGHT) - math.log10(heaviest),
        math.log10(LARGEST_TOUR) - math.log10(longest_tour),
    )
    # The longer of a city's two shortest edges, so that a twin beside each city does not count.
    short = np.sort(np.where(weights > 0, weights, weights.max()), axis=1)[:, 1]
    needed = math.log10(MIN_STEPS) - math.log10(np.median(short))
    # Even so, the weights must fit in 64 bits, and the factor in a float.
    most = min(18 - math.log10(heaviest), 300)
    power = min(max(math.floor(fitting), math.ceil(needed)), math.floor(most))
    return next((less for less in range(power) if _are_whole(weights * 10.0**less)), power)


def write_tour(instance: Instance, tour: Sequence[int]) -> str:
    head = [
        f"NAME: {_one_line(instance.name)}.tour",
        f"COMMENT: length {exact(instance.tour_length(tour))}",
        "TYPE: TOUR",
        f"DIMENSION: {instance.size}",
    ]
    cities = [str(instance.number(city)) for city in tour]
    return "\n".join([*head, "TOUR_SECTION", *cities, "-1", "EOF", ""])


def _numbered(numbers: Sequence[int], points: Floats) -> list[str]:
    return [
        " ".join([str(number), *map(exact, point)])
        for number, point in zip(numbers, points, strict=True)
    ]


def _one_line(text: str) -> str:
    return " ".join(text.split())
