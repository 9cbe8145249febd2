"""Distances that fit no map: a triangle that cannot be built, and what a map of them distorts."""

from collections.abc import Collection, Sequence
from itertools import product

import numpy as np
from numpy.typing import ArrayLike
from scipy.spatial.distance import cdist, pdist

from surface.common.arrays import Floats, Triangle
from surface.common.words import amount, number
from surface.drawing.marks import Drawing, Panel
from surface.drawing.sheets import Opening
from surface.drawing.style import MEANINGS as USUAL_MEANINGS
from surface.drawing.surfaces import COST_SPOTS, Picture, draw, tag
from surface.problem.embedding import stretches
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
# A map is a rough guide if nine edges in ten are within this factor.
ROUGHLY_TRUE = 1.3
# The short sticks are held this far from the long one, in radians.
STICK_ANGLE = 0.8
ARC_STEPS = 16


def uncuttable(solution: Solution) -> list[Triangle]:
    """The chosen triangles whose three distances are the sides of no triangle."""
    return [t for t in solution.triangles if Triple.of(solution.instance, *t).is_broken]


def surface_map(
    solution: Solution,
    places: Floats,
    layers: Collection[str],
    cost_role: str = "value",
    **how: bool,
) -> Drawing:
    """The surface on the map, with the tour's true costs. `how` is as for `surfaces.draw`."""
    drawing = draw(solution, layers, places, **how)
    if "surface" in layers:
        drawing.add("uncuttable", drawing.centres(uncuttable(solution)))
    if solution.tour and solution.instance.size <= MAX_COSTED:
        Picture(solution.instance, drawing).costs(tour_edges(solution.tour), cost_role)
    return drawing


def triple_on_map(
    instance: Instance, solution: Solution | None, places: Floats, triple: Triple
) -> Drawing:
    """Three cities with the costs of their edges, and the rest dimmed."""
    picture = Picture.of(instance, places)
    drawing = picture.drawing
    if solution and solution.tour:
        # Many faces lie in many layers, which together must stay faint.
        faint = np.full(len(solution.triangles), min(1, 10 / instance.size))
        drawing.add("dim_face", drawing.at(solution.triangles), weights=faint)
        drawing.add("dim_tour", drawing.at([solution.tour]))
    start, via, end = triple.cities
    legs = [(start, via), (via, end)]
    picture.edges("short_side", legs)
    picture.edges("long_side", [(start, end)])
    others = [city for city in range(instance.size) if city not in triple.cities]
    for role, cities in (("small_city", others), ("city", triple.cities)):
        drawing.add(role, drawing.at(cities), ids=[tag([city]) for city in cities])
    spots = _spots_apart(drawing.at([(start, end), *legs]))
    drawing.add("long_cost", spots[:1], [number(triple.direct)])
    drawing.add("short_cost", spots[1:], list(map(number, triple.legs)))
    drawing.add("name", drawing.at(triple.cities), [_called(instance, c) for c in triple.cities])
    if instance.size <= MAX_COSTED:
        drawing.add("dim_name", drawing.at(others), list(map(instance.label, others)))
    return drawing


def _spots_apart(sides: Floats) -> Floats:
    """A point on each side of a triangle, as far as can be from the others and from the corners."""
    along = sides[:, :1] + COST_SPOTS[:, None] * np.diff(sides, axis=1)

    corners = sides.reshape(6, -1)

    def room(spots: tuple[Floats, ...]) -> list[float]:
        """The distances that matter, the least first."""
        return sorted([*pdist(spots), *2 * cdist(spots, corners).min(axis=1)])

    return np.array(max(product(*along), key=room))


def sticks(instance: Instance, triple: Triple) -> Drawing:
    """The three distances as sticks of their true lengths.

    The long stick stands upright, from 0 to 1, and the short ones swing about its ends.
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
    left, right = -0.26, tips[:, 0].max() + 0.26
    drawing = Drawing(np.array([[left, -0.06], [right, 1.36]]))
    drawing.add("reach", arcs)
    drawing.add("long_side", [ends])
    drawing.add("short_side", np.stack([ends, tips], axis=1))
    drawing.add("city", np.vstack([ends, tips]))

    def write(role: str, at: ArrayLike, text: str, offset: tuple[float, float]) -> None:
        scale = 1.25 if role in ("note", "cost") else 1
        drawing.add(role, np.reshape(at, (1, 2)), [text], scale=scale, offset=offset)

    write("inequality", ((left + right) / 2, 1.3), triple.inequality, (0, 0))
    write("note", (0, 0.5), number(triple.direct), (-0.5, 0))
    for end, tip, leg, city, up in zip(
        ends, tips, triple.legs, triple.cities[::2], (-1, 1), strict=True
    ):
        write("name", end, _called(instance, city), (-0.8, 0))
        write("cost", (end + tip) / 2, number(leg), (0.3, 0.8 * up))
        write(
            "name",
            (max(tip[0], 0.035), tip[1]),
            _called(instance, triple.via),
            (0.7, -0.3 * up * triple.is_broken),
        )
    if triple.is_broken:
        gap = np.array([[0.035, first], [0.035, 1 - second]])
        drawing.add("way", [[gap.mean(axis=0), end] for end in gap])
        write("caption", gap.mean(axis=0), f"gap {number(triple.gap)}", (0.6, 0))
    return drawing


def triple_panels(
    instance: Instance, solution: Solution | None, places: Floats, triple: Triple
) -> list[Panel]:
    """The triple on the map, and beside it as sticks."""
    meeting = "cannot meet, so no map fits" if triple.is_broken else "meet"
    return [
        Panel(triple_on_map(instance, solution, places, triple), detour_words(instance, triple)),
        Panel(sticks(instance, triple), f"As sticks, the detour's legs {meeting}"),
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
    direct, detour = (amount(cost, instance.unit) for cost in (triple.direct, sum(triple.legs)))
    cheaper = "but by way of {} only" if triple.is_broken else "and by way of {}"
    return f"From {start} to {end} costs {direct}, {cheaper.format(via)} {detour}"


def count_words(instance: Instance) -> str:
    broken, total = len(broken_triples(instance)), triple_count(instance)
    if not broken:
        return "No three of these cities break the triangle inequality"
    verb = "breaks" if broken == 1 else "break"
    return f"Of all {total:,} triples, {broken:,} {verb} the triangle inequality"


def uncuttable_words(solution: Solution) -> str:
    count, total = len(uncuttable(solution)), len(solution.triangles)
    if not count:
        return "Each chosen triangle could be cut from paper"
    return (
        f"Of the {total} chosen triangles, {count} could not be cut from paper: the model asks "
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
    if np.quantile(errors, 0.9) < ROUGHLY_TRUE - 1:
        verdict = "This map is " + (
            "nearly true" if errors.max() < ABOUT_TRUE - 1 else "a rough guide"
        )
    worst = np.abs(np.log(factors.clip(1e-9, 1e9))).argmax()
    factor, way = (factors[worst], "long") if factors[worst] > 1 else (factors[worst], "short")
    by = f"{factor:.1f} times" if factor >= 2 else f"{abs(factor - 1):.0%}"
    edge = " to ".join(_called(instance, city) for city in edges[worst])
    worst_words = f"that from {edge} is drawn {by} too {way}"
    return f"{verdict}. A typical distance is off by {typical:.0%}, and {worst_words}"
