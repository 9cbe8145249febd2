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
    rule: str = "EUCLIDEAN"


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


GENERATORS = {
    "uniform": Generator(_uniform, "Scattered evenly over a rectangle.", 40),
    "clustered": Generator(_clustered, "Towns round a few centres.", 60),
    "rings": Generator(_rings, "Three rings, which tempt a model into three loops.", 36),
    "grid": Generator(_grid, "A square grid, full of ties.", 36),
    "hexagons": Generator(_hexagons, "Nested hexagons round a centre, as in Fig. 2.", 13),
    "tnm": Generator(_tnm, "Hougardy and Zhong's instances, hard for exact solvers.", 52, "EUC_2D"),
    "lines": Generator(_lines, "Three parallel lines, hard for triangulations.", 90, "EUC_2D"),
}


def generate(kind: str, size: int | None = None, *, seed: int = 0) -> Instance:
    """A made instance. The same arguments always give the same cities.

    Args:
        kind: uniform, clustered, rings, grid, hexagons (7, 13, 19, … cities),
            tnm (52, 55, 58, …) or lines.
        size: The number of cities. Each kind has a default, from 13 to 90.
        seed: A whole number from 0, for uniform, clustered and rings.

    Returns:
        An `Instance` with coordinates, named by its kind and size.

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
    points = generator.make(size, np.random.default_rng(seed))
    return Instance.from_points(points, rule=generator.rule, name=f"{kind}{size}")


def _whole(what: str, value: Any) -> int:
    with suppress(TypeError, ValueError, OverflowError):
        if int(value) == value:
            return int(value)
    raise InputError(f"The {what} is {quoted(value)}: give a whole number.")


def random_matrix(size: int, *, seed: int = 0, disorder: float = 1.0) -> Instance:
    """A blend of true plane distances (`disorder` 0) and pure noise (`disorder` 1)."""
    limits.require_matrix(size)
    random = np.random.default_rng(seed)
    plane = Instance.from_points(random.uniform(0, 100, (size, 2))).all_distances()
    noise = np.triu(random.uniform(0, 100, (size, size)), 1)
    # Rounding up, unlike rounding to nearest, keeps the triangle inequality.
    blend = np.ceil((1 - disorder) * plane + disorder * (noise + noise.T))
    return Instance.from_matrix(blend, name=f"matrix{size}")
