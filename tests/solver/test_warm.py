from dataclasses import replace

import numpy as np
import pytest

from surface import Instance
from surface.problem.wishes import Pin, Wishes
from surface.solver import warm
from surface.solver.settings import Settings
from surface.solver.strategy import solve_with_settings
from tests.truth import scattered


def drag(size, seed, frames):
    """One city wanders in small steps and jumps. Now and then a city comes or goes."""
    random = np.random.default_rng(seed)
    points = scattered(size, seed).points.copy()
    for frame in range(frames):
        points[seed % 5] += random.normal(0, 20 if frame % 4 == 3 else 0.7, 2)
        if frame % 9 == 5:
            points = np.vstack([points, random.uniform(0, 100, 2)])
        if frame % 9 == 8:
            points = np.delete(points, 6, axis=0)
        yield Instance.from_points(points)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("size", "settings"),
    [
        (60, Settings()),
        (40, Settings("greedy")),
        (16, Settings(encoding="cuts")),
        (10, Settings(encoding="flow")),
        (10, Settings(encoding="mtz")),
        (9, Settings("complete")),
        (25, Settings(wishes=Wishes((Pin((50, 50), False), Pin((30, 60), True))))),
        (15, Settings(wishes=Wishes(area_weight=0.1, max_area=3500))),
    ],
    ids=["twin", "greedy", "cuts", "flow", "mtz", "complete", "pins", "area"],
)
@pytest.mark.parametrize("seed", range(2))
def test_a_warm_answer_equals_a_cold_one(size, settings, seed):
    complexes = []
    for instance in drag(size, seed, 12):
        warmed = warm.solve_warm(f"{settings} {seed}", instance, settings)
        cold = solve_with_settings(instance, settings)
        assert (warmed.status, warmed.exact) == (cold.status, cold.exact)
        assert warmed.objective == pytest.approx(cold.objective, rel=1e-9)
        complexes.append(warmed.complex.triangles.tobytes())
    assert 1 < len(set(complexes)) < len(complexes), "edges must flip, and not in every frame"


def test_what_branching_fixed_does_not_bind_the_next_frame():
    """Random costs make the LP fractional, while the triangles stay the same."""
    places = scattered(40, 0).points
    settings = Settings("delaunay")
    branched = 0
    for seed in range(25):
        costs = np.triu(np.random.default_rng(seed).integers(1, 100, (40, 40)), 1)
        instance = Instance.from_matrix(costs + costs.T, points=places)
        warmed = warm.solve_warm("random costs", instance, settings)
        assert warmed.length == solve_with_settings(instance, settings).length
        branched += warmed.nodes > 1
    assert branched


def test_one_memory_serves_changing_settings():
    instance = scattered(10, 3)
    free = Settings()
    forbidden = tuple(solve_with_settings(instance, free).verdict.boundary[:1])
    for settings in (free, replace(free, wishes=Wishes(forbidden=forbidden)), free):
        cold = solve_with_settings(instance, settings)
        assert warm.solve_warm("shared", instance, settings).length == pytest.approx(cold.length)


@pytest.mark.parametrize("flips", [False, True], ids=["the same triangles", "an edge flipped"])
def test_a_warm_solve_takes_few_pivots(flips):
    warm_pivots, cold_pivots = [], []
    before = None
    for instance in drag(60, 1, 12):
        warmed = warm.solve_warm(f"pivots {flips}", instance, Settings())
        now = warmed.complex.triangles.tolist()
        if before and len(now) == len(before) and (now != before) == flips:
            warm_pivots.append(warmed.statistics.pivots)
            cold_pivots.append(solve_with_settings(instance, Settings()).statistics.pivots)
        before = now
    assert 3 * sum(warm_pivots) < sum(cold_pivots)
