import numpy as np
import pytest

from surface import generate, solve
from surface.analysis.relaxations import NO_PARENT, loops, parents, relax, shortage, solve_with_cuts
from surface.analysis.witnesses import witness
from surface.milp.highs import Highs
from surface.solver.formulate import formulate
from surface.solver.settings import Settings
from surface.ui.lesson.encodings import three_towns, two_towns
from tests.truth import assert_tour, shortest


def twin_accepts(instance, relaxation):
    model = formulate(instance, relaxation.complex, Settings("delaunay", "twin")).model
    model.program.require("same_x", model.x == relaxation.x)
    model.program.require("same_w", model.graph.used == relaxation.w)
    return Highs(model.program).relax() is not None


def test_the_lessons_cities_separate_the_encodings_at_one_triangle():
    found = relax(two_towns(), ["mtz", "flow", "twin"])
    bounds = [relaxation.bound for relaxation in found.values()]
    assert np.diff(bounds).min() > 1
    assert bounds[-1] == pytest.approx(solve(two_towns()).length)
    lack = shortage(found["flow"])
    assert len(lack.triangles) == 1
    assert (lack.needed, lack.ways.sum()) == pytest.approx((1 / 3, 0))


def test_a_shortage_is_a_point_that_twin_refuses():
    sizes = []
    for seed in range(12):
        instance = generate("clustered", 16, seed=seed)
        found = relax(instance, ["mtz", "flow", "twin"])
        assert shortage(found["twin"]) is None
        for relaxation in found.values():
            if lack := shortage(relaxation):
                sizes.append(len(lack.triangles))
                assert not twin_accepts(instance, relaxation)
    assert min(sizes) == 1 < max(sizes)


def test_no_bound_exceeds_the_shortest_tour():
    for seed in range(5):
        instance = generate("clustered", 8, seed=seed)
        for relaxation in relax(instance, ["mtz", "flow", "twin"]).values():
            assert relaxation.bound <= shortest(instance, relaxation.complex.edges) + 1e-6


def test_a_tour_leaves_only_its_root_without_a_parent_and_subtours_leave_their_island():
    ring = witness("tree")
    assert (parents(ring.truth()) == NO_PARENT).sum() == 1
    cheat = ring.cheat()
    (orphan,) = cheat.complex.triangles[parents(cheat) == NO_PARENT]
    assert tuple(sorted(orphan)) == loops(cheat.verdict)[0]


def test_no_single_cut_ends_the_lessons_example():
    instance = three_towns()
    found = loops(solve_with_cuts(instance, [], 60).verdict)
    assert found
    assert not any(solve_with_cuts(instance, [loop], 60).tour for loop in found)


@pytest.mark.parametrize("pick", [0, -1])
def test_cutting_any_loop_again_and_again_ends_in_the_shortest_tour(pick):
    instance = witness("tree").instance
    cuts = []
    while not (solution := solve_with_cuts(instance, cuts, 60)).tour:
        found = loops(solution.verdict)
        assert sorted(city for loop in found for city in loop) == list(range(instance.size))
        assert not set(found) & set(cuts)
        cuts.append(found[pick])
    assert cuts
    assert_tour(solution, solve(instance).length)
