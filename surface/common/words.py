"""Numbers as people read them."""

import re
from collections.abc import Sequence

from surface.common import tolerances

RULE_NAMES = {"tree": "Tree", "manifold": "Manifold", "euler": "Euler", "cardinality": "Counts"}


def from_one(cities: Sequence[int]) -> list[int]:
    return [int(city) + 1 for city in cities]


def number(value: float) -> str:
    """A length for people: whole if it is whole, else to about five figures."""
    if abs(value) >= 1e15 or 0 < abs(value) < 10:
        return f"{value:.5g}"
    if abs(value - round(value)) < tolerances.INTEGRAL:
        return f"{value:.0f}"
    return f"{value:.1f}" if abs(value) >= 100 else f"{value:.2f}"


def amount(value: float, unit: str) -> str:
    """A number with its unit, if it has one."""
    return f"{number(value)} {unit}".rstrip()


def percent(share: float) -> str:
    return f"{100 * share:.2g}%" if 0 < share < 1e-3 else f"{share:.2%}"


def file_stem(name: str) -> str:
    return re.sub(r"\W+", "_", name).strip("_")[:60] or "cities"
