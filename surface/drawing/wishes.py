"""Pins, regions and fixed edges in a picture, told apart by shape as well as colour."""

from collections.abc import Collection

import numpy as np

from surface.common.arrays import Floats
from surface.drawing.marks import Drawing
from surface.problem import inside
from surface.problem.instance import Instance
from surface.problem.wishes import Region, Wishes, required_edges

# Roles that regions and forbidden edges go beneath, so as to hide neither the tour nor a city.
ON_TOP = ("boundary", "tour", "city")
# The least half-width at which a region is drawn, as a share of the cities' span.
THINNEST = 0.002


def add_wishes(drawing: Drawing, instance: Instance, wishes: Wishes) -> None:
    """Adds the wishes' marks. Pins and regions need the cities where `positions` puts them."""
    beneath = Drawing(drawing.places)
    above = Drawing(drawing.places)
    for region in wishes.regions:
        role = "region_inside" if region.inside else "region_outside"
        beneath.add(role, [_outline(instance, region)])
    on_the_tour = Drawing(drawing.places)
    on_the_tour.add("required_edge", drawing.at(required_edges(instance, wishes)))
    beneath.add("forbidden_edge", drawing.at(wishes.forbidden))
    above.add("forbidden_mark", drawing.centres(wishes.forbidden))
    for role, side in (("pin_inside", True), ("pin_outside", False)):
        pins = [pin for pin in wishes.pins if pin.inside == side]
        above.add(role, [inside.drawn_path(instance, pin)[0] for pin in pins])
    put_beneath(drawing, ON_TOP, beneath)
    put_beneath(drawing, ("city",), on_the_tour)
    drawing.marks += above.marks


def put_beneath(drawing: Drawing, roles: Collection[str], added: Drawing) -> None:
    """Inserts the added marks below the lowest mark that has one of the roles."""
    levels = (k for k, mark in enumerate(drawing.marks) if mark.role in roles)
    level = next(levels, len(drawing.marks))
    drawing.marks[level:level] = added.marks


def _outline(instance: Instance, region: Region) -> Floats:
    """A region's outline as one ring, to which each hole is joined by a cut there and back."""
    line, radius = inside.spine(instance, region)
    shape = line.buffer(max(radius, THINNEST * inside.span(instance)) or 1, quad_segs=6)
    outline = np.array(shape.exterior.coords)
    for hole in shape.interiors:
        ring = np.array(hole.coords)
        nearest = np.linalg.norm(outline - ring[0], axis=1).argmin()
        outline = np.vstack([outline[: nearest + 1], ring, outline[nearest:]])
    return outline[:-1]
