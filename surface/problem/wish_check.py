"""Judges wishes from a surface's boundary alone. It knows neither the model nor the complex."""

from collections.abc import Iterator

import numpy as np

from surface.common.arrays import Floats
from surface.common.words import number
from surface.problem import inside
from surface.problem.embedding import positions
from surface.problem.instance import Instance
from surface.problem.topology import Verdict
from surface.problem.wishes import Wishes, required_edges


def broken_wishes(instance: Instance, wishes: Wishes, verdict: Verdict) -> list[str]:
    """A sentence for each wish, fixed edge or missing edge that the boundary does not respect."""
    return [
        *_edge_faults(instance, wishes, verdict),
        *_side_faults(instance, wishes, verdict),
        *_area_faults(instance, wishes, verdict),
    ]


def surface_area(instance: Instance, verdict: Verdict) -> float:
    """The area within the tour. Where a dropped rule leaves no tour, that of the triangles."""
    if verdict.tour:
        return inside.ring_area(instance, verdict.tour)
    triangles = np.array(verdict.triangles, dtype=int).reshape(-1, 3)
    return float(inside.triangle_areas(instance, triangles).sum())


def _edge_faults(instance: Instance, wishes: Wishes, verdict: Verdict) -> Iterator[str]:
    for a, b in required_edges(instance, wishes):
        if len(verdict.edges.get((a, b), ())) != 1:
            yield f"The tour lacks the required edge {a + 1}–{b + 1}."
    for a, b in wishes.forbidden:
        if len(verdict.edges.get((a, b), ())) == 1:
            yield f"The tour uses the forbidden edge {a + 1}–{b + 1}."
    if instance.matrix is not None:
        for k in np.flatnonzero(np.isinf(instance.lengths(verdict.boundary))):
            a, b = verdict.boundary[k]
            yield f"The tour uses the edge {a + 1}–{b + 1}, which does not exist."


def _side_faults(instance: Instance, wishes: Wishes, verdict: Verdict) -> Iterator[str]:
    if not wishes.places:
        return
    import shapely

    segments = positions(instance)[np.array(verdict.boundary)]
    boundary = shapely.multilinestrings(segments)
    for name, wish in wishes.places.items():
        line, radius = inside.spine(instance, wish)
        # Clear of the boundary, a stroke lies wholly on the side of its first point.
        if boundary.distance(line) <= radius:
            yield f"{name.capitalize()} touches the tour."
        elif _encloses(segments, np.array(line.coords[0])) != wish.inside:
            side = "inside" if wish.inside else "outside"
            yield f"{name.capitalize()} is not {side} the tour."


def _encloses(segments: Floats, place: Floats) -> bool:
    """Whether a ray to the right crosses an odd number of segments."""
    offsets = segments - place
    above = offsets[:, :, 1] > 0
    (x0, y0), (x1, y1) = offsets[above[:, 0] != above[:, 1]].transpose(1, 2, 0)
    crossings = x0 - y0 / (y1 - y0) * (x1 - x0)
    return bool((crossings > 0).sum() % 2)


def _area_faults(instance: Instance, wishes: Wishes, verdict: Verdict) -> Iterator[str]:
    if not wishes.limit_area:
        return
    area = surface_area(instance, verdict)
    noise = inside.area_noise(instance)
    if wishes.min_area is not None and area < wishes.min_area - noise:
        yield f"The area is {number(area)}, below {number(wishes.min_area)}."
    if wishes.max_area is not None and area > wishes.max_area + noise:
        yield f"The area is {number(area)}, above {number(wishes.max_area)}."
