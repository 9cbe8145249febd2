"""Each LP of our branch and cut, as plain data for a listener."""

from collections.abc import Callable
from dataclasses import dataclass, field
from enum import StrEnum

from surface.common.arrays import Floats
from surface.milp.program import Variable


class StepOutcome(StrEnum):
    """What became of an LP. Each equals and prints as its lower-case name."""

    CUT = "cut"
    BRANCHED = "branched"
    TOUR = "tour"
    PRUNED = "pruned"
    INFEASIBLE = "infeasible"
    OPEN = "open"

    def __repr__(self) -> str:
        return repr(self.value)


@dataclass(frozen=True, eq=False)
class LpStep:
    """One LP. A step that is open is reported again, with the same number, once it is decided.

    Attributes:
        number: How many LPs came before it in this run.
        parent: The number of the step that it follows from, by a cut or a branch.
        fixed: All that is forced or branched on here, in the order in which it was fixed.
        bound: The LP's objective. None if it is infeasible; the cutoff if it was stopped there.
        values: Each family of the program, and its named expressions, at the LP's optimum.
        cuts: For each row added after this LP, the cities behind it. Only a subtour cut has any.
    """

    number: int
    parent: int | None
    fixed: dict[Variable, int]
    bound: float | None
    values: dict[str, Floats] | None
    cuts: tuple[tuple[int, ...], ...]
    outcome: StepOutcome


OnStep = Callable[[LpStep], object]


@dataclass
class StepLog:
    """A listener that keeps the latest report of each step of one run."""

    steps: list[LpStep] = field(default_factory=list)

    def __call__(self, step: LpStep) -> None:
        self.steps[step.number : step.number + 1] = [step]
