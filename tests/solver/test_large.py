"""Whole solves on the paths for thousands of cities."""

import threading
import time

import numpy as np
import pytest

import surface
from surface import Instance
from surface.analysis.advice import if_adaptive_is_better
from surface.common.threads import beside
from surface.milp.status import Status
from surface.problem import complexes
from surface.problem.topology import tour_edges
from surface.problem.wishes import Goal, Pin, Wishes
from surface.solver import adaptive, strategy
from surface.solver.fixed_complex import solve_in_complex
from surface.solver.formulate import candidates
from surface.solver.heuristics import fast_tsp_tours
from surface.solver.large import fixed_disk
from surface.solver.settings import Settings
from surface.solver.statistics import FAST_TSP, GIVEN_TOUR
from surface.solver.strategy import solve_with_settings
from tests.outside import expected
from tests.truth import assert_tour, scattered
from tests.waiting import until

BOTH = pytest.mark.parametrize("complex", ["delaunay", "adaptive"])
SECONDS = 0.4


@pytest.fixture
def small_is_large(monkeypatch):
    """Sends a few dozen cities, whose optimum can be had, the way of many thousands."""
    monkeypatch.setattr(strategy, "LARGE_CITIES", 0)
    monkeypatch.setattr(fixed_disk, "LP_CITIES", 0.1)
    monkeypatch.setattr(adaptive, "MAX_CITIES", 0)


@pytest.fixture
def helpers(monkeypatch):
    """The second threads that solves start."""
    started = []

    def watched(work):
        def noting(stop):
            started.append(threading.current_thread())
            work(stop)

        return beside(noting)

    for module in ("large_solve", "fixed_disk"):
        monkeypatch.setattr(f"surface.solver.large.{module}.beside", watched)
    return started


def solve_and_watch(instance, settings, start_tour=()):
    reports = []
    final = solve_with_settings(instance, settings, reports.append, start_tour)
    return final, [report for report in reports if report.tour]


def in_one_piece(instance, settings, complex):
    unhurried = Settings(wishes=settings.wishes)
    return solve_in_complex(instance, complex, unhurried, time.monotonic())


def assert_honest(solution):
    """The optimum of its complex, from the model of the whole, lies between bound and length."""
    assert_tour(solution)
    optimum = in_one_piece(solution.instance, solution.settings, solution.complex)
    assert optimum.status == Status.OPTIMAL
    assert solution.bound <= optimum.length * (1 + 1e-9)
    assert optimum.length <= solution.length * (1 + 1e-9)
    assert solution.length <= 1.1 * optimum.length
    if solution.status != Status.OPTIMAL:
        assert solution.statistics.shares.length == pytest.approx(solution.length)


def awkward(kind):
    random = np.random.default_rng(7)
    points = random.uniform(0, 100, (60, 2))
    if kind == "duplicates":
        return Instance.from_points(np.vstack([points[:20]] * 3))
    if kind == "one place":
        return Instance.from_points(np.ones((30, 2)))
    if kind == "a line":
        return Instance.from_points(points[:, :1] * (1, 2))
    if kind == "a grid":
        return Instance.from_points(np.argwhere(np.ones((8, 7))))
    if kind == "tiny":
        return Instance.from_points(points * 1e-9)
    if kind == "far clusters":
        return Instance.from_points(points + 1e6 * random.integers(2, size=(60, 2)))
    if kind == "over the date line":
        longitudes = (points[:, 1] + 310) % 360 - 180
        places = np.column_stack([points[:, 0] - 30, longitudes])
        return Instance.from_points(places, rule="GREAT_CIRCLE")
    matrix = Instance.from_points(points).all_distances().copy()
    missing = np.triu(random.random(matrix.shape) < 0.05, 1)
    matrix[missing | missing.T] = np.inf
    return Instance.from_matrix(matrix, points=points)


@pytest.mark.slow
@BOTH
@pytest.mark.parametrize(
    "kind",
    [
        "duplicates",
        "one place",
        "a line",
        "a grid",
        "tiny",
        "far clusters",
        "over the date line",
        "missing edges",
    ],
)
def test_awkward_cities_get_a_true_tour_and_bound(small_is_large, kind, complex):
    assert_honest(surface.solve(awkward(kind), complex=complex, time_limit=SECONDS))


@BOTH
def test_required_and_forbidden_edges_hold_in_every_report(small_is_large, complex):
    instance = scattered(80, 2)
    unasked = in_one_piece(instance, Settings(), complexes.build("delaunay", instance))
    forbidden = tuple(tour_edges(unasked.tour)[::20])
    required = ((0, 1), (1, 2))
    settings = Settings(complex, time_limit=SECONDS, wishes=Wishes((), (), required, forbidden))
    final, reports = solve_and_watch(instance, settings, unasked.tour)
    assert_honest(final)
    for solution in [*reports, final]:
        edges = set(tour_edges(solution.tour))
        assert edges >= set(required)
        assert edges.isdisjoint(forbidden)


@BOTH
def test_wishes_that_no_tour_meets_get_no_tour(small_is_large, complex):
    cut_off = [(0, other) for other in range(2, 30)]
    solution = surface.solve(
        scattered(30, 1), complex=complex, forbid_edges=cut_off, time_limit=SECONDS
    )
    assert solution.tour is None
    assert solution.status == (Status.UNKNOWN if complex == "adaptive" else Status.INFEASIBLE)


