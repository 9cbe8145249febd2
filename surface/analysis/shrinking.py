"""Removes cities from an instance for as long as a complex still misses its shortest tour."""

import time
import warnings
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from math import inf

import numpy as np

from surface.analysis.misses import excess
from surface.analysis.proof import run_proof, shortest_of_all
from surface.common import limits
from surface.common.errors import InputError, InputWarning, quoted
from surface.common.progress import Progress
from surface.common.words import percent
from surface.problem.instance import Instance
from surface.solver.own_complex import ComplexFunction
from surface.solver.settings import DEFAULT_SECONDS
from surface.solver.solve import settings_of
from surface.solver.strategy import solve_with_settings

# With no more cities than this, each removal is tried, and the one with the largest miss is made.
FEW_CITIES = 12


@dataclass(frozen=True)
class Shrunk:
    """Cities on which the complex is proven to miss, by the share `excess`.

    If `minimal`, it is proven not to miss with any one of them removed.
    """

    instance: Instance
    excess: float
    minimal: bool = False

    def text(self, complex_name: str) -> str:
        how = f"is {percent(self.excess)} too long" if self.excess < inf else "has no tour"
        return (
            f"On these {self.instance.size} cities {complex_name} {how}. {how_small(self.minimal)}"
        )

    def _progress_(self) -> Progress:
        return Progress(self.instance.size)


def how_small(minimal: bool) -> str:
    if minimal:
        return "No one city can go: without any one, it finds the shortest tour."
    return "It may miss on fewer cities too."


def shrink(
    instance: Instance,
    *,
    complex: str | ComplexFunction = "delaunay",
    time_limit: float = DEFAULT_SECONDS,
) -> Instance | None:
    """Remove cities for as long as the complex still misses the shortest of all tours.

    No one city of the result can go. A smaller example may still exist.

    Args:
        instance: At most 2,500 cities.
        complex: A name, as for `solve`, or a function from an `Instance` to triangles.
        time_limit: In seconds, for all the solves and proofs together.

    Returns:
        The cities that are left, with their own names and numbers. None if it does not miss.

    Raises:
        InputError: If an argument is of the wrong kind, or it is not proven in time whether the
            complex misses at all.

    Warns:
        InputWarning: If the time ran out. The complex misses on the result, but more may go.

    >>> import surface
    >>> surface.shrink(surface.read("delaunay_misses")).size < 10
    True
    """
    shrunk = run_shrink(instance, complex, time_limit)
    if shrunk and not shrunk.minimal:
        warnings.warn(
            f"It is not proven that no more of these {shrunk.instance.size} cities can go: raise "
            "time_limit.",
            InputWarning,
            stacklevel=2,
        )
    return shrunk.instance if shrunk else None


def run_shrink(
    instance: Instance,
    complex: str | ComplexFunction,
    time_limit: float,
    on_progress: Callable[[Shrunk], None] | None = None,
) -> Shrunk | None:
    """As `shrink`, with a report of each smaller example."""
    if not (isinstance(complex, str) or callable(complex)):
        raise InputError(
            f"The complex is {quoted(complex)}: give a name or a function, since fewer cities need "
            "other triangles."
        )
    deadline = time.monotonic() + settings_of(instance, time_limit=time_limit).time_limit
    limits.require_all_pairs(instance.size)
    first = _excess_on(instance, complex, deadline)
    if first is None:
        raise InputError(
            "It was not proven in time whether the complex misses: give more time, or fewer cities."
        )
    if not first:
        return None
    kept = list(range(instance.size))
    shrunk = Shrunk(instance, first)
    # As in delta debugging, whole groups go first, and then smaller ones.
    group = instance.size // 2
    while time.monotonic() < deadline:
        if on_progress:
            on_progress(shrunk)
        group = 1 if len(kept) <= FEW_CITIES else min(group, len(kept) // 2)
        tried: list[tuple[float | None, list[int]]] = []
        for fewer in _without_each_group(instance, kept, group):
            tried.append((_excess_on(only(instance, fewer), complex, deadline), fewer))
            if tried[-1][0] and len(kept) > FEW_CITIES:
                break
        largest, fewer = max(tried, key=lambda trial: trial[0] or 0)
        if largest:
            kept, shrunk = fewer, Shrunk(only(instance, fewer), largest)
        elif group > 1:
            group //= 2
        else:
            return replace(shrunk, minimal=all(value == 0 for value, _ in tried))
    return shrunk


def only(instance: Instance, cities: Sequence[int]) -> Instance:
    """The instance of just these cities, which keep their names, numbers and fixed edges."""
    place = {city: new for new, city in enumerate(cities)}
    return replace(
        instance,
        name=instance.name.removesuffix(" (shrunk)") + " (shrunk)",
        points=None if instance.points is None else instance.points[list(cities)],
        matrix=None if instance.matrix is None else instance.matrix[np.ix_(cities, cities)],
        labels=instance.labels and tuple(instance.labels[city] for city in cities),
        fixed_edges=tuple(
            (place[a], place[b]) for a, b in instance.fixed_edges if a in place and b in place
        ),
        node_numbers=tuple(map(instance.number, cities)),
        row_order=None,
        remark="",
        warnings=(),
    )


def _without_each_group(instance: Instance, kept: list[int], size: int) -> list[list[int]]:
    """A miss is mostly local, so a group is a strip of neighbours where there is a map."""
    points = instance.points
    order = kept if points is None else sorted(kept, key=lambda city: tuple(points[city]))
    groups = (set(order[start : start + size]) for start in range(0, len(order), size))
    return [[city for city in kept if city not in group] for group in groups]


def _excess_on(instance: Instance, complex: str | ComplexFunction, deadline: float) -> float | None:
    if instance.size <= 3:
        return 0.0
    if (seconds := deadline - time.monotonic()) <= 0:
        return None
    solution = solve_with_settings(
        instance, settings_of(instance, complex=complex, time_limit=seconds)
    )
    seconds = max(deadline - time.monotonic(), 0)
    try:
        proof = (
            run_proof(solution, seconds) if solution.tour else shortest_of_all(instance, seconds)
        )
    except InputError:
        # No tour was found at all, so none is known to be missed.
        return 0.0 if seconds else None
    return excess(solution.status, solution.length, proof.length if proof.exact else None)
