"""Is it the shortest of all tours? The edge model on the complete graph answers."""

import time
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from surface.common import limits
from surface.common.arrays import Edge
from surface.common.errors import InputError
from surface.common.plottable import Plottable
from surface.common.progress import Progress
from surface.common.words import percent
from surface.milp.precision import narrowed
from surface.milp.status import Status
from surface.problem.complexes import Complex
from surface.problem.complexes.around_tour import disk_around
from surface.problem.instance import Instance
from surface.problem.topology import ordered, tour_edges
from surface.problem.wishes import required_edges
from surface.solver.claims import conditions_text
from surface.solver.heuristics.local_search import KICKS_A_CITY, quick_tour
from surface.solver.heuristics.neighbours import near_edges
from surface.solver.heuristics.penalties import EdgeRules
from surface.solver.proof.all_tours import AllToursSearch
from surface.solver.result import relative_gap
from surface.solver.settings import DEFAULT_SECONDS, Settings
from surface.solver.solution import Solution, require_solution

FIRST_EDGES_A_CITY = 4


@dataclass(frozen=True, repr=False)
class Proof(Plottable):
    """What is known of all tours, as `prove` returns it.

    "All tours" are those with the solution's required and fixed edges, and no forbidden one.

    Attributes:
        solution: The solution that was put to the test.
        tour: The shortest tour known, as cities counted from 0.
        length: That tour's length.
        bound: No tour is shorter than this. None only in a proof that has not begun.
        exact: Whether `tour` is proven shortest. `bound` then equals `length`.
        missing_edges: The edges of a shorter tour that the solution's complex lacks.
        claim: All this in words.

    >>> import surface
    >>> square = surface.Instance.from_points([(0, 0), (1, 0), (1, 1), (0, 1)])
    >>> proof = surface.prove(surface.solve(square))
    >>> proof.exact, proof.bound, proof.repaired().claim
    (True, 4.0, 'Shortest of all tours')
    """

    solution: Solution
    tour: tuple[int, ...]
    bound: float | None = None
    exact: bool = False

    @property
    def length(self) -> float:
        return self.solution.instance.tour_length(self.tour)

    def _progress_(self) -> Progress:
        picture = self.tour, self.bound is None
        return Progress(picture, self.length, self.bound, self.solution.instance.unit)

    @property
    def beaten(self) -> bool:
        """Whether a shorter tour than the solution's was found. One that only ties is not kept."""
        return self.tour != self.solution.tour

    @property
    def missing_edges(self) -> tuple[Edge, ...]:
        if not self.beaten:
            return ()
        held = set(map(tuple, self.solution.complex.edges.tolist()))
        return tuple(edge for edge in tour_edges(self.tour) if edge not in held)

    @property
    def claim(self) -> str:
        conditions = conditions_text(self.solution)
        if conditions:
            return f"{self._verdict} Only tours with the {conditions} count."
        return self._verdict

    @property
    def _verdict(self) -> str:
        if self.beaten:
            which = "The shortest of all tours is" if self.exact else "There is a tour of"
            found = f"{which} {self.solution.instance.length_text(self.length)}"
            if self.solution.tour:
                gap = relative_gap(self.solution.length, self.length)
                sentences = [
                    f"No. {found}; this one is {percent(gap) if gap else 'slightly'} longer."
                ]
            else:
                sentences = [f"This complex holds no tour. {found}."]
            if self.missing_edges:
                sentences.append(f"The complex lacks {len(self.missing_edges)} of its edges.")
            if not self.exact and self.bound is not None:
                name = "the shorter one" if self.solution.tour else "that one"
                sentences.append(self._bound_text(self.bound, name))
            return " ".join(sentences)
        if self.exact:
            return "Yes. The edge model on the complete graph proves that no tour is shorter."
        if self.bound is None:
            return "Not settled: the proof has not begun."
        return f"Not settled. {self._bound_text(self.bound, 'this one')}"

    def _bound_text(self, bound: float, tour_name: str) -> str:
        length_text = self.solution.instance.length_text
        gap = relative_gap(self.length, bound)
        within = percent(gap) if gap else "rounding"
        if not bound:
            within = length_text(self.length)
        return f"No tour is below {length_text(bound)}, so {tour_name} is within {within}."

    def repaired(self) -> Solution:
        """The best tour as a `Solution` that states the bound on all tours.

        A shorter tour gets a complex of its own, which keeps what it can of the old one.
        """
        best = self._in_own_complex() if self.beaten else self.solution
        if not self.exact:
            return replace(best, overall_bound=self.bound or self.solution.overall_bound)
        # What is best of all tours need not be the optimum of a weakened model.
        drop = best.settings.drop if best.status == Status.OPTIMAL else ()
        return replace(
            best,
            settings=replace(best.settings, drop=drop),
            status=Status.OPTIMAL,
            bound=self.length,
            overall_bound=self.length,
            exact=True,
            saved_as=None,
        )

    def _in_own_complex(self) -> Solution:
        old = self.solution
        chords = old.complex.edges[old.instance.lengths(old.complex.edges).argsort()]
        disk, surface = disk_around(old.instance, self.tour, chords, flat=True, name="custom")
        settings = Settings(
            tuple(map(ordered, disk.triangles.tolist())),
            time_limit=old.settings.time_limit,
            wishes=old.settings.wishes,
        )
        return Solution(old.instance, settings, disk, Status.FEASIBLE, surface)

    def __repr__(self) -> str:
        return f"<Proof: {self.claim}>"


