"""Why the encodings' LP bounds differ, and with them their speeds."""

from functools import partial

import streamlit as st

from surface.analysis import relaxations
from surface.analysis.plain_search import SearchCost, search_costs
from surface.analysis.relaxations import Relaxation, Shortage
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

RELAXED = ("mtz", "flow", "twin")
RACED = ("twin", "cuts", "flow", "mtz")
MOST_SIDES = 6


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
    if lack is None:
        st.info("On your cities flow’s LP breaks no row like this, so here is the example.")
        instance = two_towns()
        found, bounds = _relaxed(instance)
        lack = relaxations.shortage(found["flow"])
        assert lack is not None
    left, right = st.columns([0.62, 0.38], vertical_alignment="center")
    with left:
        drawing = explanations.shortage_close_up(instance, found["flow"], lack)
        canvas.show("tighter", drawing, "The row of twin that flow’s LP breaks", height="half")
    right.html(_sides(found["flow"], lack))
    needs = (
        f"The violet triangle needs 1 − {share(1 - lack.needed)} = {share(lack.needed)}, but its"
    )
    if len(lack.triangles) > 1:
        needs = f"Here {len(lack.triangles)} triangles need {share(lack.needed)} in all, but their"
    return f"{needs} sides let in {share(lack.ways.sum())}. {bounds}"


def _sides(relaxation: Relaxation, lack: Shortage) -> str:
    """The sum that gives u, at each side of the violet triangles."""
    rows = []
    for link in lack.links[:MOST_SIDES]:
        own_first = sorted(relaxation.complex.dual[link], key=lambda t: t not in lack.triangles)
        own, other = map(share, relaxation.x[own_first])
        glued = share(relaxation.w[link])
        rows.append([f"1 − {own} − {other} + {glued}", f"= {share(relaxation.open_ways[link])}"])
    if len(lack.links) > MOST_SIDES:
        rows.append([f"and {len(lack.links) - MOST_SIDES} more sides", ""])
    return tables.table(["1 − [x_t] − [x_s] + [w_e]", "= [u_e]"], rows, "lesson-sides")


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
        f"The shortest tour in this complex is {number(length)}. {ending} On Compare, HiGHS adds "
        "cuts of its own, which spare it most splits but take time too."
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
        "What slips through the LP",
        ("0 ≤ [x_t] ≤ 1 &ensp;gives&ensp; $LP bound ≤ shortest tour$",),
        (
            "A solver first lets every 0/1 variable take fractions. That leaves an LP, whose "
            "optimum is the <b>LP bound</b>. The higher, or <b>tighter</b>, it is, the less is "
            "left to search. In the picture each triangle shows its [x_t]; thin [a|arrows] and "
            "[tour|red edges] are fractions too.",
            "The large number [K] lets cheap fractions through. In <code>flow</code> a third of "
            "an arrow still carries [K]/3 units, so a few cheap thirds can feed many triangles.",
            "In <code>mtz</code> half an arrow asks for $[d_q] ≥ [d_p] + 1 − [K]/2,$ which lets "
            "the depth <i>fall</i>. So arrows may <b>run in a ring</b>, as on the right of the "
            "example’s LP of mtz, and nothing has to reach them. Its bound is usually the lowest.",
            "<code>twin</code> has no [K] to exploit, and nor has <code>cuts</code>: its bound "
            "starts low, and rises with each cut.",
        ),
        two_towns,
        bound,
    ),
    "tighter": Step(
        "Why one bound is tighter",
        (f"1 − [x_t] = {total('s')} [o_st] ≤ {total('e')} [u_e] &ensp;over the sides of <i>t</i>",),
        (
            "All encodings allow the same tours, but <b>not the same fractions</b>. A bound is "
            "tighter when the rows forbid more of the cheap fractions.",
            "This close-up shows [x_t] in the LP of <code>flow</code>. The [fault|violet triangle] "
            "is partly left out, so <code>twin</code> wants that much of a blue arrow to reach it. "
            "Read a fraction as a share of the time. A side lets in only [u_e], [u|the share in "
            "which both its triangles are left out]; the table works it out for each side. At 0, "
            "whenever one is out the other is in. So this is part of a walled-in hole.",
            "<code>flow</code> has no such row, and accepts it. <code>twin</code> forbids it, so "
            "its LP must pay more.",
        ),
        two_towns,
        tighter,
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
