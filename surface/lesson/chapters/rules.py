"""The four rules, each shown by what goes wrong without it; and why together they give a disk."""

from functools import partial
from itertools import pairwise

import numpy as np

from surface.analysis.witnesses import cheats, true_and_weakened
from surface.lesson import dragging, examples, setups
from surface.lesson.setups import MAX_CITIES_TO_CHEAT, MAX_CITIES_TO_CLICK, NO_FILTER
from surface.lesson.step import Setup, Step, Unsuited
from surface.lesson.terms import row, total
from surface.milp import general
from surface.problem.embedding import positions, unfolded
from surface.problem.instance import Instance
from surface.problem.topology import grow
from surface.solver.settings import Settings

MANIFOLD = f"{total('t')} [z_te] ≤ 2[y_e]"
EULER = f"[χ] = {total('t')} [x_t] + {total('e')} [y_e] − {total('te')} [z_te] = 1"
COUNTS = (f"{total('t')} [x_t] = [N] − 2", f"{total('e')} [y_e] = 2[N] − 3")


def subtours_to_mend(instance: Instance) -> Setup:
    """The optimum with no tree rule. If that is a tour, the answer is a ring round a city."""
    truth = setups.solved(instance)
    cheat = setups.solved(instance, Settings("delaunay", drop=("tree",)))
    if cheats(cheat, truth):
        return setups.surface(cheat) | {"answer": truth.triangles}
    inland = set(range(instance.size)) - set(truth.complex.rim_cities.tolist())
    if not inland:
        raise Unsuited("No ring of triangles fits among your cities")
    fan = truth.complex.triangles[truth.complex.fan(min(inland))].tolist()
    return setups.surface(truth) | {"answer": [*truth.triangles, *fan], "plain": True}


def crowded_edge(instance: Instance) -> Setup:
    _, weakened = true_and_weakened(instance, "complete", ("manifold",))
    cheat = setups.solved(instance, weakened)
    if not any(violation.rule == "manifold" for violation in cheat.violations):
        raise Unsuited("A third triangle at an edge gains nothing on your cities")
    return setups.surface(cheat) | setups.distances(instance)


def fans_to_count(instance: Instance) -> Setup:
    """A surface at whose cities χ is counted. The example's is made by hand, for a closed fan."""
    if instance.fingerprint != examples.wheel_and_wing().fingerprint:
        return setups.surface(setups.solved(instance, NO_FILTER))
    wheel = [(0, city, city % 5 + 1) for city in range(1, 6)]
    return setups.cities(instance) | {"triangles": [*wheel, (1, 6, 7), (1, 7, 8)]}


def tree_to_resize(instance: Instance) -> Setup:
    if instance.size == 3:
        raise Unsuited("Three cities have only one triangle")
    return setups.shortest(instance)


def polygon(instance: Instance) -> Setup:
    """A tree of triangles with a bowtie, and the polygon that it is when glued afresh."""
    verdict = setups.solved(instance, NO_FILTER).verdict
    if verdict.tour:
        raise Unsuited("A bowtie gains nothing on your cities")
    first, *others = grow(verdict.triangles[0], verdict.edges)
    city_at = list(first)
    outline = [0, 1, 2]
    triangles = [[0, 1, 2]]
    for triangle in others:
        # Its parent's side is the one piece of the outline so far that has two of its cities.
        sides = zip(outline, [*outline[1:], outline[0]], strict=True)
        a, b = next((a, b) for a, b in sides if {city_at[a], city_at[b]} < set(triangle))
        (tip,) = set(triangle) - {city_at[a], city_at[b]}
        outline.insert(outline.index(a) + 1, len(city_at))
        triangles.append([a, b, len(city_at)])
        city_at.append(tip)
    places = positions(instance)
    flat = unfolded(places[city_at], outline)
    both = setups.scaled(np.vstack([places, flat]))
    return {
        "places": both[: instance.size],
        "flat": both[instance.size :],
        "cityAt": city_at,
        "triangles": triangles,
    }


def strip(_: Instance) -> Setup:
    return {"triangles": [[(k + step) % 5 for step in range(3)] for k in range(5)]}


def ring_and_band(_: Instance) -> Setup:
    """A ring with a band whose end is loose, glued to the outer loop, or to the inner one."""
    surfaces = []
    for ending in ((), *examples.BAND_ENDINGS):
        strips = (examples.RING, examples.BAND + ending)
        places = list(dict.fromkeys(place for strip in strips for rung in strip for place in rung))
        ring, band = ([[places.index(p) for p in rung] for rung in strip] for strip in strips)
        surfaces.append(
            {
                "places": setups.scaled(np.array(places)),
                "ring": _between_rungs(ring),
                "band": _between_rungs(band),
                "end": band[-1],
            }
        )
    return {"surfaces": surfaces}


