"""A user's program against release 963e4d9. Add to it; never change what it asks.

It imports nothing but `surface` and the command's entry point.
"""

import json
import os
from importlib.metadata import entry_points
from pathlib import Path

import pytest

import surface

FIXTURES = Path(__file__).with_name("fixtures")
SQUARE = [(0, 0), (3, 0), (3, 4), (0, 4)]
SAMPLES = {
    "first_tour": 36,
    "twelve_cities": 12,
    "nested_hexagons": 13,
    "delaunay_misses": 30,
    "bowtie": 7,
    "parallel_lines": 150,
    "tetrahedron": 100,
    "non_metric": 10,
    "latitude_longitude": 24,
    "long_solve": 900,
}
SOLVE_KEYS = {
    *("name", "cities", "complex", "model", "encoding", "status", "exact", "objective", "bound"),
    *("length", "tour", "triangles", "violations", "seconds", "nodes"),
}
RUN_KEYS = {
    *("method", "variables", "constraints", "lp_bound", "nodes", "seconds", "length", "bound"),
    *("status", "note"),
}
METHODS = {
    *("Surface, twin", "Surface, cuts", "Surface, flow", "Surface, mtz", "Christofides"),
    *("Subtour cuts, complex's edges", "Subtour cuts, complete graph"),
    *("Lifted-MTZ, complex's edges", "Lifted-MTZ, complete graph"),
}
SOURCE_FLAGS = "--instances --columns --geographic --complex --triangles --from-tour --seed"
SOLVER_FLAGS = "--encoding --model --drop --time-limit"
FLAGS = {
    "": "--host --port --instances --max-seconds --workers --no-browser",
    "solve": f"{SOURCE_FLAGS} {SOLVER_FLAGS} --prove --json --tour --scene",
    "compare": f"{SOURCE_FLAGS} --time-limit --json --csv --latex",
    "figure": f"{SOURCE_FLAGS} {SOLVER_FLAGS} -o --output --paper --versus --layers --caption "
    "--size --greyscale --dpi --animation",
}


def sample(name):
    return surface.read(next((FIXTURES.parents[1] / "sample_instances").glob(f"{name}.*")))


