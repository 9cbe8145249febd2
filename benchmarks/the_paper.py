"""Writes the sample talk `the_paper`. `make picture` runs it."""

from dataclasses import replace

from surface import views
from surface.analysis.ties import figure_2b
from surface.common.look import Look
from surface.formats import samples, talk
from surface.formats.scene import Scene
from surface.formats.talk import Stop, Talk
from surface.solver.settings import Settings
from surface.solver.solve import solve
from surface.views.anomalies import AnomaliesView
from surface.views.compare import CompareView
from surface.views.compare_complexes import ComplexesView
from surface.views.compare_search import SearchView
from surface.views.explore import ExploreView
from surface.views.explore_why import WhyView
from surface.views.figures import FiguresView
from surface.views.non_metric import NonMetricView
from surface.views.view import View


def stop(title: str, cities: str | Scene, *shown: View) -> Stop:
    """`cities` is a sample's name. The first of the views is the page's own."""
    scene = cities if isinstance(cities, Scene) else Scene(samples.load(cities), Settings())
    stored = {view.KEY: view.to_json() for view in shown}
    return Stop(title, views.seen_from(shown[0].KEY, replace(scene, views=stored)))


def without(rule: str, complex: str = "delaunay") -> AnomaliesView:
    return AnomaliesView(witness=rule, drop=(rule,), complex=complex)


def the_paper() -> Talk:
    first = samples.FIRST
    folded = figure_2b(solve(samples.load("nested_hexagons"), complex="complete"))
    slide = Scene(samples.load(first), Settings(), look=Look(size="slide"))
    # Turned on end, three copies of these cities fill a screen.
    missed = samples.load("delaunay_misses")
    assert missed.points is not None
    upright = replace(missed, points=missed.points[:, ::-1].copy())
    return (
        stop("A tour is the boundary of a disk of triangles", first, ExploreView()),
        stop("Shared edges cancel: only the boundary is paid", slide, FiguresView(figure="D7")),
        stop("The triangles must form one tree", first, without("tree")),
        stop("The Euler filter forbids a bowtie", first, without("euler")),
        stop(
            "No edge may have three triangles",
            first,
            replace(without("manifold", "complete"), in_3d=True),
        ),
        stop(
            "A disk can lie over itself, like folded paper",
            Scene(folded.instance, folded.settings, folded),
            ExploreView(mode="Unfold", layers=("surface", "tour")),
        ),
        stop("The distances need not fit any map", first, NonMetricView()),
        stop(
            "Delaunay against greedy: a complex can miss",
            Scene(upright, Settings()),
            CompareView("complexes"),
        ),
        stop(
            "Why Delaunay misses: five cities are enough",
            "five_cities",
            CompareView("complexes"),
            ComplexesView(mode="why"),
        ),
        stop(
            "Why this tour? The second best moves a few triangles",
            first,
            ExploreView(mode="Why", layers=("tour",)),
            WhyView(rank=2),
        ),
        stop("A surface knows what edges do not", first, CompareView("lps")),
        stop(
            "A tighter encoding has less to search",
            first,
            CompareView("search"),
            SearchView(step=35),
        ),
        stop(
            "A bound that you can check with a ruler", first, ExploreView(layers=("tour", "moats"))
        ),
    )


if __name__ == "__main__":
    samples.talk_path().write_text(talk.dumps(the_paper()) + "\n", encoding="utf-8")
