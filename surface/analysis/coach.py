"""Hints for someone who builds a surface by hand."""

from dataclasses import dataclass

from surface.common import tolerances
from surface.common.arrays import Triangle
from surface.milp.status import Status
from surface.problem.topology import Verdict, sides
from surface.solver.solution import Solution


@dataclass(frozen=True)
class Hint:
    words: str
    triangle: Triangle | None = None


def hint(built: Verdict, finished: Solution, best: Solution) -> Hint:
    """A hint on the next move, for someone who builds a surface by hand.

    `finished` is the solve that keeps the built triangles, `best` the one that need not.
    """
    if finished.status == Status.UNKNOWN or not best.tour:
        return Hint("No hint: the solver found no tour to steer by.")
    missing = [triangle for triangle in finished.triangles if triangle not in built.triangles]
    if missing:
        touching = max(
            missing, key=lambda triangle: sum(side in built.edges for side in sides(triangle))
        )
        return Hint(
            "Add the dashed triangle: it is in the shortest tour that keeps yours.", touching
        )
    if finished.found and (finished.length or 0) <= (best.length or 0) * (
        1 + tolerances.SAME_LENGTH
    ):
        return Hint("Nothing is left to improve in this complex.")
    blamed = {triangle for violation in built.violations for triangle in violation.triangles}
    wrong = max((t for t in built.triangles if t not in best.triangles), key=lambda t: t in blamed)
    cause = "A shorter tour exists" if finished.found else "No tour keeps all your triangles"
    return Hint(f"{cause}. Take away the dashed one: the best surface does without it.", wrong)
