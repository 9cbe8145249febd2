"""Pictures of what a triangulation misses: on one instance, for one edge, and over many seeds."""

from collections.abc import Mapping
from math import inf

import numpy as np

from surface.analysis.misses import CONFIDENCE, MissRate
from surface.analysis.missing_edges import STEPS, Circle, Reason
from surface.analysis.proof import Proof
from surface.analysis.side_by_side import TRIANGULATIONS, SideBySide
from surface.common.arrays import Edge, Floats
from surface.drawing import style
from surface.drawing.chart import Axis, chart
from surface.drawing.marks import Drawing, Panel, Plate, legend_of
from surface.drawing.surfaces import Picture, tag
from surface.problem.topology import tour_edges

ALL_TOURS = "All tours"
MEANINGS = {
    "candidate": "Candidates",
    "tour": "Best tour",
    "missing": "Edge that the complex lacks",
    "differing": "That edge, in the shortest tour",
    "blocking_city": "In the way",
    "blocking_edge": "In the way",
    "miss_rate": "Share missed",
    "interval": f"{CONFIDENCE:.0%} interval",
    "miss": "A miss",
    "hit": "A hit",
    "unproven": "Unproven, and not counted",
    **{role: style.MEANINGS[role] for role in ("back", "crease", "land")},
}
DOT_ROLES = ("miss", "hit", "unproven")
CIRCLE_CORNERS = 240
# Up to here the picture of one missing edge shows and names all the cities.
FEW_CITIES = 15
# Otherwise it reaches this many of the edge's lengths from its middle.
REACH = 1.5
# Half the height of a lane's dots and of its bar, where lanes are 1 apart.
DOTS = 0.36
BAR = 0.12


def in_complex(
    compared: SideBySide, name: str, places: Floats | None = None, *, dots: bool = True
) -> Drawing:
    """A triangulation, its best tour, and the edges of the shortest tour that it lacks."""
    solution = compared.solutions[name]
    picture = Picture.of(compared.instance, places)
    verdict = solution.verdict if solution.triangles else None
    picture.layers(("candidates", "surface", "tour", "land"), solution.complex, verdict, dots=dots)
    drawing = _with_edges(picture, "missing", compared.lacked(name), beneath="city")
    ends = sorted({city for edge in compared.lacked(name) for city in edge})
    if len(ends) <= FEW_CITIES:
        drawing.add("name", drawing.at(ends), list(map(compared.instance.label, ends)))
    return drawing


def of_all_tours(
    compared: SideBySide, places: Floats | None = None, *, dots: bool = True
) -> Drawing:
    """The shortest tour, with a glow beneath each edge that a triangulation lacks."""
    best = compared.best
    picture = Picture.of(compared.instance, places)
    picture.layers(("surface", "tour", "land"), best.complex, best.verdict, dots=dots)
    lacked = {edge for name in TRIANGULATIONS for edge in compared.lacked(name)}
    return _with_edges(picture, "differing", tuple(sorted(lacked)), beneath="tour")


def _with_edges(picture: Picture, role: str, edges: tuple[Edge, ...], beneath: str) -> Drawing:
    drawing = picture.drawing
    above = next((k for k, mark in enumerate(drawing.marks) if mark.role == beneath), None)
    upper = [] if above is None else drawing.marks[above:]
    drawing.marks = drawing.marks[:above]
    picture.edges(role, edges)
    drawing.marks += upper
    return drawing


def missing_edge(proof: Proof, edge: Edge, reason: Reason, step: int | None) -> Panel:
    """One missing edge and what keeps it out, with a glow along the rest of the shorter tour.

    With no `step`, the circle is left to the browser.
    """
    solution = proof.solution
    instance = solution.instance
    picture = Picture.of(instance)
    drawing = picture.drawing
    blocking = reason.cities
    if reason.circles and step is not None:
        circle = reason.circles[STEPS + step]
        drawing.add("circle", [_outline(circle)])
        blocking = circle.inside + circle.on
    picture.candidates(solution.complex, None)
    picture.edges("differing", [other for other in tour_edges(proof.tour) if other != edge])
    if reason.crossing:
        picture.edges("blocking_edge", [reason.crossing])
    if solution.tour:
        picture.boundary(solution.verdict)
    picture.edges("missing", [edge])
    picture.cities()
    if not reason.circles or step is not None:
        drawing.add("blocking_city", drawing.at(blocking))
    concerned = sorted({*edge, *reason.cities, *(reason.crossing or ())})
    named = list(range(instance.size)) if instance.size <= FEW_CITIES else concerned
    drawing.add("name", drawing.at(named), list(map(instance.label, named)))
    return Panel(drawing, window=_window(drawing, edge, named, reason))


