"""The subtour LP beside the surface's, and the odd walk that tells them apart."""

from itertools import combinations

import numpy as np
import pytest
from scipy.optimize import Bounds, LinearConstraint, milp

import surface
from surface.analysis.odd_walk import OUTSIDE, odd_walk
from surface.analysis.two_lps import TwoLps
from surface.formats import samples
from surface.milp.cuts.blossoms import blossom_cuts
from surface.milp.linear import Linear
from surface.problem.complexes import build
from surface.solver.settings import Settings


def has_triangles(complex, b):
    """Whether any x from 0 to 1 agrees with the whole edges, as every surface LP demands."""
    at_edge = np.zeros((len(complex.edges), len(complex)))
    at_edge[complex.sides, np.arange(len(complex))[:, None]] = 1
    whole = np.abs(b - b.round()) < 1e-6
    for edge in np.intersect1d(complex.inner_edges, np.flatnonzero(b < 0.5)):
        at_edge[edge, at_edge[edge].argmax()] = -1
    rows = LinearConstraint(at_edge[whole], b[whole].round(), b[whole].round())
    return milp(np.zeros(len(complex)), constraints=rows, bounds=Bounds(0, 1)).success


def require_a_walk(complex, b, walk):
    for k, edge in enumerate(walk.edges):
        sides = np.flatnonzero((complex.sides == edge).any(axis=1)).tolist()
        assert sorted(walk.triangles[k : k + 2]) == [OUTSIDE, *sides][-2:]
        assert b[edge] == pytest.approx(round(b[edge]), abs=1e-6)


@pytest.mark.parametrize("encoding", ["twin", "cuts", "flow", "mtz"])
def test_on_the_first_cities_a_walk_crosses_the_fractional_tour_three_times(encoding):
    both = TwoLps.solve(samples.load("first_tour"), Settings(encoding=encoding))
    assert (both.edges.lp.bound, both.surface.bound) == pytest.approx((4201.5, 4246))
    assert (both.edges.lp.fractions, len(both.edges.walk.crossings)) == (6, 3)
    assert "3 times" in both.sentence


def test_the_subtour_lp_is_that_with_every_set_of_cities_written_out():
    cities = surface.generate("clustered", 11, seed=2)
    lp = TwoLps.solve(cities, Settings()).edges.lp
    sets = [some for size in range(1, 6) for some in combinations(range(11), size)]
    leaving = np.array([np.isin(lp.edges, some).sum(axis=1) == 1 for some in sets], float)
    rows = LinearConstraint(leaving, 2, [2 if len(some) == 1 else np.inf for some in sets])
    truth = milp(cities.lengths(lp.edges), constraints=rows, bounds=Bounds(0, 1)).fun
    assert lp.bound == pytest.approx(truth)


def test_a_walk_is_given_just_where_no_triangles_fit_the_whole_edges():
    kinds = set()
    for seed in range(30):
        both = TwoLps.solve(surface.generate("uniform", 25, seed=seed), Settings())
        complex, b, walk = both.edges.complex, both.edges.lp.b, both.edges.walk
        assert (walk is None) == has_triangles(complex, b)
        assert ("agree" in both.sentence) == (both.gain == 0)
        kinds.add(walk and bool(walk.from_rim))
        if walk:
            loop = walk.loop
            require_a_walk(complex, b, loop)
            assert loop.triangles[0] == loop.triangles[-1]
            assert round(b[list(loop.edges)].sum()) == len(walk.crossings)
            assert len(walk.crossings) % 2
            way_in = walk.from_rim or loop
            require_a_walk(complex, b, way_in)
            assert way_in.triangles[0] == OUTSIDE and way_in.triangles[-1] in loop.triangles
    assert kinds == {None, True, False}


def test_an_odd_walk_that_fractions_shut_off_from_the_rim_is_no_reason():
    cities = surface.generate("uniform", 100, seed=35)
    complex, b = build("delaunay", cities), surface.relax(cities, encoding="twin").b
    inner = Linear.of(complex.inner_edges)
    blossoms = blossom_cuts(len(complex), complex.dual, inner, b)
    # Violated by a whole 1, a blossom is an odd walk that crosses whole edges alone.
    assert (blossoms.expression.at(b) - blossoms.upper).max() == pytest.approx(1)
    assert odd_walk(complex, b, cities.points) is None


def test_a_looser_encoding_is_said_to_be_lower():
    both = TwoLps.solve(surface.generate("clustered", 16, seed=1), Settings(encoding="mtz"))
    assert both.gain < 0 and "lower" in both.sentence
