"""What a result that is still being computed tells whoever shows its progress."""

from dataclasses import dataclass
from typing import Protocol, runtime_checkable

from surface.common.words import amount


@dataclass(frozen=True)
class Progress:
    """A summary of a partial result.

    Attributes:
        picture: All that its picture depends on. A page is redrawn when this changes.
        length: The length of its best tour, if it has one.
        bound: Its lower bound, if it has one.
        unit: The unit of the length and the bound.
        shapes: About how many shapes its picture has. A large one is redrawn less often.
    """

    picture: object
    length: float | None = None
    bound: float | None = None
    unit: str = ""
    shapes: int = 0

    @property
    def figures(self) -> dict[str, str]:
        """The length and the bound as text, by name, as far as they are known."""
        values = {"length": self.length, "bound": self.bound}
        return {name: amount(v, self.unit) for name, v in values.items() if v is not None}


@runtime_checkable
class ReportsProgress(Protocol):
    def _progress_(self) -> Progress:
        """Named as IPython's hooks are, so that it is no public method of a result."""


def progress_of(result: object) -> Progress:
    """A result that does not summarise itself is redrawn at each new report."""
    if isinstance(result, ReportsProgress):
        return result._progress_()
    return Progress(picture=_Identity(result))


class _Identity:
    """Equal only for the very same object, as results may hold arrays, which `==` cannot judge."""

    def __init__(self, value: object) -> None:
        self.value = value

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Identity) and other.value is self.value

    def __hash__(self) -> int:
        return id(self.value)
