"""What a tree encoding is."""

from collections.abc import Callable, Collection
from dataclasses import dataclass, field

from surface.milp.model import Needs, SurfaceModel
from surface.problem.complexes import Complex


def no_objection(complex: Complex, model: str, drop: Collection[str]) -> str | None:
    return None


@dataclass(frozen=True)
class Encoding:
    """A formulation of the tree rule. It has no say in the engine that searches it."""

    summary: str
    # Puts its variables, rows and separators into the model's program.
    add: Callable[[SurfaceModel], None]
    # Why it cannot work on this complex and model with these rules dropped, if it cannot.
    objection: Callable[[Complex, str, Collection[str]], str | None] = no_objection
    # False if it has lazy constraints, so that no file could hold the model.
    compact: bool = True
    needs: Needs = field(default_factory=Needs)
