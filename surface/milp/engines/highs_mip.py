"""The engine that solves the LP, and hands what is left to HiGHS's own MIP solver."""

from surface.milp.engines.engine import Engine
from surface.milp.engines.state import SearchState
from surface.milp.highs import Highs, Point
from surface.milp.program import Fixed


class HighsMip(Engine):
    """HiGHS has no lazy constraints, so this solves, adds those violated, and solves again.

    It adds no tightening cuts: HiGHS has its own.
    """

    def _same_engine_for(self, highs: Highs) -> Engine:
        return HighsMip(highs)

    def _explore(self, state: SearchState, forced: Fixed) -> None:
        point = self._solve_relaxation(state)
        state.nodes = 1
        while point and point.objective < state.cutoff:
            whole = not len(self.program.fractional(point.values))
            if whole and not state.add_cuts(self.program.lazy, point):
                state.offer(state.exactly(point))
                return
            point = self._solve_mip(state)

    def _solve_mip(self, state: SearchState) -> Point | None:
        # HiGHS counts the root again.
        nodes_before = 0 if state.nodes == 1 else state.nodes
        rejected: list[Point] = []

        def on_point(point: Point) -> None:
            if any(separator(point.values) for separator in self.program.lazy):
                rejected.append(point)
            else:
                state.offer(state.exactly(point))

        def on_bound(bound: float, nodes: int) -> None:
            state.nodes = max(1, nodes_before + nodes)
            state.raise_bound(bound)

        optimum = self.highs.solve(state.cutoff, on_point, on_bound)
        for point in rejected[:-1]:
            state.add_cuts(self.program.lazy, point)
        if optimum is None:
            return None
        values = optimum.values.copy()
        values[self.program.integers] = values[self.program.integers].round()
        return Point(optimum.objective, values)
