"""`figure` on a scene that holds a view, and on a talk."""

from dataclasses import replace
from functools import cache
from pathlib import Path
from xml.etree import ElementTree

import pytest
from pypdf import PdfReader

import surface
from surface import Look, views
from surface.cli import main
from surface.formats import samples, talk
from surface.formats.scene import Built, Scene, dumps
from surface.solver.settings import Settings

pytestmark = pytest.mark.usefixtures("scratch_folder")
TYPED = {"2 own": {"panels": ["d", "b"], "captions": {"b": {"text": "(b) Mine"}}}}
FIGURE_2 = {"figure": "2", "example": False, "versus": "greedy", "layouts": TYPED}


@cache
def plain_scene():
    solution = surface.solve(samples.load("twelve_cities"))
    return Scene(solution.instance, Settings(), solution)


def seen(page, **stored):
    return views.seen_from(page, replace(plain_scene(), views=stored))


def svg(scene, *flags):
    Path("view.json").write_text(dumps(scene), encoding="utf-8")
    assert main(["figure", "view.json", "-o", "out.svg", *flags]) == 0
    return Path("out.svg").read_bytes()


def words(scene, *flags):
    return [text.text for text in ElementTree.fromstring(svg(scene, *flags)).findall(".//{*}text")]


def test_the_view_is_drawn_and_flags_outrank_it():
    scene = seen("explore", explore={"layers": ["tour", "labels"]})
    assert {"7", "Tour"} <= set(words(scene)) and "Surface" not in words(scene)
    assert words(scene, "--layers", "surface", "--caption", "Mine") == ["Mine", "Surface"]
    assert words(scene, "--complex", "greedy") != words(scene)
    assert svg(scene, "--paper", "1") == svg(plain_scene()) != svg(scene)


def test_a_zoom_leaves_out_the_cities_beyond_it():
    x, y = plain_scene().instance.points[6].tolist()
    zoom = {"x": x, "y": y, "width": 60, "height": 40}
    shown = words(seen("explore", explore={"layers": ["labels"], "zoom": zoom}))
    assert [text for text in shown if text.isdigit()] == ["7"]


def test_the_choices_on_figures_make_the_same_figure_as_their_flags():
    scene = seen("figures", figures=FIGURE_2 | {"greyscale": True})
    greedy, mine, *_ = words(scene)
    assert greedy.startswith("(a) Greedy solution") and mine == "(b) Mine"
    flags = ["--versus", "greedy", "--panels", "d,b", "--greyscale"]
    assert svg(scene) == svg(plain_scene(), *flags, "--caption", greedy, "--caption", mine)
    assert words(scene, "--panels", "b,a")[0] == "(a) Mine"


def test_figures_takes_another_pages_picture_further():
    figures = {"figure": "picture", "picture_of": "explore"}
    figures["layouts"] = {"explore": {"captions": {"a": {"text": "Mine"}}}}
    assert words(seen("figures", figures=figures, explore={"layers": ["tour"]})) == ["Mine", "Tour"]


def test_built_triangles_are_drawn_or_said_to_be_left_out(capsys):
    built = (Built("delaunay", plain_scene().solution.triangles[:1]),)
    scene = replace(plain_scene(), built=built, views={"build": {"example": False}})
    assert "Not a tour yet" in " ".join(words(views.seen_from("build", scene)))
    assert "built by hand" not in capsys.readouterr().err
    svg(views.seen_from("build", scene), "--paper", "1")
    assert "built by hand" in capsys.readouterr().err


def test_a_flag_that_a_view_cannot_take_is_not_ignored(capsys):
    svg(seen("build"), "--encoding", "flow")
    assert "no effect" in capsys.readouterr().err
    assert main(["figure", "view.json", "-o", "out.svg", "--layers", "tour"]) == 2
    assert "no layers" in capsys.readouterr().err


def test_a_talk_gives_a_slide_for_each_stop(capsys):
    first = replace(seen("explore"), look=Look(size="column", font_size=7))
    stops = (talk.Stop("The idea", first), talk.Stop("Two", seen("figures", figures=FIGURE_2)))
    Path("talk.json").write_text(talk.dumps(stops), encoding="utf-8")
    assert main(["figure", "talk.json", "-o", "slides.pdf"]) == 0
    idea, two = PdfReader("slides.pdf").pages
    assert list(idea.mediabox) == [0, 0, 960, 540]
    assert "The idea" in idea.extract_text() and "Mine" in two.extract_text()
    assert main(["figure", "talk.json", "-o", "slides.svg"]) == 2
    assert "one PDF" in capsys.readouterr().err
