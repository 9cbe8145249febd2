"""A name is nearer to its own city than to any other, or it has a leader line: in every medium."""

from itertools import combinations

import numpy as np
import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

from surface import Instance, Look
from surface.drawing.marks import Panel, Plate
from surface.drawing.painters import labels
from surface.drawing.painters.browser_painter import encode_style
from surface.drawing.painters.page import lay_out
from surface.drawing.style import STYLES
from surface.drawing.surfaces import Picture
from tests.editor.in_deno import run

NAMES = ["7", "Ulm", "Bern", "Zürich", "Frankfurt am Main", "東京"]


def crowd(seed, count):
    """Cities in a few clusters, some very tight, with names of all lengths."""
    random = np.random.default_rng(seed)
    towns = random.uniform(100, 500, (4, 2))
    spread = random.choice([2, 15, 60], (count, 1))
    points = towns[random.integers(4, size=count)] + spread * random.normal(size=(count, 2))
    names = [f"{name} {k}" for k, name in enumerate(random.choice(NAMES, count))]
    return Instance.from_points(points.clip(0, 600), labels=names)


def assert_none_misleads(cities, boxes, leaders):
    """`boxes` are by city, as (left, low, right, high). Returns how many have a leader."""
    dots = shapely.points(cities)
    shapes = {city: shapely.box(*box) for city, box in boxes.items()}
    led = set()
    for start, tip in leaders:
        (city,) = (city for city, box in shapes.items() if box.distance(shapely.Point(tip)) < 1e-6)
        assert start == pytest.approx(cities[city])
        assert not shapely.dwithin(shapes[city], dots, 3).any()
        led.add(city)
    for city in shapes.keys() - led:
        others = dots[(cities != cities[city]).any(axis=1)]
        for part in (shapes[city], shapes[city].centroid):
            assert part.distance(dots[city]) < shapely.distance(part, others).min(initial=np.inf)
    assert not any(a.intersects(b) for a, b in combinations(shapes.values(), 2))
    assert not any(shapely.contains(box, dots).any() for box in shapes.values())
    return len(led)


def on_paper(instance, size):
    drawing = Picture.of(instance).layers({"labels"}, None, None)
    page = lay_out(Plate([Panel(drawing)]), Look(size=size))
    marks = {mark.role: mark for mark in page.drawings[0].marks}
    # A slide's names may have shrunk, to find room.
    type_size = marks["name"].style.size * page.paper.type_scale
    boxes = {}
    for centre, text in zip(marks["name"].shapes[:, 0], marks["name"].texts, strict=True):
        half = np.array([page.paper.text_width(text, type_size) / 2 + 0.6, 0.55 * type_size])
        boxes[instance.labels.index(text)] = (*centre - half, *centre + half)
    assert bool(page.warnings) == (len(boxes) < instance.size)
    return page.drawings[0].places, boxes, marks["leader"].shapes if "leader" in marks else []


@settings(max_examples=20, deadline=None, derandomize=True)
@given(st.integers(0, 10**6), st.integers(3, 70), st.sampled_from(["column", "double", "slide"]))
def test_in_print(seed, count, size):
    assert_none_misleads(*on_paper(crowd(seed, count), size))


def test_leaders_find_room_for_a_tight_cluster():
    cities, boxes, leaders = on_paper(crowd(0, 20), "double")
    assert len(boxes) == 20
    assert 0 < assert_none_misleads(cities, boxes, leaders) < 20


def test_on_axes_whose_size_changes_afterwards():
    instance = crowd(1, 25)
    figure = Figure((4, 4))
    axes = instance.plot(figure.subplots())
    for side in (4, 8):
        figure.set_size_inches(side, side)
        FigureCanvasAgg(figure).draw()
        cities = axes.transData.transform(instance.points)
        starts = [tuple(leader[0].round(6)) for leader in axes.collections[-1].get_segments()]
        shown = [(k, text) for k, text in enumerate(axes.texts) if text.get_visible()]
        assert len(shown) > 15
        for city, text in shown:
            apart = shapely.box(*text.get_window_extent().extents).distance(shapely.points(cities))
            assert apart.argmin() == city or tuple(instance.points[city].round(6)) in starts


def test_in_the_browser():
    instances = [crowd(seed, count) for seed in range(12) for count in (3, 12, 40, 100, 200)]
    halves = [[[3.5 * len(name), 7] for name in instance.labels] for instance in instances]
    body = """
        return given.cases.map(([points, halves]) => {
            const cities = { role: "city", style: given.style, shapes: points.map((_, k) => [k]) };
            const drawing = { marks: [cities], fineness: 1 };
            const placer = new web.LabelPlacer(drawing, points, [600, 600]);
            return placer.place(points.map((at, k) => ({ at, half: halves[k] })), true);
        });
    """
    cases = [(i.points.tolist(), half) for i, half in zip(instances, halves, strict=True)]
    found = run("painting/labels.js", body, {"cases": cases, "style": encode_style(STYLES["city"])})
    led = 0
    for (points, half), spots in zip(cases, found, strict=True):
        placed = {city: spot for city, spot in enumerate(spots) if spot}
        boxes = {
            city: (*np.subtract(spot["centre"], half[city]), *np.add(spot["centre"], half[city]))
            for city, spot in placed.items()
        }
        leaders = [(points[city], spot["tip"]) for city, spot in placed.items() if spot["led"]]
        led += assert_none_misleads(np.array(points), boxes, leaders)
        assert len(placed) >= min(len(points) - 1, 10)
    assert led > 100


def test_in_a_crowd_only_the_labels_that_may_fit_are_tried(monkeypatch):
    points = np.vstack([np.random.default_rng(0).uniform(0, 100, (5000, 2)), [(300, 50)]])
    tried = []
    beside = labels._LabelPlacer._beside
    monkeypatch.setattr(
        labels._LabelPlacer, "_beside", lambda *given: tried.append(1) or beside(*given)
    )
    drawing = Picture.of(Instance.from_points(points)).layers({"labels"}, None, None)
    page = lay_out(Plate([Panel(drawing)]), Look())
    assert "5001" in page.text and len(tried) < 250
