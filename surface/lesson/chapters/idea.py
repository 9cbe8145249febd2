"""The first steps: a tour is a disk's boundary, and its length is linear in the triangles."""

from surface.lesson import examples, setups
from surface.lesson.setups import MAX_CITIES_TO_CHEAT, MAX_CITIES_TO_CLICK
from surface.lesson.step import Setup, Step, Unsuited
from surface.lesson.terms import row, total
from surface.milp import general
from surface.problem.embedding import positions
from surface.problem.instance import Instance
from surface.problem.topology import grow

GLUED_TRIANGLES = 4
OBJECTIVE = f"minimise [Z] = {total('e')} 2[L_e] [y_e] − {total('te')} [L_e] [z_te]"
SIDES = ("[z_te] = [x_t]", "[z_te] ≤ [y_e]", f"[y_e] ≤ {total('t')} [z_te]")
SIDES_IN_WORDS = ("a triangle has all its sides", "a side is in use", "no edge is in use alone")


def tour_to_draw(instance: Instance) -> Setup:
    setups.require_map(instance)
    return setups.shortest(instance) | setups.distances(instance)


def pieces_to_glue(instance: Instance) -> Setup:
    """A few neighbouring triangles of the shortest tour's disk, with their cities alone."""
    verdict = setups.solved(instance).verdict
    if not verdict.dual:
        raise Unsuited("Three cities have no edge to glue")
    pieces = grow(verdict.triangles[0], verdict.edges)[:GLUED_TRIANGLES]
    kept = sorted({city for triangle in pieces for city in triangle})
    return {
        "places": setups.scaled(positions(instance)[kept]),
        "distances": instance.all_distances()[kept][:, kept].tolist(),
        "triangles": [[kept.index(city) for city in triangle] for triangle in pieces],
    }


def edge_to_cancel(instance: Instance) -> Setup:
    solution = setups.solved(instance)
    complex = solution.complex
    inner = complex.edges[complex.inner_edges]
    if not len(inner):
        raise Unsuited("Three cities have no edge to glue")
    edge = inner[setups.areas(solution)[complex.dual].min(axis=1).round(6).argmax()].tolist()
    return setups.shortest(instance) | setups.distances(instance) | {"edge": edge}


