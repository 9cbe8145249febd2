"""The one rule for what a search has proven, given the range of its costs.

A solver in floating point cannot tell apart two objectives that are closer than its `noise`,
which grows with the largest cost. A finished search is a proof only if that noise is below every
difference that matters. Where it is not, `narrowed` looks for costs of a smaller range that have
the same optima.
"""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from surface.common import tolerances
from surface.common.arrays import Floats

# From here on a float is whole for want of digits, not by design.
LAST_EXACT_WHOLE = 2.0**53
# A second search pays only if the range of its costs is at least this much smaller.
WORTH_NARROWING = 4


@dataclass(frozen=True)
class Precision:
    """How finely a solver can tell objectives apart, given the range of its costs.

    `largest` is the largest cost, by size. All objectives are multiples of `step`, unless it
    is 0. `fine` is the size of the small costs, which must not drown beside the large.
    """

    largest: float
    step: float = 0.0
    fine: float = math.inf

    @classmethod
    def of(cls, costs: Floats) -> Precision:
        """The precision for all the costs that a solution can pay. It pays no infinite one."""
        sizes = np.abs(costs[np.isfinite(costs) & (costs != 0)])
        if not len(sizes):
            return cls(0.0, 1.0)
        # Not the very smallest, which may be the rounding between two copies of one city.
        rank = math.isqrt(len(sizes)) // 2
        fine = float(np.partition(sizes, rank)[rank])
        largest = float(sizes.max())
        # Where all costs are nearly multiples of one, it is the rests that rank the solutions.
        rest = float(np.abs(sizes - np.round(sizes / fine) * fine).max())
        if rest >= 1 or rest > tolerances.LAST_DIGITS * largest:
            fine = min(fine, rest)
        return cls(largest, _step(sizes), fine)

    def noise(self, objective: float) -> float:
        """How far a solver's value near `objective` may be from the truth."""
        return tolerances.SOLVER_NOISE * self.largest + tolerances.SUM_NOISE * abs(objective)

    def proves(self, objective: float, turnover: float = 0.0) -> bool:
        """Whether a finished search that ends on `objective` has proven it the least.

        Where costs of both signs cancel, `turnover` is the sum of their sizes.
        """
        noise = self.noise(objective)
        if self.step:
            return noise < self.step / 2
        size = max(abs(objective), turnover)
        return noise <= min(tolerances.SAME_LENGTH * size, tolerances.FINE_SHARE * self.fine)

    def cutoff(self, objective: float) -> float:
        """A bound at or above this leaves the solver no room to find better than `objective`."""
        noise = self.noise(objective)
        if self.step and self.proves(objective):
            return objective - min(tolerances.WHOLE_STEP * self.step, self.step - noise)
        return objective - noise

    def closes(self, bound: float, objective: float) -> bool:
        """Whether `bound` proves that nothing is better than `objective`."""
        return self.proves(objective) and bound >= self.cutoff(objective)

    def safe(self, bound: float) -> float:
        """A solver's bound as it may be stated: lowered by the noise, where that matters."""
        noise = self.noise(bound)
        harmless = self.proves(bound) and noise <= tolerances.SAME_LENGTH * abs(bound)
        return bound if harmless else bound - 2 * noise


def narrowed(costs: Floats, max_units: float, known: float = math.inf) -> Floats | None:
    """Costs with the same optima and a far smaller range, or None if none are found.

    A solution pays each cost a whole number of times, at most `max_units` in all. `known` is
    the objective of some solution; give it only if nothing can count negatively.
    """
    largest = np.abs(costs).max()
    # What costs more than a whole known solution is in no better one, however it is priced.
    if known > 0 and 2 * known * WORTH_NARROWING < largest:
        return costs.clip(max=2 * known)
    sizes = np.unique(np.abs(costs[costs != 0]))
    after_gap = np.flatnonzero(sizes[1:] > max_units * sizes[:-1]) + 1
    for unit in [*sizes[after_gap][::-1], *sizes[:1]]:
        # Each cost is a count of one huge unit and a rest. Any unit that outweighs all the rests
        # together ranks the solutions alike: by their counts first, and then by their rests.
        counts = np.round(costs / unit)
        rests = costs - counts * unit
        outweighs = 2.0 ** np.ceil(np.log2(4 * max_units * np.abs(rests).max() or 1))
        if outweighs * WORTH_NARROWING < unit and np.abs(counts).max() < LAST_EXACT_WHOLE:
            return np.asarray(counts * outweighs + rests)
    return None


def _step(sizes: Floats) -> float:
    """The greatest common divisor of whole or half costs, as areas on a grid are; else 0."""
    doubled = 2 * sizes
    if sizes.min() >= LAST_EXACT_WHOLE / 4 or (doubled != doubled.round()).any():
        return 0.0
    if doubled.max() >= LAST_EXACT_WHOLE:
        return math.gcd(*map(int, np.unique(doubled))) / 2
    return float(np.gcd.reduce(doubled.astype(np.int64))) / 2
