from itertools import combinations

import numpy as np
import pytest
import shapely
from scipy.spatial.distance import pdist

from surface import Instance, Look, solve
from surface.drawing import non_metric
from surface.drawing.painters.page import lay_out
from surface.drawing.pose import Pose
from surface.drawing.surfaces import Picture
from surface.formats.scene import Scene
from surface.problem.embedding import embed
from surface.problem.generators import random_matrix
from surface.problem.triples import Triple, broken_triples
from surface.solver.settings import Settings
from surface.views.non_metric import NonMetricView


def test_the_costs_of_crossing_edges_stand_apart_each_on_its_own():
    picture = Picture.of(Instance.from_points([[0, 0], [8, 0], [8, 6], [0, 6]]))
    edges = [(0, 2), (1, 3)]
    picture.costs(edges)
    (costs,) = picture.drawing.marks
    lines = shapely.linestrings(picture.drawing.at(edges))
    assert shapely.distance(shapely.points(costs.shapes[:, 0]), lines) == pytest.approx(0)
    assert pdist(costs.shapes[:, 0]) > 1


def broken_by_brute_force(instance):
    matrix = instance.all_distances()
    sides = {
        t: sorted(matrix[a, b] for a, b in combinations(t, 2))
        for t in combinations(range(instance.size), 3)
    }
    return {t: c - a - b for t, (a, b, c) in sides.items() if a + b < c < np.inf}


@pytest.mark.parametrize("seed", range(3))
def test_broken_triples_are_all_found_with_the_worst_first(seed):
    matrix = random_matrix(9, seed=seed).all_distances()
    matrix[0, 1] = matrix[1, 0] = np.inf
    instance = Instance.from_matrix(matrix)
    gaps = broken_by_brute_force(instance)
    found = [tuple(sorted(triple)) for triple in broken_triples(instance).tolist()]
    assert sorted(found) == sorted(gaps)
    assert [gaps[triple] for triple in found] == sorted(gaps.values(), reverse=True)
    solution = solve(instance)
    assert non_metric.uncuttable(solution) == [t for t in solution.triangles if t in gaps]


def test_cities_on_a_line_break_nothing():
    assert not len(broken_triples(Instance.from_points([(0.1 * k, 0.3 * k) for k in range(9)])))


@pytest.mark.parametrize("sides", [(86, 9, 6), (5, 4, 3), (7, 7, 0)])
def test_the_sticks_have_their_true_lengths_and_meet_just_if_they_can(sides):
    instance = Instance.from_matrix(list(sides))
    drawing = non_metric.sticks(instance, Triple.of(instance, 0, 1, 2))
    shapes = {mark.role: mark.shapes for mark in drawing.marks}
    sticks = np.vstack([shapes["long_side"], shapes["short_side"]])
    lengths = np.linalg.norm(sticks[:, 1] - sticks[:, 0], axis=1)
    assert sorted(lengths * sides[0]) == pytest.approx(sorted(sides))
    assert np.allclose(sticks[1, 1], sticks[2, 1]) == (sides[0] <= sum(sides[1:]))


def test_the_words_and_colours_say_how_far_a_map_can_be_trusted():
    true, noise = (random_matrix(10, seed=1, disorder=disorder) for disorder in (0, 1))
    square = Instance.from_points([(0, 0), (4, 0), (4, 3), (0, 3)])
    assert non_metric.trust_words(square, square.points).startswith("This map is true")
    assert "true" in non_metric.trust_words(true, embed(true, "smacof"))
    assert non_metric.trust_words(noise, embed(noise, "smacof")).startswith("Do not trust")
    drawing = non_metric.stretch_map(square, None, square.points * (2, 1))
    shapes = {mark.role: mark.shapes for mark in drawing.marks}
    assert np.ptp(shapes["squeezed"][..., 0], axis=1).tolist() == [0, 0]


def plate(instance=None, **set_on_page):
    view = NonMetricView(example=instance is None, **set_on_page)
    return view.plate(Scene(instance or random_matrix(4), Settings()))


def test_the_next_triangle_and_two_picked_cities_choose_the_picture():
    assert "costs 86, but by way of city 7 only 15" in plate().panels[0].caption
    assert plate(rank=1).panels[0].caption != plate().panels[0].caption
    assert plate(rank=10**6).panels[0].caption == plate(rank=69).panels[0].caption
    assert plate(picked=(0, 1)).panels[0].caption.startswith("From city 1 to city 2 costs 98")


@pytest.mark.parametrize(
    "set_on_page",
    [
        {"dimensions": 3, "map_pose": Pose(turn=40, tilt=20)},
        {"subject": "surface", "method": "circle"},
        {"subject": "stretch"},
        {"mode": "unfold", "unfold_pose": Pose(open=0.5)},
        {"mode": "unfold", "to_polygon": True, "unfold_pose": Pose(open=1)},
        {"mode": "table"},
    ],
)
def test_every_view_has_a_plate_that_fits_on_paper(set_on_page):
    assert not lay_out(plate(**set_on_page), Look()).warnings


def test_the_costs_between_places_are_given_in_km():
    places = Instance.from_points([(41.9, 12.5), (45.5, 9.2), (41.1, 16.9)], rule="GREAT_CIRCLE")
    assert "true costs in km" in plate(places).panels[0].caption
