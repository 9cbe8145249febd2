"""The public `prices`: what it costs to force each triangle or edge to the other side."""

import math
import time
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field

import numpy as np

from surface.analysis.rivals import Rival, RivalSearch, Unprovable, scope
from surface.common.arrays import Floats, Ints
from surface.common.errors import InputError, quoted
from surface.common.plottable import Plottable
from surface.common.progress import Progress
from surface.milp.highs import OutOfTime
from surface.milp.program import Variable
from surface.problem.complexes import Complex
from surface.problem.topology import listed, ordered
from surface.solver.result import Standing
from surface.solver.settings import DEFAULT_SECONDS, checked_seconds, require_function
from surface.solver.solution import Solution, require_solution

REPORT_SECONDS = 0.25
# Three cities for a triangle, or two for an edge, by number or name.
Cities = Iterable[int | str]


@dataclass(frozen=True, eq=False, repr=False)
class Prices(Plottable):
    """What `prices` returns. A price is how much worse the best solution is once a triangle or
    an edge is forced to the other side. It is in the objective's units, and holds within the
    solution's complex. It is inf where no solution is left, and NaN where it is not known.

    Attributes:
        solution: The best solution, against which the prices are measured.
        triangles: Every candidate, as rows of three cities.
        triangle_prices: Of leaving out one of the surface, or taking in any other. All are NaN
            unless the candidates form a disk.
        edges: The complex's edges, as rows of two cities.
        edge_prices: Of forbidding one of the tour, or requiring any other.
        finished: False if the time ran out first.

    >>> import surface
    >>> cities = surface.Instance.from_points([(0, 0), (8, 0), (8, 6), (0, 6), (4, 3)])
    >>> p = prices(surface.solve(cities))
    >>> sorted(p.triangle_prices.tolist()), p.price((1, 2)), p.rival((1, 2)).length
    ([0.0, 0.0, 2.0, 2.0], 2.0, 32.0)
    """

    solution: Solution
    triangle_prices: Floats
    edge_prices: Floats
    finished: bool
    _rivals: dict[Variable, Rival] = field(default_factory=dict)

    @property
    def triangles(self) -> Ints:
        return self.solution.complex.triangles.copy()

    @property
    def edges(self) -> Ints:
        return self.solution.complex.edges.copy()

    def price(self, cities: Cities) -> float:
        """The price of the triangle or the edge with these cities, in any order."""
        name, index = variable_of(self.solution, cities)
        return float((self.triangle_prices if name == "x" else self.edge_prices)[index])

    def rival(self, cities: Cities) -> Solution | None:
        """The solution behind that price. None if the price is inf or NaN."""
        best = self.solution
        name, index = variable = variable_of(best, cities)
        if variable not in self._rivals:
            return None
        corners = (best.complex.triangles if name == "x" else best.complex.edges)[index].tolist()
        held = tuple(corners) in (best.triangles if name == "x" else best.verdict.boundary)
        kind = "triangle" if name == "x" else "edge"
        label = "–".join(map(best.instance.label, corners))
        proviso = f"{'without' if held else 'with'} the {kind} {label}"
        standing = Standing(scope(best), proviso=proviso)
        return self._rivals[variable].as_solution(best, standing)

    def _progress_(self) -> Progress:
        return Progress((self._known(), self.finished), shapes=len(self.triangle_prices))

    def _known(self) -> tuple[int, int]:
        triangles, edges = (~np.isnan(p) for p in (self.triangle_prices, self.edge_prices))
        return int(triangles.sum()), int(edges.sum())

    def __repr__(self) -> str:
        triangles, edges = self._known()
        parts = f"{triangles} of {len(self.triangle_prices)} triangles"
        parts += f" and {edges} of {len(self.edge_prices)} edges"
        return f"<Prices of {self.solution.instance.name}: {parts}>"


def prices(
    solution: Solution,
    *,
    time_limit: float = DEFAULT_SECONDS,
    only: Iterable[Cities] | None = None,
    on_progress: Callable[[Prices], object] | None = None,
) -> Prices:
    """Price each triangle and edge, under the options that the solution was solved with.

    Args:
        solution: One that is proven in its complex, with all the rules. One from a scene is first
            proven again.
        time_limit: In seconds. The prices that are not found by then are NaN.
        only: The triangles and edges to price, each as its cities. By default, all.
        on_progress: Called now and then with the `Prices` found so far.

    Raises:
        InputError: If the solution has no prices. The message says why.

    >>> import surface
    >>> square = surface.solve(surface.Instance.from_points([(0, 0), (4, 0), (4, 3), (0, 3)]))
    >>> prices(square, only=[(0, 1)]).price((0, 1))
    inf
    """
    started = time.monotonic()
    require_solution(solution, "prices")
    if on_progress is not None:
        require_function("on_progress", on_progress, "the Prices")
    return Pricer(solution).price(only, started + checked_seconds(time_limit), on_progress)


