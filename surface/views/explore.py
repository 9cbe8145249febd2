"""The view of Explore."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Literal, Self

from surface.drawing import surfaces
from surface.drawing.marks import ROOMY_CITIES, Plate
from surface.drawing.style import MEANINGS
from surface.formats.scene import Scene
from surface.problem.instance import Instance
from surface.views.editing import EditorView, has_room_for_names, solution_of
from surface.views.explore_proof import ProofView, as_proven, shorter_tour_text
from surface.views.explore_why import WhyView
from surface.views.unfold import UnfoldView

Mode = Literal["Edit", "Why", "Unfold", "Table"]
if TYPE_CHECKING:
    Layer = str
else:
    Layer = Literal[tuple(surfaces.LAYERS)]


# The role of the mark that stands for a layer in a legend.
ROLES = {"candidates": "candidate", "surface": "surface", "tree": "tree", "tour": "tour"}


def legend_of_layers(layers: Collection[str]) -> dict[str, str]:
    return {role: MEANINGS[role] for layer, role in ROLES.items() if layer in layers}


@dataclass(frozen=True)
class ExploreView(EditorView):
    KEY = "explore"

    mode: Mode = "Edit"
    # None for the usual ones, with the cities' names where there is room.
    layers: tuple[Layer, ...] | None = None
    shows_log: bool = False

    def shown_layers(self, instance: Instance) -> tuple[str, ...]:
        # Why's sentences name cities, by their numbers if they have no names.
        is_cited = self.mode == "Why" and instance.size <= ROOMY_CITIES
        names = ("labels",) if is_cited or has_room_for_names(instance) else ()
        chosen = (*surfaces.DEFAULT_LAYERS, *names) if self.layers is None else self.layers
        return tuple(layer for layer in surfaces.LAYERS if layer in chosen)

    def after_load(self, instance: Instance) -> Self:
        """New cities show their names if there is room, and a crowd hides its labels."""
        layers = self.layers
        if layers is not None and (has_room_for_names(instance) or instance.size > ROOMY_CITIES):
            names = ("labels",) if has_room_for_names(instance) else ()
            layers = (*(layer for layer in layers if layer != "labels"), *names)
        return replace(super().after_load(instance), layers=layers)

    def plate(self, scene: Scene) -> Plate:
        solution = solution_of(scene)
        layers = self.shown_layers(scene.instance)
        if self.mode == "Unfold":
            return UnfoldView.of(scene).picture(solution, layers)
        if self.mode == "Why":
            return WhyView.of(scene).picture(solution, layers, self)
        drawing = surfaces.draw(solution, layers)
        proof = ProofView.of(scene).proof(solution)
        surfaces.mark_shorter_tour(drawing, proof)
        plate = self.solution_plate(as_proven(solution, proof), drawing)
        return replace(plate, sentence=shorter_tour_text(proof)) if proof else plate
