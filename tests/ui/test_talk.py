import json
from dataclasses import replace
from pathlib import Path

import pytest

import surface
from surface import views
from surface.formats import samples, talk
from surface.formats.scene import Scene
from surface.formats.talk import Stop
from surface.solver.settings import Settings
from surface.ui.session.talk_editing import TalkEditor
from surface.ui.session.workspace import REMEMBERED, Workspace

FIXTURES = Path(__file__).parents[1] / "fixtures"
BOARD = Scene(samples.load("bowtie"), Settings(), page="build", views={"build": {}})


def talk_of(*titles):
    editor = TalkEditor()
    for title in titles:
        editor.add(Stop(title, BOARD))
    return editor


def titles(editor):
    return "".join(stop.title for stop in talk.read(editor.text.encode()))


def test_each_change_to_the_stops_can_be_undone():
    editor = talk_of("a", "b", "c")
    editor.move(editor.names[2], -1)
    editor.rename(editor.names[0], "x")
    editor.remove(editor.names[1])
    editor.replace(())
    seen = []
    while editor.can_undo:
        editor.undo()
        seen.append(titles(editor))
    assert seen == ["xb", "xcb", "acb", "abc", "ab", "a", ""]


def test_the_same_view_twice_is_two_stops():
    editor = talk_of("a", "a")
    assert [editor.number(editor.work_of(k).name) for k in range(2)] == [0, 1]


def test_a_long_talk_does_not_push_out_the_lecturers_own_cities():
    workspace, own = Workspace(samples.load("bowtie")), surface.generate("uniform", 9)
    workspace.load(own)
    editor = talk_of("a", "b")
    for step in range(2 * REMEMBERED):
        workspace.open(editor.work_of(step % 2))
    assert [work.instance for work in workspace.left.values() if work.is_own] == [own]


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"version": 2}, "format version '2'"),
        ({"stops": 3}, "no list of stops"),
        ({"stops": [{"title": "a"}]}, "Stop 1 of this talk lacks"),
        ({"stops": [{}] * 101}, "101 stops in a talk"),
    ],
)
def test_a_damaged_talk_is_refused_with_its_cause(change, cause):
    with pytest.raises(surface.InputError, match=cause):
        talk.read(json.dumps(json.loads(talk_of("a").text) | change).encode())


def test_the_lesson_is_no_stop_and_a_scene_is_no_talk():
    with pytest.raises(surface.InputError, match="any page but the Lesson"):
        Stop("a", replace(BOARD, page="lesson"))
    assert talk.read((FIXTURES / "scene_v3.json").read_bytes()) is None


@pytest.mark.slow
@pytest.mark.parametrize(
    "path", [FIXTURES / "talk_v1.json", samples.talk_path()], ids=["v1", "ours"]
)
def test_a_stored_talk_opens_with_every_stop_and_its_views(path):
    stored = json.loads(path.read_text("utf-8"))["stops"]
    editor = TalkEditor()
    editor.replace(talk.read(path.read_bytes()))
    assert [stop.title for stop in editor.stops] == [stop["title"] for stop in stored]
    for number, stop in enumerate(editor.stops):
        assert stored[number]["scene"]["views"].items() <= editor.work_of(number).views.items()
        assert all(panel.drawing.marks for panel in views.plate(stop.scene).panels)
