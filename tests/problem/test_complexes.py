import tracemalloc
from itertools import combinations

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from scipy.sparse.csgraph import connected_components

import surface
from surface import Instance, check
from surface.drawing.surfaces import Picture
from surface.formats.reading.contents import read_bytes
from surface.formats.tables import instance_csv
from surface.problem.complexes import Complex, build, masks
from surface.problem.complexes.around_tour import disk_around, surface_of
from surface.problem.complexes.delaunay import on_a_line
from surface.problem.edge_insertion import with_edges
from surface.problem.generators import random_matrix
from surface.problem.inside import triangle_areas
from surface.problem.topology import tour_edges
from tests.truth import scattered

lattice = st.tuples(st.integers(0, 7), st.integers(0, 7))


def plain_greedy(points):
    def turn(a, b, c):
        (ax, ay), (bx, by), (cx, cy) = points[a], points[b], points[c]
        return (bx - ax) * (cy - ay) - (by - ay) * (cx - ax)

    def square(a, b):
        return sum((p - q) ** 2 for p, q in zip(points[a], points[b], strict=True))

    laid = []
    for a, b in sorted(combinations(range(len(points)), 2), key=lambda edge: square(*edge)):
        through = any(
            turn(a, b, c) == 0 and 0 < max(square(a, c), square(b, c)) < square(a, b)
            for c in range(len(points))
        )
        crosses = any(
            turn(a, b, c) * turn(a, b, d) < 0 and turn(c, d, a) * turn(c, d, b) < 0 for c, d in laid
        )
        if not through and not crosses:
            laid.append((a, b))
    return sorted(laid)


@given(st.lists(lattice, min_size=4, max_size=25, unique=True), st.sampled_from([1, 0.1, 1e-7]))
def test_greedy_follows_its_definition(points, scale):
    assume(not on_a_line(np.array(points, dtype=float)))
    edges = build("greedy", Instance.from_points(np.multiply(points, scale))).edges
    assert list(map(tuple, edges.tolist())) == plain_greedy(points)


@pytest.mark.parametrize("name", ["delaunay", "greedy"])
@settings(max_examples=150)
@given(
    points=st.lists(lattice, min_size=3, max_size=25),
    scale=st.sampled_from([1, 0.1, 1 / 3, (1, 3**0.5)]),
)
def test_triangulations_are_disks_whatever_the_duplicates(name, points, scale):
    assert build(name, Instance.from_points(np.multiply(points, scale))).is_disk


@pytest.mark.parametrize("name", ["delaunay", "greedy"])
@given(points=st.lists(lattice, min_size=6, max_size=25), seed=st.integers(0, 10**6))
def test_a_disk_stays_flat_as_edges_are_laid(name, points, seed):
    instance = Instance.from_points(points)
    pairs = np.random.default_rng(seed).permutation(list(combinations(range(len(points)), 2)))
    before = build(name, instance)
    after = with_edges(before, instance.points, list(map(tuple, pairs[:4].tolist())))
    assert after.is_disk
    areas = [triangle_areas(instance, disk.triangles).sum() for disk in (before, after)]
    assert areas[1] == pytest.approx(areas[0])


@pytest.mark.parametrize(
    "triangles",
    [
        [(0, 1, 2), (2, 3, 4)],
        [(0, 1, 3), (1, 3, 4), (1, 2, 4), (2, 4, 5), (0, 2, 5), (0, 3, 5)],
        [(0, 1, 2), (1, 2, 3), (2, 3, 4), (0, 3, 4), (0, 1, 4)],
        list(combinations(range(4), 3)),
    ],
    ids=["bowtie", "ring", "moebius", "sphere"],
)
def test_other_surfaces_are_not_disks(triangles):
    assert not Complex.of("custom", np.max(triangles) + 1, triangles).is_disk


@given(st.integers(0, 10**6), st.integers(3, 14), st.booleans(), st.booleans())
def test_a_disk_around_any_tour_holds_it(seed, size, geometric, flat):
    random = np.random.default_rng(seed)
    instance = scattered(size, seed) if geometric else random_matrix(size, seed=seed)
    tour = random.permutation(size).tolist()
    chords = random.permutation(list(combinations(range(size), 2)))[: random.integers(3 * size)]
    disk, inside = disk_around(instance, tour, chords, flat=flat)
    assert disk.is_disk
    assert set(inside) <= set(disk.numbers)
    assert set(check(size, inside).boundary) == set(tour_edges(tour))


@pytest.mark.parametrize("seed", range(5))
def test_a_simple_tour_gets_a_flat_surface(seed):
    instance = scattered(80, seed)
    tour = surface.solve(instance).tour

    def area(cities):
        x, y = instance.points[list(cities)].T
        return abs(x @ np.roll(y, 1) - y @ np.roll(x, 1))

    assert sum(map(area, surface_of(instance, tour))) == pytest.approx(area(tour))


@pytest.mark.slow
def test_ten_thousand_cities_need_no_square_matrix():
    data = instance_csv(scattered(10_000, 0))
    tracemalloc.start()
    instance = read_bytes(data)
    Picture.of(instance).layers({"candidates"}, build("delaunay", instance), None)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < instance.size**2 / 2


def test_small_graphs_get_scipys_numbers_for_their_pieces():
    random = np.random.default_rng(0)
    for count in range(40):
        links = random.integers(0, 25, (count, 2))
        expected = connected_components(masks.graph(25, links), directed=False)[1]
        assert masks.pieces(25, links).tolist() == expected.tolist()
