"""Whether coordinates are degrees on the Earth, where a file does not plainly say."""

import re
from collections.abc import Sequence

import numpy as np

from surface.common.arrays import Floats
from surface.common.errors import how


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


def warning(points: Floats, names: Sequence[str], *, said_flat: bool) -> str:
    """A warning if these look like degrees. It takes more signs where the file says x and y."""
    if points.shape[1] > 2 or (points == points.round()).all():
        return ""
    if not (on_earth(points) or on_earth(points[:, ::-1])):
        return ""
    nearest, farthest = np.abs(points).min(axis=0), np.abs(points).max()
    spread = np.ptp(points, axis=0)
    # A region lies far from the origin for its size. A world is wide, and has a south and a west.
    signs = [(nearest > spread).any(), (nearest > 4 * spread).any()]
    if farthest > 10:
        named = any(re.search(r"[^\W\d]{2}", name) for name in names)
        signs += [named, (points < 0).any(), farthest > 100]
    coarse = (points == points.round(1)).all()
    if sum(signs) < 1 + said_flat + coarse:
        return ""
    return (
        "The coordinates look like degrees, but nothing says so, and they were measured as flat: "
        f"if they are latitude and longitude, say so{how('geographic')}."
    )
