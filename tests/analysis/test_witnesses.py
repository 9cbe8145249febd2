from itertools import permutations

import numpy as np
import pytest

from surface import check, solve
from surface.analysis import coach
from surface.analysis.witnesses import cheats, find_witness, why_harmless, witness
from surface.drawing import anomalies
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


def smallest_angle(instance, triangles):
    places = instance.points @ [1, 1j]
    corners = [corner for triangle in triangles for corner in permutations(places[list(triangle)])]
    return min(abs(np.angle((b - a) / (c - a), deg=True)) for a, b, c in corners)


@pytest.mark.parametrize(("rule", "count"), [("euler", 2), ("manifold", 3)])
def test_the_wings_and_pages_are_fat(rule, count):
    cheat = witness(rule).cheat()
    triangles = cheat.violations[0].triangles
    assert len(triangles) == count
    assert smallest_angle(cheat.instance, triangles) > 25


@pytest.mark.parametrize("rule", ["euler", "manifold", "tree", "cardinality"])
def test_the_legend_names_all_that_is_drawn(rule):
    found = witness(rule)
    drawing = anomalies.marked(found.cheat(), city=0)
    named = set(anomalies.legend_for(found.settings.drop, fan=True).values())
    # "blank" is the paper beneath a fan, which shows no colour.
    unnamed = {"city", "name", "selected", "tree_node", "blank"}
    roles = {mark.role for mark in drawing.marks} - unnamed
    assert {anomalies.meanings(found.settings.drop)[role] for role in roles} <= named


def test_the_book_has_its_boundary():
    cheat = witness("manifold").cheat()
    marks = anomalies.book(cheat, anomalies.spine(cheat)).marks
    counts = {mark.role: len(mark.shapes) for mark in marks}
    assert (counts["overlapping"], counts["boundary"], counts["bad_edge"]) == (3, 6, 1)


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
