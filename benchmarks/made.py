"""Large instances of the kinds that TSPLIB has, made from a seed."""

import numpy as np

from surface import Instance
from surface.common.arrays import Floats

SIDE = 1_000_000


def uniform(size: int, seed: int = 2026) -> Instance:
    return _named("uniform", np.random.default_rng(seed).uniform(0, SIDE, (size, 2)))


def clustered(size: int, seed: int = 2026) -> Instance:
    """Normal clusters of about 100 cities, with empty land between them."""
    random = np.random.default_rng(seed)
    centres = random.uniform(0, SIDE, (size // 100, 2))
    offsets = random.normal(0, SIDE / size**0.5, (size, 2))
    return _named("clustered", random.choice(centres, size) + offsets)


def drilling(size: int, seed: int = 2026) -> Instance:
    """A circuit board: pairs of pin rows, blocks of pins and lone holes, all on one grid."""
    random = np.random.default_rng(seed)
    side = int(5 * size**0.5)
    holes: dict[tuple[int, int], None] = {}
    while len(holes) < size:
        shapes = [(random.integers(7, 33), 2, 3), (*random.integers(3, 13, 2), 1), (1, 1, 1)]
        columns, rows, row_gap = shapes[random.choice(3, p=(0.3, 0.1, 0.6))]
        part = np.argwhere(np.ones((columns, rows))) * np.array([1, row_gap])
        turned = part[:, :: int(random.choice((1, -1)))] + random.integers(side, size=2)
        holes.update(dict.fromkeys((x, y) for x, y in turned.tolist()))
    return _named("drilling", 100.0 * np.array(list(holes)[:size]))


def _named(kind: str, points: Floats) -> Instance:
    return Instance.from_points(points.round(), rule="EUC_2D", name=f"{kind}{len(points)}")
