"""The tree rule written four ways, and why their LP bounds and speeds differ."""

from functools import partial

import streamlit as st

from surface.analysis import relaxations
from surface.analysis.relaxations import Cities, Relaxation
from surface.analysis.witnesses import witness
from surface.common.words import number
from surface.drawing import explanations
from surface.drawing.explanations import share
from surface.drawing.variables import encoding_picture
from surface.milp.encodings import cuts, flow, mtz, twin
from surface.problem.generators import generate
from surface.problem.instance import Instance
from surface.solver.settings import Settings
from surface.ui import canvas, waiting
from surface.ui.lesson.speed import race
from surface.ui.lesson.step import DELAUNAY, Step, require_surface, tour_of
from surface.ui.widgets import switch

RELAXED = ("mtz", "flow", "twin")
MOST_LOOP_BUTTONS = 4


def two_towns() -> Instance:
    """Found by a search: the three LP bounds differ, and one triangle shows what flow lacks."""
    west = [(0, 59), (27, 68), (31, 50), (27, 30), (15, 86)]
    east = [(110, 0), (78, 34), (113, 63), (83, 57), (98, 29), (93, 44)]
    return Instance.from_points(west + east, name="two towns")


def encoding(name: str, instance: Instance) -> str:
    solution = tour_of(instance, Settings("delaunay", name))
    canvas.show("encoding", encoding_picture(solution), f"The {name} encoding")
    return (
        f"Here {name} joins {len(solution.triangles)} triangles, for a tour of "
        f"{number(solution.length or 0)}. Every encoding finds that length."
    )


def _relaxed(instance: Instance) -> tuple[dict[str, Relaxation], str]:
    """Each encoding's LP, and a sentence that sets their bounds beside the tour."""
    length = tour_of(instance).length or 0
    found = waiting.with_cities("lesson_relaxations", relaxations.relax, instance, RELAXED)
    bounds = ", ".join(f"{name} {number(found[name].bound)}" for name in RELAXED)
    return found, f"LP bounds: {bounds}. Shortest tour in this complex: {number(length)}."


def bound(instance: Instance) -> str:
    found, bounds = _relaxed(instance)
    name = switch("LP of", RELAXED, "lesson_lp", default="flow", names="LP of {}".format)
    drawing = explanations.fractional_surface(instance, found[name])
    canvas.show("bound", drawing, f"The LP of {name}", height="half")
    return f"{bounds} The LP of {name} has {found[name].fractional} fractional triangles."


def tighter(instance: Instance) -> str:
    found, bounds = _relaxed(instance)
    lack = relaxations.shortage(found["flow"])
    drawing = explanations.fractional_surface(instance, found["flow"], lack)
    canvas.show("tighter", drawing, "The row of twin that the LP of flow breaks")
    if lack is None:
        return f"On these cities flow’s LP breaks no such row. On the example it does. {bounds}"
    offered = share(lack.ways.sum())
    if len(lack.triangles) > 1:
        return (
            f"Together the {len(lack.triangles)} marked triangles need {share(lack.needed)}, but "
            f"their sides let in {offered}. {bounds}"
        )
    return (
        f"It needs 1 − {share(1 - lack.needed)} = {share(lack.needed)}, but its sides let in "
        f"{' + '.join(map(share, lack.ways))} = {offered}. {bounds}"
    )


def cutting(instance: Instance) -> str:
    added: list[Cities] = st.session_state.setdefault(f"cuts_{instance.fingerprint}", [])

    def add(loop: Cities) -> None:
        if loop not in added and len(loop) < instance.size:
            added.append(loop)

    seconds = waiting.briefly(DELAUNAY).time_limit
    solution = waiting.with_cities(
        "lesson_cuts", relaxations.solve_with_cuts, instance, tuple(added), seconds
    )
    loops = [] if solution.tour else relaxations.loops(solution.verdict)
    with st.container(horizontal=True, gap="xsmall"):
        for k, loop in enumerate(loops[:MOST_LOOP_BUTTONS]):
            st.button(f"Cut the loop of {len(loop)}", f"cut_{k}", on_click=add, args=(loop,))
        st.button("Start again", on_click=added.clear, disabled=not added)
    require_surface(solution)
    canvas.show(
        "cutting",
        explanations.subtours(solution, added[-1] if added else ()),
        "Subtours to cut",
        height="half",
        pickable=["boundary"],
        on_pick=lambda _, loop: add(loop),
    )
    cost = number(solution.objective or 0)
    outcome = (
        f"One tour, Z = {cost}: done." if solution.tour else f"{len(loops)} loops, Z = {cost}."
    )
    if not added:
        return f"No cut yet. {outcome}"
    leaving = explanations.leaving(solution.verdict.boundary, added[-1])
    return (
        f"Cut {len(added)}: Σ b ≥ 2 round the {len(added[-1])} ringed cities. That sum was 0 and "
        f"is now {len(leaving)}, the edges on blue. {outcome}"
    )


