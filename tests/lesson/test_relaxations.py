import numpy as np
import pytest

from surface import relax, solve
from surface.analysis.witnesses import witness
from surface.lesson.chapters.bounds import RELAXED, road_to_the_cheat
from surface.lesson.chapters.encodings import every_order_of_cuts
from surface.lesson.examples import three_towns, two_towns
from surface.lesson.relaxations import blend, loops, relax_edges, solve_with_cuts
from tests.truth import assert_tour


@pytest.mark.parametrize(
    ("encoding", "sizes"), [("mtz", [7, 11]), ("flow", [7, 9, 11]), ("twin", [9])]
)
def test_each_lp_blends_equal_parts_whose_lengths_average_to_its_bound(encoding, sizes):
    instance = two_towns()
    relaxation = relax(instance, encoding=encoding)
    shares, surfaces = zip(*blend(relaxation), strict=True)
    assert [len(surface.triangles) for surface in surfaces] == sizes
    assert shares == pytest.approx([1 / len(sizes)] * len(sizes))
    lengths = [instance.lengths(surface.boundary).sum() for surface in surfaces]
    assert np.mean(lengths) == pytest.approx(relaxation.bound)


def test_each_encoding_stops_on_the_road_just_at_its_bound():
    setup = road_to_the_cheat(two_towns())
    disks, tour, hole = (surface["cost"] for surface in setup["surfaces"])
    assert tour == pytest.approx(solve(two_towns()).length)
    for name, last in zip(RELAXED, (12, 8, 0), strict=True):
        assert setup["allowed"][name] == [stop <= last for stop in range(13)]
        cost = np.interp(last, (0, 12), (tour, (disks + hole) / 2))
        assert setup["bounds"][name] == pytest.approx(cost)


def test_the_edge_models_lp_keeps_three_whole_subtours():
    bound, rings = relax_edges(two_towns())
    assert sorted(map(len, rings)) == [3, 3, 5]
    legs = [(ring[k - 1], ring[k]) for ring in rings for k in range(len(ring))]
    assert bound == pytest.approx(two_towns().lengths(legs).sum())


def test_in_the_lessons_example_no_cut_lowers_the_cost_and_no_single_one_ends_it():
    rounds = every_order_of_cuts(three_towns())["rounds"]
    assert all(rounds[loop["next"]]["loops"] for loop in rounds[0]["loops"])
    for before in rounds:
        assert all(rounds[loop["next"]]["cost"] >= before["cost"] for loop in before["loops"])
    ends = [last["cost"] for last in rounds if not last["loops"]]
    assert ends == pytest.approx([solve(three_towns()).length] * len(ends))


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
