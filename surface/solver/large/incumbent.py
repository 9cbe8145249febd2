"""The best surface so far in one disk, which two threads may improve at once."""

import threading

import numpy as np

from surface.common import tolerances
from surface.common.arrays import Floats, Ints, Mask
from surface.milp.window import PricedDisk, solve_window
from surface.problem.complexes import masks
from surface.problem.instance import Instance
from surface.solver.heuristics.crossover import crossover
from surface.solver.shares import Shares


class Incumbent:
    """`state` is the surface and whose work it is, or None until there is one."""

    def __init__(self, priced: PricedDisk) -> None:
        self.priced = priced
        self.state: tuple[Mask, Shares] | None = None
        self.length = np.inf
        self.nodes = 0
        self._lock = threading.Lock()

    def start_from(self, chosen: Mask, origin: str) -> bool:
        """Begin again from this surface, if it is the best yet."""
        length = self.priced.length(chosen)
        with self._lock:
            if not self._is_shorter(length):
                return False
            self.resume(chosen, Shares(origin, length))
            return True

    def resume(self, chosen: Mask, shares: Shares) -> None:
        """Go on from this surface."""
        self.state = chosen, shares
        self.length = self.priced.length(chosen)

    def improve(self, cities: Ints, deadline: float, seed: int) -> None:
        """Solve the window of the triangles at these cities."""
        assert self.state is not None
        before = self.state[0]
        disk = self.priced.disk
        free = masks.at_cities(disk, np.isin(np.arange(disk.size), cities))
        after, nodes = solve_window(self.priced, before, free, deadline, seed)
        with self._lock:
            self.nodes += nodes
            # The other thread may have changed the surface since, so the result is judged anew.
            self._take(np.where(before != after, after, self.state[0]), windows=1)

    def merge(self, instance: Instance, rival: Ints) -> float:
        """Take what a heuristic's tour does better within the disk. Returns the saving."""
        disk = self.priced.disk
        codes = masks.edge_codes(disk.size, disk.edges)
        fine = 2 * self.length
        prices = self.priced.lengths.clip(max=fine)

        def cost(edges: Ints) -> Floats:
            wanted = masks.edge_codes(disk.size, edges)
            places = np.searchsorted(codes, wanted).clip(max=len(codes) - 1)
            return np.where(codes[places] == wanted, prices[places], fine)

        with self._lock:
            assert self.state is not None
            shares = self.state[1]
            merged = crossover(instance, self.tour(), rival, cost)
            walls = np.isin(codes, masks.edge_codes(disk.size, masks.steps(merged)))
            chosen = masks.enclosed_by(disk, walls)
            length = self.priced.length(chosen)
            if not self._is_shorter(length):
                return 0
            saved = self.length - length
            self.resume(chosen, shares.after_heuristic(saved))
            return saved

    def tour(self) -> Ints:
        assert self.state is not None
        return masks.tour_of(self.priced.disk, self.state[0])

    def take(self, chosen: Mask) -> None:
        """Take a surface that the model of the whole disk has found, if it is the best yet."""
        with self._lock:
            self._take(chosen, windows=0)

    def _take(self, candidate: Mask, windows: int) -> None:
        assert self.state is not None
        chosen, shares = self.state
        length = self.priced.length(candidate)
        if self._is_shorter(length):
            self.state = candidate, shares.after_surface(self.length - length, windows)
            self.length = length
        else:
            self.state = chosen, shares.after_surface(0, windows)

    def _is_shorter(self, length: float) -> bool:
        return bool(length < self.length * (1 - tolerances.SHORTER_BY))
