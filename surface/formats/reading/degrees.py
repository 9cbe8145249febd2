"""Whether coordinates are degrees on the Earth, where a file does not plainly say."""

import re
from collections.abc import Sequence

import numpy as np

from surface.common.arrays import Floats


def on_earth(places: Floats) -> bool:
    """Whether all rows are in range as (latitude, longitude)."""
    return not (np.abs(places) > (90, 180)).any()


def longitude_first(places: Floats) -> bool:
    return not on_earth(places) and on_earth(places[:, ::-1])


def is_projected(system: str) -> bool:
    """Whether a reference system is flat. Those in degrees have EPSG codes 3800 to 19999."""
    code = re.search(r"(?i)(?:EPSG|SRID|code)\D+(?:\d\.[\d.]+:|0/)?(\d+)", system)
    if code is None:
        return not re.search(r"CRS:?(84|83|27)|WGS.?84\W*$", system)
    return not 3800 <= int(code[1]) < 20000 or code[1] == "3857"


def look_like_degrees(points: Floats, names: Sequence[str] = (), *, titled: bool = False) -> bool:
    """Whether flat points may well be places. It takes more signs if they are `titled` x and y."""
    if points.shape[1] > 2 or (points == points.round()).all():
        return False
    if not (on_earth(points) or on_earth(points[:, ::-1])):
        return False
    nearest, farthest = np.abs(points).min(axis=0), np.abs(points).max()
    spread = np.ptp(points, axis=0)
    # A region lies far from the origin for its size. A world is wide, and has a south and a west.
    signs = [(nearest > spread).any(), (nearest > 4 * spread).any()]
    if farthest > 10:
        named = any(re.search(r"[^\W\d]{2}", name) for name in names)
        signs += [named, (points < 0).any(), farthest > 100]
    coarse = (points == points.round(1)).all()
    return bool(sum(signs) >= 1 + titled + coarse)
