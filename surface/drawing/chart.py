"""A chart as a `Drawing`, so that every painter can paint it."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from surface.common.arrays import Floats
from surface.drawing.marks import Drawing

MAX_TICKS = 6


@dataclass(frozen=True)
class Axis:
    """The values from `low` to `high`. `ticks` gives the text that stands at each of some."""

    low: float
    high: float
    title: str = ""
    ticks: Mapping[float, str] | None = None
    log: bool = False

    @classmethod
    def round(
        cls, values: ArrayLike, title: str = "", text: Callable[[float], str] = "{:g}".format
    ) -> "Axis":
        """An axis that holds the values with a margin, and has ticks at round numbers."""
        low, high = float(np.min(values)), float(np.max(values))
        all_equal = math.isclose(low, high, rel_tol=1e-9)
        margin = 0.06 * ((abs(high) or 10) if all_equal else high - low)
        low, high = low - margin, high + margin
        power = 10 ** math.floor(math.log10((high - low) / MAX_TICKS))
        step = next(n * power for n in (1, 2, 5, 10) if n * power * MAX_TICKS >= high - low)
        ticks = [k * step for k in range(math.ceil(low / step), math.floor(high / step) + 1)]
        return cls(low, high, title, {tick: text(tick) for tick in ticks})

    def share(self, values: ArrayLike) -> Floats:
        """How far along the axis each value lies: 0 at `low`, and 1 at `high`."""
        scale: Callable[[ArrayLike], Floats] = np.log if self.log else np.asarray
        return (scale(values) - scale(self.low)) / (scale(self.high) - scale(self.low))


def chart(data: Drawing, x: Axis, y: Axis, shape: float = 0.7) -> Drawing:
    """The marks of `data`, which are in the axes' own units, in a box with ticks and titles.

    `shape` is the box's usual height over its width; on paper it stretches to fill its panel.
    An axis with no ticks and no title is not drawn. The places of `data` are not used.
    """
    drawing = Drawing(np.array([(0, 0), (1, shape)]), shows_land=False, stretches=True)
    across = x.share(list(x.ticks or ()))
    up = shape * y.share(list(y.ticks or ()))
    drawing.add("border", [[(at, 0), (at, shape)] for at in across])
    drawing.add("border", [[(0, at), (1, at)] for at in up])
    if x.ticks:
        drawing.add("scale_bar", [[(0, 0), (1, 0)]])
        drawing.add("scale", [(at, 0) for at in across], list(x.ticks.values()), offset=(0, -1))
    if y.ticks:
        drawing.add("scale_bar", [[(0, 0), (0, shape)]])
        drawing.add("scale", [(0, at) for at in up], list(y.ticks.values()), offset=(-0.5, 0))
    if x.title:
        drawing.add("scale", [(0.5, 0)], [x.title], offset=(0, -2.3 if x.ticks else -1))
    if y.title:
        drawing.add("scale", [(0, shape)], [y.title], offset=(0.1, 1))
    for mark in data.marks:
        shares = [x.share(mark.shapes[..., 0]), shape * y.share(mark.shapes[..., 1])]
        drawing.marks.append(replace(mark, shapes=np.stack(shares, axis=-1)))
    return drawing
