"""The public `Solution`: a checked result that can state itself in words and as JSON."""

from collections.abc import Callable, Sequence
from dataclasses import asdict, replace
from typing import Any

import numpy as np

from surface.common.arrays import Floats
from surface.common.errors import InputError
from surface.common.plottable import Plottable
from surface.common.progress import Progress
from surface.common.words import amount, from_one, number
from surface.milp.precision import LAST_EXACT_WHOLE
from surface.problem.embedding import Projection
from surface.problem.instance import Instance
from surface.solver import claims
from surface.solver.result import Result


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
        # The tour has the file's own numbers, where those differ.
        data = self.to_dict()
        data["tour"] = data["tour"] and list(map(self.instance.number, data["tour"]))
        for part in (data, *data["violations"]):
            part["triangles"] = list(map(from_one, part["triangles"]))
        for violation in data["violations"]:
            violation["cities"] = from_one(violation["cities"])
        return data

    def to_dict(self) -> dict[str, Any]:
        """The keys of `to_json`, as a row for a DataFrame. Cities count from 0, as in `tour`."""
        return {
            "name": self.instance.name,
            "cities": self.instance.size,
            "complex": self.complex.name,
            "model": self.statistics.model or None,
            "encoding": self.statistics.encoding or None,
            "status": self.status.value,
            "exact": self.exact,
            "objective": _plain(self.objective),
            "bound": _plain(self.bound),
            "length": _plain(self.length),
            "area": _plain(self.area),
            "overall_bound": _plain(self.overall_bound),
            "tour": self.tour and list(self.tour),
            "triangles": [list(triangle) for triangle in self.triangles],
            "violations": [
                {
                    "kind": violation.kind,
                    "message": violation.message,
                    "cities": list(violation.cities),
                    "triangles": [list(triangle) for triangle in violation.triangles],
                }
                for violation in self.violations
            ],
            "seconds": round(self.seconds, 4),
            "nodes": self.nodes,
            "stop": self.stop and self.stop.value,
            "found_length": _plain(self.statistics.found_length),
            "shares": asdict(self.statistics.shares) if self.statistics.shares else None,
            "warnings": list(self.instance.warnings),
        }

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        """The tour's polygon, for Shapely and GeoPandas. Places have their longitude first."""
        if self.tour is None:
            raise InputError(f"There is no tour, so no polygon. {self.claim}.")
        ring = _geo_ring(geo_positions(self.instance), self.tour)
        return {"type": "Polygon", "coordinates": [ring]}

    def __repr__(self) -> str:
        length = "" if self.length is None else f"{number(self.length)}, "
        return f"<Solution of {self.instance.name}: {length}{self.claim.lower()}>"


OnProgress = Callable[[Solution], object]


def geo_positions(instance: Instance) -> Floats:
    """The cities as GeoJSON has them: x and y, or longitude and then latitude.

    Longitudes count on past 180° where the picture does, so that no edge goes round the world.
    """
    if instance.points is None:
        raise InputError("A distance matrix has no coordinates: give from_matrix some points.")
    if not instance.geographic:
        return instance.points
    latitude, longitude = instance.degrees.T
    # Whole turns are counted first, so that a longitude that needs none keeps every digit.
    turns = (longitude - Projection.fit(instance).west) // 360
    turns += ((longitude - 360 * turns).min() + 180) // 360
    return np.column_stack([longitude - 360 * turns, latitude])


def _geo_ring(positions: Floats, cities: Sequence[int]) -> list[list[float]]:
    """Closed and anticlockwise, as GeoJSON wants a polygon's rim."""
    corners = positions[[*cities, cities[0]]]
    x, y = (corners - corners[0]).T[:2]
    clockwise = x[:-1] @ y[1:] < x[1:] @ y[:-1]
    ring: list[list[float]] = (corners[::-1] if clockwise else corners).tolist()
    return ring


def _plain(value: float | None) -> float | None:
    if value is not None and value == round(value) and abs(value) < LAST_EXACT_WHOLE:
        return int(value)
    return value


def require_solution(value: object, function: str) -> None:
    if not isinstance(value, Solution):
        raise InputError(
            f"{function}() takes a Solution, not {type(value).__name__}: call "
            f"{function}(solve(instance))."
        )


def length_and_bound(report: object) -> dict[str, str]:
    """As text, of a solution, a proof or a run, as far as it has them."""
    solution = getattr(report, "solution", report)
    unit = ""
    if isinstance(solution, Solution) and not solution.settings.wishes.area_in_objective:
        unit = solution.instance.unit
    values = {name: getattr(report, name, None) for name in ("length", "bound")}
    return {name: amount(value, unit) for name, value in values.items() if value is not None}
