"""What a search was given, what it spent, and whose work its tour is."""

from __future__ import annotations

from dataclasses import dataclass, replace
from enum import StrEnum
from typing import Self

from surface.common import tolerances
from surface.common.arrays import Floats
from surface.common.words import amount, percent

# Where a start comes from.
FAST_TSP = "the heuristic fast-tsp"
LOCAL_SEARCH = "local search"
CARVING = "carving the complex"
GIVEN_TOUR = "an earlier tour"
TWIN = "a short solve with the twin encoding"
SURFACE_MODEL = "the surface model"


@dataclass(frozen=True)
class Shares:
    """Who is to be credited with a tour's length.

    The tour's length is `start` less what the heuristic and the surface model have saved.
    """

    origin: str
    start: float
    by_heuristic: float = 0.0
    by_surface: float = 0.0
    windows: int = 0

    @property
    def length(self) -> float:
        return self.start - self.by_heuristic - self.by_surface

    def down_to(self, length: float, *, by_surface: bool, windows: int = 0) -> Self:
        """Credit the surface model or the heuristic with what `length` saves, if anything."""
        saved = self.length - length if length < (1 - tolerances.SHORTER_BY) * self.length else 0
        if by_surface:
            return replace(self, by_surface=self.by_surface + saved, windows=self.windows + windows)
        return replace(self, by_heuristic=self.by_heuristic + saved)

    def text(self, unit: str = "") -> str:
        savings = [f"The surface model saved {self._saving(self.by_surface, unit)}"]
        if self.windows:
            savings.append(" in 1 window" if self.windows == 1 else f" in {self.windows:,} windows")
        if self.by_heuristic:
            savings.append(
                f", and further heuristic search {self._saving(self.by_heuristic, unit)}"
            )
        start = f"The start, of length {amount(self.start, unit)}, is from {self.origin}."
        return f"{start} {''.join(savings)}."

    def _saving(self, saved: float, unit: str) -> str:
        return f"{amount(saved, unit)} ({percent(saved / self.start)})" if saved else "nothing"


class Stop(StrEnum):
    """Why a solve ended."""

    FINISHED = "finished"
    NO_GAIN = "no_gain"
    TIME_LIMIT = "time_limit"
    INTERRUPTED = "interrupted"

    def __repr__(self) -> str:
        return repr(self.value)


@dataclass(frozen=True)
class Statistics:
    model: str = ""
    encoding: str = ""
    variables: int = 0
    constraints: int = 0
    nodes: int = 0
    seconds: float = 0.0
    rounds: int = 0
    lp_bound: float | None = None
    log: str = ""
    # x and b in the LP relaxation.
    relaxation: tuple[Floats, Floats] | None = None
    # The cities of the window being solved, in a progress report.
    window: tuple[int, ...] = ()
    shares: Shares | None = None
    # None in a progress report.
    stop: Stop | None = None
    # Beside a given tour: the length of the best that a short solve of our own found.
    found_length: float | None = None
    # Of the simplex method.
    pivots: int = 0
