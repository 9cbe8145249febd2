from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

import surface
from surface import InputError, Instance, solve
from surface.analysis.comparison import run_method, why_lengths_differ
from surface.analysis.run import Run
from surface.drawing.race import race_plate
from surface.formats import comparison_table, samples
from surface.milp.status import Status
from surface.problem.complexes.around_tour import surface_of
from surface.problem.generators import random_matrix
from surface.solver.settings import Settings
from tests.truth import scattered, shortest

RANGES = Path(__file__).parents[1] / "fixtures" / "ranges"


@pytest.mark.parametrize("size", [3, 4, 9])
def test_compared_methods_reach_their_own_optimum(size):
    instance = scattered(size, 7)
    solution = solve(instance)
    runs = surface.compare(solution)
    for run in runs[:-1]:
        truth = shortest(instance, None if "complete" in run.method else solution.complex.edges)
        assert (run.status, run.length) == ("optimal", pytest.approx(truth))
        assert run.lp_bound <= truth + 1e-6
    assert runs[-1].length <= 1.5 * shortest(instance)
    assert comparison_table.as_latex(runs).count(r"\\") == len(runs) + 1


def test_a_method_that_cannot_run_says_why():
    runs = surface.compare(solve(Instance.from_matrix(random_matrix(6).matrix)))
    assert runs[0].status == "skipped"
    assert "disk" in runs[0].note


def test_only_a_solution_can_be_compared():
    with pytest.raises(InputError, match="takes a Solution, not Instance"):
        surface.compare(scattered(5, 0))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "optimum"),
    [
        ("no_road", 303),
        ("forbidden_edges", 236),
        ("forbidden_unavoidable", 1000000000000256),
        ("large_whole_numbers", 7000000000239),
    ],
)
def test_no_row_and_no_proof_claims_too_much(name, optimum):
    instance = Instance.from_matrix(np.loadtxt(RANGES / f"{name}.csv", delimiter=","))
    runs = surface.compare(solve(instance), time_limit=120)
    assert any(run.status == "optimal" for run in runs)
    for run in runs:
        assert run.status != "optimal" or run.length == optimum
        assert max(run.bound or 0, run.lp_bound or 0) <= optimum
    tours = (np.random.default_rng(seed).permutation(instance.size) for seed in range(99))
    poor = next(tour for tour in tours if optimum < instance.tour_length(tour) < np.inf)
    proof = surface.prove(solve(instance, complex=surface_of(instance, poor.tolist())))
    assert (proof.exact, proof.beaten, proof.length, proof.bound) == (True, True, optimum, optimum)


def test_edge_wishes_are_honoured_and_area_is_left_out_with_a_note():
    instance = replace(scattered(7, 2), fixed_edges=((0, 1),))
    free = solve(instance, complex="delaunay")
    forbidden = next(edge for edge in free.verdict.boundary if edge != (0, 1))
    runs = surface.compare(solve(instance, forbid_edges=[forbidden], maximise="area"))
    without = solve(instance, complex="delaunay", forbid_edges=[forbidden])
    assert runs[0].length == without.length > free.length
    # A bonus on an edge, large enough, requires it.
    matrix = instance.all_distances() + 1000
    matrix[0, 1] = matrix[1, 0] = matrix[0, 1] - 1000
    matrix[forbidden] = matrix[forbidden[::-1]] = np.inf
    truth = shortest(Instance.from_matrix(matrix)) - 6000
    for run in runs[:-1]:
        assert run.length == pytest.approx(truth if "complete" in run.method else runs[0].length)
    assert comparison_table.notes(runs) == [
        "The comparison leaves out pins and area, which an edge model cannot state.",
        "Christofides: It cannot keep to required, forbidden or missing edges.",
    ]


AT_SIZE = [
    Run("Surface, twin", Status.OPTIMAL, lp_bound=99, length=100, bound=100, seconds=0.2),
    Run("Surface, flow", Status.UNKNOWN, lp_bound=90, bound=93, seconds=5),
    Run("Lifted-MTZ, complete graph", Status.FEASIBLE, length=1100, bound=85, seconds=5),
]


def test_a_row_with_no_tour_shows_its_bound():
    row = dict(zip(comparison_table.COLUMNS, comparison_table.rows(AT_SIZE)[1], strict=True))
    assert (row["Result"], row["Length"], row["Bound"]) == ("bound only", "", "93")
    html = comparison_table.as_html(["Christofides"], AT_SIZE, {"Christofides": "waiting"})
    assert "<td>93</td>" in html
    assert "<td>waiting</td>" in html


def ticks_and_names(runs):
    plate = race_plate([run.method for run in runs], runs)
    ticks, *names = (mark.texts for mark in plate.panels[1].drawing.marks if mark.role == "scale")
    return ticks, [name for [name] in names]


def test_one_poor_tour_does_not_flatten_the_chart_of_bounds():
    ticks, names = ticks_and_names(AT_SIZE)
    assert ticks == ["−10%", "0%", "+10%"]
    assert names[2] == "Lifted-MTZ, complete graph: to +1000%"


def test_bounds_that_differ_by_rounding_noise_stand_together_on_a_sensible_axis():
    run = Run("Surface, twin", Status.OPTIMAL, lp_bound=19.36 - 4e-15, length=19.36, bound=19.36)
    assert ticks_and_names([run])[0] == ["−0.8%", "−0.4%", "0%"]


def test_the_distance_above_the_best_tour_is_told_from_the_gap_of_a_search():
    runs = [AT_SIZE[0], Run("Surface, flow", Status.FEASIBLE, length=110, bound=88)]
    row = dict(zip(comparison_table.COLUMNS, comparison_table.rows(runs)[1], strict=True))
    assert (row["Above best"], row["Above bound"]) == ("10.00%", "25.00%")
    assert "Gap" not in comparison_table.as_text(runs)
    assert [(run["gap"], run["above_bound"]) for run in comparison_table.as_json(runs)] == [
        (0, 0),
        (0.1, 0.25),
    ]
    released = "Method,Variables,Constraints,LP bound,Nodes,Seconds,Length,Gap,Result,Bound"
    assert comparison_table.as_csv(runs).decode("utf-8-sig").startswith(released)


@pytest.mark.parametrize(
    ("sample", "reason"),
    [
        ("delaunay_misses", "The complex lacks an edge of the shorter tour, of 3239"),
        ("twelve_cities", ""),
    ],
)
def test_two_proofs_of_different_lengths_get_their_true_reason(sample, reason):
    cities, settings = samples.load(sample), Settings("delaunay")
    methods = ("Surface, twin", "Subtour cuts, complete graph")
    runs = [run_method(method, cities, settings) for method in methods]
    assert why_lengths_differ(runs, cities, settings).partition(".")[0] == reason
