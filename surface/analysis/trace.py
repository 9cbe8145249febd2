"""The public `trace`: a textbook branch and bound, with every LP that it solves."""

import time
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property
from numbers import Integral
from typing import TYPE_CHECKING, Any

from surface.analysis.edge_rivals import EDGES, edge_model_on
from surface.analysis.relaxation import one_complex, with_named_encoding
from surface.common.arrays import Floats, Ints, Triangle
from surface.common.errors import InputError, quoted, require_choice
from surface.common.plottable import Plottable
from surface.milp.engines.branch_and_cut import TEXTBOOK, BranchAndCut, SearchOptions
from surface.milp.engines.steps import LpStep, StepLog, StepOutcome
from surface.milp.highs import Highs
from surface.milp.status import Status
from surface.problem.complexes import Complex, masks
from surface.problem.complexes.around_tour import surface_of
from surface.problem.instance import Instance
from surface.solver.kept_model import KeptModel, precision_of, with_proof
from surface.solver.settings import ENCODINGS, Settings
from surface.solver.solution import Solution
from surface.solver.solve import settings_of
from surface.solver.statistics import Statistics, Stop

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from surface.common.look import Look

DEFAULT_MAX_STEPS = 1_000
# The whole-number variables that flow and mtz have besides the triangles.
TREE_FAMILIES = ("arc", "root")


@dataclass(frozen=True, eq=False)
class Step:
    """One LP of a `Trace`.

    Attributes:
        parent: The index of the step that it follows, by a cut or a branch. None for the first.
        fixed: All that is fixed here, as {(family, index): 0 or 1}. The families are "x" for
            triangles, "b" for the edge model's edges, and "arc" and "root" for flow and mtz.
        bound: The LP's objective. None if it is infeasible, as are `x` and `b`.
        x: How far each of the trace's triangles is chosen. None in the edge model.
        b: How far each of the trace's edges is on the tour.
        cuts: Those added after this LP, each as the set of cities that two edges must leave.
            They hold in every later step.
        outcome: cut, branched, tour, pruned, infeasible, or open if the search stopped first.
    """

    parent: int | None
    fixed: dict[tuple[str, int], int]
    bound: float | None
    outcome: StepOutcome
    cuts: tuple[tuple[int, ...], ...] = field(repr=False)
    # The LP's optimum, by family.
    values: dict[str, Floats] = field(repr=False)

    @classmethod
    def of(cls, lp: LpStep) -> "Step":
        values = (lp.values or {}).items()
        shown = {name: value for name, value in values if name in ("x", "b", *TREE_FAMILIES)}
        return cls(lp.parent, lp.fixed, lp.bound, lp.outcome, lp.cuts, shown)

    @property
    def x(self) -> Floats | None:
        return self.values.get("x")

    @property
    def b(self) -> Floats | None:
        return self.values.get("b")


@dataclass(frozen=True, eq=False, repr=False)
class Trace(Plottable):
    """A search, step by step, as `trace` returns it.

    Attributes:
        steps: A `Step` for each LP, in the order in which they were solved.
        solution: The best tour that the search found, and what it proved.
        triangles: The candidates, as rows of three cities.
        edges: Their edges, as rows of two cities.
        encoding: How the tree rule is written, such as twin; or "edges".
        finished: False if it stopped at `max_steps` or at the time limit.

    >>> import surface
    >>> found = surface.trace(surface.Instance.from_points([(0, 0), (4, 0), (0, 3)]))
    >>> [(step.bound, step.outcome) for step in found.steps], found.finished
    ([(12.0, 'tour')], True)
    """

    solution: Solution
    encoding: str
    steps: tuple[Step, ...]
    triangles: Ints
    edges: Ints
    # What each variable of the families "arc" and "root" stands for: a row of two nodes of the
    # tree's graph, or of one. The nodes are the triangles, and in the general model then the edges.
    tree_variables: dict[str, Ints] = field(default_factory=dict)

    @property
    def finished(self) -> bool:
        return self.solution.stop == Stop.FINISHED

    @cached_property
    def children(self) -> list[list[int]]:
        """For each step, the indices of those that follow from it."""
        children: list[list[int]] = [[] for _ in self.steps]
        for index, step in enumerate(self.steps):
            if step.parent is not None:
                children[step.parent].append(index)
        return children

    def plot(
        self,
        ax: "Axes | None" = None,
        layers: Iterable[str] | None = None,
        look: "Look | None" = None,
        *,
        step: int | None = None,
    ) -> "Axes":
        """Draw one step's LP on Matplotlib axes, and return the axes.

        Args:
            ax: Where to draw. If None, in a new figure.
            layers: Those of `figure`.
            look: A `Look`, for its colours and font. If None, they follow the axes.
            step: An index into `steps`. If None, the step of the best tour, or else the last.

        Raises:
            InputError: If an argument is not as above.
        """
        count = len(self.steps)
        if step is not None and not (isinstance(step, Integral) and -count <= step < count):
            raise InputError(
                f"The step is {quoted(step)}: give the index of one of the {count:,} steps, from 0."
            )
        return self._plot(ax, layers, look, step=None if step is None else step % count)

    def __repr__(self) -> str:
        lps = "1 LP" if len(self.steps) == 1 else f"{len(self.steps):,} LPs"
        ending = self.solution.claim.lower() if self.finished else "stopped unfinished"
        return f"<Trace of {self.solution.instance.name}, {self.encoding}: {lps}, {ending}>"


