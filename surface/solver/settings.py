"""The choices that make a question out of an instance."""

import inspect
import math
import sys
from contextlib import suppress
from dataclasses import dataclass
from numbers import Integral, Real
from typing import Any

from surface.common import limits
from surface.common.arrays import Triangle
from surface.common.errors import InputError, quoted, require_choice
from surface.milp.encodings import ENCODINGS as TREE_ENCODINGS
from surface.problem.complexes import RECIPES
from surface.problem.instance import Instance
from surface.problem.wishes import NO_WISHES, Wishes
from surface.solver.own_constraints import OwnConstraint

COMPLEXES = {
    "auto": "Delaunay for coordinates; complete for a small matrix, adaptive for a large one.",
    **{name: recipe.summary for name, recipe in RECIPES.items()},
    "adaptive": "Ours: rebuilt round the best tour and solved again, until that stops paying.",
}
ENCODINGS = {
    "auto": "The fastest encoding that is valid for the complex.",
    **{name: encoding.summary for name, encoding in TREE_ENCODINGS.items()},
}
MODELS = {
    "auto": "Planar where the complex allows it, else general.",
    "planar": "Appendix D: triangles and their gluing. At most two candidates at an edge.",
    "general": "Appendix C: triangles, edges and incidences. Takes any complex.",
}
RULES = {
    "tree": "The triangles are one piece with no ring.",
    "cardinality": "N − 2 triangles and 2N − 3 edges.",
    "manifold": "At most two triangles at an edge.",
    "euler": "The triangles at each city form one open fan.",
}
DEFAULT_SECONDS = 60.0
SMALL_MATRIX = 30


@dataclass(frozen=True)
class Settings:
    """The options of a solve.

    `complex` is a name or the candidate triangles themselves. `keep` must all be chosen.
    """

    complex: str | tuple[Triangle, ...] = "auto"
    encoding: str = "auto"
    model: str = "auto"
    drop: tuple[str, ...] = ()
    time_limit: float = DEFAULT_SECONDS
    seed: int = 0
    keep: tuple[Triangle, ...] = ()
    wishes: Wishes = NO_WISHES
    constraints: tuple[OwnConstraint, ...] = ()

    def __post_init__(self) -> None:
        if isinstance(self.complex, str):
            require_choice("complex", self.complex, COMPLEXES)
        elif not self.complex:
            raise InputError("The list of candidate triangles is empty: give at least one.")
        else:
            limits.require_triangles(len(self.complex))
        require_choice("encoding", self.encoding, ENCODINGS)
        require_choice("model", self.model, MODELS)
        for rule in self.drop:
            require_choice("rule to drop", rule, RULES)
        for constraint in self.constraints:
            require_function("The constraint", constraint, "the model")
        object.__setattr__(self, "time_limit", checked_seconds(self.time_limit))
        if not (isinstance(self.seed, Integral) and 0 <= self.seed < 2**31):
            raise InputError(
                f"The seed is {quoted(self.seed)}: give a whole number from 0 to {2**31 - 1}."
            )

    @property
    def narrows_tours(self) -> bool:
        """Whether more is asked than the shortest tour, so that no answer is `exact`."""
        return bool(self.keep or self.wishes or self.constraints)

    @property
    def needs_triangles(self) -> bool:
        """Whether the question is about the surface, and not just about the tour's edges."""
        return bool(self.drop or self.keep or self.constraints or self.wishes.need_inside)

    @property
    def allows_twin(self) -> bool:
        return self.encoding in ("auto", "twin") and self.model != "general"

    def complex_name(self, instance: Instance) -> str:
        if not isinstance(self.complex, str):
            return "custom"
        if self.complex != "auto":
            return self.complex
        if instance.matrix is None:
            # The tour may have to cross a fixed edge, which no flat triangulation allows.
            return "adaptive" if instance.fixed_edges and not self.needs_triangles else "delaunay"
        return "complete" if instance.size <= SMALL_MATRIX else "adaptive"


def checked_seconds(time_limit: float) -> float:
    """A time limit, which is inf if it is too large for a float."""
    if not (isinstance(time_limit, Real) and time_limit > 0):
        raise InputError(f"The time limit is {quoted(time_limit)}: give seconds above 0.")
    return math.inf if time_limit > sys.float_info.max else time_limit


def require_function(what: str, function: Any, argument: str) -> None:
    try:
        # Some compiled functions have no signature to read.
        with suppress(ValueError):
            inspect.signature(function).bind(argument)
    except TypeError:
        name = getattr(function, "__name__", function)
        raise InputError(
            f"{what} {quoted(name)} is not a function of one argument: "
            f"give a function of {argument}."
        ) from None
