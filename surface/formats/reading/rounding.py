"""TSPLIB's rules round every distance. Says when that does harm, and undoes it."""

from dataclasses import replace

import numpy as np

from surface.common.arrays import Floats
from surface.common.errors import InputError, how
from surface.problem.distances import RULES
from surface.problem.instance import Instance

EUCLIDEAN_RULES = ("EUC_2D", "EUC_3D", "CEIL_2D", "ATT")
SAMPLED_CITIES = 100
# Rounding is worth a warning once it changes the short edges, of which tours are made, this much.
HARMFUL_SHARE = 0.1
# Coordinates times this are so far apart that rounding no longer shows.
MAGNIFIED = 1e9


def unrounded(instance: Instance) -> Instance:
    if instance.matrix is not None or not RULES[instance.rule].tsplib:
        return instance
    assert instance.points is not None
    if instance.geographic:
        places = Instance.from_points(instance.degrees, rule="GREAT_CIRCLE").points
        return replace(instance, rule="GREAT_CIRCLE", points=places)
    if instance.rule not in EUCLIDEAN_RULES:
        raise InputError(
            f"{instance.rule} has no unrounded form: scale the coordinates up instead."
        )
    return replace(instance, rule="EUCLIDEAN")


def warning(instance: Instance) -> str:
    """A warning if the rule seems not to be meant for these coordinates."""
    if instance.matrix is not None or not RULES[instance.rule].tsplib:
        return ""
    assert instance.points is not None
    if instance.rule == "GEO":
        return _minutes_warning(instance.points)
    if instance.geographic:
        return ""
    measure = RULES[instance.rule].measure
    magnified = instance.points * MAGNIFIED
    true = []
    rounded = []
    for city in range(0, instance.size, max(1, instance.size // SAMPLED_CITIES)):
        distances = measure(magnified[city], magnified) / MAGNIFIED
        distances[(magnified == magnified[city]).all(axis=1)] = np.inf
        nearest = int(distances.argmin())
        if np.isfinite(distances[nearest]):
            true.append(distances[nearest])
            rounded.append(float(instance.distance(city, nearest)))
    errors = np.abs(np.subtract(rounded, true))
    if not true or (any(rounded) and errors.sum() <= HARMFUL_SHARE * sum(true)):
        return ""
    worst = int(errors.argmax())
    mend = "scale the coordinates up"
    if instance.rule in EUCLIDEAN_RULES:
        mend += f", or use unrounded distances{how('unrounded')}"
    return (
        f"{instance.rule} rounds distances to whole numbers, and these cities are so close that "
        f"{true[worst]:.3g} counts as {rounded[worst]:.0f}: {mend}."
    )


def _minutes_warning(points: Floats) -> str:
    """Warns if GEO coordinates seem to be decimal degrees: many have minutes past 59."""
    if (np.abs(points) % 1 > 0.605).mean() < 0.2:
        return ""
    return (
        "GEO takes 38.24 as 38°24′, but many of these coordinates have more than 60 minutes: if "
        "they are decimal degrees, give them as a table titled latitude and longitude."
    )
