"""How far a search got."""

from enum import StrEnum


class Status(StrEnum):
    """What a search has found and proven. Each member equals and prints as its lower-case name."""

    OPTIMAL = "optimal"
    FEASIBLE = "feasible"
    INFEASIBLE = "infeasible"
    UNKNOWN = "unknown"

    def __repr__(self) -> str:
        return repr(self.value)
