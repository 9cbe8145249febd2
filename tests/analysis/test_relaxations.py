import networkx
import numpy as np
import pytest

from surface import generate, solve
from surface.analysis.blends import blend
from surface.analysis.relaxations import (
    NO_PARENT,
    Piece,
    loops,
    parents,
    pieces_short_of_a_parent,
    relax,
    relax_edges,
    shortage,
    solve_with_cuts,
)
from surface.analysis.witnesses import witness
from surface.milp.highs import Highs
from surface.solver.formulate import formulate
from surface.solver.settings import Settings
from surface.ui.lesson.bounds import RELAXED, WEST_TOWN
from surface.ui.lesson.encodings import hole_and_island, three_towns, two_towns
from tests.truth import assert_tour, shortest


def twin_accepts(instance, relaxation):
    model = formulate(instance, relaxation.complex, Settings("delaunay", "twin")).model
    model.program.require("same_x", model.x == relaxation.x)
    model.program.require("same_w", model.graph.used == relaxation.w)
    return Highs(model.program).relax() is not None


def test_each_lp_crosses_between_the_two_towns_as_the_lesson_says():
    found = relax(two_towns(), RELAXED)
    bounds = [relaxation.bound for relaxation in found.values()]
    assert np.diff(bounds).min() > 1
    assert bounds[-1] == pytest.approx(solve(two_towns()).length)
    crossings = [relaxation.crossings(WEST_TOWN).sum() for relaxation in found.values()]
    assert crossings == pytest.approx([1, 4 / 3, 2])
    flow = found["flow"]
    in_the_west = np.isin(flow.complex.triangles, WEST_TOWN).all(axis=1)
    assert flow.x.sum() == pytest.approx(9)
    assert flow.x[~in_the_west].sum() == pytest.approx(6)
    tail_west, head_west = in_the_west[flow.arcs].T
    assert flow.arrows[tail_west & ~head_west].sum() == pytest.approx(6 / 9)


@pytest.mark.parametrize(
    ("encoding", "sizes"), [("mtz", [7, 11]), ("flow", [7, 9, 11]), ("twin", [9])]
)
def test_each_lp_blends_equal_parts_whose_lengths_average_to_its_bound(encoding, sizes):
    instance = two_towns()
    relaxation = relax(instance, [encoding])[encoding]
    shares, surfaces = zip(*blend(instance, relaxation), strict=True)
    assert [len(surface.triangles) for surface in surfaces] == sizes
    assert shares == pytest.approx([1 / len(sizes)] * len(sizes))
    lengths = [instance.lengths(surface.boundary).sum() for surface in surfaces]
    assert np.mean(lengths) == pytest.approx(relaxation.bound)


def test_the_edge_models_lp_goes_half_each_way_round_three_subtours():
    found = relax_edges(two_towns())
    assert found.shares == pytest.approx(0.5)
    assert len(list(networkx.connected_components(networkx.Graph(found.legs.tolist())))) == 3
    assert found.bound == pytest.approx(two_towns().lengths(found.legs).sum() / 2)


def test_flows_lp_walls_in_a_triangle_for_a_third_of_the_time():
    lack = shortage(relax(two_towns(), ["flow"])["flow"])
    assert len(lack.neighbours) == 3
    assert (lack.needed, lack.ways.sum()) == pytest.approx((1 / 3, 0))


def test_a_shortage_is_a_point_that_twin_refuses():
    refused = 0
    for seed in range(12):
        instance = generate("clustered", 16, seed=seed)
        found = relax(instance, ["mtz", "flow", "twin"])
        assert shortage(found["twin"]) is None
        for relaxation in found.values():
            if shortage(relaxation):
                refused += 1
                assert not twin_accepts(instance, relaxation)
    assert refused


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


def test_the_lessons_hole_and_island_each_lack_an_arrow():
    cheat = solve_with_cuts(hole_and_island(), [], 60)
    assert [len(loop) for loop in loops(cheat.verdict)] == [5, 5, 10]
    assert pieces_short_of_a_parent(cheat) == [Piece(False, 3, 2), Piece(True, 3, 2)]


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
