"""One question's model, built once and kept, so that it can be asked again with values forced."""

import math
import time
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from surface.common import tolerances
from surface.common.arrays import Floats, Mask, Triangle
from surface.milp.engines.branch_and_cut import FAST, BranchAndCut, SearchOptions
from surface.milp.engines.engine import Engine
from surface.milp.engines.highs_mip import HighsMip
from surface.milp.engines.state import SearchResult
from surface.milp.engines.steps import OnStep
from surface.milp.highs import Highs, Point
from surface.milp.model import SurfaceModel
from surface.milp.precision import Precision
from surface.milp.program import Program
from surface.milp.status import Status
from surface.problem.complexes import Complex, masks
from surface.problem.complexes.around_tour import surface_of
from surface.problem.instance import Instance
from surface.problem.topology import check
from surface.solver.formulate import formulate
from surface.solver.result import faults, objective_of
from surface.solver.settings import Settings
from surface.solver.solution import OnProgress, Solution
from surface.solver.statistics import Statistics, Stop

# Given a program and a seed, HiGHS with that program loaded.
Loader = Callable[[Program, int], Highs]

# The encodings that our engine searches by default. All others go to HiGHS's MIP solver.
OUR_SEARCHES = {
    "twin": FAST,
    # More rounds would prove up to twice as fast, but delay the cheats that local moves miss.
    "reach": SearchOptions(root_cut_rounds=1, node_cut_rounds=1),
}


class KeptModel:
    """The model of an instance in a complex, loaded into an engine.

    Args:
        options: If given, our branch and cut searches in this way, whatever the encoding.
        on_step: Is told of each LP of our branch and cut.
        load: May hand over a HiGHS object that is warm from a program with the same rows.

    Attributes:
        model: Its `complex` is the part that is searched, which has all of the complex's edges.
        engine: Can be run with some of the model's `x` and `b` forced.
    """

    def __init__(
        self,
        instance: Instance,
        complex: Complex,
        settings: Settings,
        *,
        options: SearchOptions | None = None,
        on_step: OnStep | None = None,
        load: Loader | None = None,
    ) -> None:
        self.instance = instance
        self.complex = complex
        self.settings = settings
        self._only_fans = _fans_suffice(complex, settings)
        if self._only_fans:
            complex = Complex(complex.name, complex.size, complex.triangles[complex.fan(0)])
        self._formulation = formulate(instance, complex, settings)
        self.model = self._formulation.model
        program = self.model.program
        highs = load(program, settings.seed) if load else Highs(program, seed=settings.seed)
        precision = precision_of(instance, program)
        options = options or _usual_options(self._formulation.encoding_name, complex, settings)
        self.engine: Engine = HighsMip(highs, precision)
        if options:
            is_solution = partial(_passes_checker, instance, settings, self.model)
            self.engine = BranchAndCut(highs, precision, options, on_step, is_solution)

    def solve(
        self, started: float, on_progress: OnProgress | None = None, start: Sequence[Triangle] = ()
    ) -> Solution:
        """Search until `started` + the time limit. `start` is a surface already known."""

        def report(result: SearchResult) -> None:
            if on_progress:
                on_progress(self.solution(result, started))

        result = self.engine.run(
            started + self.settings.time_limit,
            start=self.point_of(start) if start else None,
            on_progress=report if on_progress else None,
        )
        stop = Stop.FINISHED if result.finished else Stop.TIME_LIMIT
        return self.solution(result, started).with_statistics(stop=stop)

    def solution(self, result: SearchResult, started: float) -> Solution:
        """The checked answer of a run in which nothing was forced."""
        solution = Solution(
            self.instance,
            self.settings,
            self.complex,
            result.status,
            self.surface(self.chosen(result.best)) if result.best else (),
            result.bound,
            statistics=self._statistics(result, time.monotonic() - started),
        )
        return with_proof(solution) if solution.status == Status.OPTIMAL else solution

    def chosen(self, point: Point) -> Mask:
        """Which triangles of the model's complex a solution takes."""
        return self.model.x.at(point.values) > 0.5

    def surface(self, chosen: Mask) -> tuple[Triangle, ...]:
        """The triangles to show for those that the model chose."""
        triangles = masks.listed(self.model.complex, chosen)
        if row := self._formulation.exact.broken_by(triangles):
            raise RuntimeError(f"The checker rejected an answer: it breaks the row {row}.")
        if self._only_fans and (tour := check(self.instance.size, triangles).tour):
            return tuple(surface_of(self.instance, tour))
        return triangles

    def point_of(self, triangles: Sequence[Triangle]) -> Point | None:
        """A surface as a solution for the engine to beat. None if it is not what was asked for."""
        model = self.model
        verdict = check(self.instance.size, triangles)
        if not set(self.settings.keep) <= set(verdict.triangles) <= model.complex.numbers.keys():
            return None
        if faults(self.instance, self.settings, verdict):
            return None
        if self._formulation.exact.broken_by(verdict.triangles):
            return None
        values = np.zeros(model.program.width)
        values[model.x.columns[model.complex.locate(verdict.triangles)]] = 1
        return Point(objective_of(self.instance, self.settings.wishes, verdict), values)

    def _statistics(self, result: SearchResult, seconds: float) -> Statistics:
        model = self.model
        relaxation = None
        if result.relaxation:
            relaxed = result.relaxation.values
            relaxation = model.x.at(relaxed), model.boundary.at(relaxed)
        return Statistics(
            self._formulation.model_name,
            self._formulation.encoding_name,
            model.program.width,
            model.program.height + result.cuts,
            result.nodes,
            seconds,
            lp_bound=result.lp_bound,
            log=self.engine.highs.log_text(),
            relaxation=relaxation,
            pivots=result.pivots,
        )


def precision_of(instance: Instance, program: Program) -> Precision:
    precision = Precision.of(program.objective.unit_costs)
    # With coordinates, tiny lengths beside long ones are two copies of a city, not another scale.
    return replace(precision, fine=math.inf) if instance.matrix is None else precision


def holds_every_tour(complex: Complex) -> bool:
    n = complex.size
    return len(complex) == n * (n - 1) * (n - 2) // 6


def _usual_options(encoding: str, complex: Complex, settings: Settings) -> SearchOptions | None:
    """How our engine searches this encoding, or None if it is left to HiGHS's MIP solver."""
    if encoding == "none" and settings.encoding == "auto" and complex.is_planar:
        # The LP is nearly whole, and HiGHS's own search would spend seconds at its root.
        return FAST
    return OUR_SEARCHES.get(encoding)


def _fans_suffice(complex: Complex, settings: Settings) -> bool:
    """Each tour bounds exactly one fan from the first city, so its other surfaces are mere ties."""
    if settings.needs_triangles:
        return False
    automatic = settings.encoding == "auto" and settings.model != "planar"
    return automatic and holds_every_tour(complex)


def _passes_checker(
    instance: Instance, settings: Settings, model: SurfaceModel, values: Floats
) -> bool:
    """Whether the triangles are whole and keep the rules, whatever the tree's variables are."""
    x = values[model.x.columns]
    if np.abs(x - x.round()).max() > tolerances.INTEGRAL:
        return False
    verdict = check(instance.size, masks.listed(model.complex, x > 0.5))
    return not faults(instance, settings, verdict)


def with_proof(solution: Solution) -> Solution:
    settings = solution.settings
    solution = replace(solution, bound=solution.objective)
    if not (solution.tour and holds_every_tour(solution.complex)):
        return solution
    if settings.keep or settings.constraints or settings.wishes.need_inside:
        return solution
    return replace(solution, exact=not settings.wishes, overall_bound=solution.length)
