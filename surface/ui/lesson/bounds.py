"""Why the encodings' LP bounds differ, and with them their speeds."""

from functools import partial
from string import ascii_uppercase

import streamlit as st

from surface.analysis import relaxations
from surface.analysis.plain_search import SearchCost, search_costs
from surface.analysis.relaxations import EDGE_MODEL, Relaxation, Shortage
from surface.common.words import number
from surface.drawing import explanations
from surface.drawing.explanations import share
from surface.drawing.surfaces import draw
from surface.problem.generators import generate
from surface.problem.instance import Instance
from surface.ui import canvas, waiting
from surface.ui.lesson import tables
from surface.ui.lesson.encodings import two_towns
from surface.ui.lesson.step import DELAUNAY, Step, tour_of
from surface.ui.lesson.terms import total
from surface.ui.widgets import switch

RELAXED = (EDGE_MODEL, "mtz", "flow", "twin")
RACED = ("twin", "cuts", "flow", "mtz")
WEST_TOWN = (0, 1, 2, 3, 4)


def _relaxed(instance: Instance) -> dict[str, Relaxation]:
    return waiting.with_cities("lesson_relaxations", relaxations.relax, instance, RELAXED)


def bound(instance: Instance) -> str:
    length = tour_of(instance).length or 0
    found = _relaxed(instance)
    crossings = [share(lp.crossings(WEST_TOWN).sum()) for lp in found.values()]
    bounds = [number(lp.bound) for lp in found.values()]
    rows = [["Crossings", *crossings], ["LP bound", *bounds]]
    st.html(tables.table(["", *found], rows))
    name = switch("LP of", RELAXED, "lesson_lp", default="flow")
    drawing = explanations.fractional_surface(instance, found[name], WEST_TOWN)
    canvas.show("bound", drawing, f"The LP of {name}", height="half")
    return f"The shortest tour in this complex is {number(length)}."


def tighter(instance: Instance) -> str:
    found = _relaxed(instance)
    flow = found["flow"]
    lack = relaxations.shortage(flow)
    assert lack is not None
    st.html(_sides(flow, lack))
    drawing = explanations.shortage_close_up(instance, flow, lack)
    canvas.show("tighter", drawing, "The row of twin that flow’s LP breaks", height="half")
    return (
        f"t needs {share(lack.needed)} of an arrow, and its sides let in "
        f"{share(lack.ways.sum())}. Twin’s rows lift the bound from {number(flow.bound)} to "
        f"{number(found['twin'].bound)}."
    )


def _sides(relaxation: Relaxation, lack: Shortage) -> str:
    """The sum that gives u, at each side of the triangle."""
    own = share(relaxation.x[lack.triangle])
    rows = []
    for k, link in enumerate(lack.links):
        other = share(relaxation.x[lack.neighbours[k]])
        glued = share(relaxation.w[link])
        way = f"1 − {own} − {other} + {glued} = {share(lack.ways[k])}"
        rows.append([ascii_uppercase[k], other, glued, way])
    headings = ["Neighbour", "In: [x_s]", "Both in: [w_e]", "Both out: [u_e]"]
    return tables.table(headings, rows)


def race(instance: Instance) -> str:
    best = tour_of(instance)
    length = best.length or 0
    # Half of the job's time, so that all four get their turn.
    seconds_each = waiting.briefly(DELAUNAY).time_limit / len(RACED) / 2
    spent = waiting.with_cities("lesson_race", search_costs, instance, RACED, seconds_each)
    st.html(_race_table(spent, length))
    canvas.show("race", draw(best, {"surface", "tour"}), "The cities of the race", height="tile")
    stopped = [name for name, cost in spent.items() if cost.length is None]
    ending = f"Out of time: {', '.join(stopped)}." if stopped else "All four find it."
    return (
        f"The shortest tour in this complex is {number(length)}. {ending} On Compare the solver, "
        "HiGHS, adds cuts of its own, which spare it most splits but take time too."
    )


