"""Tours that go round the world, on a flat map that is cut somewhere."""

from dataclasses import replace

import numpy as np

from surface.drawing.land import add_land
from surface.drawing.marks import Drawing, Mark
from surface.problem.embedding import Projection

MAP_ROLES = ("land", "lake", "border", "map_edge", "scale_bar", "scale")


def cut_long_legs(drawing: Drawing, projection: Projection) -> None:
    """Redraws each leg whose short way crosses the map's cut: out at one side, in at the other."""
    width = 360 * projection.squeeze
    for k, mark in enumerate(drawing.marks):
        if mark.role != "tour" or projection.pole:
            continue
        starts, ends = mark.shapes[0], np.roll(mark.shapes[0], -1, axis=0)
        shifts = np.outer(np.round((starts[:, 0] - ends[:, 0]) / width), (width, 0))
        long = shifts.any(axis=1)
        if long.any():
            steps = (ends + shifts - starts)[long]
            edges = np.where(steps[:, 0] > 0, width, 0)
            exits = starts[long] + steps * ((edges - starts[long, 0]) / steps[:, 0])[:, None]
            legs = [
                np.stack([starts[~long], ends[~long]], axis=1),
                np.stack([starts[long], exits], axis=1),
                np.stack([exits - shifts[long], ends[long]], axis=1),
            ]
            drawing.marks[k] = Mark("boundary", np.concatenate(legs))


def on_flat_map(drawing: Drawing, polar: Projection) -> tuple[Drawing, Projection]:
    """A drawing round a pole, moved to the equirectangular map; and that map's projection."""
    flat = replace(polar, pole=0)
    marks = [mark for mark in drawing.marks if mark.role not in MAP_ROLES]
    moved = replace(drawing, marks=marks).mapped(lambda at: flat.to_plane(polar.from_plane(at)))
    cut_long_legs(moved, flat)
    # Any other shape that spans the cut would run back across the map.
    kept = (m.only(np.ptp(m.shapes[..., 0], axis=1) <= 180 * flat.squeeze) for m in moved.marks)
    moved.marks = [mark for mark in kept if len(mark.shapes)]
    if len(marks) < len(drawing.marks):
        add_land(moved, flat)
    return moved, flat
