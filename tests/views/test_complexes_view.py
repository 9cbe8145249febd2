import io
import math
from dataclasses import replace

import pandas as pd
import pytest

import surface
from surface import views
from surface.formats import scene
from surface.jobs.batch import run_here
from surface.solver.settings import Settings
from surface.studies import seeds
from surface.studies.plan import Plan
from surface.studies.seeds import Trial

FIVE = surface.read("five_cities")


def plate(page="compare", instance=FIVE, **values):
    stored = {"compare": {"part": "complexes"}, "compare.complexes": values}
    if page == "explore":
        stored = {"explore.proof": values}
    saved = scene.Scene(instance, Settings(), page=page, views=stored)
    return views.plate(scene.from_json(scene.to_json(saved)))


def marks(panel):
    return {mark.role: mark for mark in panel.drawing.marks}


def test_each_mode_has_its_picture():
    delaunay, _, best = plate().panels
    assert "2.30% too long" in delaunay.caption
    assert (marks(delaunay)["missing"].shapes == marks(best)["differing"].shapes).all()
    [left], [right] = (plate(mode="why", circle=step).panels for step in (-30, 30))
    assert (marks(left)["circle"].shapes != marks(right)["circle"].shapes).any()
    assert (left.window == right.window).all()
    assert "blocking_edge" in marks(plate(mode="why", complex="greedy", edge=[0, 99]).panels[0])
    assert len(plate(mode="why", instance=surface.generate("grid", 9)).panels) == 3


def test_try_many_is_the_study_and_goes_on_from_its_results():
    instances = [surface.generate("clustered", 12, seed=seed) for seed in range(8)]
    plan = Plan.checked(instances, ["delaunay", "greedy"], "auto", True, 10)
    gaps = [row["length"] / row["shortest"] - 1 for row in plan.rows(plan.runs, run_here)]
    trial = seeds.finish(Trial("clustered", 12, 8))
    assert any(gaps)
    assert [value for pair in trial.results for value in pair] == pytest.approx(gaps, 1e-3, 1e-9)
    assert seeds.finish(replace(trial, results=trial.results[:5])) == trial


def test_stored_results_are_drawn_and_an_unproven_run_is_not_counted():
    results = [[0, None], [0.02, "no tour"], [None, 0]]
    drawn = plate(mode="many", trial={"seeds": 50, "results": results})
    assert drawn.title == "3 uniform instances of 20 cities"
    assert drawn.sentence.count("misses 1 of 2") == 2
    table = pd.read_csv(io.BytesIO(Trial(results=tuple(map(tuple, results))).as_csv()))
    assert list(table.excess.fillna(-1)) == [0, 0.02, -1, -1, math.inf, 0]
    dots = marks(drawn.panels[1])
    assert [dots[role].ids for role in ("miss", "unproven")] == [["1-2", "2-2"], ["1-3", "2-1"]]


@pytest.mark.parametrize(
    "values", [{"seeds": 10**6}, {"kind": "grid"}, {"circle": 99}, {"trial": {"size": 1}}]
)
def test_a_view_that_cannot_be_is_refused(values):
    with pytest.raises(surface.InputError):
        plate(**values)


def test_explores_figure_has_the_proof_that_was_asked_for():
    assert "missing" not in marks(plate("explore").panels[0])
    proved = plate("explore", asked=True)
    assert "missing" in marks(proved.panels[0])
    assert "2.30% longer" in proved.sentence
    held = plate("explore", surface.read("first_tour"), asked=True)
    assert "Shortest of all tours" in held.panels[0].caption