def variable_of(solution: Solution, cities: Cities) -> Variable:
    """The model's name for the triangle or the edge with these cities."""
    complex = solution.complex
    numbers = sorted(map(solution.instance.city, listed(cities, "A triangle or an edge")))
    if len(numbers) == 3 and ordered(numbers) in complex.numbers:
        return "x", complex.numbers[ordered(numbers)]
    if len(numbers) == 2 and len(found := np.flatnonzero((complex.edges == numbers).all(axis=1))):
        return "b", int(found[0])
    raise InputError(
        f"{quoted(cities)} is no triangle or edge of the {complex.name} complex: give the three "
        "or two cities of one."
    )


class Pricer:
    """Finds one solution's prices. It can be kept, and goes on from those that it has."""

    def __init__(self, solution: Solution) -> None:
        self._search = RivalSearch(solution)
        self._complex: Complex = solution.complex
        self._held = {"x": self._search.chosen, "b": self._search.on_tour}
        self._prices = {name: np.full(len(held), np.nan) for name, held in self._held.items()}
        # The cheapest rival seen that flips each variable. Its price is a cutoff for that one's.
        self._cheapest: dict[Variable, Rival] = {}

    def price(
        self,
        only: Iterable[Cities] | None = None,
        deadline: float = math.inf,
        on_progress: Callable[[Prices], object] | None = None,
    ) -> Prices:
        """The triangles come first, as they settle many edges with no search."""
        wanted = self._wanted(only)
        reported = time.monotonic()
        with suppress(OutOfTime):
            self._search.prove_best(deadline)
            for variable in wanted:
                with suppress(Unprovable):
                    self._find(variable, deadline)
                if on_progress and time.monotonic() - reported > REPORT_SECONDS:
                    on_progress(self._so_far(finished=False))
                    reported = time.monotonic()
            return self._so_far(finished=True)
        return self._so_far(finished=False)

    def _wanted(self, only: Iterable[Cities] | None) -> Sequence[Variable]:
        if only is None:
            # The tour's edges and the short ones are both the most asked about and the quickest.
            lengths = self._search.solution.instance.lengths(self._complex.edges)
            edges = np.lexsort((lengths, ~self._held["b"])).tolist()
            wanted = [("x", k) for k in range(len(self._complex))] + [("b", k) for k in edges]
        else:
            things = listed(only, "The triangles and edges to price")
            wanted = [variable_of(self._search.solution, cities) for cities in things]
        # Elsewhere than in a disk one tour bounds many surfaces, and a triangle can flip for free.
        return [(name, k) for name, k in wanted if name == "b" or self._complex.is_disk]

    def _find(self, variable: Variable, deadline: float) -> None:
        name, index = variable
        if not np.isnan(self._prices[name][index]):
            return
        if self._known_price(variable) > self._least_price(variable):
            forced = {variable: int(not self._held[name][index])}
            if rival := self._search.cheapest(forced, self._known_price(variable), deadline):
                self._remember(rival)
        self._prices[name][index] = self._known_price(variable)

    def _known_price(self, variable: Variable) -> float:
        rival = self._cheapest.get(variable)
        return rival.price if rival else math.inf

    def _least_price(self, variable: Variable) -> float:
        """An edge cannot flip unless one of its triangles does."""
        name, index = variable
        if name == "x" or not self._complex.is_disk:
            return 0.0
        beside = self._prices["x"][(self._complex.sides == index).any(axis=1)]
        return 0.0 if np.isnan(beside).any() else float(beside.min())

    def _remember(self, rival: Rival) -> None:
        flipped = [("b", edge) for edge in rival.edges.tolist()]
        if self._complex.is_disk:
            flipped += [("x", triangle) for triangle in rival.triangles.tolist()]
        for name, index in flipped:
            if np.isnan(self._prices[name][index]) and rival.price < self._known_price(
                (name, index)
            ):
                self._cheapest[name, index] = rival

    def _so_far(self, *, finished: bool) -> Prices:
        rivals = {
            (name, index): rival
            for (name, index), rival in self._cheapest.items()
            if not np.isnan(self._prices[name][index])
        }
        triangles, edges = self._prices["x"].copy(), self._prices["b"].copy()
        return Prices(self._search.solution, triangles, edges, finished, rivals)
