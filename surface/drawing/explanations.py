"""Pictures that each carry one argument: the Euler count, a slipping LP, a cut, a missing edge."""

from collections.abc import Sequence
from fractions import Fraction
from string import ascii_uppercase

import numpy as np

from surface.analysis.relaxations import Cities, Relaxation, Shortage, loops
from surface.common import tolerances
from surface.common.arrays import Edge
from surface.drawing.anomalies import marked
from surface.drawing.marks import Drawing, Mark
from surface.drawing.surfaces import Picture, tag
from surface.drawing.variables import add_arrows
from surface.problem.instance import Instance
from surface.problem.topology import sides, tour_edges
from surface.solver.solution import Solution

LARGEST_DENOMINATOR = 12
CLOSE_UP_TYPE = 1.2
LOOP_TYPE = 1.6


def share(value: float) -> str:
    """An LP's value as 2/3 where it is such a fraction, else as 0.39."""
    fraction = Fraction(value).limit_denominator(LARGEST_DENOMINATOR)
    if abs(value - float(fraction)) < tolerances.FRACTIONAL:
        return str(fraction)
    return f"{value:.2f}"


def counted_fan(solution: Solution, city: int | None) -> Drawing:
    """The nodes and incidences that the Euler filter counts at one city."""
    drawing = marked(solution, city)
    if city is None or not solution.triangles:
        return drawing
    replaced = ("blank", "highlight", "link", "tree")
    drawing.marks = [mark for mark in drawing.marks if mark.role not in replaced]
    fan = solution.verdict.fans[city].triangles
    if fan:
        # Just above the surface, so that a bowtie's wings stay violet.
        drawing.marks.insert(1, Mark("newest", drawing.at(fan), weights=np.full(len(fan), 0.4)))
    incidences = [(t, side) for t in fan for side in sides(t) if city in side]
    drawing.add("tree", [(drawing.centres(t), drawing.centres(side)) for t, side in incidences])
    drawing.add("triangle_node", drawing.centres(fan))
    drawing.add("edge_node", drawing.centres(sorted({side for _, side in incidences})))
    return drawing


def euler_numbers(solution: Solution) -> Drawing:
    drawing = marked(solution)
    drawing.marks = [mark for mark in drawing.marks if mark.role != "name"]
    drawing.add("note", drawing.places, [f"χ = {euler}" for euler in solution.verdict.euler])
    return drawing


def fractional_surface(instance: Instance, relaxation: Relaxation, west: Cities) -> Drawing:
    """Triangles as strong as their x; boundary edges and arrows as thick as their share.

    A line parts the cities in the `west` from the rest, and each edge across it shows its share.
    """
    picture = Picture.of(instance)
    complex = relaxation.complex
    x = relaxation.x.clip(0, 1)
    drawing = picture.drawing
    centres = drawing.centres(complex.triangles)
    used = relaxation.boundary > tolerances.FRACTIONAL
    drawing.add("shaded", drawing.at(complex.triangles), weights=x)
    picture.candidates(complex, None)
    drawing.add("boundary", drawing.at(complex.edges[used]), weights=relaxation.boundary[used])
    laid = relaxation.arrows > tolerances.FRACTIONAL
    add_arrows(drawing, "arrow", centres[relaxation.arcs[laid]], 1.5 * relaxation.arrows[laid])
    picture.cities()
    _add_crossings(drawing, relaxation, west)
    chosen = x > tolerances.FRACTIONAL
    drawing.add("share", centres[chosen], list(map(share, x[chosen])))
    return drawing


def _add_crossings(drawing: Drawing, relaxation: Relaxation, west: Cities) -> None:
    across, up = drawing.places.T
    middle = (across[list(west)].max() + np.delete(across, west).min()) / 2
    drawing.add("glued", [[(middle, up.min()), (middle, up.max())]])
    shares = relaxation.crossings(west)
    used = shares > tolerances.FRACTIONAL
    starts, ends = drawing.at(relaxation.complex.edges[used]).transpose(1, 0, 2)
    along = (middle - starts[:, :1]) / (ends - starts)[:, :1]
    texts = list(map(share, shares[used]))
    drawing.add("crossed", starts + along * (ends - starts), texts, scale=CLOSE_UP_TYPE)


def shortage_close_up(instance: Instance, relaxation: Relaxation, shortage: Shortage) -> Drawing:
    """The triangle that lacks a way in, and its neighbours: always, and just while it is out."""
    triangles = relaxation.complex.triangles[[shortage.triangle, *shortage.neighbours]]
    whole = Picture.of(instance).drawing
    corners = whole.at(triangles)
    low, high = corners.min(axis=(0, 1)), corners.max(axis=(0, 1))
    width, height = high - low
    x = relaxation.x[[shortage.triangle, *shortage.neighbours]]
    while_out = np.append(0, 1 - shortage.ways / shortage.needed)
    names = ["t", *ascii_uppercase[: len(shortage.neighbours)]]
    views = (
        ("flow’s LP", x, np.zeros(2)),
        ("While t is out", while_out, np.array([1.25 * width, 0])),
    )
    drawing = Drawing(np.vstack([whole.at(np.unique(triangles)) + shift for *_, shift in views]))
    for _, shares, shift in views:
        drawing.add("shaded", corners + shift, weights=shares.clip(0, 1))
        drawing.add("diagonal", whole.at([side for t in triangles for side in sides(t)]) + shift)
    hole = corners[0] + views[-1][-1]
    drawing.add("bad_fill", [hole])
    drawing.add("tour", [hole])
    drawing.add("city", drawing.places)
    for caption, shares, shift in views:
        texts = [f"{name}: {share(value)}" for name, value in zip(names, shares, strict=True)]
        drawing.add("value", corners.mean(axis=1) + shift, texts, scale=CLOSE_UP_TYPE)
        above = np.array([low[0] + width / 2, high[1] + 0.07 * height])
        drawing.add("caption", [above + shift], [caption], scale=CLOSE_UP_TYPE)
    return drawing


def leaving(edges: Sequence[Edge], cities: Cities) -> list[Edge]:
    return [(a, b) for a, b in edges if (a in cities) != (b in cities)]


def lettered(found: Sequence[Cities]) -> dict[str, Cities]:
    return dict(zip(ascii_uppercase, found, strict=False))


def subtours(solution: Solution, last_cut: Cities = ()) -> Drawing:
    """Each boundary edge is named for its whole loop, so that a click picks the loop."""
    picture = Picture.of(solution.instance)
    verdict = solution.verdict
    drawing = picture.drawing
    picture.candidates(solution.complex, None)
    picture.surface(verdict)
    picture.edges("crossing", leaving(verdict.boundary, last_cut))
    loop_at = {city: tag(loop) for loop in loops(verdict) for city in loop}
    names = [loop_at[city] for city, _ in verdict.boundary]
    drawing.add("boundary", drawing.at(verdict.boundary), ids=names)
    drawing.add("selected", drawing.at(last_cut))
    picture.cities()
    if not verdict.tour:
        named = lettered(loops(verdict))
        # On an edge, since the middle of one loop may be the middle of another.
        first_edge = {loop_at[edge[0]]: edge for edge in reversed(verdict.boundary)}
        edges = [first_edge[tag(loop)] for loop in named.values()]
        drawing.add("crossed", drawing.centres(edges), list(named), scale=LOOP_TYPE)
    return drawing


def lacking(solution: Solution, rival: Solution) -> list[Edge]:
    """The edges of the rival's tour that the solution's complex does not offer."""
    offered = set(map(tuple, solution.complex.edges.tolist()))
    return [edge for edge in tour_edges(rival.tour or ()) if edge not in offered]
