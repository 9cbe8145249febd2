"""Whether a complex misses the shortest of all tours, and how often it does."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import inf

from scipy.special import betaincinv

from surface.common import tolerances
from surface.common.words import percent

CONFIDENCE = 0.95


def excess(status: str, length: float | None, shortest: float | None) -> float | None:
    """By what share a complex's best tour is longer than the proven `shortest` of all.

    It is 0 for a hit, infinite if the complex has no tour, and None if either is unproven.
    """
    if shortest is None or status not in ("optimal", "infeasible"):
        return None
    if length is None:
        return inf
    if length - shortest <= tolerances.SHORTER_BY * abs(shortest):
        return 0.0
    return (length - shortest) / abs(shortest or length)


@dataclass(frozen=True)
class MissRate:
    """How often one complex missed. `excesses` has one value of `excess` for each instance."""

    excesses: Sequence[float | None]

    @property
    def proven(self) -> int:
        return sum(value is not None for value in self.excesses)

    @property
    def unproven(self) -> int:
        return len(self.excesses) - self.proven

    @property
    def misses(self) -> list[float]:
        return [value for value in self.excesses if value]

    @property
    def rate(self) -> float | None:
        return len(self.misses) / self.proven if self.proven else None

    @property
    def interval(self) -> tuple[float, float]:
        """Clopper and Pearson's exact interval for the rate."""
        misses = len(self.misses)
        hits = self.proven - misses
        tail = (1 - CONFIDENCE) / 2
        low = betaincinv(misses, hits + 1, tail) if misses else 0
        high = betaincinv(misses + 1, hits, 1 - tail) if hits else 1
        return float(low), float(high)

    @property
    def how_often(self) -> str:
        if self.rate is None:
            return "has no proven run"
        low, high = self.interval
        return (
            f"misses {len(self.misses)} of {self.proven}: {self.rate:.0%} "
            f"({CONFIDENCE:.0%} interval {low:.0%} to {high:.0%})"
        )

    @property
    def details(self) -> str:
        """How large the misses are, and what is not counted."""
        sizes = [value for value in self.misses if value < inf]
        sentences = []
        if sizes:
            mean, worst = percent(sum(sizes) / len(sizes)), percent(max(sizes))
            sentences.append(f"A miss is {mean} too long on average, and {worst} at worst.")
        if no_tour := len(self.misses) - len(sizes):
            sentences.append(f"In {no_tour} it has no tour.")
        if self.unproven:
            sentences.append(f"{self.unproven} unproven, and not counted.")
        return " ".join(sentences)
