import io

import numpy as np
import pytest
import shapely

import surface
from surface.common import vendor
from surface.drawing.sheets import Opening
from surface.drawing.surfaces import DEFAULT_LAYERS, Picture, draw
from surface.problem.embedding import Projection

# The cities; places among them that are on land; and places that are at sea.
MAPS = {
    "across 180°": (
        [(64.7, 177.5), (64.5, -165.4), (71.3, -156.8), (53, 158.6)],
        [(67, 179.9), (67, -179.9), (71.2, -179.5), (66, -158)],
        [(60, 179.9), (60, -179.9), (70, -170)],
    ),
    "the world": (
        [(51.5, 0), (28.6, 77.2), (35.7, 139.7), (-33.9, 151.2), (-34.6, -58.4), (61.2, -149.9)],
        [(-10, -55), (20, 10), (60, 100), (-25, 135), (67, 180)],
        [(0, -30), (-20, 80), (30, 180), (42, 51)],
    ),
    "the south pole": (
        [(-77.8, 166.7), (-89.9, 0), (-67.6, -68.1), (-68.6, 78), (-73, -150), (-75, -110)],
        [(-89, 179.99), (-89, -179.99), (-85, 0), (-75, 100)],
        [(-72, 180), (-70, -130)],
    ),
    "the north pole": ([(90, 0), (78.2, 15.6), (82.5, -62.3)], [(80, -40)], [(88, -20), (79, 0)]),
}


def picture(points, rule="GREAT_CIRCLE"):
    instance = surface.Instance.from_points(points, rule=rule)
    return instance, Picture.of(instance).layers(DEFAULT_LAYERS, None, None)


def shapes(drawing, role):
    return [shape for mark in drawing.marks if mark.role == role for shape in mark.shapes]


def is_land(instance, drawing, place):
    x, y = Projection.fit(instance).to_plane(np.array([place], dtype=float))[0]
    edge, land, lake = (
        any(shapely.contains_xy(shapely.Polygon(ring), x, y) for ring in shapes(drawing, role))
        for role in ("map_edge", "land", "lake")
    )
    assert edge
    return land and not lake


@pytest.mark.parametrize("name", MAPS)
def test_land_and_sea_lie_where_they_do_on_earth(name):
    cities, dry, wet = MAPS[name]
    instance, drawing = picture(cities)
    assert [place for place in dry + wet if is_land(instance, drawing, place)] == dry
    assert bool(shapes(drawing, "scale_bar")) == (name == "the south pole")


def test_degrees_and_minutes_stand_on_the_same_map():
    instance, drawing = picture([(45.28, 9.11), (38.07, 13.22), (41.07, 16.52)], "GEO")
    assert is_land(instance, drawing, (41.54, 12.30))
    assert not is_land(instance, drawing, (40.00, 12.00))


@pytest.mark.parametrize("degrees", [0.002, 0.05, 5])
def test_the_scale_bar_is_as_long_as_it_says_and_a_town_has_no_coasts(degrees):
    instance, drawing = picture(np.array([(0, 0), (1, 0), (0, 1)]) * degrees + (45, 10))
    (bar,) = shapes(drawing, "scale_bar")
    count, unit = next(m.texts[0] for m in drawing.marks if m.role == "scale").split()
    drawn = np.ptp(bar[:, 0]) / degrees * instance.lengths([(0, 1)])[0]
    assert drawn == pytest.approx(float(count) * {"km": 1, "m": 0.001}[unit], rel=1e-4)
    assert bool(shapes(drawing, "land")) == (degrees == 5)


def test_only_places_on_their_map_have_land(monkeypatch):
    italy = surface.solve(surface.read("italy"))
    assert shapes(draw(italy), "land")
    others = [
        draw(italy, ["tour"]),
        draw(italy, places=italy.instance.points),
        *Opening(italy, DEFAULT_LAYERS).stages(),
        picture(italy.instance.points, "EUCLIDEAN")[1],
        picture([(45, 10)] * 3)[1],
    ]
    monkeypatch.setattr(vendor, "FOLDER", vendor.FOLDER / "never fetched")
    with pytest.warns(UserWarning, match="complete it with"):
        assert not any(shapes(drawing, "land") for drawing in [*others, draw(italy)])


@pytest.mark.parametrize("format", ["svg", "tex", "html"])
def test_a_figure_credits_the_land_and_stays_small(format):
    italy = surface.solve(surface.read("italy"))
    with_land, without = io.BytesIO(), io.BytesIO()
    surface.figure(italy, with_land, format=format)
    surface.figure(italy, without, format=format, layers=set(DEFAULT_LAYERS) - {"land"})
    for words in (b"Land (Natural Earth)", b"200 km"):
        assert words in with_land.getvalue()
        assert words not in without.getvalue()
    assert with_land.tell() - without.tell() < 150_000
