"""The pictures of Explore and Shape."""

from dataclasses import replace

import numpy as np
import pytest

import surface
from surface import views
from surface.formats import samples
from surface.formats.scene import Scene
from surface.problem.embedding import positions
from surface.problem.wishes import Wishes
from surface.solver.settings import Settings
from surface.views.editing import Zoom
from surface.views.explore import ExploreView
from surface.views.shape import ShapeView

ITALY = samples.load("italy")


def panel_of(view, instance=ITALY, **settings):
    scene = Scene(instance, Settings(**settings), page=view.KEY)
    return views.plate(replace(scene, views=view.stored_in(scene))).panels[0]


def roles_of(panel):
    return {mark.role for mark in panel.drawing.marks}


def test_explore_draws_its_layers_under_the_length_and_the_claim():
    usual = panel_of(ExploreView())
    assert usual.caption == "Length 4201.0 km. Shortest in this complex."
    assert {"name", "tree", "surface"} <= roles_of(usual)
    assert roles_of(panel_of(ExploreView(layers=("tour",)))) == {"tour", "city"}
    assert "name" not in roles_of(panel_of(ExploreView(), samples.load("twelve_cities")))


def test_new_cities_show_their_names_whatever_the_layers_and_a_crowd_hides_its_labels():
    named = ExploreView(layers=("tour",), zoom=Zoom()).after_load(ITALY)
    assert named == ExploreView(layers=("tour", "labels"))
    assert named.after_load(surface.generate("uniform", 500)).layers == ("tour",)


def test_a_zoom_on_a_map_stays_on_its_place_when_an_edit_changes_the_projection():
    x, y = positions(ITALY)[0]
    zoom = Zoom.of_frame([x - 1, y - 1, x + 1, y + 1], ITALY)
    wider = surface.Instance.from_points([*ITALY.points, (60, -20)], rule=ITALY.rule)
    assert not np.allclose(positions(wider)[0], (x, y))
    window = panel_of(ExploreView(zoom=zoom), wider).window
    assert window.mean(axis=0) == pytest.approx(positions(wider)[0])


def test_shape_states_the_area_or_the_conflict():
    square = surface.Instance.from_points([(0, 0), (4, 0), (4, 3), (0, 3)])
    assert panel_of(ShapeView(), square).caption.endswith("Area 12.")
    conflict = panel_of(ShapeView(), square, wishes=Wishes(max_area=1)).caption
    assert conflict.startswith("No tour in this complex")
    assert "name" in roles_of(panel_of(ShapeView(names=True), square))
