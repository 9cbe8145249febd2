"""Why the encodings' LP bounds differ, and with them their speeds."""

import numpy as np

from surface.analysis.relaxation import relax
from surface.analysis.trace import trace
from surface.editor.search_player import player_data
from surface.lesson import examples, relaxations, setups
from surface.lesson.setups import MAX_CITIES_TO_CHEAT
from surface.lesson.step import Setup, Step, Unsuited
from surface.lesson.terms import row, total
from surface.milp.encodings import twin
from surface.milp.engines.steps import StepOutcome
from surface.problem.instance import Instance
from surface.solver.baselines.lifted_mtz import lifted_mtz
from surface.solver.result import boundary_cost, relative_gap

RELAXED = ("mtz", "flow", "twin")
RACED = ("mtz", "flow", "cuts", "twin")
MAX_RACED_LPS = 300
# The stops of a slider from one surface to another. Halves and thirds are among them.
STOPS = 12


def three_surfaces(instance: Instance) -> Setup:
    """What flow's LP blends: two disks, a tour, and a ring round a hole. And each LP's bound."""
    found = {name: relax(instance, complex="delaunay", encoding=name) for name in RELAXED}
    parts = relaxations.blend(found["flow"])
    surfaces = [
        {"triangles": whole.triangles, "cost": boundary_cost(instance, whole), "share": share}
        for share, whole in parts
    ]
    bounds = {name: relaxation.bound for name, relaxation in found.items()}
    return setups.shortest(instance) | {"surfaces": surfaces, "bounds": bounds, "stops": STOPS}


def road_to_the_cheat(instance: Instance) -> Setup:
    """For each encoding, whether its rows allow each stop from the tour to the even blend."""
    setup = three_surfaces(instance)
    surfaces = [surface["triangles"] for surface in setup["surfaces"]]
    blends = [(share / 2, 1 - share, share / 2) for share in np.linspace(0, 1, STOPS + 1)]
    allowed = {
        name: [relaxations.allows(instance, name, surfaces, shares) for shares in blends]
        for name in RELAXED
    }
    return setup | {"allowed": allowed}


def half_legs(instance: Instance) -> Setup:
    bound, loops = relaxations.relax_edges(instance)
    setup = three_surfaces(instance)
    return setup | {"loops": loops, "bounds": setup["bounds"] | {"edges": bound}}


def race(instance: Instance) -> Setup:
    """Each encoding's search, with its gap at the first LP, its count of LPs and its time."""
    length = setups.solved(instance).length
    traces = [
        trace(instance, encoding=name, complex="delaunay", max_steps=MAX_RACED_LPS)
        for name in RACED
    ]
    if not any(step.outcome == StepOutcome.BRANCHED for found in traces for step in found.steps):
        raise Unsuited("No encoding needs to branch on your cities")
    scores = [
        {
            "name": found.encoding,
            "gap": relative_gap(length, found.steps[0].bound),
            "lps": len(found.steps),
            "finished": found.finished,
            "seconds": found.solution.seconds,
        }
        for found in traces
    ]
    return {"scores": scores, "player": player_data(traces)}


