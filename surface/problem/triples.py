"""Three cities and their distances: can those be the sides of a triangle?"""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from surface.common import tolerances
from surface.common.arrays import Floats, Ints, Mask
from surface.common.words import number
from surface.problem.instance import Instance


@dataclass(frozen=True)
class Triple:
    """Three cities. The longest of their distances is the direct way from `start` to `end`."""

    start: int
    via: int
    end: int
    direct: float
    legs: tuple[float, float]

    @classmethod
    def of(cls, instance: Instance, a: int, b: int, c: int) -> "Triple":
        a, b, c = sorted(map(int, (a, b, c)))
        start, via, end = max(
            (a, b, c), (a, c, b), (b, a, c), key=lambda way: float(instance.distance(*way[::2]))
        )
        direct, first, second = instance.lengths([(start, end), (start, via), (via, end)]).tolist()
        return cls(start, via, end, direct, (first, second))

    @property
    def cities(self) -> tuple[int, int, int]:
        return self.start, self.via, self.end

    @property
    def is_broken(self) -> bool:
        """Whether the detour is cheaper than the direct way, against the triangle inequality."""
        return bool(_is_broken(np.array(self.direct), np.array(sum(self.legs))))

    @property
    def gap(self) -> float:
        """By how much the two legs, laid end to end, fall short of the direct way."""
        return self.direct - sum(self.legs)

    @property
    def inequality(self) -> str:
        sign = ">" if self.is_broken else "≤"
        return f"{number(self.direct)} {sign} {' + '.join(map(number, self.legs))}"


def _is_broken(direct: Floats, detour: Floats) -> Mask:
    """A missing edge is no direct way, so nothing beats it."""
    return np.isfinite(direct) & (detour < direct * (1 - tolerances.SAME_LENGTH))


def triple_count(instance: Instance) -> int:
    return math.comb(instance.size, 3)


@lru_cache(maxsize=2)
def broken_triples(instance: Instance) -> Ints:
    """Each triple that breaks the triangle inequality, as start, via and end: widest gap first."""
    distances = instance.all_distances()
    found = [np.empty((0, 3), dtype=int)]
    for via, legs in enumerate(distances):
        start, end = np.nonzero(np.triu(_is_broken(distances, legs[:, None] + legs)))
        found.append(np.column_stack([start, np.full_like(start, via), end]))
    triples = np.vstack(found)
    start, middle, end = triples.T
    gaps = distances[start, end] - distances[start, middle] - distances[middle, end]
    return triples[np.argsort(-gaps, kind="stable")]


def worst_with(instance: Instance, a: int, b: int) -> Triple | None:
    """The triple with these two cities that breaks the inequality most, or comes nearest to it.

    One in which theirs is the direct way comes first. None if every triple lacks an edge.
    """
    triples = (Triple.of(instance, a, b, c) for c in range(instance.size) if c not in (a, b))
    return max(
        (triple for triple in triples if math.isfinite(triple.direct)),
        key=lambda triple: (triple.is_broken and triple.via not in (a, b), triple.gap),
        default=None,
    )
