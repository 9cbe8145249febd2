"""Marks the part of a large surface that is being solved."""

from collections.abc import Sequence

import shapely

from surface.drawing.marks import Drawing


def mark_window(drawing: Drawing, cities: Sequence[int]) -> None:
    outline = shapely.multipoints(drawing.at(cities)).convex_hull if len(cities) else None
    if isinstance(outline, shapely.Polygon):
        drawing.add("hint", [shapely.get_coordinates(outline)[:-1]])
