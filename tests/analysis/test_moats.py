import io
from itertools import combinations, permutations

import numpy as np
import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st
from matplotlib.figure import Figure
from scipy.optimize import linprog

import surface
from surface import InputError, Instance
from surface.analysis.moats import Moats
from surface.drawing.marks import Drawing
from surface.drawing.moats import add_moats
from surface.figures.options import STILL_FORMATS
from surface.formats import samples
from surface.solver.proof.moat_packing import Packing, _uncrossed

# On a small lattice, so that cities coincide, lie on lines and tie.
CITIES = st.lists(st.tuples(st.integers(0, 9), st.integers(0, 6)), min_size=3, max_size=8)


def room(instance):
    straight = np.linalg.norm(instance.points[:, None] - instance.points, axis=2)
    return np.minimum(straight, instance.all_distances())


def subtour_bound(distances):
    """The LP with every edge and every cut written out."""
    size = len(distances)
    edges = list(combinations(range(size), 2))
    sets = [cities for k in range(1, size // 2 + 1) for cities in combinations(range(size), k)]
    rows = np.array([[(a in cities) != (b in cities) for a, b in edges] for cities in sets], float)
    return linprog([distances[edge] for edge in edges], -rows, np.full(len(sets), -2)).fun


def assert_nested(sets):
    assert all(a <= b or not a & b for a, b in combinations(map(set, sets), 2))


@settings(max_examples=60, deadline=None, derandomize=True)
@given(CITIES, st.sampled_from(["EUCLIDEAN", "EUC_2D", "CEIL_2D"]))
def test_the_bound_is_the_subtour_lps_and_no_tour_is_shorter(points, rule):
    instance = Instance.from_points(points, rule=rule)
    found = surface.moats(instance)
    assert found.bound == pytest.approx(subtour_bound(room(instance)), abs=1e-7)
    tours = np.array([(0, *rest) for rest in permutations(range(1, len(points)))])
    lengths = instance.all_distances()[tours, np.roll(tours, 1, axis=1)].sum(axis=1)
    assert found.bound <= lengths.min() + 1e-9
    assert_nested(found.sets)


def test_the_first_sample():
    found = surface.moats(samples.load("first_tour"))
    assert round(found.bound, 1) == 4196.0 and found.sum_text.endswith("= 4196.0")


def test_a_grid_with_its_many_ties_reaches_its_optimum():
    grid = Instance.from_points([(x, y) for x in range(20) for y in range(10)])
    assert surface.moats(grid).bound == pytest.approx(200)


@pytest.mark.parametrize("seed", range(5))
def test_uncrossing_keeps_the_total_and_widens_no_edge(seed):
    random = np.random.default_rng(seed)
    sets = np.array([random.permutation(9) < random.integers(1, 9) for _ in range(8)])
    before = Packing(sets, random.uniform(1, 5, len(sets)))
    after = _uncrossed(before)
    assert after.widths.sum() == pytest.approx(before.widths.sum())
    assert (after.crossed <= before.crossed + 1e-9).all()
    assert_nested(map(np.flatnonzero, after.sets))


@pytest.mark.parametrize("kind", ["uniform", "clustered"])
def test_on_the_map_nothing_overlaps_and_a_ruler_along_a_tour_finds_the_bound(kind):
    instance = surface.generate(kind, 40, seed=2)
    found = surface.moats(instance)
    drawing = Drawing(instance.points)
    add_moats(drawing, found)
    faces = [shape for mark in drawing.marks if mark.role != "moat_rim" for shape in mark.shapes]
    shapes = shapely.make_valid([shapely.Polygon(face) for face in faces], method="structure")
    covered = shapely.union_all(shapes)
    assert len(found.sets) > 5 and covered.area == pytest.approx(shapely.area(shapes).sum())
    tour = shapely.LinearRing(instance.points[list(surface.solve(instance).tour)])
    assert (tour & covered).length > 0.99 * found.bound


def test_widths_that_overlap_make_no_bound():
    found = surface.moats(samples.load("first_tour"))
    with pytest.raises(ValueError, match="overlap"):
        Moats(found.instance, found.radii, found.sets, found.widths * 1.001)


@pytest.mark.parametrize(
    ("instance", "cause"),
    [
        (samples.load("italy"), "straight-line"),
        (samples.load("non_metric"), "straight-line"),
        (Instance.from_points(np.eye(3)), "in the plane"),
        (Instance.from_points([(0, 0), (5, 1), (2, 7)], rule="MAN_2D"), "Manhattan"),
        (surface.generate("uniform", 501), "3 to 500"),
        ("first_tour", "an Instance"),
    ],
)
def test_other_cities_are_refused(instance, cause):
    with pytest.raises(InputError, match=cause):
        surface.moats(instance)


def test_the_layer_is_in_every_still_format_and_in_no_other():
    solution = surface.solve(samples.load("first_tour"))
    files = {}
    for suffix in STILL_FORMATS:
        files[suffix], bare = io.BytesIO(), io.BytesIO()
        surface.figure(solution, files[suffix], format=suffix, layers=["moats"], dpi=30)
        surface.figure(solution, bare, format=suffix, layers=[], dpi=30)
        assert files[suffix].getvalue() != bare.getvalue()
    assert all(b"= 4196.0" in files[suffix].getvalue() for suffix in ("svg", "tex", "html"))
    with pytest.raises(InputError, match="still"):
        surface.figure(solution, io.BytesIO(), format="gif", layers=["moats"])
    with pytest.raises(InputError, match="straight-line"):
        samples.load("italy").plot(layers=["moats"])
    axes = surface.moats(solution.instance).plot(Figure().subplots())
    assert "Discs" in axes.get_legend_handles_labels()[1]
