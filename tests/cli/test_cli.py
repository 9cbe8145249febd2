import json
import os
import re

import pytest

import surface
from surface.cli import main, running
from surface.formats import samples

TINY_TSPLIB = """TYPE: TSP
DIMENSION: 3
EDGE_WEIGHT_TYPE: EUC_2D
NODE_COORD_SECTION
1 0 0
2 0.03 0
3 0.03 0.04
"""


@pytest.fixture(autouse=True)
def own_environment(scratch_folder, monkeypatch):
    monkeypatch.setattr(os, "environ", os.environ.copy())


def test_the_public_names_stay():
    promised = {
        "InputError",
        "Instance",
        "Solution",
        "check",
        "compare",
        "figure",
        "generate",
        "prove",
        "read",
        "solve",
    }
    assert promised <= set(surface.__all__)


def test_json_and_tour_file(solved):
    result = solved("nested_hexagons", "--complex", "complete", "--tour", "best.tour")
    assert {"objective", "bound", "triangles", "violations", "seconds", "nodes"} <= result.keys()
    assert (result["status"], result["exact"], round(result["length"])) == ("optimal", True, 783)
    assert sorted(result["tour"]) == list(range(1, 14))
    again = solved("nested_hexagons", "--from-tour", "best.tour")
    assert (again["tour"], again["exact"]) == (result["tour"], False)


def test_a_bowtie_has_no_length(solved):
    result = solved("bowtie", "--drop", "euler")
    assert (result["length"], result["tour"], round(result["objective"], 1)) == (None, None, 176.3)
    assert {v["kind"]: v["cities"] for v in result["violations"]} == {
        "missed_city": [4],
        "bowtie": [7],
    }


def test_no_tour_exits_with_1(solved, tmp_path):
    (tmp_path / "few.txt").write_text("1 2 3\n3 4 5")
    assert solved("bowtie", "--triangles", "few.txt", status=1)["status"] == "infeasible"


@pytest.mark.slow
def test_a_time_limit_keeps_the_best_so_far(solved, tmp_path):
    points = surface.generate("uniform", 3000).points.tolist()
    (tmp_path / "many.json").write_text(json.dumps(points))
    result = solved("many.json", "--time-limit", "4")
    assert (result["status"], len(result["tour"])) == ("feasible", 3000)


def test_prove_repairs(solved):
    result = solved("delaunay_misses", "--prove")
    assert result["exact"]
    assert result["length"] < result["proof"]["length_before"]
    assert result["proof"]["missing_edges"]


def test_own_folder_and_columns(solved, tmp_path):
    (tmp_path / "own").mkdir()
    (tmp_path / "own" / "square.csv").write_text("a,b,c\n9,0,0\n3,1,0\n5,1,1\n2,0,1")
    assert solved("square", "--instances", "own", "--columns", "b", "c")["length"] == 4


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("solve nowhere.tsp", "no file or sample nowhere.tsp"),
        ("solve --json", "Name a file"),
        ("solve bowtie --inside 0,0 --prove", "does not take pins"),
        ("solve .", "Cannot read"),
        ("solve bowtie --complex complete --encoding twin", "disk"),
        ("solve bowtie --time-limit 0", "time limit"),
        ("solve bowtie --tour no/such.tour", "Cannot write"),
        ("figure -o a.svg", "Name a file"),
        ("figure bowtie -o a.doc", "Unknown figure format"),
        ("figure bowtie -o a.svg --layers moon", "Unknown layer"),
        ("figure bowtie --paper 3 -o a.svg", "its own instance"),
        ("--instances nowhere", "no folder"),
    ],
)
def test_bad_input_exits_with_2(capsys, words, cause):
    assert main(words.split()) == 2
    printed = capsys.readouterr()
    assert cause in printed.err
    assert not printed.out


def test_the_command_and_the_library_make_the_same_figure(tmp_path):
    assert main(["figure", "twelve_cities", "--versus", "greedy", "-o", "command.pdf"]) == 0
    instance = samples.load("twelve_cities")
    surface.figure(
        surface.solve(instance), "library.pdf", versus=surface.solve(instance, complex="greedy")
    )
    assert (tmp_path / "command.pdf").read_bytes() == (tmp_path / "library.pdf").read_bytes()


