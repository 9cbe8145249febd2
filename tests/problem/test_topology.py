from functools import cache
from itertools import combinations

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from surface import Solution, check, solve
from surface.problem.complexes import Complex, build
from surface.problem.topology import flip, walk
from surface.solver.kept_model import KeptModel
from surface.solver.settings import RULES, Settings
from tests.truth import scattered


def kinds(size, triangles):
    return {violation.kind for violation in check(size, triangles).violations}


def test_a_disk():
    verdict = check(5, [(0, 1, 2), (0, 2, 3), (0, 3, 4)])
    assert verdict.tour == (0, 1, 2, 3, 4)
    assert verdict.euler == (1,) * 5
    assert len(verdict.dual) == 2
    assert verdict.fans[0].link == [(1, 2), (2, 3), (3, 4)]


def test_each_kind_of_violation():
    assert kinds(5, [(0, 1, 2), (2, 3, 4)]) == {"bowtie", "disconnected", "wrong_count"}
    assert kinds(5, [(0, 1, 2), (0, 1, 3), (0, 1, 4)]) == {"non_manifold_edge"}
    assert kinds(4, [(0, 1, 3), (1, 2, 3), (0, 2, 3)]) == {"missed_city", "cycle", "wrong_count"}
    ring = [(0, 1, 3), (1, 3, 4), (1, 2, 4), (2, 4, 5), (0, 2, 5), (0, 3, 5)]
    assert kinds(6, ring) == {"hole", "wrong_count"}
    assert kinds(3, []) == {"missed_city", "wrong_count"}


@given(st.integers(5, 14), st.randoms())
def test_a_closed_strip_is_twisted_just_when_its_boundary_is_one_loop(size, random):
    cities = random.sample(range(size), size)
    strip = [[cities[(k + step) % size] for step in range(3)] for k in range(size)]
    verdict = check(size, strip)
    ring = verdict.violations[0]
    one_loop = walk(size, verdict.boundary) is not None
    assert (ring.kind, ring.triangles, verdict.tour) == ("hole", verdict.triangles, None)
    assert ring.twisted == ("Möbius" in ring.message) == one_loop == (size % 2 == 1)


def test_a_closed_fan_is_not_twisted():
    fan = [(0, 1, 3), (1, 2, 3), (0, 2, 3)]
    assert not any(violation.twisted for violation in check(4, fan).violations)


def test_each_tour_of_six_cities_bounds_catalan_many_surfaces():
    tours = [check(6, chosen).tour for chosen in combinations(combinations(range(6), 3), 4)]
    assert sorted(tours.count(tour) for tour in set(tours) - {None}) == [14] * 60


def test_a_flip_keeps_the_tour():
    fan = ((0, 1, 2), (0, 2, 3), (0, 3, 4))
    assert flip(fan, (0, 2)) == ((0, 1, 3), (0, 3, 4), (1, 2, 3))
    assert check(5, flip(fan, (0, 2))).tour == check(5, fan).tour


def test_no_solution_escapes_the_checker():
    bowtie = ((0, 1, 2), (2, 3, 4))
    with pytest.raises(RuntimeError, match="checker rejected"):
        Solution(scattered(5, 0), Settings(), Complex.of("custom", 5, bowtie), "optimal", bowtie)


@pytest.mark.parametrize("drop", [(), *((rule,) for rule in RULES)])
def test_nothing_is_optimal_without_a_surface(drop):
    instance = scattered(5, 0)
    with pytest.raises(RuntimeError, match="checker rejected"):
        Solution(instance, Settings(drop=drop), build("delaunay", instance), "optimal")


def feasible(instance, complex, chosen, choices):
    kept = KeptModel(instance, complex, choices)
    forced = {("x", k): int(t in chosen) for t, k in kept.model.complex.numbers.items()}
    return kept.engine.run(forced=forced).status == "optimal"


@cache
def example(name, size, seed):
    """Cities, their complex and the shortest tour's surface in it."""
    instance = scattered(size, seed)
    return instance, build(name, instance), solve(instance, complex=name).triangles


def selection(data, start, complex):
    """A tour's surface with a few triangles toggled: near misses test the most."""
    toggled = data.draw(st.sets(st.sampled_from(list(complex.numbers)), max_size=3))
    return sorted(set(start) ^ toggled)


WAYS = [("delaunay", encoding, "planar") for encoding in ("twin", "cuts", "flow", "mtz")] + [
    ("complete", encoding, "general") for encoding in ("cuts", "flow", "mtz")
]


@pytest.mark.slow
@settings(max_examples=150)
@given(st.data(), st.integers(0, 99), st.sampled_from(WAYS))
def test_the_checker_and_the_model_agree(data, seed, way):
    name, encoding, model = way
    instance, complex, start = example(name, 8 if name == "delaunay" else 5, seed)
    chosen = selection(data, start, complex)
    assert feasible(instance, complex, chosen, Settings(name, encoding, model)) == (
        check(instance.size, chosen).tour is not None
    )


@pytest.mark.slow
@settings(max_examples=200)
@given(
    st.data(),
    st.integers(0, 99),
    st.sampled_from([w for w in WAYS if w[1] in ("flow", "mtz")]),
    st.sets(st.sampled_from(list(RULES))),
)
def test_they_agree_with_any_rules_dropped(data, seed, way, drop):
    name, encoding, model = way
    instance, complex, start = example(name, 7 if name == "delaunay" else 5, seed)
    chosen = selection(data, start, complex) or list(complex.numbers)
    allowed = {violation.rule for violation in check(instance.size, chosen).violations} <= drop
    assert (
        feasible(instance, complex, chosen, Settings(name, encoding, model, tuple(drop))) == allowed
    )
