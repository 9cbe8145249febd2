"""Distances that fit no map: a triangle that cannot be built, and what a map of them distorts."""

from collections.abc import Collection, Sequence

import numpy as np

from surface.common.arrays import Floats, Triangle
from surface.common.words import amount, number
from surface.drawing.marks import Drawing, Panel
from surface.drawing.sheets import Opening
from surface.drawing.style import MEANINGS as USUAL_MEANINGS
from surface.drawing.surfaces import Picture, draw, tag
from surface.problem.embedding import stretches, unfolded
from surface.problem.instance import Instance
from surface.problem.topology import tour_edges
from surface.problem.triples import Triple, broken_triples, triple_count
from surface.solver.solution import Solution

MEANINGS = {
    "long_side": "Direct way",
    "short_side": "Detour",
    "dim_tour": "Tour, dimmed",
    **USUAL_MEANINGS,
    "uncuttable": "Cannot be cut from paper",
    "bad_fill": "Cannot be cut from paper",
    "stretched": "Drawn too long",
    "squeezed": "Drawn too short",
    "candidate": "About true",
    "heat": "Deeper is dearer",
    "tour_cell": "Edge of the tour",
}
# Among more cities than these, costs on the edges, or lines between all pairs, could not be read.
MAX_COSTED = 30
MAX_ALL_PAIRS = 15
# An edge that is drawn within this factor of its distance counts as true.
ABOUT_TRUE = 1.15
# The short sticks are held this far from the long one, in radians.
STICK_ANGLE = 0.8
ARC_STEPS = 16
# The sticks have room for larger type, and stand in a narrow picture, where type shrinks.
STICK_TYPE = 1.25


def uncuttable(solution: Solution) -> list[Triangle]:
    """The chosen triangles whose three distances are the sides of no triangle."""
    return [t for t in solution.triangles if Triple.of(solution.instance, *t).is_broken]


def surface_map(
    solution: Solution, places: Floats, layers: Collection[str], **how: bool
) -> Drawing:
    """The surface on the map, with the tour's true costs. `how` is as for `surfaces.draw`."""
    drawing = draw(solution, layers, places, **how)
    if solution.tour and solution.instance.size <= MAX_COSTED:
        Picture(solution.instance, drawing).costs(tour_edges(solution.tour))
    return drawing


def surface_polygon(solution: Solution, places: Floats) -> Drawing:
    """The surface on a regular polygon, where no triangle hides another, with each side's cost."""
    assert solution.tour is not None
    picture = Picture.of(solution.instance, unfolded(places, solution.tour))
    picture.triangles("front", solution.triangles)
    picture.triangles("bad_fill", uncuttable(solution))
    picture.boundary(solution.verdict)
    picture.cities(labels=True)
    if solution.instance.size <= MAX_ALL_PAIRS:
        picture.costs(list(solution.verdict.edges))
    return picture.drawing


def triple_on_map(
    instance: Instance, solution: Solution | None, places: Floats, triple: Triple
) -> Drawing:
    """Three cities with the costs of their edges, and the rest dimmed."""
    picture = Picture.of(instance, places)
    drawing = picture.drawing
    if solution and solution.tour:
        picture.triangles("dim_face", solution.triangles)
        drawing.add("dim_tour", drawing.at([solution.tour]))
    start, via, end = triple.cities
    legs = [(start, via), (via, end)]
    picture.edges("short_side", legs)
    picture.edges("long_side", [(start, end)])
    others = [city for city in range(instance.size) if city not in triple.cities]
    for role, cities in (("small_city", others), ("city", triple.cities)):
        drawing.add(role, drawing.at(cities), ids=[tag([city]) for city in cities])
    drawing.add("long_cost", drawing.centres([(start, end)]), [number(triple.direct)])
    drawing.add("short_cost", drawing.centres(legs), list(map(number, triple.legs)))
    drawing.add("name", drawing.at(triple.cities), [_called(instance, c) for c in triple.cities])
    if instance.size <= MAX_COSTED:
        drawing.add("dim_name", drawing.at(others), list(map(instance.label, others)))
    return drawing


