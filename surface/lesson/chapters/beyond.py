"""The last steps: what the candidates decide, costs with no map, a row of one's own."""

import numpy as np

from surface.analysis.ties import tie_count
from surface.common import tolerances
from surface.common.words import number
from surface.lesson import dragging, examples, setups
from surface.lesson.chapters import idea, rules
from surface.lesson.setups import MAX_CITIES_TO_CHEAT
from surface.lesson.step import Setup, Step, Unsuited
from surface.lesson.terms import row
from surface.problem.instance import Instance
from surface.problem.triples import Triple, broken_triples
from surface.solver.settings import Settings
from surface.solver.solution import Solution
from surface.solver.solve import solve

MAX_COMPLETE = 13
SHUFFLED_SEATS = 7
# Each line of the model: its name, the step that explains it, and its formulas.
MODEL = (
    ("Length", "incidence", idea.OBJECTIVE),
    ("Complex", "candidates", "[x_t], [y_e], [z_te] ∈ {0, 1}, on the [complex|candidates]"),
    ("Sides", "incidence", *idea.SIDES),
    ("Tree", "tree", "flow, mtz, cuts; twin if planar"),
    ("Manifold", "manifold", rules.MANIFOLD, "at each edge"),
    ("Euler", "euler", rules.EULER, "at each city"),
    ("Counts", "counts", *rules.COUNTS),
    ("Planar", "dual", "on a tiling, [w] replaces [y] and [z]"),
)
QUESTIONS = {
    "grow": "Why is a tour a disk’s boundary, with N − 2 triangles?",
    "incidence": "What are the variables, and why do inner edges cancel?",
    "euler": "What does the Euler filter count?",
    "polygon": "Why do the rules give a disk?",
    "mobius": "What else can a tour bound?",
    "flow": "How do flow, mtz, twin and cuts differ, also in speed?",
    "bound": "Why is one LP bound tighter than another?",
    "candidates": "Is the shortest in a complex the shortest of all?",
    "unfold": "Why has a non-metric instance a disk?",
}


def tour_to_beat(instance: Instance) -> Setup:
    setups.require_map(instance)
    few = setups.solved(instance)
    wider = Settings("complete" if instance.size <= MAX_COMPLETE else "adaptive")
    better = setups.solved(instance, wider)
    assert few.length is not None and better.length is not None
    if better.length >= few.length * (1 - tolerances.SAME_LENGTH):
        raise Unsuited("No tour of your cities was found that beats Delaunay’s")
    return setups.surface(few) | setups.distances(instance) | {"answer": better.tour}


def tangled_disk(instance: Instance) -> Setup:
    """The shortest tour's disk, with its cities round a circle and two pairs swapped."""
    if instance.size < 5:
        raise Unsuited("Fewer than five cities make no tangle")
    solution = setups.solved(instance, Settings())
    assert solution.tour is not None
    seats = np.array(solution.tour)
    moved = np.unique(np.linspace(0, instance.size - 1, SHUFFLED_SEATS).astype(int))
    for pair in (moved[[1, -3]], moved[[2, -1]]):
        seats[pair] = seats[pair[::-1]]
    setup = setups.distances(instance) | {"triangles": solution.triangles, "seats": seats.tolist()}
    values = {"ways": f"{tie_count(instance.size):,}"}
    if instance.matrix is None or not len(broken := broken_triples(instance)):
        return setup | {"values": values, "plain": True}
    worst = Triple.of(instance, *broken[0])
    a, via, b = worst.cities
    values |= {"a": f"{a + 1}", "via": f"{via + 1}", "b": f"{b + 1}"}
    values |= {"direct": number(worst.direct), "detour": number(sum(worst.legs))}
    return setup | {"values": values, "direct": [[a, b]]}


def with_row(instance: Instance, triangle: int, value: int) -> Solution:
    return solve(instance, constraints=[lambda model: model.x[triangle] == value])


def pin(instance: Instance) -> Setup:
    """A pin in the tour's largest bay, and the optimum with each triangle forced in or out."""
    free = setups.solved(instance)
    flips = [int(triangle not in free.triangles) for triangle in free.complex.numbers]
    forced = [with_row(instance, k, value) for k, value in enumerate(flips)]
    areas = setups.areas(free)
    pinned = max(np.flatnonzero(flips).tolist(), key=lambda k: (bool(forced[k].tour), areas[k]))

    def demands_pin(k: int) -> bool:
        rows = [lambda model: model.x[k] == flips[k], lambda model: model.x[pinned] == 0]
        return solve(instance, constraints=rows).tour is None

    answers = [
        {"triangles": found.triangles, "length": found.length, "demandsPin": demands_pin(k)}
        for k, found in enumerate(forced)
    ]
    return setups.surface(free) | {"length": free.length, "forced": answers, "pinned": pinned}


