from math import inf

import numpy as np
import pytest
from scipy.stats import binomtest

import surface
from surface.analysis import shrinking
from surface.analysis.misses import MissRate, excess
from tests.truth import shortest


def misses(instance, complex):
    return surface.solve(instance, complex=complex).length > shortest(instance) * (1 + 1e-9)


def test_only_two_proofs_make_a_hit_or_a_miss():
    assert excess("optimal", 0.1 + 0.2, 0.3) == 0
    assert excess("optimal", 110, 100) == pytest.approx(0.1)
    assert excess("infeasible", None, 100) == inf
    assert excess("feasible", 100, 100) is excess("optimal", 110, None) is None


@pytest.mark.parametrize("missed", [0, 3, 10])
def test_the_interval_is_the_exact_one_and_leaves_out_the_unproven(missed):
    rate = MissRate([0.01] * missed + [0.0] * (10 - missed) + [None] * 5)
    assert rate.rate == missed / 10
    assert rate.interval == pytest.approx(tuple(binomtest(missed, 10).proportion_ci()))
    assert "5 unproven" in rate.details


@pytest.mark.parametrize("complex", ["delaunay", "greedy"])
def test_the_shrunk_cities_miss_and_no_one_of_them_can_go(complex):
    instances = (surface.generate("uniform", 20, seed=k) for k in range(99))
    whole, small = next((i, s) for i in instances if (s := surface.shrink(i, complex=complex)))
    assert small.size < 10
    assert (whole.points[np.array(small.node_numbers) - 1] == small.points).all()
    assert misses(small, complex)
    for city in range(small.size):
        fewer = surface.Instance.from_points(np.delete(small.points, city, axis=0))
        assert not misses(fewer, complex)


def test_none_means_proven_not_to_miss():
    assert surface.shrink(surface.generate("grid", 16)) is None
    assert surface.shrink(surface.generate("non_metric", 6), complex="complete") is None
    with pytest.raises(surface.InputError, match="not proven in time"):
        surface.shrink(surface.read("delaunay_misses"), time_limit=1e-9)


def test_an_unproven_removal_is_not_said_to_be_impossible(monkeypatch):
    proven = shrinking._excess_on
    monkeypatch.setattr(
        shrinking, "_excess_on", lambda cities, *rest: proven(cities, *rest) or None
    )
    with pytest.warns(surface.InputWarning, match="not proven"):
        assert surface.shrink(surface.read("five_cities")).size == 5


def test_names_distances_and_fixed_edges_stay_with_their_cities():
    whole = surface.Instance.from_matrix(surface.generate("non_metric", 5).matrix, labels="ABCDE")
    part = shrinking.only(shrinking.replace(whole, fixed_edges=((0, 1), (1, 4))), [1, 3, 4])
    assert (part.labels, part.fixed_edges) == (("B", "D", "E"), ((0, 2),))
    assert part.distance(0, 1) == whole.distance(1, 3)


@pytest.mark.parametrize("seed", range(8))
def test_the_non_metric_kind_always_breaks_the_triangle_inequality(seed):
    a, b, c = sorted(surface.generate("non_metric", 3, seed=seed).lengths([(0, 1), (1, 2), (0, 2)]))
    assert c > a + b
