"""The lesson: each step's words, formula and live picture."""

import inspect
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from math import comb
from typing import Any

import streamlit as st

from surface import samples
from surface.drawing import anomalies, identities
from surface.drawing.growth import growth
from surface.drawing.plotly_painter import to_plotly
from surface.drawing.surfaces import DEFAULT_LAYERS, draw
from surface.drawing.variables import encoding_picture
from surface.figures.presets import kite
from surface.generators import generate
from surface.instance import Instance
from surface.jobs.wire import fingerprint
from surface.milp import general
from surface.milp.encodings import flow, mtz, twin
from surface.settings import Settings
from surface.solution import Solution, number
from surface.topology import check
from surface.ui import canvas, solving, unfolding
from surface.ui.widgets import chart, switch, theme, two_panes
from surface.witnesses import cheats, witness


@dataclass(frozen=True)
class Step:
    """`show` draws the picture and returns a sentence with its real numbers."""

    title: str
    formula: str
    words: str
    example: Callable[[], Instance]
    show: Callable[[Instance], str]
    most_cities: int = 40
    source: Callable[..., Any] | None = None

    def code(self) -> str:
        return inspect.getsource(self.source) if self.source else ""


def _tour(instance: Instance, settings: Settings) -> Solution:
    solution = solving.solved(f"lesson_{settings.complex}_{settings.encoding}", instance, settings)
    if not solution.tour:
        st.info(f"{solution.claim}. Switch to the example, or move a city on Explore.")
        st.stop()
    return solution


def _glue(instance: Instance) -> str:
    verdict = _tour(instance, Settings("delaunay")).verdict
    if not verdict.dual:
        canvas.show("glue", draw(_tour(instance, Settings("delaunay"))), "One triangle")
        return "Three cities make one triangle. Add a fourth to see an edge cancel."
    pair = check(instance.size, verdict.dual[0])
    apart, glued = (identities.gluing(instance, pair, share) for share in (1, 0))
    canvas.show("glue", apart, "Two triangles gluing", morph=glued, steps=("Apart", "Glued"))
    return f"{identities.cancellation(instance, pair)}, the length of the red boundary."


def _grow(instance: Instance) -> str:
    solution = _tour(instance, Settings("delaunay"))
    drawing, captions = growth(solution)
    canvas.show("grow", drawing, "The surface growing", steps=captions)
    return f"{len(solution.triangles)} triangles reach all {instance.size} cities."


def _incidence(instance: Instance) -> str:
    solution = _tour(instance, Settings("delaunay"))
    canvas.show(
        "incidence",
        identities.incidence_graph(solution, weights=instance.size <= 12),
        "The incidence graph",
    )
    return identities.balance(solution)


def _collapse(instance: Instance) -> str:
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


def _rule(rule: str, instance: Instance) -> str:
    settings = witness(rule).settings
    truth = _tour(instance, replace(settings, drop=()))
    cheat = solving.solved(f"lesson_without_{rule}", instance, settings)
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


def _encoding(name: str, instance: Instance) -> str:
    solution = _tour(instance, Settings("delaunay", name))
    canvas.show("encoding", encoding_picture(solution), f"The {name} encoding")
    bound = number(solution.effort.lp_bound or 0)
    return f"Its LP bound here is {bound}, for a tour of {number(solution.length or 0)}."


def _candidates(instance: Instance) -> str:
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


def _unfold(instance: Instance) -> str:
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


def _rule_step(rule: str, title: str, formula: str, words: str, source: Callable[..., Any]) -> Step:
    return Step(
        title,
        formula,
        words,
        lambda: witness(rule).instance,
        partial(_rule, rule),
        8 if rule == "manifold" else 30,
        source,
    )


_twelve = partial(samples.load, "twelve_cities")
_wheel, _hexagons = partial(generate, "hexagons", 7), partial(generate, "hexagons")

