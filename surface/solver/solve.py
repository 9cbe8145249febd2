"""The public `solve`."""

from collections.abc import Iterable

from surface.common.errors import InputError
from surface.problem.instance import Instance
from surface.problem.topology import clean_triangles
from surface.solver.settings import DEFAULT_SECONDS, Settings
from surface.solver.solution import Solution
from surface.solver.strategy import solve_with_settings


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
    return solve_with_settings(instance, settings)
