"""How someone has set a picture on the screen: unfolded, turned and zoomed."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from surface.common.errors import InputError
from surface.drawing.marks import Drawing, Panel
from surface.drawing.perspective import projected, turned


@dataclass(frozen=True)
class Pose:
    """`open` goes from 0 to 1, and the angles are in degrees.

    A `window` zooms: it is the lowest x and y in view, and then the highest.
    """

    open: float = 0
    turn: float = 0
    tilt: float = 0
    window: tuple[float, float, float, float] | None = None

    def __post_init__(self) -> None:
        if not (0 <= self.open <= 1 and abs(self.turn) <= 360 and abs(self.tilt) <= 360):
            raise InputError("A picture opens from 0 to 1, and turns by at most 360 degrees.")
        if self.window:
            x0, y0, x1, y1 = self.window
            if not (x0 <= x1 and y0 <= y1 and 0 < x1 - x0 + y1 - y0 < np.inf):
                raise InputError("A window needs its lowest corner, and then its highest.")

    @classmethod
    def from_browser(cls, reported: dict[str, Any]) -> "Pose":
        window = reported["window"] and tuple(reported["window"])
        return cls(reported["open"], reported["turn"], reported["tilt"], window)

    def panel(self, drawing: Drawing, caption: str) -> Panel:
        """The drawing as it is seen in this pose, for paper."""
        if drawing.places.shape[1] == 3:
            drawing = projected(turned(drawing, self.turn, self.tilt))
        return Panel(drawing, caption, np.reshape(self.window, (2, 2)) if self.window else None)
