"""A proven solution's rivals: the best solutions that differ from it in some forced way."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from surface.common import tolerances
from surface.common.arrays import Ints, Mask
from surface.common.errors import InputError
from surface.milp.engines.branch_and_cut import FAST, BranchAndCut
from surface.milp.engines.engine import Engine
from surface.milp.engines.state import SearchResult
from surface.milp.highs import Highs, OutOfTime, Point
from surface.milp.program import Fixed
from surface.milp.status import Status
from surface.problem.complexes import masks
from surface.problem.complexes.around_tour import surface_of
from surface.problem.topology import walk
from surface.problem.wishes import required_edges
from surface.solver.baselines.edge_model import edge_model
from surface.solver.kept_model import KeptModel, holds_every_tour, precision_of, with_proof
from surface.solver.result import Standing
from surface.solver.solution import Solution


class Unprovable(Exception):
    """A search ended, but the costs range so widely that rounding may have hidden its optimum."""


@dataclass(frozen=True, eq=False)
class Rival:
    """A solution, kept small as what sets it apart from the best one.

    Attributes:
        price: How much greater its objective is. Exactly 0 for a tie.
        triangles: The numbers of the complex's triangles that only one of the two surfaces has.
        edges: The numbers of the edges that only one of the two tours has.
    """

    price: float
    triangles: Ints
    edges: Ints

    def as_solution(self, best: Solution, standing: Standing) -> Solution:
        """Checked, like any other solution."""
        chosen = masks.of(best.complex, best.triangles)
        chosen[self.triangles] ^= True
        rival = replace(
            best,
            triangles=masks.listed(best.complex, chosen),
            standing=standing,
            statistics=replace(best.statistics, shares=None, found_length=None),
        )
        return replace(rival, status=Status.FEASIBLE, exact=False) if self.price else rival


def objection(solution: Solution) -> str | None:
    """Why this solution has no prices and no runners-up, if that is plain without a search."""
    if solution.settings.drop:
        return "Prices and runners-up need all the rules: put back those that are dropped."
    if solution.tour is None:
        return "There is no tour, so there are no prices and no runners-up."
    if solution.status != Status.OPTIMAL and not solution.saved_as:
        return (
            "Prices and runners-up need a tour that is proven the best in its complex, and this "
            "one is not: solve until it is."
        )
    return None


def scope(solution: Solution) -> str:
    """Among which tours a rival is the best, to follow a noun or an adjective."""
    return "of all tours" if _is_over_all_tours(solution) else "in this complex"


def _is_over_all_tours(solution: Solution) -> bool:
    return holds_every_tour(solution.complex) and not solution.settings.needs_triangles


class RivalSearch:
    """One model, asked again and again. Each search raises `OutOfTime` past the deadline.

    Attributes:
        solution: The best solution. One that was saved is proven again before the first search.
        on_tour: Whether each edge of the complex is on its tour.
    """

    def __init__(self, solution: Solution) -> None:
        if reason := objection(solution):
            raise InputError(reason)
        self.solution = solution
        self.chosen: Mask = masks.of(solution.complex, solution.triangles)
        self.on_tour: Mask = masks.boundary(solution.complex, self.chosen)
        # A price is the same in every formulation, so the quickest serves.
        only_edges = _is_over_all_tours(solution) and not solution.complex.is_disk
        self._engine, self._surface_at = (_by_edges if only_edges else _by_triangles)(solution)
        self._engine.highs.stop_logging()
        costs = self._engine.program.objective.unit_costs
        paid = self.on_tour
        if solution.settings.wishes.area_in_objective:
            paid = np.concatenate([self.on_tour, self.chosen])
        self._objective = math.fsum(costs[paid])
        # Two objectives that are closer than this differ only by the rounding of their sums.
        self.tie = tolerances.SUM_NOISE * float(np.abs(costs[paid]).sum())

    def prove_best(self, deadline: float) -> None:
        """Raises `InputError` if a saved solution is not the best in its complex after all."""
        if not self.solution.saved_as:
            return
        result = self._engine.run(deadline)
        if result.best and result.best.objective < self._objective - self.tie:
            raise InputError(
                "The saved tour is not the best in its complex, so it has no prices and no "
                "runners-up: solve again."
            )
        if not result.finished:
            raise OutOfTime
        if not (result.proven and result.best):
            raise InputError("The saved tour cannot be proven the best, so it has no prices.")
        self.solution = with_proof(replace(self.solution, status=Status.OPTIMAL, saved_as=None))

    def cheapest(self, forced: Fixed, below: float, deadline: float) -> Rival | None:
        """The best solution with the forced values, if its price is less than `below`.

        Raises `Unprovable` where the answer would not be sure.
        """
        to_beat = self._objective + below
        cutoff = self._engine.precision.cutoff(to_beat) if below < math.inf else math.inf
        result = self._run(forced, cutoff, deadline)
        if not result.proven and cutoff < math.inf:
            # Only with a solution in hand can the engine narrow the costs' range.
            result = self._run(forced, math.inf, deadline)
        if not result.proven:
            raise Unprovable
        rival = self._rival(result.best) if result.best else None
        return rival if rival and rival.price < below else None

    def _run(self, forced: Fixed, cutoff: float, deadline: float) -> SearchResult:
        result = self._engine.run(deadline, forced=forced, cutoff=cutoff)
        if not result.finished:
            raise OutOfTime
        return result

    def _rival(self, point: Point) -> Rival:
        complex = self.solution.complex
        chosen = self._surface_at(point)
        on_tour = masks.boundary(complex, chosen)
        if walk(complex.size, complex.edges[on_tour].tolist()) is None:
            raise RuntimeError("The checker rejected an answer: its boundary is not one tour.")
        price = point.objective - self._objective
        return Rival(
            price if price > self.tie else 0.0,
            np.flatnonzero(chosen != self.chosen),
            np.flatnonzero(on_tour != self.on_tour),
        )


def _by_triangles(solution: Solution) -> tuple[Engine, Callable[[Point], Mask]]:
    """An engine on the surface model, and the triangles that one of its points chooses."""
    settings = replace(solution.settings, encoding="auto", model="auto")
    kept = KeptModel(solution.instance, solution.complex, settings, options=FAST)
    return kept.engine, kept.chosen


def _by_edges(solution: Solution) -> tuple[Engine, Callable[[Point], Mask]]:
    """The same on the edge model, which is far smaller, for a complex that holds every tour."""
    instance, complex, wishes = solution.instance, solution.complex, solution.settings.wishes
    model = edge_model(instance, complex.edges)
    model.fix(required_edges(instance, wishes), wishes.forbidden)
    highs = Highs(model.program, seed=solution.settings.seed)
    engine = BranchAndCut(highs, precision_of(instance, model.program))
    return engine, lambda point: masks.of(complex, surface_of(instance, model.tour(point)))
