import math
import pickle
from dataclasses import replace
from functools import cache

import numpy as np
import pytest
import shapely

from surface import InputError, InputWarning, Instance, generate, solve
from surface.analysis import prices as pricing
from surface.analysis.next_best import next_best, rank
from surface.analysis.prices import Pricer, prices
from surface.milp.status import Status
from surface.problem.complexes import masks
from surface.problem.generators import random_matrix
from surface.problem.topology import tour_edges
from surface.solver.kept_model import KeptModel
from tests.truth import assert_tour, scattered
from tests.wish_truth import ENVELOPE, holds, tours_within

NINE = scattered(9, 5)
GRID = Instance.from_points([(x, y) for x in range(4) for y in range(3)])
PLACES = Instance.from_points(np.random.default_rng(2).uniform(40, 50, (8, 2)), rule="GREAT_CIRCLE")


def few_long_edges(model):
    return (model.lengths > 45) @ model.b <= 2


def with_entry(value):
    distances = random_matrix(7, seed=3).all_distances() + 0.1 * (1 - np.eye(7))
    distances[1, 4] = distances[4, 1] = value
    return Instance.from_matrix(distances)


CASES = {
    "plane": (NINE, {}),
    "greedy, by flow": (NINE, {"complex": "greedy", "encoding": "flow"}),
    "grid": (GRID, {}),
    "places": (PLACES, {}),
    "matrix": (random_matrix(7, seed=1), {}),
    "wishes, on complete": (
        scattered(7, 1),
        {"complex": "complete", "require_edges": [(0, 1)], "forbid_edges": [(2, 4), (3, 5)]},
    ),
    "three cities": (scattered(3, 0), {"complex": "complete"}),
    "missing edge": (with_entry(math.inf), {}),
    "huge entry": (with_entry(1e13), {}),
    "adaptive": (random_matrix(9, seed=2), {"complex": "adaptive"}),
    "edge wishes": (NINE, {"require_edges": [(0, 1)], "forbid_edges": [(2, 7)]}),
    "pin and area limit": (NINE, {"outside": [(30, 50)], "min_area": 3800}),
    "area weight": (NINE, {"area_weight": -0.05}),
    "greatest area": (NINE, {"maximise": "area"}),
    "own constraint": (NINE, {"constraints": few_long_edges}),
    "own, on complete": (scattered(7, 18), {"complex": "complete", "constraints": few_long_edges}),
}


@cache
def solved(case):
    instance, options = CASES[case]
    return solve(instance, **options)


def every_tour(solution):
    """The objective and the edges of each tour in the complex that does what was asked."""
    instance, wishes, complex = solution.instance, solution.settings.wishes, solution.complex
    of_length, of_area = wishes.weights
    objectives, on_tour = [], []
    for tour in tours_within(instance.size, complex.edges):
        edges = np.array(tour_edges(tour))
        polygon = shapely.Polygon(instance.points[list(tour)]) if wishes else None
        if wishes and not holds(wishes, tour, polygon):
            continue
        if solution.settings.constraints and (instance.lengths(edges) > 45).sum() > 2:
            continue
        if math.isfinite(length := instance.lengths(edges).sum()):
            objectives.append(of_length * length + (of_area and of_area * polygon.area))
            on_tour.append(masks.among(complex, edges))
    return np.array(objectives), np.array(on_tour)


def cheapest_flips(objectives, values, held):
    return np.where(values != held, objectives[:, None], np.inf).min(axis=0) - objectives.min()


@pytest.mark.parametrize("case", CASES)
def test_each_price_is_that_of_the_cheapest_tour_that_flips_it(case):
    solution = solved(case)
    complex = solution.complex
    objectives, on_tour = every_tour(solution)
    chosen = masks.of(complex, solution.triangles)
    found = pickle.loads(pickle.dumps(prices(solution)))
    expected = cheapest_flips(objectives, on_tour, masks.boundary(complex, chosen))
    assert found.edge_prices == pytest.approx(expected, rel=1e-12, abs=1e-8)
    priced = [(found.edges, found.edge_prices, lambda each: each.verdict.boundary)]
    if complex.is_disk:
        inside = np.array([masks.enclosed_by(complex, row) for row in on_tour])
        expected = cheapest_flips(objectives, inside, chosen)
        assert found.triangle_prices == pytest.approx(expected, abs=1e-8)
        priced.append((found.triangles, found.triangle_prices, lambda each: each.triangles))
    else:
        assert np.isnan(found.triangle_prices).all()
        assert found.rival(found.triangles[0]) is None
    for things, their_prices, held_by in priced:
        for cities, price in zip(map(tuple, things.tolist()), their_prices, strict=True):
            rival = found.rival(cities[::-1])
            assert (rival is None) == (price == math.inf)
            if rival:
                assert_tour(rival)
                assert rival.objective == pytest.approx(solution.objective + price, rel=1e-12)
                assert (cities in held_by(rival)) != (cities in held_by(solution))
                assert (rival.status == "optimal") == (price == 0)
                assert price == 0 or not rival.exact


@pytest.mark.parametrize("case", CASES)
@pytest.mark.parametrize("count", [3, 10])
def test_the_runners_up_are_the_best_of_every_tour(case, count):
    solution = solved(case)
    tours = next_best(solution, count)
    expected = np.sort(every_tour(solution)[0])[:count]
    assert [tour.objective for tour in tours] == pytest.approx(expected.tolist(), rel=1e-12)
    assert len({tour.tour for tour in tours}) == len(tours)
    assert tours[0] is solution