def _race_table(spent: dict[str, SearchCost], length: float) -> str:
    runs = spent.values()
    gaps = [max(0, 1 - run.bound / length) if length else 0 for run in runs]
    columns = {
        "First gap": tables.bars(gaps, "{:.0%}"),
        "Cuts": tables.bars([run.cuts for run in runs], "{:,}"),
        "Splits": tables.bars([run.splits for run in runs], "{:,}"),
        "LPs": tables.bars([run.lps for run in runs], "{:,}"),
        "Seconds": tables.bars([run.seconds for run in runs], "{:.3f}"),
    }
    names = [f"<code>{name}</code>" for name in spent]
    return tables.table(["", *columns], zip(names, *columns.values(), strict=True), "lesson-race")


STEPS = {
    "bound": Step(
        "Why one LP bound is tighter",
        ("0 ≤ [x_t] ≤ 1 &ensp;gives&ensp; $LP bound ≤ shortest tour$",),
        (
            "A solver first lets every 0/1 variable take fractions. The optimum of that LP is the "
            "<b>LP bound</b>. All models allow the same tours, but the fewer cheap fractions one "
            "allows, the higher, or <b>tighter</b>, its bound.",
            "Here the [gap|gap between two towns] is what costs. A [tour|tour] crosses it twice; "
            "each LP crosses less if it can.",
            "<b>Lifted-MTZ</b> chooses edges, and numbers the cities in order. Half an edge each "
            "way lets all share one number, so it keeps two subtours.",
            "<code>mtz</code> is as lax: half an [a|arrow] asks only "
            "$[d_q] ≥ [d_p] + 1 − [K]/2.$ But two disks have too few [x|triangles] for rule 4, "
            "so it builds half a bridge.",
            "<code>flow</code> must send 6 of its $[K] = 9$ units across, and $[f] ≤ [K] [a]$ then "
            "takes 6/9 of an arrow.",
            "<code>twin</code> has no [K] to exploit: see the next step.",
        ),
        two_towns,
        bound,
        most_cities=None,
    ),
    "tighter": Step(
        "The row of twin that flow’s LP breaks",
        (
            f"1 − [x_t] = {total('s')} [o_st] ≤ {total('e')} [u_e] &ensp;over the sides of "
            "<i>t</i>",
            "[u_e] = 1 − [x_t] − [x_s] + [w_e]",
        ),
        (
            "This is a close-up of the east town in the LP of <code>flow</code>. Read a fraction "
            "as a share of the time: <i>t</i> is [x|chosen] for 2/3 of it, and out for 1/3.",
            "[w_e] is then the time in which <i>t</i> and a neighbour <i>s</i> are both in. (With "
            "fractions it is no longer their product.) The time in which both are out, [u_e], "
            "follows, and the table shows that it is 0 on every side.",
            "So whenever <i>t</i> is out, all its neighbours are in: it is a "
            "[fault|walled-in hole], a subtour in disguise.",
            "<code>flow</code> never looks at left-out triangles. <code>twin</code> wants a blue "
            "arrow into <i>t</i>, which no side lets in. So it forbids this cheap answer, and its "
            "bound is tighter.",
        ),
        two_towns,
        tighter,
        most_cities=None,
    ),
    "speed": Step(
        "Four encodings, four speeds",
        ("first gap = (shortest tour − LP bound) / shortest tour",),
        (
            "One plain search solves all four here. While an LP’s optimum has a fraction, it "
            "<b>splits</b> the case in two, with that variable at 0 and at 1, and solves an LP for "
            "each. Cases multiply until the gap is closed, and <b>time follows the LPs solved</b>.",
            "<code>twin</code> starts with little or no gap. It is the default, but needs "
            "candidates that tile the map.",
            "<code>cuts</code> starts with no tree rule and a wide gap. But each round adds many "
            "cuts to one LP, which ends up tight, so cases do not multiply. It takes any "
            "candidates.",
            "<code>flow</code> and <code>mtz</code> must close the gap that [K] leaves by "
            "splitting. The wider gap, usually <code>mtz</code>’s, takes far more splits.",
        ),
        partial(generate, "clustered", 24, seed=4),
        race,
    ),
}
