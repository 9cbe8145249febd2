import math
import re
import subprocess

import pytest

from surface import Instance, solve
from surface.formats.model_file import model_file
from tests.system import require_program
from tests.truth import scattered


def by_cbc(path):
    require_program("cbc")
    answer = path.with_suffix(".txt")
    subprocess.run(["cbc", path, "solve", "solution", answer], check=True, capture_output=True)
    return float(re.match(r"Optimal - objective value (\S+)", answer.read_text())[1])


def by_glpk(path):
    require_program("glpsol")
    answer = path.with_suffix(".txt")
    form = {".lp": "--lp", ".mps": "--freemps"}[path.suffix]
    subprocess.run(["glpsol", form, path, "-o", answer], check=True, capture_output=True)
    return float(re.search(r"INTEGER OPTIMAL\nObjective: +\w+ = (\S+)", answer.read_text())[1])


@pytest.fixture(params=[(by, suffix) for by in (by_cbc, by_glpk) for suffix in ("lp", "mps")])
def optimum_of_export(request, tmp_path):
    outside_solver, suffix = request.param

    def optimum(solution):
        path = tmp_path / f"model.{suffix}"
        path.write_bytes(model_file(solution, suffix))
        return outside_solver(path)

    return optimum


@pytest.mark.parametrize(
    "options",
    [
        {},
        {"encoding": "flow"},
        {"encoding": "mtz", "model": "general"},
        {"drop": ["tree", "euler"]},
    ],
    ids=str,
)
def test_other_solvers_reach_our_optimum(optimum_of_export, options):
    solution = solve(scattered(8, 4), **options)
    assert optimum_of_export(solution) == pytest.approx(solution.objective)


def test_they_solve_the_milp_and_not_its_relaxation(optimum_of_export):
    solution = solve(scattered(20, 0), encoding="flow")
    assert solution.statistics.lp_bound < solution.objective - 0.5
    assert optimum_of_export(solution) == pytest.approx(solution.objective)


def test_a_model_with_one_triangle_has_empty_rows(optimum_of_export):
    solution = solve(scattered(3, 0))
    assert optimum_of_export(solution) == pytest.approx(solution.objective)


def test_the_complete_complex(optimum_of_export):
    solution = solve(scattered(5, 1), complex="complete")
    assert optimum_of_export(solution) == pytest.approx(solution.objective)


@pytest.mark.parametrize(
    "wishes",
    [
        {"outside": [(7, 3)]},
        {"maximise": "area", "forbid_edges": [(1, 2)]},
        {"area_weight": 0.5, "min_area": 31, "max_area": 40, "require_edges": [(0, 1)]},
    ],
    ids=str,
)
def test_the_wishes_are_in_the_file(optimum_of_export, wishes):
    box = Instance.from_points([(0, 0), (8, 0), (8, 6), (0, 6), (2, 3)])
    solution = solve(box, **wishes)
    assert solution.objective != pytest.approx(solve(box).objective)
    assert optimum_of_export(solution) == pytest.approx(solution.objective)


def test_a_missing_edge_is_forbidden_in_the_file(optimum_of_export):
    distances = scattered(5, 1).all_distances().copy()
    a, b = solve(Instance.from_matrix(distances)).tour[:2]
    distances[a, b] = distances[b, a] = math.inf
    solution = solve(Instance.from_matrix(distances))
    assert optimum_of_export(solution) == pytest.approx(solution.length)
