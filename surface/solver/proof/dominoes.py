"""Finds the dominoes that a fractional tour barely satisfies: the teeth of strong cuts.

Sets of nodes and of edges are the bits of Python's integers, which makes their algebra quick.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.sparse import csr_array

from surface.common.arrays import Floats, Ints, Mask

# A cut is violated while its slacks sum to less than 1, so looser dominoes are seldom of use.
MAX_SLACK = 0.7


@dataclass(frozen=True)
class Support:
    """The edges that a fractional tour uses."""

    size: int
    edges: Ints
    values: Floats

    def borders(self, sets: Mask) -> Mask:
        return sets[:, self.edges[:, 0]] != sets[:, self.edges[:, 1]]


@dataclass(frozen=True)
class Dominoes:
    """Dominoes: the nodes of each one's two halves, the edges between those, and its slack."""

    halves: list[tuple[int, int]]
    seams: list[int]
    slacks: Floats


def tight_dominoes(support: Support, seeds: Mask) -> Dominoes:
    """Two sets that do not cross make a domino. The sets are the single nodes and the `seeds`."""
    size = support.size
    seeds = seeds[support.borders(seeds) @ support.values < 2 + MAX_SLACK]
    given = np.vstack([np.eye(size, dtype=bool), seeds])
    # Of a set and its complement, the one without node 0 stands for both.
    sets = [nodes for nodes in dict.fromkeys(to_bits(given ^ given[:, :1])) if nodes]
    crossed = support.borders(from_bits(sets, size))
    border_bits = to_bits(crossed)
    borders = csr_array(crossed).astype(float)
    leaving = borders @ support.values
    shared = (borders.multiply(support.values) @ borders.T).tocoo()
    i, j = shared.coords
    slack = leaving[i] + leaving[j] - shared.data - 3
    pairs = np.flatnonzero((j < i) & (slack < MAX_SLACK))
    found: dict[int, tuple[float, int, int]] = {}
    for k in pairs[np.argsort(slack[pairs].round(6), kind="stable")].tolist():
        a, b = sets[i[k]], sets[j[k]]
        if a & b in (0, a, b):
            found.setdefault(border_bits[i[k]] & border_bits[j[k]], (slack[k], a, b))
    halves = [_disjoint(a, b, size) for _, a, b in found.values()]
    return Dominoes(halves, list(found), np.array([loose for loose, _, _ in found.values()]))


def _disjoint(a: int, b: int, size: int) -> tuple[int, int]:
    """Two sets made disjoint. Of nested sets, these are the inner and what is beyond the outer."""
    if a & b:
        return a & b, (a | b) ^ ((1 << size) - 1)
    return a, b


def to_bits(rows: Mask) -> list[int]:
    packed = np.packbits(rows, axis=1, bitorder="little")
    return [int.from_bytes(row.tobytes(), "little") for row in packed]


def from_bits(numbers: Sequence[int], width: int) -> Mask:
    length = (width + 7) // 8
    packed = np.frombuffer(b"".join(n.to_bytes(length, "little") for n in numbers), np.uint8)
    return np.unpackbits(packed.reshape(-1, length), axis=1, count=width, bitorder="little") > 0
