"""What map programs and databases export, and the last check on whatever was read."""

import json
import re
from pathlib import Path

import numpy as np
import pytest

from surface import InputError
from tests.formats.forms import NAMES, PLACES, POINTS, matrix, places, read, rows
from tests.truth import shortest

FOLDER = Path(__file__).parents[2] / "fixtures" / "exports"


def export(name, **choices):
    return read((FOLDER / name).read_bytes(), filename=name, **choices)


def warnings(instance):
    return " ".join(instance.warnings)


@pytest.mark.parametrize(
    ("name", "choices", "length", "warning"),
    [
        ("buildings_left_out.geojson", {}, 655.093, "Feature 1 is an outline"),
        ("coordinates_then_adjacency.txt", {}, 36.410, "only 0 and 1"),
        ("degrees_and_projected.csv", {}, 655.093, "degrees in .* taken, and not 'X'"),
        ("geographic_longitude_first.txt", {"geographic": True, "columns": [3, 2]}, 655.093, "^$"),
        ("geojson_wrong_name.json", {}, 655.093, "^$"),
        ("kml_name_in_extended_data.kml", {}, 655.093, "^$"),
        ("minutes_without_compass.txt", {}, 655.113, "^$"),
        ("osm_names_lost.osm", {}, 655.093, "^$"),
        ("picked_columns_lose_degree_warning.csv", {"columns": [4, 5]}, 7.023, "--geographic"),
        ("placeholder_at_zero.json", {}, 655.093, "City 3.* exactly 0, 0.* left out"),
        ("titles_in_other_languages.csv", {"geographic": True}, 655.093, "'enlem' and 'boylam'"),
        ("undeclared_prefix.kml", {}, 655.093, "^$"),
    ],
)
def test_an_export_gives_its_places_and_names(name, choices, length, warning):
    instance = export(name, **choices)
    assert shortest(instance) == pytest.approx(length, abs=5e-4)
    assert [label.split()[0] for label in instance.labels[:2]] == ["Alder", "Birch"]
    assert re.search(warning, warnings(instance))


def kml(*marks):
    return f"<kml>{''.join(f'<Placemark>{mark}</Placemark>' for mark in marks)}</kml>"


def line(form):
    listed = places(form).replace("\n", "").rstrip(", ")
    return kml(f"<LineString><coordinates>{listed}</coordinates></LineString>")


def square(lat, lon, side=0.25):
    return [
        (lon + side * x / 2, lat + side * y / 2) for x, y in [(-1, -1), (1, -1), (1, 1), (-1, 1)]
    ]


def kml_outline(corners):
    listed = " ".join(f"{x},{y}" for x, y in corners)
    return f"<Polygon><LinearRing><coordinates>{listed}</coordinates></LinearRing></Polygon>"


def geojson(*geometries):
    listed = [{"type": "Feature", "geometry": geometry} for geometry in geometries]
    return json.dumps({"type": "FeatureCollection", "features": listed})


DOTS = [{"type": "Point", "coordinates": [lon, lat]} for lat, lon in PLACES]
OSM_WAY = (
    "".join(f'<node id="{k}" lon="{x}" lat="{y}"/>' for k, (x, y) in enumerate(square(*PLACES[5])))
    + f"""<way>{"".join(f'<nd ref="{k % 4}"/>' for k in range(5))}</way>"""
)


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        ((FOLDER / "kml_commas_between_points.kml").read_text(), "no single points"),
        (line("{lon},{lat},"), "no single points"),
        (line("{lon},{lat},12{k}, "), "no single points"),
        (kml(f"<gx:Track>{places('<gx:coord>{lon} {lat} 9</gx:coord>')}</gx:Track>"), "its lines"),
        (kml(*(kml_outline(square(*place)) for place in PLACES)), "centre, as were 5 more"),
        (geojson(*DOTS[:2], None, *DOTS[2:]), "Feature 3 has no place, and was left out"),
        (geojson(*DOTS, {"type": "Point", "coordinates": []}), "Feature 7 has no place"),
        (geojson(*DOTS, {"type": "Polygon", "coordinates": [square(40, 5, 9)]}), "not 'Polygon'"),
        (geojson(*DOTS, {"type": "Polygon", "coordinates": [square(*PLACES[0])]}), "not 'Polygon'"),
        (rows('<node lat="{x}" lon="{y}"/>', "<osm>", PLACES[:5]) + OSM_WAY + "</osm>", "outline"),
        (places("{n},{lat},{lon}", "name,lat,lon\n") + "Gum,0,0\nOak,0.0,0", "as were 1 more"),
    ],
)
def test_places_are_found_among_other_shapes(text, warning):
    instance = read(text)
    if "opengis" in text:
        assert shortest(instance) == pytest.approx(655.093, abs=5e-4)
    else:
        assert instance.points == pytest.approx(np.array(PLACES))
    assert warning in warnings(instance)


