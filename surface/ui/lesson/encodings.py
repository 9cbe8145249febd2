"""The tree rule written four ways."""

from collections.abc import Sequence
from functools import partial

import streamlit as st

from surface.analysis import relaxations
from surface.analysis.relaxations import Cities
from surface.analysis.witnesses import witness
from surface.common.words import number
from surface.drawing import explanations
from surface.drawing.variables import encoding_picture, orphan_picture
from surface.milp.encodings import cuts, flow, mtz, twin
from surface.problem.embedding import positions
from surface.problem.instance import Instance
from surface.solver.settings import Settings
from surface.ui import canvas, waiting
from surface.ui.lesson.step import DELAUNAY, Step, require_surface, solved, tour_of
from surface.ui.lesson.terms import total

MOST_LOOP_BUTTONS = 4
ARROWS = f"[a_pq] + [a_qp] = [w_e], &ensp;${total('s')} [a_st] = [x_t] − [r_t]$"


def two_towns() -> Instance:
    """Found by a search: the three LP bounds differ, and one triangle shows what flow lacks."""
    west = [(0, 59), (27, 68), (31, 50), (27, 30), (15, 86)]
    east = [(110, 0), (78, 34), (113, 63), (83, 57), (98, 29), (93, 44)]
    return Instance.from_points(west + east, name="two towns")


def three_towns() -> Instance:
    """Found by a search: whichever loops are cut, it takes two to four cuts to reach a tour."""
    west = [(32, 36), (24, 50), (0, 52), (2, 12), (45, 51), (11, 59), (11, 45)]
    north = [(81, 62), (56, 95), (58, 74), (43, 95)]
    east = [(164, 3), (151, 2), (155, 13), (126, 0)]
    return Instance.from_points(west + north + east, name="three towns")


def encoding(name: str, instance: Instance) -> str:
    solution = tour_of(instance, Settings("delaunay", name))
    canvas.show("encoding", encoding_picture(solution), f"The {name} encoding")
    return (
        f"Here {name} joins {len(solution.triangles)} triangles, for a tour of "
        f"{number(solution.length or 0)}. Every encoding finds that length."
    )


def twin_trees(instance: Instance) -> str:
    ring = witness("tree")
    left, right = st.columns(2)
    with left:
        st.subheader("A tour", anchor=False)
        solution = tour_of(instance, Settings("delaunay", "twin"))
        canvas.show("twin", encoding_picture(solution), "The twin encoding", height="half")
    with right:
        st.subheader("Rule 1’s subtours", anchor=False)
        cheat = solved(ring.instance, ring.settings)
        require_surface(cheat)
        drawing, orphans = orphan_picture(cheat)
        canvas.show("orphans", drawing, "The arrows on subtours", height="half")
    return (
        f"However the arrows are laid on these subtours, {orphans} triangle far from the rim has "
        "no parent. So twin forbids them."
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
            label = f"Cut the loop of {len(loop)}{_side_of(instance, loop, loops)}"
            st.button(label, f"cut_{k}", on_click=add, args=(loop,))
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
        f"Cut {len(added)}: no boundary edge left the {len(added[-1])} ringed cities. Now "
        f"{len(leaving)} do, marked in blue. {outcome}"
    )


def _side_of(instance: Instance, loop: Cities, loops: Sequence[Cities]) -> str:
    """Tells a loop from others of its size."""
    across = positions(instance)[:, 0]
    alike = [other for other in loops if len(other) == len(loop)]
    alike.sort(key=lambda other: across[list(other)].mean())
    return f" (no. {alike.index(loop) + 1} from the left)" if len(alike) > 1 else ""


STEPS = {
    "flow": Step(
        "flow: the tree as a flow",
        (
            ARROWS,
            "[f_pq] ≤ [K] [a_pq]",
            f"{total('s')} [f_st] − {total('s')} [f_ts] = [x_t] − [K] [r_t]",
        ),
        (
            "A way to write rule 1 as linear constraints, or <b>rows</b>, is an <b>encoding</b>. "
            "Here are four, in the planar model.",
            "Each glued edge carries one [a|arrow]: $[a_pq] = 1$ if it leads from <i>p</i> to "
            "<i>q</i>. Each chosen triangle <i>t</i> gets one, from its <b>parent</b> <i>s</i>. "
            "Only the [r|root], with $[r_t] = 1,$ has no parent.",
            "Arrows alone could run in a ring, cut off from the root. So the root has "
            "$[K] = [N] − 2$ units, and every triangle keeps one, the root too. The rest, [f_pq], "
            "[f|flow] on along the arrows. A piece that is cut off could not be fed.",
        ),
        two_towns,
        partial(encoding, "flow"),
        source=flow.flow,
    ),
    "mtz": Step(
        "mtz: the tree as depths",
        (ARROWS, "[d_q] ≥ [d_p] + 1 − [K] (1 − [a_pq])"),
        (
            "Miller, Tucker and Zemlin’s encoding has the same [a|arrows], but no flow. Each "
            "triangle gets a [d|depth] [d_t], which is 0 at the [r|root]. (Any root will do; one "
            "away from the map’s rim tends to be quicker here.)",
            "Where there is an arrow, $[a_pq] = 1,$ the row makes <i>q</i> one step deeper than "
            "<i>p</i>. Where there is none, the large number [K] switches the row off.",
            "No ring can get deeper all the way round, so every chain of parents ends at the root.",
        ),
        two_towns,
        partial(encoding, "mtz"),
        source=mtz.mtz,
    ),
    "twin": Step(
        "twin: a second tree outside",
        (
            ARROWS,
            f"[o_pq] + [o_qp] = [u_e], &ensp;${total('s')} [o_st] = 1 − [x_t]$",
            "[u_e] = 1 − [x_p] − [x_q] + [w_e]",
        ),
        (
            "Keep the [a|green arrows], with the [r|root] on the <b>rim</b>, the outline of all "
            "candidates. Give each "
            "<i>left-out</i> triangle a parent too, by a [o|blue arrow] [o]: from beyond the rim "
            "if it has a side there, else from a left-out neighbour ([u_e] is 1 if both are left "
            "out).",
            "Arrows may still run in rings. But look inside an <b>innermost loop</b> of the "
            "[tour|boundary]. Rule 3 leaves no city there, so its triangles, chosen or not, "
            "form a tree as in any disk: one shared edge, and one arrow, fewer than triangles. So "
            "[fault|a triangle has no parent].",
            "Only the root may lack one, so there is just one innermost loop. It touches the rim, "
            "so no loop lies round it. That is one tour, with no [K].",
        ),
        lambda: witness("tree").instance,
        twin_trees,
        source=twin.twin,
    ),
    "cuts": Step(
        "cuts: forbid subtours as they appear",
        (f"{total('e')} [b_e] ≥ 2 &ensp;over the edges that leave [S]",),
        (
            "[b_e] is 1 if edge <i>e</i> is on the [tour|boundary]: $[x_p] + [x_q] − 2[w_e],$ or "
            f"in the general model $2[y_e] − {total('t')} [z_te].$ A tour must enter and leave "
            "any set [S] of some of the cities, so at least two boundary edges cross. A subtour "
            "through [S] has none.",
            "This row is a <b>cut</b>. There are too many sets to list, so start with no tree "
            "rule, solve, add the cut of a subtour, and solve again. "
            "<b>Click a red loop</b> to add its cut, until one tour is left.",
            "The first two encodings are the paper’s; this app adds the last two.",
        ),
        three_towns,
        cutting,
        source=cuts.cuts,
    ),
}
