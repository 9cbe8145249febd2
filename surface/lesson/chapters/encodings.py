"""The planar model, and its tree rule written four ways."""

import math
import time

import numpy as np

from surface.lesson import examples, relaxations, setups
from surface.lesson.relaxations import Cities
from surface.lesson.setups import MAX_CITIES_TO_CHEAT
from surface.lesson.step import Setup, Step, Unsuited
from surface.lesson.terms import row, total
from surface.milp import planar
from surface.milp.encodings import cuts, flow, mtz, twin
from surface.milp.status import Status
from surface.problem.instance import Instance
from surface.problem.topology import ordered
from surface.solver.solution import Solution

# Every order of cuts is solved beforehand, and some cities have too many.
MAX_CUT_SETS = 200
MAX_CUT_SECONDS = 12
TAKEN = "That edge’s one arrow has turned round, so the neighbour has lost its own."
OWN_ASK = "Each triangle but the [r|root] has an [a|arrow] from its parent."


def two_triangles(_: Instance) -> Setup:
    return {"places": setups.scaled(np.array([(0, 0), (0, 14), (-12, 5), (12, 9)]))}


def surfaces_to_root(instance: Instance) -> Setup:
    """The shortest tour's disk; for the example also a surface that breaks only rule 1."""
    setup = setups.shortest(instance)
    if len(setup["triangles"]) == len(setup["candidates"]):
        raise Unsuited("Your cities leave no triangle out, and so no choice")
    if instance.fingerprint != examples.ring_and_island().fingerprint:
        return setup | {"plain": True}
    hole, ring, island = set(range(5, 9)), set(range(9)), set(range(9, 15))
    candidates = [set(triangle) for triangle in setup["candidates"]]
    chosen = [t for t in candidates if t <= island or (t <= ring and not t <= hole)]
    return setup | {"subtours": list(map(ordered, chosen))}


def island_in_a_lake(instance: Instance) -> Setup:
    """A surface of all the triangles but those between the middle and the inner pentagon."""
    setup = setups.shortest(instance)
    land = [t for t in setup["candidates"] if max(t) < 10 or min(t) >= 10]
    return setup | {"subtours": land, "island": True}


def _leaves(solution: Solution, cities: Cities) -> bool:
    return any((a in cities) != (b in cities) for a, b in solution.verdict.boundary)


def every_order_of_cuts(instance: Instance) -> Setup:
    """The optimum under each set of cuts that a learner can add, and where each click leads."""
    reached: list[frozenset[Cities]] = [frozenset()]
    solved: dict[frozenset[Cities], Solution] = {}
    # The example must be solved however busy the machine is.
    is_example = instance.fingerprint == examples.three_towns().fingerprint
    deadline = time.monotonic() + (math.inf if is_example else MAX_CUT_SECONDS)

    def optimum(added: frozenset[Cities]) -> Solution:
        # The optimum under fewer cuts is still the optimum, if it obeys the others too.
        for fewer, known in solved.items():
            if fewer < added and all(_leaves(known, cities) for cities in added):
                return known
        solved[added] = relaxations.solve_with_cuts(instance, sorted(added), setups.SECONDS)
        return solved[added]

    rounds = []
    for added in reached:
        solution = optimum(added)
        too_many = len(reached) > MAX_CUT_SETS or time.monotonic() > deadline
        if too_many or solution.status != Status.OPTIMAL:
            raise Unsuited("Your cities need too many cuts to add by hand")
        loops = []
        for loop in [] if solution.tour else relaxations.loops(solution.verdict):
            if added | {loop} not in reached:
                reached.append(added | {loop})
            loops.append({"cities": loop, "next": reached.index(added | {loop})})
        rounds.append({"triangles": solution.triangles, "cost": solution.objective, "loops": loops})
    if len(rounds) == 1:
        raise Unsuited("Your cities give one tour with no cut at all")
    return setups.shortest(instance) | {"rounds": rounds}


