"""The public `sheet`: a solution's surface as a folded sheet of paper."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from numbers import Real
from typing import TYPE_CHECKING

from surface.common.arrays import Edge, Floats, Mask
from surface.common.errors import InputError, quoted
from surface.common.plottable import Plottable
from surface.problem.embedding import positions
from surface.problem.folding import Folding
from surface.problem.instance import Instance
from surface.solver.solution import Solution, require_solution

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from surface.common.look import Look


@dataclass(frozen=True, eq=False, repr=False)
class Sheet(Plottable):
    """What `sheet` returns: a surface as a sheet of paper, which may lie folded on the map.

    Attributes:
        solution: Whose surface it is.
        back: For each of `solution.triangles`, whether it lies face down. One of no area counts
            as lying the same way up as a neighbour.
        creases: The glued edges at which the sheet folds over.

    >>> import surface
    >>> surface.sheet(surface.solve(surface.generate("hexagons")))
    <Sheet of ...: 0 creases, 0 of 11 triangles face down>
    """

    solution: Solution
    folding: Folding

    @property
    def instance(self) -> Instance:
        return self.solution.instance

    @property
    def back(self) -> Mask:
        return self.folding.back

    @property
    def creases(self) -> tuple[Edge, ...]:
        return self.folding.creases

    def points(self, open: float = 0) -> Floats:
        """The cities in space, as N × 3, with the creases opened: 0 is the map, 1 the flat net.

        Raises:
            InputError: If `open` is not from 0 to 1.
        """
        return self.folding.points(_checked(open))

    def plot(
        self,
        ax: Axes | None = None,
        layers: Iterable[str] | None = None,
        look: Look | None = None,
        *,
        open: float = 0,
    ) -> Axes:
        """Draw as `Solution.plot` does, with the creases opened as for `points`."""
        return self._plot(ax, layers, look, open=_checked(open))

    def __repr__(self) -> str:
        return (
            f"<Sheet of {self.instance.name}: {len(self.creases)} creases, "
            f"{self.back.sum()} of {len(self.back)} triangles face down>"
        )


def _checked(open: object) -> float:
    if not (isinstance(open, Real) and 0 <= float(open) <= 1):
        raise InputError(f"open is {quoted(open)}: give a number from 0, the map, to 1, the net.")
    return float(open)


def sheet(solution: Solution) -> Sheet:
    """See a solution's surface as a sheet of paper: where it folds, and how it opens.

    The front is the side from which the tour's signed area is not negative. The cities stand
    where pictures put them: places on their map, and those of a matrix where MDS puts them.

    Args:
        solution: What `solve` returned.

    Raises:
        InputError: If the solution's triangles are not a disk.

    >>> import surface
    >>> dart = surface.Instance.from_points([(0, 0), (4, 1), (8, 0), (4, 5)])
    >>> folded = surface.sheet(surface.solve(dart, complex=[(0, 1, 2), (0, 2, 3)]))
    >>> folded.back.tolist(), folded.creases
    ([True, False], ((0, 2),))
    >>> folded.points(1)[1].round(9).tolist()
    [4.0, -1.0, 0.0]
    """
    require_solution(solution, "sheet")
    if solution.verdict.tour is None:
        raise InputError(f"Only a disk is a sheet, and this solution has none. {solution.claim}.")
    return Sheet(solution, Folding(positions(solution.instance), solution.verdict))
