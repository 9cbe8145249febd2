"""The weakened models, against every subset of a small complex and against the paper's flow."""

from functools import cache
from itertools import combinations

import numpy as np
import pytest

from surface import InputError, Instance, check, figure, generate, sheet, solve
from surface.analysis.witnesses import cheats, witness
from surface.problem.complexes import build
from surface.problem.generators import random_matrix
from surface.solver.cheats.leaves import move_leaves
from surface.solver.cheats.pages import add_pages
from surface.solver.cheats.regrow import regrow
from surface.solver.settings import RULES, Settings
from surface.solver.strategy import solve_with_settings
from tests.truth import scattered

DROPS = [drop for count in range(1, 5) for drop in combinations(RULES, count)]
SMALL = {
    "plane": (scattered(8, 3), "delaunay"),
    "non-metric plane": (random_matrix(8, seed=1), "delaunay"),
    "complete": (scattered(5, 4), "complete"),
    "non-metric complete": (random_matrix(5, seed=2), "complete"),
}


def cost(instance, triangles):
    """Eq. 2, written out."""
    distances = instance.all_distances()
    sides = [side for triangle in triangles for side in combinations(triangle, 2)]
    return 2 * sum(distances[side] for side in set(sides)) - sum(distances[side] for side in sides)


def broken(instance, triangles):
    return {violation.rule for violation in check(instance.size, triangles).violations}


@cache
def every_subset(case):
    instance, name = SMALL[case]
    triangles = list(build(name, instance).numbers)
    subsets = [s for count in range(1, len(triangles) + 1) for s in combinations(triangles, count)]
    return [(broken(instance, subset), cost(instance, subset)) for subset in subsets]


@pytest.mark.parametrize("case", SMALL)
@pytest.mark.parametrize("drop", DROPS, ids="+".join)
def test_the_optimum_is_that_of_brute_force(case, drop):
    instance, name = SMALL[case]
    costs = [value for rules, value in every_subset(case) if rules <= set(drop)]
    if {"tree", "cardinality", "euler"} <= set(drop):
        costs.append(0)
    solution = solve(instance, complex=name, drop=drop)
    assert solution.status == "optimal"
    assert solution.objective == pytest.approx(min(costs))


@pytest.mark.parametrize("seed", range(4))
def test_cuts_agree_with_the_flow(seed):
    instance = generate("clustered", 12, seed=seed)
    by_flow = solve(instance, drop="euler", encoding="flow")
    # Naming the model leaves the local moves out, so the cuts must find the optimum themselves.
    for model in ("auto", "planar", "general"):
        by_cuts = solve(instance, drop="euler", model=model)
        assert (by_cuts.status, by_cuts.statistics.encoding) == ("optimal", "reach")
        assert by_cuts.objective == pytest.approx(by_flow.objective)


class Seen(Exception):
    pass


@pytest.mark.parametrize(
    ("rule", "complex"), [("euler", "delaunay"), ("tree", "delaunay"), ("manifold", "complete")]
)
def test_a_cheat_on_100_cities_is_reported_before_any_proof(rule, complex):
    instance = generate("uniform", 100)
    shortest = solve(instance).length

    def watch(solution):
        if solution.violations and solution.objective < shortest:
            raise Seen(solution)

    with pytest.raises(Seen) as seen:
        solve_with_settings(instance, Settings(complex, drop=(rule,)), watch)
    (cheat,) = seen.value.args
    assert broken(instance, cheat.triangles) == {rule}
    assert cheat.objective == pytest.approx(cost(instance, cheat.triangles))
    assert (cheat.status, cheat.length) == ("feasible", None)


def test_unlisted_triangles_give_a_cheat_but_no_proof():
    # No edge of the true surface pays here, so the disk is flipped first. A tour is 6400 or more.
    grid = generate("grid", 64)
    cheat = solve(grid, complex="complete", drop="manifold")
    assert (cheat.status, cheat.bound, cheat.exact) == ("feasible", None, False)
    assert cheat.objective < 6400
    assert set(cheat.triangles) <= set(cheat.complex.numbers)
    with pytest.raises(InputError, match="limit of 60"):
        solve(grid, complex="complete", drop="euler")


@pytest.mark.parametrize("seed", range(6))
def test_local_moves_break_only_their_own_rule(seed):
    instance = random_matrix(5 + 2 * seed, seed=seed, disorder=seed % 2)
    disk = solve(instance, complex="adaptive", time_limit=0.2)
    complex = disk.complex
    start = np.isin(np.arange(len(complex)), complex.locate(disk.triangles))
    for improve in (move_leaves, regrow):
        chosen = improve(complex, instance.lengths(complex.edges), start, seed, np.inf)
        triangles = list(map(tuple, complex.triangles[chosen].tolist()))
        assert broken(instance, triangles) <= {"euler"}
        assert cost(instance, triangles) <= disk.length
    paged = add_pages(instance.all_distances(), disk.triangles, np.inf)
    assert broken(instance, paged) <= {"manifold"}
    assert cost(instance, paged) <= disk.length


def test_with_no_time_left_there_is_still_a_surface():
    solution = solve(generate("uniform", 100), drop="euler", time_limit=1e-6)
    assert (solution.status, len(solution.triangles)) == ("feasible", 98)


def test_the_empty_surface_is_a_cheat_that_says_what_it_breaks():
    found = witness("euler")
    empty = solve(found.instance, drop=["tree", "euler", "cardinality"])
    assert (empty.triangles, empty.objective, empty.tour) == ((), 0, None)
    kinds = [violation["kind"] for violation in empty.to_json()["violations"]]
    assert kinds == ["missed_city"] * found.instance.size + ["wrong_count"]
    assert cheats(empty, found.truth())
    assert solve(found.instance, max_area=1).violations == ()


def test_a_mobius_strip_bounds_a_tour_but_is_no_disk(tmp_path):
    steps = np.subtract.outer(range(5), range(5)) % 5
    instance = Instance.from_matrix(np.array([0, 10, 1, 1, 10])[steps])
    strip = [(k, (k + 1) % 5, (k + 2) % 5) for k in range(5)]
    solution = solve(instance, complex=strip, drop=["tree", "cardinality"])
    assert (solution.tour, solution.length) == ((0, 2, 4, 1, 3), 5)
    assert solution.claim == "A tour, but its surface is no disk: the optimum of the weakened model"
    assert any(violation.twisted for violation in solution.violations)
    figure(solution, tmp_path / "strip.tex")
    with pytest.raises(InputError, match="Only a disk"):
        sheet(solution)
