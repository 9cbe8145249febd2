"""Looks inside the tree encodings on the Delaunay complex: their LPs, and cuts added by hand."""

import time
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import maximum_bipartite_matching

from surface.common import tolerances
from surface.common.arrays import Floats, Ints
from surface.milp.highs import Highs
from surface.milp.program import Program
from surface.milp.search import Search
from surface.milp.subtours import crossing
from surface.problem import complexes
from surface.problem.complexes import Complex
from surface.problem.instance import Instance
from surface.problem.topology import Verdict, ordered
from surface.solver.formulate import formulate
from surface.solver.settings import Settings
from surface.solver.solution import Solution

Cities = tuple[int, ...]
NO_PARENT = -1


@dataclass(frozen=True)
class Relaxation:
    """An LP's optimum: x for each triangle, w for each inner edge, `boundary` for each edge.

    `arrows` has the share of each of the `arcs`, which lead from a parent triangle to its child.
    """

    complex: Complex
    bound: float
    x: Floats
    w: Floats
    boundary: Floats
    arcs: Ints
    arrows: Floats

    @property
    def open_ways(self) -> Floats:
        """For each inner edge, how far both its triangles are left out: twin's out_pq + out_qp."""
        p, q = self.complex.dual.T
        return 1 - self.x[p] - self.x[q] + self.w

    @property
    def fractional(self) -> int:
        return int((np.abs(self.x - self.x.round()) > tolerances.FRACTIONAL).sum())


@dataclass(frozen=True)
class Shortage:
    """Triangles whose rows in `twin` need more from outside than their sides let in.

    `links` are those sides, by their place among the inner edges.
    """

    triangles: Ints
    links: Ints
    ways: Floats
    needed: float


def relax(instance: Instance, encodings: Sequence[str]) -> dict[str, Relaxation]:
    """The LP of each encoding's rows as written, with no cuts, if it has a solution."""
    complex = complexes.build("delaunay", instance)
    relaxations = {}
    for name in encodings:
        model = formulate(instance, complex, Settings(complex.name, name, "planar")).model
        if point := Highs(model.program).relax():
            x, w, boundary = (
                v.at(point.values) for v in (model.x, model.graph.used, model.boundary)
            )
            arcs = model.program.families["inside" if name == "twin" else "arc"]
            arrows = point.values[arcs.columns]
            relaxations[name] = Relaxation(
                complex, point.objective, x, w, boundary, arcs.keys, arrows
            )
    return relaxations


def shortage(relaxation: Relaxation) -> Shortage | None:
    """Where twin's outside tree cannot be laid: at one triangle if one will do, else at a set."""
    complex = relaxation.complex
    ways = relaxation.open_ways
    off_the_rim = (complex.triangles_at_edge[complex.sides] == 2).all(axis=1)
    needs = (1 - relaxation.x) * off_the_rim
    if not off_the_rim.any():
        return None
    lacks = needs - np.bincount(complex.dual.ravel(), ways.repeat(2), len(complex))
    if lacks.max() > tolerances.FRACTIONAL:
        triangles = lacks.argmax(keepdims=True)
    else:
        triangles = _worst_set(complex, needs, ways)
    touching = np.isin(complex.dual, triangles).any(axis=1)
    needed = float(needs[triangles].sum())
    if needed - ways[touching].sum() <= tolerances.FRACTIONAL:
        return None
    return Shortage(triangles, np.flatnonzero(touching), ways[touching], needed)


def _worst_set(complex: Complex, needs: Floats, ways: Floats) -> Ints:
    """A closure problem, so its LP is whole. A slight charge a triangle keeps the set small."""
    program = Program()
    taken = program.continuous("taken", complex.triangles)
    touched = program.continuous("touched", complex.dual)
    for side, triangles in enumerate(complex.dual.T):
        program.require(f"touch_{side}", touched >= taken[triangles])
    program.minimise((ways * touched).followed_by((tolerances.FRACTIONAL - needs) * taken))
    point = Highs(program).relax()
    assert point is not None
    return np.flatnonzero(taken.at(point.values).round())


def parents(solution: Solution) -> Ints:
    """Twin's arrows on any surface, laid so that as many triangles as possible get a parent.

    For each triangle: its parent, or itself if that lies beyond the rim, or else NO_PARENT.
    """
    complex = solution.complex
    chosen = np.isin(np.arange(len(complex)), complex.locate(solution.triangles))
    from_beyond = ~chosen & (complex.triangles_at_edge[complex.sides] == 1).any(axis=1)
    p, q = complex.dual.T
    links = complex.dual[chosen[p] == chosen[q]]
    may_enter = np.zeros((len(complex), len(links)), dtype=bool)
    may_enter[links.T, np.arange(len(links))] = True
    may_enter[from_beyond] = False
    link = maximum_bipartite_matching(csr_array(may_enter), "column")
    found = np.where(from_beyond, np.arange(len(complex)), NO_PARENT)
    children = np.flatnonzero(link >= 0)
    found[children] = links[link[children]].sum(axis=1) - children
    return found


def solve_with_cuts(instance: Instance, cuts: Sequence[Cities], seconds: float) -> Solution:
    """The optimum with no tree rule, but two boundary edges leaving each set of cities."""
    settings = Settings("delaunay", drop=("tree",), time_limit=seconds)
    complex = complexes.build("delaunay", instance)
    model = formulate(instance, complex, settings).model
    if cuts:
        sets = [np.isin(np.arange(instance.size), cities) for cities in cuts]
        model.program.require("cuts", crossing(sets, complex.edges, model.boundary) >= 2)
    search = Search(model.program, None, time.monotonic() + seconds, settings.seed)
    search.run()
    if search.best is None:
        return Solution(instance, settings, complex, search.status)
    chosen = np.flatnonzero(model.x.at(search.best.values).round())
    triangles = tuple(map(ordered, complex.triangles[chosen].tolist()))
    return Solution(instance, settings, complex, search.status, triangles)


def loops(verdict: Verdict) -> list[Cities]:
    """The cities of each connected piece of the boundary, the smallest first."""
    pieces: list[set[int]] = []
    for edge in verdict.boundary:
        joined = set(edge).union(*(piece for piece in pieces if not piece.isdisjoint(edge)))
        pieces = [piece for piece in pieces if piece.isdisjoint(edge)]
        pieces.append(joined)
    return sorted((tuple(sorted(piece)) for piece in pieces), key=lambda loop: (len(loop), loop))
