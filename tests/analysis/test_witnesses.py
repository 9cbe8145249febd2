import pytest

from surface import check, solve
from surface.analysis import coach
from surface.analysis.witnesses import cheats, find_witness, why_harmless, witness
from tests.truth import assert_tour, scattered


@pytest.mark.parametrize(
    ("rule", "true", "weakened", "kinds"),
    [
        ("euler", 657.2, 642.4, {"bowtie", "missed_city"}),
        ("manifold", 522.1, 516.8, {"non_manifold_edge"}),
        ("tree", 1084.3, 1051.8, {"disconnected", "hole"}),
    ],
)
@pytest.mark.parametrize("model", ["auto", "general"])
def test_the_witnesses(rule, true, weakened, kinds, model):
    found = witness(rule)
    cheat = solve(found.instance, complex=found.settings.complex, drop=rule, model=model)
    assert round(found.truth().length, 1) == true
    assert round(cheat.objective, 1) == weakened
    assert {violation.kind for violation in cheat.violations} == kinds
    assert (cheat.length, cheat.tour, cheat.exact) == (None, None, False)


@pytest.mark.parametrize("drop", [("cardinality",), ("manifold",), ("cardinality", "manifold")])
def test_harmless_drops_change_nothing(drop):
    assert why_harmless(drop, planar=True)
    for seed in range(4):
        assert_tour(solve(scattered(10, seed), drop=drop), solve(scattered(10, seed)).length)


@pytest.mark.parametrize("rule", ["euler", "manifold", "tree", "cardinality"])
def test_another_witness_is_found(rule):
    found = find_witness(witness(rule).settings, 1, 60)
    assert found.instance.points.tolist() != witness(rule).instance.points.tolist()
    assert cheats(found.cheat(), found.truth())


@pytest.mark.parametrize("seed", range(3))
def test_following_hints_from_a_bad_start_ends_at_the_optimum(seed):
    instance = scattered(9, seed)
    best = solve(instance)
    chosen = set(best.complex.numbers)
    for _ in range(200):
        hint = coach.hint(check(9, chosen), solve(instance, keep=chosen), best)
        if hint.triangle is None:
            break
        chosen ^= {hint.triangle}
    assert instance.tour_length(check(9, chosen).tour) == pytest.approx(best.length)
