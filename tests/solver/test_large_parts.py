"""The window, the bound and the heuristics of a large solve, against enumeration."""

import threading
import time
from queue import SimpleQueue

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from surface import Instance
from surface.common.threads import beside
from surface.drawing.marks import Drawing
from surface.drawing.surfaces import mark_window
from surface.milp.window import solve_window
from surface.problem import complexes
from surface.problem.complexes import masks
from surface.problem.topology import check, tour_edges
from surface.solver.heuristics.crossover import crossover
from surface.solver.heuristics.fast_tsp_tours import LinKernighan
from surface.solver.heuristics.penalties import EdgeRules
from surface.solver.large.repair import repair, weighted_disk
from surface.solver.large.sweep import Sweep
from surface.solver.large.tree_bound import TreeBound
from surface.solver.statistics import FAST_TSP, Shares
from tests.truth import scattered
from tests.wish_truth import tours_within

SEEDS = st.integers(0, 10**6)


def every_surface(seed):
    """Ten cities' disk, and each of its surfaces with its tour's length."""
    instance = scattered(10, seed)
    disk = complexes.build("delaunay", instance)
    surfaces = []
    for tour in tours_within(10, disk.edges):
        edges = set(tour_edges(tour))
        walls = np.array([(a, b) in edges for a, b in disk.edges.tolist()])
        chosen = masks.enclosed_by(disk, walls)
        assert check(10, disk.triangles[chosen].tolist()).tour == tour
        surfaces.append((chosen, instance.tour_length(tour)))
    return weighted_disk(instance, disk, EdgeRules()), surfaces


@pytest.mark.slow
@given(SEEDS)
def test_a_window_finds_the_best_surface_that_agrees_outside_it(seed):
    weighted, surfaces = every_surface(seed)
    random = np.random.default_rng(seed)
    start, _ = surfaces[random.integers(len(surfaces))]
    free = random.random(len(start)) < 0.7
    best = min(length for chosen, length in surfaces if (chosen == start)[~free].all())
    found, _ = solve_window(weighted, start, free, np.inf)
    assert (found == start)[~free].all()
    assert weighted.length(found) == pytest.approx(best)


@pytest.mark.slow
@given(SEEDS)
def test_the_tree_bound_is_below_every_tour_and_near_the_best(seed):
    weighted, surfaces = every_surface(seed)
    lengths = [length for _, length in surfaces]
    # The full ascent takes too long for forty examples.
    bound = TreeBound(10).within(weighted, max(lengths), time.monotonic() + 0.005)
    assert 0.5 * min(lengths) < bound <= min(lengths)


def test_the_full_ascent_comes_within_three_percent():
    weighted, surfaces = every_surface(1)
    shortest = min(length for _, length in surfaces)
    assert 0.97 * shortest < TreeBound(10).within(weighted, 1.02 * shortest, np.inf) <= shortest


@pytest.mark.slow
@given(SEEDS)
def test_any_order_of_a_few_cities_is_repaired_into_a_surface(seed):
    weighted, surfaces = every_surface(seed)
    mended = repair(weighted, np.random.default_rng(seed).permutation(10), np.inf)
    assert any((mended == chosen).all() for chosen, _ in surfaces)


def test_crossover_takes_the_better_half_of_each():
    angles = np.linspace(0, 2 * np.pi, 12, endpoint=False)
    circle = Instance.from_points(np.column_stack([np.cos(angles), np.sin(angles)]))
    first = np.array([0, 2, 1, 3, 4, 5, 6, 7, 8, 9, 10, 11])
    second = np.array([0, 1, 2, 3, 4, 5, 6, 8, 7, 9, 10, 11])
    assert set(tour_edges(crossover(circle, first, second).tolist())) == set(tour_edges(range(12)))


@pytest.mark.parametrize("count", [1, 10, 59, 60])
def test_redoing_a_region_keeps_the_edges_outside_it(count):
    instance = scattered(60, count)
    region = np.argsort(instance.points[:, 0])[:count]
    redone = LinKernighan(instance).redo_region(np.arange(60), region, "nearest", 0.02).tolist()
    outside = {edge for edge in tour_edges(range(60)) if not np.isin(edge, region).any()}
    assert sorted(redone) == list(range(60))
    assert outside <= set(tour_edges(redone))
    assert instance.tour_length(redone) <= instance.tour_length(range(60)) * 1.001


def test_each_pass_of_windows_reaches_every_city():
    instance = scattered(900, 0)
    sweep = Sweep(instance, 0)
    for number in range(2):
        reached = set()
        while sweep.passes == number:
            reached.update(sweep.next_window().tolist())
        assert reached == set(range(900))


def test_shares_in_words():
    shares = Shares(FAST_TSP, 1000).down_to(980, by_surface=False)
    shares = shares.down_to(975, by_surface=True, windows=3)
    assert shares.length == 975
    assert shares.text() == (
        "The start, of length 1000, is from the heuristic fast-tsp. The surface model saved "
        "5 (0.50%) in 3 windows, and further heuristic search 20 (2.00%)."
    )


def test_the_window_is_drawn_round_its_cities():
    drawing = Drawing(np.array([(0, 0), (4, 0), (0, 4), (1, 1), (9, 9)], dtype=float))
    mark_window(drawing, ())
    assert not drawing.marks
    mark_window(drawing, (0, 1, 2, 3))
    assert [mark.role for mark in drawing.marks] == ["hint"]


def test_an_error_in_the_second_thread_is_raised():
    threads = SimpleQueue()

    def fail(_):
        threads.put(threading.current_thread())
        raise ZeroDivisionError

    with pytest.raises(ZeroDivisionError), beside(fail):
        threads.get(timeout=60).join()
