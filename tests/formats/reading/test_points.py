import json

import pandas as pd
import pytest

from surface import InputError
from tests.formats.forms import NAMES, PLACES, POINTS, places, read, rows

CLEAR = [
    rows("Gate {r} hall {k};{x};{y}"),
    rows("Gate {r} {k} hall,{x},{y}"),
    rows("{r} Mill Lane {k}\t{x}\t{y}"),
    rows("{r} {k}\t{x}\t{y}", "name\tx\ty\n"),
    rows("{x}\t{y}\tBay {r} {k}"),
    rows("Gate {r} hall {k} {x} {y}", "name x y\n"),
    rows("{x} {y} Gate {r}", "x y name\n"),
    rows("{x} {y} {n}").replace("Elm", "m").replace("Fir", "s"),
    rows("Gate {r} hall {k}   {x:3}   {y:3}"),
    rows("{n}, {x}, {y}, 555 12{r}, 08:30", "city, x, y, phone, opens\n"),
    rows("{k} {x} {y} {r} {r}", "CUST NO. XCOORD. YCOORD. DEMAND READY TIME\n"),
    rows(
        "{k:5}{x:7}{y:9}{r:9}    90",
        "C101\n 25  200\nCUST NO.  XCOORD.  YCOORD.  LOAD  SERVICE  TIME\n",
    ),
    rows("{n} {x} {y} {r}", "City name X coord Y coord load\n"),
    rows("{k} {x} {y}", "Cities with x and y coordinates\n"),
    rows("{x} {y}", "N = 6\n"),
    rows("{x} {y}", "6 cities\n"),
    rows("{n},{x},{y},a note", "name,x,y,\n"),
    rows("{k} {x} {y}", "NAME: six\nTYPE: TSP\n"),
    rows("{k} {n} {x} {y}", " name x y\n <chr> <dbl> <dbl>\n"),
    pd.DataFrame(POINTS).to_string(),
    pd.DataFrame(POINTS, NAMES, ["x", "y"]).rename_axis("city").to_string(),
    pd.DataFrame(POINTS, NAMES, ["x", "y"]).T.to_csv(),
    ";".join(f"{x},{y}" for x, y in POINTS),
    rows("{k} {x} {y}") + "-1\nEOF",
    "4 45 41\n1 12 8\n6 3 37\n3 94 66\n2 71 15\n5 13 85\nEOF\n",
    rows('{n} 5",{x},{y}', "name,x,y\n"),
    rows('"{n}\nRoad {r}",{x},{y}', "name,x,y\n"),
    rows('"{n},{x},{y}"', '"name,x,y"\n'),
    rows("({k}) {n},{x},{y}"),
    rows("\x1b[1;32m{x}\x1b[0m,{y}"),
    rows("{x} km,{y} km", "x,y\n"),
    rows("{n},{x},{y},8,{r},1", "name,x,y,start,end,weight\n"),
    rows("City c{k} = new City({x}, {y});"),
    rows("({x}, {y}),"),
    rows("N{k} ( {x} {y} )", "NODES (\n") + ")",
    rows("DD {k} {x} {y}", "SECTION Coordinates\n") + "END\nEOF",
    " ".join(f"{x},{y}" for x, y in POINTS),
    " ".join(f"{x} {y}" for x, y in POINTS) + " output 1 4 2 3 5 6 1 \n",
    rows("City {k}: x={x}, y={y}"),
    rows("{n}: Y = {y},0; X = {x},0"),
    rows("id={k} name={n} x1={x} y1={y} demand={r}"),
    rows("- name: {n}\n  x: {x}\n  y: {y}", "cities:\n"),
    rows('node [\n id {k}\n label "{n}"\n x {x}\n y {y}\n]', "graph [\n") + "]",
    rows('<node id="{k}" x="{x}" y="{y}"/>', '<?xml version="1.0"?><a>') + "</a>",
    rows("<b><name>{n}</name><x>{x}</x><y>{y}</y></b>", '<?xml version="1.0"?><a>') + "</a>",
    rows("<n>\n<cx>{x}</cx>\n<cy>{y}</cy>\n</n>", '<?xml version="1.0"?><a>') + "</a>",
    rows("x:\xa0{x},\xa0y:\xa0{y}"),
    rows("{k} {x} {y}", "param : X Y :=\n") + ";\nend;",
    rows("X{k}Y{k},{x},{y}"),
    rows("{x},{y},x=1 y={r}", "x,y,note\n"),
    rows("X{x:03}Y{y:03}", "M48\nMETRIC,LZ\nT1C0.8\n%\nT1\n") + "M30",
    rows("X{x}00Y{y}00", "M48\nMETRIC,TZ,000.00\n%\n"),
    rows("X{x}000Y{y}000", "M48\n;FILE_FORMAT=2:3\nINCH\n%\n"),
    rows("X{x}0000Y{y}0000", "M48\nINCH,TZ\n%\n"),
    rows("g0 x{x} y{y} f300 ; go\ng1 z-1\ng1 x{x} z1", "G90\nG28 X0 Y0\n"),
    rows("PU{x},{y};PD{x},{y};", "IN;SP1;").replace("\n", ""),
    rows(
        '<circle cy="{x}px" cx="{y}"/>',
        '<!DOCTYPE svg PUBLIC "-//W3C//DTD SVG 1.1//EN" "svg11.dtd"><svg><defs><circle/></defs>'
        '<g transform="translate(-5) scale(1,-1)"><g transform="matrix(0 1 1 0 5 0)">',
    )
    + "</g></g></svg>",
    f"x = {[x for x, _ in POINTS]}\ny = {[y for _, y in POINTS]}",
    f"import numpy as np\npoints = np.array({POINTS}, dtype=np.float32)",
    f"tensor([{POINTS}], device='cuda:0', grad_fn=<AddBackward0>)",
    f"<tf.Tensor: shape=(6, 2), dtype=float32, numpy=\narray({POINTS}, dtype=float32)>",
    f"coords: list[tuple[int, int]] = {POINTS}  # six",
    "[" + rows("(np.float64({x}), np.float64({y})),") + "]",
    "[" + rows("Point(x={x}, y={y}),") + "]",
    "const cities = [" + rows("{{x: {x}, y: {y}}},") + "];",
    "xy = [" + rows("{x} {y};") + "];",
    json.dumps([{"x": x, "y": y, "window": [0, 9]} for x, y in POINTS]),
    json.dumps([{"pos": point, "window": [0, 9]} for point in POINTS]),
]


