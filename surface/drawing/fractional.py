"""Pictures of an LP's optimum, which say how it gets by with fractions."""

from fractions import Fraction
from string import ascii_uppercase

import numpy as np

from surface.analysis.blends import Blend
from surface.analysis.relaxations import Cities, EdgeRelaxation, Relaxation, Shortage
from surface.common import tolerances
from surface.drawing.marks import Drawing
from surface.drawing.surfaces import Picture
from surface.drawing.variables import add_arrows
from surface.problem.instance import Instance
from surface.problem.topology import Verdict, sides

LARGEST_DENOMINATOR = 12
CLOSE_UP_TYPE = 1.2
# Of the map's width: how far the two arrows of an edge stand from it.
LANE = 0.009


def share(value: float) -> str:
    """An LP's value as 2/3 where it is such a fraction, else as 0.39."""
    fraction = Fraction(value).limit_denominator(LARGEST_DENOMINATOR)
    if abs(value - float(fraction)) < tolerances.FRACTIONAL:
        return str(fraction)
    return f"{value:.2f}"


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
    drawing.add("root", centres[[relaxation.root]], scale=1.7)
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


def blend_picture(instance: Instance, blend: Blend) -> Drawing:
    """The surfaces in a row, each over its share."""
    places = Picture.of(instance).drawing.places
    width, height = np.ptp(places, axis=0)
    shifts = [np.array([1.45 * width * k, 0]) for k in range(len(blend))]
    row = Drawing(np.vstack([places + shift for shift in shifts]))
    below = places.min(axis=0) + np.array([0.3 * width, 0.08 * height])
    for (part, verdict), shift in zip(blend, shifts, strict=True):
        row.add("surface", places[list(verdict.triangles)] + shift)
        row.add(
            "boundary",
            places[list(verdict.boundary)] + shift,
            weights=np.full(len(verdict.boundary), 0.6),
        )
        row.add("caption", [below + shift], [f"{share(part)} × {_kind(instance, verdict)}"])
    between = places.mean(axis=0) - np.array([0.8 * width, 0])
    row.add("caption", [between + shift for shift in shifts[1:]], ["+"] * len(shifts[1:]))
    return row


def _kind(instance: Instance, verdict: Verdict) -> str:
    """With the Euler filter, each hole adds two triangles, and each further disk takes two away."""
    if verdict.tour:
        return "a tour"
    if len(verdict.triangles) < instance.size - 2:
        return "disks"
    return "a hole"


def half_legs(instance: Instance, relaxation: EdgeRelaxation) -> Drawing:
    """Each leg is an arrow that keeps to the right of its edge."""
    picture = Picture.of(instance)
    drawing = picture.drawing
    ends = drawing.at(relaxation.legs)
    along = ends[:, 1] - ends[:, 0]
    right = along[:, ::-1] * [1, -1] / np.linalg.norm(along, axis=1, keepdims=True)
    lane = LANE * np.ptp(drawing.places[:, 0]) * right
    drawing.add("boundary", ends, weights=relaxation.shares)
    add_arrows(drawing, "arrow", ends + lane[:, None], 1.5 * relaxation.shares)
    picture.cities()
    once = relaxation.legs[:, 0] < relaxation.legs[:, 1]
    drawing.add("share", ends[once].mean(axis=1), list(map(share, relaxation.shares[once])))
    return drawing
