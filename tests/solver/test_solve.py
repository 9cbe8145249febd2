import subprocess
import sys
from itertools import product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import surface
from surface import InputError, Instance, solve
from surface.problem.generators import random_matrix
from surface.solver.settings import Settings
from surface.solver.strategy import solve_with_settings
from tests.outside import expected
from tests.truth import assert_tour, scattered, shortest

PLANAR_WAYS = [*product(["flow", "mtz", "cuts"], ["planar", "general"]), ("twin", "planar")]
RINGS = [
    [(400, 400), (419, 406), (385, 414), (396, 380)],
    [
        (699, 430),
        (590, 632),
        (370, 699),
        (168, 590),
        (101, 370),
        (210, 168),
        (430, 101),
        (632, 210),
    ],
    [(717, 570), (504, 745), (230, 717), (55, 504), (83, 230), (296, 55), (570, 83), (745, 296)],
]


@pytest.mark.parametrize("encoding", ["auto", "flow", "mtz", "cuts"])
@pytest.mark.parametrize("seed", range(5))
def test_complete_equals_brute_force(encoding, seed):
    instance = random_matrix(4 + seed % 4, seed=seed)
    solution = solve(instance, complex="complete", encoding=encoding)
    assert_tour(solution, shortest(instance))
    assert solution.exact
    assert solution.claim == "Shortest of all tours"


@pytest.mark.parametrize("complex", ["delaunay", "greedy"])
@pytest.mark.parametrize("seed", range(3))
def test_every_encoding_and_model_finds_the_shortest_in_a_planar_complex(complex, seed):
    instance = scattered(9, seed)
    solutions = [solve(instance, complex=complex, encoding=e, model=m) for e, m in PLANAR_WAYS]
    truth = shortest(instance, solutions[0].complex.edges)
    for solution in solutions:
        assert_tour(solution, truth)
        assert not solution.exact
        assert solution.claim == "Shortest in this complex"


@pytest.mark.slow
@given(st.integers(0, 10**6), st.integers(15, 40))
def test_twin_agrees_with_subtour_cuts_under_arbitrary_costs(seed, size):
    noise = random_matrix(size, seed=seed).matrix
    instance = Instance.from_matrix(noise, points=scattered(size, seed).points)
    twin, cuts = (solve(instance, complex="delaunay", encoding=e) for e in ("twin", "cuts"))
    assert_tour(twin, cuts.length)


def test_twin_is_rooted_on_the_rim():
    ring = np.repeat([0, 1, 2], [len(points) for points in RINGS])
    instance = Instance.from_matrix(
        np.where(ring[:, None] == ring, 1, 100), points=np.vstack(RINGS)
    )
    assert_tour(solve(instance, complex="delaunay", encoding="twin"), 416)


@pytest.mark.parametrize(
    ("kind", "size", "complex", "length"),
    [
        ("tnm", 199, "delaunay", 3_333_452),
        ("tnm", 199, "greedy", 3_197_767),
        ("lines", 300, "delaunay", 4_762_994),
        ("lines", 300, "greedy", 9_136_966),
    ],
)
def test_the_papers_values(kind, size, complex, length):
    assert_tour(solve(surface.generate(kind, size), complex=complex), length)


@pytest.mark.parametrize(("complex", "length"), [("complete", 783.0), ("delaunay", 786.4)])
def test_nested_hexagons(complex, length):
    assert round(solve(surface.generate("hexagons"), complex=complex).length, 1) == length


@pytest.mark.slow
@pytest.mark.parametrize(
    "name",
    [
        "berlin52",
        "st70",
        "ch130",
        "a280",
        "Tnm199",
        "p100.100000",
        "d198",
        "lin318",
        "pcb442",
        "d493",
    ],
)
def test_delaunay_on_outside_instances(tsplib, name):
    solution = solve(surface.read(tsplib / f"{name}.tsp"))
    assert solution.status == "optimal"
    assert_tour(solution, expected(name, "delaunay"))


@pytest.mark.parametrize("name", ["gr17", "fri26", "bays29"])
def test_small_matrices_are_proven(tsplib, name):
    solution = solve(surface.read(tsplib / f"{name}.tsp"))
    assert solution.exact
    assert_tour(solution, expected(name))