@pytest.mark.parametrize("text", CLEAR)
def test_clear_forms_need_no_warning(text):
    instance = read(text)
    assert (instance.points.tolist(), instance.rule, instance.warnings) == (POINTS, "EUCLIDEAN", ())


@pytest.mark.parametrize(
    ("text", "guess"),
    [
        (rows("{k} {x} {y} {r}", "Delivery point X Y load\n"), "5 words in the titles"),
        (rows("[{k},] {x} {y}", "  [,1] [,2]\n"), "'V1' and 'V2' were taken as x and y"),
        (rows("{k} Stop {k} {x} {y} {r}", "id name x y load\n"), "taken as part of the name"),
        (rows("Stop {k} {x} {y}", "name a b\n"), "'a' and 'b' were taken as x and y"),
        (rows("{x},{y}", "a,b\n"), "'a' and 'b' were taken as x and y"),
        (rows("{k}0{r:02},{x},{y}"), "column 1 only rises"),
        (rows("{x}.0 {y}.0", "6 0\n"), "'6 0', was taken for sizes"),
        (rows("{k} {x} {y}", "100 100\n"), "'100 100', was taken for sizes"),
        (rows("{x} {y}", "6\n100 100\n"), "Line 2 was taken for sizes"),
        (rows('"{n},{x},{y}', "name,x,y\n"), "Line 2 opens a quotation mark"),
        (rows('{x},{y},"{n}', "x,y,name\n"), "Line 2 opens a quotation mark"),
        (rows('{k} "{n}" {x} {y} 0.5', "*Vertices 6\n"), "no other numbers vary"),
        (rows("{k} {x} {y}") + "*Edges\n1 2 1\n2 3 1", "From line 7, '*Edges'"),
        (rows("x={x} y={y}").replace("\n", "\n5 6\n", 1), "Line 2, '5 6', is unlike"),
        (rows("{n},{x},{y}") + "Alder,12,8", "Line 7 repeats the first city"),
        (str([value for point in POINTS for value in point]), "taken as x y x y"),
        (rows("{x} {y}", "6;").replace("\n", " ").replace(";", "\n"), "taken as x y x y"),
        (2 * (rows("{x} {y}").replace("\n", " ") + "output 1 2 3 4 5 6 1\n"), "the first was read"),
        (rows("{n}: ({x}, {y})"), "No one separator fits"),
        (rows('{n} [pos="{x},{y}!"];', "graph G {\n") + "}", "No one separator fits"),
        (rows("POINT ({x} {y})"), "taken as x and y"),
        (rows("{n},{x},{y}") + "#7,1,2", "Line 7 looks like a city"),
        (rows("{n},{x},{y}") + "Total,238,252", "Line 7 looks like totals"),
        (rows("{k} {x} {y}", "NODE_COORD_SECTION\n"), "no EDGE_WEIGHT_TYPE"),
        (str(list(zip(*POINTS, strict=True))), "each column was taken for a city"),
        (json.dumps({"cities": POINTS, "tour": [[1, 2], [2, 3], [3, 1]]}), "'cities' was read"),
    ],
)
def test_guesses_are_said(text, guess):
    instance = read(text)
    assert instance.points.tolist() == POINTS
    assert guess in " ".join(instance.warnings)


