import base64
import csv
import json
import re
import zlib
from pathlib import Path

import highspy
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from surface import InputError, Instance, generate, solve
from surface.common import limits
from surface.formats import link, scene, tables, tsplib_writer
from surface.formats.city_lists import is_tour, is_triangles, read_tour, read_triangles
from surface.formats.model_file import model_file
from surface.formats.reading.contents import read_bytes, read_scene
from surface.problem.distances import RULES
from surface.problem.generators import random_matrix
from surface.solver.settings import Settings
from tests.truth import scattered

FIXTURES = Path(__file__).parents[1] / "fixtures"
AWKWARD = [
    "<img src=x onerror=1>",
    "**a**",
    "$x$",
    "=1+1",
    "50%_a",
    "東京",
    "#1",
    'a,"b"',
    "'=q",
    "12",
    "x",
    "y",
    "-",
    "a;1;2",
]


@st.composite
def instances(draw):
    size = draw(st.integers(3, 7))
    labels = draw(
        st.none() | st.lists(st.sampled_from(AWKWARD), min_size=size, max_size=size, unique=True)
    )
    numbers = st.floats(-80, 80) | st.integers(0, 3)
    rule = draw(st.sampled_from([*RULES, "EXPLICIT", "EXPLICIT", "EXPLICIT"]))
    width = size if rule == "EXPLICIT" else RULES[rule].dimensions[-1]
    table = np.reshape(
        draw(st.lists(numbers, min_size=size * width, max_size=size * width)), (size, width)
    )
    if rule == "EXPLICIT":
        return Instance.from_matrix(abs(table + table.T), labels=labels)
    return Instance.from_points(table, rule=rule, labels=labels)


WRITERS = {
    "csv": lambda instance: read_bytes(tables.instance_csv(instance)),
    "tsp": lambda instance: read_bytes(tsplib_writer.write_instance(instance).encode()),
    "scene": lambda instance: read_bytes(scene.dumps(scene.Scene(instance, Settings())).encode()),
    "link": lambda instance: link.unpack(link.pack(instance, Settings())).instance,
}


@pytest.mark.slow
@pytest.mark.parametrize("writer", WRITERS)
@settings(max_examples=200)
@given(instance=instances())
def test_what_we_write_reads_back_the_same(writer, instance):
    again = WRITERS[writer](instance)
    scaled = writer == "tsp" and re.search(
        r"scaled by (\S+)", tsplib_writer.write_instance(instance)
    )
    if scaled:
        wanted = instance.all_distances() * float(scaled[1])
        assert again.all_distances() == pytest.approx(wanted, abs=0.5001)
    else:
        assert again.all_distances() == pytest.approx(instance.all_distances(), rel=0, abs=0)
    assert writer == "tsp" or again.labels == instance.labels


def test_tours_and_triangles_read_back():
    solution = solve(Instance.from_points(scattered(len(AWKWARD), 0).points, labels=AWKWARD))
    instance, tour = solution.instance, solution.tour
    for data in (
        tsplib_writer.write_tour(instance, tour).encode(),
        tables.tour_csv(instance, tour),
    ):
        assert is_tour(data)
        assert read_tour(data, instance) == tour
    assert (
        read_triangles(tables.triangles_csv(solution.triangles), instance.size)
        == solution.triangles
    )
    rows = list(csv.DictReader(tables.tour_csv(instance, tour).decode("utf-8-sig").splitlines()))
    assert not any(row["name"].startswith(("=", "+", "-", "@")) for row in rows)
    assert sum(float(row["distance_to_next"]) for row in rows) == pytest.approx(solution.length)


@pytest.mark.parametrize("suffix", ["lp", "mps"])
@pytest.mark.parametrize(
    "options",
    [
        {},
        {"encoding": "flow"},
        {"encoding": "mtz", "model": "general"},
        {"complex": "complete"},
        {"drop": "euler"},
        {"complex": "adaptive"},
    ],
)
def test_highs_solves_the_exported_model_alike(tmp_path, suffix, options):
    solution = solve(scattered(7, 4), **options)
    (path := tmp_path / f"model.{suffix}").write_bytes(model_file(solution, suffix))
    highs = highspy.Highs()
    highs.silent()
    highs.readModel(str(path))
    highs.run()
    assert highs.getObjectiveValue() == pytest.approx(solution.objective)
    assert "x_{}_{}_{}".format(*np.add(solution.triangles[0], 1)) in path.read_text()


def test_cuts_are_not_exported_as_if_they_were_the_whole_model():
    with pytest.raises(InputError, match="no file holds it"):
        model_file(solve(scattered(7, 4), encoding="cuts"), "lp")


