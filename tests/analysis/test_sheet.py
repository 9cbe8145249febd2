from collections import Counter
from functools import cache
from itertools import combinations

import numpy as np
import pytest
import shapely
from matplotlib.figure import Figure
from scipy.spatial.transform import Rotation

import surface
from surface import InputError, Instance, sheet, solve
from surface.analysis import ties
from surface.drawing.marks import Drawing
from surface.drawing.perspective import projected
from surface.drawing.sheets import Opening
from surface.drawing.surfaces import draw
from surface.problem.embedding import positions
from tests.truth import scattered

CITIES = {
    "hexagons": lambda: surface.generate("hexagons"),
    "scattered": lambda: scattered(10, 1),
    "matrix": lambda: surface.generate("non_metric", 9),
    "twins": lambda: Instance.from_points([(0, 0), (0, 0), (4, 0), (4, 0), (2, 1), (2, 5), (2, 0)]),
    "line": lambda: Instance.from_points([(k, 2 * k) for k in range(6)]),
}


@cache
def solved(name):
    return solve(CITIES[name](), complex="complete")


def random_surfaces(name, count=25):
    random = np.random.default_rng(0)
    return [ties.random_tie(solved(name), random) for _ in range(count)]


def shoelace(corners):
    x, y = corners[:, 0], corners[:, 1]
    return (x @ np.roll(y, -1) - y @ np.roll(x, -1)) / 2


def side_lengths(points, solution):
    ends = points[np.array(list(solution.verdict.edges))]
    return np.linalg.norm(ends[:, 0] - ends[:, 1], axis=1)


@pytest.mark.parametrize("name", CITIES)
def test_no_side_changes_its_length_and_the_net_lies_flat_and_face_up(name):
    for solution in random_surfaces(name):
        folded, places = sheet(solution), positions(solution.instance)
        for share in (0.2, 0.5, 1):
            opened = side_lengths(folded.points(share), solution)
            assert opened == pytest.approx(side_lengths(places, solution), abs=1e-6)
        assert folded.points(0) == pytest.approx(np.column_stack([places, 0 * places[:, 0]]))
        assert folded.points(1 - 1e-9)[:, 2] == pytest.approx(0, abs=1e-4)
        paper = sum(abs(shoelace(places[list(t)])) for t in solution.triangles)
        assert abs(shoelace(folded.points(1)[list(solution.tour)])) == pytest.approx(
            paper, abs=1e-5
        )


@pytest.mark.parametrize("name", CITIES)
def test_the_front_less_the_back_is_the_tours_area_and_creases_part_them(name):
    for solution in random_surfaces(name):
        folded, places = sheet(solution), positions(solution.instance)
        areas = np.array([abs(shoelace(places[list(t)])) for t in solution.triangles])
        enclosed = abs(shoelace(places[list(solution.tour)]))
        assert areas[~folded.back].sum() - areas[folded.back].sum() == pytest.approx(
            enclosed, abs=1e-5
        )
        down = dict(zip(solution.triangles, folded.back, strict=True))
        edges = solution.verdict.edges.items()
        assert set(folded.creases) == {e for e, at in edges if len({down[t] for t in at}) == 2}


def test_triangles_of_no_area_fold_no_flat_surface():
    for instance in (surface.generate("hexagons"), surface.generate("lines", 30)):
        solution = solve(instance)
        assert not sheet(solution).back.any() and not sheet(solution).creases
        assert "back" not in {mark.role for mark in draw(solution).marks}


def test_only_a_disk_is_a_sheet_and_it_opens_from_0_to_1():
    with pytest.raises(InputError, match="disk"):
        sheet(solve(scattered(8, 0), drop=["tree", "euler", "cardinality"]))
    for junk in (-0.1, 2, "half", float("nan")):
        with pytest.raises(InputError, match="from 0"):
            sheet(solved("hexagons")).points(junk)


def test_a_plot_shows_the_back_until_the_sheet_is_open():
    folded = sheet(ties.figure_2b(solved("hexagons")))
    for share, has_back in ((0, True), (0.3, True), (1, False)):
        axes = folded.plot(Figure().add_subplot(), open=share)
        assert ("Its back, folded over" in axes.get_legend_handles_labels()[1]) == has_back


@pytest.mark.parametrize("turn", [0, 25, 180])
def test_the_face_painted_last_at_a_point_is_the_nearest(turn):
    opening = Opening(ties.figure_2b(solved("hexagons")), ["surface"])
    matrix = Rotation.from_euler("y", turn, degrees=True).as_matrix()
    solid = opening.at(0.25).mapped(lambda points: points @ matrix.T)
    faces = solid.marks[0].shapes
    seen = projected(Drawing(solid.places, solid.marks[:1])).marks
    painted = np.vstack([mark.shapes for mark in seen if mark.role != "shadow"])
    order = [np.abs(faces[..., :2] - shape).sum(axis=(1, 2)).argmin() for shape in painted]
    overlaps = 0
    for below, above in combinations(order, 2):
        shared = shapely.intersection(*shapely.polygons(faces[[below, above], :, :2]))
        if shared.area > 1:
            overlaps += 1
            at = [*shared.centroid.coords[0], 1]
            far, near = (
                np.linalg.solve(np.column_stack([f[:, :2], np.ones(3)]), f[:, 2]) @ at
                for f in faces[[below, above]]
            )
            assert near > far
    assert overlaps >= 3


def test_a_folded_surface_stretches_onto_a_polygon_face_up():
    opening = Opening(ties.figure_2b(solved("hexagons")), ["surface"], to_polygon=True)
    assert {mark.role for mark in opening.seen(0).marks} == {"front", "back", "city"}
    end = opening.seen(1)
    assert {mark.role for mark in end.marks} == {"front", "city"}
    faces = shapely.polygons(end.marks[0].shapes)
    assert shapely.area(faces).sum() == pytest.approx(shapely.union_all(faces).area)


def test_random_ties_reach_every_other_surface_alike():
    assert ties.tie_count(13) == 58_786
    solution = solve(scattered(6, 0), complex="complete")
    random = np.random.default_rng(0)
    drawn = Counter(ties.random_tie(solution, random).triangles for _ in range(650))
    assert len(drawn) == ties.tie_count(6) - 1 == 13 and solution.triangles not in drawn
    assert 25 < min(drawn.values()) < max(drawn.values()) < 75
    assert {solution.with_triangles(tie).tour for tie in drawn} == {solution.tour}


def test_figure_2b_is_one_surface_whichever_best_tour_was_found():
    solution = solved("hexagons")
    turned = [0, 2, 3, 4, 5, 6, 1, 8, 9, 10, 11, 12, 7]
    other = solution.with_triangles(
        sorted(tuple(sorted(turned[c] for c in t)) for t in solution.triangles)
    )
    assert other.tour != solution.tour and ties.is_papers_hexagons(other)
    assert ties.figure_2b(other).triangles == ties.figure_2b(solution).triangles
    assert ties.figure_2b(other).length == pytest.approx(solution.length)
    assert not sheet(ties.flat_tie(ties.figure_2b(other))).creases
