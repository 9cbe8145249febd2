"""The check that the public questions about a solution share."""

from surface.common.errors import InputError
from surface.solver.solution import Solution


def require_solution(value: object, function: str) -> None:
    if not isinstance(value, Solution):
        raise InputError(
            f"{function}() takes a Solution, not {type(value).__name__}: call "
            f"{function}(solve(instance))."
        )