SQUARE = np.array([(0, 0), (1, 0), (1, 1), (0, 1), (0.5, 0)])
ANGLES = np.linspace(0, 2 * np.pi, 12, endpoint=False)
GEOMETRY = {
    "three": ([(0, 0), (4, 0), (4, 3)], 12),
    "four": (SQUARE[:4], 4),
    "line": ([(3 * k, 4 * k) for k in (5, 0, 9, 2, 7, 1, 3, 8)], 90),
    "inexact line": ([(k, k / 3) for k in range(10)], 2 * np.hypot(9, 3)),
    "one place": ([(7, 7)] * 6, 0),
    "two places": ([(0, 0), (0, 5)] * 3, 10),
    "duplicates": ([*SQUARE, *SQUARE[:3], SQUARE[0]], 4),
    "grid": (list(product(range(4), repeat=2)), 16),
    "polygon": (np.column_stack([np.cos(ANGLES), np.sin(ANGLES)]), 24 * np.sin(np.pi / 12)),
    "utm": (np.add(SQUARE, (500_000, 5_000_000)), 4),
    "tiny": (SQUARE * 1e-9, 4e-9),
    "huge": (SQUARE * 1e12, 4e12),
}


@pytest.mark.parametrize("complex", ["delaunay", "greedy", "complete", "adaptive"])
@pytest.mark.parametrize("shape", GEOMETRY)
def test_awkward_geometry(shape, complex):
    points, length = GEOMETRY[shape]
    assert_tour(solve(Instance.from_points(points), complex=complex), length)


@pytest.mark.parametrize("scale", [1e-9, 1e12])
def test_scale_does_not_change_the_tour(scale):
    plain = solve(scattered(60, 1))
    assert solve(Instance.from_points(plain.instance.points * scale)).tour == plain.tour


@pytest.mark.parametrize("encoding", ["auto", "flow", "mtz", "cuts"])
@pytest.mark.parametrize(
    "triangles", [[(0, 1, 2), (2, 3, 4)], [(0, 1, 2)], [(0, 1, 2), (0, 1, 3), (0, 1, 4)]]
)
def test_no_tour_is_a_result(encoding, triangles):
    solution = solve(scattered(5, 0), complex=triangles, encoding=encoding)
    assert (solution.status, solution.tour, solution.objective) == ("infeasible", None, None)
    assert solution.claim == "No tour in this complex"


@pytest.mark.parametrize("forbidden", [1e9, 1e15, 1e30])
@pytest.mark.parametrize("seed", range(4))
def test_huge_forbidding_distances_do_not_hide_the_optimum(forbidden, seed):
    noise = random_matrix(9, seed=seed).matrix
    instance = Instance.from_matrix(np.where(noise > 70, forbidden, noise / 7))
    assert_tour(solve(instance), shortest(instance))
    assert surface.prove(solve(instance, complex="delaunay")).length == pytest.approx(
        shortest(instance)
    )


def test_no_time_is_a_result():
    solution = solve(scattered(50, 0), time_limit=1e-9)
    assert (solution.status, solution.claim) == ("unknown", "Nothing found yet")


def test_a_large_instance_has_a_tour_before_its_first_lp():
    solution = solve(scattered(2000, 0), time_limit=1e-9)
    assert solution.status == "feasible"
    assert_tour(solution)


def test_progress_never_overstates():
    reports = []
    final = solve_with_settings(scattered(400, 3), Settings(), reports.append)
    assert any(report.tour for report in reports)
    for report in reports:
        assert report.status in ("unknown", "feasible")
        assert (report.bound or 0) <= final.length + 1e-6 <= (report.length or np.inf) + 2e-6


def test_keep_holds_the_given_triangles():
    instance = scattered(8, 2)
    free = solve(instance, complex="complete")
    kept = solve(instance, complex="complete", keep=[(0, 1, 2), (0, 2, 3)])
    assert {(0, 1, 2), (0, 2, 3)} <= set(kept.triangles)
    assert kept.length >= free.length
    assert not kept.exact


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"complex": "complete", "encoding": "twin"}, "form a disk"),
        ({"encoding": "twin", "model": "general"}, "planar model"),
        ({"complex": "complete", "model": "planar"}, "use the general model"),
        ({"encoding": "cuts", "drop": "euler"}, "other rules"),
        ({"complex": "adaptive", "drop": "tree"}, "cannot drop"),
        ({"complex": "voronoi"}, "Unknown complex"),
        ({"complex": [(0, 1, 9)]}, "not among the 6"),
        ({"complex": [(0, 1, 1)]}, "three different"),
        ({"complex": []}, "empty"),
        ({"time_limit": float("nan")}, "time limit"),
        ({"seed": -1}, "seed"),
    ],
)
def test_a_choice_that_cannot_work_is_explained(options, cause):
    with pytest.raises(InputError, match=cause):
        solve(scattered(6, 0), **options)


def test_complete_has_a_limit():
    with pytest.raises(InputError, match="limit of 60: use adaptive"):
        solve(scattered(61, 0), complex="complete")


def test_the_library_needs_no_streamlit():
    code = "import sys, surface.cli; assert not {'streamlit', 'matplotlib'} & set(sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