def prove(solution: Solution, *, time_limit: float = DEFAULT_SECONDS) -> Proof:
    """Ask whether a solution's tour is the shortest of all tours, not only of its complex.

    It honours required, forbidden, fixed and missing edges. It does not take pins or area.
    Where those edges leave the complex with no tour, it seeks the shortest beyond the complex.

    Args:
        solution: What `solve` returned: a tour of at most 2,500 cities.
        time_limit: In seconds. When it runs out, the best tour and the bound so far are returned.

    Returns:
        A `Proof`: the shortest tour known, a bound on all tours, and whether the two meet.

    Raises:
        InputError: If there is no tour to start from; if `solution` is too large, or has pins,
            wishes on the area or added constraints; or if the time limit is not above 0.

    >>> import surface
    >>> solution = surface.solve(surface.generate("uniform", 20, seed=1))
    >>> proof = surface.prove(solution)
    >>> proof.exact and proof.length <= solution.length
    True
    """
    require_solution(solution, "prove")
    return run_proof(solution, Settings(time_limit=time_limit).time_limit)


def require_provable(size: int, settings: Settings) -> None:
    """Refuse what the proof cannot take. It can be asked before any solve."""
    limits.require_all_pairs(size)
    if settings.wishes.need_inside:
        raise InputError(
            "The proof over all tours does not take pins or area, as its model has edges and no "
            "inside: leave them out. It takes required and forbidden edges."
        )
    if settings.constraints:
        raise InputError(
            "The proof over all tours does not take added constraints, as its model has no "
            "triangles: leave them out."
        )


def is_shut_out(solution: Solution) -> bool:
    """Whether a solution's complex has no tour, perhaps just for wished or missing edges."""
    instance = solution.instance
    has_rules = EdgeRules.of(instance, solution.settings.wishes) or instance.has_missing_edges
    return solution.status == Status.INFEASIBLE and bool(has_rules)


def shortest_of_all(instance: Instance, time_limit: float) -> Proof:
    """The proof from a heuristic's tour, with no complex. Its `solution` is empty."""
    deadline = time.monotonic() + time_limit
    instance.require_tour_possible()
    limits.require_all_pairs(instance.size)
    unsolved = Solution(instance, Settings(), Complex.of("custom", instance.size, []))
    return _search_from(unsolved, _heuristic_tour(unsolved, deadline), deadline)


def _heuristic_tour(solution: Solution, deadline: float) -> tuple[int, ...]:
    rules = EdgeRules.of(solution.instance, solution.settings.wishes)
    tour = quick_tour(solution.instance, rules, KICKS_A_CITY * solution.instance.size, deadline)
    if tour is None:
        raise InputError(
            "The proof found no tour to start from that keeps to the required, forbidden and "
            "missing edges. There may be none."
        )
    return tour


def run_proof(
    solution: Solution, time_limit: float, on_progress: Callable[[Proof], None] | None = None
) -> Proof:
    deadline = time.monotonic() + time_limit
    require_provable(solution.instance.size, solution.settings)
    if not (solution.tour or is_shut_out(solution)):
        raise InputError("This solution is not a tour, so there is nothing to prove: solve first.")
    start = solution.tour or _heuristic_tour(solution, deadline)
    if solution.exact:
        return Proof(solution, start, solution.length, exact=True)
    return _search_from(solution, start, deadline, on_progress)


def _search_from(
    solution: Solution,
    start: tuple[int, ...],
    deadline: float,
    on_progress: Callable[[Proof], None] | None = None,
) -> Proof:
    instance = solution.instance
    distances = instance.all_distances()
    for a, b in solution.settings.wishes.forbidden:
        distances[a, b] = distances[b, a] = np.inf
    required = required_edges(instance, solution.settings.wishes)
    likely = near_edges(instance, FIRST_EDGES_A_CITY)
    proof = Proof(solution, start, solution.overall_bound)

    def update_proof(search: AllToursSearch) -> None:
        nonlocal proof
        bound = proof.bound or 0.0
        # A bound under narrowed costs is one under the true costs only if none was raised.
        if search.costs is distances or (search.costs <= distances).all():
            bound = max(bound, search.bound)
        length = instance.tour_length(search.tour)
        bound = length if search.proven else min(bound, length)
        proof = Proof(solution, search.tour, bound, search.proven)
        if on_progress:
            on_progress(proof)

    costs = distances
    while True:
        search = AllToursSearch(costs, required, proof.tour, likely, deadline)
        search.run(update_proof)
        if search.proven or time.monotonic() > deadline:
            return proof
        # The search ended with no proof, so the costs' range is too wide for floating point.
        finite = np.isfinite(costs)
        smaller = narrowed(costs[finite], instance.size, search.length)
        if smaller is None:
            return proof
        costs = costs.copy()
        costs[finite] = smaller
