"""Every view draws every kind of cities, or says why not; and its link gives the same figure."""

from dataclasses import replace

import pytest

import surface
from surface import views
from surface.figures.options import FigureOptions
from surface.figures.stills import render_plate
from surface.formats import link, samples
from surface.formats.scene import Scene
from surface.problem.wishes import Pin, Wishes
from surface.solver.settings import Settings

FEW = surface.generate("uniform", 8, seed=2)
WISHES = Wishes(pins=(Pin(tuple(FEW.points.mean(axis=0)), False),), forbidden=((0, 1),))
TOWNS = samples.load("italy")
CITIES = {
    "wishes": (FEW, Settings(wishes=WISHES)),
    "no tour": (FEW, Settings(wishes=Wishes(max_area=1))),
    "a dropped rule": (samples.load("bowtie"), Settings(drop=("euler",))),
    "a matrix": (surface.generate("non_metric", 7), Settings()),
    "places": (
        surface.Instance.from_points(TOWNS.points[:8], rule=TOWNS.rule, labels=TOWNS.labels[:8]),
        Settings(),
    ),
    "a grid": (surface.generate("grid", 9), Settings()),
    "three": (surface.Instance.from_points([(0, 0), (4, 0), (0, 3)]), Settings()),
    "a line": (surface.Instance.from_points([(k, 0) for k in range(5)]), Settings()),
}
OWN = {"example": False}
VIEWS = {
    "edit": {"explore": {}},
    "moats": {"explore": {"layers": ["tour", "moats"]}},
    "why": {"explore": {"mode": "Why"}, "explore.why": {"rank": 2}},
    "unfold": {"explore": {"mode": "Unfold"}, "explore.unfold": {"pose": {"open": 0.5}}},
    "shape": {"shape": {}},
    "anomalies": {"anomalies": OWN},
    "build": {"build": OWN},
    "broken triangle": {"non_metric": OWN},
    "table": {"non_metric": OWN | {"mode": "table"}},
    "two LPs": {"compare": {"part": "lps"}},
    "search": {"compare": {"part": "search"}, "compare.search": OWN | {"right": "edges"}},
    "complexes": {"compare": {"part": "complexes"}},
    "missing edge": {"compare": {"part": "complexes"}, "compare.complexes": {"mode": "why"}},
    "figure 2": {"figures": OWN | {"figure": "2"}},
}


def figure_or_reason(scene):
    try:
        return render_plate(views.plate(scene), FigureOptions("svg")).data
    except surface.InputError as error:
        return str(error)


@pytest.mark.slow
@pytest.mark.parametrize("view", VIEWS)
def test_a_view_draws_the_same_from_its_link(view):
    stored, refused = VIEWS[view], {}
    for kind, (instance, settings) in CITIES.items():
        work = Scene(instance, settings, views=stored)
        seen = views.seen_from(next(iter(stored)), work)
        sent = figure_or_reason(replace(work, page=seen.page))
        assert figure_or_reason(link.unpack(link.pack_scene(seen))) == sent, kind
        if isinstance(sent, str):
            refused[kind] = sent
    assert list(refused) == (["no tour", "a dropped rule"] if view == "unfold" else []), refused
