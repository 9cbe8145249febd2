"""Checks a table of distances, and makes it symmetric."""

import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike, NDArray

from surface.common import limits, tolerances
from surface.common.arrays import Floats
from surface.common.errors import InputError, how, quoted
from surface.common.words import percent

Names = Sequence[str] | None


def as_floats(values: ArrayLike, what: str) -> Floats:
    try:
        if np.iscomplexobj(values):
            raise TypeError
        return np.array(values, dtype=float)
    except (TypeError, ValueError, OverflowError):
        raise InputError(f"The {what} must be rows of numbers, all equally long.") from None


def first(where: NDArray[np.bool_]) -> tuple[int, int] | None:
    """The row and column of the first true cell."""
    if not where.any():
        return None
    return divmod(int(where.argmax()), where.shape[1])


def city_name(city: int, names: Names) -> str:
    if not names or not names[city]:
        return f"city {city + 1}"
    return f"city {names[city]}" if names[city].isdigit() else quoted(names[city])


def square(matrix: ArrayLike) -> Floats:
    """A square array, from rows or from SciPy's condensed form (the upper triangle in a row)."""
    distances = as_floats(matrix, "distances")
    if distances.ndim == 1 and len(distances):
        size = (1 + math.isqrt(1 + 8 * len(distances))) // 2
        if size * (size - 1) // 2 != len(distances):
            raise InputError(
                f"{len(distances)} distances in one row are not one for each pair of cities: "
                "give a square matrix, or SciPy's condensed form."
            )
        limits.require_matrix(size)
        upper = np.zeros((size, size))
        upper[np.triu_indices(size, 1)] = distances
        return upper + upper.T
    if distances.ndim != 2 or distances.shape[0] != distances.shape[1]:
        raise InputError("A distance matrix must be square: give one row and one column a city.")
    limits.require_matrix(len(distances))
    return distances


def symmetric(distances: Floats, names: Names, average: bool) -> tuple[Floats, tuple[str, ...]]:
    """The distances made equal both ways, and a warning if that took averaging."""
    np.fill_diagonal(distances, 0)
    allowed = (distances >= 0) & ((distances <= limits.MAGNITUDE) | np.isinf(distances))
    if bad := first(~allowed):
        raise InputError(
            f"The distance from {_route(bad, names)} is {distances[bad]:g}: give a number from 0 "
            f"to {limits.MAGNITUDE:g}, or inf for no edge."
        )
    apart = _shares_apart(distances)
    if not apart.any():
        return np.maximum(distances, distances.T), ()
    start, end = divmod(int(apart.argmax()), len(apart))
    worst = (
        f"{_route((start, end), names)} is {distances[start, end]:.15g} but the way back is "
        f"{distances[end, start]:.15g}"
    )
    count = np.count_nonzero(apart) // 2
    spread = "1 pair differs" if count == 1 else f"{count:,} pairs differ"
    if np.isinf(apart.max()):
        spread += "; a pair with no edge one way has none on average"
    else:
        spread += f", by {'' if count == 1 else 'up to '}{percent(apart.max())}"
    if not average:
        raise InputError(
            f"The matrix is not symmetric: {worst} ({spread}). Make them equal, or average the "
            f"two directions{how('average')}."
        )
    return (distances + distances.T) / 2, (
        f"The two directions were averaged: {worst} ({spread}).",
    )


def _shares_apart(there: Floats) -> Floats:
    """How far each pair's two directions differ, as a share of their mean. Noise counts as 0."""
    back = there.T
    with np.errstate(invalid="ignore"):
        apart = np.nan_to_num(2 * np.abs(there - back) / (there + back))
    apart[np.isinf(there) != np.isinf(back)] = np.inf
    # A table of whole numbers was not computed in floating point, so its last digits are meant.
    whole = (there == there.round()).all()
    apart[apart <= (tolerances.SUM_NOISE if whole else tolerances.MIRROR_NOISE)] = 0
    return apart


def _route(pair: tuple[int, int], names: Names) -> str:
    return f"{city_name(pair[0], names)} to {city_name(pair[1], names)}"
