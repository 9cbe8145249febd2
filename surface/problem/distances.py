"""Distance rules: TSPLIB's, and two unrounded ones for plain tables."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from surface.common.arrays import Floats

EARTH_KM = 6371.0088
# TSPLIB's own constants: its published optima depend on them.
TSPLIB_PI = 3.141592
TSPLIB_EARTH_KM = 6378.388


@dataclass(frozen=True)
class Rule:
    measure: Callable[[Floats, Floats], Floats]
    words: str
    dimensions: tuple[int, ...] = (2,)
    tsplib: bool = True
    unit: str = ""

    @property
    def geographic(self) -> bool:
        """Whether the rule measures on the Earth, where alone a length has a known unit."""
        return bool(self.unit)


def geo_degrees(values: Floats) -> Floats:
    """TSPLIB writes 38°24' as 38.24."""
    whole = np.trunc(values)
    return whole + 5 * (values - whole) / 3


def geo_notation(degrees: Floats) -> Floats:
    whole = np.trunc(degrees)
    return whole + 3 * (degrees - whole) / 5


def _squares(a: Floats, b: Floats) -> Floats:
    """Axis by axis, as NumPy is slow to sum along a short last axis."""
    total = np.square(a[..., 0] - b[..., 0])
    for axis in range(1, a.shape[-1]):
        total += np.square(a[..., axis] - b[..., axis])
    return total


def _euclidean(a: Floats, b: Floats) -> Floats:
    return np.sqrt(_squares(a, b))


def _rounded(a: Floats, b: Floats) -> Floats:
    return np.floor(_euclidean(a, b) + 0.5)


def _ceiling(a: Floats, b: Floats) -> Floats:
    return np.ceil(_euclidean(a, b))


def _manhattan(a: Floats, b: Floats) -> Floats:
    return np.floor(np.abs(a - b).sum(axis=-1) + 0.5)


def _maximum(a: Floats, b: Floats) -> Floats:
    return np.floor(np.abs(a - b).max(axis=-1) + 0.5)


def _att(a: Floats, b: Floats) -> Floats:
    return np.ceil(np.sqrt(_squares(a, b) / 10))


def _geo(a: Floats, b: Floats) -> Floats:
    a, b = (TSPLIB_PI * geo_degrees(place) / 180 for place in (a, b))
    across = np.cos(a[..., 1] - b[..., 1])
    apart = np.cos(a[..., 0] - b[..., 0])
    together = np.cos(a[..., 0] + b[..., 0])
    cosine = ((1 + across) * apart - (1 - across) * together) / 2
    return np.floor(TSPLIB_EARTH_KM * np.arccos(np.clip(cosine, -1, 1)) + 1)


def _angle(a: Floats, b: Floats) -> Floats:
    a, b = np.radians(a), np.radians(b)
    half = np.sin((a - b) / 2) ** 2
    haversine = half[..., 0] + np.cos(a[..., 0]) * np.cos(b[..., 0]) * half[..., 1]
    return 2 * np.arcsin(np.sqrt(np.clip(haversine, 0, 1)))


def _great_circle(a: Floats, b: Floats) -> Floats:
    return EARTH_KM * _angle(a, b)


def _geom(a: Floats, b: Floats) -> Floats:
    return np.floor(1000 * TSPLIB_EARTH_KM * _angle(a, b) + 1)


RULES = {
    "EUCLIDEAN": Rule(_euclidean, "unrounded Euclidean distances", (2, 3), tsplib=False),
    "GREAT_CIRCLE": Rule(_great_circle, "great-circle kilometres", tsplib=False, unit="km"),
    "EUC_2D": Rule(_rounded, "rounded Euclidean distances"),
    "EUC_3D": Rule(_rounded, "rounded Euclidean distances in 3D", (3,)),
    "CEIL_2D": Rule(_ceiling, "Euclidean distances rounded up"),
    "MAN_2D": Rule(_manhattan, "rounded Manhattan distances"),
    "MAN_3D": Rule(_manhattan, "rounded Manhattan distances in 3D", (3,)),
    "MAX_2D": Rule(_maximum, "rounded maximum-norm distances"),
    "MAX_3D": Rule(_maximum, "rounded maximum-norm distances in 3D", (3,)),
    "ATT": Rule(_att, "TSPLIB's pseudo-Euclidean distances"),
    "GEO": Rule(_geo, "TSPLIB's geographic kilometres", unit="km"),
    "GEOM": Rule(_geom, "Concorde's geographic metres", unit="m"),
}
