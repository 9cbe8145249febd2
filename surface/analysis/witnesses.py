"""Small instances on which leaving out a rule lets the model cheat."""

import time
from dataclasses import dataclass, replace

import numpy as np

from surface.common import limits, tolerances
from surface.common.arrays import Floats
from surface.milp.status import Status
from surface.problem.instance import Instance
from surface.solver.cheats.weakened import has_unlisted_triangles, starts_from_truth
from surface.solver.settings import Settings
from surface.solver.solution import Solution
from surface.solver.strategy import solve_with_settings


def circle(count: int, radius: float, turn: float = 0) -> Floats:
    angles = turn + np.linspace(0, 2 * np.pi, count, endpoint=False)
    return (radius * np.column_stack([np.sin(angles), np.cos(angles)])).round()


POINTS = {
    # Two equal wings meet at the first city, and the last is too far away to be worth a visit.
    "euler": np.array(
        [(0, 0), (-56, 25), (-46, -25), (-70, -66), (69, -66), (46, -25), (56, 25), (0, 150)]
    ),
    # A third page pays only if it lies within another, so it cannot be much fatter than this.
    "manifold": np.array([(-50, 0), (50, 0), (9, 130), (0, 26), (82, -69)]),
    # Three loops are shorter than one tour: two bound a ring, and the third an island in its hole.
    "tree": np.vstack([circle(16, 100), circle(8, 56), circle(3, 16)]),
}
WHY_COUNTS_NEED_EULER_OFF = (
    "The Euler filter is off too, because with the tree it implies the counts: "
    "dropping the counts alone changes nothing."
)


@dataclass(frozen=True)
class Witness:
    """Cities, and settings that drop a rule, on which the model cheats."""

    instance: Instance
    settings: Settings

    def cheat(self) -> Solution:
        return solve_with_settings(self.instance, self.settings)

    def truth(self) -> Solution:
        return solve_with_settings(self.instance, replace(self.settings, drop=()))


def witness(rule: str) -> Witness:
    """The example that needs a rule. That of the counts also drops the Euler filter."""
    instance = Instance.from_points(POINTS.get(rule, POINTS["euler"]), name=f"{rule} witness")
    drop = ("cardinality", "euler") if rule == "cardinality" else (rule,)
    return Witness(instance, Settings("complete" if rule == "manifold" else "delaunay", drop=drop))


def true_and_weakened(
    instance: Instance, complex: str, drop: tuple[str, ...]
) -> tuple[Settings, Settings]:
    """The settings with and without the rules. Delaunay replaces a too large `complete`."""
    weakened = Settings(complex, drop=drop)
    if complex != "complete" or instance.size <= limits.COMPLETE_CITIES:
        return Settings(complex), weakened
    if starts_from_truth(instance, weakened) and has_unlisted_triangles(instance, weakened):
        return Settings("delaunay"), weakened
    return Settings("delaunay"), Settings("delaunay", drop=drop)


def cheats(cheat: Solution, truth: Solution) -> bool:
    """Whether `cheat` breaks a rule, and gains by it."""
    if cheat.objective is None or not cheat.violations:
        return False
    if truth.objective is None:
        return True
    return cheat.objective < truth.objective * (1 - tolerances.SAME_LENGTH)


def why_harmless(drop: tuple[str, ...], planar: bool) -> str | None:
    """Why dropping these rules can change nothing on any cities, if that is so."""
    reasons = {"cardinality": "The tree and the Euler filter together imply the counts."}
    if planar:
        reasons["manifold"] = "In a planar complex no edge has a third triangle to choose."
    if not drop or not set(drop) <= reasons.keys():
        return None
    return " ".join(reasons[rule] for rule in drop)


def find_witness(settings: Settings, seed: int, seconds: float) -> Witness | None:
    """Tries seeded random cities until the weakened model beats the true one."""
    deadline = time.monotonic() + seconds
    random = np.random.default_rng(seed)
    while (left := deadline - time.monotonic()) > 0:
        instance = Instance.from_points(_random_points(settings, random), name="found witness")
        found = Witness(instance, replace(settings, time_limit=left))
        cheat = found.cheat()
        truth = found.truth()
        if cheat.status == truth.status == Status.OPTIMAL and cheats(cheat, truth):
            return replace(found, settings=settings)
    return None


def _random_points(settings: Settings, random: np.random.Generator) -> Floats:
    if "tree" in settings.drop and "euler" not in settings.drop:
        # Without the tree the counts allow a second piece only if another piece has a hole.
        size = random.integers(16, 25)
    elif settings.complex == "complete":
        size = random.integers(6, 8)
    else:
        size = random.integers(8, 15)
    return np.unique(5.0 * random.integers(0, 21, (size, 2)), axis=0)
