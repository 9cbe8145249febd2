"""The MILP as a file for any solver."""

from dataclasses import replace

from surface.common.errors import InputError
from surface.formats.program_text import as_lp, as_mps
from surface.milp.encodings import ENCODINGS
from surface.solver.formulate import formulate
from surface.solver.solution import Solution

WRITERS = {"lp": as_lp, "mps": as_mps}


def objection(solution: Solution) -> str | None:
    encoding = ENCODINGS.get(solution.settings.encoding)
    if encoding and not encoding.compact and "tree" not in solution.settings.drop:
        return (
            f"The {solution.settings.encoding} encoding adds constraints as it solves, "
            "so no file holds it whole: choose another."
        )
    return None


def model_file(solution: Solution, suffix: str) -> bytes:
    """`suffix` is lp or mps. Under `auto`, the fastest encoding that a file can hold."""
    if reason := objection(solution):
        raise InputError(reason)
    settings = replace(solution.settings, complex="auto")
    formulation = formulate(solution.instance, solution.complex, settings, compact=True)
    return WRITERS[suffix](formulation.model.program).encode("ascii")