STEPS = {
    "dual": Step(
        title="The planar model",
        task="glueRows",
        ask=(
            "Where candidates tile the map, an edge has at most two triangles, <i>p</i> and "
            "<i>q</i>. It is glued if $[w] = [x_p] · [x_q]$ is 1. Three linear constraints, or "
            "<b>rows</b>, stand for that product.",
            "<b>Click the triangles and their shared edge, to break each row.</b>",
        ),
        hint="Glue a triangle that is not there. Then leave two unglued.",
        tally="{0} [w] ≤ [x_p] &emsp;{1} [w] ≤ [x_q] &emsp;${2} [w] ≥ [x_p] + [x_q] − 1$",
        replies={
            "allowed": "All rows hold, and [w] is the product. Broken so far: {broken} of 3.",
            "caught": "Caught: [w] is not the product. Broken so far: {broken} of 3.",
            "done": "Every wrong [w] breaks a row.",
        },
        explanation=(
            "So [w] replaces [y] and [z]. An open fan has one gluing fewer than triangles, which "
            "gives the filter.",
            row(f"[Z] = {total('t')} [P_t] [x_t] − 2 {total('e')} [L_e] [w_e]")
            + row("[χ] = Σ [x] − Σ [w] = 1", "at each city")
            + row("Σ [x] = [N] − 2", "Σ [w] = [N] − 3"),
            "Rule 1 needs rows too: an <b>encoding</b>. <code>flow</code> and <code>mtz</code> "
            "are the paper’s, <code>cuts</code> and <code>twin</code> (after J. C. Williams) ours.",
        ),
        example=examples.rectangle,
        setup=two_triangles,
        source=planar.gluing,
    ),
    "flow": Step(
        title="flow: the tree as a flow",
        task="sendFlow",
        ask=(
            "Each triangle but the [r|root] has an [a|arrow] from a glued neighbour, its "
            "<b>parent</b>. The root holds $[K] = [N] − 2$ units, one for each.",
            "<b>Click triangles to feed all you can. Find one that starves.</b>",
        ),
        own_ask=(OWN_ASK, "<b>Click each one to send it a unit of flow.</b>"),
        hint="Flow can only follow the arrows.",
        tally="{fed} of [K] = {all} fed",
        replies={
            "fed": "This one has its unit, and may keep only one.",
            "starves": "This one starves. Can the root still feed others?",
            "stuck": "{left} triangles starve: their arrows run in a ring, cut off from the root.",
            "done": "All are fed: one tree.",
        },
        explanation=(
            "Each gluing holds one arrow. So a ring takes all its triangles’ arrows, and none "
            "leads in. To forbid that, each triangle <i>t</i> keeps one unit of the [f|flow] [f] "
            "from its neighbours <i>s</i>, and flow needs an arrow [a]:",
            row(f"{total('s')} [f_st] − {total('s')} [f_ts] = [x_t] − [K] [r_t]"),
            row("[f] ≤ [K] [a]"),
            "The large [K] lets one arrow carry everything.",
        ),
        example=examples.ring_and_island,
        setup=surfaces_to_root,
        max_cities=MAX_CITIES_TO_CHEAT,
        source=flow.flow,
    ),
    "mtz": Step(
        title="mtz: the tree as depths",
        task="numberDepths",
        ask=(
            "The same [a|arrows], but no flow. Each triangle must be [d|deeper] than its parent.",
            "<b>Click triangles to give them depths.</b> Can you satisfy every arrow?",
        ),
        own_ask=(OWN_ASK, "<b>Click each one to make it deeper than its parent.</b>"),
        hint="Start beside the root, and follow the arrows.",
        tally="{numbered} of {all} numbered",
        replies={
            "shallow": "The violet arrow does not lead deeper. Click the triangle at its head.",
            "stuck": "Mend the violet arrow, and the next one breaks, for ever.",
            "done": "Every arrow leads deeper: one tree.",
        },
        explanation=(
            "No ring can get deeper all the way round, so all parents lead to the [r|root]. "
            "Miller, Tucker and Zemlin’s row for the depths [d] is",
            row("[d_q] ≥ [d_p] + 1 − [K] (1 − [a_pq])"),
            "With no arrow from <i>p</i> to <i>q</i>, the large [K] switches it off.",
        ),
        example=examples.ring_and_island,
        setup=surfaces_to_root,
        max_cities=MAX_CITIES_TO_CHEAT,
        source=mtz.mtz,
    ),
    "twin": Step(
        title="twin: parents outside too",
        task="giveParents",
        ask=(
            "Call chosen triangles land, and the others water. Water needs a [o|parent] too: "
            "water next to it, or the sea round the map.",
            "<b>Click each ? to give it a parent.</b> An edge takes just one arrow. Can all have "
            "one?",
        ),
        hint="Click again for another parent. Work inwards from the sea.",
        tally="{orphans} without a parent",
        replies={
            "taken": TAKEN,
            "stuck": "The lake’s {triangles} triangles need {triangles} arrows, and have only "
            "{edges} edge between them.",
            "done": "Two trees: one inside the tour, and one outside.",
        },
        explanation=(
            "A ring encloses a <b>lake</b>. The filter leaves no city in mid-water, so an empty "
            "lake is a polygon, with one inner edge fewer than triangles: <b>one arrow short</b>.",
            "One parent each, with no large [K]:",
            row(f"{total('s')} [a_st] = [x_t] − [r_t]", f"{total('s')} [o_st] = 1 − [x_t]"),
            "One arrow per edge, if both sides are land, or both water:",
            row("[a_pq] + [a_qp] ≤ [w]", "[o_pq] + [o_qp] ≤ 1 − [x_p] − [x_q] + [w]"),
        ),
        example=examples.ring_and_island,
        setup=surfaces_to_root,
        max_cities=MAX_CITIES_TO_CHEAT,
        source=twin.twin_trees,
    ),
    "island": Step(
        title="twin: why only a tour is left",
        task="giveParents",
        ask=(
            "This lake holds an <b>island</b>, so its [o|arrows] can circle, and none is short. "
            "But <code>twin</code> has just one [r|root], at a city by the sea.",
            "<b>Click each ? to give it a parent.</b> Can all have one?",
        ),
        hint="No arrow crosses the boundary. Count the island’s inner edges.",
        tally="{orphans} without a parent",
        replies={
            "taken": TAKEN,
            "stuck": "The island’s {triangles} triangles need {triangles} arrows, and have only "
            "{edges} edges between them.",
            "moved": "Rooted on the island, all have parents, and three loops would pass. So "
            "<code>twin</code> keeps the root by the sea.",
        },
        explanation=(
            "The island is a polygon too: one arrow short, unless you move the root.",
            "The boundary passes each city once, so it is separate loops.",
            "<b>1.</b> An innermost loop encloses a polygon, one arrow short. So it must hold the "
            "root.",
            "<b>2.</b> One root means one innermost loop. Any other must surround it.",
            "<b>3.</b> But the root touches the sea, so none can. <b>One loop is left: a tour.</b>",
        ),
        example=examples.nested_pentagons,
        setup=island_in_a_lake,
    ),
    "cuts": Step(
        title="cuts: forbid subtours as they appear",
        task="addCuts",
        ask=(
            "Start with no tree rule at all, and solve.",
            "<b>Click [tour|red loops] to forbid them, until one tour is left.</b>",
        ),
        hint="Any loop will do.",
        tally="cuts {cuts} · loops {loops} · [Z] = {cost}{unit}",
        replies={
            "inside": "That is a triangle. A cut forbids a loop: click a red edge.",
            "cut": "Solved again: {leaving} boundary edges now leave the ringed cities.",
            "done": "One tour, after {cuts} cuts. Each could only raise [Z].",
        },
        explanation=(
            "A tour must enter and leave any set [S] of some of the cities. With $[b_e] = [x_p] "
            "+ [x_q] − 2[w_e],$ which is 1 on the boundary, each click added a <b>cut</b>:",
            row(f"{total('e')} [b_e] ≥ 2", "over the edges that leave [S]"),
            "There are too many sets to list, so the solver does as you did.",
        ),
        derivation=(
            "The solver also meets answers in which edges are only partly on the boundary. It "
            "then looks for a set whose leaving edges add up to less than 2. Finding the set "
            "with the least sum is a classic, quick task: the <i>minimum cut</i>.",
        ),
        example=examples.three_towns,
        setup=every_order_of_cuts,
        max_cities=MAX_CITIES_TO_CHEAT,
        source=cuts.cuts,
    ),
}
