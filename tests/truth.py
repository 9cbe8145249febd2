"""Independent answers, by brute force."""

from itertools import permutations

import numpy as np
import pytest

from surface import Instance


def scattered(size, seed):
    return Instance.from_points(np.random.default_rng(seed).uniform(0, 100, (size, 2)))


def shortest(instance, edges=None):
    """The shortest tour's length, over the given edges only if any are given."""
    distances = instance.all_distances()
    if edges is not None:
        allowed = np.zeros_like(distances, dtype=bool)
        allowed[tuple(np.transpose(edges))] = True
        distances = np.where(allowed | allowed.T, distances, np.inf)
    tours = np.array([(0, *rest) for rest in permutations(range(1, instance.size))])
    return distances[tours, np.roll(tours, 1, axis=1)].sum(axis=1).min()


def assert_tour(solution, length=None):
    size = solution.instance.size
    assert sorted(solution.tour) == list(range(size))
    assert len(solution.triangles) == size - 2
    assert set(solution.triangles) <= set(solution.complex.numbers)
    assert not solution.violations
    if length is not None:
        assert solution.length == pytest.approx(length, rel=1e-9, abs=0)