@pytest.fixture
def command(tmp_path, monkeypatch, capsys):
    """Runs `surface-tsp` in a scratch folder, and gives what it printed."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(os, "environ", os.environ.copy())
    (script,) = set(entry_points(group="console_scripts", name="surface-tsp"))

    def run(*words, status=0):
        try:
            ended = script.load()([str(word) for word in words])
        except SystemExit as stop:
            ended = stop.code
        assert ended == status
        return capsys.readouterr().out

    return run


def test_names():
    names = "InputError Instance Solution check compare figure generate prove read solve"
    assert set(names.split()) <= set(surface.__all__)
    assert issubclass(surface.InputError, ValueError)


def test_instances(tmp_path):
    box = surface.Instance.from_points(points=SQUARE, rule="EUC_2D", labels="ABCD", name="box")
    assert (box.name, box.size, box.matrix, box.labels) == ("box", 4, None, ("A", "B", "C", "D"))
    assert box.points.tolist() == list(map(list, SQUARE))
    assert (box.distance(0, 2), box.tour_length([0, 1, 2, 3])) == (5, 14)

    rows = [[0, 1, 2], [1, 0, 4], [2, 4, 0]]
    table = surface.Instance.from_matrix(matrix=rows, points=SQUARE[:3], labels="ABC", name="m")
    assert (table.matrix.tolist(), table.distance(1, 2), table.name) == (rows, 4, "m")

    (tmp_path / "places.csv").write_text("a,b,c\n7,0,0\n3,0,1\n5,1,1")
    places = surface.read(path=tmp_path / "places.csv", columns=("b", 3), geographic=True)
    assert places.distance(0, 1) == pytest.approx(111.195, abs=0.001)


def test_generators():
    sizes = {"uniform": 9, "clustered": 9, "rings": 12, "grid": 9, "hexagons": 7, "tnm": 52}
    for kind, size in (sizes | {"lines": 9}).items():
        assert surface.generate(kind=kind, size=size, seed=1).size == size
    assert surface.generate("uniform", 3, seed=0).points[0].tolist() == [637.0, 188.9]


def test_solve():
    solution = surface.solve(
        instance=surface.Instance.from_points(SQUARE),
        complex=[(0, 1, 2), (0, 2, 3), (0, 1, 3), (1, 2, 3)],
        encoding="flow",
        model="general",
        drop=(),
        time_limit=30,
        seed=3,
        keep=[(0, 1, 3)],
    )
    assert isinstance(solution, surface.Solution)
    assert (solution.status, str(solution.status), solution.exact) == ("optimal", "optimal", False)
    assert (solution.objective, solution.bound, solution.length, solution.gap) == (14, 14, 14, 0)
    assert (solution.tour, solution.triangles) == ((0, 1, 2, 3), ((0, 1, 3), (1, 2, 3)))
    assert (solution.violations, solution.instance.size) == ((), 4)
    assert solution.seconds > 0
    assert solution.nodes >= 1
    assert solution.claim.startswith("Shortest in this complex")
    assert json.loads(json.dumps(solution.to_json())).keys() >= SOLVE_KEYS
    assert solution._repr_svg_().startswith("<svg")


def test_choices():
    bowtie = sample("bowtie")
    for choice in (
        *({"complex": name} for name in ("auto", "delaunay")),
        *({"encoding": name} for name in ("auto", "twin", "cuts", "flow", "mtz")),
        *({"model": name} for name in ("auto", "planar", "general")),
        *({"drop": name} for name in ("tree", "cardinality", "manifold")),
    ):
        assert round(surface.solve(bowtie, **choice).length, 1) == 230.5
    for name in ("complete", "adaptive"):
        assert round(surface.solve(bowtie, complex=name).length, 1) == 229.0
    assert surface.solve(bowtie, complex="greedy").status == "optimal"
    cheat = surface.solve(bowtie, drop=["euler"])
    assert (round(cheat.objective, 1), cheat.length, cheat.tour) == (176.3, None, None)
    assert surface.solve(bowtie, complex=[(0, 1, 2)]).status == "infeasible"


def test_check():
    verdict = surface.check(size=5, triangles=[(0, 1, 2), (2, 3, 4)])
    assert (verdict.euler, verdict.tour, verdict.dual) == ((1, 1, 2, 1, 1), None, ())
    assert len(verdict.boundary) == 6
    first = verdict.violations[0]
    assert (first.kind, first.cities, len(first.triangles)) == ("bowtie", (2,), 2)
    assert "City 3" in first.message
    assert {v.kind for v in verdict.violations} == {"bowtie", "disconnected", "wrong_count"}


def test_prove():
    proof = surface.prove(solution=surface.solve(sample("delaunay_misses")), time_limit=60)
    assert (proof.length, proof.bound, proof.exact, len(proof.tour)) == (3239, 3239, True, 30)
    assert len(proof.missing_edges) >= 1
    assert "3239" in proof.claim
    assert (proof.repaired().length, proof.repaired().exact) == (3239, True)


def test_compare():
    runs = surface.compare(solution=surface.solve(sample("bowtie")), time_limit=30)
    assert {run.method for run in runs} >= METHODS
    assert {run.status for run in runs} == {"optimal", "heuristic"}
    assert all(hasattr(run, key) for run in runs for key in RUN_KEYS)
    assert round(runs[0].length, 1) == 230.5


def test_figure(tmp_path):
    solution = surface.solve(surface.Instance.from_points(SQUARE))
    surface.figure(
        solution=solution,
        path=tmp_path / "four.svg",
        versus=solution,
        layers=["candidates", "surface", "tree", "incidence", "tour", "labels"],
        captions=["my caption"],
        size="slide",
        greyscale=True,
        dpi=50,
        animation="unfold",
    )
    assert "my caption" in (tmp_path / "four.svg").read_text("utf-8")


@pytest.mark.parametrize("name", FLAGS)
def test_flags(command, name):
    printed = command(*name.split(), "--help")
    assert set(FLAGS[name].split()) <= set(printed.replace(",", " ").split())


def test_flag_choices(command):
    printed = command("figure", "--help").replace("{", " ").replace("}", " ").replace(",", " ")
    assert {
        "1",
        "2",
        "3",
        "4",
        "5",
        "B6",
        "D7",
        "column",
        "double",
        "slide",
        "grow",
        "unfold",
    } <= set(printed.split())


def test_samples():
    assert {name: sample(name).size for name in SAMPLES} == SAMPLES


@pytest.mark.slow
def test_solve_command(command):
    printed = command("solve", "delaunay_misses", "--prove", "--json", "--scene", "scene.json")
    result = json.loads(printed)
    assert result.keys() >= SOLVE_KEYS
    assert result["proof"].keys() >= {"length_before", "bound", "missing_edges"}
    assert (result["length"], result["proof"]["length_before"]) == (3239, 3253)
    assert surface.read("scene.json").size == 30

    cheat = json.loads(command("solve", "bowtie", "--drop", "euler", "--json"))
    assert cheat["violations"][0].keys() >= {"kind", "message", "cities", "triangles"}
    Path("few.txt").write_text("1 2 3")
    command("solve", "bowtie", "--triangles", "few.txt", status=1)
    command("solve", "nowhere", status=2)


@pytest.mark.slow
def test_compare_command(command):
    runs = json.loads(command("compare", FIXTURES / "scene_v1.json", "--json"))["runs"]
    assert all(run.keys() >= RUN_KEYS | {"gap"} for run in runs)


@pytest.mark.slow
def test_stored_scenes(command):
    house = json.loads(command("solve", FIXTURES / "scene_v1.json", "--json"))
    stored = {"name": "house", "complex": "greedy", "encoding": "flow", "model": "planar"}
    assert house.items() >= (stored | {"length": 24}).items()
    assert surface.read(FIXTURES / "scene_v1.json").labels == ("A", "Zürich", "東京", "D", "E")
    matrix = json.loads(command("solve", FIXTURES / "matrix_scene_v1.json", "--json"))
    assert (matrix["complex"], matrix["length"]) == ("custom", 14)
