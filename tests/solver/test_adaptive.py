from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import surface
from surface.problem.generators import random_matrix
from surface.solver.heuristics.local_search import LocalSearch
from surface.solver.settings import Settings
from surface.solver.strategy import solve_with_settings
from tests.outside import expected
from tests.truth import assert_tour, scattered, shortest
from tests.wish_truth import ENVELOPE


@given(st.integers(0, 10**6), st.integers(3, 30))
def test_local_search_returns_a_tour_no_longer(seed, size):
    instance = random_matrix(size, seed=seed)
    everyone = [[other for other in range(size) if other != city] for city in range(size)]
    search = LocalSearch(instance, everyone, seed)
    settled = list(search.improve(range(size), 0, np.inf))
    kicked = search.improve(settled, 10, np.inf)
    assert sorted(kicked) == list(range(size))
    assert (
        instance.tour_length(kicked)
        <= instance.tour_length(settled)
        <= instance.tour_length(range(size))
    )


@pytest.mark.parametrize("seed", range(4))
def test_small_matrices_reach_the_optimum(seed):
    instance = random_matrix(9, seed=seed)
    assert_tour(surface.solve(instance, complex="adaptive"), shortest(instance))


@pytest.mark.slow
def test_every_round_shows_a_tour_and_none_is_worse():
    rounds = []
    final = solve_with_settings(scattered(60, 5), Settings("adaptive"), rounds.append)
    for solution in rounds:
        assert_tour(solution)
    lengths = [solution.length for solution in [*rounds, final]]
    assert (np.diff(lengths) < 1e-9).all()
    assert len({solution.complex.triangles.tobytes() for solution in rounds}) > 1


def test_it_has_a_tour_even_with_no_time():
    assert_tour(surface.solve(scattered(50, 0), complex="adaptive", time_limit=1e-9))


@pytest.mark.slow
def test_it_escapes_parallel_lines():
    lines = surface.generate("lines", 60)
    adaptive = surface.solve(lines, complex="adaptive")
    assert (
        adaptive.length
        == surface.prove(adaptive, time_limit=5).length
        < surface.solve(lines).length
    )


def test_a_large_matrix_gets_it_by_default(tsplib):
    solution = surface.solve(surface.read(tsplib / "gr48.tsp"))
    assert solution.complex.name == "adaptive"
    assert_tour(solution, expected("gr48"))


def test_by_default_a_tour_may_cross_a_fixed_edge():
    diagonal = replace(ENVELOPE, points=ENVELOPE.points[:4], fixed_edges=((0, 2),))
    assert surface.solve(diagonal, complex="delaunay").status == "infeasible"
    assert surface.solve(diagonal).length == 10 + 6 + 10 + 6
