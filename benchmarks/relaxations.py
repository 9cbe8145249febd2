"""What the triangles buy: `twin`'s LP beside the subtour LP, on the same Delaunay edges."""

from collections.abc import Callable

import surface
from benchmarks.measure import Budget, header, outside, row
from surface.analysis.two_lps import TwoLps
from surface.common import tolerances
from surface.solver.settings import Settings

SIZES = (20, 50, 100)
SEEDS = 40
FILES = ("st70", "pr76", "kroA100", "lin105", "ch130", "tsp225", "a280", "lin318", "pcb442")


def random_cities(_: Budget) -> None:
    """How often each LP's bound is already the complex's optimum, and how often each is higher."""
    by_size = [
        [_bounds(surface.generate("uniform", size, seed=seed)) for seed in range(SEEDS)]
        for size in SIZES
    ]
    counts: dict[str, Callable[[float, float, float], bool]] = {
        "The subtour LP's bound is the optimum": lambda edges, twin, best: not _below(edges, best),
        "`twin`'s is, before any cut": lambda edges, twin, best: not _below(twin, best),
        "`twin`'s is the higher": lambda edges, twin, best: _below(edges, twin),
        "`twin`'s is the lower": lambda edges, twin, best: _below(twin, edges),
    }
    header(f"Uniform cities, {SEEDS} seeds", *map(str, SIZES))
    for title, holds in counts.items():
        row(title, *(sum(holds(*bounds) for bounds in cases) for cases in by_size))


def tsplib_files(_: Budget) -> None:
    header("Instance", "Subtour LP", "`twin`'s LP", "Optimum in the complex", "Gap closed")
    for name in FILES:
        edges, twin, best = _bounds(outside(name))
        closed = f"{(twin - edges) / (best - edges):.0%}" if _below(edges, best) else "no gap"
        row(name, f"{edges:.1f}", f"{twin:.1f}", f"{best:.0f}", closed)


def _bounds(instance: surface.Instance) -> tuple[float, float, float]:
    """The subtour LP's bound, `twin`'s, and the proven optimum in the complex."""
    both = TwoLps.solve(instance, Settings("delaunay", "twin"))
    solution = surface.solve(instance, complex="delaunay")
    edges, twin, best = both.edges.lp.bound, both.surface.bound, solution.length
    if edges is None or twin is None or best is None or solution.status != "optimal":
        raise RuntimeError(f"{instance.name} was not solved in time.")
    return edges, twin, best


def _below(value: float, other: float) -> bool:
    return value < (1 - tolerances.SAME_LENGTH) * other


SECTIONS = {"relaxations": random_cities, "relaxations-tsplib": tsplib_files}
SELF_CONTAINED = {"relaxations"}
