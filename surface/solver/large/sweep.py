"""Where the next window goes."""

import threading

import numpy as np
from scipy.sparse.csgraph import breadth_first_order

from surface.common.arrays import Ints
from surface.problem.complexes import Complex, masks
from surface.problem.instance import Instance

FIRST_CITIES = 250
MOST_CITIES = 1_200
GROWTH = 1.3
# The cities near a window's border can hardly move, so they wait for another window.
CORE_SHARE = 0.8


class Sweep:
    """Covers the cities with windows, pass after pass, each pass with larger ones."""

    def __init__(self, instance: Instance, seed: int) -> None:
        self.passes = 0
        self._instance = instance
        self._random = np.random.default_rng(seed)
        self._waiting = np.ones(instance.size, dtype=bool)
        self._lock = threading.Lock()

    def next_window(self, disk: Complex) -> Ints:
        """The window's cities. Every triangle at one of them is free."""
        with self._lock:
            count = FIRST_CITIES * GROWTH ** min(self.passes, 10)
            count = int(min(count, MOST_CITIES, disk.size / 2))
            centre = int(self._random.choice(np.flatnonzero(self._waiting)))
            # Counted in edges, a window reaches across the gaps between clusters.
            if self.passes % 2:
                graph = masks.graph(disk.size, disk.edges)
                cities = breadth_first_order(graph, centre, directed=False)[0][:count]
            else:
                cities = nearest(self._instance, centre, count)
            self._waiting[cities[: int(CORE_SHARE * count)]] = False
            self._waiting[centre] = False
            if not self._waiting.any():
                self._waiting[:] = True
                self.passes += 1
            return cities


def nearest(instance: Instance, centre: int, count: int) -> Ints:
    distances = instance.distance(centre, np.arange(instance.size))
    return np.argsort(distances, kind="stable")[:count]
