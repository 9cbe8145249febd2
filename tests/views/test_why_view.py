"""Why's pictures and sentences, against tours found by brute force."""

import io
import math
from itertools import permutations

import numpy as np
import pytest
from matplotlib.figure import Figure

import surface
from surface import InputError, views
from surface.analysis import why as why_search
from surface.analysis.price_words import PriceWords
from surface.analysis.why import Wanted, find_why
from surface.common.words import number
from surface.drawing import relief, surfaces
from surface.formats import samples
from surface.formats.scene import Scene
from surface.problem.topology import tour_edges
from surface.solver.settings import Settings
from tests.truth import scattered

CITIES = scattered(8, 1)
HOUSE = surface.Instance.from_points([(0, 0), (8, 0), (8, 6), (0, 6), (4, 3)])


def ranked_by_brute_force(solution):
    allowed = set(map(tuple, solution.complex.edges.tolist()))
    tours = ((0, *rest) for rest in permutations(range(1, solution.instance.size)))
    lengths = {
        frozenset(tour_edges(tour)): solution.instance.tour_length(tour)
        for tour in tours
        if set(tour_edges(tour)) <= allowed
    }
    return sorted(lengths.items(), key=lambda item: item[1])


def plate(instance, settings=None, **why):
    shown = {"explore": {"mode": "Why"}, "explore.why": why}
    return views.plate(Scene(instance, settings or Settings(), page="explore", views=shown))


def shapes(drawing, role):
    """Each shape of the role, as its cities."""
    city = {tuple(place): k for k, place in enumerate(drawing.places.tolist())}
    marks = (mark for mark in drawing.marks if mark.role == role)
    return {tuple(sorted({city[tuple(p)] for p in s.tolist()})) for m in marks for s in m.shapes}


@pytest.mark.parametrize("complex", ["delaunay", "complete"])
def test_the_ghost_and_the_sentences_are_of_the_true_runners_up(complex):
    settings = Settings(complex=complex)
    (best, least), (second, length), *others = ranked_by_brute_force(
        surface.solve(CITIES, complex=complex)
    )
    cost = f"costs {number(length - least)} more"

    shown = plate(CITIES, settings, rank=2)
    assert shown.sentence.startswith("2nd shortest") and cost in shown.sentence
    assert shapes(shown.panels[0].drawing, "rival_ghost") == second
    assert shapes(shown.panels[0].drawing, "rival_edge") == second - best
    assert {"Rival tour", "Between the two tours"} <= set(shown.legend.values())

    summary = plate(CITIES, settings).sentence
    assert cost in summary and all(f"{a + 1}–{b + 1}" in summary for a, b in best - second)

    edge = min(best & second)
    without = next(length for edges, length in others if edge not in edges)
    sentence = plate(CITIES, settings, about=surfaces.tag(edge)).sentence
    assert f"on the tour. Forbidding this edge costs {number(without - least)} more" in sentence


def test_each_shade_holds_just_the_prices_that_its_legend_names():
    solution = surface.solve(samples.load("italy"), inside=[(43, 12.5)])
    found = surface.prices(solution)
    drawing = surfaces.draw(solution, ["prices", "surface"])
    limits = [0, *relief.shade_limits(found), math.inf]
    shaded = shapes(drawing, "price_infinite")
    assert shaded and {found.price(triangle) for triangle in shaded} == {math.inf}
    for mark in (m for m in drawing.marks if m.role.startswith(("price_in_", "price_out_"))):
        low, high = limits[int(mark.role[-1]) :][:2]
        assert f"{number(low if high == math.inf else high)} km" in mark.meaning
        for triangle in shapes(drawing, mark.role):
            assert low <= found.price(triangle) < high
            assert (triangle in solution.triangles) == mark.meaning.startswith("Inside")
            shaded.add(triangle)
    assert shaded == set(solution.complex.numbers)
    roles = [mark.role for mark in drawing.marks]
    assert "surface" not in roles and "cannot_flip" in roles
    assert roles.index("tour") > roles.index("price_infinite")


def test_ties_and_what_has_no_price_are_called_so():
    assert plate(HOUSE, rank=2).sentence.startswith("Tied for shortest")
    assert "costs nothing (a tie)" in plate(HOUSE, rank=2).sentence
    assert "not among this complex's candidates" in plate(HOUSE, about="1-3").sentence
    assert plate(HOUSE, about="5").sentence == "City 5: 3 triangles, χ = 1."
    assert plate(HOUSE, about="2-99").sentence == plate(HOUSE).sentence
    assert "need all the rules" in plate(HOUSE, Settings(drop=("euler",))).sentence
    with pytest.raises(InputError, match=r"explore\.why"):
        plate(HOUSE, rank=11)


def test_past_the_stated_size_only_what_is_asked_for_is_priced(monkeypatch):
    solution = surface.solve(CITIES)
    triangle, edge = solution.triangles[0], solution.verdict.boundary[0]
    whole = surface.prices(solution)
    monkeypatch.setattr(why_search, "MAX_PRICED_CITIES", 7)
    find_why(solution, Wanted((triangle,)), 60, "a key")
    found = find_why(solution, Wanted((edge,)), 60, "a key")
    assert found.prices.price(triangle) == pytest.approx(whole.price(triangle))
    assert found.prices.price(edge) == pytest.approx(whole.price(edge))
    assert np.isfinite(found.prices.triangle_prices).sum() == 1 and not found.ranks
    assert PriceWords(found.prices).summary() == ""


@pytest.mark.parametrize("suffix", ["svg", "tex", "html", "pdf", "png"])
def test_the_layer_is_in_every_still_format(suffix):
    solution = surface.solve(CITIES)
    plain, priced = io.BytesIO(), io.BytesIO()
    surface.figure(solution, plain, format=suffix, layers=["tour"], dpi=40)
    surface.figure(solution, priced, format=suffix, layers=["prices"], dpi=40)
    assert len(priced.getvalue()) > len(plain.getvalue())
    if suffix in ("svg", "tex", "html"):
        assert b"Inside, price" in priced.getvalue() and b"A price is the cost" in priced.getvalue()


def test_the_layer_is_refused_where_there_are_no_prices():
    with pytest.raises(InputError, match="still figure has the layer prices"):
        surface.figure(surface.solve(CITIES), io.BytesIO(), format="gif", layers=["prices"])
    with pytest.raises(InputError, match="need all the rules"):
        dropped = surface.solve(CITIES, drop=["euler"])
        surface.figure(dropped, io.BytesIO(), format="svg", layers=["prices"])


def test_prices_plot_with_names_for_a_legend():
    axes = surface.prices(surface.solve(CITIES)).plot(Figure().subplots())
    names = axes.get_legend_handles_labels()[1]
    assert "Tour" in names and any(name.startswith("Outside, price") for name in names)
