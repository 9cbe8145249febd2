"""Compare's views: what they store, what they share, and the plates that they draw."""

import base64
import gzip
import json
from dataclasses import replace

import numpy as np
import pytest
from shapely import Polygon, contains_xy

import surface
from surface import InputError, views
from surface.analysis.run import Run
from surface.drawing.search import search_films
from surface.formats import samples
from surface.formats.scene import Scene, dumps, from_json
from surface.milp.status import Status
from surface.solver.settings import Settings
from surface.solver.solve import settings_of
from surface.views import compare_race, compare_search
from surface.views.compare_race import RaceView
from surface.views.compare_search import SearchView, packed_searches

FIRST = samples.load("first_tour")
TWIN = "Surface, twin"


def scene_of(part, instance=FIRST, settings=None, **values):
    stored = {"compare": {"part": part}, f"compare.{part}": values}
    return Scene(instance, settings or Settings(), page="compare", views=stored)


def marks(panel, role):
    return [mark for mark in panel.drawing.marks if mark.role == role]


def shapes(drawing, role):
    return sum(len(mark.shapes) for mark in drawing.marks if mark.role == role)


def with_race(scene, seconds):
    view = RaceView.of(scene)
    run = Run(TWIN, Status.OPTIMAL, seconds=seconds, length=np.float64(7), tours=((0.1, 7),))
    raced = replace(view, races=view.races_with(view.race(scene).with_run(run)))
    return replace(scene, views=raced.stored_in(scene))


def test_a_stored_race_is_drawn_as_it_was_timed_and_only_for_its_own_question(monkeypatch):
    scene = with_race(scene_of("race", methods=[TWIN]), 1.25)
    own = replace(scene, views=replace(RaceView.of(scene), example=False).stored_in(scene))
    own = with_race(own, 2.5)
    shared = from_json(json.loads(dumps(views.seen_from("compare", own))))
    assert len(RaceView.of(own).races) == 2 and len(RaceView.of(shared).races) == 1
    for other in (
        replace(own, settings=Settings("greedy")),
        replace(own, instance=samples.load("bowtie")),
    ):
        assert RaceView.of(other).race(other).runs == ()

    monkeypatch.setattr(compare_race, "run_method", lambda *_: pytest.fail("It ran again."))
    for stored, seconds in ((views.seen_from("compare", scene), "1.25"), (shared, "2.50")):
        names = [
            text for mark in marks(views.plate(stored).panels[0], "scale") for text in mark.texts
        ]
        assert f"{TWIN}: proven in {seconds} s" in names


def test_the_race_starts_with_the_methods_of_the_paper_and_twin():
    assert RaceView().methods == (
        TWIN,
        "Surface, flow",
        "Surface, mtz",
        "Lifted-MTZ, complete graph",
    )


@pytest.mark.parametrize(
    ("part", "values"),
    [
        ("race", {"methods": ["Guessing"]}),
        ("race", {"seconds": 0}),
        ("race", {"races": [{"question": "", "seconds": 1, "runs": [{"method": TWIN}]}]}),
        ("search", {"left": "auto"}),
        ("search", {"step": -1}),
        ("search", {"sides": [{"lp_window": [1, 1, 0, 0]}, {}]}),
        ("tiles", {}),
    ],
)
def test_a_view_that_no_page_could_show_is_refused(part, values):
    with pytest.raises(InputError):
        views.plate(scene_of(part, **values))


def test_the_two_lps_are_drawn_with_the_walk_and_say_what_they_leave_out():
    pinned = settings_of(FIRST, outside=[(500, 350)])
    plate = views.plate(scene_of("lps", settings=pinned))
    edges, triangles = (panel.drawing for panel in plate.panels)
    assert [shapes(edges, role) for role in ("fractional", "walk_crossing", "shaded")] == [6, 3, 0]
    assert [shapes(triangles, role) for role in ("whole_edge", "shaded")] == [36, 34]
    assert "4201.5" in plate.panels[0].caption and "leaves out pins" in plate.sentence


