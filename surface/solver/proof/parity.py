"""Finds violated blossoms, combs and other domino-parity cuts in any graph, planar or not.

Such a cut is an odd number of dominoes and some edges F, whose seams and F sum modulo 2 to the
border of a handle. It is violated if the dominoes' slacks and x(F) sum to less than 1. So take
the lightest basis of all these pieces modulo 2: each other piece closes one circuit with it, and
the light cuts are sought among these circuits. The search is not exhaustive.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from scipy.sparse import csr_array

from surface.common import tolerances
from surface.common.arrays import Floats, Ints, Mask
from surface.solver.proof.dominoes import Support, from_bits, tight_dominoes, to_bits
from surface.solver.proof.tour_cuts import Cut, domino_parity_cut

# What a piece weighs beyond its slack, so that the cut with fewer pieces wins a tie.
PIECE_WEIGHT = 0.002
# This much noise on the weights gives each round another basis.
SHUFFLE = 0.05
MAX_CIRCUITS = 500
# The share of a cut's edges that lighter cuts may have too. With no such limit, all the cuts
# crowd into one corner of the instance and the bound stalls.
MAX_OVERLAP = 0.35


@dataclass(frozen=True)
class _Pieces:
    """Column k of `edges` is piece k: a node's border, a domino's seam or a single edge."""

    edges: Mask
    weights: Floats
    is_node: Mask
    is_domino: Mask


def parity_cuts(
    size: int, edges: Ints, values: Floats, seeds: Mask, random: np.random.Generator
) -> list[Cut]:
    """Violated domino-parity cuts.

    `values` are those of `edges`, all positive. `seeds` are sets of cities worth a try.
    """
    support = Support(size, edges, values)
    dominoes = tight_dominoes(support, seeds)
    kinds = [
        support.borders(np.eye(size, dtype=bool)),
        from_bits(dominoes.seams, len(edges)),
        np.eye(len(edges), dtype=bool),
    ]
    kind = np.repeat(np.arange(3), [len(rows) for rows in kinds])
    slacks = np.concatenate([dominoes.slacks.clip(0), values])
    weights = np.concatenate([np.zeros(size), slacks + PIECE_WEIGHT])
    pieces = _Pieces(np.vstack(kinds).T, weights, kind == 0, kind == 1)

    noise = np.where(pieces.is_node, 0, random.uniform(0, SHUFFLE, len(weights)))
    cuts = []
    for chosen in _light_odd_circuits(pieces, np.argsort(weights + noise, kind="stable")):
        teeth = chosen[pieces.is_domino[chosen]] - size
        sets = from_bits([half for tooth in teeth for half in dominoes.halves[tooth]], size)
        cuts.append(domino_parity_cut(np.isin(np.arange(size), chosen), sets[::2], sets[1::2]))
    return cuts


def _light_odd_circuits(pieces: _Pieces, order: Ints) -> Iterator[Ints]:
    """Sets of pieces that sum to zero, hold an odd number of dominoes and weigh less than 1."""
    pivots, reduced = _row_reduced(pieces.edges[:, order])
    basis = order[pivots]
    circuits = np.empty_like(reduced.T, order="C")
    circuits[order] = reduced.T
    weighed = ~pieces.is_node[basis]
    terms = circuits[:, weighed]
    weight = terms @ pieces.weights[basis[weighed]].astype(np.float32) + pieces.weights
    # A piece of the basis is its own circuit twice over, so it is never odd.
    is_odd = np.logical_xor.reduce(circuits[:, pieces.is_domino[basis]], axis=1) ^ pieces.is_domino
    violated = np.flatnonzero(is_odd & (weight < 1 - tolerances.BLOSSOM_VIOLATION))
    closing = violated[np.argsort(weight[violated], kind="stable")][:MAX_CIRCUITS]
    basis_edges = csr_array(pieces.edges[:, basis[weighed]])
    touched = (basis_edges @ terms[closing].T) | pieces.edges[:, closing]
    covered = 0
    for piece, edges in zip(closing, to_bits(touched.T), strict=True):
        if (edges & covered).bit_count() <= MAX_OVERLAP * edges.bit_count():
            covered |= edges
            yield np.append(basis[circuits[piece]], piece)


def _row_reduced(matrix: Mask) -> tuple[Ints, Mask]:
    """Gauss–Jordan modulo 2 at full rank: the first basis among the columns, and each in it."""
    packed = np.packbits(matrix, axis=1, bitorder="little")
    pivots = []
    for row in range(len(packed)):
        kept = packed[row].copy()
        byte = int((kept > 0).argmax())
        bits = int(kept[byte])
        lowest = bits & -bits
        packed[np.flatnonzero(packed[:, byte] & lowest)] ^= kept
        packed[row] = kept
        pivots.append(8 * byte + lowest.bit_length() - 1)
    reduced = np.unpackbits(packed, axis=1, count=matrix.shape[1], bitorder="little")
    return np.array(pivots), reduced.view(bool)
