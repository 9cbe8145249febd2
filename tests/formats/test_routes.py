"""Routes, as other people's readers and our own see them."""

import json
from xml.etree import ElementTree

import gpxpy
import numpy as np
import pytest
import shapely

from surface import InputError, Instance, read, solve
from surface.formats import routes
from surface.formats.city_lists import read_tour
from surface.formats.reading.contents import read_bytes
from tests.formats.forms import MATRIX, PLACES, POINTS, places

NAMES = ["<img src=x onerror=1>", "A & B", '=1+1 "x"', "東京", "]]>", "12"]
PACIFIC = [(-18.1, 178.4), (-13.8, -171.8), (-21.1, -175.2), (-36.8, 174.8), (1e-7, 180)]
ON_EARTH = {
    "names": Instance.from_points(PLACES, rule="GREAT_CIRCLE", labels=NAMES, name="<a> -- &"),
    "across 180°": Instance.from_points(PACIFIC, rule="GREAT_CIRCLE"),
    "twice at one place": Instance.from_points(
        [*PLACES, PLACES[0]], rule="GREAT_CIRCLE", labels="ABCDEFA"
    ),
    "degrees and minutes": Instance.from_points(np.divide(POINTS, 2), rule="GEO"),
}


def shapes(solution):
    features = json.loads(routes.write(solution, "geojson"))["features"]
    return [shapely.geometry.shape(feature["geometry"]) for feature in features]


@pytest.mark.parametrize("format", routes.FORMATS)
@pytest.mark.parametrize("case", ON_EARTH)
def test_a_route_reads_back_as_the_same_cities(case, format):
    cities = ON_EARTH[case]
    for start in (0, 2):
        solution = solve(cities, start=start)
        again = read_bytes(routes.write(solution, format))
        assert (again.geographic, again.warnings) == (True, ())
        assert list(map(again.label, range(again.size))) == list(map(cities.label, solution.tour))
        assert not ((again.points - cities.degrees[list(solution.tour)]) % 360).any()
        if case != "twice at one place":  # whose names do not tell the two apart
            assert read_tour(routes.write(solution, format), cities) == solution.tour


@pytest.mark.parametrize("rule", ["EUCLIDEAN", "EUC_2D", "ATT"])
def test_flat_cities_go_out_as_geojson_alone_and_keep_their_rule(rule):
    solution = solve(Instance.from_points(POINTS, rule=rule))
    again = read_bytes(routes.write(solution, "geojson"))
    assert (again.rule, again.warnings) == (rule, ())
    assert again.tour_length(range(6)) == solution.length
    assert shapes(solution)[-1].area == solution.area
    for format in ("gpx", "kml"):
        with pytest.raises(InputError, match=r"only latitude and longitude.*flat"):
            routes.write(solution, format)


def test_a_third_coordinate_is_kept_and_a_matrix_is_refused():
    solution = solve(Instance.from_points(np.column_stack([POINTS, range(6)])))
    assert read_bytes(routes.write(solution, "geojson")).tour_length(range(6)) == solution.length
    with pytest.raises(InputError, match="only distances"):
        routes.write(solve(Instance.from_matrix(MATRIX)), "geojson")


def test_gpxpy_finds_a_route_back_to_its_start():
    solution = solve(read("italy"), start="Milan")
    (route,) = gpxpy.parse(routes.write(solution, "gpx")).routes
    assert len(route.points) == 31
    for end in (route.points[0], route.points[-1]):
        assert (end.name, end.latitude, end.longitude) == ("Milan", 45.46, 9.19)
    assert route.length() / 1000 == pytest.approx(solution.length, rel=0.002)


def test_a_route_with_no_names_is_no_tour():
    stops = places('<rtept lat="{lat}" lon="{lon}"/>', "<gpx><rte>") + "</rte></gpx>"
    with pytest.raises(InputError, match="has no name"):
        read_tour(stops.encode(), ON_EARTH["names"])


def test_names_stay_text():
    solution = solve(ON_EARTH["names"])
    names = [NAMES[city] for city in solution.tour]
    (route,) = gpxpy.parse(routes.write(solution, "gpx")).routes
    assert [point.name for point in route.points[:-1]] == names
    kml = ElementTree.fromstring(routes.write(solution, "kml"))
    assert [name.text for name in kml.findall(".//{*}Placemark/{*}name")] == [*names, "Tour"]


def test_shapely_finds_the_stops_on_a_line_round_the_surface():
    *stops, line, surface = shapes(solve(ON_EARTH["names"], start=1))
    assert line.is_ring and surface.is_valid and surface.exterior.is_ccw
    assert surface.exterior.equals(line)
    assert shapely.get_coordinates(stops).tolist() == shapely.get_coordinates(line)[:-1].tolist()


@pytest.mark.parametrize("start", range(5))
def test_geojson_is_cut_at_180_degrees(start):
    solution = solve(ON_EARTH["across 180°"], start=start)
    *stops, line, surface = shapes(solution)
    assert (line.geom_type, surface.geom_type) == ("MultiLineString", "MultiPolygon")
    assert np.abs(shapely.get_coordinates([*stops, line, surface])).max() == 180
    assert shapely.intersects(stops, line).all() and shapely.intersects(stops, surface).all()
    assert surface.is_valid and all(part.exterior.is_ccw for part in surface.geoms)
    uncut = shapely.geometry.shape(solution)
    assert uncut.bounds[2] > 180
    assert (surface.area, line.length) == pytest.approx((uncut.area, uncut.length))


def test_no_leg_round_the_world_runs_back_across_the_map():
    world = [(51.5, -0.1), (25.2, 55.3), (-33.9, 151.2), (21.3, -157.9), (40.7, -74)]
    *stops, line = shapes(solve(Instance.from_points(world, rule="GREAT_CIRCLE")))
    assert len(stops) == 5 and shapely.intersects(stops, line).all()
    assert sum(np.abs(np.diff(part.xy[0])).sum() for part in line.geoms) == pytest.approx(360)


def test_the_start_turns_the_listing_and_nothing_else():
    cities = read("italy")
    plain = solve(cities)
    seen = []
    for turned in (solve(cities, start="bari", on_progress=seen.append), plain.starting_at(8)):
        at = plain.tour.index(8)
        assert turned.tour == plain.tour[at:] + plain.tour[:at]
        assert (turned.length, turned.claim) == (plain.length, plain.claim)
        assert turned.to_json()["tour"][0] == 9
    assert {solution.tour[0] for solution in seen if solution.tour} == {8}
    for city in ("Atlantis", 30, -1, 1.5, [1], True):
        with pytest.raises(InputError, match="no city"):
            solve(cities, start=city)
