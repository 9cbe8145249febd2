"""Made instances. The same size and seed always give the same cities."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

import numpy as np

from surface.common import limits
from surface.common.arrays import Floats
from surface.common.errors import InputError, quoted, require_choice
from surface.problem.instance import Instance

Random = np.random.Generator


@dataclass(frozen=True)
class Generator:
    make: Callable[[int, Random], Floats]
    summary: str
    size: int
    # With "EXPLICIT", `make` gives the distances and not the coordinates.
    rule: str = "EUCLIDEAN"
    is_random: bool = True


def _ring(count: int, radius: float, turn: float) -> Floats:
    angles = turn + np.linspace(0, 2 * np.pi, count, endpoint=False)
    return radius * np.column_stack([np.cos(angles), np.sin(angles)])


def _uniform(size: int, random: Random) -> Floats:
    return random.uniform(0, (1000, 700), (size, 2)).round(1)


def _clustered(size: int, random: Random) -> Floats:
    centres = _uniform(max(2, round(size**0.5 / 1.5)), random)
    return (centres[np.arange(size) % len(centres)] + random.normal(0, 35, (size, 2))).round(1)


def _rings(size: int, random: Random) -> Floats:
    counts = np.diff(np.round(size * np.array([0, 1, 3, 6]) / 6)).astype(int)
    rings = [_ring(count, 120 * (k + 1), random.uniform(0, 7)) for k, count in enumerate(counts)]
    return np.vstack(rings).round(1)


def _grid(size: int, _: Random) -> Floats:
    row, column = np.divmod(np.arange(size), int(np.ceil(size**0.5)))
    return 100.0 * np.column_stack([column, row])


def _hexagons(size: int, _: Random) -> Floats:
    if size % 6 != 1:
        raise InputError(f"Nested hexagons have 7, 13, 19, … cities, not {size}.")
    rings = [_ring(6, 60 + 40 * k, np.pi / 6 * (k % 2 == 0)) for k in range(size // 6)]
    return np.vstack([[(0, 0)], *rings]).round(9) + 0.0


def _tnm(size: int, _: Random) -> Floats:
    """Hougardy and Zhong's tetrahedron instances."""
    if size <= 50 or size % 3 != 1:
        raise InputError(f"Tnm instances have 52, 55, 58, … cities, not {size}.")
    n = (3 * size - 40) // 10
    m = (size + 2) // 3 - n
    s = 3**0.5
    points: list[tuple[float, float]] = []
    for i in range(1, n + 1):
        points += [(n - i / 2, i * s / 2), (n / 2 - i / 2, (n - i) * s / 2), (i, 0)]
    for j in range(1, m):
        across, up = j * n / (2 * m), j * n / (2 * s * m)
        points += [(across, up), (n - across, up), (n / 2, n * s / 2 - j * n / (s * m))]
    return np.floor(np.array([*points, (n / 2, n / (2 * s))]) * 10_000 + 0.5)


def _lines(size: int, _: Random) -> Floats:
    """Hougardy's three parallel lines; 300 cities give p100.100000."""
    line, step = np.divmod(np.arange(size), -(-size // 3))
    return np.column_stack([10_000 * step, 100_000 * line])


def _non_metric(size: int, random: Random) -> Floats:
    """Random distances, drawn again until some detour through the first city is a shortcut."""
    while True:
        distances = _blended_distances(size, random, disorder=1)
        if (distances > distances[0][:, None] + distances[0]).any():
            return distances


def _blended_distances(size: int, random: Random, disorder: float) -> Floats:
    limits.require_matrix(size)
    plane = Instance.from_points(random.uniform(0, 100, (size, 2))).all_distances()
    noise = np.triu(random.uniform(0, 100, (size, size)), 1)
    # Rounding up, unlike rounding to nearest, keeps the triangle inequality.
    return np.ceil((1 - disorder) * plane + disorder * (noise + noise.T))


GENERATORS = {
    "uniform": Generator(_uniform, "Scattered evenly over a rectangle.", 40),
    "clustered": Generator(_clustered, "Towns round a few centres.", 60),
    "rings": Generator(_rings, "Three rings, which tempt a model into three loops.", 36),
    "grid": Generator(_grid, "A square grid, full of ties.", 36, is_random=False),
    "hexagons": Generator(
        _hexagons, "Nested hexagons round a centre, as in Fig. 2.", 13, is_random=False
    ),
    "tnm": Generator(
        _tnm,
        "Hougardy and Zhong's instances, hard for exact solvers.",
        52,
        "EUC_2D",
        is_random=False,
    ),
    "lines": Generator(
        _lines, "Three parallel lines, hard for triangulations.", 90, "EUC_2D", is_random=False
    ),
    "non_metric": Generator(
        _non_metric, "Random distances from 1 to 100, with no map, as in Fig. 5.", 10, "EXPLICIT"
    ),
}


def generate(kind: str, size: int | None = None, *, seed: int = 0) -> Instance:
    """A made instance. The same arguments always give the same cities.

    Args:
        kind: uniform, clustered, rings, grid, hexagons (7, 13, 19, … cities),
            tnm (52, 55, 58, …), lines, or non_metric: a random symmetric matrix that breaks the
            triangle inequality, as in the paper's Fig. 5.
        size: The number of cities. Each kind has a default, from 10 to 90.
        seed: A whole number from 0, for uniform, clustered, rings and non_metric.

    Returns:
        An `Instance`, named by its kind and size.

    Raises:
        InputError: The kind is unknown or has no such size, or the seed is no whole number from 0.

    Examples:
        >>> grid = generate("grid", 4)
        >>> grid.name, grid.tour_length([0, 1, 3, 2])
        ('grid4', 400.0)
    """
    require_choice("kind of instance", kind, GENERATORS)
    generator = GENERATORS[kind]
    size = generator.size if size is None else _whole("number of cities", size)
    if size < 3:
        raise InputError(f"A tour needs at least 3 cities, not {size}: ask for more.")
    limits.require_cities(size)
    seed = _whole("seed", seed)
    if seed < 0:
        raise InputError(f"The seed is {seed}: give a whole number from 0.")
    made = generator.make(size, np.random.default_rng(seed))
    if generator.rule == "EXPLICIT":
        return Instance.from_matrix(made, name=f"{kind}{size}")
    return Instance.from_points(made, rule=generator.rule, name=f"{kind}{size}")


def _whole(what: str, value: Any) -> int:
    with suppress(TypeError, ValueError, OverflowError):
        if int(value) == value:
            return int(value)
    raise InputError(f"The {what} is {quoted(value)}: give a whole number.")


def random_matrix(size: int, *, seed: int = 0, disorder: float = 1.0) -> Instance:
    """A blend of true plane distances (`disorder` 0) and pure noise (`disorder` 1)."""
    distances = _blended_distances(size, np.random.default_rng(seed), disorder)
    return Instance.from_matrix(distances, name=f"matrix{size}")