def test_each_frame_of_the_films_shows_its_own_step():
    trace = surface.trace(compare_search.example(), encoding="flow")
    [films] = search_films([trace])
    for frame, step in enumerate(trace.steps):
        lp, tree, _ = (panel.drawing for panel in films.panels(frame, None))
        assert shapes(lp, "shaded") == np.count_nonzero(step.x > 1e-4)
        assert shapes(lp, "whole_edge") + shapes(lp, "fractional") == np.count_nonzero(
            step.b > 1e-4
        )
        assert shapes(lp, "fixed_one") == sum(step.fixed.values())
        assert shapes(lp, "fixed_one") + shapes(lp, "fixed_zero") == len(step.fixed)
        assert shapes(lp, "branch_variable") == (step.outcome == "branched")
        assert sorted(int(k) for mark in tree.marks for k in mark.ids or ()) == [*range(frame + 1)]
        assert shapes(tree, "node_path") == len(step.fixed)


def test_an_outline_parts_the_cities_of_its_cut_from_all_others():
    cities = surface.generate("uniform", 50, seed=4)
    trace = surface.trace(cities, encoding="edges")
    [films] = search_films([trace])
    single = [k for k, step in enumerate(trace.steps) if len(step.cuts) == 1]
    assert single
    for frame in single:
        rings = [mark.shapes[0] for mark in films.lp.at(frame).marks if mark.role == "cut_set"]
        within = sum(contains_xy(Polygon(ring), *cities.points.T) for ring in rings) % 2 == 1
        in_cut = np.isin(range(cities.size), trace.steps[frame].cuts[0])
        assert (within == in_cut).all() or (within != in_cut).all()


def test_a_picked_node_shows_its_lp_beside_the_tree_as_it_has_grown():
    side = {"picked": 4, "tree_window": [-3, -3, 3, 0]}
    lp, tree, *_ = views.plate(scene_of("search", step=20, sides=[side, {}])).panels
    assert lp.caption.startswith("flow: LP 5 of") and shapes(tree.drawing, "node_link") == 20
    assert tree.window.tolist() == [[-3, -3], [3, 0]]


def test_beside_the_edge_model_both_searches_leave_out_pins_and_say_so():
    free = surface.solve(FIRST)
    pin = tuple(FIRST.points[list(free.triangles[0])].mean(axis=0))
    settings = settings_of(FIRST, outside=[pin])

    def plate(right):
        values = {"example": False, "left": "twin", "right": right, "step": 999}
        return views.plate(scene_of("search", FIRST, settings, **values))

    def best(plate):
        return [text for mark in marks(plate.panels[2], "scale") for text in mark.texts][-2]

    assert best(plate("edges")) == "Best tour 4246" != best(plate("cuts"))
    assert "leaves out pins" in plate("edges").sentence and not plate("cuts").sentence


def test_a_long_search_shows_its_first_step_at_once_and_says_where_it_stopped(monkeypatch):
    monkeypatch.setattr(compare_search, "MAX_STEPS", 81)
    reports = []
    cities = surface.generate("clustered", 30, seed=1)
    last = packed_searches(cities, Settings("delaunay"), ("flow", "twin"), reports.append)
    first, *_, last = (
        json.loads(gzip.decompress(base64.b64decode(packed)))["searches"][0]
        for packed in (*reports, last)
    )
    assert first["headings"] == ["flow: LP 1 of 1 or more", "flow: the first 1 LP"]
    assert last["headings"][-1] == "flow: stopped after 81 LPs"
    assert "stopped unfinished" in last["sentences"][-1]


def test_other_cities_are_searched_from_their_first_step():
    assert SearchView(example=False, step=9).after_edit(FIRST).step == 0
    assert SearchView(step=9).after_edit(samples.load("non_metric")).step == 9