def test_compare_says_that_the_methods_run_bare(capsys):
    assert main(["compare", "bowtie"]) == 0
    assert "No method gets the first tour" in capsys.readouterr().out


def test_compare(capsys, tmp_path):
    assert main(["compare", "bowtie", "--json", "--csv", "a.csv"]) == 0
    runs = json.loads(capsys.readouterr().out)["runs"]
    assert [round(run["length"], 1) for run in runs[:6]] == [230.5] * 6
    assert len((tmp_path / "a.csv").read_text().splitlines()) == len(runs) + 1


def test_an_unwritable_output_is_refused_before_the_solve(capsys, monkeypatch):
    monkeypatch.setattr(running.WORKER, "run", lambda *_: pytest.fail("it solved"))
    for words in (
        ["solve", "bowtie", "--scene", "x" * 300],
        ["solve", "bowtie", "--scene", "same", "--tour", "./same"],
        ["compare", "bowtie", "--csv", "fine.csv", "--latex", "."],
        ["figure", "bowtie", "-o", "x" * 300 + ".svg"],
    ):
        assert main(words) == 2
        assert "Cannot write" in capsys.readouterr().err
    assert os.listdir() == []


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs Linux's full disk")
def test_a_full_disk_costs_neither_the_other_file_nor_the_result(capsys):
    assert main(["solve", "bowtie", "--tour", "/dev/full", "--scene", "scene.json"]) == 2
    printed = capsys.readouterr()
    assert "Tour: 1 " in printed.out
    assert "Cannot write /dev/full: no space" in printed.err
    assert surface.read("scene.json").size == 7


def test_it_says_where_adaptive_would_do_better(capsys):
    assert main(["solve", "parallel_lines"]) == 0
    assert "Try --complex adaptive." in capsys.readouterr().err
    assert main(["solve", "nested_hexagons", "--complex", "complete"]) == 0
    assert "Try" not in capsys.readouterr().err


@pytest.mark.parametrize(
    ("text", "words", "length"),
    [
        ("a,b,c\n9,0,0\n3,3,0\n5,3,4", "--columns b c in.txt", 12),
        ("a,b,c\n9,0,0\n3,3,0\n5,3,4", "--columns 2 3 --seed 1 in.txt", 12),
        ("a,b,t,d\nP,Q,9,1\nQ,R,9,2\nP,R,9,4", "in.txt --kind pairs --columns a b d", 7),
        ("7 7\n0!0\n1,5!0\n1,5!2", "in.txt --skip 1 --separator ! --decimal ,", 6),
        ("0 10 20\n12 0 30\n20 30 0", "in.txt --average", 61),
        ("from,to,km\nP,Q,1\nQ,R,2\nR,S,3\nS,P,4\nP,R,9", "in.txt --missing-edges", 10),
        (TINY_TSPLIB, "in.txt --unrounded", 0.12),
    ],
)
def test_the_reader_takes_its_choices(solved, tmp_path, text, words, length):
    (tmp_path / "in.txt").write_text(text)
    assert solved(*words.split())["length"] == pytest.approx(length)


def test_a_guess_is_a_warning_on_stderr_and_in_the_json(capsys, tmp_path):
    (tmp_path / "tiny.tsp").write_text(TINY_TSPLIB)
    assert main(["solve", "tiny.tsp", "--json"]) == 0
    printed = capsys.readouterr()
    assert f"warning: {json.loads(printed.out)['warnings'][0]}" in printed.err


def test_a_route_begins_at_the_start_and_the_text_has_units(solved, capsys):
    assert main(["solve", "italy", "--start", "Milan", "--route", "a.gpx", "--min-area", "9"]) == 0
    text = capsys.readouterr().out
    assert re.match(r"Length 4201.0 km. Area [\d.]+ km².*\nBy name: Milan, ", text, re.DOTALL)
    assert surface.read("a.gpx").labels[0] == "Milan"
    assert solved("delaunay_misses", "--start", "7", "--prove")["tour"][0] == 7


@pytest.mark.parametrize(
    ("flags", "cause"),
    [("--route a.kml", "flat"), ("--route a.txt", ".gpx, .geojson"), ("--start 0", "no city 0")],
)
def test_a_route_that_cannot_be_is_refused(flags, cause, capsys):
    assert main(["solve", "first_tour", *flags.split()]) == 2
    assert cause in capsys.readouterr().err
    assert not os.listdir()