STEPS = {
    "problem": Step(
        title="The travelling salesman",
        task="uncrossedTour",
        ask=(
            "A [tour|tour] visits each of [N] [N|cities] once and comes home. We want the "
            "shortest.",
            "<b>Click the cities in turn, to draw a tour that never crosses itself.</b>",
        ),
        hint="Go round the outside, and dip in for each inner city.",
        tally="{visited} of {size} cities · length {length}{unit}",
        replies={
            "visited": "You have been there. Cities still to visit: {left}.",
            "crossing": "These legs would cross. The dashed pair is shorter.",
            "done": "Your tour has length {length}{unit}. The solver’s has {best}{unit}.",
        },
        explanation=(
            "On a map a shortest tour never crosses itself: [fault|crossed legs] are longer than "
            "[marked|the pair] that cuts their corners. So it has an [x|inside]: one piece with "
            "no hole, a <b>disk</b>.",
            "Yılmaz Arslanoğlu’s paper <cite>A Surface-Based Formulation of the Traveling "
            "Salesman Problem</cite> chooses that inside.",
            "Point at a coloured term to light it.",
        ),
        example=examples.twelve_cities,
        setup=tour_to_draw,
        max_cities=MAX_CITIES_TO_CLICK,
    ),
    "disk": Step(
        title="A tour is the boundary of a disk",
        task="fillTour",
        ask=(
            "The [tour|boundary] of some triangles is the edges that belong to just one of them.",
            "<b>Click triangles until their boundary is the [marked|dashed tour].</b>",
        ),
        hint="Choose all that lie inside it. You can sweep over them.",
        tally="{triangles} chosen",
        replies={
            "outside": "This one lies outside the tour. Click it again to remove it.",
            "done": "{triangles} triangles, and their boundary is the tour.",
        },
        explanation=(
            "So we can choose triangles, a [x|surface], in place of edges.",
            row("[x_t] = 1 if triangle <i>t</i> is chosen, else 0"),
            "The candidates are the [complex|complex]. This one, <b>Delaunay</b>, tiles the map "
            "with triangles between near neighbours.",
        ),
        example=examples.twelve_cities,
        setup=setups.shortest,
        max_cities=MAX_CITIES_TO_CLICK,
    ),
    "glue": Step(
        title="A shared edge cancels",
        task="glue",
        ask=(
            "These triangles’ perimeters [P] add up to more than their joint boundary.",
            "<b>Click the edges that cancel when they are pushed together.</b>",
        ),
        hint="Look for a length that appears twice, face to face.",
        tally="{sum}{unit}",
        replies={
            "boundary": "Only one triangle has this edge, so it stays on the boundary.",
            "done": "What is left, {length}{unit}, is the length of the boundary.",
        },
        explanation=(
            "A shared edge <i>e</i> is in both perimeters. Once <b>glued</b> it is an <b>inner "
            "edge</b>, off the [tour|boundary]. So its length [L_e] comes off twice:",
            row("[Z] = Σ [P_t] − 2 Σ [L_e]", "over the glued edges"),
        ),
        example=examples.rectangle,
        setup=pieces_to_glue,
        max_cities=MAX_CITIES_TO_CLICK,
    ),
    "grow": Step(
        title="Why N\u00a0−\u00a02 triangles and 2N\u00a0−\u00a03 edges",
        task="growDisk",
        ask=("<b>Add triangles, side to side, until every city is on the [tour|boundary].</b>",),
        hint="Each new triangle should bring one new city.",
        tally="cities {cities} of {size} · triangles {triangles} · edges {edges}",
        replies={
            "fault": "{fault} Click a triangle to remove it.",
            "done": "{size} cities, {triangles} triangles, {edges} edges, whichever way you go.",
        },
        explanation=(
            "The first triangle has 3 cities and 3 edges. Each of the $[N] − 3$ others brings "
            "1 city and 2 edges:",
            row("triangles: 1 + ([N] − 3) = [N] − 2", "edges: 3 + 2([N] − 3) = 2[N] − 3"),
            "In any tour’s disk each inner edge cuts it in two, so the [tree|gluings] close no "
            "ring: they form a <b>tree</b>. A tree has a [marked|tip]. <b>Peel</b> tip after tip; "
            "played backwards, that builds the disk.",
        ),
        example=examples.twelve_cities,
        setup=setups.shortest,
        max_cities=MAX_CITIES_TO_CLICK,
        page=("build", "Build the shortest one"),
    ),
    "incidence": Step(
        title="The variables and the objective",
        task="incidence",
        ask=(
            "An edge in use [y|costs twice its length]. Each chosen triangle at it "
            "[z|pays one length back].",
            "<b>Choose triangles so that the [marked|marked edge] is in use, yet costs "
            "nothing.</b>",
        ),
        hint="It must be paid back twice.",
        tally="[Z] = [y|{costs}] − [z|{profits}] = {length}{unit}",
        replies={
            "once": "Paid back only once: {twice} − {once} = {once}. It is on the boundary.",
            "unused": "That triangle does not have the marked edge.",
            "done": "{twice} − {once} − {once} = 0: an inner edge cancels.",
        },
        explanation=(
            "Each variable is 0 or 1:<br>[x_t], a circle: triangle <i>t</i> is chosen.<br>"
            "[y_e], a square: edge <i>e</i> is in use.<br>"
            "[z_te], a line: <i>t</i> is chosen and has the side <i>e</i>, an <b>incidence</b>.",
            "".join(map(row, SIDES, SIDES_IN_WORDS)),
            row(OBJECTIVE),
            "Inner edges cancel, so [Z] is the boundary’s length. Four rules make it a tour.",
        ),
        example=examples.envelope,
        setup=edge_to_cancel,
        max_cities=MAX_CITIES_TO_CHEAT,
        source=general.general_model,
    ),
}
