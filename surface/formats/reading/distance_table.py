"""What matrices, lists of pairs and routing replies share: from known distances to an instance."""

from collections.abc import Sequence

import numpy as np

from surface.common.arrays import Floats
from surface.common.errors import InputError, how
from surface.formats.choices import Choices
from surface.formats.reading.evidence import warned
from surface.problem.instance import Instance
from surface.problem.matrices import Names, city_name, first

# What people and programs write where they know no distance.
BLANKS = {"", "-", "--", "–", "—", "x", "null", "none", "na", "n/a", "#n/a", "nan", "?"}


def is_blank(cell: str) -> bool:
    return cell.lower() in BLANKS


def to_instance(
    known: Floats,
    names: Names,
    choices: Choices,
    remarks: Sequence[str],
    points: Floats | None = None,
) -> Instance:
    """The instance of a matrix with NaN for unknown distances. One direction stands for both."""
    matrix = np.where(np.isnan(known), known.T, known)
    np.fill_diagonal(matrix, 0)
    missing = np.isnan(matrix)
    if pair := first(missing):
        if not choices.missing_edges:
            others = missing.sum() // 2 - 1
            more = f", as {'is 1' if others == 1 else f'are {others:,}'} more" if others else ""
            raise InputError(
                f"The distance between {_between(pair, names)} is missing{more}: fill it in, or "
                f"take a missing pair as no edge{how('missing_edges')}."
            )
        matrix[missing] = np.inf
    instance = Instance.from_matrix(
        matrix, points=points, labels=names, remark=", ".join(remarks), average=choices.average
    )
    return warned(instance, _one_way_warning(known, names), _zero_warning(matrix, names))


def _between(pair: tuple[int, int], names: Names) -> str:
    start, end = (city_name(city, names) for city in pair)
    if start.startswith("city ") and end.startswith("city "):
        return f"cities {start.removeprefix('city ')} and {end.removeprefix('city ')}"
    return f"{start} and {end}"


def _one_way_warning(known: Floats, names: Names) -> str:
    """Warns of a hole in a full matrix, which may mean a one-way road."""
    holes = np.isnan(known) & ~np.isnan(known.T)
    both_ways = np.triu(~np.isnan(known) & ~np.isnan(known.T), 1)
    pair = first(holes)
    if pair is None or both_ways.sum() <= holes.sum():
        return ""
    start, end = (city_name(city, names) for city in pair)
    return (
        f"No distance is given from {start} to {end}, so that of the way back was used "
        f"({holes.sum():,} in all): write inf both ways where there is no edge."
    )


def _zero_warning(matrix: Floats, names: Names) -> str:
    """Warns of a 0 that may mean no edge: two cities at one place would have equal rows."""
    pair = first(np.triu(matrix == 0, 1))
    if pair is None or np.allclose(matrix[pair[0]], matrix[pair[1]], rtol=0.1):
        return ""
    return (
        f"The distance between {_between(pair, names)} is 0, which was taken as an edge that costs "
        "nothing: write inf where there is no edge."
    )
