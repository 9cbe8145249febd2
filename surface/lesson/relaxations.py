"""Looks inside the tree encodings on the Delaunay complex: their LPs, and cuts added by hand."""

import time
from collections.abc import Sequence
from itertools import product

import networkx
import numpy as np
from scipy.optimize import nnls

from surface.analysis.relaxation import Relaxation
from surface.common import tolerances
from surface.common.arrays import Mask, Triangle
from surface.milp.cuts.subtours import crossing
from surface.milp.engines.highs_mip import HighsMip
from surface.milp.highs import Highs
from surface.milp.model import SurfaceModel
from surface.problem import complexes
from surface.problem.complexes import Complex
from surface.problem.instance import Instance
from surface.problem.topology import Verdict, check, ordered
from surface.solver.baselines.lifted_mtz import lifted_mtz
from surface.solver.formulate import formulate
from surface.solver.settings import Settings
from surface.solver.solution import Solution

Cities = tuple[int, ...]


def allows(
    instance: Instance,
    encoding: str,
    surfaces: Sequence[Sequence[Triangle]],
    shares: Sequence[float],
) -> bool:
    """Whether the encoding's LP has a point whose x and w are this blend of the surfaces."""
    model = _model(instance, encoding)
    x, w = zip(*(_x_and_w(model.complex, surface) for surface in surfaces), strict=True)
    model.program.require("same_x", model.x == np.dot(shares, x))
    model.program.require("same_w", model.graph.used == np.dot(shares, w))
    return Highs(model.program).relax() is not None


def blend(relaxation: Relaxation) -> list[tuple[float, Verdict]]:
    """Surfaces that pass the Euler filter, with the shares in which they average to x and w.

    Fewest triangles first, and empty if there is no such blend. It tries every way to round the
    fractions, so it suits only a dozen of them.
    """
    instance, x = relaxation.instance, relaxation.x
    complex = complexes.build("delaunay", instance)
    w = (x[complex.dual].sum(axis=1) - relaxation.b[complex.inner_edges]) / 2
    open_choices = np.abs(x - x.round()) > tolerances.FRACTIONAL
    verdicts = []
    columns = []
    for rounding in product((False, True), repeat=int(open_choices.sum())):
        chosen = x > 0.5
        chosen[open_choices] = rounding
        verdict = check(instance.size, complex.triangles[chosen].tolist())
        if set(verdict.euler) == {1}:
            verdicts.append(verdict)
            columns.append([1, *np.concatenate(_x_and_w(complex, verdict.triangles))])
    if not columns:
        return []
    shares, error = nnls(np.array(columns, dtype=float).T, np.array([1, *x, *w]))
    if error > tolerances.FRACTIONAL:
        return []
    parts = [
        (float(shares[k]), verdicts[k]) for k in np.flatnonzero(shares > tolerances.FRACTIONAL)
    ]
    return sorted(parts, key=lambda part: len(part[1].triangles))


def _model(instance: Instance, encoding: str) -> SurfaceModel:
    complex = complexes.build("delaunay", instance)
    return formulate(instance, complex, Settings(complex.name, encoding, "planar")).model


def _x_and_w(complex: Complex, surface: Sequence[Triangle]) -> tuple[Mask, Mask]:
    chosen = np.isin(np.arange(len(complex)), complex.locate(surface))
    return chosen, chosen[complex.dual[:, 0]] & chosen[complex.dual[:, 1]]


def relax_edges(instance: Instance) -> tuple[float, list[list[int]]]:
    """Lifted-MTZ's LP bound on the Delaunay edges, and the loops that its legs run round."""
    program = lifted_mtz(instance, complexes.build("delaunay", instance).edges).program
    point = Highs(program).relax()
    assert point is not None
    legs = program.families["x"]
    used = legs.keys[point.values[legs.columns] > tolerances.FRACTIONAL]
    return point.objective, networkx.cycle_basis(networkx.Graph(used.tolist()))


def solve_with_cuts(instance: Instance, cuts: Sequence[Cities], seconds: float) -> Solution:
    """The optimum with no tree rule, but two boundary edges leaving each set of cities."""
    settings = Settings("delaunay", drop=("tree",), time_limit=seconds)
    complex = complexes.build("delaunay", instance)
    model = formulate(instance, complex, settings).model
    if cuts:
        sets = [np.isin(np.arange(instance.size), cities) for cities in cuts]
        model.program.require("cuts", crossing(sets, complex.edges, model.boundary) >= 2)
    search = HighsMip(Highs(model.program)).run(time.monotonic() + seconds)
    if search.best is None:
        return Solution(instance, settings, complex, search.status)
    chosen = np.flatnonzero(model.x.at(search.best.values).round())
    triangles = tuple(map(ordered, complex.triangles[chosen].tolist()))
    return Solution(instance, settings, complex, search.status, triangles)


def loops(verdict: Verdict) -> list[Cities]:
    """The cities of each connected piece of the boundary, the smallest first."""
    pieces = networkx.connected_components(networkx.Graph(list(verdict.boundary)))
    return sorted((tuple(sorted(piece)) for piece in pieces), key=lambda loop: (len(loop), loop))
