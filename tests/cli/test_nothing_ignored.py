"""A flag or a part of a scene is used, kept, or said to be left out."""

import json
import os
from dataclasses import replace
from pathlib import Path

import pytest

import surface
from surface.cli import main
from surface.formats import scene, talk
from surface.formats.reading.contents import read_scene
from surface.lesson import site
from surface.solver.settings import Settings


@pytest.fixture(autouse=True)
def quick_lesson_and_own_environment(scratch_folder, monkeypatch):
    monkeypatch.setattr(site, "files", dict)
    monkeypatch.setattr(os, "environ", os.environ.copy())


@pytest.mark.parametrize(
    ("words", "warning"),
    [
        ("--instances . lesson -o site", "--instances has no effect"),
        ("--port 9 --no-browser solve bowtie", "--port, --no-browser have no effect"),
        ("--host 127.0.0.1 --workers 1 --max-seconds 9 lesson -o site", "--max-seconds have no"),
        ("solve thin_and_fat --skip 0 --geographic", "--geographic, --skip have no effect"),
        ("solve bowtie --average", "--average has no effect"),
        ("solve non_metric --unrounded", "--unrounded has no effect"),
        ("solve twelve_cities --separator ;", "--separator has no effect"),
        ("solve bowtie --drop tree --encoding flow", "--encoding has no effect"),
        ("solve bowtie --drop euler --start 2", "--start has no effect"),
        ("solve bowtie --tour a --tour=b", "--tour is given 2 times"),
        ("solve bowtie --drop tree --drop euler --skip 1 --seed 0", None),
    ],
)
def test_a_flag_with_no_effect_is_named(words, warning, capsys):
    assert main(words.split()) == 0
    said = capsys.readouterr().err
    assert warning in said if warning else "warning: --" not in said


def test_solve_names_what_was_built_and_keeps_it_with_the_look_and_the_view(capsys):
    solution = surface.solve(surface.read("twelve_cities"))
    built = scene.Built("delaunay", solution.triangles, "twelve_cities")
    given = scene.Scene(
        surface.read("bowtie"),
        Settings(),
        built=(built, scene.Built("greedy", ((0, 1, 5),))),
        look=surface.Look(theme="dark"),
        page="build",
        views={"build": {"complex": "greedy"}},
    )
    Path("b.json").write_text(scene.dumps(given))
    assert main(["solve", "b.json", "--scene", "b.json"]) == 0
    said = capsys.readouterr().err
    assert (
        "10 triangles built by hand, in the delaunay complex of twelve_cities: a tour of 2899"
        in said
    )
    assert "1 triangle built by hand, in the greedy complex of bowtie: no tour yet" in said
    saved = read_scene(Path("b.json").read_bytes())
    assert round(saved.solution.length, 1) == 230.5
    assert replace(saved, instance=given.instance, solution=None) == given


def test_a_talk_is_not_taken_for_cities(capsys):
    stop = talk.Stop("One", scene.Scene(surface.read("bowtie"), Settings(), page="explore"))
    Path("talk.json").write_text(talk.dumps((stop,)))
    assert main(["solve", "talk.json"]) == 2
    assert "is a talk" in capsys.readouterr().err


def test_a_claim_about_other_candidates_is_not_replaced_in_silence(capsys):
    grid = surface.generate("grid", 4)
    for triangles in ([(0, 1, 2), (1, 2, 3)], [(0, 1, 3), (0, 2, 3)]):
        found = surface.solve(grid, complex=triangles)
        saved = replace(found, settings=Settings(), complex=replace(found.complex, name="delaunay"))
        Path("live.json").write_text(scene.dumps(scene.Scene(grid, Settings(), saved)))
        assert main(["solve", "live.json"]) == 0
    assert capsys.readouterr().err.count("another delaunay complex") == 1


def test_a_cheat_on_a_map_is_in_km(capsys):
    assert main(["solve", "italy", "--drop", "euler"]) == 0
    assert capsys.readouterr().out.startswith("Objective 3925.9 km.")


def test_study_counts_the_misses_and_shrinks_the_largest(capsys):
    words = (
        "study delaunay_misses --generate grid --cities 9 --seeds 5 --complexes delaunay --prove"
    )
    assert main([*words.split(), "-o", "rows.csv", "--shrink", "small.json"]) == 0
    printed = capsys.readouterr()
    assert "2 instances, delaunay: 2 optimal" in printed.out
    assert "0.43% at worst" in printed.out
    assert "misses 1 of 2" in printed.out
    assert "--seeds has no effect" in printed.err
    assert "No one city can go" in printed.err
    assert surface.prove(surface.solve(surface.read("small.json"))).missing_edges
    assert main([*words.split(), "-o", "rows.csv", "--json"]) == 0
    rows = json.loads(capsys.readouterr().out)["rows"]
    assert (rows[0]["length"], rows[0]["shortest"]) == (3253, 3239)
