"""The best tours of the two triangulations, beside the shortest of all tours."""

import time
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from math import inf

from surface.analysis.misses import excess
from surface.analysis.proof import Proof, run_proof, shortest_of_all
from surface.common import limits
from surface.common.arrays import Edge
from surface.common.progress import Progress
from surface.common.words import percent
from surface.milp.status import Status
from surface.problem.instance import Instance
from surface.solver.settings import Settings
from surface.solver.solution import Solution
from surface.solver.strategy import solve_with_settings

# Each one's name in `Settings`, and its title.
TRIANGULATIONS = {"delaunay": "Delaunay", "greedy": "Greedy"}
QUICK_CITIES = 300
FIRST_LOOK_SECONDS = 1.0


@dataclass(frozen=True)
class SideBySide:
    """A solution in each of `TRIANGULATIONS`, and what is known of all tours."""

    solutions: Mapping[str, Solution]
    proof: Proof

    @property
    def instance(self) -> Instance:
        return self.proof.solution.instance

    @cached_property
    def best(self) -> Solution:
        """The shortest tour known, with a surface that it bounds."""
        return self.proof.repaired()

    @property
    def is_settled(self) -> bool:
        return all(self.excess(name) is not None for name in self.solutions)

    def excess(self, name: str) -> float | None:
        solution = self.solutions[name]
        shortest = self.proof.length if self.proof.exact else None
        return excess(solution.status, solution.length, shortest)

    def against(self, name: str) -> Proof:
        """The proof, as it bears on one triangulation. A tour that only ties does not beat it."""
        solution = self.solutions[name]
        beaten = excess(Status.OPTIMAL, solution.length, self.proof.length)
        tour = self.proof.tour if beaten else solution.tour
        return replace(self.proof, solution=solution, tour=tour or self.proof.tour)

    def lacked(self, name: str) -> tuple[Edge, ...]:
        """The edges of a shorter tour that the triangulation lacks."""
        return self.against(name).missing_edges

    def verdict(self, name: str) -> str:
        """A sentence on one triangulation, which says no more than is proven."""
        solution = self.solutions[name]
        if solution.status not in (Status.OPTIMAL, Status.INFEASIBLE):
            return f"{solution.claim}."
        if not (count := len(self.lacked(name))):
            return "As short as any tour." if self.proof.exact else "Shortest in this complex."
        lacks = f"It lacks {count} edge{'' if count == 1 else 's'}."
        if solution.length is None:
            return lacks
        share = percent(excess(solution.status, solution.length, self.proof.length) or 0)
        return f"{'' if self.proof.exact else 'At least '}{share} too long. {lacks}"

    @property
    def overall_verdict(self) -> str:
        return "Shortest of all tours." if self.proof.exact else "The best found, with no proof."

    def _progress_(self) -> Progress:
        of_proof = self.proof._progress_()
        each = [(solution.tour, solution.status) for solution in self.solutions.values()]
        shapes = 3 * self.instance.size
        return replace(of_proof, picture=(of_proof.picture, each), shapes=shapes)


def side_by_side(
    instance: Instance, time_limit: float, on_progress: Callable[[SideBySide], None] | None = None
) -> SideBySide:
    """Solves in both triangulations, and then searches all tours.

    Fixed edges are left out, as they would change the triangulations.
    """
    deadline = time.monotonic() + time_limit
    limits.require_within(
        instance.size, limits.ALL_PAIRS_CITIES, "cities to compare with all tours", "take fewer"
    )
    instance = replace(instance, fixed_edges=()) if instance.fixed_edges else instance
    solutions: dict[str, Solution] = {}

    def report(proof: Proof) -> None:
        if on_progress:
            on_progress(SideBySide(dict(solutions), proof))

    # Many cities get a first look, so that there is a picture while they are solved.
    first_look = [FIRST_LOOK_SECONDS] if on_progress and instance.size > QUICK_CITIES else []
    for seconds in (*first_look, time_limit / 3):
        for name in TRIANGULATIONS:
            known = solutions.get(name)
            if not known or known.out_of_time:
                start = (known and known.tour) or ()
                settings = Settings(name, time_limit=seconds)
                solutions[name] = solve_with_settings(instance, settings, start_tour=start)
        best = min(solutions.values(), key=lambda s: inf if s.length is None else s.length)
        if best.tour:
            report(Proof(best, best.tour))
    seconds = max(deadline - time.monotonic(), 0)
    proof = run_proof(best, seconds, report) if best.tour else shortest_of_all(instance, seconds)
    return SideBySide(solutions, proof)
