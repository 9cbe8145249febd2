"""A better cheat without the Euler filter, in a planar complex, by simulated annealing."""

import time

import numpy as np

from surface.common.arrays import Floats, Mask
from surface.problem.complexes import Complex, masks

TRIES_A_CITY = 1500
MAX_TRIES = 400_000
TRIES_A_ROUND = 1000
# Closing a ring takes a search of the tree, so only one try in this many may.
RING_EVERY = 3
# The rest are in units of the mean boundary edge, and were tuned on 36 to 100 cities.
HOT = 0.45
COLD = 0.1
# The tree may stray from N − 2 triangles. It pays for the square of its surplus,
SURPLUS_COST = 0.01
# and earns for each triangle a reward that drifts until the surplus is 0 on average.
FIRST_REWARD = 0.5
REWARD_DRIFT = 0.003
# A triangle dearer than this is seldom paid for by the one that it replaces.
DEAREST_BRIDGE = 0.3


def regrow(complex: Complex, lengths: Floats, start: Mask, seed: int, deadline: float) -> Mask:
    """The cheapest tree met that has as many triangles as `start`. It cools by the deadline."""
    boundary = masks.boundary(complex, start)
    tree = _Tree(complex, lengths / (lengths[boundary].mean() or 1), start)
    random = np.random.default_rng(seed)
    rounds = min(TRIES_A_CITY * complex.size, MAX_TRIES) // TRIES_A_ROUND
    started = time.monotonic()
    for done in range(rounds):
        now = time.monotonic()
        if now >= deadline:
            break
        share = max(done / rounds, (now - started) / (deadline - started))
        allowances = random.exponential(HOT * (COLD / HOT) ** share, TRIES_A_ROUND)
        tree.shake(random.integers(len(complex), size=TRIES_A_ROUND).tolist(), allowances.tolist())
    return np.array(tree.best)


class _Tree:
    """Triangles that stay one piece with no ring, whatever becomes of the cities."""

    def __init__(self, complex: Complex, lengths: Floats, start: Mask) -> None:
        self.neighbours: list[dict[int, float]] = [{} for _ in range(len(complex))]
        shared = lengths[complex.inner_edges].tolist()
        for (p, q), length in zip(complex.dual.tolist(), shared, strict=True):
            self.neighbours[p][q] = self.neighbours[q][p] = length
        self.chosen = [False] * len(complex)
        self.glued = [0] * len(complex)
        # What each triangle adds to the boundary, or would add.
        self.detour: list[float] = lengths[complex.sides].sum(axis=1).tolist()
        self.cost = 0.0
        self.surplus = -int(start.sum())
        for triangle in np.flatnonzero(start).tolist():
            self.toggle(triangle)
        self.reward = FIRST_REWARD
        self.least = self.cost
        self.best = self.chosen.copy()

    def toggle(self, triangle: int) -> None:
        sign = -1 if self.chosen[triangle] else 1
        self.chosen[triangle] = not self.chosen[triangle]
        self.cost += sign * self.detour[triangle]
        self.surplus += sign
        for other, length in self.neighbours[triangle].items():
            self.glued[other] += sign
            self.detour[other] -= 2 * sign * length

    def shake(self, triangles: list[int], allowances: list[float]) -> None:
        """Try each triangle, and take a move that costs less than its allowance."""
        for turn, (triangle, allowance) in enumerate(zip(triangles, allowances, strict=True)):
            if self.glued[triangle] == 1:
                self._grow_or_pluck(triangle, allowance)
            elif self.glued[triangle] == 2 and not self.chosen[triangle] and turn % RING_EVERY == 0:
                self._bridge(triangle, allowance, turn // RING_EVERY)
            else:
                continue
            if self.surplus == 0 and self.cost < self.least:
                self.least = self.cost
                self.best = self.chosen.copy()

    def _grow_or_pluck(self, triangle: int, allowance: float) -> None:
        sign = -1 if self.chosen[triangle] else 1
        fine = SURPLUS_COST * (2 * self.surplus * sign + 1)
        if sign * (self.detour[triangle] - self.reward) + fine < allowance:
            self.toggle(triangle)
            self.reward -= REWARD_DRIFT * self.surplus

    def _bridge(self, triangle: int, allowance: float, pick: int) -> None:
        """Close a ring with this triangle, and open it at another."""
        needed = self.detour[triangle] - allowance
        if needed > DEAREST_BRIDGE:
            return
        ring = self._between(*(other for other in self.neighbours[triangle] if self.chosen[other]))
        gaps = [other for other in ring if self.glued[other] == 2 and self.detour[other] > needed]
        if gaps:
            self.toggle(triangle)
            self.toggle(gaps[pick % len(gaps)])

    def _between(self, first: int, last: int) -> list[int]:
        parent = {first: first}
        reached = [first]
        for triangle in reached:
            if triangle == last:
                break
            for other in self.neighbours[triangle]:
                if self.chosen[other] and other not in parent:
                    parent[other] = triangle
                    reached.append(other)
        path = [last]
        while path[-1] != first:
            path.append(parent[path[-1]])
        return path[1:-1]
