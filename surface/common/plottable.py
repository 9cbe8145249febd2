"""Gives a class of any floor its picture, with no import upwards."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from types import ModuleType
from typing import TYPE_CHECKING, Any, ClassVar

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from surface.common.look import Look


class Plottable:
    """A result with an `instance` or a `solution`, which `drawing.plates.plate_of` draws."""

    # Imports figures/plotting.py. The package sets it, as that stands above every floor.
    _plotting: ClassVar[Callable[[], ModuleType]]

    def plot(
        self, ax: Axes | None = None, layers: Iterable[str] | None = None, look: Look | None = None
    ) -> Axes:
        """Draw on Matplotlib axes, in the cities' own coordinates, and return the axes.

        Args:
            ax: Where to draw. If None, in a new figure.
            layers: Those of `figure`.
            look: A `Look`, for its colours and font. If None, they follow the axes.

        Raises:
            InputError: If an argument is not as above.
        """
        return self._plot(ax, layers, look)

    def _plot(
        self, ax: Axes | None, layers: Iterable[str] | None, look: Look | None, **options: Any
    ) -> Axes:
        """For a `plot` with further options, which are passed on to `plate_of`."""
        return Plottable._plotting().plot(self, ax, layers, look, **options)

    def _repr_svg_(self) -> str | None:
        return Plottable._plotting().notebook_svg(self)
