"""The browser's solver is a second copy of the mathematics. This holds it to the library.

One solver answers all the cases in turn, so each begins from the basis that another left.
"""

import base64
import json
import re
from dataclasses import replace
from functools import partial
from itertools import zip_longest
from pathlib import Path

import numpy as np
import pytest

from surface.analysis.wish_words import FreeOptimum
from surface.common import tolerances, vendor
from surface.common.sentences import sentences
from surface.drawing.painters.browser_painter import encode_style
from surface.drawing.style import STYLES
from surface.drawing.surfaces import LAYERS
from surface.editor import bundle
from surface.problem import complexes, inside
from surface.problem.complexes import Complex
from surface.problem.distances import RULES
from surface.problem.edge_insertion import with_edges
from surface.problem.instance import Instance
from surface.problem.wishes import Pin, Region, Wishes, required_edges
from surface.solver.strategy import solve_with_settings
from tests.editor.in_deno import run, running
from tests.editor.solver_cases import Case
from tests.solver.test_solve import RINGS

WISHES = ["pins", "regions", "required", "forbidden", "all"]
WISHES += ["least_area", "greatest_area", "weight", "min_area", "max_area"]
DROPS = [("tree",), ("euler",), ("tree", "euler"), ("manifold",)]


@pytest.fixture(scope="module")
def solver():
    if reason := vendor.missing():
        pytest.skip(reason)
    libraries = {
        "highs": vendor.read("highs/build/highs.js").decode(),
        "wasm": base64.b64encode(vendor.read("highs/build/highs.wasm")).decode(),
        "delaunator": vendor.read("delaunator/delaunator.min.js").decode(),
        "styles": {role: encode_style(style) for role, style in STYLES.items()},
    }
    with running(Path(__file__).with_name("solver_process.js")) as call:
        call("start", libraries)
        yield call


@pytest.fixture
def ask(solver):
    return partial(solver, "ask")


@pytest.fixture
def triangulate(solver):
    return lambda case: tuple(map(tuple, solver("triangulate", case.request())))


def scattered(random, most=30, rule="EUCLIDEAN"):
    size = random.integers(3, most)
    if RULES[rule].unit:
        middle = random.uniform((-60, -180), (60, 180))
        points = middle + random.uniform(-20, 20, (size, 2))
        points[:, 1] = (points[:, 1] + 180) % 360 - 180
    else:
        points = random.uniform(0, 1000, (size, 3 if "3D" in rule else 2))
    labels = [f"<{k}>" for k in range(size)] if random.random() < 0.3 else None
    return Instance.from_points(points, rule=rule, labels=labels)


def edited(case, random):
    """As it is, and then with a city moved, another added, and another deleted."""
    cities = case.edit.cities.tolist()
    low, high = case.edit.places.min(axis=0), case.edit.places.max(axis=0)
    yield case
    cities[random.integers(len(cities))][1:] = random.uniform(low, high)
    yield case.with_cities(cities)
    cities.append([-1, *random.uniform(low, high)])
    yield case.with_cities(cities)
    if not case.settings.wishes:
        del cities[random.integers(len(cities) - 1)]
        yield case.with_cities(cities)


def agree(ask, case, complex="delaunay"):
    case = replace(case, options=case.options | {"explain": True})
    reply, _ = ask(case.request())
    assert "answer" in reply, reply
    answer = reply["answer"]
    instance, settings = case.edit.instance(), replace(case.settings, complex=complex)
    ours = solve_with_settings(instance, settings).with_statistics(found_length=None)
    if ours.found:
        noise = 1e-9 * inside.span(instance) ** 2 * settings.wishes.area_in_objective
        assert answer["value"] == pytest.approx(ours.objective, rel=1e-9, abs=noise)
        # The library checks these triangles, and then must say and draw the same of them.
        assert {tuple(t) for t in answer["triangles"]} <= ours.complex.numbers.keys()
        ours = ours.with_triangles([tuple(t) for t in answer["triangles"]])
    ours = replace(ours, settings=case.settings, complex=replace(ours.complex, name="delaunay"))
    expected = json.loads(json.dumps(case.drawn_by_python(ours)))
    if measures := expected["explanation"]["tour"]:
        expected["explanation"]["tour"] = pytest.approx(measures)
    drawing = expected.pop("drawing")
    for key, value in expected.items():
        assert answer[key] == value, key
    assert [v["message"] for v in answer["violations"]] == [v.message for v in ours.violations]
    for key in ("fineness", "showsLand"):
        assert answer["drawing"][key] == pytest.approx(drawing[key])
    for mark, python in zip_longest(marks_of(answer["drawing"], case), marks_of(drawing, case)):
        assert mark == python
    return answer


