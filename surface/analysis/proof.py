"""Is it the shortest of all tours? The edge model on the complete graph answers."""

import time
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from surface.common import limits, tolerances
from surface.common.arrays import Edge
from surface.common.errors import InputError
from surface.common.words import number, percent
from surface.milp.highs import Point
from surface.milp.status import Status
from surface.problem.complexes.around_tour import disk_around
from surface.problem.instance import Instance
from surface.problem.topology import ordered, tour_edges
from surface.solver.baselines.edge_model import edge_model
from surface.solver.baselines.held_karp import Prices, held_karp
from surface.solver.heuristics.local_search import LocalSearch
from surface.solver.heuristics.neighbours import cheapest_edges, merged, near_edges, neighbour_lists
from surface.solver.result import relative_gap
from surface.solver.settings import DEFAULT_SECONDS, Settings
from surface.solver.solution import Solution

KICKS_A_CITY = 15


@dataclass(frozen=True, repr=False)
class Proof:
    """The shortest `tour` known, and a `bound` on all tours. If `exact`, the two meet."""

    solution: Solution
    tour: tuple[int, ...]
    bound: float | None = None
    exact: bool = False

    @property
    def length(self) -> float:
        return self.solution.instance.tour_length(self.tour)

    @property
    def beaten(self) -> bool:
        return self.length < (self.solution.length or 0) * (1 - tolerances.SHORTER_BY)

    @property
    def missing_edges(self) -> tuple[Edge, ...]:
        """The edges of the shorter tour that the solution's complex lacks."""
        held = set(map(tuple, self.solution.complex.edges.tolist()))
        return tuple(edge for edge in tour_edges(self.tour) if self.beaten and edge not in held)

    @property
    def claim(self) -> str:
        if self.beaten:
            which = "The shortest of all tours is" if self.exact else "There is a tour of"
            excess = percent(relative_gap(self.solution.length, self.length) or 0)
            lacked = len(self.missing_edges)
            lack = f" The complex lacks {lacked} of its edges." if lacked else ""
            return f"No. {which} {number(self.length)}; this one is {excess} longer.{lack}"
        if self.exact:
            return "Yes. The edge model on the complete graph proves that no tour is shorter."
        if self.bound is None:
            return "Not settled: there is no bound yet."
        gap = percent(relative_gap(self.length, self.bound) or 0)
        return f"Not settled. No tour is below {number(self.bound)}, so this one is within {gap}."

    def repaired(self) -> Solution:
        """The best tour as a surface, in a complex that keeps what it can of the old one."""
        old = self.solution
        if not self.beaten:
            return (
                replace(old, status=Status.OPTIMAL, bound=old.length, exact=True, saved_as=None)
                if self.exact
                else old
            )
        chords = old.complex.edges[old.instance.lengths(old.complex.edges).argsort()]
        disk, surface = disk_around(old.instance, self.tour, chords, flat=True, name="custom")
        settings = Settings(
            tuple(map(ordered, disk.triangles.tolist())), time_limit=old.settings.time_limit
        )
        status, bound = (Status.OPTIMAL, self.length) if self.exact else (Status.FEASIBLE, None)
        return Solution(old.instance, settings, disk, status, surface, bound, self.exact)

    def __repr__(self) -> str:
        return f"<Proof: {self.claim}>"


def prove(solution: Solution, *, time_limit: float = DEFAULT_SECONDS) -> Proof:
    """The true optimum where time allows, else at least the Held–Karp bound."""
    return run_proof(solution, time_limit)


def run_proof(
    solution: Solution, time_limit: float, on_progress: Callable[[Proof], None] | None = None
) -> Proof:
    instance, deadline = solution.instance, time.monotonic() + time_limit
    limits.require_all_pairs(instance.size)
    if solution.tour is None:
        raise InputError("This solution is not a tour, so there is nothing to prove: solve first.")
    report = on_progress or (lambda _: None)
    if solution.exact:
        return Proof(solution, solution.tour, solution.length, exact=True)
    proof = Proof(solution, solution.tour)
    report(proof)
    prices = held_karp(instance, solution.tour, deadline)
    if prices is None:
        return proof
    proof = replace(proof, bound=min(prices.bound, proof.length))
    report(proof)
    proof = replace(proof, tour=_polished(instance, proof.tour, prices, deadline))
    report(proof)
    return _branch(proof, prices, deadline, report)


def _polished(
    instance: Instance, tour: tuple[int, ...], prices: Prices, deadline: float
) -> tuple[int, ...]:
    """The shorter the tour in hand, the more edges its length rules out."""
    edges = merged(cheapest_edges(prices.reduced, 6), near_edges(instance, 2))
    search = LocalSearch(
        instance, neighbour_lists(instance.size, edges, prices.reduced[tuple(edges.T)], 6), 0
    )
    until = time.monotonic() + (deadline - time.monotonic()) / 4
    return tuple(search.improve(tour, KICKS_A_CITY * instance.size, until))


def _branch(
    proof: Proof, prices: Prices, deadline: float, report: Callable[[Proof], None]
) -> Proof:
    instance = proof.solution.instance
    held = np.zeros_like(prices.reduced, dtype=bool)
    held[tuple(np.transpose(tour_edges(proof.tour)))] = True
    # Any other edge costs more than the whole gap, so no shorter tour uses it.
    edges = np.argwhere(np.triu(prices.bound + prices.reduced < proof.length, 1) | held)
    model = edge_model(instance, edges, prices.sets)
    search = model.search(deadline)
    search.offer(Point(proof.length, held[tuple(edges.T)].astype(float)))
    search.raise_bound(prices.bound)

    def snapshot() -> Proof:
        assert search.best is not None
        return replace(
            proof, tour=model.tour(search.best), bound=search.bound, exact=search.finished
        )

    search.on_progress = lambda: report(snapshot())
    search.run()
    return snapshot()
