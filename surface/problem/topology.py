"""Judges any set of triangles by counting and walking. It shares nothing with the models."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import combinations
from numbers import Integral
from typing import Any

from surface.common import limits
from surface.common.arrays import Edge, Triangle
from surface.common.errors import InputError, quoted
from surface.common.sentences import say

RULE_BROKEN_BY = {
    "disconnected": "tree",
    "hole": "tree",
    "cycle": "tree",
    "wrong_count": "cardinality",
    "non_manifold_edge": "manifold",
    "bowtie": "euler",
    "missed_city": "euler",
}


@dataclass(frozen=True)
class Violation:
    """One reason why triangles are not a tour's disk.

    Attributes:
        kind: bowtie, missed_city, non_manifold_edge, disconnected, hole, cycle or wrong_count.
        message: A sentence for people, which counts cities from 1.
        cities: The cities at fault, from 0.
        triangles: The triangles at fault.
        twisted: True for a ring that is a Möbius strip. Its kind is that of any ring.
        rule: The rule of the model that forbids it: euler, manifold, tree or cardinality.

    >>> violation = check(5, [(0, 1, 2), (2, 3, 4)]).violations[0]
    >>> violation.kind, violation.cities, violation.rule
    ('bowtie', (2,), 'euler')
    """

    kind: str
    message: str
    cities: tuple[int, ...] = ()
    triangles: tuple[Triangle, ...] = ()
    twisted: bool = False

    @property
    def rule(self) -> str:
        return RULE_BROKEN_BY[self.kind]


@dataclass(frozen=True)
class Fan:
    """The triangles at one city, with the counts of Eq. C.6."""

    city: int
    triangles: tuple[Triangle, ...]

    @property
    def link(self) -> list[Edge]:
        """The far side of each triangle: one path, in a disk."""
        return [side for t in self.triangles for side in sides(t) if self.city not in side]

    @property
    def edges(self) -> int:
        return len({city for t in self.triangles for city in t} - {self.city})

    @property
    def incidences(self) -> int:
        return 2 * len(self.triangles)

    @property
    def euler(self) -> int:
        return len(self.triangles) + self.edges - self.incidences


@dataclass(frozen=True)
class Verdict:
    """What `check` found. Cities count from 0.

    Attributes:
        triangles: Those judged, sorted and without repeats.
        edges: Each edge, with the triangles at it.
        boundary: The edges that have just one triangle.
        dual: The pairs of triangles that share an edge.
        euler: Each city's Euler number, which is 1 where its triangles form one open fan.
        violations: Each `Violation`.
        tour: The cities along the boundary, just when there are no violations; else None.

    >>> check(4, [(0, 1, 2), (0, 2, 3)]).boundary
    ((0, 1), (1, 2), (0, 3), (2, 3))
    """

    triangles: tuple[Triangle, ...]
    edges: dict[Edge, list[Triangle]]
    boundary: tuple[Edge, ...]
    dual: tuple[tuple[Triangle, Triangle], ...]
    fans: tuple[Fan, ...]
    violations: tuple[Violation, ...]
    tour: tuple[int, ...] | None

    @property
    def euler(self) -> tuple[int, ...]:
        return tuple(fan.euler for fan in self.fans)


def sides(triangle: Triangle) -> tuple[Edge, Edge, Edge]:
    a, b, c = triangle
    return (a, b), (a, c), (b, c)


def ordered(cities: Iterable[int]) -> Triangle:
    a, b, c = sorted(map(int, cities))
    return a, b, c


def tour_edges(tour: Sequence[int]) -> list[Edge]:
    return [(min(a, b), max(a, b)) for a, b in zip(tour, [*tour[1:], tour[0]], strict=True)]


def listed(values: Any, what: str) -> list[Any]:
    """An argument as a list, or an error if it is not one."""
    single_number = getattr(values, "ndim", None) == 0
    if single_number or isinstance(values, str | bytes) or not isinstance(values, Iterable):
        raise InputError(f"{what} must be a list, not {quoted(values)}.")
    return list(values)


def clean_triangles(size: int, triangles: Iterable[Iterable[int]]) -> tuple[Triangle, ...]:
    """Sorted triples without repeats, or an error that names the bad one."""
    cleaned = set()
    for number, triangle in enumerate(listed(triangles, "The triangles"), 1):
        cities = list(triangle) if isinstance(triangle, Iterable) else [triangle]
        if not all(isinstance(city, (int, Integral)) for city in cities):
            raise InputError(f"Triangle {number} is {quoted(cities)}: give three city numbers.")
        if len(cities) != 3 or len(set(cities)) != 3:
            raise InputError(f"Triangle {number} needs three different cities.")
        if min(cities) < 0 or max(cities) >= size:
            raise InputError(f"Triangle {number} names a city that is not among the {size}.")
        cleaned.add(ordered(cities))
    return tuple(sorted(cleaned))


def check(size: int, triangles: Iterable[Iterable[int]]) -> Verdict:
    """Judge whether triangles form a disk whose boundary is a tour, with no solver.

    Args:
        size: The number of cities.
        triangles: Triples of cities, from 0, in any order.

    Returns:
        A `Verdict`, with the tour or the violations.

    Raises:
        InputError: If `size` is no count of cities, or a triangle is not three of them.

    >>> check(4, [(0, 1, 2), (0, 2, 3)]).tour
    (0, 1, 2, 3)
    """
    if not (isinstance(size, Integral) and size >= 0):
        raise InputError(f"The size is {quoted(size)}: give the number of cities.")
    limits.require_cities(size)
    chosen = clean_triangles(size, triangles)
    edges: dict[Edge, list[Triangle]] = defaultdict(list)
    at_city: list[list[Triangle]] = [[] for _ in range(size)]
    for triangle in chosen:
        for side in sides(triangle):
            edges[side].append(triangle)
        for city in triangle:
            at_city[city].append(triangle)
    fans = tuple(Fan(city, tuple(fan)) for city, fan in enumerate(at_city))
    boundary = tuple(edge for edge, shared in edges.items() if len(shared) == 1)
    dual = tuple(pair for shared in edges.values() for pair in combinations(shared, 2))
    violations = (
        *_euler_violations(fans),
        *_manifold_violations(edges),
        *_tree_violations(chosen, edges, fans),
        *_count_violations(size, len(chosen), len(edges)),
    )
    tour = None if violations else walk(size, boundary)
    return Verdict(chosen, dict(edges), boundary, dual, fans, violations, tour)


def boundary_tour(verdict: Verdict) -> tuple[int, ...] | None:
    """The tour round a disk, or round any other surface that has one, such as a Möbius strip."""
    if not verdict.violations or any(v.rule == "manifold" for v in verdict.violations):
        return verdict.tour
    return walk(len(verdict.fans), verdict.boundary)


def walk(size: int, edges: Iterable[Edge]) -> tuple[int, ...] | None:
    """The tour that the edges form, from city 0, or None if they form anything else."""
    neighbours: list[list[int]] = [[] for _ in range(size)]
    for a, b in edges:
        neighbours[a].append(b)
        neighbours[b].append(a)
    if not size or any(len(pair) != 2 for pair in neighbours):
        return None
    tour = [0]
    city = min(neighbours[0])
    while city != 0:
        tour.append(city)
        city = sum(neighbours[city]) - tour[-2]
    return tuple(tour) if len(tour) == size else None


def grow(start: Triangle, edges: dict[Edge, list[Triangle]]) -> list[Triangle]:
    """The piece that holds `start`, each triangle after one that it is glued to."""
    order = [start]
    seen = {start}
    for triangle in order:
        for side in sides(triangle):
            fresh = [other for other in edges[side] if other not in seen]
            seen.update(fresh)
            order += fresh
    return order


def flip(triangles: Sequence[Triangle], diagonal: Edge) -> tuple[Triangle, ...]:
    """Swap an inner edge for the other diagonal of its two triangles. The boundary stays."""
    pair = [triangle for triangle in triangles if diagonal in sides(triangle)]
    tips = {city for triangle in pair for city in triangle} - set(diagonal)
    others = [triangle for triangle in triangles if triangle not in pair]
    return tuple(sorted(others + [ordered({*tips, end}) for end in diagonal]))


def _euler_violations(fans: Sequence[Fan]) -> Iterable[Violation]:
    for fan in fans:
        euler = fan.euler
        city = fan.city + 1
        if euler > 1:
            text = say("bowtie", city=city, euler=euler)
            yield Violation("bowtie", text, (fan.city,), fan.triangles)
        elif euler < 1:
            text = say(
                "enclosed city" if fan.triangles else "untouched city", city=city, euler=euler
            )
            yield Violation("missed_city", text, (fan.city,), fan.triangles)


def _manifold_violations(edges: dict[Edge, list[Triangle]]) -> Iterable[Violation]:
    for (a, b), shared in edges.items():
        if len(shared) > 2:
            text = say("crowded edge", a=a + 1, b=b + 1, count=len(shared))
            yield Violation("non_manifold_edge", text, (a, b), tuple(shared))


def _tree_violations(
    chosen: Sequence[Triangle], edges: dict[Edge, list[Triangle]], fans: Sequence[Fan]
) -> Iterable[Violation]:
    pieces: list[list[Triangle]] = []
    seen: set[Triangle] = set()
    for triangle in chosen:
        if triangle not in seen:
            pieces.append(grow(triangle, edges))
            seen.update(pieces[-1])
    if len(pieces) > 1:
        strays = tuple(t for piece in sorted(pieces, key=len)[:-1] for t in piece)
        text = say("pieces", count=len(pieces))
        yield Violation("disconnected", text, triangles=strays)
    # Arcs less nodes plus pieces: the independent cycles of the incidence graph.
    cycles = 2 * len(chosen) - len(edges) + len(pieces)
    if not cycles:
        return
    ring = _on_cycles(chosen, edges)
    kind, text = "cycle", say("cycle")
    if cycles > sum(1 for fan in fans if fan.triangles and fan.euler < 1):
        kind, text = "hole", say("hole")
    twisted = _is_one_sided(ring, edges)
    if twisted:
        text = say("twist")
    yield Violation(kind, text, triangles=ring, twisted=twisted)


def _is_one_sided(ring: Sequence[Triangle], edges: dict[Edge, list[Triangle]]) -> bool:
    """Whether a ring of triangles is a Möbius strip.

    On two sides, each triangle can turn so that it runs against its neighbours' edges.
    """
    turns: dict[Triangle, int] = {}

    def direction(triangle: Triangle, side: Edge) -> int:
        # Going round a, b, c runs up ab and bc, and down ac.
        return 1 if triangle[1] in side else -1

    for start in ring:
        reached = [] if start in turns else [start]
        turns.setdefault(start, 1)
        for triangle in reached:
            for side in sides(triangle):
                if len(edges[side]) != 2:
                    continue
                (other,) = set(edges[side]) - {triangle}
                turn = -turns[triangle] * direction(triangle, side) * direction(other, side)
                if other not in turns:
                    reached.append(other)
                if turns.setdefault(other, turn) != turn:
                    return True
    return False


def _on_cycles(
    chosen: Sequence[Triangle], edges: dict[Edge, list[Triangle]]
) -> tuple[Triangle, ...]:
    """What remains when leaves are plucked from the incidence graph until none is left."""
    left = set(chosen)
    waiting = list(chosen)
    count = {edge: len(shared) for edge, shared in edges.items()}
    while waiting:
        triangle = waiting.pop()
        if triangle in left and sum(count[side] > 1 for side in sides(triangle)) < 2:
            left.remove(triangle)
            for side in sides(triangle):
                count[side] -= 1
                waiting += edges[side]
    return tuple(sorted(left))


def _count_violations(size: int, triangles: int, edges: int) -> Iterable[Violation]:
    if (triangles, edges) != (size - 2, 2 * size - 3):
        disk = {"size": size, "disk_triangles": size - 2, "disk_edges": 2 * size - 3}
        yield Violation("wrong_count", say("counts", triangles=triangles, edges=edges, **disk))
