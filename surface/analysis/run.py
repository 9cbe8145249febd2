"""What one method of a comparison found."""

from dataclasses import dataclass, field, replace
from enum import StrEnum
from typing import Self

from surface.common.progress import Progress
from surface.milp.status import Status


class NoSearch(StrEnum):
    """The status of a method that made no search."""

    HEURISTIC = "heuristic"
    SKIPPED = "skipped"

    def __repr__(self) -> str:
        return repr(self.value)


@dataclass(frozen=True)
class Run:
    """One row of what `compare` returns. A figure that a method never reached is None.

    Attributes:
        method: Its name, such as "Surface, twin".
        status: optimal (among the method's own candidates), feasible, infeasible, unknown,
            heuristic or skipped.
        variables: The model's columns, before presolve.
        constraints: Its rows, with the cuts that were added.
        lp_bound: The least cost when choices may be fractions.
        nodes: How many nodes of branch and bound it visited.
        seconds: How long it ran, building the model included.
        length: The length of its best tour.
        bound: Its lower bound. No tour among its candidates is shorter.
        note: Why it was skipped, or which wishes it left out.

    >>> import surface
    >>> square = surface.Instance.from_points([(0, 0), (1, 0), (1, 1), (0, 1)])
    >>> run = surface.compare(surface.solve(square))[0]
    >>> run.method, run.status, run.length
    ('Surface, twin', 'optimal', 4.0)
    """

    method: str
    status: Status | NoSearch = Status.UNKNOWN
    variables: int | None = None
    constraints: int | None = None
    lp_bound: float | None = None
    nodes: int | None = None
    seconds: float = 0.0
    length: float | None = None
    bound: float | None = None
    note: str = ""
    # The seconds and the length of each better tour.
    tours: tuple[tuple[float, float], ...] = field(default=(), repr=False)

    def _progress_(self) -> Progress:
        return Progress((self.length, self.bound is None), self.length, self.bound)

    def after(self, seconds: float, complete: bool) -> Self:
        """The run with its true `seconds`, if it was ended from outside after its last report."""
        return self if complete else replace(self, seconds=seconds)
