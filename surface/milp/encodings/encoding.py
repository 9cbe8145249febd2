"""What a tree encoding is."""

from collections.abc import Callable, Collection
from dataclasses import dataclass, field

from surface.milp.model import Model, Needs
from surface.milp.search import Search, Separator
from surface.problem.complexes import Complex


def no_objection(complex: Complex, model: str, drop: Collection[str]) -> str | None:
    return None


@dataclass(frozen=True)
class Encoding:
    summary: str
    add: Callable[[Model], Separator | None]
    # Why it cannot work on this complex and model with these rules dropped, if it cannot.
    objection: Callable[[Complex, str, Collection[str]], str | None] = no_objection
    search: type[Search] = Search
    # False if it leaves constraints to its separator, so that no file could hold the model.
    compact: bool = True
    needs: Needs = field(default_factory=Needs)
