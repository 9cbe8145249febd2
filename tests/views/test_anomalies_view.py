from dataclasses import replace

import pytest

from surface import InputError
from surface.analysis.witnesses import witness
from surface.formats import samples
from surface.formats.scene import Scene
from surface.solver.settings import Settings
from surface.views import stored_surface
from surface.views.anomalies import AnomaliesView, points_of
from surface.views.stored_surface import StoredSurface

SCENE = Scene(samples.load("italy"), Settings())


def example(rule):
    return AnomaliesView(**AnomaliesView().showing(witness(rule), rule))


def test_for_the_tree_rule_both_panels_draw_their_dual():
    truth, cheat = example("tree").plate(SCENE).panels
    assert all("tree" in {mark.role for mark in p.drawing.marks} for p in (truth, cheat))
    assert "1084.3" in truth.caption
    assert cheat.caption.startswith("Without the tree rule, 1051.8 beats the tour's 1084.3")


def test_the_crowded_edge_is_one_panel_in_3d_and_follows_the_turn():
    view = replace(example("manifold"), in_3d=True)
    (ahead,) = view.plate(SCENE).panels
    (turned,) = replace(view, pose=replace(view.pose, turn=60)).plate(SCENE).panels
    assert ahead.drawing.places.shape == (5, 2)
    assert ahead.drawing.places != pytest.approx(turned.drawing.places)


def test_a_stored_cheat_is_not_searched_again_unless_the_question_changes(monkeypatch):
    view = AnomaliesView(example=False, drop=("euler",))
    found = witness("euler")
    scene = Scene(found.instance, Settings())
    view = replace(view, stored_cheat=StoredSurface.of(found.cheat()))
    asked = []
    solve = stored_surface.solve_with_settings
    monkeypatch.setattr(
        stored_surface, "solve_with_settings", lambda i, s: asked.append(s.drop) or solve(i, s)
    )
    assert "642.4" in AnomaliesView.from_json(view.to_json()).plate(scene).panels[1].caption
    assert asked == [()]
    replace(view, drop=("tree",)).plate(scene)
    assert asked[-1] == ("tree",)


@pytest.mark.parametrize("triangles", [((0, 1, 2),), ((0, 1, 99),), ((0, 0, 0),)])
def test_stored_triangles_that_do_not_answer_the_question_are_not_shown(triangles):
    found = witness("euler")
    forged = replace(StoredSurface.of(found.cheat()), triangles=triangles)
    assert forged.restored(found.instance, found.settings) is None


def test_a_cheat_among_places_costs_km():
    three_more = replace(AnomaliesView(), example=False, drop=("tree", "euler", "cardinality"))
    caption = three_more.plate(SCENE).panels[1].caption
    assert "0 km beats the tour's 4201.0 km: no triangle is chosen" in caption


def test_an_edited_example_is_kept_and_a_bad_one_refused():
    points = (*points_of(witness("euler").instance), (10.0, 60.0))
    assert AnomaliesView.from_json(AnomaliesView(points=points).to_json()).cities(SCENE).size == 9
    for stored in ({"points": [[0, 1e308]] * 3}, {"drop": ["gravity"]}, {"pose": {"open": 2}}):
        with pytest.raises(InputError):
            AnomaliesView.from_json(stored)