STEPS = {
    "bound": Step(
        title="The LP bound: a blend can cheat",
        task="blend",
        ask=(
            "A solver first lets each 0 or 1 be a fraction: a linear program, or <b>LP</b>. So it "
            "can blend whole surfaces. Neither of these two is a tour.",
            "<b>Slide until the blend has a tour’s $[N] − 2 = 9$ triangles.</b>",
        ),
        hint="Nine is halfway from 7 to 11.",
        tally="Σ [x] = {triangles}, and [Z] = {cost}",
        replies={
            "few": "Cheap, but Σ [x] = {triangles} is too few for rule 4.",
            "many": "Σ [x] = {triangles} is too many for rule 4.",
            "done": "The counts hold, at {cost}. The shortest tour costs {tour}.",
        },
        explanation=(
            "The disks are cheap, as they skip the valley between the two clusters, but lack two "
            "triangles. The ring has two to spare.",
            "The cheapest point that an encoding allows is its <b>LP bound</b>. No tour costs "
            "less. All encodings allow the same tours, but <i>not the same blends</i>. Fewer "
            "cheap blends mean a higher, or <b>tighter</b>, bound.",
        ),
        example=examples.two_towns,
        setup=three_surfaces,
    ),
    "limit": Step(
        title="Why flow’s bound is tighter than mtz’s",
        task="limit",
        ask=(
            "Now mix that cheap blend of disks and ring into the tour.",
            "In <code>flow</code> the root’s cluster keeps 3 of the 9 units, so $9 − 3 = 6$ "
            "must leave by the [a|arrow]. The two disks lack that arrow, so it fades.",
            "<b>Slide as far as <code>flow</code> allows.</b>",
        ),
        hint="By $[f] ≤ 9[a],$ how much of an arrow carries 6 units?",
        tally="[a] = {arrow} carries up to {room}, and [Z] = {cost}",
        replies={
            "far": "Too far: {arrow} of an arrow carries only {room} of the 6 units.",
            "short": "Allowed, but the arrow has room for {room}. The LP would go further.",
            "done": "2/3 of an arrow carries just 6 units. So <code>flow</code> stops at {cost}.",
        },
        explanation=(
            "As $[f] ≤ 9[a],$ those 6 units need 2/3 of an arrow. That caps the cheap disks at "
            "1/3. The LP finds no cheaper blend.",
            "In <code>mtz</code> a weak arrow demands nothing. Half of one asks only $[d_q] ≥ "
            "[d_p] + 1 − 9/2,$ which equal depths meet. So <code>mtz</code> slides to the end: "
            "its bound is lower.",
        ),
        example=examples.two_towns,
        setup=road_to_the_cheat,
    ),
    "tighter": Step(
        title="Why twin’s bound is tighter still",
        task="walledIn",
        ask=(
            "Here is <code>flow</code>’s best blend, with each triangle’s share of water. In "
            "<code>twin</code> water needs a parent: the sea, or a neighbour that is water <i>in "
            "the same small picture</i>.",
            "<b>Click the triangle that has none.</b>",
        ),
        hint="Look at the third small picture.",
        replies={
            "chosen": "This one is land in all three small pictures.",
            "rim": "This one has the sea for a parent.",
            "open": "Whenever it is water, so is a neighbour, which can be its parent.",
            "done": "It is water only in the third picture, {out} of the blend. No neighbour is.",
        },
        explanation=(
            "This lake is 1/3 water, so it needs 1/3 of an [o|arrow]. But in that picture its "
            "three neighbours are land, so it gets 0.",
            "<code>flow</code> checks only the land. <code>twin</code> checks the water too, and "
            "refuses <i>any</i> share of the ring. With no ring to make up their count, the disks "
            "go too: only the tour is left.",
            "This order of bounds is usual, not certain.",
        ),
        derivation=(
            "The LP sees no pictures. How much of the time are neighbours <i>p</i> and <i>q</i> "
            "both water? From 1, take the share in which each is land. That takes [w_e], where "
            "both are land, twice. So give it back once:",
            row("[u_e] = 1 − [x_p] − [x_q] + [w_e]"),
            "Only that much of an arrow can cross their edge. So a triangle away from the sea "
            "needs, over its three edges,",
            row(f"1 − [x_t] ≤ {total('e')} [u_e]"),
            "For the lake this reads $1/3 ≤ 0 + 0 + 0,$ which is false.",
        ),
        source=twin.twin_trees,
        example=examples.two_towns,
        setup=three_surfaces,
    ),
    "edges": Step(
        title="An edge model cheats more easily",
        task="halfLegs",
        ask=(
            "The paper’s rival, <b>Lifted-MTZ</b>, has no triangles. Its [a|arrows] lead from "
            "city to city, each to a greater depth [d].",
            "<b>Slide to split each arrow between both ways, until these subtours pass.</b>",
        ),
        hint="Round a loop, the rises in depth add up to 0.",
        tally="least rise in [d] at each step round a loop: {rise}",
        replies={
            "rises": "No loop can rise by {rise} all the way round.",
            "done": "Equal depths pass, so its bound is only {edges}. With triangles, the "
            "lowest was {mtz}.",
        },
        explanation=(
            "Depth must rise by 1 along a whole arrow, and may fall by 1 against it. Half of each "
            "cancel, so the cheap subtours stay whole.",
            "With triangles, separate disks break the counts, and must be blended with something "
            "dear.",
        ),
        derivation=(
            row("[d_j] ≥ [d_i] + 1 − ([N] − 1)(1 − [a_ij])", "+ ([N] − 3) [a_ji]"),
            "With an arrow from <i>i</i> to <i>j</i>, this is $[d_j] ≥ [d_i] + 1.$ With none, "
            "$[N] − 1$ switches it off. With the opposite arrow, $[N] − 3$ is just enough to "
            "switch it on again as $[d_j] ≥ [d_i] − 1.$ That is the “lifting”.",
            "With 11 cities and half of each: $[d_j] ≥ [d_i] + 1 − 5 + 4 = [d_i].$",
        ),
        source=lifted_mtz,
        example=examples.two_towns,
        setup=half_legs,
    ),
    "speed": Step(
        title="Four encodings, four speeds",
        task="race",
        ask=(
            "Where an LP leaves a fraction, a search <b>branches</b> into two LPs: that variable "
            "at 0, and at 1. Costs only rise. It goes on from the cheapest LP left, until none "
            "is cheaper than the best tour.",
            "The <b>gap</b> is how far below that tour the first LP lies.",
            "<b>Click the encoding that needs most LPs.</b>",
        ),
        hint="One of them can close a wide gap with cuts.",
        replies={
            "fewer": "<code>{name}</code> takes {lps}. Another takes more.",
            "done": "<code>{name}</code> takes {lps}. Pick another to watch it.",
            "watch": "<code>{name}</code> takes {lps}. The times are measured.",
        },
        explanation=(
            "<b>Every LP cheaper than the best tour must branch</b>; dearer ones are pruned. A "
            "branch settles one variable, so a wider gap takes more LPs.",
            "<code>cuts</code> adds rows before it branches, and one batch can close a wide gap. "
            "<code>twin</code> refuses blends with lakes, so often has no gap. But its "
            "candidates must tile the map.",
        ),
        example=examples.clusters,
        setup=race,
        max_cities=MAX_CITIES_TO_CHEAT,
        page=("compare", "Watch them side by side, on Compare"),
    ),
}
