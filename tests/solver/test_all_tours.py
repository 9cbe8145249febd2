"""The search over all tours, against HiGHS's own branch and bound, and its cuts against tours."""

from itertools import permutations

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from surface.milp.engines.highs_mip import HighsMip
from surface.milp.highs import Highs
from surface.problem.generators import random_matrix
from surface.problem.topology import tour_edges
from surface.solver.baselines.edge_model import all_edges, edge_model
from surface.solver.proof import all_tours
from surface.solver.proof.guided_tours import GuidedTours
from surface.solver.proof.parity import parity_cuts
from surface.solver.proof.tour_cuts import branches, domino_parity_cut, subtour_cut
from surface.solver.proof.tour_lp import TourLP
from tests.truth import scattered

TOURS = np.array([tour_edges((0, *rest)) for rest in permutations(range(1, 7))])


@given(st.integers(0, 10**6), st.sampled_from([1, 3, 5]))
def test_every_tour_keeps_every_domino_parity_cut(seed, teeth):
    random = np.random.default_rng(seed)
    parts = np.array([random.permutation([0, 1, 2, *random.choice(3, 4)]) for _ in range(teeth)])
    cut = domino_parity_cut(random.random(7) < 0.5, parts == 1, parts == 2)
    sums = cut.coefficients(TOURS.reshape(-1, 2)).reshape(-1, 7).sum(axis=1)
    assert sums.min() >= cut.least


def test_two_half_triangles_are_cut_by_their_blossom():
    edges = np.array([(0, 1), (1, 2), (0, 2), (3, 4), (4, 5), (3, 5), (0, 3), (1, 4), (2, 5)])
    values = np.array([0.5] * 6 + [1] * 3)
    cuts = parity_cuts(6, edges, values, np.empty((0, 6), bool), np.random.default_rng(0))
    assert max(cut.least - cut.coefficients(edges) @ values for cut in cuts) == pytest.approx(1)


def test_prices_agree_with_the_lp_and_bound_every_tour():
    instance = scattered(7, 1)
    lp = TourLP(instance.all_distances(), all_edges(7), 300, np.inf)
    teeth = np.eye(7, dtype=bool)
    handle = np.arange(7) < 3
    lp.add_cuts([subtour_cut(handle), domino_parity_cut(handle, teeth[:3], teeth[3:6])])
    vertex = lp.solve()
    pricing = lp.price(vertex)
    assert pricing.bound == pytest.approx(vertex.objective)
    for tour in TOURS:
        dearest = pricing.reduced[tuple(tour.T)].max()
        assert pricing.bound + dearest <= instance.lengths(tour).sum() + 1e-9


def test_an_infeasible_lp_asks_for_edges_or_proves_that_there_is_no_tour():
    lp = TourLP(scattered(7, 1).all_distances(), np.array(tour_edges(range(7))), 300, np.inf)
    _, without_first_edge = branches(np.arange(7) < 2)
    lp.assume([without_first_edge])
    pricing = lp.price(lp.solve())
    assert pricing.bound == -np.inf
    assert lp.add_wanted_edges(pricing)
    lp.costs[0, 2:6] = lp.costs[2:6, 0] = np.inf
    lp = TourLP(lp.costs, all_edges(7), 300, np.inf)
    lp.assume([without_first_edge])
    assert lp.price(lp.solve()).bound == np.inf


@pytest.mark.slow
@pytest.mark.parametrize("crippled", [False, True])
def test_it_agrees_with_highs(monkeypatch, crippled):
    if crippled:
        # With no good tours and no parity cuts, even small instances must branch.
        monkeypatch.setattr(GuidedTours, "improved", lambda self, tour, *_: tour)
        monkeypatch.setattr(all_tours, "parity_cuts", lambda *_: [])
    nodes = 0
    for instance in (random_matrix(30, seed=1), random_matrix(30, seed=2), scattered(40, 4)):
        size = instance.size
        reference = HighsMip(Highs(edge_model(instance, all_edges(size)).program)).run()
        no_edges = np.empty((0, 2), dtype=int)
        costs = instance.all_distances()
        search = all_tours.AllToursSearch(costs, (), range(size), no_edges, np.inf)
        search.run(lambda _: None)
        assert search.proven
        assert instance.tour_length(search.tour) == pytest.approx(reference.best.objective)
        nodes += search.nodes
    assert nodes > 3 or not crippled
