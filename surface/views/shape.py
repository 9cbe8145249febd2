"""The view of Shape."""

from dataclasses import dataclass, replace
from typing import Self

from surface.analysis.conflict import smallest_conflict
from surface.drawing import surfaces
from surface.drawing.marks import Plate
from surface.drawing.style import MEANINGS
from surface.formats.scene import Scene
from surface.milp.status import Status
from surface.problem.instance import Instance
from surface.views.editing import EditorView, has_room_for_names, solution_of

LAYERS = ("candidates", "surface", "tour", "land")


@dataclass(frozen=True)
class ShapeView(EditorView):
    KEY = "shape"

    # None shows the cities' names where there is room.
    names: bool | None = None
    # Whether the optima from thin to fat are plotted even where that is slow.
    plots_optima: bool = False

    def shows_names(self, instance: Instance) -> bool:
        return has_room_for_names(instance) if self.names is None else self.names

    def shown_layers(self, instance: Instance) -> tuple[str, ...]:
        return (*LAYERS, "labels") if self.shows_names(instance) else LAYERS

    def after_edit(self, instance: Instance) -> Self:
        return replace(self, plots_optima=False)

    def after_load(self, instance: Instance) -> Self:
        return replace(super().after_load(instance), names=None)

    def plate(self, scene: Scene) -> Plate:
        solution = solution_of(scene)
        drawing = surfaces.draw(solution, self.shown_layers(scene.instance))
        plate = self.solution_plate(solution, drawing, MEANINGS | {"surface": "Its inside"})
        (panel,) = plate.panels
        caption = panel.caption
        if solution.area is not None:
            caption += f" Area {scene.instance.area_text(solution.area)}."
        elif solution.status == Status.INFEASIBLE and scene.settings.wishes:
            conflict = smallest_conflict(scene.instance, scene.settings)
            caption += f" {conflict.text}" if conflict else ""
        return replace(plate, panels=[replace(panel, caption=caption)])
