"""A drawing as the JSON that the browser paints. editor/web/types.js describes it."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from typing import Any

import numpy as np

from surface.drawing.marks import Drawing, Mark
from surface.drawing.style import Style

Corner = int | Sequence[int]
# The browser gives no more shapes than this an element each, and so has no use for their names.
MAX_NAMED = 2_600
NAMED_BY_CITIES = ("surface", "overlapping", "tour")


def encode(drawing: Drawing, *later: Drawing) -> dict[str, Any]:
    """Shapes as indices into one table of points, a fraction of the size of their coordinates.

    `later` are the same marks in other places. A point then lists its place in each in turn.
    """
    axes = drawing.places.shape[1]
    corners = np.hstack(
        [
            np.vstack([stage.places, *(mark.shapes.reshape(-1, axes) for mark in stage.marks)])
            for stage in (drawing, *later)
        ]
    )
    points, indices = np.unique(corners, axis=0, return_inverse=True)
    sizes = [len(drawing.places), *(mark.shapes.size // axes for mark in drawing.marks)]
    parts = np.split(indices.ravel(), np.cumsum(sizes))[1:-1]
    marks = [
        _encode_mark(mark, part.reshape(mark.shapes.shape[:2]).tolist())
        for mark, part in zip(drawing.marks, parts, strict=True)
    ]
    return {
        "points": points.tolist(),
        "stretches": drawing.stretches,
        "morphs": bool(later),
        "fineness": drawing.fineness,
        "marks": marks,
    }


def encode_bendable(drawing: Drawing, groups: Sequence[Sequence[Sequence[int]]]) -> dict[str, Any]:
    """Corners by their cities, so that the browser can move them with the cities.

    A corner is a city, or the middle of a group in one of the lists of `groups`. Any other stays
    where it is, and is numbered after the cities.
    """
    anchors: dict[complex, Corner] = {}
    for group in groups:
        anchors.update(zip(_as_keys(drawing.centres(group)), group, strict=True))
    anchors.update(zip(_as_keys(drawing.places), range(len(drawing.places)), strict=True))
    fixed: list[tuple[float, float]] = []

    def corner(place: complex) -> Corner:
        if place not in anchors:
            anchors[place] = len(drawing.places) + len(fixed)
            fixed.append((place.real, place.imag))
        return anchors[place]

    marks = []
    for mark in drawing.marks:
        shapes: list[list[Corner]]
        if mark.ids and mark.role in NAMED_BY_CITIES:
            # Two cities may share a place, but never a name.
            shapes = [[int(city) - 1 for city in name.split("-")] for name in mark.ids]
        else:
            shapes = [list(map(corner, shape)) for shape in _as_keys(mark.shapes)]
        ids = mark.ids if len(shapes) <= MAX_NAMED else None
        marks.append(_encode_mark(replace(mark, ids=ids), shapes))
    return {
        "points": fixed,
        "fineness": drawing.fineness,
        "marks": marks,
        "showsLand": drawing.shows_land,
    }


@cache
def encode_style(style: Style) -> dict[str, Any]:
    return vars(style) | {"stroke": css_colour(style.stroke), "fill": css_colour(style.fill)}


def css_colour(name: str | None) -> str:
    """A colour of the palette, as the CSS variable that the editor's style sheet defines."""
    return f"var(--surface-{name})" if name else "none"


def _as_keys(places: Any) -> Any:
    return (places[..., 0] + 1j * places[..., 1]).tolist()


def _encode_mark(mark: Mark, shapes: Any) -> dict[str, Any]:
    return {
        "role": mark.role,
        "style": encode_style(mark.style),
        "shapes": shapes,
        "texts": mark.texts,
        "ids": mark.ids,
        "weights": None if mark.weights is None else mark.weights.round(3).tolist(),
    } | ({"offset": mark.offset} if mark.offset else {})