def _between_rungs(rungs: list[list[int]]) -> list[list[int]]:
    halves = [half for (a, b), (c, d) in pairwise(rungs) for half in ([a, b, c], [b, c, d])]
    return [half for half in halves if len(set(half)) == 3]


STEPS = {
    "tree": Step(
        title="Rule 1: one tree",
        task="mendTree",
        ask=(
            "Without this rule the solver returns a ring and a loose piece. Its "
            "[tour|boundary] is several loops, or <b>subtours</b>.",
            "<b>Add and remove triangles until the boundary is one tour.</b>",
        ),
        own_ask=(
            "On your cities the solver finds one tree even without this rule.",
            "<b>Add triangles until the [tree|green links] close a ring.</b>",
        ),
        hint="A pair of neighbouring triangles can open a ring, close one, or make a bridge.",
        tally="pieces {pieces} · rings {rings}",
        replies={
            "fault": "{fault}",
            "ring": "A ring, and the boundary is no longer one tour.",
            "done": "One piece, no ring, and one tour.",
        },
        explanation=(
            row("the [x|chosen triangles] and their [tree|gluings] form one tree"),
            "A tree is one piece with no ring. A second piece adds a loop, and so does a ring’s "
            "hole.",
        ),
        example=partial(examples.of_rule, "tree"),
        setup=subtours_to_mend,
        max_cities=MAX_CITIES_TO_CHEAT,
    ),
    "manifold": Step(
        title="Rule 2: two triangles at an edge",
        task="crowdedEdge",
        ask=(
            "Here any three cities are a candidate, so triangles may overlap.",
            "<b>Click an edge that <i>lowers</i> the cost.</b>",
        ),
        hint="An edge costs 2[L], and each of its triangles pays [L] back.",
        replies={
            "one": "One triangle: 2[L] − [L] = [L]. This edge costs its length.",
            "two": "Two triangles: 2[L] − 2[L] = 0. This edge is free, but earns nothing.",
            "done": "{count} triangles: 2[L] − {count}[L] is negative. Drag to turn them.",
        },
        explanation=(
            "They meet like pages at a book’s [fault|spine], which is no disk. The <b>manifold "
            "rule</b> allows an edge two triangles at most:",
            row(MANIFOLD, "at each edge"),
            "Where the candidates tile the map, it holds by itself.",
        ),
        example=partial(examples.of_rule, "manifold"),
        setup=crowded_edge,
        max_cities=MAX_CITIES_TO_CHEAT,
        source=general.manifold,
    ),
    "euler": Step(
        title="Rule 3: the Euler filter",
        task="countFans",
        ask=(
            "At a city, count its [T] triangles, the [E] edges that end there, and the [I] "
            "incidences between them: two for each triangle.",
            "<b>What is $[χ] = [T] + [E] − [I]$ at the [marked|ringed city]?</b>",
        ),
        hint="An edge that two triangles share counts once.",
        tally="{counted} of {asked} cities counted",
        replies={
            "miscounted": "Not {guess}. [T] = {triangles} circles and [E] = {edges} squares. "
            "Now take off the green lines.",
            "right": "Yes: {sum}. Now the next ringed city.",
            "counted": "{sum}.",
            "done": "{sum}. Click any city to count it.",
        },
        explanation=(
            "Triangles glued side by side at a city make a <b>fan</b>. An open fan of <i>k</i> "
            "counts $<i>k</i> + (<i>k</i> + 1) − 2<i>k</i> = 1.$ One that closes round the city "
            "has an edge less, and counts 0. So [χ] (“chi”) <b>counts the open fans</b>: the "
            "boundary’s visits.",
            "At 2 the city is a [bowtie|bowtie]. At 0 it is [missed|missed]: surrounded by "
            "triangles, or touched by none. The filter asks for one visit:",
            row("[χ] = 1", "at each city"),
        ),
        example=examples.wheel_and_wing,
        setup=fans_to_count,
        max_cities=MAX_CITIES_TO_CHEAT,
        source=general.euler_filter,
    ),
    "counts": Step(
        title="Rule 4: the counts",
        task="resizeTree",
        ask=(
            row(*COUNTS),
            "<b>Add or remove a triangle, but keep one tree.</b> Does this rule break alone?",
        ),
        hint="Remove a triangle at the tip of a branch.",
        tally="triangles {triangles} · edges {edges} · Σ [χ] = {sum}",
        replies={
            "fault": "That breaks rule 1. {fault}",
            "tour": "A tour again, with $[N] − 2$ triangles.",
            "same": "The counts hold again. {fault}",
            "done": "One tree, but the filter breaks too. {fault}",
        },
        explanation=(
            "Add up [χ] over all cities. An edge counts at its 2 ends; a triangle at its 3 "
            "corners, less 2 incidences at each:",
            row("Σ [χ] = 2 · edges − 3 · triangles"),
            "In a tree each new triangle brings 2 edges, so $edges = 2 · triangles + 1,$ and $Σ "
            "[χ] = triangles + 2.$ The filter makes that [N]: <b>rules 1 and 3 imply the "
            "counts</b>.",
            "We keep them, as they will speed up the search.",
        ),
        example=examples.twelve_cities,
        setup=tree_to_resize,
        max_cities=MAX_CITIES_TO_CLICK,
        source=general.cardinality,
    ),
    "bowtie": Step(
        title="A bowtie never comes alone",
        task="dragToBowtie",
        ask=(
            "The filter is off. The other rules hold.",
            "<b>Drag a city until a [bowtie|bowtie] is cheapest.</b> Watch the sum of [χ].",
        ),
        hint="Pull the ringed city up, until it is too far to be worth a visit.",
        tally="Σ [χ] = {sum}, and [Z] = {length}",
        replies={
            "tour": "Still a tour: visiting every city is the cheapest here.",
            "refused": "{reason}",
            "done": "City {bowtie} is a bowtie, and city {missed} is missed.",
        },
        explanation=(
            "The counts fix that sum:",
            row("Σ [χ] = 2(2[N] − 3) − 3([N] − 2) = [N]"),
            "So if a [bowtie|bowtie] takes 2, another city is left with 0: it is [missed|missed].",
        ),
        example=partial(examples.of_rule, "euler"),
        setup=dragging.before_the_bowtie,
        page=("anomalies", "Switch off any rule"),
    ),
    "polygon": Step(
        title="Why the rules give a disk",
        task="polygon",
        ask=(
            "This surface obeys all rules but the filter. Slide to lay it flat: it is a polygon.",
            "<b>Click a city that is two of its corners, and one that is none.</b>",
        ),
        hint="Read the numbers round the polygon.",
        replies={
            "once": "City {city} is exactly one corner: [χ] = 1.",
            "twice": "City {city} is {count} corners: a bowtie. Now one that is none.",
            "never": "City {city} is no corner: it is missed. Now one that is two.",
            "done": "City {bowtie} has [χ] = {count}, and city {missed} has [χ] = 0.",
        },
        explanation=(
            "One triangle is a polygon. Glue a new one to a free side, and it has one more "
            "corner. By <b>rule 2</b> the side is always free, and by <b>rule 1</b> every "
            "triangle is attached by just one side. So the surface stays a polygon: a disk.",
            "But a city may be several corners, or none: [χ] counts how many. <b>Rule 3</b> makes "
            "it exactly one. So the [tour|outline] is a tour.",
        ),
        example=partial(examples.of_rule, "euler"),
        setup=polygon,
        max_cities=MAX_CITIES_TO_CHEAT,
    ),
    "mobius": Step(
        title="What else a tour can bound",
        task="mobius",
        ask=(
            "Triangles A to E are bent into a ring, and glued with a half twist: a <b>Möbius "
            "strip</b>.",
            "<b>Click the cities along its [tour|boundary], from city 1.</b> One loop, or two?",
        ),
        hint="Stay on the red line, even where it passes behind. Drag to turn the strip.",
        tally="your walk: {walk}",
        replies={
            "inner": "Edge {edge} has two triangles. It crosses the strip, and is no boundary.",
            "back": "You have been there. Go on the other way.",
            "done": "One loop through all five cities: a tour!",
        },
        explanation=(
            "Untwisted, the flat strip’s top and bottom would close into two subtours. The twist "
            "joins them. So <b>a tour can bound a strip</b>, which obeys rules 2 and 3. Rule 1 "
            "forbids its ring.",
            "Inner edges cancel, so it costs just its tour’s length. If any three cities are a "
            "candidate, nothing is lost: the small disk gives that tour too.",
        ),
        example=examples.envelope,
        setup=strip,
    ),
    "handle": Step(
        title="All but the disk have a ring",
        task="landBand",
        ask=(
            "This untwisted ring has two boundary loops, and a band with one loose end.",
            "<b>Click a [marked|blue edge] to glue the band’s end there. Make one loop.</b>",
        ),
        hint="The band starts on the outer loop. Join it to the other.",
        tally="[N] = {cities} · triangles {triangles} · gluings {gluings} · loops {loops}",
        replies={
            "split": "Both its ends are on one loop, which splits: {loops} loops.",
            "done": "It bridges the ring and joins the loops. Follow the red line: a tour!",
        },
        explanation=(
            "A ring with such a bridge is a <b>handle</b>. More bands, twisted or not, let a tour "
            "bound more surfaces. But a tree is a disk, so <b>all others have a ring</b>: rule 1 "
            "forbids them.",
            "So does rule 4. A triangle’s side is one of the tour’s [N] edges, or half a gluing:",
            row("3 · triangles = [N] + 2 · gluings"),
            "With a ring, $gluings ≥ triangles.$ So $3 · triangles ≥ [N] + 2 · triangles,$ and "
            "there are [N] or more, not $[N] − 2.$",
        ),
        example=examples.envelope,
        setup=ring_and_band,
    ),
}
