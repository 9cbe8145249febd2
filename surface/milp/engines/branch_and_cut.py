"""Our own branch and cut over HiGHS's LP. It takes any program whose integers are 0 or 1.

A tight model is settled in a few nodes, where HiGHS's MIP solver would spend a minute at the root.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from surface.common.arrays import Floats, Ints
from surface.milp.cuts.subtours import cities_behind
from surface.milp.engines.engine import Engine
from surface.milp.engines.open_nodes import OpenNodes
from surface.milp.engines.state import SearchState
from surface.milp.engines.steps import LpStep, OnStep, StepOutcome
from surface.milp.highs import Highs, Outcome, Point, SearchStopped
from surface.milp.linear import Constraint
from surface.milp.precision import Precision
from surface.milp.program import Fixed, Program

# How much a variable's cost counts in the choice of a branch: just enough to break ties.
COST_TIE_BREAK = 0.003

# Given a program, its LP's values and the columns that are fractional, the one to branch on.
BranchingRule = Callable[[Program, Floats, Ints], int]


def most_fractional(program: Program, values: Floats, fractional: Ints) -> int:
    """Ties, which are the rule, go to the costliest variable."""
    usual_cost = np.abs(program.cost[program.integers]).mean() or 1
    weights = 1 + COST_TIE_BREAK * np.abs(program.cost[fractional]) / usual_cost
    from_whole = np.minimum(values[fractional], 1 - values[fractional])
    return int(fractional[(from_whole * weights).argmax()])


def triangles_first(program: Program, values: Floats, fractional: Ints) -> int:
    """The first fractional triangle, or else the first such arc, or else any other."""
    for name in ("x", "arc"):
        if family := program.families.get(name):
            for column in np.intersect1d(fractional, family.columns):
                return int(column)
    return int(fractional[0])


@dataclass(frozen=True)
class SearchOptions:
    """How our engine searches. Whatever they are, a whole point must pass the lazy constraints.

    Attributes:
        dive: Follow one side of each branch to its end, and leave the other unsolved till later.
            Otherwise solve both sides, and go on from the open node of least bound.
        prune_early: Stop an LP once it passes the cutoff, and round bounds up where the costs are
            whole. Otherwise each LP is solved, and pruned only if it is no better than the best.
        tighten: Whether to use the program's tightening cuts.
        root_cut_rounds: How often the root is cut while it is fractional.
        node_cut_rounds: The same for any other node.
        max_lps: The search stops short of more LPs than this, but never between a branch's sides.
        max_nodes: It stops after so many nodes, if it has a solution.
        max_nodes_to_a_solution: The same, if it has none.
    """

    branching: BranchingRule = most_fractional
    dive: bool = True
    prune_early: bool = True
    tighten: bool = True
    root_cut_rounds: float = 25
    node_cut_rounds: float = 3
    max_lps: float = math.inf
    max_nodes: float = math.inf
    max_nodes_to_a_solution: float = math.inf


FAST = SearchOptions()
# With none of a solver's tricks, so that only the formulation decides how long the search is.
TEXTBOOK = SearchOptions(
    triangles_first,
    dive=False,
    prune_early=False,
    tighten=False,
    root_cut_rounds=math.inf,
    node_cut_rounds=math.inf,
)


class BranchAndCut(Engine):
    """Our branch and cut, which can be run again warm. `on_step` is told of each LP.

    `is_solution` may accept values of which only some integers are whole, such as triangles that
    pass the checker, whatever their arcs.
    """

    def __init__(
        self,
        highs: Highs,
        precision: Precision | None = None,
        options: SearchOptions = FAST,
        on_step: OnStep | None = None,
        is_solution: Callable[[Floats], bool] | None = None,
    ) -> None:
        super().__init__(highs, precision)
        self.options = options
        self.on_step = on_step
        self.is_solution = is_solution
        # On these LPs presolve costs more than it saves.
        highs.skip_presolve()

    def _same_engine_for(self, highs: Highs) -> Engine:
        return BranchAndCut(highs, options=self.options, is_solution=self.is_solution)

    def _explore(self, state: SearchState, forced: Fixed) -> None:
        tree = _Tree(self, state)
        if self.options.dive:
            tree.dive(_Node(forced))
        else:
            tree.search_best_first(_Node(forced))


@dataclass(frozen=True)
class _Node:
    """A node to be solved. `parent` is the number of the LP that it follows from."""

    fixed: Fixed
    parent: int | None = None
    depth: int = 0


@dataclass(frozen=True)
class _Solved:
    """A node with the optimum of its last LP, and that LP's number."""

    node: _Node
    number: int
    point: Point


