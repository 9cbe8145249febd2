"""What a study's workers do: one solve, or one proof, told as the cells of a row."""

import sys
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any, Self

import cloudpickle

from surface.analysis.proof import shortest_of_all
from surface.common.errors import InputError
from surface.problem.instance import Instance
from surface.solver.own_complex import ComplexFunction
from surface.solver.solution import Solution
from surface.solver.solve import settings_of
from surface.solver.strategy import solve_with_settings

Row = dict[str, Any]


@dataclass(frozen=True)
class PickledFunction:
    """A user's function, such as a lambda or a notebook's, in a form that a worker can call."""

    data: bytes
    # Where this process finds the modules that the function uses.
    search_path: tuple[str, ...]

    @classmethod
    def of(cls, function: ComplexFunction, name: str) -> Self:
        try:
            return cls(cloudpickle.dumps(function), tuple(sys.path))
        except Exception as error:
            raise InputError(
                f"The complex {name} cannot be sent to a worker process ({error}): give a function "
                "that uses only what can be pickled."
            ) from None

    def __call__(self, instance: Instance) -> Iterable[Iterable[int]]:
        sys.path += [folder for folder in self.search_path if folder not in sys.path]
        function: ComplexFunction = cloudpickle.loads(self.data)
        return function(instance)


def solve_for_row(
    instance: Instance,
    complex: str | PickledFunction,
    encoding: str,
    time_limit: float,
    on_progress: Callable[[Row], None] | None = None,
) -> Row:
    def report(solution: Solution) -> None:
        if on_progress and (solution.found or solution.statistics.variables):
            on_progress(_cells(solution))

    settings = settings_of(instance, complex=complex, encoding=encoding, time_limit=time_limit)
    return _cells(solve_with_settings(instance, settings, report if on_progress else None))


def proven_shortest(instance: Instance, time_limit: float) -> float | None:
    """The length of the shortest of all tours, if it is proven in time."""
    proof = shortest_of_all(instance, time_limit)
    return proof.length if proof.exact else None


def _cells(solution: Solution) -> Row:
    statistics = solution.statistics
    return {
        "status": solution.status.value,
        "length": solution.length,
        "bound": _as_float(solution.bound),
        "lp_bound": _as_float(statistics.lp_bound),
        "nodes": int(statistics.nodes),
        "seconds": round(solution.seconds, 4),
        "variables": int(statistics.variables) or None,
        "constraints": int(statistics.constraints) or None,
        "note": "The time limit ran out." if solution.out_of_time else "",
    }


def _as_float(value: float | None) -> float | None:
    return None if value is None else float(value)
