"""Why in the widget, with the test in the browser's place."""

import pytest

import surface
from surface.drawing.surfaces import tag
from tests.notebook.test_widget import with_city
from tests.truth import scattered
from tests.waiting import until

CITIES = scattered(20, 3)


def thin_in_the_west(model):
    return model.x[model.points[model.triangles].mean(axis=1)[:, 0] < 35].sum() <= 5


def found_by(widget):
    def finished():
        why = widget.editor["why"]
        return why and not why["busy"] and why["found"]

    return until(finished)


def test_prices_hold_under_a_constraint_and_only_for_the_present_cities():
    widget = surface.widget(CITIES, constraints=thin_in_the_west)
    best = widget.wait()
    assert widget.editor["why"] is None
    widget.set_state({"why": {"on": True, "about": "", "rank": 1, "pointed": "", "sent": 1}})
    parts = found_by(widget)["parts"]
    for edge in best.verdict.boundary[:6]:
        cold = surface.solve(CITIES, constraints=thin_in_the_west, forbid_edges=[edge])
        expected = cold.length and pytest.approx(cold.length - best.length)
        assert parts[tag(edge)]["price"] == expected

    shown = []
    widget.observe(lambda change: shown.append(change.new), "editor")
    with_city(widget, 90, 47)
    with_city(widget, 60, 47)
    widget.wait()
    assert len(found_by(widget)["names"]) == widget.instance.size
    for data in shown:
        found = data["why"]["found"]
        assert not found or len(found["names"]) == len(data["state"]["cities"])


def test_the_layer_opens_it_and_one_line_says_why_there_are_no_prices():
    widget = surface.widget(CITIES, layers=["prices", "tour"], drop=["euler"])
    widget.wait()
    assert "need all the rules" in widget.editor["why"]["note"]
