"""A bound on all tours that can be checked with a ruler."""

import math
from dataclasses import dataclass

import numpy as np

from surface.common import tolerances
from surface.common.arrays import Floats
from surface.common.errors import InputError, quoted
from surface.common.plottable import Plottable
from surface.common.words import number
from surface.problem.distances import RULES
from surface.problem.instance import Instance

MAX_CITIES = 500
STRAIGHT_RULES = ("EUCLIDEAN", "EUC_2D", "CEIL_2D")


@dataclass(frozen=True, eq=False, repr=False)
class Moats(Plottable):
    """A disc round each city and a moat round some groups of cities, none overlapping.

    Every tour crosses each of them twice. Every pair of cities is checked as this is made.

    Attributes:
        instance: The cities.
        radii: The radius of each city's disc, which may be 0.
        sets: The cities inside each moat, numbered from 0. Any two sets are nested or apart, and
            the smaller come first.
        widths: The width of each moat.

    >>> pairs = moats(Instance.from_points([(0, 0), (0, 3), (40, 0), (40, 3)]))
    >>> round(pairs.bound, 6), len(pairs.radii)
    (86.0, 4)
    """

    instance: Instance
    radii: Floats
    sets: tuple[tuple[int, ...], ...]
    widths: Floats

    def __post_init__(self) -> None:
        crossed = self.radii[:, None] + self.radii
        for cities, width in zip(self.sets, self.widths, strict=True):
            inside = np.isin(np.arange(self.instance.size), cities)
            crossed += width * (inside[:, None] != inside)
        np.fill_diagonal(crossed, 0)
        room = _room(self.instance) * (1 + tolerances.SUM_NOISE)
        if (crossed > room).any() or (self.radii < 0).any() or (self.widths < 0).any():
            raise ValueError("These discs and moats overlap, so they bound nothing.")

    @property
    def bound(self) -> float:
        """Twice the sum of the radii and the widths. No tour is shorter, in any complex."""
        return 2 * float(self.radii.sum() + self.widths.sum())

    @property
    def sum_text(self) -> str:
        """How the bound is made up, as in "2 × (radii 1900 + moats 198) = 4196"."""
        radii, widths = (number(float(part.sum())) for part in (self.radii, self.widths))
        total = f"(radii {radii} + moats {widths})" if self.sets else f"radii {radii}"
        # The rounded parts need not add up to the rounded whole.
        adds_up = math.isclose(2 * (float(radii) + float(widths)), float(number(self.bound)))
        return f"2 × {total} = {'' if adds_up else 'about '}{number(self.bound)}"

    def __repr__(self) -> str:
        return f"<Moats of {self.instance.name}: no tour is shorter than {number(self.bound)}>"


def moats(instance: Instance) -> Moats:
    """Find the widest discs and moats, whose bound is that of the subtour LP on all edges.

    They are Jünger and Pulleyblank's. Where distances are rounded, each is taken as the lesser of
    the rounded and the true one, so that the bound holds and the discs fit on the map.

    Args:
        instance: 3 to 500 cities in the plane, with straight-line distances.

    Raises:
        InputError: If the instance is not so.

    >>> square = Instance.from_points([(0, 0), (4, 0), (4, 3), (0, 3)])
    >>> round(moats(square).bound, 6)
    14.0
    """
    if not isinstance(instance, Instance):
        raise InputError(f"moats() takes an Instance, not {quoted(instance)}: pass read's result.")
    require_possible(instance)
    from surface.solver.proof.moat_packing import widest_packing  # it loads slow libraries

    packing = widest_packing(_room(instance))
    is_disc = packing.sets.sum(axis=1) == 1
    return Moats(
        instance,
        packing.widths[is_disc] @ packing.sets[is_disc],
        tuple(tuple(np.flatnonzero(inside).tolist()) for inside in packing.sets[~is_disc]),
        packing.widths[~is_disc],
    )


def why_no_moats(instance: Instance) -> str:
    """Why these cities can have none, or nothing."""
    flat = instance.points is not None and instance.points.shape[1] == 2
    if not flat or instance.matrix is not None or instance.rule not in STRAIGHT_RULES:
        return (
            "Moats need cities in the plane with straight-line distances, and these are "
            f"{instance.description}."
        )
    if not 3 <= instance.size <= MAX_CITIES:
        return f"Moats take 3 to {MAX_CITIES} cities, and there are {instance.size:,}."
    return ""


def require_possible(instance: Instance) -> None:
    if reason := why_no_moats(instance):
        raise InputError(reason)


def _room(instance: Instance) -> Floats:
    """Between each two cities, the lesser of their distance and of the straight line."""
    assert instance.points is not None
    straight = RULES["EUCLIDEAN"].measure(instance.points[:, None], instance.points)
    return np.minimum(straight, instance.all_distances())
