"""Places that go round the world: their tour, their pictures and their GeoJSON."""

from pathlib import Path

import numpy as np
import pytest
import shapely
from matplotlib.figure import Figure

import surface
from surface.drawing.surfaces import draw
from surface.problem.embedding import Projection, positions
from tests.formats.test_routes import shapes

FOLDER = Path(__file__).parents[1] / "fixtures" / "exports"
RINGS = {"ring_round_pole.csv": 10562.737, "leg_drawn_the_long_way.csv": 36393.268}


def ring(name, pole):
    points = surface.read(FOLDER / name).points * (pole, 1)
    return surface.Instance.from_points(points, rule="GREAT_CIRCLE")


@pytest.mark.parametrize("pole", [1, -1])
@pytest.mark.parametrize("name", RINGS)
def test_the_default_finds_a_ring_round_a_pole(name, pole):
    cities = ring(name, pole)
    solution = surface.solve(cities)
    assert solution.length == pytest.approx(RINGS[name], abs=5e-4)
    (drawn,) = (mark.shapes[0] for mark in draw(solution).marks if mark.role == "tour")
    assert shapely.Polygon(drawn).contains(shapely.Point(0, 0))
    assert Projection.fit(cities).from_plane(positions(cities)) == pytest.approx(cities.points)
    *stops, line, cap = shapes(solution)
    assert sum(np.abs(np.diff(part.xy[0])).sum() for part in line.geoms) == pytest.approx(360)
    assert cap.is_valid and shapely.intersects(stops, cap).all()
    assert shapely.contains_xy(cap, [-179, 0, 179], pole * 89).all()


def test_a_leg_across_the_edge_of_the_map_is_drawn_in_two_parts():
    world = [(51.5, -0.1), (25.2, 55.3), (-33.9, 151.2), (21.3, -157.9), (40.7, -74)]
    cities = surface.Instance.from_points(world, rule="GREAT_CIRCLE")
    drawing = draw(surface.solve(cities), ["tour"])
    (legs,) = (mark.shapes for mark in drawing.marks if mark.role in ("tour", "boundary"))
    widths = np.ptp(legs[..., 0], axis=1) / Projection.fit(cities).squeeze
    assert (len(legs), widths.sum()) == (6, pytest.approx(360))


def test_on_your_own_axes_a_ring_round_a_pole_is_still_in_degrees():
    axes = ring("ring_round_pole.csv", 1).plot(Figure().subplots(), layers=["labels"])
    assert axes.dataLim.intervaly == pytest.approx([69.7, 81.6])
