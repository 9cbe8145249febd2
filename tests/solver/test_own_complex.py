"""A complex given as a function, and the model as a file."""

import pickle
from pathlib import Path

import highspy
import pytest
from scipy.spatial import Delaunay

import surface
from surface.cli import main
from surface.editor.data import state_of
from surface.editor.edits import Edit
from surface.formats import scene
from surface.problem.wishes import NO_WISHES
from tests.truth import shortest

CITIES = surface.generate("uniform", 9)


def triangulation(instance):
    if instance.size > 10:
        raise ValueError("too many")
    return Delaunay(instance.points).simplices


def test_a_function_is_solved_stored_and_pickled_as_its_triangles():
    solution = surface.solve(CITIES, complex=lambda instance: triangulation(instance))
    listed = surface.solve(CITIES, complex=triangulation(CITIES))
    assert solution.length == listed.length == pytest.approx(surface.solve(CITIES).length)
    assert pickle.loads(pickle.dumps(solution)).settings == listed.settings
    stored = [scene.dumps(scene.Scene(CITIES, s.settings, s)) for s in (solution, listed)]
    assert stored[0] == stored[1]


@pytest.mark.parametrize(
    ("function", "cause"),
    [(lambda: 1, "one argument"), (lambda _: None, "returns"), (lambda _: [(0, 1, 9)], "among")],
)
def test_a_function_that_gives_no_triangles_is_refused(function, cause):
    with pytest.raises(surface.InputError, match=cause):
        surface.solve(CITIES, complex=function)


def test_the_widget_calls_it_again_for_other_cities():
    widget = surface.widget(surface.solve(CITIES, complex=triangulation))
    for move in (30, 500):
        state = state_of(Edit.unchanged(CITIES, NO_WISHES))
        state["cities"][0][2] += move
        widget.edit = state | {"epoch": widget.editor["epoch"], "version": move}
        solution = widget.wait()
        assert solution.instance.points[0, 1] == CITIES.points[0, 1] + move
        assert solution.complex.name == "custom"
        assert solution.length == pytest.approx(surface.solve(solution.instance).length)
    widget.instance = surface.generate("uniform", 11)
    assert widget.wait() is None
    assert "too many" in widget.error
    widget.instance = surface.generate("uniform", 6)
    assert widget.wait().complex.name == "custom"
    widget.close()


def optimum_of(path):
    solver = highspy.Highs()
    solver.silent()
    solver.readModel(path)
    solver.run()
    return solver.getObjectiveValue()


def test_the_written_model_has_the_solvers_optimum(scratch_folder, capsys):
    wished = surface.solve(CITIES, complex="greedy", forbid_edges=[surface.solve(CITIES).tour[:2]])
    surface.write_model(wished, "wished.mps")
    assert optimum_of("wished.mps") == pytest.approx(wished.length)
    surface.write_model(surface.read("bowtie"), "cheat.lp", drop="euler")
    assert main(["solve", "bowtie", "--drop", "euler", "--write-model", "command.lp"]) == 0
    assert Path("command.lp").read_bytes() == Path("cheat.lp").read_bytes()
    assert round(optimum_of("cheat.lp"), 1) == 176.3
    assert main(["solve", "bowtie", "--complex", "adaptive", "--write-model", "built.mps"]) == 0
    assert optimum_of("built.mps") == pytest.approx(shortest(surface.read("bowtie")))
    capsys.readouterr()
    for flags in ("--encoding cuts --write-model no.lp", "--write-model no.txt"):
        assert main(["solve", "bowtie", *flags.split()]) == 2
        assert not capsys.readouterr().out