def _link(step: str, text: str) -> str:
    return f'<a href="?step={step}" data-step="{step}">{text}</a>'


def _model_line(name: str, step: str, *formulas: str) -> str:
    return f'<span class="line">{_link(step, name)}{row(*formulas)}</span>'


STEPS = {
    "candidates": Step(
        title="Shortest in this complex, or of all?",
        task="shorterTour",
        ask=(
            "The brown tour is proven shortest in the Delaunay [complex|complex].",
            "<b>Beat it: click the cities in turn, to draw a shorter one.</b>",
        ),
        hint="You need a leg that is not a grey edge.",
        tally="yours {length}{unit} · to beat {best}{unit}",
        replies={
            "visited": idea.STEPS["problem"].replies["visited"],
            "crossing": idea.STEPS["problem"].replies["crossing"],
            "grey": "{length}{unit}. All your legs are grey edges, and no such tour is shorter.",
            "longer": "{length}{unit}. Your dashed legs are new, but do not pay. Try others.",
            "done": "{length}{unit} beats {best}{unit}, by a [marked|leg that Delaunay lacks].",
        },
        explanation=(
            "The model can only use its candidates’ edges. Delaunay has fewer than 2[N] "
            "triangles, so it is fast, but may lack an edge of the best tour.",
            "The <b>complete</b> complex offers every three cities, so it holds every tour, even "
            "the shortest. But it grows with [N]³.",
        ),
        example=examples.beyond_delaunay,
        setup=tour_to_beat,
        max_cities=MAX_CITIES_TO_CHEAT,
    ),
    "unfold": Step(
        title="No map, and still a disk",
        task="untangle",
        ask=(
            "These costs are <b>non-metric</b>: [fault|{a} to {b}] costs {direct}, but by way of "
            "{via} only {detour}. No map shows that, so we may seat the cities anywhere.",
            "<b>Click two cities to swap them, until no triangles overlap.</b>",
        ),
        own_ask=(
            "Here are your cities, seated round a circle.",
            "<b>Click two cities to swap them, until no triangles overlap.</b>",
        ),
        hint="Seat them in the order of the red tour.",
        tally="crossings {crossings} · [Z] = {length}{unit}",
        replies={
            "tangled": "No better: the violet legs cross.",
            "flipped": "Another disk, the same [Z]. This tour has {ways} such disks.",
            "done": "A flat disk, and [Z] never changed. Now click an inner edge.",
        },
        explanation=(
            "Seat <i>any</i> tour’s cities round a circle in its order. It becomes a convex "
            "polygon, which cuts into $[N] − 2$ triangles, all in the complete complex.",
            "The rules see only what is glued to what, never a place or a cost. And "
            "$2[L] − [L] − [L] = 0$ for any number [L]. So every tour has a disk that costs just "
            "its length. Overlap is only the picture.",
        ),
        example=examples.random_costs,
        setup=tangled_disk,
        max_cities=MAX_CITIES_TO_CHEAT,
        page=("non_metric", "Try costs of your own"),
    ),
    "constraint": Step(
        title="Add a constraint of your own",
        task="pinRow",
        ask=(
            "A well lies at the [marked|pin], and the tour must enclose it.",
            "<b>Write the row: click a triangle, then give its [x] a value.</b>",
        ),
        hint="The chosen triangles are the tour’s inside.",
        tally="{row} · [Z] = {length}",
        replies={
            "which": "First click a triangle.",
            "outside": "Solved with your row, and the pin is still outside.",
            "luck": "The pin is inside, but by luck: your row does not demand it.",
            "none": "No tour in this complex obeys that row.",
            "done": "The pin is inside, for {extra} more.",
        },
        explanation=(
            row("[x_t] = 1", "for the triangle at the pin"),
            "On a map, [x_t] says what lies <b>inside the tour</b>, which edges cannot easily say.",
        ),
        example=examples.twelve_cities,
        setup=pin,
        source=with_row,
        page=("shape", "Pin and paint your own"),
    ),
    "model": Step(
        title="The whole model",
        task="playground",
        ask=(
            *(_model_line(*line) for line in MODEL),
            "<b>Drag a city:</b> your browser solves it again.",
        ),
        tally="[Z] = {length}{unit}",
        replies={"refused": "{reason}"},
        example=examples.twelve_cities,
        setup=dragging.draggable,
        max_cities=setups.MAX_CITIES_TO_CLICK,
    ),
    "review": Step(
        title="Can you answer these?",
        task="",
        ask=tuple(_link(step, text) for step, text in QUESTIONS.items()),
        example=examples.twelve_cities,
        setup=lambda _: {},
    ),
}
