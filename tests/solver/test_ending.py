"""Every solve ends, says why, and shows a surface on the way."""

import time

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import surface
from surface import InputError, Instance, solve
from surface.analysis.advice import if_adaptive_is_better
from surface.analysis.conflict import smallest_conflict
from surface.analysis.frontier import frontier
from surface.problem import inside
from surface.problem.complexes.around_tour import surface_of
from surface.problem.topology import tour_edges
from surface.solver import first_surface
from surface.solver.heuristics.local_search import quick_tour
from surface.solver.heuristics.penalties import EdgeRules
from tests.truth import assert_tour, scattered, shortest

GRID = Instance.from_points(np.argwhere(np.ones((4, 4))))
LIMIT = 0.1
# In processor time, which other work on the machine does not lengthen.
MARGIN = 2


@st.composite
def degenerate_cities(draw):
    size = draw(st.integers(4, 16))
    counting = np.arange(size)
    angles = 2 * np.pi * counting / size
    shapes = [
        np.column_stack(np.divmod(counting, 4)),
        np.column_stack([counting, 2 * counting]),
        np.column_stack([np.cos(angles), np.sin(angles)]),
        np.column_stack([counting % 3, counting % 2]),
        np.column_stack([counting // 2, 1e9 * (counting % 2)]),
        np.ones((size, 2)),
    ]
    instance = Instance.from_points(draw(st.sampled_from(shapes)) * draw(st.sampled_from([1, 0.1])))
    return (
        Instance.from_matrix(instance.all_distances()) if draw(st.integers(0, 4)) == 4 else instance
    )


@st.composite
def questions(draw):
    instance = draw(degenerate_cities())
    edge = st.lists(st.integers(0, instance.size - 1), min_size=2, max_size=2, unique=True)
    extras = [{}, {}, {}, {"outside": [(0.05, 0.15)]}, {"maximise": "area"}, {"drop": "euler"}]
    return instance, {
        "complex": draw(st.sampled_from(["delaunay", "greedy", "complete", "adaptive"])),
        "encoding": draw(st.sampled_from(["auto", "auto", "cuts", "flow"])),
        "require_edges": draw(st.lists(edge, max_size=3)),
        "forbid_edges": draw(st.lists(edge, max_size=2)),
        **draw(st.sampled_from(extras)),
    }


def in_time(function, *arguments, **options):
    started = time.process_time()
    result = function(*arguments, **options)
    assert time.process_time() - started < LIMIT + MARGIN
    return result


def may_be_refused(instance, options):
    """Only a wish or a dropped rule that cannot go with these cities or this complex."""
    if "drop" in options:
        return options["complex"] == "adaptive"
    if "outside" in options or "maximise" in options:
        return options["complex"] in ("complete", "adaptive") or inside.objection(instance)
    return False


@pytest.mark.slow
@settings(max_examples=60)
@given(questions())
def test_each_call_returns_within_its_limit(question):
    instance, options = question
    try:
        solution = in_time(solve, instance, time_limit=LIMIT, **options)
    except InputError:
        assert may_be_refused(instance, options)
        return
    assert solution.stop in ("finished", "no_gain", "time_limit")
    assert solution.stop != "finished" or solution.status != "unknown"
    in_time(if_adaptive_is_better, solution)
    try:
        in_time(surface.prove, solution, time_limit=LIMIT)
    except InputError:
        assert solution.tour is None or solution.settings.needs_triangles
    if solution.status == "infeasible":
        in_time(smallest_conflict, instance, solution.settings)
    elif solution.settings.wishes.need_inside:
        in_time(frontier, instance, solution.settings)


def test_local_search_ends_with_no_deadline_where_costs_are_negative():
    tour = quick_tour(GRID, EdgeRules(np.array([(0, 1)])), 60, np.inf)
    assert (0, 1) in tour_edges(tour)
    assert GRID.tour_length(tour) == 16
    assert if_adaptive_is_better(solve(GRID, require_edges=[(0, 1)])) is None


def test_a_solve_records_why_it_stopped():
    assert solve(GRID).to_json()["stop"] == "finished"
    assert solve(GRID, complex=[(0, 1, 2)]).stop == "finished"
    assert solve(GRID, time_limit=1e-9).stop == "time_limit"
    assert solve(GRID, complex="adaptive").stop == "finished"
    assert solve(scattered(50, 0), complex="adaptive", time_limit=1e-9).stop == "time_limit"
    assert solve(GRID, complex="adaptive", require_edges=[(0, 15)]).stop == "no_gain"
    assert solve(GRID).stopped_after(59).stop == "interrupted"
    assert solve(GRID).stopped_after(61).stop == "time_limit"


def test_a_poor_tour_is_called_the_given_one():
    instance = scattered(8, 0)
    given = solve(instance, complex=surface_of(instance, range(8)))
    excess = instance.tour_length(range(8)) / shortest(instance) - 1
    assert given.length == pytest.approx(instance.tour_length(range(8)))
    assert given.claim == (
        f"The given tour; {excess:.2%} longer than one of {shortest(instance):.1f} that we find"
    )
    assert given.to_json()["found_length"] == pytest.approx(shortest(instance))
    assert surface.prove(given).repaired().claim == "Shortest of all tours"


def test_a_good_given_tour_is_not_called_shortest():
    given = solve(GRID, complex=solve(GRID).triangles, forbid_edges=[(0, 15)])
    assert given.claim == "The given tour, with 1 forbidden edge; a short search finds none shorter"
    assert surface.prove(given).repaired().claim.startswith("Shortest of all tours")


def test_progress_is_reported():
    reports = []
    final = solve(scattered(30, 0), on_progress=reports.append)
    assert_tour(reports[-1], final.length)
    assert {report.stop for report in reports} == {None}


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"start_tour": range(1, 17)}, "from 0 to 15 once"),
        ({"start_tour": [0] * 16}, "from 0 to 15 once"),
        ({"start_tour": np.arange(16.0)}, "from 0 to 15 once"),
        ({"start_tour": [None, *range(15)]}, "from 0 to 15 once"),
        ({"start_tour": 3}, "must be a list"),
        ({"on_progress": True}, "give a function"),
    ],
)
def test_a_bad_start_or_callback_is_refused(options, cause):
    with pytest.raises(InputError, match=cause):
        solve(GRID, **options)