def assert_delaunay(instance, triangles):
    """A flat disk on all the cities, with no city inside a triangle's circle."""
    assert inside.objection(instance, Complex.of("custom", instance.size, triangles)) is None
    places = instance.points
    for a, b, c in triangles:
        corners = places[[a, b, c]] - places[:, None]
        lifted = np.linalg.det(np.dstack([corners, (corners**2).sum(axis=2)]))
        turn = np.linalg.det(places[[b, c]] - places[a])
        assert (lifted * np.sign(turn.round(6)) < 1e-9 * inside.span(instance) ** 4).all()


def marks_of(drawing, case):
    """By their places, as two cities may share one; in any order within a mark."""
    points = np.vstack([case.edit.places, np.reshape(drawing["points"], (-1, 2))]).tolist()

    def place(corner):
        corners = sorted(points[k] for k in ([corner] if isinstance(corner, int) else corner))
        return [sum(values) / len(corners) for values in zip(*corners, strict=True)]

    return [
        (
            mark["role"],
            mark["style"],
            sorted(mark.get("texts") or []),
            sorted(mark["ids"] if mark["role"] in ("surface", "tour") else []),
            sorted(sorted(map(place, shape)) for shape in mark["shapes"]),
        )
        for mark in drawing["marks"]
    ]


@pytest.mark.parametrize("rule", RULES)
def test_each_distance_rule(ask, rule):
    random = np.random.default_rng(list(RULES).index(rule))
    for _ in range(3):
        layers = [layer for layer in LAYERS if random.random() < 0.6]
        for case in edited(Case.of(scattered(random, rule=rule), {"layers": layers}), random):
            agree(ask, case)


@pytest.mark.parametrize(
    ("scale", "offset"), [(1e-9, 0), (1e-3, 0), (1e9, 0), (1, 1e8), (1e-3, -1e4)]
)
def test_extreme_scales(ask, scale, offset):
    random = np.random.default_rng(1)
    for _ in range(2):
        instance = Instance.from_points(scattered(random).points * scale + offset)
        for case in edited(Case.of(instance), random):
            agree(ask, case)


def tied_points(kind, random):
    size = random.integers(4, 20)
    if kind == "grid":
        return np.argwhere(np.ones(random.integers(2, 6, 2))) * 10.0
    if kind == "duplicates":
        return random.uniform(0, 100, (size, 2))[random.integers(size, size=size + 3)]
    if kind == "line":
        return random.permutation(40)[:size, None] * random.integers(1, 4, 2) * [1, size % 3]
    angles = np.arange(size) * 2 * np.pi / size
    return 100 * np.column_stack([np.cos(angles), np.sin(angles)])


@pytest.mark.parametrize("kind", ["grid", "duplicates", "line", "circle"])
def test_cities_with_many_delaunay_complexes(ask, triangulate, kind):
    """Unmoved, they have the library's. After an edit, the library solves in the browser's."""
    random = np.random.default_rng(2)
    for _ in range(5):
        first, *others = edited(Case.of(Instance.from_points(tied_points(kind, random))), random)
        agree(ask, first)
        for case in others:
            assert_delaunay(case.edit.instance(), triangulate(case))
            agree(ask, case, triangulate(case))


@pytest.mark.parametrize("rule", ["EUCLIDEAN", "EUC_2D"])
@pytest.mark.parametrize("kind", ["pins", "least_area", "forbidden"])
def test_wishes_on_a_grid_that_lacks_a_city(ask, triangulate, kind, rule):
    instance = Instance.from_points(np.argwhere(np.ones((5, 6))) * 100.0, rule=rule)
    wishes, _ = wishes_of(kind, instance, np.random.default_rng(6))
    case = Case.of(instance, wishes=wishes)
    assert agree(ask, case)["proven"]
    cities = case.edit.cities.copy()
    cities[7] = cities[-1]
    cities[-1] = -1, 450, 250
    agree(ask, case.with_cities(cities), triangulate(case.with_cities(cities)))


def test_a_drag_turns_no_diagonal_at_the_far_end_of_a_grid(triangulate):
    case = Case.of(Instance.from_points(np.argwhere(np.ones((6, 6))) * 10.0))
    cities = case.edit.cities.copy()
    cities[7, 1:] += (1, 2)
    changed = set(triangulate(case)) ^ set(triangulate(case.with_cities(cities)))
    assert (case.edit.places[list(set().union(*changed))] <= 30).all()


def wishes_of(kind, instance, random):
    def place():
        return instance.points[random.choice(instance.size, 3, replace=False)].mean(axis=0)

    def edges(count):
        return [random.choice(instance.size, 2, replace=False) for _ in range(count)]

    free = solve_with_settings(instance, Case.of(instance).settings)
    wishes = {
        "pins": {"pins": [Pin(place() + 0.01, bool(k % 2)) for k in range(3)]},
        "regions": {"regions": [Region([place(), place()], 0.1, random.random() < 0.5)]},
        "required": {"required": edges(2)},
        "forbidden": {"forbidden": [free.tour[:2], *edges(2)]},
        "least_area": {"goal": "least_area"},
        "greatest_area": {"goal": "greatest_area"},
        "weight": {"area_weight": random.uniform(-2, 2) * free.length / free.area},
        "min_area": {"min_area": 1.1 * free.area},
        "max_area": {"max_area": 0.9 * free.area},
    }
    several = wishes["pins"] | wishes["forbidden"] | wishes["weight"] | {"required": edges(1)}
    return Wishes(**wishes.get(kind, several)), FreeOptimum.of(free)


