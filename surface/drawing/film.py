"""A picture that changes from frame to frame, held as one drawing."""

from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from surface.common.arrays import Floats, Ints
from surface.drawing.marks import Drawing, Mark


@dataclass(frozen=True)
class Timing:
    """When the shapes of one mark show: a row for each, with its first frame and the one after.

    A mark that `follows_pick` shows the frame that the viewer picked, while the others hold still.
    """

    spans: Ints
    follows_pick: bool = False


@dataclass
class Film:
    """Every shape of every frame. A mark has a `Timing` under its number, or else always shows."""

    drawing: Drawing
    timings: dict[int, Timing] = field(default_factory=dict)

    def add(
        self,
        role: str,
        shapes: ArrayLike,
        spans: ArrayLike,
        *,
        follows_pick: bool = False,
        **details: Any,
    ) -> None:
        """The `details` are those of `Drawing.add`."""
        if np.size(spans):
            self.timings[len(self.drawing.marks)] = Timing(np.asarray(spans), follows_pick)
            self.drawing.add(role, shapes, **details)

    def add_by_frame(
        self, role: str, shapes: Floats, values: Floats, *, follows_pick: bool = False
    ) -> None:
        """Adds shapes whose weights change: `values` has a row a frame, and 0 hides a shape.

        A shape is stored once for each run of frames in which its weight stays the same.
        """
        padded = np.pad(values, ((1, 1), (0, 0))).T
        shape, frame = np.nonzero(padded[:, 1:] != padded[:, :-1])
        # A run that shows ends at the next change, which is of the same shape.
        runs = np.flatnonzero(padded[shape, frame + 1])
        weights = None if values.dtype == bool else padded[shape[runs], frame[runs] + 1]
        spans = np.column_stack([frame[runs], frame[runs + 1]])
        self.add(role, shapes[shape[runs]], spans, follows_pick=follows_pick, weights=weights)

    def at(self, frame: int, picked: int | None = None) -> Drawing:
        """One frame. editor/web/search/film.js does the same in the browser."""

        def showing(mark: Mark, timing: Timing | None) -> Mark:
            if timing is None:
                return mark
            now = picked if timing.follows_pick and picked is not None else frame
            return mark.only((timing.spans[:, 0] <= now) & (now < timing.spans[:, 1]))

        marks = (showing(mark, self.timings.get(k)) for k, mark in enumerate(self.drawing.marks))
        return replace(self.drawing, marks=[mark for mark in marks if len(mark.shapes)])
