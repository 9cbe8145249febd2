"""What the pages that show the editor have in common: its zoom, its tool and its picture."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Annotated, Literal, Self

import numpy as np
from msgspec import Meta

from surface.common import limits
from surface.common.arrays import Floats
from surface.common.errors import InputError
from surface.drawing.marks import ROOMY_CITIES, Drawing, Panel, Plate, legend_of
from surface.drawing.style import MEANINGS
from surface.editor.answers import headline
from surface.formats.scene import Scene
from surface.problem.embedding import Projection
from surface.problem.instance import Instance
from surface.solver.solution import Solution
from surface.solver.strategy import solve_with_settings
from surface.views.view import View

Coordinate = Annotated[float, Meta(ge=-limits.MAGNITUDE, le=limits.MAGNITUDE)]
Extent = Annotated[float, Meta(gt=0, le=limits.MAGNITUDE)]
Tool = Literal["Outside", "Inside", "Edge", "City", "Eraser"]
# The editor shows a margin round its frame, of about this share on each side.
MARGIN = 0.04
# A smaller share of its distance from the origin, and floating point could not tell pixels apart.
MIN_EXTENT = 1e-13


@dataclass(frozen=True)
class Zoom:
    """The middle and the size of the rectangle on screen.

    For places these are degrees of longitude and latitude, as an edit may change the projection.
    """

    x: Coordinate = 0
    y: Coordinate = 0
    width: Extent = 1
    height: Extent = 1

    def __post_init__(self) -> None:
        if max(self.width, self.height) < MIN_EXTENT * max(abs(self.x), abs(self.y)):
            raise InputError("This view is zoomed in too far to draw: save it again.")

    @classmethod
    def of_frame(cls, frame: Sequence[float], instance: Instance) -> Self:
        """The zoom that shows `frame`: left, bottom, right and top, where `instance` is drawn."""
        left, bottom, right, top = map(float, frame)
        x, width = (left + right) / 2, right - left
        if projection := _sliding_projection(instance):
            x, width = x / projection.squeeze + projection.west, width / projection.squeeze
        return cls(x, (bottom + top) / 2, width, top - bottom)

    def corners(self, instance: Instance, margin: float = 0) -> Floats:
        """The lowest and the highest corner, in the plane where `instance` is drawn."""
        x, width = self.x, self.width
        if projection := _sliding_projection(instance):
            x, width = (x - projection.west) % 360 * projection.squeeze, width * projection.squeeze
        half = (0.5 + margin) * np.array([width, self.height])
        return np.array([x, self.y]) + np.array([-half, half])


@dataclass(frozen=True)
class EditorView(View):
    """The view of a page with an editor. None stands for all the cities, and the usual tool."""

    zoom: Zoom | None = None
    tool: Tool | None = None

    def after_load(self, instance: Instance) -> Self:
        return replace(self, zoom=None, tool=None)

    def window(self, instance: Instance) -> Floats | None:
        """The zoom, as a `Panel` takes it."""
        return self.zoom.corners(instance, MARGIN) if self.zoom else None

    def solution_plate(
        self, solution: Solution, drawing: Drawing, meanings: Mapping[str, str] = MEANINGS
    ) -> Plate:
        """The drawing as zoomed, above the length and the claim as it stood when it was saved."""
        status, exact = solution.stated
        solution = replace(solution, status=status, exact=exact, saved_as=None)
        title, claim = headline(solution), solution.claim
        caption = f"{claim}." if claim.startswith(title) else f"{title}. {claim}."
        panel = Panel(drawing, caption, self.window(solution.instance))
        return Plate([panel], legend_of([drawing], meanings))


def _sliding_projection(instance: Instance) -> Projection | None:
    """The map of the cities, if an edit can shift it. One round a pole holds still."""
    projection = Projection.fit(instance) if instance.geographic else None
    return projection if projection and not projection.pole else None


def solution_of(scene: Scene) -> Solution:
    return scene.solution or solve_with_settings(scene.instance, scene.settings)


def has_room_for_names(instance: Instance) -> bool:
    """Whether the cities have names, and are few enough to show them unasked."""
    return any(instance.labels or ()) and instance.size <= ROOMY_CITIES
