"""Starts a program's LP from the basis of a similar program's."""

import zlib

import numpy as np

from surface.common.arrays import Ints
from surface.milp.highs import AT_LOWER, BASIC, Highs
from surface.milp.program import Program

# Cuts that were found for earlier costs pile up. Past this share of the rows they are let go.
MAX_CUTS = 0.2
KEYED_BY_CITIES = ("x", "w")
# With fewer matches than this, mending the basis takes longer than finding one.
MIN_MATCHED = 0.7


def warm_started(last: Highs, program: Program, seed: int) -> Highs:
    """HiGHS with `program` loaded, and as much of `last`'s basis and cuts as fits it."""
    if _same_rows(last.program, program) and last.height <= (1 + MAX_CUTS) * program.height:
        last.reuse_for(program)
        return last
    highs = Highs(program, seed=seed)
    _carry_basis(last, highs)
    return highs


def _same_rows(old: Program, new: Program) -> bool:
    """Whether two programs have the same rows. If so, one's cuts hold for the other too."""
    if old.constraints.keys() != new.constraints.keys() or not np.array_equal(old.upper, new.upper):
        return False
    for name, now in new.constraints.items():
        before = old.constraints[name]
        parts = zip(vars(before.expression).values(), vars(now.expression).values(), strict=True)
        if (before.lower, before.upper) != (now.lower, now.upper):
            return False
        if not all(np.array_equal(a, b) for a, b in parts):
            return False
    return True


def _carry_basis(old: Highs, new: Highs) -> None:
    """Carry a basis over to a program that differs in a few triangles, as after an edge flip.

    Rows and columns are numbered afresh in each program, so they are matched by signatures. That of
    x or w comes from its cities, a row's from the columns in it, and any other column's from its
    rows. A false match costs a few pivots and nothing else: HiGHS mends any basis.
    """
    if "w" not in new.program.families or (basis := old.basis()) is None:
        return
    old_columns, old_rows = _signatures(old.program)
    new_columns, new_rows = _signatures(new.program)
    if np.isin(new_columns, old_columns).mean() >= MIN_MATCHED:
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
    """A hash of each number, in 32 bits so that sums of them are exact as floats."""
    mixed = (numbers.astype(np.uint64) + np.uint64(1)) * np.uint64(0x9E3779B97F4A7C15)
    mixed = (mixed ^ (mixed >> np.uint64(29))) * np.uint64(0xBF58476D1CE4E5B9)
    return (mixed >> np.uint64(32)).astype(np.int64)


def _looked_up(wanted: Ints, known: Ints, statuses: Ints, default: int) -> Ints:
    order = np.argsort(known)
    found = order[np.searchsorted(known[order], wanted).clip(max=len(known) - 1)]
    return np.where(known[found] == wanted, statuses[found], default)