class Seen(Exception):
    pass


def first_report(instance, **options):
    def watch(solution):
        if solution.tour:
            raise Seen(solution)

    with pytest.raises(Seen) as seen:
        solve(instance, on_progress=watch, **options)
    return seen.value.args[0]


@pytest.mark.parametrize("encoding", ["twin", "cuts", "flow", "mtz"])
@pytest.mark.parametrize(
    "options",
    [{}, {"complex": "greedy"}, {"require_edges": [(0, 1)]}, {"maximise": "area"}],
    ids=lambda options: "".join(options),
)
def test_every_encoding_shows_a_surface_before_its_model_is_built(encoding, options):
    first = first_report(scattered(400, 1), encoding=encoding, **options)
    assert_tour(first)
    assert (first.claim.startswith("Best so far"), first.statistics.variables) == (True, 0)


def test_so_does_the_complete_complex():
    assert first_report(scattered(20, 1), complex="complete", encoding="flow").nodes == 0


def test_twin_finds_the_first_surface_where_carving_cannot():
    first = first_report(scattered(30, 1), encoding="mtz", constraints=lambda m: m.x[5] == 0)
    assert "twin" in first.statistics.shares.origin
    assert tuple(first.complex.triangles[5]) not in first.triangles


def test_the_first_surface_is_the_answer_if_the_search_finds_none():
    instance = scattered(200, 1)
    solution = solve(instance, encoding="flow", time_limit=1e-9)
    assert_tour(solution)
    assert (solution.statistics.encoding, solution.stop) == ("flow", "time_limit")
    assert {run.length for run in surface.compare(solution, time_limit=1e-9)[:4]} == {None}


@pytest.mark.parametrize("complex", ["delaunay", "complete", "adaptive"])
def test_the_answer_is_no_longer_than_the_start_tour(complex):
    instance = scattered(25, 2)
    best = solve(instance)
    hurried = solve(instance, complex=complex, start_tour=np.array(best.tour), time_limit=1e-9)
    assert hurried.length <= best.length * (1 + 1e-12)
    assert solve(instance, start_tour=range(25)).triangles == best.triangles


def test_the_time_for_a_first_surface_grows_with_the_cities(monkeypatch):
    monkeypatch.setattr(first_surface, "SECONDS", 0)
    monkeypatch.setattr(first_surface, "SECONDS_A_CITY", 0.1)
    solution = solve(scattered(600, 0), complex="greedy", encoding="flow", time_limit=1e-9)
    assert solution.statistics.shares.origin == "carving the complex"
