"""The public `Solution`: a checked result that can state itself in words and as JSON."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from surface.common.errors import InputError
from surface.common.plottable import Plottable
from surface.common.progress import Progress
from surface.common.words import number
from surface.problem.geo_positions import geo_positions, geo_ring
from surface.solver import claims
from surface.solver.result import Result
from surface.solver.result_data import as_dict, as_json


class Solution(Result, Plottable):
    """What `solve` returns: triangles that have passed the checker, and what is proven of them.

    Attributes:
        claim: What is proven, in plain words.
        status: optimal (in the complex), feasible, infeasible (no tour in the complex) or unknown.
        exact: True only if the tour is proven shortest of all, and nothing else was wished for.
        tour: The cities in order, from 0. None if there is no tour.
        length: The tour's length, or None.
        area: The area that it encloses. None for a matrix, or a tour that crosses itself.
        objective: What the model minimised: the length, unless a rule is dropped or area counts.
        bound: No objective in the complex is below this. None if none is known.
        gap: How far the objective is above the bound, as a share of the bound.
        overall_bound: No tour at all is shorter than this. None if none is known.
        triangles: The surface.
        violations: Why the surface is no tour's disk, where a rule was dropped.
        instance: The cities.
        seconds: The time taken.
        nodes: The nodes of the search.
        stop: Why it ended: finished, time_limit, no_gain (adaptive) or interrupted.

    >>> import surface
    >>> solution = surface.solve(surface.Instance.from_points([(0, 0), (4, 0), (4, 3), (0, 3)]))
    >>> solution.tour, solution.length, solution.area, solution.claim
    ((0, 1, 2, 3), 14.0, 12.0, 'Shortest in this complex')
    """

    @property
    def claim(self) -> str:
        """What is proven, in plain words."""
        return claims.claim(self)

    @property
    def statistics_text(self) -> str:
        return claims.statistics_text(self)

    def _progress_(self) -> Progress:
        statistics = self.statistics
        picture = self.triangles, self.bound is None, statistics.rounds, statistics.window
        unit = "" if self.settings.wishes.area_in_objective else self.instance.unit
        return Progress(picture, self.length, self.bound, unit, len(self.triangles))

    def starting_at(self, city: int | str) -> "Solution":
        """The same answer, with its tour listed from this city: a number from 0, or a name."""
        return replace(self, start=self.instance.city(city))

    def to_json(self) -> dict[str, Any]:
        """The object that `surface-tsp solve --json` prints. Cities count from 1."""
        return as_json(self)

    def to_dict(self) -> dict[str, Any]:
        """The keys of `to_json`, as a row for a DataFrame. Cities count from 0, as in `tour`."""
        return as_dict(self)

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        """The tour's polygon, for Shapely and GeoPandas. Places have their longitude first."""
        if self.tour is None:
            raise InputError(f"There is no tour, so no polygon. {self.claim}.")
        ring = geo_ring(geo_positions(self.instance), self.tour)
        return {"type": "Polygon", "coordinates": [ring]}

    def __repr__(self) -> str:
        length = "" if self.length is None else f"{number(self.length)}, "
        return f"<Solution of {self.instance.name}: {length}{self.claim.lower()}>"


OnProgress = Callable[[Solution], object]


def require_solution(value: object, function: str) -> None:
    if not isinstance(value, Solution):
        raise InputError(
            f"{function}() takes a Solution, not {type(value).__name__}: call "
            f"{function}(solve(instance))."
        )
