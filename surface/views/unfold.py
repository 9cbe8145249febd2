"""Explore's Unfold: a surface that opens about its creases, or stretches onto a polygon."""

from collections.abc import Collection
from dataclasses import dataclass, field, replace
from typing import ClassVar, Self

from surface.common.errors import InputError
from surface.drawing.marks import Plate, legend_of
from surface.drawing.pose import Pose
from surface.drawing.sheets import Opening
from surface.drawing.style import MEANINGS
from surface.problem.instance import Instance
from surface.solver.solution import Solution
from surface.views.view import View


@dataclass(frozen=True)
class UnfoldView(View):
    KEY: ClassVar[str] = "explore.unfold"

    # Whether even a folded surface is stretched onto a polygon, as a flat one is.
    to_polygon: bool = False
    pose: Pose = field(default_factory=Pose)

    def picture(self, solution: Solution, layers: Collection[str]) -> Plate:
        """The solution's surface, as far open as the view has it."""
        if solution.verdict.tour is None:
            raise InputError(f"There is no surface to unfold. {solution.claim}.")
        opening = Opening(solution, layers, to_polygon=self.to_polygon)
        panel = self.pose.panel(opening.at(self.pose.open), opening.caption(self.pose.open))
        return Plate([panel], legend_of([panel.drawing], MEANINGS))

    def after_edit(self, instance: Instance) -> Self:
        return replace(self, pose=replace(self.pose, window=None))
