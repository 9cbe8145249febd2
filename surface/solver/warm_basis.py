"""Carries an LP's basis to a program that differs in a few triangles, as after an edge flip.

Rows and columns are numbered afresh in each program, so they are matched by signatures. That of
x or w comes from its cities, a row's from the columns in it, and any other column's from its
rows. A false match costs a few pivots and nothing else: HiGHS mends any basis.
"""

import zlib

import numpy as np

from surface.common.arrays import Ints
from surface.milp.highs import AT_LOWER, BASIC, Highs
from surface.milp.program import Program

KEYED_BY_CITIES = ("x", "w")
# With fewer matches than this, mending the basis takes longer than finding one.
LEAST_MATCHED = 0.7


def carry_basis(old: Highs, new: Highs) -> None:
    if "w" not in new.program.families or (basis := old.basis()) is None:
        return
    old_columns, old_rows = _signatures(old.program)
    new_columns, new_rows = _signatures(new.program)
    if np.isin(new_columns, old_columns).mean() >= LEAST_MATCHED:
        # The other way round, with new rows basic and not new columns, takes three times as long.
        new.set_basis(
            _looked_up(new_columns, old_columns, basis[0], BASIC),
            _looked_up(new_rows, old_rows, basis[1], AT_LOWER),
        )


def _signatures(program: Program) -> tuple[Ints, Ints]:
    seeds = np.zeros(program.width, dtype=np.int64)
    for name, family in program.families.items():
        seeds[family.columns] = zlib.crc32(name.encode())
        if name in KEYED_BY_CITIES:
            seeds[family.columns] += _scrambled(family.keys).sum(axis=1)
    seeds = _scrambled(seeds)

    rows = []
    from_rows = np.zeros(program.width, dtype=np.int64)
    for name, constraint in program.constraints.items():
        terms = constraint.expression
        sums = np.bincount(terms.rows, seeds[terms.columns], len(terms)).astype(np.int64)
        rows.append(_scrambled(sums + zlib.crc32(name.encode())))
        from_rows += np.bincount(terms.columns, rows[-1][terms.rows], len(seeds)).astype(np.int64)
    for name in program.families.keys() & KEYED_BY_CITIES:
        from_rows[program.families[name].columns] = 0
    return seeds + from_rows, np.concatenate(rows)


def _scrambled(numbers: Ints) -> Ints:
    """To 32 bits, so that sums of them are exact as floats."""
    mixed = (numbers.astype(np.uint64) + np.uint64(1)) * np.uint64(0x9E3779B97F4A7C15)
    mixed = (mixed ^ (mixed >> np.uint64(29))) * np.uint64(0xBF58476D1CE4E5B9)
    return (mixed >> np.uint64(32)).astype(np.int64)


def _looked_up(wanted: Ints, known: Ints, statuses: Ints, default: int) -> Ints:
    order = np.argsort(known)
    found = order[np.searchsorted(known[order], wanted).clip(max=len(known) - 1)]
    return np.where(known[found] == wanted, statuses[found], default)