def test_prices_agree_with_cold_solves():
    solution = solve(generate("clustered", 40, seed=2))
    found = prices(solution)
    instance, candidates = solution.instance, found.triangles.tolist()
    for edge, price in list(zip(found.edges.tolist(), found.edge_prices, strict=True))[::5]:
        wish = "forbid_edges" if tuple(edge) in solution.verdict.boundary else "require_edges"
        cold = solve(instance, complex=candidates, **{wish: [edge]})
        assert price == pytest.approx((cold.length or math.inf) - solution.length, abs=1e-8)
    for k, price in list(enumerate(found.triangle_prices))[::4]:
        value = int(tuple(candidates[k]) not in solution.triangles)
        cold = solve(instance, constraints=lambda model, k=k, value=value: model.x[k] == value)
        assert price == pytest.approx((cold.length or math.inf) - solution.length, abs=1e-8)


def test_a_rival_and_a_runner_up_say_what_they_are():
    solution = solve(ENVELOPE, start=2)
    found = prices(solution)
    assert found.rival((1, 2)).claim == "Shortest in this complex without the edge 2–3"
    assert found.rival((1, 2)).tour[0] == 2
    assert [tour.claim for tour in next_best(solution, 3)] == [
        "Shortest in this complex",
        "Tied for shortest in this complex",
        "3rd shortest in this complex",
    ]
    assert next_best(solved("matrix"), 3)[2].claim == "3rd shortest of all tours"
    assert next_best(solved("greatest area"), 2)[1].claim == "2nd greatest area in this complex"


def test_ties_are_exactly_equal():
    found = prices(solved("grid")).triangle_prices
    assert 0 < (found == 0).sum() == (found < 1e-6).sum()
    ranking = rank(solved("grid"), 10)
    assert len(set(ranking.prices)) == len(set(np.round(ranking.prices, 9))) < 10


def saved(solution):
    return replace(
        solution, status=Status.FEASIBLE, bound=None, exact=False, saved_as=(Status.OPTIMAL, False)
    )


def test_a_saved_solution_is_proven_again_and_keeps_its_surface_on_a_tie():
    best, tie, worse = (replace(s, standing=None) for s in next_best(solve(ENVELOPE), 3))
    for solution in (best, tie):
        proven = prices(saved(solution)).solution
        assert (proven.triangles, proven.claim) == (solution.triangles, "Shortest in this complex")
        assert next_best(saved(solution), 2)[0].triangles == solution.triangles
    assert prices(saved(solved("matrix"))).solution.claim == "Shortest of all tours"
    with pytest.raises(InputError, match="saved tour is not the best"):
        prices(saved(worse))


@pytest.mark.parametrize("function", [prices, next_best])
def test_one_line_says_why_there_are_none(function):
    for solution, reason in [
        (solve(NINE, drop="euler"), "need all the rules"),
        (solve(ENVELOPE, max_area=1), "There is no tour"),
        (replace(solved("plane"), status=Status.FEASIBLE), "proven the best in its complex"),
        (NINE, "takes a Solution"),
    ]:
        with pytest.raises(InputError, match=reason):
            function(solution)
    with pytest.raises(InputError, match="time limit"):
        function(solved("plane"), time_limit=0)


def test_bad_arguments_are_named():
    found = prices(solve(ENVELOPE))
    for cities in [(0, 2), (0, 1, 2), (0,), (1, 1), 3, (0, 9)]:
        with pytest.raises(InputError):
            found.rival(cities)
    for count in (0, 2.5, True):
        with pytest.raises(InputError, match="count"):
            next_best(found.solution, count)


def test_what_time_leaves_unpriced_is_absent():
    found = prices(solved("plane"), time_limit=1e-9)
    assert np.isnan([*found.triangle_prices, *found.edge_prices]).all()
    assert not found.finished
    with pytest.warns(InputWarning, match="best 1 of 5"):
        assert next_best(solved("plane"), 5, time_limit=1e-9) == [solved("plane")]


def test_each_report_holds_only_what_is_final(monkeypatch):
    monkeypatch.setattr(pricing, "REPORT_SECONDS", -1)
    reports = []
    final = prices(solved("plane"), on_progress=reports.append)
    for count, report in enumerate(reports, 1):
        so_far = np.concatenate([report.triangle_prices, report.edge_prices])
        known = ~np.isnan(so_far)
        assert known.sum() == count
        assert (so_far == [*final.triangle_prices, *final.edge_prices])[known].all()
    assert not any(reports[0].rival(edge) for edge in final.edges)

    rankings = []
    whole = rank(solved("plane"), 6, on_progress=rankings.append)
    assert len({len(ranking.prices) for ranking in rankings}) > 3
    assert all(each.prices == whole.prices[: len(each.prices)] for each in rankings)


def test_one_thing_can_be_priced_alone_and_a_pricer_goes_on():
    whole = prices(solved("plane"))
    pricer = Pricer(solved("plane"))
    edge, triangle = whole.edges[4], whole.triangles[3]
    first = pricer.price([edge])
    assert repr(first).endswith(
        f"0 of {len(whole.triangles)} triangles and 1 of {len(whole.edges)} edges>"
    )
    second = pricer.price([triangle])
    assert (second.price(edge), second.price(triangle)) == (
        whole.price(edge),
        whole.price(triangle),
    )
    assert math.isnan(first.price(triangle))


def test_all_prices_take_the_pivots_of_a_few_solves(monkeypatch):
    solution = solve(generate("uniform", 60))
    models = []
    build = KeptModel.__init__
    monkeypatch.setattr(
        KeptModel, "__init__", lambda self, *a, **k: (build(self, *a, **k), models.append(self))[0]
    )
    found = prices(solution, only=solution.complex.triangles)
    (kept,) = models
    assert 10 * kept.engine.highs.pivots < len(found.triangles) * solution.statistics.pivots