STEPS = {
    "flow": Step(
        "flow: the tree as a flow",
        (
            "[a_pq] + [a_qp] = [w_e], &ensp;Σ [a] into <i>t</i> = [x_t] − [r_t]",
            "[f_pq] ≤ [K] [a_pq]",
            "Σ [f] into <i>t</i> − Σ [f] out of <i>t</i> = [x_t] − [K] [r_t]",
        ),
        (
            "A way to write rule 1 as linear constraints, or <b>rows</b>, is an "
            "<b>encoding</b>. Here one chosen triangle is the [r|root&nbsp;◇], with [r_t] = 1. "
            "Each other has one parent: [a_pq] = 1 is an [a|arrow] from <i>p</i> to <i>q</i> "
            "across their glued edge.",
            "Arrows alone could run in a ring, cut off from the root. So the root supplies "
            "[K] = [N] − 2 units, one for each triangle, and [f_pq] of them [f|flow] along an "
            "arrow. A piece that is cut off could not be fed.",
        ),
        two_towns,
        partial(encoding, "flow"),
        source=flow.flow,
    ),
    "mtz": Step(
        "mtz: the tree as depths",
        ("[d_q] ≥ [d_p] + 1 − [K] (1 − [a_pq])",),
        (
            "Miller, Tucker and Zemlin’s encoding has a [r|root] and [a|arrows] too, but no flow. "
            "Each triangle gets a [d|depth] [d_t], which is 0 at the root.",
            "Where there is an arrow, [a_pq] = 1, the row makes <i>q</i> one step deeper than "
            "<i>p</i>. Where there is none, the large number [K] switches the row off.",
            "No ring can get deeper all the way round, so every chain of parents ends at the root.",
        ),
        two_towns,
        partial(encoding, "mtz"),
        source=mtz.mtz,
    ),
    "bound": Step(
        "What slips through the LP",
        ("0 ≤ [x_t] ≤ 1 &ensp;gives&ensp; LP bound ≤ shortest tour",),
        (
            "A solver first lets every 0/1 variable take fractions. That leaves an LP, whose "
            "optimum is the <b>LP bound</b>. The higher, or <b>tighter</b>, it is, the less is "
            "left to search.",
            "The picture is that optimum: each triangle shows its [x_t], and a "
            "[tour|thin red edge] is only partly on the boundary.",
            "<code>flow</code> and <code>mtz</code> lean on the large number [K]. A mere third "
            "of an arrow still carries [K]/3 units, and all but switches a depth row off. So "
            "fractions slip through that cost less than any tour. The next encoding, "
            "<code>twin</code>, has no [K].",
        ),
        two_towns,
        bound,
    ),
    "twin": Step(
        "twin: a second tree outside",
        (
            "[in_pq] + [in_qp] = [w_e], &ensp;Σ [in] into <i>t</i> = [x_t] − [r_t]",
            "[out_pq] + [out_qp] = [u_e], &ensp;Σ [out] into <i>t</i> = 1 − [x_t]",
        ),
        (
            "This encoding is ours, not the paper’s. The [in|green arrows] [in] are the parents "
            "again, from a [r|root] on the map’s rim.",
            "Each triangle that is <i>left out</i> needs a parent too: a [out|blue arrow] [out], "
            "from beyond the rim or from a left-out neighbour. It can cross edge <i>e</i> only if "
            "both triangles are left out: [u_e] = 1 − [x_p] − [x_q] + [w_e] is 1 just then.",
            "A ring would seal off a hole that no blue arrow can reach. So no flow, depth or [K] "
            "is needed, but the candidates must tile the map.",
        ),
        two_towns,
        partial(encoding, "twin"),
        source=twin.twin,
    ),
    "tighter": Step(
        "Why one bound is tighter",
        ("1 − [x_t] = Σ [out] into <i>t</i> ≤ Σ [u_e] over its sides",),
        (
            "All encodings allow the same tours, but <b>not the same fractions</b>. A bound is "
            "tighter when the rows forbid more of the cheap fractions.",
            "Here is the LP optimum of <code>flow</code> again. The [fault|violet triangle] is "
            "left out by 1 − [x_t], so <code>twin</code> wants that much of a blue arrow to reach "
            "it. Each side lets in only its [u|blue number] [u_e], and they add up to too "
            "little: the surface has partly closed round a hole.",
            "<code>flow</code> has no such row, and accepts this. <code>twin</code> forbids it, "
            "so its LP must pay more.",
        ),
        two_towns,
        tighter,
    ),
    "cuts": Step(
        "cuts: forbid subtours as they appear",
        ("Σ [b_e] over the edges that leave [S] ≥ 2",),
        (
            "[b_e] = [x_p] + [x_q] − 2[w_e] is 1 if edge <i>e</i> is on the [tour|boundary]. Take "
            "any set [S] of some of the cities. A tour must enter it and leave it, so at least "
            "two boundary edges cross. A subtour through [S] has none.",
            "This row is a <b>cut</b>. There are too many sets to list, so start with no tree "
            "rule, solve, add the cut of a subtour, and solve again. It needs no new variable "
            "and no [K]. Using it on a surface is ours.",
            "<b>Click a red loop</b> to add its cut, until one tour is left.",
        ),
        lambda: witness("tree").instance,
        cutting,
        source=cuts.cuts,
    ),
    "speed": Step(
        "Four encodings, four speeds",
        ("gap = (shortest tour − LP bound) / shortest tour",),
        (
            "The solver must close the gap. It adds rows of its own, and it <b>branches</b>: it "
            "tries a fractional variable at 0 and at 1, and solves an LP for each case, or "
            "<b>node</b>. A wide gap means much of this work. With none, the LP is the answer.",
            "<code>mtz</code> and <code>flow</code> lean on [K], so their gaps are often wide.<br>"
            "<code>cuts</code> becomes tight, but solves again after each round of cuts. It takes "
            "any candidates.<br><code>twin</code> is tight from the start, so it is the default "
            "where the candidates tile the map.",
        ),
        partial(generate, "clustered", 24, seed=6),
        race,
    ),
}
