"""A user's program against release ff4f9d8. Add to it; never change what it asks.

It imports nothing but `surface` and the command's entry point, and asks what that release added
to da94946.
"""

import io
import json
import os
from importlib.metadata import entry_points
from pathlib import Path

import pandas as pd
import pytest
from matplotlib.figure import Figure
from shapely.geometry import shape

import surface

FIXTURES = Path(__file__).with_name("fixtures")
# A box of 8 by 6 and its middle. Each tour leaves out one of the four triangles.
ENVELOPE = pd.DataFrame(
    {"x": [0, 8, 8, 0, 4], "y": [0, 0, 6, 6, 3]}, index=["Ahr", "Bode", "Chiem", "Düne", "Elbe"]
)
LOOK_FLAGS = "--theme --size --font --font-size " + " ".join(
    f"--{part}-colour" for part in ("candidates", "surface", "tree", "tour")
)
FLAGS = {"solve": "--start --route", "figure": f"--live --offer {LOOK_FLAGS}", "lesson": "-o"}


@pytest.fixture
def envelope():
    return surface.Instance.from_points(ENVELOPE)


@pytest.fixture
def command(tmp_path, monkeypatch, capsys):
    """Runs `surface-tsp` in a scratch folder, and gives what it printed."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(os, "environ", os.environ.copy())
    (script,) = set(entry_points(group="console_scripts", name="surface-tsp"))

    def run(*words):
        try:
            ended = script.load()([str(word) for word in words])
        except SystemExit as stop:
            ended = stop.code
        assert ended == 0
        return capsys.readouterr().out

    return run


def test_names():
    assert {"Look", "Relaxation", "relax", "widget"} <= {*surface.__all__}


@pytest.mark.parametrize("name", FLAGS)
def test_flags(command, name):
    assert set(FLAGS[name].split()) <= set(command(name, "--help").replace(",", " ").split())


def test_cities_by_name_and_a_solution_as_a_row_and_a_polygon(envelope):
    wished = surface.solve(envelope, require_edges=[("Elbe", "Bode"), ("Elbe", "Chiem")])
    assert list(pd.DataFrame([wished.to_dict()])["length"]) == [32]
    assert shape(wished).area == wished.area == 36
    assert wished.starting_at("Düne").tour[0] == 3
    assert surface.solve(envelope, start="Chiem").tour[0] == 2


def test_a_start_tour_that_ties_stays_and_progress_is_reported(envelope):
    for tour in ((0, 1, 2, 4, 3), (0, 3, 2, 1, 4)):
        seen = []
        best = surface.solve(envelope, start_tour=tour, on_progress=seen.append)
        assert best.tour in (tour, (0, *tour[:0:-1]))
        assert all(isinstance(step, surface.Solution) for step in seen)


def test_relax():
    cities = surface.generate("clustered", 20, seed=1)
    loose, tight = (surface.relax(cities, encoding=name) for name in ("flow", "twin"))
    assert isinstance(loose, surface.Relaxation)
    assert (loose.status, loose.encoding, loose.instance) == ("optimal", "flow", cities)
    assert loose.bound < tight.bound <= surface.solve(cities).length + 1e-6
    assert (len(loose.triangles), len(loose.edges)) == (len(loose.x), len(loose.b))
    assert loose.x.sum() == pytest.approx(18)


def test_a_twisted_ring():
    strip = [(0, 1, 2), (1, 2, 3), (2, 3, 4), (3, 4, 0), (4, 0, 1)]
    assert any(violation.twisted for violation in surface.check(5, strip).violations)


def test_a_look_a_buffer_and_ones_own_axes(envelope):
    solution = surface.solve(envelope)
    look = surface.Look(size="120mm", font="serif", font_size=9, tour="#123456", theme="dark")
    surface.figure(solution, buffer := io.BytesIO(), format="svg", look=look)
    assert b"#123456" in buffer.getvalue()
    for subject in (envelope, solution, surface.prove(solution), surface.relax(envelope)):
        ax = Figure().subplots()
        assert subject.plot(ax) is ax
        assert ax.collections or ax.patches


def test_the_widget(envelope):
    w = surface.widget(envelope, layers=["surface", "tour"], height=400, outside=[(1, 3)])
    assert (w.wait().length, w.solution.length, w.instance.size) == (32, 32, 5)
    assert not w.error
    w.instance = surface.generate("uniform", 8)
    assert w.wait(30).instance.size == 8


@pytest.mark.slow
def test_routes_a_live_figure_and_the_lesson(command):
    for suffix in ("gpx", "kml", "geojson"):
        printed = command("solve", "italy", "--start", "Milan", "--route", f"r.{suffix}", "--json")
        assert surface.read(f"r.{suffix}").labels[0] == "Milan"
    assert round(json.loads(printed)["length"]) == 4201
    command("figure", "sheep_and_wolves", "--live", "--offer", "wishes", "rules", "-o", "f.html")
    assert Path("f.html").stat().st_size > 1_000_000
    command("lesson", "-o", "site")
    assert Path("site/index.html").is_file()


def test_a_saved_scene_opens_with_its_settings_and_its_look(command):
    saved = FIXTURES / "scene_ff4f9d8.json"
    printed = json.loads(command("solve", saved, "--json"))
    assert (printed["name"], printed["length"], printed["encoding"]) == ("box", 30, "flow")
    command("figure", saved, "--layers", "tour", "labels", "-o", "box.svg")
    drawn = Path("box.svg").read_text("utf-8")
    assert 'width="960pt"' in drawn
    assert "Düne" in drawn
