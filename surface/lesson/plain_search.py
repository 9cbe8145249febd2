"""How much work each tree encoding leaves to one textbook branch and bound."""

import time
from dataclasses import dataclass

from surface.milp.engines.branch_and_cut import TEXTBOOK
from surface.milp.engines.steps import StepLog, StepOutcome
from surface.problem import complexes
from surface.problem.instance import Instance
from surface.solver.kept_model import KeptModel
from surface.solver.settings import Settings


@dataclass(frozen=True)
class SearchCost:
    """Each of the `lps` is the number of the LP that it came from, and its cost if it has one.

    `tour` is the number of the LP that is the shortest tour, if that is proven in time.
    """

    lps: list[tuple[int | None, float | None]]
    cuts: int
    splits: int
    seconds: float
    tour: int | None


def search_cost(instance: Instance, encoding: str, seconds: float) -> SearchCost:
    """On the Delaunay complex, with none of a solver's own tricks, which would hide the cause."""
    complex = complexes.build("delaunay", instance)
    log = StepLog()
    settings = Settings(complex.name, encoding, "planar")
    kept = KeptModel(instance, complex, settings, options=TEXTBOOK, on_step=log)
    started = time.monotonic()
    result = kept.engine.run(started + seconds)
    tours = [step.number for step in log.steps if step.outcome == StepOutcome.TOUR]
    return SearchCost(
        [(step.parent, step.bound) for step in log.steps],
        result.cuts,
        sum(step.outcome == StepOutcome.BRANCHED for step in log.steps),
        time.monotonic() - started,
        tours[-1] if tours and result.finished else None,
    )
