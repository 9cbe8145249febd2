"""Claims against exact arithmetic, on costs whose range strains floating point."""

from fractions import Fraction
from itertools import permutations
from pathlib import Path

import numpy as np
import pytest

import surface
from surface import Instance, solve
from surface.milp.engines.highs_mip import HighsMip
from surface.milp.highs import Highs
from surface.milp.precision import Precision, narrowed
from surface.solver.baselines.edge_model import all_edges, edge_model
from surface.solver.baselines.lifted_mtz import lifted_mtz

SIZE = 7
TOURS = [(0, *rest) for rest in permutations(range(1, SIZE)) if rest[0] < rest[-1]]
FILES = Path(__file__).parents[1] / "fixtures" / "ranges"

# Each makes costs of small whole numbers, uniform shares and a magnitude.
KINDS = {
    "forbidden": lambda small, share, big: np.where(share < 0.3, big, small),
    "mostly forbidden": lambda small, share, big: np.where(share < 0.65, big, small),
    "fractions, forbidden": lambda small, share, big: np.where(share < 0.6, big, small / 8),
    "offset": lambda small, share, big: big + small,
    "offset fractions": lambda small, share, big: big + small / 7,
    "scaled": lambda small, share, big: big * small,
    "tiny": lambda small, share, big: np.where(share < 0.3, 1, small / big),
    "tiers": lambda small, share, big: np.round(share * 3) * big + small,
    "every size": lambda small, share, big: np.round(big**share),
}
ALWAYS_PROVEN = ("forbidden", "mostly forbidden", "fractions, forbidden", "offset", "tiny")


def matrix_of(kind, big, seed):
    random = np.random.default_rng(seed)
    small = random.integers(1, 100, (SIZE, SIZE)).astype(float)
    upper = np.triu(KINDS[kind](small, random.random((SIZE, SIZE)), big), 1)
    return Instance.from_matrix(upper + upper.T)


def exact_length(instance, tour):
    return sum(map(Fraction, instance.distance(np.array(tour), np.roll(tour, 1)).tolist()))


def exact_optimum(instance):
    tours = np.array(TOURS)
    lengths = instance.distance(tours, np.roll(tours, 1, axis=1)).sum(axis=1)
    near = tours[lengths <= lengths.min() * (1 + 1e-12)]
    return min(exact_length(instance, tour) for tour in near)


def assert_truthful(instance, tour, proven, bounds):
    optimum = exact_optimum(instance)
    if proven and tour:
        # Thirds and sevenths are stored with a rounding that no claim speaks of.
        rounding = 0 if (instance.matrix * 8 % 1 == 0).all() else 1e-15 * optimum
        assert exact_length(instance, tour) - optimum <= rounding
    for bound in bounds:
        assert bound is None or bound <= optimum * (1 + 1e-15)


def assert_surface_truthful(instance, **options):
    solution = solve(instance, **options)
    bounds = [solution.bound, solution.overall_bound, solution.statistics.lp_bound]
    assert_truthful(instance, solution.tour, solution.status == "optimal", bounds)
    assert solution.exact == solution.claim.startswith("Shortest of all")
    return solution


def assert_edge_model_truthful(instance, build):
    model = build(instance, all_edges(SIZE))
    search = HighsMip(Highs(model.program)).run()
    bounds = [search.bound, search.lp_bound]
    assert_truthful(instance, model.tour(search.best), search.status == "optimal", bounds)
    return search


@pytest.mark.slow
@pytest.mark.parametrize("kind", KINDS)
def test_no_magnitude_gives_a_false_claim(kind):
    for seed, big in enumerate([1e6, 1e9, 1e12, 1e15, 1e17, 1e20, 1e90]):
        instance = matrix_of(kind, big, seed)
        solution = assert_surface_truthful(instance)
        search = assert_edge_model_truthful(instance, edge_model)
        if kind in ALWAYS_PROVEN:
            assert solution.exact
            assert search.status == "optimal"


@pytest.mark.parametrize("kind", ["forbidden", "mostly forbidden", "offset"])
def test_neither_does_another_model(kind):
    instance = matrix_of(kind, 1e15, 1)
    assert assert_surface_truthful(instance, drop="tree").status == "optimal"
    assert assert_edge_model_truthful(instance, lifted_mtz).status == "optimal"


@pytest.mark.parametrize("drop", [("tree",), ("tree", "manifold"), ("tree", "euler")])
def test_a_weakened_optimum_does_not_depend_on_how_huge_a_forbidden_edge_is(drop):
    mild, huge = (solve(matrix_of("forbidden", big, 3), drop=drop) for big in (1e5, 1e15))
    count = round(mild.objective / 1e5)
    assert huge.status == "optimal"
    assert huge.objective == count * 1e15 + (mild.objective - count * 1e5)


def test_what_cannot_be_proven_is_the_best_so_far():
    random = np.random.default_rng(0)
    upper = np.triu(random.integers(10**13, 10**14, (SIZE, SIZE)), 1)
    solution = assert_surface_truthful(Instance.from_matrix(upper + upper.T))
    assert (solution.status, solution.exact) == ("feasible", False)
    assert solution.claim.startswith("Best so far, within ")
    assert 0 < solution.gap < 1e-9


@pytest.mark.parametrize(
    ("name", "length"),
    [
        ("no_road", 303),
        ("forbidden_edges", 236),
        ("forbidden_unavoidable", 1_000_000_000_000_256),
        ("large_whole_numbers", 7_000_000_000_239),
    ],
)
def test_known_files(name, length):
    solution = solve(surface.read(FILES / f"{name}.csv"))
    assert solution.exact
    assert solution.to_json()["length"] == length


@pytest.mark.parametrize("encoding", ["auto", "cuts"])
def test_a_missing_edge_is_never_on_the_tour_but_may_be_inside_the_surface(encoding):
    gaps = np.abs(np.subtract.outer(range(6), range(6)))
    ring = np.where(np.isin(gaps, (1, 5)), 3.0, np.inf)
    solution = solve(Instance.from_matrix(ring), encoding=encoding)
    assert (solution.tour, solution.length, solution.exact) == (tuple(range(6)), 18, True)
    ring[0, 1] = ring[1, 0] = np.inf
    assert solve(Instance.from_matrix(ring), encoding=encoding).status == "infeasible"


def test_cities_given_twice_with_rounding_between_them_are_still_proven():
    points = surface.generate("uniform", 20).points
    assert solve(Instance.from_points([*points, *points + 1e-9])).status == "optimal"


def test_the_rule():
    whole = Precision.of(np.array([3.0, 40, 17, np.inf]))
    assert whole.closes(59.02, 60)
    assert not whole.closes(59, 60)
    assert not Precision.of(np.array([3.5, 40.1, 17.2])).closes(59.999, 60)
    wide = np.array([3, 40, 17, 1e15])
    assert not Precision.of(wide).closes(60, 60)
    assert Precision.of(wide).safe(60) < 0
    assert Precision.of(narrowed(wide, 3, known=60)).closes(60, 60)