def _outline(circle: Circle) -> Floats:
    angles = np.linspace(0, 2 * np.pi, CIRCLE_CORNERS, endpoint=False)
    return circle.centre + circle.radius * np.column_stack([np.cos(angles), np.sin(angles)])


def _window(drawing: Drawing, edge: Edge, named: list[int], reason: Reason) -> Floats:
    """The named cities and the edge's surroundings. It stays still while the circle slides."""
    ends = drawing.at(edge)
    length = np.hypot(*(ends[1] - ends[0])) or np.ptp(drawing.places, axis=0).max() / 10 or 1
    shown = [drawing.at(named)]
    if len(named) < len(drawing.places):
        near = ends.mean(axis=0) + REACH * length * np.array([[-1], [1]])
        shown.append(near.clip(drawing.places.min(axis=0), drawing.places.max(axis=0)))
    # A larger circle is cut off, and does not make the cities small.
    if reason.circles and (circle := reason.circles[STEPS]).radius <= 0.7 * length:
        shown.append(circle.centre + circle.radius * np.array([[-1], [1]]))
    corners = np.vstack(shown)
    margin = 0.08 * max(np.ptp(corners, axis=0).max(), length)
    return np.array([corners.min(axis=0) - margin, corners.max(axis=0) + margin])


def miss_plate(rates: Mapping[str, MissRate], seeds: int) -> Plate:
    """How often and by how much, with a lane for each triangulation and a dot for each seed."""
    ticks = {-float(lane): TRIANGULATIONS[name] for lane, name in enumerate(rates)}
    lanes = Axis(0.5 - len(rates), 0.5, ticks=ticks)
    panels = [
        Panel(_how_often(rates, lanes), "How often it misses the shortest tour"),
        Panel(_how_much(rates, lanes, seeds), "By how much, for each seed"),
    ]
    return Plate(panels, legend_of((panel.drawing for panel in panels), MEANINGS))


def _how_often(rates: Mapping[str, MissRate], lanes: Axis) -> Drawing:
    data = Drawing(np.empty((0, 2)))
    for lane, rate in enumerate(rates.values()):
        if rate.rate is None:
            continue
        (low, high), y = rate.interval, -lane
        if rate.rate:
            data.add(
                "miss_rate",
                [[(0, y - BAR), (rate.rate, y - BAR), (rate.rate, y + BAR), (0, y + BAR)]],
            )
        caps = [[(end, y - BAR / 2), (end, y + BAR / 2)] for end in (low, high)]
        data.add("interval", np.array([[(low, y), (high, y)], *caps]))
        text = f"{rate.rate:.0%} ({low:.0%} to {high:.0%})"
        data.add("caption", [(0, y + BAR)], [text], offset=(0.5, 1))
    shares = {share: f"{share:.0%}" for share in (0, 0.25, 0.5, 0.75, 1)}
    return chart(data, Axis(0, 1, "Instances missed", shares), lanes)


def _how_much(rates: Mapping[str, MissRate], lanes: Axis, seeds: int) -> Drawing:
    """A seed's height in its lane is fixed, so no dot moves up or down as others come."""
    sizes = [100 * value for rate in rates.values() for value in rate.misses if value < inf]
    axis = Axis.round([0, max(sizes, default=1)], "Above the shortest tour", "{:g}%".format)
    values = [value for rate in rates.values() for value in rate.excesses]
    ticks, span = dict(axis.ticks or {}), axis.high - axis.low
    if None in values or inf in values:
        ticks = dict(list(ticks.items())[::2])
    # What has no size stands to one side, under its own name.
    beside = {None: axis.low - 0.3 * span, inf: axis.high + 0.3 * span}
    for value, name in ((None, "unproven"), (inf, "no tour")):
        if value in values:
            ticks[beside[value]] = name
    ends = [axis.low, axis.high, *(x + 0.04 * span * np.sign(x) for x in ticks)]
    dots: dict[str, dict[str, tuple[float, float]]] = {role: {} for role in DOT_ROLES}
    for lane, rate in enumerate(rates.values()):
        for seed, value in enumerate(rate.excesses):
            role = "unproven" if value is None else "miss" if value else "hit"
            x = beside.get(value, 100 * (value or 0))
            y = -lane + DOTS * (1 - (2 * seed + 1) / seeds)
            dots[role][tag([lane, seed])] = x, y
    data = Drawing(np.empty((0, 2)))
    for role in reversed(DOT_ROLES):
        data.add(role, list(dots[role].values()), ids=list(dots[role]))
    return chart(data, Axis(min(ends), max(ends), axis.title, ticks), lanes)
