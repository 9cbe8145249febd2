"""The widget's Python side, with the test in the browser's place."""

import json
import sys
import threading
from pathlib import Path
from types import ModuleType

import numpy as np
import pytest

import surface
from surface import InputError
from surface.common.words import number
from tests.truth import scattered, shortest
from tests.waiting import until

CITIES = scattered(8, 1)


def report(widget, **changes):
    """A finished edit, as the browser sends it."""
    data = widget.editor
    stamp = {"epoch": data["epoch"], "version": data["version"] + 1}
    widget.set_state({"edit": data["state"] | stamp | changes})


def with_city(widget, x, y):
    report(widget, cities=[*widget.editor["state"]["cities"], [-1, x, y]])


def test_each_settled_answer_is_observed_and_is_of_the_present_cities():
    widget = surface.widget(CITIES, complex="complete")
    heard = []
    widget.observe(lambda change: heard.append(change.new), "solution")
    assert widget.solution.length == pytest.approx(shortest(CITIES))
    with_city(widget, 50, -20)
    assert widget.instance.size == 9
    assert widget.wait().length == pytest.approx(shortest(widget.instance))
    widget.instance = scattered(7, 2)
    assert widget.wait().instance is widget.instance
    assert len(widget.editor["state"]["cities"]) == 7
    assert [solution.instance.size for solution in heard] == [9, 7]


def test_an_edit_keeps_the_surface_that_still_ties():
    grid = surface.Instance.from_points(10 * np.argwhere(np.ones((6, 6))), rule="EUC_2D")
    first = surface.solve(grid)
    unused = sorted(set(first.complex.numbers) - set(first.triangles))
    others = (surface.solve(grid, keep=[triangle]) for triangle in unused)
    tie = next(other for other in others if other.length == first.length)

    widget = surface.widget(surface.solve(grid, start_tour=tie.tour))
    assert widget.wait().triangles == tie.triangles != first.triangles
    report(widget)
    assert widget.wait().triangles == tie.triangles


def test_a_constraint_holds_as_the_triangles_change():
    def thin_in_the_west(model):
        return model.x[model.points[model.triangles].mean(axis=1)[:, 0] < 35].sum() <= 5

    widget = surface.widget(scattered(20, 3), constraints=thin_in_the_west)
    for x in (90, 60):
        with_city(widget, x, 47)
        solution = widget.wait()
        assert sum(widget.instance.points[list(t), 0].mean() < 35 for t in solution.triangles) <= 5
    assert solution.length > surface.solve(widget.instance).length


def test_an_error_in_a_constraint_is_shown_and_the_cities_stay():
    def of_the_first_cities(model):
        return model.x[CITIES.points[model.triangles][:, 0, 0] < 0].sum() <= 1

    widget = surface.widget(CITIES, constraints=of_the_first_cities)
    first = widget.editor["state"]
    with_city(widget, 50, -20)
    assert (widget.wait(), widget.instance.size) == (None, 9)
    assert widget.error == widget.editor["problem"]
    assert "IndexError" in widget.error
    assert "of_the_first_cities" in widget.error
    report(widget, **first)
    assert (widget.wait().instance, widget.error) == (CITIES, None)


def test_a_solve_that_has_not_ended_holds_up_no_cell_and_no_other_widget(monkeypatch):
    monkeypatch.setattr("surface.notebook.editor_widget.PATIENCE_SECONDS", 0)
    go_on = threading.Event()
    slow = surface.widget(CITIES, constraints=lambda model: go_on.wait(60) and model.x.sum() >= 0)
    assert (slow.solution, len(slow.editor["state"]["cities"])) == (None, 8)
    assert surface.widget(scattered(9, 2)).wait().tour
    assert slow.wait(0) is None
    go_on.set()
    assert slow.wait().length == surface.solve(CITIES).length


def test_other_cities_cancel_a_long_solve(monkeypatch):
    monkeypatch.setattr("surface.notebook.editor_widget.PATIENCE_SECONDS", 0)
    widget = surface.widget(scattered(300, 1), encoding="flow", time_limit=3600)
    assert until(lambda: widget.solution).status == "feasible"
    widget.instance = CITIES
    assert widget.wait(60).status == "optimal"


def test_of_a_solution_of_points_and_of_nothing():
    solution = surface.solve(CITIES, complex="greedy", maximise="area")
    assert surface.widget(solution).solution is solution
    changed = surface.widget(solution, complex="delaunay").wait()
    assert changed.area == surface.solve(CITIES, maximise="area").area
    assert np.array_equal(surface.widget(CITIES.points).instance.points, CITIES.points)
    empty = surface.widget()
    assert (empty.solution, empty.instance.size) == (None, 0)
    report(empty, cities=[[-1, 0, 0], [-1, 3, 0], [-1, 0, 4]])
    assert empty.wait().length == 12


def test_wishes_outlast_a_move_but_not_other_cities():
    widget = surface.widget(CITIES, forbid_edges=[(6, 7)])
    widget.instance = CITIES.points + 1
    assert widget.wait().settings.wishes.forbidden == ((6, 7),)
    widget.instance = scattered(5, 1)
    assert not widget.wait().settings.wishes


def test_bad_input_names_its_cause_and_keeps_the_cities():
    with pytest.raises(InputError, match="complx"):
        surface.widget(CITIES, complx="greedy")
    widget = surface.widget(CITIES)
    with pytest.raises(InputError, match=r"surface\.read"):
        widget.instance = "berlin52.tsp"
    report(widget, cities=[[0, "x"]])
    assert widget.wait().instance is CITIES


def test_any_number_is_a_height_and_it_is_checked_when_set():
    widget = surface.widget(CITIES, height=np.int64(300))
    widget.height = np.float32(450)
    assert json.dumps(widget.get_state("height")) == '{"height": 450}'
    for wrong in (299, "500", float("nan")):
        with pytest.raises(InputError, match="300 to 4000 pixels"):
            widget.height = wrong


def test_in_colab_nothing_is_sent_from_the_solving_thread(monkeypatch):
    monkeypatch.setitem(sys.modules, "google.colab", ModuleType("colab"))
    widget = surface.widget(CITIES)
    assert widget.editor["panes"][0]["answer"]["proven"]
    sent = []
    monkeypatch.setattr(widget, "_send", lambda m, **_: sent.append((threading.get_ident(), m)))
    with_city(widget, 50, -20)
    length = widget.wait().length
    assert len(widget.editor["state"]["cities"]) == 8
    widget._handle_custom_msg({"poll": True}, [])
    assert {thread for thread, _ in sent} == {threading.get_ident()}
    *_, (_, update), (_, last) = sent
    assert update["state"]["editor"]["panes"][0]["answer"]["headline"] == f"Length {number(length)}"
    assert last["content"] == {"solving": False}


@pytest.mark.slow
def test_the_example_notebook_ends_well_on_cities_with_no_tour(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    cells = json.loads((Path(__file__).parents[2] / "docs/example.ipynb").read_text())["cells"]
    *first, last = ["".join(cell["source"]) for cell in cells if cell["cell_type"] == "code"]
    names = {}
    exec("\n".join(first), names)
    names["thin"].instance = names["points"] / 3
    assert names["thin"].wait().tour is None
    exec(last, names)
    assert names["axes"][1].get_title() == "Thin: these cities have no such tour"