@pytest.mark.parametrize("kind", WISHES)
def test_each_wish(ask, kind):
    random = np.random.default_rng(len(kind))
    tours = 0
    for rule in ("EUCLIDEAN", "EUC_2D", "GREAT_CIRCLE", "EUCLIDEAN"):
        instance = scattered(random, 18, rule)
        wishes, free = wishes_of(kind, instance, random)
        for case in edited(Case.of(instance, {"free": free}, wishes=wishes), random):
            tours += agree(ask, case)["proven"]
    assert tours


@pytest.mark.parametrize("pole", [1, -1])
def test_places_round_a_pole(ask, pole):
    random = np.random.default_rng(1)
    points = random.uniform((50, -180), (85, 180), (14, 2)) * (pole, 1)
    for case in edited(Case.of(Instance.from_points(points, rule="GREAT_CIRCLE")), random):
        assert agree(ask, case)["proven"]


@pytest.mark.parametrize("drop", DROPS, ids="+".join)
def test_each_dropped_rule(ask, drop):
    random = np.random.default_rng(len(drop[0]))
    cheats = 0
    for k in range(6):
        options = {"marked": k % 2 == 1, "city": 1 if k == 3 else None, "layers": list(LAYERS)[k:]}
        instance = scattered(random, 22)
        wishes = wishes_of("pins" if k == 0 else "forbidden", instance, random)[0]
        case = Case.of(instance, options, drop=drop, wishes=wishes if k in (0, 2) else Wishes())
        for each in edited(case, random):
            cheats += bool(agree(ask, each)["violations"])
    assert bool(cheats) == (drop != ("manifold",))


def test_fixed_edges(ask):
    random = np.random.default_rng(3)
    for _ in range(4):
        instance = replace(scattered(random), fixed_edges=((0, 2),))
        for case in edited(Case.of(instance), random):
            agree(ask, case)


def test_required_edges_are_laid_alike_on_a_grid(ask):
    random = np.random.default_rng(4)
    instance = Instance.from_points(np.argwhere(np.ones((4, 5))) * 10.0)
    plain = complexes.build("delaunay", instance)
    for _ in range(12):
        wishes = Wishes(required=[random.choice(instance.size, 2, replace=False)])
        laid = with_edges(plain, instance.points, required_edges(instance, wishes))
        answer = agree(ask, Case.of(instance, wishes=wishes))
        assert sorted(answer["drawing"]["marks"][0]["shapes"]) == laid.edges.tolist()


@pytest.mark.parametrize(("size", "drop"), [(100, ()), (30, ("euler",)), (60, ("tree",))])
def test_the_cuts_that_a_drag_carries_along_cut_off_no_optimum(ask, size, drop):
    points = np.random.default_rng(5).uniform(0, 1000, (size, 2))
    case = Case.of(Instance.from_points(points), drop=drop)
    cities = case.edit.cities.copy()
    for _ in range(12):
        cities[0, 1:] += (-23, -17)
        agree(ask, case.with_cities(cities))


def test_nested_loops_do_not_pass_for_a_tour(ask):
    """Rooted at the first city, three loops cost 20. A height makes each step between them 100."""
    points = [(x / 1000, y / 1000, 99.5 * k) for k, loop in enumerate(RINGS) for x, y in loop]
    case = Case.of(Instance.from_points(np.array(points)[:, :2]))
    measure = {"rule": "CEIL_2D", "unit": "", "points": points, "projection": None}
    answer = ask(case.request(measure=measure))[0]["answer"]
    assert (answer["headline"], answer["proven"]) == ("Length 416", True)


def test_the_tolerances_are_pythons():
    source = (bundle.WEB / "solving" / "tolerances.js").read_text()
    copied = re.findall(r"export const (\w+) = (.+);", source)
    assert len(copied) == source.count("export")
    assert {name: float(value) for name, value in copied} == {
        name: getattr(tolerances, name) for name, _ in copied
    }


def test_both_languages_read_the_same_sentences_and_no_module_repeats_one():
    table = run("../../common/sentences.js", "return web.SENTENCES", None)
    assert table == sentences()
    parts = {part for text in table.values() for part in re.split(r"{\w+}", text) if len(part) > 20}
    for module in bundle.WEB.rglob("*.js"):
        source = module.read_text(encoding="utf-8")
        assert not [part for part in parts if part in source], module.name
