"""The public `Solution`: a checked result that can state itself in words and as JSON."""

from typing import Any

from surface.common.words import number
from surface.solver import claims, solution_json
from surface.solver.result import Result


class Solution(Result):
    """What `solve` returns."""

    @property
    def claim(self) -> str:
        """What is proven, in plain words."""
        return claims.claim(self)

    @property
    def statistics_text(self) -> str:
        return claims.statistics_text(self)

    def to_json(self) -> dict[str, Any]:
        """The object that `surface-tsp solve --json` prints. Cities count from 1."""
        return solution_json.to_json(self)

    def __repr__(self) -> str:
        length = "" if self.length is None else f"{number(self.length)}, "
        return f"<Solution of {self.instance.name}: {length}{self.claim.lower()}>"
