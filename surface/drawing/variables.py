"""The picture of an LP relaxation."""

from collections.abc import Collection

import numpy as np

from surface.analysis.odd_walk import OUTSIDE, OddWalk, Walk
from surface.analysis.relaxation import Relaxation
from surface.common import tolerances
from surface.common.arrays import Floats
from surface.drawing.marks import Drawing
from surface.drawing.surfaces import Picture
from surface.problem.complexes import Complex

LP_MEANINGS = {
    "shaded": "Triangle, by value",
    "whole_edge": "Whole edge",
    "fractional": "Fractional edge",
}
WALK_MEANINGS = {
    "odd_walk": "Odd walk",
    "walk_crossing": "Crossing",
    "rim_path": "Path from the rim",
}
# Values are drawn to the nearest of so many levels, which is finer than the eye can tell.
LEVELS = 20
# A whole triangle is as strong as the surface of any other picture.
FULL_SHADE = 0.7


def lp_weights(x: Floats, b: Floats) -> dict[str, Floats]:
    """By role, how strongly each triangle or edge is drawn; 0 or False if it is not."""

    def levelled(values: Floats) -> Floats:
        in_part = np.clip((LEVELS * values).round(), 1, LEVELS - 1) / LEVELS
        whole = np.where(values > 1 - tolerances.FRACTIONAL, 1, in_part)
        return np.where(values > tolerances.FRACTIONAL, whole, 0)

    used = levelled(b)
    return {
        "shaded": FULL_SHADE * levelled(x),
        "fractional": np.where(used % 1, 0.25 + used, 0),
        "whole_edge": used == 1,
    }


def relaxation_picture(
    lp: Relaxation, layers: Collection[str] = ("surface", "tour"), places: Floats | None = None
) -> Drawing:
    """Triangles shaded and edges thickened by their LP value; fractional edges are blue."""
    picture = Picture.of(lp.instance, places)
    drawing = picture.drawing
    if "land" in layers:
        picture.land()
    if "candidates" in layers:
        drawing.add("candidate", drawing.at(lp.edges))
    for role, weights in lp_weights(lp.x, lp.b).items():
        layer, corners = ("surface", lp.triangles) if role == "shaded" else ("tour", lp.edges)
        if layer in layers:
            shown = weights > 0
            strength = None if weights.dtype == bool else weights[shown]
            drawing.add(role, drawing.at(corners[shown]), weights=strength)
    picture.cities(labels="labels" in layers)
    return drawing


def add_odd_walk(drawing: Drawing, complex: Complex, walk: OddWalk) -> None:
    """Through the middles of the triangles, and of the edges between them."""

    def legs(part: Walk) -> list[tuple[Floats, Floats]]:
        return [
            (drawing.centres(complex.triangles[triangle]), drawing.centres(complex.edges[edge]))
            for k, edge in enumerate(part.edges)
            for triangle in part.triangles[k : k + 2]
            if triangle != OUTSIDE
        ]

    if walk.from_rim:
        drawing.add("rim_path", legs(walk.from_rim))
    drawing.add("odd_walk", legs(walk.loop))
    drawing.add("walk_crossing", drawing.centres(complex.edges[list(walk.crossings)]))
