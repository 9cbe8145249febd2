"""The lesson's live pictures. Each draws, and returns a sentence with its real numbers."""

from dataclasses import replace
from math import comb

import streamlit as st

from surface.analysis.witnesses import cheats, witness
from surface.common.words import number
from surface.drawing import anomalies, identities
from surface.drawing.growth import growth
from surface.drawing.plotly_painter import to_plotly
from surface.drawing.surfaces import DEFAULT_LAYERS, draw
from surface.drawing.variables import encoding_picture
from surface.jobs.wire import fingerprint
from surface.problem.instance import Instance
from surface.problem.topology import check
from surface.solver.settings import Settings
from surface.solver.solution import Solution
from surface.ui import canvas, progress, solving, unfolding
from surface.ui.widgets import chart, switch, theme, two_panes


def _tour(instance: Instance, settings: Settings) -> Solution:
    solution = solving.wait_for_solution(
        f"lesson_{settings.complex}_{settings.encoding}", instance, settings
    )
    if not solution.tour:
        st.info(f"{solution.claim}. Switch to the example, or move a city on Explore.")
        raise progress.PageEnds
    return solution


def glue(instance: Instance) -> str:
    verdict = _tour(instance, Settings("delaunay")).verdict
    if not verdict.dual:
        canvas.show("glue", draw(_tour(instance, Settings("delaunay"))), "One triangle")
        return "Three cities make one triangle. Add a fourth to see an edge cancel."
    pair = check(instance.size, verdict.dual[0])
    apart, glued = (identities.gluing(instance, pair, share) for share in (1, 0))
    canvas.show("glue", apart, "Two triangles gluing", morph=glued, steps=("Apart", "Glued"))
    return f"{identities.cancellation(instance, pair)}, the length of the red boundary."


def grow(instance: Instance) -> str:
    solution = _tour(instance, Settings("delaunay"))
    drawing, captions = growth(solution)
    canvas.show("grow", drawing, "The surface growing", steps=captions)
    return f"{len(solution.triangles)} triangles reach all {instance.size} cities."


def incidence(instance: Instance) -> str:
    solution = _tour(instance, Settings("delaunay"))
    canvas.show(
        "incidence",
        identities.incidence_graph(solution, weights=instance.size <= 12),
        "The incidence graph",
    )
    return identities.balance(solution)


def collapse(instance: Instance) -> str:
    solution = _tour(instance, Settings("delaunay"))
    start, end = identities.collapse(solution)
    canvas.show(
        "collapse",
        start,
        "The incidence tree collapsing",
        morph=end,
        steps=("Incidence tree", "Dual tree"),
    )
    triangles, edges = len(solution.triangles), len(solution.verdict.edges)
    return f"{triangles + edges} nodes become {triangles}."


def with_and_without(rule: str, instance: Instance) -> str:
    settings = witness(rule).settings
    truth = _tour(instance, replace(settings, drop=()))
    cheat = solving.wait_for_solution(f"lesson_without_{rule}", instance, settings)
    panes, height = two_panes(instance)
    for column, name, solution in zip(panes, ("With", "Without"), (truth, cheat), strict=True):
        with column:
            solving.result(solution, name)
            spine = next((v for v in solution.violations if v.kind == "non_manifold_edge"), None)
            if spine and st.session_state.get("lesson_book") == "In 3D":
                chart(to_plotly(anomalies.book(solution, spine), theme()), "lesson_pages", 500)
            else:
                canvas.show(
                    f"rule_{name}", anomalies.marked(solution), f"{name} the rule", height=height
                )
            if spine:
                switch("View", ("Flat", "In 3D"), "lesson_book")
    if not cheats(cheat, truth):
        return "On these cities breaking the rule gains nothing. On the example it does."
    shown = [v for v in cheat.violations if v.rule == rule] or cheat.violations
    return " ".join(sorted({v.kind: v.message for v in shown}.values()))


def encoding(name: str, instance: Instance) -> str:
    solution = _tour(instance, Settings("delaunay", name))
    canvas.show("encoding", encoding_picture(solution), f"The {name} encoding")
    bound = number(solution.statistics.lp_bound or 0)
    return f"Its LP bound here is {bound}, for a tour of {number(solution.length or 0)}."


def candidates(instance: Instance) -> str:
    both = [_tour(instance, Settings(name)) for name in ("complete", "delaunay")]
    panes, height = two_panes(instance)
    for column, solution in zip(panes, both, strict=True):
        with column:
            solving.result(solution, solution.complex.name)
            canvas.show(
                f"on_{solution.complex.name}",
                draw(solution, set(DEFAULT_LAYERS) - {"tree"}),
                solution.complex.name,
                height=height,
            )
    return f"{len(both[0].complex)} candidates against {len(both[1].complex)}."


def unfold(instance: Instance) -> str:
    solution = _tour(instance, Settings("complete", "cuts"))
    key = f"flipped_{fingerprint(solution)}"
    unfolding.show(
        "unfold",
        st.session_state.get(key, solution),
        {"surface", "tour", "labels"},
        lambda flipped: st.session_state.update({key: flipped}),
    )
    n = instance.size - 2
    catalan = comb(2 * n, n) // (n + 1)
    return f"This tour bounds {catalan:,} surfaces, each of cost {number(solution.length or 0)}."
