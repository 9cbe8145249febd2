"""The best surface within one fixed complex."""

from collections.abc import Sequence

from surface.common.arrays import Triangle
from surface.problem.complexes import Complex
from surface.problem.instance import Instance
from surface.solver.kept_model import KeptModel
from surface.solver.settings import Settings
from surface.solver.solution import OnProgress, Solution


def solve_in_complex(
    instance: Instance,
    complex: Complex,
    settings: Settings,
    started: float,
    on_progress: OnProgress | None = None,
    start: Sequence[Triangle] = (),
) -> Solution:
    """Solve until `started` + the time limit. `start` is a surface already known."""
    return KeptModel(instance, complex, settings).solve(started, on_progress, start)
