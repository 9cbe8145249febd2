"""The public `relax`: a model's cheapest answer when its choices may be fractions."""

import time
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from surface.analysis.edge_rivals import EDGES, edge_model_on
from surface.common import tolerances
from surface.common.arrays import Floats, Ints
from surface.common.errors import InputError
from surface.common.plottable import Plottable
from surface.common.words import number
from surface.milp.engines.highs_mip import HighsMip
from surface.milp.highs import Highs
from surface.milp.program import Program
from surface.milp.status import Status
from surface.problem.complexes import Complex, masks
from surface.problem.instance import Instance
from surface.solver.formulate import candidates, choose_model_and_encoding, formulate
from surface.solver.settings import Settings
from surface.solver.solve import settings_of


@dataclass(frozen=True, eq=False, repr=False)
class Relaxation(Plottable):
    """An LP's optimum, as `relax` returns it. If there is none, `x` and `b` hold NaN.

    Attributes:
        status: optimal, infeasible (so the complex has no such tour), or unknown (out of time).
        bound: The LP's objective: no tour in the complex has a lower one. None if there is none.
        triangles: The candidates, as rows of three cities.
        x: How far each of them is chosen, from 0 to 1.
        edges: Their edges, as rows of two cities.
        b: How far each of them is on the tour.
        encoding: How the tree rule is written, such as twin.
        instance: The cities.

    >>> import surface
    >>> lp = surface.relax(surface.Instance.from_points([(0, 0), (4, 0), (0, 3)]))
    >>> lp.bound, lp.triangles.tolist(), lp.x.tolist()
    (12.0, [[0, 1, 2]], [1.0])
    """

    instance: Instance
    bound: float | None
    edges: Ints
    b: Floats
    # An edge model has no triangles.
    triangles: Ints = field(default_factory=lambda: np.empty((0, 3), dtype=int))
    x: Floats = field(default_factory=lambda: np.empty(0))
    encoding: str = ""
    status: Status = Status.OPTIMAL

    @property
    def fractions(self) -> int:
        """How many triangles, or in an edge model how many edges, are chosen in part."""
        values = self.x if len(self.triangles) else self.b
        return int(np.count_nonzero(np.minimum(values, 1 - values) > tolerances.FRACTIONAL))

    def __repr__(self) -> str:
        head = f"Relaxation of {self.instance.name}, {self.encoding}"
        if self.bound is None:
            return f"<{head}: {'out of time' if self.status == Status.UNKNOWN else self.status}>"
        parts = f"{self.fractions} of {len(self.triangles)} triangles fractional"
        return f"<{head}: bound {number(self.bound)}, {parts}>"


def relax(
    instance: Instance,
    *,
    complex: str | Iterable[Iterable[int]] = "auto",
    encoding: str = "auto",
    **options: Any,
) -> Relaxation:
    """Solve the LP relaxation, whose bound says how tight a formulation is.

    It is the LP of `compare`: each encoding's rows as written, and for `cuts` every subtour cut.

    Args:
        instance: The cities.
        complex: As for `solve`, but not adaptive, which has no one model.
        encoding: twin, cuts, flow or mtz. auto takes the first of these that is valid.
        options: Any others of `solve`, such as `drop`, `constraints` or `time_limit`.

    Returns:
        A `Relaxation`. An LP with no answer is a result, not an error: read its `status`.

    Raises:
        InputError: If an argument is of the wrong kind, or the choices cannot work together.

    >>> import surface
    >>> cities = surface.generate("clustered", 30, seed=1)
    >>> relax(cities, encoding="flow").bound < relax(cities, encoding="twin").bound
    True
    """
    settings = settings_of(instance, complex=complex, encoding=encoding, **options)
    return surface_relaxation(instance, one_complex(instance, settings), settings)


def one_complex(instance: Instance, settings: Settings) -> Complex:
    """The candidates that the settings name, which must not change as they are solved."""
    instance.require_tour_possible()
    if settings.complex_name(instance) == "adaptive":
        raise InputError(
            "The adaptive complex changes as it is solved, so it has no one LP: give "
            "complex='delaunay', 'greedy' or 'complete', or a list of triangles."
        )
    return candidates(instance, settings)


def with_named_encoding(complex: Complex, settings: Settings) -> tuple[Settings, str]:
    """The settings with `auto` resolved, and that encoding's name: "none" if there is no tree.

    Left as `auto`, a dropped rule would bring an encoding that is mostly cuts, and the complete
    complex would be searched in one fan.
    """
    _, encoding = choose_model_and_encoding(complex, settings)
    return replace(settings, encoding="flow" if encoding == "none" else encoding), encoding


def surface_relaxation(instance: Instance, complex: Complex, settings: Settings) -> Relaxation:
    """The LP of the surface model, with no cut that only tightens."""
    deadline = time.monotonic() + settings.time_limit
    named, encoding = with_named_encoding(complex, settings)
    model = formulate(instance, complex, named).model
    status, bound, values = _relaxed(model.program, settings.seed, deadline)
    return Relaxation(
        instance,
        bound,
        complex.edges.copy(),
        model.boundary.at(values),
        complex.triangles.copy(),
        model.x.at(values).clip(0, 1),
        encoding,
        status,
    )


def subtour_relaxation(instance: Instance, complex: Complex, settings: Settings) -> Relaxation:
    """The classical LP on the complex's edges: two edges at each city, and every subtour cut."""
    deadline = time.monotonic() + settings.time_limit
    b = np.zeros(len(complex.edges))
    status, bound = Status.INFEASIBLE, None
    if model := edge_model_on(instance, complex.edges, settings.wishes):
        status, bound, values = _relaxed(model.program, settings.seed, deadline)
        b[masks.among(complex, model.edges)] = model.on_tour.at(values)
    return Relaxation(instance, bound, complex.edges, b, encoding=EDGES, status=status)


def _relaxed(program: Program, seed: int, deadline: float) -> tuple[Status, float | None, Floats]:
    """The LP's status, its bound and its variables' values, which are NaN if it has no optimum."""
    result = HighsMip(Highs(program, seed=seed)).relax(deadline)
    if result.finished and result.relaxation:
        return Status.OPTIMAL, result.lp_bound, result.relaxation.values
    status = Status.INFEASIBLE if result.finished else Status.UNKNOWN
    return status, None, np.full(program.width, np.nan)