@pytest.mark.parametrize("sizes", ["640 480", "99 99", "6 0", "50 50", "0 1"])
def test_a_first_line_that_could_be_a_city_stays_one(sizes):
    text = rows("{x} {y}", f"{sizes}\n")
    assert read(text).size == 7
    assert f"Line 1, '{sizes}'" in read(text).warnings[0]
    assert (read(text, skip=1).points.tolist(), read(text, skip=0).warnings) == (POINTS, ())


def feature(geometry, **properties):
    return {"type": "Feature", "properties": properties, "geometry": geometry}


GEOMETRIES = [{"type": "Point", "coordinates": [lon, lat, 5]} for lat, lon in PLACES]
LINE = {"type": "LineString", "coordinates": [[lon, lat] for lat, lon in PLACES + PLACES[:1]]}


@pytest.mark.parametrize(
    ("text", "guessed"),
    [
        (places("{n}\t{lat}, {lon}"), True),
        (places('{n},"({lat}, {lon})"', "name,location\n"), True),
        (places("{n};{lat} {lon}", "Ort;Koordinaten\n").replace(".", ","), True),
        (places('{k},{r}000,"{lat},{lon}"', "id,people,latlng\n"), False),
        (places('{n},"{lon},{lat}"', "name,lon_lat\n"), False),
        (places('{n},"{lat}°N, {lon}°E"'), False),
        (places("{n},{lon}E,{lat}N"), False),
        (places("POINT({lon} {lat})"), True),
        (places("{n},N{lat} E{lon}"), False),
        (places("Latitude: {lat}° N, Longitude: {lon}° E"), False),
        (places("{k},{lon},{lat},{r}000", "id,Longitude,Lattitude,people\n"), True),
        (places('<wpt lat="{lat}" lon="{lon}"/>') + '<wpt lat="51.05" lon="3.72"/>', True),
        (places('{n},"lat: {lat}, lng: {lon}"'), False),
        (places('{n},"https://maps.example/@{lat},{lon},15z"', "name,link\n"), False),
        (places('{n},"c({lon}, {lat})"', "name,geometry\n"), True),
        (places('<wpt lat="{lat}" lon="{lon}"/>'), False),
        (
            places("<Placemark><Point><coordinates>{lon},{lat}</coordinates></Point></Placemark>"),
            False,
        ),
        (json.dumps([{"geometry": point, "properties": {}} for point in GEOMETRIES]), False),
        (places("{k},SRID=4326;POINT Z ({lon} {lat} 3),{r}", "id,geom,load\n"), False),
        ("MULTIPOINT (" + ", ".join(f"({lon} {lat})" for lat, lon in PLACES) + ")", True),
        (json.dumps([{"lat": lat, "lng": lon, "tags": [1, 2]} for lat, lon in PLACES]), False),
        ("\n".join(json.dumps(feature(point, x=1, y=2)) for point in GEOMETRIES), False),
        (json.dumps({"data": {"type": "GeometryCollection", "geometries": GEOMETRIES}}), False),
        (json.dumps([*map(feature, GEOMETRIES), feature(LINE)]), True),
        (json.dumps(LINE), True),
        (places('<rtept lon="{lon}" lat="{lat}"/>', "<gpx><rte>") + "</rte></gpx>", False),
    ],
)
def test_places_on_earth(text, guessed):
    instance = read(text)
    assert (instance.points.tolist(), instance.rule) == (PLACES, "GREAT_CIRCLE")
    assert bool(instance.warnings) == guessed


def test_degrees_without_titles_stay_flat_until_said():
    text = places("{n},{lat},{lon}")
    assert not read(text).geographic
    assert "--geographic" in read(text).warnings[0]
    said = read(text, geographic=True)
    assert said.points.tolist() == PLACES
    assert "if the longitude comes first, pick the columns 3 and 2" in said.warnings[0]
    swapped = read(text, geographic=True, columns=[3, 2])
    assert (swapped.points[:, ::-1].tolist(), swapped.warnings) == (PLACES, ())


WORLD = [[-12.0464, -77.0428], [59.9139, 10.7522], [-31.9523, 115.8613], [5.6037, -0.187]]


@pytest.mark.parametrize(
    ("form", "head"), [("{x} {y}", ""), ("{n},{y},{x}", ""), ("{n},{y},{x}", "name,X,Y\n")]
)
def test_degrees_of_the_whole_world_are_noticed_in_either_order(form, head):
    text = rows(form, head, WORLD)
    assert "--geographic" in read(text).warnings[0]
    assert read(text, geographic=True).points.tolist() == WORLD