def test_a_version_1_scene_opens_whole():
    data = (FIXTURES / "scene_v1.json").read_bytes()
    opened = read_scene(data)
    assert opened.instance.labels == ("A", "Zürich", "東京", "D", "E")
    assert opened.settings == Settings("greedy", "flow", "planar", (), 30.0, 7)
    assert (opened.solution.tour, opened.solution.length) == ((0, 1, 2, 3, 4), 24)
    assert opened.solution.claim.endswith("Saved as: shortest in this complex")
    assert json.loads(scene.dumps(opened)) == json.loads(data)


def test_a_version_1_link_opens_whole():
    opened = link.unpack((FIXTURES / "link_v1.txt").read_text().strip())
    saved = read_scene((FIXTURES / "scene_v1.json").read_bytes())
    assert (opened.instance.fingerprint, opened.settings) == (
        saved.instance.fingerprint,
        saved.settings,
    )


def test_a_version_1_matrix_scene_opens_whole():
    opened = read_scene((FIXTURES / "matrix_scene_v1.json").read_bytes())
    assert opened.instance.matrix.tolist() == [
        [0, 1, 2, 3],
        [1, 0, 4, 5],
        [2, 4, 0, 6],
        [3, 5, 6, 0],
    ]
    assert opened.settings.complex == opened.solution.triangles == ((0, 1, 2), (0, 2, 3))


def test_the_largest_matrix_opens_from_its_scene():
    instance = random_matrix(limits.MATRIX_CITIES)
    assert WRITERS["scene"](instance).fingerprint == instance.fingerprint


def test_a_scene_cannot_claim_a_proof():
    data = json.loads((FIXTURES / "scene_v1.json").read_bytes())
    data["surface"]["exact"] = True
    assert not scene.from_json(data).solution.exact


@pytest.mark.parametrize(
    ("damage", "cause"),
    [
        (lambda data: data.update(version=99), "version '99'"),
        (lambda data: data.pop("settings"), "no 'settings'"),
        (lambda data: data["surface"]["triangles"].pop(), "fails the check"),
        (lambda data: data["surface"].update(objective=1), "measures 24"),
        (lambda data: data["surface"].update(candidates=[[1, 2, 3]]), "outside its complex"),
        (lambda data: data["surface"].update(triangles="abc"), "wrong type"),
        (lambda data: data["instance"].update(points=[[1], [2, 3]]), "rows of numbers"),
    ],
)
def test_a_scene_is_verified(damage, cause):
    data = json.loads((FIXTURES / "scene_v1.json").read_bytes())
    damage(data)
    with pytest.raises(InputError, match=cause):
        scene.from_json(data)


def test_bad_links_are_explained():
    sound = link.pack(generate("uniform"), Settings())
    for token in (sound[:-9], sound[:40] + sound[41:], "é", "x"):
        with pytest.raises(InputError, match="damaged"):
            link.unpack(token)
    with pytest.raises(InputError, match="unpacked bytes"):
        link.unpack(base64.urlsafe_b64encode(zlib.compress(b" " * 5_000_000)).decode())
    with pytest.raises(InputError, match="scene file"):
        link.unpack("A" * 9000)
    with pytest.raises(InputError, match="scene file"):
        link.pack(random_matrix(190), Settings())


@pytest.mark.parametrize(
    "text",
    [
        "Rome\nNew York\nParis, TX\nBern\n",
        "city\nrome\nnew york\nparis, tx\nbern\nrome",
        "Rome -> New York -> Paris, TX -> Bern -> Rome",
        "1. Rome\n2. New York\n3. Paris, TX\n4. Bern",
        '["Rome", "New York", "Paris, TX", "Bern"]',
        "2 4 3 1",
    ],
)
def test_a_tour_may_name_its_cities(text):
    cities = Instance.from_points(np.eye(4, 2), labels=["Bern", "Rome", "Paris, TX", "New York"])
    assert is_tour(text.encode(), cities)
    assert read_tour(text.encode(), cities) == (1, 3, 2, 0)
    assert not is_tour(tables.instance_csv(cities), cities)
    assert not is_tour(b"Bern,Rome,3\nBern,New York,4\nRome,New York,5", cities)
    assert not is_tour(b"Bern,Rome,3 km\nBern,New York,4 km\nRome,New York,5 km", cities)
    with pytest.raises(InputError, match="no city Roma"):
        read_tour(b"Bern\nRoma\nParis, TX\nNew York", cities)


def test_a_model_and_a_result_read_back_as_their_triangles_and_their_tour():
    solution = solve(scattered(8, 0))
    chosen, candidates = solution.triangles, tuple(map(tuple, solution.complex.numbers))
    files = {
        tables.triangles_csv(chosen): chosen,
        tables.triangles_csv(candidates): candidates,
        model_file(solution, "lp"): candidates,
        model_file(solution, "mps"): candidates,
    }
    for data, triangles in files.items():
        assert is_triangles(data)
        assert set(read_triangles(data, 8)) == set(triangles)
    printed = json.dumps(solution.to_json()).encode()
    assert is_tour(printed)
    assert read_tour(printed, solution.instance) == solution.tour