@pytest.mark.parametrize(
    "form", ["{}°{}'{}\"", "{}° {}′ {}″", "{}º{}'{}''", "{}:{}:{}", "{} {} {}", "{}d{}m{}s"]
)
def test_an_angle_takes_its_sign_from_a_minus(form):
    cells = [form.format(*parts) for parts in [("47", 30, 36), ("-0", 15, 18), ("-12", "06", "00")]]
    text = "name\tlat\tlon\n" + "\n".join(
        f"{NAMES[k]}\t{cells[k]}\t{cells[k - 1]}" for k in range(3)
    )
    assert read(text).points[:, 0] == pytest.approx([47.51, -0.255, -12.1])


@pytest.mark.parametrize("form", ["{n} 4{k}° {r}.5' -{k}° 30'", "{n};4{k}°{r},5';-{k}°30,0'"])
def test_minutes_are_read_between_blanks_and_with_decimal_commas(form):
    instance = read(rows(form, f"name{form[3]}lat{form[3]}lon\n"))
    assert (instance.points[0].tolist(), instance.labels) == ([41.125, -1.5], NAMES)


def test_untitled_minutes_are_degrees_in_an_order_that_is_said():
    instance = read(rows("{n};4{k}° {r}.5';{k}° 30'"))
    assert instance.points[0] == pytest.approx([41.125, 1.5])
    assert "longitude comes first" in warnings(instance)


def test_a_name_is_never_a_date_or_a_web_address():
    table = places("2024-05-0{k},https://a.invalid/{k},{n},{lat},{lon}", "a,b,c,lat,lon\n")
    data = (
        "<Data name='seen'><value>1.5.2024</value></Data><Data name='t'><value>{n}</value></Data>"
    )
    marks = places(f"<Placemark>{data}<Point><coordinates>{{lon}},{{lat}}</coordinates></Point>")
    assert read(table).labels == read(marks.replace("\n", "</Placemark>")).labels == NAMES


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        (places("{lat} {lon}").replace("\n", " "), "look like degrees"),
        (places("{lat},{lon}", "lat,lon\n") + "3.1,50.2", "City 7 at 3.1, 50.2 is .* km from"),
        (geojson({"type": "Point", "coordinates": [50.2, 3.1]}, *DOTS), "City 1 at 3.1, 50.2"),
        (rows("{n},{x},{y}") + "Gum,45000,41", "City 7, 'Gum', at 45000, 41"),
        ("3,8\n21,22\n57,90\n141,142\n300,415", "list of ids"),
    ],
)
def test_the_last_check_holds_on_every_route(text, warning):
    assert re.search(warning, warnings(read(text)))


def test_the_origin_stays_among_made_up_places():
    assert read("lat,lon\n0,0\n0,40\n40,0\n40,40").size == 4


@pytest.mark.parametrize(
    ("text", "flag", "choices"),
    [
        ((FOLDER / "list_of_ids.txt").read_text(), "list of ids.*--kind", {"kind": "points"}),
        (str([k * k for k in range(3, 18)]), "list of ids.*--kind", {"kind": "matrix"}),
        (
            (FOLDER / "titles_in_other_languages.csv").read_text(),
            "--geographic",
            {"geographic": True},
        ),
        (rows("{x} {y}", "7\n"), "6 cities without its first row .--skip 1", {"skip": 1}),
        (rows("{x}~{y}"), "6 cities with '~' between cells .--separator", {"separator": "~"}),
        (
            rows("1{x:02},{y}", "lat,lon\n", [(x % 80, y) for x, y in POINTS]),
            "columns 2 and 1 .--columns.*--geographic",
            {"columns": [2, 1], "geographic": True},
        ),
    ],
)
def test_a_refusal_names_the_flags_that_read_the_file(text, flag, choices):
    with pytest.raises(InputError, match=flag):
        read(text)
    assert read(text, **choices).size >= 6


@pytest.mark.parametrize("names", [NAMES, tuple("123456")])
def test_an_empty_title_or_column_of_a_matrix_is_named(names):
    lines = matrix("{n},{row}", f",{','.join(NAMES)}\n").splitlines()
    for name, other in zip(NAMES, names, strict=True):
        lines = [line.replace(name, other) for line in lines]
    with pytest.raises(InputError, match=f"Column 7, which belongs to .*{names[5]}.* is empty"):
        read("\n".join(line.rpartition(",")[0] + "," for line in lines))
    if names != NAMES:
        with pytest.raises(InputError, match="Column 7, which belongs to city 6, is empty"):
            read("\n".join([lines[0], *(line.rpartition(",")[0] for line in lines[1:])]))
        with pytest.raises(InputError, match="Line 1 has an empty title in column 2"):
            read("\n".join([lines[0].replace("1", ""), *lines[1:]]))
