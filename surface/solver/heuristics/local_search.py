"""Iterated 3-opt over neighbour lists, with double-bridge kicks."""

import random
import time
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from surface.common import tolerances
from surface.problem.complexes import masks
from surface.problem.instance import Instance
from surface.solver.heuristics.neighbours import merged, near_edges, neighbour_lists
from surface.solver.heuristics.penalties import EdgeRules, penalised

TABLE_CITIES = 1_000
NEAREST = 8
MAX_NEIGHBOURS = 12
KICKS_A_CITY = 2
# Far more than a descent from any tour takes. Beside huge costs, rounding could lead in circles.
MAX_MOVES_A_CITY = 50


def quick_tour(
    instance: Instance, rules: EdgeRules, kicks: int, deadline: float, start: Sequence[int] = ()
) -> tuple[int, ...] | None:
    """A tour that keeps the rules. None does not prove that there is none."""
    costs = penalised(instance, rules)
    edges = merged(near_edges(costs, NEAREST), rules.required)
    neighbours = neighbour_lists(instance.size, edges, costs.lengths(edges), MAX_NEIGHBOURS)
    search = LocalSearch(costs, neighbours, seed=0)
    tour = search.improve(start or nearest_neighbour_tour(costs), kicks, deadline)
    return tuple(tour) if rules.allow(instance, np.array(tour)) else None


def nearest_neighbour_tour(instance: Instance, first: int = 0) -> list[int]:
    tour = [first]
    left = np.delete(np.arange(instance.size), first)
    while len(left):
        nearest = instance.distance(tour[-1], left).argmin()
        tour.append(int(left[nearest]))
        left = np.delete(left, nearest)
    return tour


class _LazyRow(dict[int, float]):
    """Distances from one city, measured when first asked for."""

    def __init__(self, instance: Instance, city: int) -> None:
        self.instance = instance
        self.city = city

    def __missing__(self, other: int) -> float:
        return self.setdefault(other, float(self.instance.distance(self.city, other)))


class LocalSearch:
    """A 3-opt search with kicks. It uses plain lists, as it is the one hot loop in Python."""

    def __init__(self, instance: Instance, neighbours: list[list[int]], seed: int) -> None:
        self.size = instance.size
        self.neighbours = neighbours
        self.chance = random.Random(seed)
        self.d: list[Any] = (
            instance.all_distances().tolist()
            if instance.size <= TABLE_CITIES
            else [_LazyRow(instance, city) for city in range(instance.size)]
        )
        # By size, as a required edge has a negative cost.
        some_tour = instance.lengths(masks.steps(range(instance.size)))
        self.noise = tolerances.SUM_NOISE * float(np.abs(some_tour).sum())
        self.order: list[int] = []
        self.place = [0] * instance.size

    def improve(self, tour: Sequence[int], kicks: int, deadline: float) -> list[int]:
        """A tour no longer than the given one."""
        self._set(list(tour))
        self._descend(self.order, deadline)
        for _ in range(kicks if self.size >= 8 else 0):
            if time.monotonic() > deadline:
                break
            order, place = self.order[:], self.place[:]
            loss, touched = self._kick()
            if self._descend(touched, deadline) < loss - self.noise:
                self.order, self.place = order, place
        return self.order

    def _set(self, order: list[int]) -> None:
        self.order = order
        place = self.place
        for position, city in enumerate(order):
            place[city] = position

    def _kick(self) -> tuple[float, list[int]]:
        """A B C D becomes A D C B, cut at four places near one another."""
        city = self.chance.randrange(self.size)
        cuts = set[int]()
        while len(cuts) < 4:
            for _ in range(self.chance.randrange(1, 7)):
                city = self.chance.choice(self.neighbours[city])
            city = self.order[self.place[city] - self.chance.randrange(3)]
            cuts.add(self.place[city])
        i, j, k, m = sorted(cuts)
        o = self.order
        d = self.d
        removed = sum(d[o[cut - 1]][o[cut]] for cut in cuts)
        added = sum(d[o[a - 1]][o[b]] for a, b in ((i, k), (m, j), (k, i), (j, m)))
        self._set(o[:i] + o[k:m] + o[j:k] + o[i:j] + o[m:])
        return added - removed, [o[cut - back] for cut in cuts for back in (0, 1)]

    def _descend(self, cities: Iterable[int], deadline: float) -> float:
        waiting = dict.fromkeys(cities)
        total = 0.0
        moves_left = MAX_MOVES_A_CITY * self.size
        while waiting and moves_left:
            city, _ = waiting.popitem()
            if move := self._move(city, 1) or self._move(city, -1):
                moves_left -= 1
                total += move[0]
                waiting.update(dict.fromkeys(move[1]))
                if time.monotonic() > deadline:
                    break
        return total

    def _move(self, t1: int, step: int) -> tuple[float, tuple[int, ...]] | None:
        """Make the first gainful move that drops t1–t2, t3–t4 and perhaps t5–t6."""
        order = self.order
        place = self.place
        d = self.d
        n = self.size
        noise = self.noise
        d1 = d[t1]
        origin = place[t1] + step
        t2 = order[origin % n]
        for t3 in self.neighbours[t2]:
            g1 = d1[t2] - d[t2][t3]
            reach3 = (place[t3] - origin) * step % n
            if g1 <= 0 or reach3 == 1 or t3 == t1:
                continue
            for turn in (-step, step):
                t4 = order[(place[t3] + turn) % n]
                g2 = g1 + d[t3][t4]
                d4 = d[t4]
                if turn != step and g2 - d1[t4] > noise:
                    self._exchange(t1, t2, t4)
                    return g2 - d1[t4], (t1, t2, t3, t4)
                for t5 in self.neighbours[t4]:
                    g3 = g2 - d4[t5]
                    if g3 <= 0 or t5 in (t3, t1):
                        continue
                    early = (place[t5] - origin) * step % n < reach3
                    if turn != step:
                        t6 = order[(place[t5] + (step if early else -step)) % n]
                        if t6 != t4 and (gain := g3 + d[t5][t6] - d1[t6]) > noise:
                            self._exchange(t1, t2, t4)
                            self._exchange(t1, t4, t6)
                            return gain, (t1, t2, t3, t4, t5, t6)
                    elif early:
                        t6 = order[(place[t5] + step) % n]
                        if (gain := g3 + d[t5][t6] - d1[t6]) > noise:
                            self._exchange(t1, t2, t3)
                            self._exchange(t1, t3, t6)
                            self._exchange(t3, t5, t2)
                            return gain, (t1, t2, t3, t4, t5, t6)
                        t6 = order[(place[t5] - step) % n]
                        if t5 != t2 and (gain := g3 + d[t5][t6] - d1[t6]) > noise:
                            self._exchange(t1, t2, t6)
                            self._exchange(t2, t5, t3)
                            return gain, (t1, t2, t3, t4, t5, t6)
        return None

    def _exchange(self, before: int, first: int, last: int) -> None:
        """Reverse the path from `first` to `last` that leads away from `before`."""
        order = self.order
        place = self.place
        n = self.size
        i, j = place[first], place[last]
        if order[i - 1] != before:
            i, j = j, i
        if 2 * ((j - i) % n) > n:
            i, j = j + 1, i - 1
        for _ in range(((j - i) % n + 1) % n // 2):
            i, j = i % n, j % n
            a, b = order[i], order[j]
            order[i], order[j], place[b], place[a] = b, a, i, j
            i, j = i + 1, j - 1
