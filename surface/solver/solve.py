"""From a question to a verified solution."""

import time
from collections.abc import Iterable

from surface.common.errors import InputError
from surface.problem.instance import Instance
from surface.problem.topology import clean_triangles
from surface.solver.adaptive import solve_adaptive
from surface.solver.fixed_complex import Listener, solve_within
from surface.solver.formulate import candidates
from surface.solver.settings import DEFAULT_SECONDS, Settings
from surface.solver.solution import Solution


def solve(
    instance: Instance,
    *,
    complex: str | Iterable[Iterable[int]] = "auto",
    encoding: str = "auto",
    model: str = "auto",
    drop: str | Iterable[str] = (),
    time_limit: float = DEFAULT_SECONDS,
    seed: int = 0,
    keep: Iterable[Iterable[int]] = (),
) -> Solution:
    """The shortest tour that bounds a surface in `complex`, a name or a list of triangles.

    `drop` names rules to leave out (tree, cardinality, manifold, euler); `keep` lists triangles
    that the surface must hold. No tour and no time left are results, not errors. HiGHS may
    overrun `time_limit`; the app and the command line enforce it from another process.
    """
    if not isinstance(instance, Instance):
        raise InputError(
            "solve takes an Instance: make one with surface.read or Instance.from_points."
        )
    settings = Settings(
        complex if isinstance(complex, str) else clean_triangles(instance.size, complex),
        encoding,
        model,
        (drop,) if isinstance(drop, str) else tuple(drop),
        time_limit,
        seed,
        clean_triangles(instance.size, keep),
    )
    return answer(instance, settings)


def answer(instance: Instance, settings: Settings, on_progress: Listener | None = None) -> Solution:
    started = time.monotonic()
    instance.require_tour_possible()
    if settings.complex_name(instance) == "adaptive":
        if settings.drop or settings.keep:
            raise InputError(
                "The adaptive complex is rebuilt round whole tours, so it cannot drop a rule "
                "or keep a triangle: use delaunay, greedy or complete."
            )
        return solve_adaptive(instance, settings, started, on_progress)
    complex = candidates(instance, settings)
    if on_progress:
        on_progress(Solution(instance, settings, complex))
    return solve_within(instance, complex, settings, started, on_progress)