def sticks(instance: Instance, triple: Triple) -> Drawing:
    """The three distances at their true lengths. The long stick stands upright, from 0 to 1, and
    the short ones swing about its ends.
    """
    first, second = np.array(triple.legs) / (triple.direct or 1)
    ends = np.array([[0.0, 0], [0, 1]])
    if triple.is_broken:
        angles = np.linspace(0, STICK_ANGLE, ARC_STEPS)
        swing = np.column_stack([np.sin(angles), np.cos(angles)])
        arcs = np.array([first * swing, ends[1] + second * swing * (1, -1)])
        tips = arcs[:, -1]
    else:
        arcs = np.empty(0)
        up = (first**2 - second**2 + 1) / 2
        tips = np.array([[np.sqrt(max(first**2 - up**2, 0)), up]] * 2)
    # The room at the sides and on top is for the words.
    right = max(tips[:, 0].max() + 0.15, 0.3)
    drawing = Drawing(np.array([[-0.25, -0.07], [right, 1.22]]))
    drawing.add("reach", arcs)
    drawing.add("long_side", [ends])
    drawing.add("short_side", np.stack([ends, tips], axis=1))
    dots = np.vstack([ends, tips if triple.is_broken else tips[:1]])
    drawing.add("city", dots)
    drawing.add("inequality", [((right - 0.25) / 2, 1.19)], [triple.inequality], scale=STICK_TYPE)
    drawing.add("long_cost", [(-0.13, 0.5)], [number(triple.direct)], scale=STICK_TYPE)
    outside = (ends + tips) / 2 + [(0.04, -0.07), (0.04, 0.07)]
    drawing.add("short_cost", outside, list(map(number, triple.legs)), scale=STICK_TYPE)
    if triple.is_broken:
        gap = np.array([[0.035, first], [0.035, 1 - second]])
        middle = gap.mean(axis=0)
        drawing.add("way", [[middle, end] for end in gap])
        drawing.add("value", [(0.21, middle[1])], [f"gap {number(triple.gap)}"])
    cities = (triple.start, triple.end, triple.via, triple.via)[: len(dots)]
    drawing.add("name", dots, [_called(instance, city) for city in cities])
    return drawing


def triple_panels(
    instance: Instance, solution: Solution | None, places: Floats, triple: Triple
) -> list[Panel]:
    """The triple on the map, and beside it as sticks."""
    meeting = "cannot meet, so no map has these distances" if triple.is_broken else "meet"
    return [
        Panel(triple_on_map(instance, solution, places, triple), detour_words(instance, triple)),
        Panel(
            sticks(instance, triple), f"As sticks of these lengths, the detour's two legs {meeting}"
        ),
    ]


def stretch_map(instance: Instance, solution: Solution | None, places: Floats) -> Drawing:
    """Each edge, the thicker the more the map distorts it. Of many, just the surface's."""
    picture = Picture.of(instance, places)
    edges, factors = stretches(instance, places)
    if instance.size > MAX_ALL_PAIRS:
        chosen = solution.verdict.edges if solution else {}
        shown = np.array([(a, b) in chosen for a, b in edges.tolist()], dtype=bool)
        edges, factors = edges[shown], factors[shown]
    too_long, too_short = factors > ABOUT_TRUE, factors < 1 / ABOUT_TRUE
    widths = np.abs(np.log2(factors.clip(1 / 6, 6))) * 0.8 + 0.1
    drawing = picture.drawing
    drawing.add("candidate", drawing.at(edges[~(too_long | too_short)]))
    for role, these in (("squeezed", too_short), ("stretched", too_long)):
        drawing.add(role, drawing.at(edges[these]), weights=widths[these])
    picture.cities(labels=True)
    return drawing


