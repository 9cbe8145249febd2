import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import surface
from surface import InputError, Instance, prove, solve
from surface.formats import comparison_table
from surface.problem.complexes.around_tour import surface_of
from surface.problem.generators import random_matrix
from surface.solver.baselines.held_karp import held_karp
from tests.truth import assert_tour, scattered, shortest


@given(st.integers(0, 10**6), st.integers(4, 9), st.booleans())
def test_any_tour_is_repaired_to_the_true_optimum(seed, size, geometric):
    instance = scattered(size, seed) if geometric else random_matrix(size, seed=seed)
    proof = prove(solve(instance, complex=surface_of(instance, range(size))))
    assert proof.exact
    assert_tour(proof.repaired(), shortest(instance))
    assert proof.repaired().exact


@pytest.mark.parametrize("seed", range(6))
def test_the_proof_agrees_with_the_complete_complex(seed):
    instance = random_matrix(25, seed=seed, disorder=0.3)
    assert prove(solve(instance, complex="delaunay")).length == solve(instance).length


def test_held_karp_is_the_published_bound(tsplib):
    instance = surface.read(tsplib / "kroA100.tsp")
    assert held_karp(instance, list(range(100)), np.inf).bound == pytest.approx(20936.5)


def test_delaunay_misses_kroA100(tsplib):
    proof = prove(solve(surface.read(tsplib / "kroA100.tsp")))
    assert (proof.solution.length, proof.length, proof.exact) == (21292, 21282, True)
    assert proof.missing_edges == ((81, 84),)
    assert_tour(solve(proof.solution.instance, complex=proof.repaired().settings.complex), 21282)


def test_without_time_nothing_is_claimed():
    proof = prove(solve(scattered(80, 0)), time_limit=1e-9)
    assert not proof.exact
    assert not proof.repaired().exact
    assert proof.claim.startswith("Not settled")


def test_only_a_tour_can_be_proven():
    with pytest.raises(InputError, match="not a tour"):
        prove(solve(scattered(5, 0), complex=[(0, 1, 2)]))


@pytest.mark.parametrize("size", [3, 4, 9])
def test_compared_methods_reach_their_own_optimum(size):
    instance = scattered(size, 7)
    solution = solve(instance)
    runs = surface.compare(solution)
    for run in runs[:-1]:
        truth = shortest(instance, None if "complete" in run.method else solution.complex.edges)
        assert (run.status, run.length) == ("optimal", pytest.approx(truth))
        assert run.lp_bound <= truth + 1e-6
        assert run.relaxation.on_tour.sum() == pytest.approx(size)
    assert runs[-1].length <= 1.5 * shortest(instance)
    assert comparison_table.as_latex(runs).count(r"\\") == len(runs) + 1


def test_a_method_that_cannot_run_says_why():
    runs = surface.compare(solve(Instance.from_matrix(random_matrix(6).matrix)))
    assert runs[0].status == "skipped"
    assert "disk" in runs[0].note
