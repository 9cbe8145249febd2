"""The lesson: each step's words and formula."""

import inspect
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

from surface.analysis.witnesses import witness
from surface.figures.presets import kite
from surface.formats import samples
from surface.milp import general
from surface.milp.encodings import flow, mtz, twin
from surface.problem.generators import generate
from surface.problem.instance import Instance
from surface.ui import lesson_pictures as pictures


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


def _rule_step(rule: str, title: str, formula: str, words: str, source: Callable[..., Any]) -> Step:
    return Step(
        title,
        formula,
        words,
        lambda: witness(rule).instance,
        partial(pictures.with_and_without, rule),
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
        pictures.glue,
    ),
    "grow": Step(
        "A tree of triangles grows a tour",
        r"Z = \sum_{t} P(t) - 2\sum_{e\ \text{glued}} L_e",
        "Each new triangle is glued along one edge and brings one new city. So the boundary is "
        "always one loop through every city reached. The green tree records the gluing.",
        _twelve,
        pictures.grow,
        200,
    ),
    "incidence": Step(
        "Costs and profits",
        r"Z = \sum_e 2L_e\,y_e - \sum_{(t,e)} L_e\,z_{te}",
        "Circles are triangles and squares are edges. An edge in use costs twice its length, and "
        "each triangle at it pays one length back. An inner edge nets zero; a boundary edge nets "
        "its length.",
        _wheel,
        pictures.incidence,
    ),
    "dual": Step(
        "In the plane, the edge nodes can go",
        r"w_e = x_p\,x_q",
        "In a triangulation an edge has at most two triangles, so its square says nothing new. "
        "Slide the squares away and the dual tree remains. That is the smaller, planar model.",
        _twelve,
        pictures.collapse,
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
        partial(pictures.encoding, "flow"),
        source=flow.flow,
    ),
    "mtz": Step(
        "The tree as depths",
        r"a_{pq} = 1 \;\Rightarrow\; d_q = d_p + 1",
        "Every triangle but the root (diamond) has one parent, and lies one step deeper. No ring "
        "can get deeper all the way round, so every chain of parents ends at the root.",
        _twelve,
        partial(pictures.encoding, "mtz"),
        source=mtz.mtz,
    ),
    "twin": Step(
        "Twin trees",
        r"\textstyle\sum_s \text{in}_{st} + r_t = x_t",
        "Chosen triangles hang from one root on the rim (green). All others hang from the outside "
        "(blue, dashed). A second loop would enclose triangles with nothing to hang from. This "
        "encoding is ours, not the paper's.",
        _twelve,
        partial(pictures.encoding, "twin"),
        source=twin.twin,
    ),
    "candidates": Step(
        "The candidates matter",
        r"\mathcal{T} \subseteq \tbinom{V}{3}",
        "The model finds the shortest tour among the triangles it is given. With all triples that "
        "is the shortest of all tours. Delaunay's few are far faster, but may lack an edge.",
        _hexagons,
        pictures.candidates,
        30,
    ),
    "unfold": Step(
        "Overlap is only the picture",
        r"C_{N-2} = \tfrac{1}{N-1}\tbinom{2N-4}{N-2}",
        "Move the cities onto a circle in tour order, and any such surface is a flat disk. Click a "
        "diagonal to flip it. The surface changes; the tour and its cost do not.",
        _hexagons,
        pictures.unfold,
        16,
    ),
}