class _Tree:
    """One run of the branch and cut. The root holds what is forced, so no node can undo it."""

    def __init__(self, engine: BranchAndCut, state: SearchState) -> None:
        self.engine = engine
        self.program = engine.program
        self.highs = engine.highs
        self.options = engine.options
        self.state = state
        self.lps = 0
        # Whether a node was left open, for want of LPs.
        self.cut_short = False

    @property
    def cutoff(self) -> float:
        state = self.state
        if self.options.prune_early or state.best is None:
            return state.cutoff
        return state.best.objective - state.precision.noise(state.best.objective)

    def dive(self, root: _Node) -> None:
        waiting: OpenNodes[_Node] = OpenNodes()
        waiting.push(-math.inf, root)
        while waiting.least_bound < self.cutoff:
            bound, node = waiting.pop()
            self.state.raise_bound(bound)
            while solved := self._solve(node):
                self.state.raise_bound(min(solved.point.objective, waiting.least_bound))
                sides, nearer = self._branch(solved)
                waiting.push(solved.point.objective, sides[1 - nearer])
                node = sides[nearer]
            self._require_room(0)

    def search_best_first(self, root: _Node) -> None:
        waiting: OpenNodes[_Solved] = OpenNodes(newest_first=True)
        try:
            if solved := self._solve(root):
                waiting.push(solved.point.objective, solved)
            while waiting.least_bound < self.cutoff:
                self._require_room(0)
                bound, parent = waiting.pop()
                self.state.raise_bound(bound)
                for side, node in enumerate(self._branch(parent)[0]):
                    if solved := self._solve(node, spare_lps=1 - side):
                        waiting.push(solved.point.objective, solved)
            self._require_room(0)
        finally:
            for solved in waiting:
                if solved.point.objective >= self.cutoff:
                    self._report(solved.node, solved.number, solved.point, StepOutcome.PRUNED)

    def _branch(self, solved: _Solved) -> tuple[list[_Node], int]:
        """The nodes with a fractional variable at 0 and at 1, and which it is nearer to."""
        self._require_room(2)
        node, values = solved.node, solved.point.values
        column = self.options.branching(self.program, values, self.program.fractional(values))
        variable = self.program.variable_at(column)
        self._report(node, solved.number, solved.point, StepOutcome.BRANCHED)
        sides = [
            _Node({**node.fixed, variable: value}, solved.number, node.depth + 1)
            for value in (0, 1)
        ]
        return sides, round(values[column])

    def _require_room(self, lps: int) -> None:
        if self.cut_short or self.lps + lps > self.options.max_lps:
            raise SearchStopped

    def _solve(self, node: _Node, spare_lps: int = 0) -> _Solved | None:
        """Solve and cut. The node comes back only if it must be branched on."""
        state, options = self.state, self.options
        max_nodes = options.max_nodes if state.best else options.max_nodes_to_a_solution
        if state.nodes >= max_nodes or self.lps >= options.max_lps:
            raise SearchStopped
        state.nodes += 1
        self.highs.fix(node.fixed)
        rounds = options.node_cut_rounds if node.depth else options.root_cut_rounds
        while solved := self._solve_lp(node):
            point = solved.point
            whole = self._is_whole(point)
            separators = self.program.lazy if whole or rounds > 0 else []
            if options.tighten and not whole and rounds > 0:
                separators = [*self.program.tightening, *separators]
            if self.lps + spare_lps >= options.max_lps:
                if any(separator(point.values) for separator in separators):
                    self.cut_short = True
                    self._report(node, solved.number, point, StepOutcome.OPEN)
                    return None
            elif cuts := state.add_cuts(separators, point):
                self._report(node, solved.number, point, StepOutcome.CUT, cuts)
                node = replace(node, parent=solved.number)
                rounds -= 1
                continue
            self._log(node, f"LP {point.objective:.10g}")
            if not whole:
                self._report(node, solved.number, point, StepOutcome.OPEN)
                return solved
            better = state.offer(state.exactly(point))
            outcome = StepOutcome.TOUR if better else StepOutcome.PRUNED
            self._report(node, solved.number, point, outcome)
            return None
        self._log(node, "no better tour")
        return None

    def _solve_lp(self, node: _Node) -> _Solved | None:
        """Solves a node's LP. None if it is infeasible or pruned."""
        # The whole program's relaxation is part of the result, so it is solved to its end.
        to_the_end = not self.options.prune_early or not (self.lps or node.fixed)
        answer = self.highs.relax_below(math.inf if to_the_end else self.cutoff)
        number = self.lps
        self.lps += 1
        if not number:
            self.highs.stop_logging()
        if isinstance(answer, Outcome):
            infeasible = answer == Outcome.INFEASIBLE
            self._report(
                node, number, None, StepOutcome.INFEASIBLE if infeasible else StepOutcome.PRUNED
            )
            return None
        if not number:
            self.state.relaxation = answer
        if not node.depth:
            self.state.raise_bound(answer.objective)
        if answer.objective >= self.cutoff:
            self._report(node, number, answer, StepOutcome.PRUNED)
            return None
        return _Solved(node, number, answer)

    def _is_whole(self, point: Point) -> bool:
        if not len(self.program.fractional(point.values)):
            return True
        return bool(self.engine.is_solution and self.engine.is_solution(point.values))

    def _log(self, node: _Node, outcome: str) -> None:
        state = self.state
        self.highs.log.append(
            f"Node {state.nodes}, depth {node.depth}, {state.cuts} cuts: {outcome}\n"
        )

    def _report(
        self,
        node: _Node,
        number: int,
        point: Point | None,
        outcome: StepOutcome,
        cuts: Constraint | None = None,
    ) -> None:
        if self.engine.on_step is None:
            return
        bound = self.cutoff if outcome == StepOutcome.PRUNED else None
        self.engine.on_step(
            LpStep(
                number,
                node.parent,
                dict(node.fixed),
                point.objective if point else bound,
                self.program.by_name(point.values) if point else None,
                cities_behind(cuts) if cuts else (),
                outcome,
            )
        )