# The keys are in links that people keep: add to them, but never rename one.
STEPS = {
    "glue": Step(
        "A shared edge cancels",
        r"P(t_1) + P(t_2) - 2L_e",
        "Each triangle pays for its three sides. Glue two, and the shared edge is walked once each "
        "way, so it cancels. What is left to pay is the boundary.",
        kite,
        _glue,
    ),
    "grow": Step(
        "A tree of triangles grows a tour",
        r"Z = \sum_{t} P(t) - 2\sum_{e\ \text{glued}} L_e",
        "Each new triangle is glued along one edge and brings one new city. So the boundary is "
        "always one loop through every city reached. The green tree records the gluing.",
        _twelve,
        _grow,
        200,
    ),
    "incidence": Step(
        "Costs and profits",
        r"Z = \sum_e 2L_e\,y_e - \sum_{(t,e)} L_e\,z_{te}",
        "Circles are triangles and squares are edges. An edge in use costs twice its length, and "
        "each triangle at it pays one length back. An inner edge nets zero; a boundary edge nets "
        "its length.",
        _wheel,
        _incidence,
    ),
    "dual": Step(
        "In the plane, the edge nodes can go",
        r"w_e = x_p\,x_q",
        "In a triangulation an edge has at most two triangles, so its square says nothing new. "
        "Slide the squares away and the dual tree remains. That is the smaller, planar model.",
        _twelve,
        _collapse,
    ),
    "tree": _rule_step(
        "tree",
        "Rule 1: one tree",
        r"\text{one piece, and no ring}",
        "Without it the surface may fall apart, or close round a hole. Every city still lies on "
        "the boundary, but the boundary is several loops: the classical subtours.",
        flow.flow,
    ),
    "counts": _rule_step(
        "cardinality",
        "Rule 2: the counts",
        r"\sum x_t = N-2,\quad \sum y_e = 2N-3",
        "A polygon on N cities has N − 2 triangles. The tree and the Euler filter already imply "
        "this, so here the filter is off too. Then one small triangle is the cheapest tree.",
        general.cardinality,
    ),
    "manifold": _rule_step(
        "manifold",
        "Rule 3: two triangles at an edge",
        r"\sum_{t \ni e} z_{te} \le 2\,y_e",
        "A third triangle pays the edge back a third time, so the model would profit from it. The "
        "triangles then meet like pages at a book's spine, which is no surface.",
        general.manifold,
    ),
    "euler": _rule_step(
        "euler",
        "Rule 4: the Euler filter",
        r"\chi(v) = T + E - I = 1",
        "At each city, χ counts the open fans of triangles. Two fans are a bowtie: the boundary "
        "visits twice. The χ sum to N, so a bowtie always comes with a missed city.",
        general.euler_filter,
    ),
    "flow": Step(
        "The tree as a flow",
        r"\textstyle\sum f_{\text{in}} - \sum f_{\text{out}} = x_t - K r_t",
        "The root (diamond) sends one unit to each chosen triangle, across glued edges only. An "
        "arrow's width is its flow. A piece cut off from the root could not be fed.",
        _twelve,
        partial(_encoding, "flow"),
        source=flow.flow,
    ),
    "mtz": Step(
        "The tree as depths",
        r"a_{pq} = 1 \;\Rightarrow\; d_q = d_p + 1",
        "Every triangle but the root (diamond) has one parent, and lies one step deeper. No ring "
        "can get deeper all the way round, so every chain of parents ends at the root.",
        _twelve,
        partial(_encoding, "mtz"),
        source=mtz.mtz,
    ),
    "twin": Step(
        "Twin trees",
        r"\textstyle\sum_s \text{in}_{st} + r_t = x_t",
        "Chosen triangles hang from one root on the rim (green). All others hang from the outside "
        "(blue, dashed). A second loop would enclose triangles with nothing to hang from. This "
        "encoding is ours, not the paper's.",
        _twelve,
        partial(_encoding, "twin"),
        source=twin.twin,
    ),
    "candidates": Step(
        "The candidates matter",
        r"\mathcal{T} \subseteq \tbinom{V}{3}",
        "The model finds the shortest tour among the triangles it is given. With all triples that "
        "is the shortest of all tours. Delaunay's few are far faster, but may lack an edge.",
        _hexagons,
        _candidates,
        30,
    ),
    "unfold": Step(
        "Overlap is only the picture",
        r"C_{N-2} = \tfrac{1}{N-1}\tbinom{2N-4}{N-2}",
        "Move the cities onto a circle in tour order, and any such surface is a flat disk. Click a "
        "diagonal to flip it. The surface changes; the tour and its cost do not.",
        _hexagons,
        _unfold,
        16,
    ),
}
