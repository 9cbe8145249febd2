"""The Non-metric page: distances that fit no map, as a map, unfolded, or as a table."""

from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from typing import ClassVar, Self

import numpy as np

from surface.common import limits
from surface.common.arrays import Floats
from surface.common.errors import InputError, require_choice
from surface.drawing import non_metric
from surface.drawing.marks import Drawing, Panel, Plate, legend_of
from surface.drawing.perspective import centred
from surface.drawing.pose import Pose
from surface.drawing.sheets import Opening
from surface.drawing.surfaces import Picture
from surface.figures.presets import MDS_CITIES, result_words
from surface.formats import samples
from surface.formats.scene import Scene
from surface.problem import embedding
from surface.problem.instance import Instance
from surface.problem.triples import Triple, broken_triples, worst_with
from surface.solver.settings import Settings
from surface.solver.solution import Solution
from surface.views.stored_surface import StoredSurface
from surface.views.view import ExampleView

MODES = {"map": "Map", "unfold": "Unfold", "table": "Table"}
SUBJECTS = {"triple": "Broken triangle", "surface": "Surface", "stretch": "Stretch"}
LAYERS = ("surface", "tour", "labels")
SECONDS = 20
MAX_CHECKED_UNASKED = 20
# Each click draws the page again, and SMACOF is slow among many cities.
_embedded = lru_cache(maxsize=4)(embedding.embed)


@dataclass(frozen=True)
class NonMetricView(ExampleView):
    KEY: ClassVar[str] = "non_metric"

    mode: str = "map"
    # What the map shows, how its cities are placed, and from where it is seen.
    subject: str = "triple"
    method: str = "smacof"
    dimensions: int = 2
    map_pose: Pose = field(default_factory=Pose)
    # Which broken triangle, from the worst at 0. Two picked cities choose another.
    rank: int = 0
    picked: tuple[int, ...] = ()
    to_polygon: bool = False
    unfold_pose: Pose = field(default_factory=Pose)
    # Whether Lifted-MTZ checks the length. If None, it does for a few cities.
    checks: bool | None = None
    stored: StoredSurface = field(default_factory=StoredSurface)

    def __post_init__(self) -> None:
        require_choice("view", self.mode, MODES)
        require_choice("subject of the map", self.subject, SUBJECTS)
        require_choice("layout", self.method, embedding.METHODS)
        if self.dimensions not in (2, 3):
            raise InputError("The map has 2 or 3 dimensions.")
        if self.rank < 0 or len(self.picked) > 2 or len(set(self.picked)) < len(self.picked):
            raise InputError("A broken triangle is chosen by its rank from 0, or by two cities.")

    def example_cities(self) -> Instance:
        return samples.load("non_metric")

    def obstacle(self, instance: Instance) -> str:
        if 3 <= instance.size <= MDS_CITIES:
            return ""
        return f"This page takes 3 to {MDS_CITIES} cities, and you have {instance.size:,}."

    def prefers(self, instance: Instance) -> bool:
        return instance.matrix is not None and not self.obstacle(instance)

    def after_load(self, instance: Instance) -> Self:
        return replace(super().after_load(instance), rank=0, picked=())

    def after_edit(self, instance: Instance) -> Self:
        return replace(
            super().after_edit(instance),
            map_pose=replace(self.map_pose, window=None),
            unfold_pose=replace(self.unfold_pose, window=None),
        )

    def shared(self, scene: Scene) -> Scene:
        seen = replace(self, stored=self.stored.if_for(*question(self.cities(scene))))
        return ExampleView.shared(seen, replace(scene, views=seen.stored_in(scene)))

    def checked(self, instance: Instance) -> bool:
        return instance.size <= MAX_CHECKED_UNASKED if self.checks is None else self.checks

    def plate(self, scene: Scene) -> Plate:
        instance = self.cities(scene)
        return MatrixPicture(self, instance, self.stored.or_solved(*question(instance))).plate()


def question(instance: Instance) -> tuple[Instance, Settings]:
    """All triangles are offered, as in the paper, while they are few enough to list."""
    complex = "complete" if instance.size <= limits.COMPLETE_CITIES else "adaptive"
    return instance, Settings(complex, time_limit=SECONDS)


@dataclass(frozen=True)
class MatrixPicture:
    """What a view shows of some distances, and of their solution once there is one."""

    view: NonMetricView
    instance: Instance
    solution: Solution | None

    @property
    def tour(self) -> tuple[int, ...] | None:
        return self.solution.tour if self.solution else None

    @cached_property
    def places(self) -> Floats:
        view = self.view
        # The circle is where an unfolding may end, so it cannot also be where one starts.
        method = "smacof" if view.mode != "map" and view.method == "circle" else view.method
        places = _embedded(self.instance, method, view.dimensions if view.mode == "map" else 2)
        return places[np.argsort(self.tour)] if method == "circle" and self.tour else places

    @property
    def picked(self) -> tuple[int, ...]:
        return tuple(city for city in self.view.picked if city in range(self.instance.size))

    @property
    def rank(self) -> int:
        return min(self.view.rank, max(len(broken_triples(self.instance)) - 1, 0))

    @cached_property
    def triple(self) -> Triple | None:
        """The three cities that the map picks out, if it does."""
        if (self.view.mode, self.view.subject) != ("map", "triple"):
            return None
        if len(self.picked) == 2:
            return worst_with(self.instance, *self.picked)
        broken = broken_triples(self.instance)
        return Triple.of(self.instance, *broken[self.rank]) if len(broken) else None

    @cached_property
    def opening(self) -> Opening | None:
        if self.view.mode != "unfold" or not (self.solution and self.tour):
            return None
        return non_metric.opening(self.solution, self.places, to_polygon=self.view.to_polygon)

    @cached_property
    def map_panels(self) -> list[Panel]:
        """The map, in two dimensions or three, and beside a triple its sticks."""
        instance, solution, places = self.instance, self.solution, self.places
        beside: list[Panel] = []
        if self.triple:
            first, *beside = non_metric.triple_panels(instance, solution, places, self.triple)
        elif self.view.subject == "stretch":
            drawing = non_metric.stretch_map(instance, solution, places)
            first = Panel(drawing, non_metric.trust_words(instance, places))
        elif solution and solution.tour:
            drawing = non_metric.surface_map(solution, places, LAYERS)
            costs = non_metric.costs_words(instance)
            caption = f"The tour, with {costs} ({result_words(solution)})"
            first = Panel(drawing, f"{caption}. {non_metric.uncuttable_words(solution)}")
        else:
            first = Panel(Picture.of(instance, places).layers({"labels"}, None, None))
        if self.view.subject == "triple" and len(self.picked) == 1:
            first.drawing.add("selected", first.drawing.at(self.picked))
        if places.shape[1] == 3:
            first = replace(first, drawing=centred(first.drawing))
        return [first, *beside]

    def plate(self) -> Plate:
        view = self.view
        if view.mode == "table":
            drawing = non_metric.heat_map(self.instance, self.tour)
            panels = [Panel(drawing, "Each cell is a distance. The tour takes two in every row")]
        elif self.opening and self.solution:
            share = view.unfold_pose.open
            caption = non_metric.uncuttable_words(self.solution)
            panels = [view.unfold_pose.panel(self.opening.at(share), caption)]
        else:
            first, *beside = self.map_panels
            panels = [view.map_pose.panel(first.drawing, first.caption), *beside]
        return Plate(panels, legend([panel.drawing for panel in panels]))


def legend(drawings: list[Drawing]) -> dict[str, str]:
    return legend_of(drawings, non_metric.MEANINGS)