def trace(
    instance: Instance,
    *,
    encoding: str = "auto",
    max_steps: int = DEFAULT_MAX_STEPS,
    start: int | str | None = None,
    **options: Any,
) -> Trace:
    """Search by a textbook branch and bound, and keep every LP.

    Every encoding gets the same search: least bound first, triangles branched on first, and only
    the cuts that its model requires. It is not the search of `solve`, nor that inside HiGHS.

    Args:
        instance: The cities.
        encoding: twin, cuts, flow or mtz; or edges, the classical model on the complex's edges.
        max_steps: It stops at this many LPs or one fewer, as a branch solves both its sides.
        start: The city at which the solution's `tour` begins.
        options: Any others of `solve`, such as `complex`, the wishes or `time_limit`.

    Returns:
        A `Trace`. The same input, seed and HiGHS give the same one, unless the time runs out.

    Raises:
        InputError: If an argument is of the wrong kind, or the choices cannot work together.

    >>> import surface
    >>> cities = surface.generate("clustered", 16, seed=1)
    >>> len(trace(cities, encoding="twin").steps) < len(trace(cities, encoding="flow").steps)
    True
    """
    require_choice("encoding", encoding, [*ENCODINGS, EDGES])
    if isinstance(max_steps, bool) or not (isinstance(max_steps, Integral) and max_steps > 0):
        raise InputError(f"max_steps is {quoted(max_steps)}: give a whole number above 0.")
    settings = settings_of(instance, **options)
    first = 0 if start is None else instance.city(start)
    found = trace_with_settings(instance, settings, encoding, max_steps)
    return replace(found, solution=replace(found.solution, start=first))


def trace_with_settings(
    instance: Instance, settings: Settings, encoding: str, max_steps: int
) -> Trace:
    """Trace a search for checked settings, whose own encoding is ignored."""
    started = time.monotonic()
    complex = one_complex(instance, settings)
    options = replace(TEXTBOOK, max_lps=max_steps)
    if encoding == EDGES:
        found = _trace_edges(instance, complex, settings, options, started)
    else:
        named = replace(settings, encoding=encoding)
        found = _trace_surface(instance, complex, named, options, started)
    if not found.finished and len(found.steps) >= max_steps - 1:
        return replace(found, solution=found.solution.with_statistics(stop=Stop.INTERRUPTED))
    return found


def _trace_surface(
    instance: Instance, complex: Complex, settings: Settings, options: SearchOptions, started: float
) -> Trace:
    named, encoding = with_named_encoding(complex, settings)
    log = StepLog()
    kept = KeptModel(instance, complex, named, options=options, on_step=log)
    solution = kept.solve(started)
    families = kept.model.program.families
    tree = {name: family.keys for name, family in families.items() if name in TREE_FAMILIES}
    steps = tuple(map(Step.of, log.steps))
    return Trace(solution, encoding, steps, complex.triangles.copy(), complex.edges.copy(), tree)


def _trace_edges(
    instance: Instance, complex: Complex, settings: Settings, options: SearchOptions, started: float
) -> Trace:
    if settings.needs_triangles:
        raise InputError(
            "The edge model has no triangles and no inside, so it takes no pins, area, kept "
            "triangles, added constraints or dropped rules: leave them out, or trace an encoding."
        )
    triangles = complex.triangles.copy()
    model = edge_model_on(instance, complex.edges, settings.wishes)
    if model is None:
        ended = Statistics(encoding=EDGES, stop=Stop.FINISHED)
        no_tour = Solution(instance, settings, complex, Status.INFEASIBLE, statistics=ended)
        return Trace(no_tour, EDGES, (), triangles, complex.edges.copy())
    log = StepLog()
    program = model.program
    highs = Highs(program, seed=settings.seed)
    engine = BranchAndCut(highs, precision_of(instance, program), options, log)
    result = engine.run(started + settings.time_limit)
    statistics = Statistics(
        encoding=EDGES,
        variables=program.width,
        constraints=program.height + result.cuts,
        nodes=result.nodes,
        seconds=time.monotonic() - started,
        lp_bound=result.lp_bound,
        stop=Stop.FINISHED if result.finished else Stop.TIME_LIMIT,
    )
    surface = _surface_within(instance, complex, model.tour(result.best)) if result.best else ()
    solution = Solution(
        instance, settings, complex, result.status, surface, result.bound, statistics=statistics
    )
    if solution.status == Status.OPTIMAL:
        solution = with_proof(solution)
    return Trace(solution, EDGES, tuple(map(Step.of, log.steps)), triangles, model.edges)


def _surface_within(
    instance: Instance, complex: Complex, tour: tuple[int, ...]
) -> tuple[Triangle, ...]:
    """Triangles that the tour bounds: the complex's own, if that is a disk."""
    if not complex.is_disk:
        return surface_of(instance, tour)
    return masks.listed(
        complex, masks.enclosed_by(complex, masks.among(complex, masks.steps(tour)))
    )