def heat_map(instance: Instance, tour: Sequence[int] | None) -> Drawing:
    """The matrix as a table of shaded cells, with the tour's cells outlined."""
    size = instance.size
    distances = instance.all_distances()
    cells = np.argwhere(np.isfinite(distances) & ~np.eye(size, dtype=bool))
    values = distances[*cells.T]
    square = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)]) / 2

    def middles(rows_and_columns: Floats) -> Floats:
        return rows_and_columns[:, ::-1] * (1.0, -1.0)

    drawing = Drawing(np.array([(-1.5, 1.5), (size - 0.5, 0.5 - size)]))
    shades = values / (values.max(initial=0) or 1)
    drawing.add("heat", middles(cells)[:, None] + square, weights=shades)
    if tour:
        edges = np.array(tour_edges(tour))
        both_ways = middles(np.vstack([edges, edges[:, ::-1]]))
        drawing.add("tour_cell", both_ways[:, None] + 0.9 * square)
    if size <= MAX_COSTED:
        cities = range(size)
        margins = [(-1, city) for city in cities] + [(city, -1) for city in cities]
        titles = [str(instance.number(city)) for city in cities] * 2
        texts = list(map(number, values.tolist()))
        scale = min(1, 40 / size / max(map(len, [*texts, "00"])))
        drawing.add("caption", middles(np.array(margins)), titles, scale=scale)
        drawing.add("caption", middles(cells), texts, scale=scale)
    return drawing


def mark_uncuttable(drawing: Drawing, solution: Solution) -> None:
    drawing.add("uncuttable", drawing.centres(uncuttable(solution)))


def opening(solution: Solution, places: Floats, *, to_polygon: bool) -> Opening:
    """The surface unfolding from the map, with the tour's costs and the uncuttable triangles."""
    instance, edges = solution.instance, solution.verdict.boundary
    crossed = uncuttable(solution)
    costs = list(map(number, instance.lengths(edges).tolist()))

    def annotate(picture: Picture) -> None:
        picture.drawing.add("uncuttable", picture.drawing.centres(crossed))
        if instance.size <= MAX_COSTED:
            picture.drawing.add("value", picture.drawing.centres(edges), costs)

    return Opening(solution, ("surface", "tour", "labels"), places, to_polygon, annotate=annotate)


def costs_words(instance: Instance) -> str:
    return f"true costs in {instance.unit}" if instance.unit else "true costs"


def _called(instance: Instance, city: int) -> str:
    """A city's name. A bare number could be taken for a cost, so it becomes "city 7"."""
    label = instance.label(city)
    return f"city {label}" if label.isdigit() else label


def detour_words(instance: Instance, triple: Triple) -> str:
    start, via, end = (_called(instance, city) for city in triple.cities)
    first, second = map(number, triple.legs)
    direct, detour = (amount(cost, instance.unit) for cost in (triple.direct, sum(triple.legs)))
    cheaper = "but by way of {} only" if triple.is_broken else "and by way of {}"
    return (
        f"From {start} to {end} costs {direct}, {cheaper.format(via)} {first} + {second} = {detour}"
    )


def count_words(instance: Instance) -> str:
    broken, total = len(broken_triples(instance)), triple_count(instance)
    if not broken:
        return "No three of these cities break the triangle inequality"
    verb = "breaks" if broken == 1 else "break"
    return f"{broken:,} of all {total:,} triples of cities {verb} the triangle inequality"


def uncuttable_words(solution: Solution) -> str:
    count, total = len(uncuttable(solution)), len(solution.triangles)
    if not count:
        return "Each chosen triangle could be cut from paper"
    return (
        f"{count} of the {total} chosen triangles could not be cut from paper. The model asks "
        "only what is glued to what"
    )


def trust_words(instance: Instance, places: Floats) -> str:
    """How far the map can be trusted."""
    edges, factors = stretches(instance, places)
    errors = np.abs(factors - 1)
    if not len(edges) or errors.max() < 0.005:
        return "This map is true: each distance is drawn to scale"
    typical = float(np.median(errors))
    verdict = "Do not trust this map"
    if typical < 0.15:
        verdict = "This map is nearly true" if errors.max() < 0.15 else "This map is a rough guide"
    worst = np.abs(np.log(factors.clip(1e-9, 1e9))).argmax()
    factor, way = (factors[worst], "long") if factors[worst] > 1 else (factors[worst], "short")
    by = f"{factor:.1f} times" if factor >= 2 else f"{abs(factor - 1):.0%}"
    edge = " to ".join(_called(instance, city) for city in edges[worst])
    return (
        f"{verdict}. A typical distance is off by {typical:.0%}, and {edge} is drawn {by} too {way}"
    )