@pytest.mark.parametrize(
    "choices",
    [
        {"wishes": Wishes((Pin((50, 50), inside=False), Pin((30, 60), inside=True)))},
        {"wishes": Wishes(goal=Goal.LEAST_AREA)},
        {"wishes": Wishes(min_area=4_500)},
        {"constraints": (lambda model: model.x[:3].sum() == 0,)},
    ],
    ids=["pins", "least area", "an area limit", "own constraint"],
)
def test_what_a_window_cannot_say_goes_to_the_whole_model(small_is_large, choices):
    instance = scattered(25, 4)
    settings = Settings(time_limit=20, **choices)
    direct = solve_in_complex(instance, candidates(instance, settings), settings, time.monotonic())
    solution = solve_with_settings(instance, settings)
    assert solution.status == Status.OPTIMAL
    assert solution.objective == pytest.approx(direct.objective)


@pytest.mark.slow
@BOTH
def test_progress_only_improves_and_names_the_window(small_is_large, monkeypatch, complex):
    monkeypatch.setattr("surface.solver.large.large_solve.REPORT_SECONDS", 0)
    final, reports = solve_and_watch(scattered(100, 3), Settings(complex, time_limit=1))
    lengths = [solution.length for solution in [*reports, final]]
    assert max(np.diff(lengths)) <= 1e-9
    assert {len(report.statistics.window) for report in reports} == {0, 50}
    assert final.statistics.window == ()
    assert "The surface model saved" in final.statistics.shares.text()


@BOTH
def test_a_bound_arrives_even_with_no_time(complex):
    solution = surface.solve(scattered(1_300, 1), complex=complex, time_limit=1e-3)
    assert_tour(solution)
    assert 0.5 * solution.length < solution.bound < solution.length


@BOTH
def test_an_edit_starts_from_the_last_tour(small_is_large, complex):
    before = scattered(120, 6)
    tour = in_one_piece(before, Settings(), complexes.build("delaunay", before)).tour
    points = before.points.copy()
    points[5] += 8
    after = Instance.from_points(points)
    _, reports = solve_and_watch(after, Settings(complex, time_limit=SECONDS), tour)
    assert reports[0].statistics.shares.origin == GIVEN_TOUR
    assert len(set(tour_edges(reports[0].tour)) & set(tour_edges(tour))) > 100


@BOTH
def test_a_useless_start_tour_does_no_harm(small_is_large, complex):
    final, _ = solve_and_watch(scattered(60, 8), Settings(complex, time_limit=SECONDS), range(60))
    assert_honest(final)


@pytest.mark.slow
@BOTH
def test_too_many_cities_for_one_matrix_go_by_regions(small_is_large, monkeypatch, complex):
    monkeypatch.setattr(fast_tsp_tours, "WHOLE_CITIES", 50)
    monkeypatch.setattr(fast_tsp_tours, "REGION_CITIES", 50)
    assert_honest(surface.solve(scattered(120, 9), complex=complex, time_limit=2 * SECONDS))


@pytest.mark.slow
def test_a_proof_owes_nothing_to_the_second_thread(monkeypatch, helpers):
    """A grid has many shortest tours, so any help would show."""
    monkeypatch.setattr(fixed_disk, "HEAD_START_SECONDS", 0)
    monkeypatch.setattr(fixed_disk, "PROOF_CITIES", 0)
    instance = Instance.from_points(np.argwhere(np.ones((20, 18))))
    alone = in_one_piece(instance, Settings(), complexes.build("delaunay", instance))
    helped = surface.solve(instance)
    assert helpers
    assert (helped.status, helped.length) == (Status.OPTIMAL, 360)
    assert (helped.triangles, helped.nodes) == (alone.triangles, alone.nodes)


@BOTH
def test_the_second_thread_ends_after_the_solve(small_is_large, helpers, complex):
    surface.solve(scattered(60, 1), complex=complex, time_limit=0.2)
    until(lambda: helpers)
    (helper,) = helpers
    assert helper is not threading.current_thread()
    helper.join(20)
    assert not helper.is_alive()


@pytest.mark.slow
@BOTH
def test_a_published_instance(tsplib, complex):
    optimum = expected("nrw1379")
    instance = surface.read(tsplib / "large" / "nrw1379.tsp")
    solution = surface.solve(instance, complex=complex, time_limit=3)
    assert_tour(solution)
    assert 0.95 * optimum < solution.bound < solution.length
    assert optimum <= solution.length < 1.05 * optimum
    assert solution.statistics.shares.origin == FAST_TSP
    assert solution.claim.endswith("the shortest in this complex")
    assert (if_adaptive_is_better(solution) is None) == (complex == "adaptive")


def test_adaptive_is_advised_only_where_a_shorter_tour_is_known(tsplib):
    advice = if_adaptive_is_better(surface.solve(surface.read(tsplib / "pr124.tsp")))
    assert advice.settings.complex == "adaptive"
    assert if_adaptive_is_better(surface.solve(surface.read(tsplib / "berlin52.tsp"))) is None
