"""Each reason for a missing edge is checked in whole numbers, on cities that are full of ties."""

from fractions import Fraction
from itertools import combinations

import numpy as np
import pytest

import surface
from surface.analysis.missing_edges import why_missing
from surface.analysis.side_by_side import side_by_side
from surface.problem import complexes
from tests.truth import scattered, shortest


def missing(name, seed):
    cells = np.random.default_rng(seed).choice(36, 9, replace=False)
    instance = surface.Instance.from_points(np.column_stack(np.divmod(cells, 6)))
    complex = complexes.build(name, instance)
    held = set(map(tuple, complex.edges.tolist()))
    for edge in set(combinations(range(instance.size), 2)) - held:
        yield instance.points.astype(int), held, edge, why_missing(instance, complex, edge)


def turn(a, b, c):
    return int((b - a)[0] * (c - a)[1] - (b - a)[1] * (c - a)[0])


def between(a, b, c):
    return turn(a, b, c) == 0 and (a - c) @ (b - c) < 0


@pytest.mark.parametrize("seed", range(12))
def test_every_circle_has_a_city_and_a_tie_is_called_a_tie(seed):
    for points, _, edge, reason in missing("delaunay", seed):
        a, b = points[list(edge)]
        for circle in reason.circles:
            apart = np.hypot(*(points - circle.centre).T) / circle.radius
            assert apart[list(edge)] == pytest.approx(1)
            assert set(circle.inside) == set(np.flatnonzero(apart < 1 - 1e-9))
            assert circle.inside or circle.on
        # How far the centre may slide to each side before it takes in a city there.
        room = [
            min(
                (Fraction(int((a - c) @ (b - c)), side * turn(a, b, c)) for c in on_side),
                default=np.inf,
            )
            for side in (1, -1)
            for on_side in [[c for c in points if side * turn(a, b, c) > 0]]
        ]
        blocked = any(between(a, b, c) for c in points)
        assert reason.is_tie == (not blocked and sum(room) == 0) == ("tie" in reason.text)
        if not reason.is_tie:
            assert all(set(reason.cities) & set(circle.inside) for circle in reason.circles)


@pytest.mark.parametrize("seed", range(12))
def test_greedy_has_a_city_on_the_edge_or_a_crossing_edge_no_longer(seed):
    for points, held, edge, reason in missing("greedy", seed):
        a, b = points[list(edge)]
        if reason.crossing is None:
            assert reason.cities
            assert all(between(a, b, points[city]) for city in reason.cities)
            continue
        c, d = points[list(reason.crossing)]
        assert reason.crossing in held
        assert turn(a, b, c) * turn(a, b, d) < 0 > turn(c, d, a) * turn(c, d, b)
        assert (c - d) @ (c - d) <= (a - b) @ (a - b)
        assert reason.is_tie == ((c - d) @ (c - d) == (a - b) @ (a - b)) == ("tie" in reason.text)


@pytest.mark.parametrize("name", ["delaunay", "greedy"])
def test_cities_that_share_a_place_or_a_line_get_a_reason(name):
    for points in ([(0, 0), (0, 0), (0, 0), (4, 0), (4, 3), (0, 3)], [(k, 0) for k in range(6)]):
        instance = surface.Instance.from_points(points)
        complex = complexes.build(name, instance)
        for edge in set(combinations(range(6), 2)) - set(map(tuple, complex.edges.tolist())):
            reason = why_missing(instance, complex, edge)
            assert reason.is_tie or reason.cities or reason.crossing


def test_a_first_look_is_reported_and_claims_nothing_unproven(monkeypatch):
    monkeypatch.setattr("surface.analysis.side_by_side.QUICK_CITIES", 0)
    monkeypatch.setattr("surface.analysis.side_by_side.FIRST_LOOK_SECONDS", 1e-3)
    reports = []
    last = side_by_side(surface.read("delaunay_misses"), 30, reports.append)
    assert not reports[0].is_settled
    assert "no proof" in reports[0].overall_verdict
    assert (last.is_settled, last.proof.length) == (True, 3239)


def test_edges_are_said_to_be_lacking_just_where_the_complex_misses():
    five = side_by_side(surface.read("five_cities"), 10)
    assert five.verdict("delaunay") == five.verdict("greedy") == "2.30% too long. It lacks 1 edge."
    for instance in (
        five.instance,
        surface.generate("grid", 9),
        *(scattered(8, k) for k in range(9)),
    ):
        compared = side_by_side(instance, 10)
        assert compared.proof.length == pytest.approx(shortest(instance))
        for name, solution in compared.solutions.items():
            misses = shortest(instance, solution.complex.edges) > shortest(instance) + 1e-9
            assert bool(compared.lacked(name)) == misses
