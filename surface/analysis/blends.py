"""Reads a small LP optimum as a weighted average of whole surfaces."""

from itertools import product

import numpy as np
from scipy.optimize import nnls

from surface.analysis.relaxations import Relaxation
from surface.common import tolerances
from surface.problem.instance import Instance
from surface.problem.topology import Verdict, check

Blend = list[tuple[float, Verdict]]


def blend(instance: Instance, relaxation: Relaxation) -> Blend:
    """Surfaces that pass the Euler filter, with the shares in which they average to x and w.

    Fewest triangles first, and empty if there is no such blend. It tries every way to round the
    fractions, so it suits only a dozen of them.
    """
    complex = relaxation.complex
    x = relaxation.x
    open_choices = np.abs(x - x.round()) > tolerances.FRACTIONAL
    p, q = complex.dual.T
    verdicts = []
    columns = []
    for rounding in product((False, True), repeat=int(open_choices.sum())):
        chosen = x > 0.5
        chosen[open_choices] = rounding
        verdict = check(instance.size, complex.triangles[chosen].tolist())
        if set(verdict.euler) == {1}:
            verdicts.append(verdict)
            columns.append([1, *chosen, *(chosen[p] & chosen[q])])
    if not columns:
        return []
    shares, error = nnls(np.array(columns, dtype=float).T, np.array([1, *x, *relaxation.w]))
    if error > tolerances.FRACTIONAL:
        return []
    parts = [
        (float(shares[k]), verdicts[k]) for k in np.flatnonzero(shares > tolerances.FRACTIONAL)
    ]
    return sorted(parts, key=lambda part: len(part[1].triangles))