@pytest.mark.parametrize(
    ("system", "on_earth"),
    [("EPSG::4674", True), ("EPSG:7844", True), ("OGC:1.3:CRS84", True), ("EPSG::3857", False)],
)
def test_geojson_follows_its_reference_system_unless_told(system, on_earth):
    crs = {"type": "name", "properties": {"name": f"urn:ogc:def:crs:{system}"}}
    text = json.dumps({"type": "GeometryCollection", "crs": crs, "geometries": GEOMETRIES})
    assert (read(text).geographic, bool(read(text).warnings)) == (on_earth, not on_earth)
    assert read(text, geographic=True).points.tolist() == PLACES


@pytest.mark.parametrize(
    ("form", "head"),
    [("{} {}", ""), ("{} {}", "6 10\n"), ("{}0,{}0", "a,b\n"), ("e {} {}", "p edge 6 10\n")],
)
def test_a_graphs_edges_are_not_taken_for_points_in_silence(form, head):
    edges = ["12", "13", "16", "23", "24", "34", "35", "45", "46", "56"]
    text = head + "\n".join(form.format(*edge) for edge in edges)
    assert "edges of a graph" in " ".join(read(text).warnings)


def test_a_drill_keeps_the_coordinate_that_a_line_leaves_out():
    holes = read("M48\nX1.0Y1.0\nX2.0\nY3.0\nX0.5Y4.0\n")
    assert holes.points.tolist() == [[1, 1], [2, 1], [2, 3], [0.5, 4]]


def test_one_cell_can_be_said_to_be_flat():
    instance = read(places('{n},"{lat}, {lon}"', "name,where\n"), columns=["where"])
    assert (instance.rule, instance.labels, instance.warnings) == ("EUCLIDEAN", NAMES, ())


def test_projected_geojson_is_flat():
    points = [[500_000 + x, 5_000_000 + y] for x, y in POINTS]
    instance = read(json.dumps({"type": "MultiPoint", "coordinates": points}))
    assert (instance.points.tolist(), instance.rule) == (points, "EUCLIDEAN")


def test_a_tie_is_a_question_that_a_choice_settles():
    text = rows("{x};{y};Bay|{r}|{x}")
    with pytest.raises(
        InputError, match=r"with a semicolon between cells or with a bar.*--separator"
    ):
        read(text)
    assert read(text, separator=";").points.tolist() == POINTS


def test_any_separator_and_decimal_mark_can_be_given():
    assert read(rows("{x}~{y}"), separator="~").points.tolist() == POINTS
    text = "x;y\n1;950\n2;1.250\n3;2.500"
    assert read(text, decimal=",").points[:, 1].tolist() == [950, 1250, 2500]
    assert read(text, decimal=".").points[:, 1].tolist() == [950, 1.25, 2.5]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (rows("{n},{x},{y},{r}", "name,x,y,\n"), "Line 2 has 4 cells where 3 belong"),
        (rows("{x} {y}", "7\n"), "'7', and 6 rows follow"),
        ("[[1. 1. ... 1.]\n [1. 1. ... 1.]]", "left numbers out"),
        ('{"A":[0,0],"B":[1,1],"A":[2,5],"C":[7,1]}', "'A' is given twice"),
        (json.dumps({"a": POINTS, "b": PLACES[:3] + POINTS}), "from 'a' or from 'b'"),
        (
            json.dumps([*map(feature, GEOMETRIES), feature(LINE | {"type": "Point"})]),
            "7 has no long",
        ),
        ('{"type": "Polygon", "coordinates": [[[0, 0], [1, 0], [0, 1]]]}', "only 'Polygon'"),
        ('<!DOCTYPE gpx [<!ENTITY a "b">]><gpx>&a;</gpx>', "DOCTYPE"),
        ('{"format": "surface-tsp-talk", "stops": []}', "This is a talk"),
        ("<gpx>\n<wpt", "XML breaks.*line 2"),
        ("6\n0 3 1 2 4 5\n", "This is a tour"),
        ("1 4 2 3 5 6", "This is a tour"),
        ("a,b,c\n1,2,3\n1,3,4\n1,4,5", "These are triangles"),
        ("59 100 47 77 30 56 37 91 71 55", "as x y x y, or as one triangle.*--kind"),
        (rows("x={x} y={y}").replace(" y=66", ""), "Line 3 has nothing for y"),
        (rows("X{x}Y{y}", "G91\n"), "moves its tool by steps"),
        ('<svg><path d="M0 0L1 1"/></svg>', "no dots"),
        ('<?xml version="1.0"?><html/>', "not GPX, KML, SVG"),
    ],
)
def test_refusals(text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)
