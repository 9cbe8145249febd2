"""GeoJSON lines and polygons, cut where they cross 180° (RFC 7946, section 3.1.9)."""

from itertools import pairwise
from typing import Any

import numpy as np

from surface.common.arrays import Floats, Ints

Geometry = dict[str, Any]


def line(positions: Floats) -> Geometry:
    """A LineString or MultiLineString through these positions, each leg the short way round."""
    turns = _turns(positions)
    parts = [[positions[0].tolist()]]
    for k, (start, end) in enumerate(pairwise(positions.tolist())):
        if step := turns[k + 1] - turns[k]:
            edge = 180.0 * step
            width = end[0] + 360 * step - start[0]
            share = (edge - start[0]) / width if width else 0
            latitude = end[1] if share == 1 else start[1] + share * (end[1] - start[1])
            if share:
                parts[-1].append([edge, latitude])
            parts.append([] if share == 1 else [[-edge, latitude]])
        parts[-1].append(end)
    return _geometry("LineString", [part for part in parts if len(part) > 1])


def polygon(ring: Floats) -> Geometry:
    """A Polygon or MultiPolygon within a closed ring. One round the world holds the nearer pole."""
    import shapely  # slow to import, and only a cut needs it

    turns = _turns(ring)
    corners = np.column_stack([ring[:, 0] + 360 * turns, ring[:, 1]])
    # Adding 360° and taking it off again changes the last digits.
    original = dict(zip(corners[:, 0] - 360 * turns, ring[:, 0], strict=True))
    if turns[-1]:
        pole = np.copysign(90, ring[:, 1].sum())
        corners = np.vstack([corners, (corners[-1, 0], pole), (corners[0, 0], pole)])
    whole = shapely.make_valid(shapely.Polygon(corners), method="structure", keep_collapsed=False)

    def moved_back(at: Floats) -> Floats:
        return np.array([(original.get(x, x), y) for x, y in at])

    def piece(turn: int) -> shapely.Geometry:
        cut = whole & shapely.box(360 * turn - 180, -90, 360 * turn + 180, 90)
        if not cut.area:
            return shapely.Polygon()
        return shapely.transform(cut, lambda at: moved_back(at - (360 * turn, 0)))

    joined = shapely.union_all([piece(turn) for turn in range(turns.min(), turns.max() + 1)])
    parts = shapely.get_parts(shapely.orient_polygons(joined))
    return _geometry("Polygon", [p.__geo_interface__["coordinates"] for p in parts if p.area])


def _turns(positions: Floats) -> Ints:
    """For each position, how often the way to it has crossed 180°, counting eastwards."""
    steps = np.diff(positions[:, 0], prepend=positions[0, 0])
    return np.cumsum((steps < -180).astype(int) - (steps > 180))


def _geometry(kind: str, parts: list[Any]) -> Geometry:
    if len(parts) == 1:
        return {"type": kind, "coordinates": parts[0]}
    return {"type": f"Multi{kind}", "coordinates": parts}
