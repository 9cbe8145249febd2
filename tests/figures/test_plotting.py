import pickle
import subprocess
import sys
from functools import cache
from xml.etree import ElementTree

import matplotlib.style
import numpy as np
import pytest
from matplotlib import pyplot
from matplotlib.figure import Figure

import surface
from surface import InputError, Instance, Look
from surface.drawing.variables import FULL_SHADE, LEVELS
from surface.formats import samples
from tests.truth import scattered


@cache
def solution():
    return surface.solve(scattered(12, 0))


@cache
def proof():
    return surface.prove(surface.solve(samples.load("delaunay_misses")))


def artists(axes):
    return dict(zip(*reversed(axes.get_legend_handles_labels()), strict=True))


def tour_on(axes):
    return artists(axes)["Tour"].get_paths()[0].vertices[:-1]


def test_a_solution_is_drawn_in_its_own_coordinates_on_just_the_given_axes():
    left, right = Figure().subplots(1, 2)
    assert solution().plot(right, layers=["surface", "tour"]) is right
    points = solution().instance.points
    assert tour_on(right) == pytest.approx(points[list(solution().tour)])
    assert set(artists(right)) == {"Surface", "Tour"}
    assert len(artists(right)["Surface"].get_paths()) == 10
    assert right.get_aspect() == 1 and not left.has_data()
    assert right.get_xlim()[0] < points[:, 0].min() < points[:, 0].max() < right.get_xlim()[1]


def test_with_no_axes_there_is_a_new_figure():
    first, second = solution().plot(), solution().instance.plot()
    assert first.figure is not second.figure
    assert second.lines[0].get_xydata() == pytest.approx(solution().instance.points)
    pyplot.close("all")


@pytest.mark.parametrize("west", [-75, 7, 175])
def test_places_are_drawn_by_longitude_and_latitude_and_180_cuts_nothing(west):
    longitudes = west + np.array([0, 9, 8, 1])
    places = np.column_stack([[40, 41, 47, 46], (longitudes + 180) % 360 - 180])
    found = surface.solve(Instance.from_points(places, rule="GREAT_CIRCLE"))
    expected = np.column_stack([longitudes, places[:, 0]])[list(found.tour)]
    assert tour_on(found.plot(Figure().subplots())) == pytest.approx(expected)


def test_a_proof_shows_the_edges_that_the_complex_lacks():
    missing = artists(proof().plot(Figure().subplots()))["Its edges that the complex lacks"]
    points = proof().solution.instance.points
    assert np.array(missing.get_segments()) == pytest.approx(points[list(proof().missing_edges)])


def test_a_relaxation_shades_each_triangle_by_its_value():
    lp = surface.relax(surface.generate("clustered", 30, seed=1), encoding="flow")
    drawn = artists(lp.plot(Figure().subplots()))
    opacity = drawn["Triangle, as strong as its x"].get_facecolor()[:, 3]
    full = 0.8 * FULL_SHADE
    assert lp.fractions and opacity / full == pytest.approx(lp.x[lp.x > 1e-6], abs=1 / LEVELS)
    assert len(drawn["Fractional edge"].get_segments()) == np.sum(np.abs(lp.b - 0.5) < 0.5 - 1e-6)
    assert "Fractional edge" in lp._repr_svg_()


def test_a_relaxation_with_no_answer_shows_its_cities():
    lp = surface.relax(scattered(6, 0), complex=[(0, 1, 2), (3, 4, 5)])
    assert lp.bound is None and set(artists(lp.plot(Figure().subplots()))) == {"Candidates"}


def test_colours_follow_dark_axes_or_a_look():
    with matplotlib.style.context("dark_background"):
        assert solution().plot(Figure().subplots()).lines[-1].get_color() == "#f2f4f8"
    axes = solution().plot(Figure().subplots(), look=Look(tour="blue"))
    assert artists(axes)["Tour"].get_edgecolor().tolist() == [[0, 0, 1, 1]]


def test_a_notebook_shows_each_picture_but_not_that_of_a_huge_instance():
    for subject in (solution(), solution().instance, proof()):
        assert ElementTree.fromstring(subject._repr_svg_()).tag.endswith("svg")
    assert scattered(6_000, 0)._repr_svg_() is None


def test_an_unpickled_solution_can_be_plotted_and_the_import_stays_light():
    code = (
        "import pickle, sys, surface; assert 'numpy' not in sys.modules;"
        "solution = pickle.load(sys.stdin.buffer); assert 'matplotlib' not in sys.modules;"
        "assert solution.plot().has_data()"
    )
    subprocess.run([sys.executable, "-c", code], input=pickle.dumps(solution()), check=True)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [({"ax": Figure()}, "axes"), ({"layers": ["sea"]}, "layer"), ({"look": 3}, "Look")],
)
def test_bad_arguments_are_named(arguments, cause):
    with pytest.raises(InputError, match=cause):
        solution().plot(**arguments)
