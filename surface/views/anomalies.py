"""The Anomalies page: the same cities with every rule, and with some switched off."""

from dataclasses import dataclass, field, replace
from typing import Any, ClassVar, Self

import numpy as np

from surface.analysis.witnesses import Witness, true_and_weakened, witness
from surface.common.errors import InputError, require_choice
from surface.drawing import anomalies
from surface.drawing.marks import Panel, Plate, legend_of
from surface.drawing.pose import Pose
from surface.formats.scene import Scene
from surface.problem.complexes import RECIPES
from surface.problem.instance import Instance
from surface.solver.cheats.weakened import MAX_PAGED_CITIES
from surface.solver.settings import RULES, Settings
from surface.solver.solution import Solution
from surface.views.editing import EditorView
from surface.views.stored_surface import StoredSurface
from surface.views.view import ExampleView

SECONDS = 20


@dataclass(frozen=True)
class AnomaliesView(EditorView, ExampleView):
    KEY: ClassVar[str] = "anomalies"

    # The rule whose example is loaded, and its cities if they are no longer that example's.
    witness: str = "euler"
    points: tuple[tuple[float, float], ...] | None = None
    complex: str = "delaunay"
    drop: tuple[str, ...] = ("euler",)
    # The city whose fan is marked.
    fan: int | None = None
    # Whether a crowded edge is shown in three dimensions, and from where.
    in_3d: bool = False
    pose: Pose = field(default_factory=Pose)
    stored_truth: StoredSurface = field(default_factory=StoredSurface)
    stored_cheat: StoredSurface = field(default_factory=StoredSurface)

    def __post_init__(self) -> None:
        require_choice("complex", self.complex, RECIPES)
        for rule in (self.witness, *self.drop):
            require_choice("rule", rule, RULES)
        if self.points:
            self.example_cities()

    def example_cities(self) -> Instance:
        if self.points is None:
            return witness(self.witness).instance
        return Instance.from_points(np.reshape(self.points, (-1, 2)), name="your example")

    def obstacle(self, instance: Instance) -> str:
        if instance.size > MAX_PAGED_CITIES:
            return f"This takes {MAX_PAGED_CITIES:,} cities and you have {instance.size:,}."
        return ""

    def prefers(self, instance: Instance) -> bool:
        return 3 <= instance.size <= MAX_PAGED_CITIES

    def after_load(self, instance: Instance) -> Self:
        return replace(ExampleView.after_load(self, instance), fan=None, zoom=None, tool=None)

    @property
    def is_authored(self) -> bool:
        return self.points is not None

    def shared(self, scene: Scene) -> Scene:
        instance = self.cities(scene)
        true, weakened = self.questions(instance)
        seen = replace(
            self,
            points=self.points if self.shows_example(scene) else None,
            stored_truth=self.stored_truth.if_for(instance, true),
            stored_cheat=self.stored_cheat.if_for(instance, weakened),
        )
        return ExampleView.shared(seen, replace(scene, views=seen.stored_in(scene)))

    def showing(self, found: Witness, rule: str = "") -> dict[str, Any]:
        """The changes that load the example of a rule, or with no rule one that was found."""
        return {
            "example": True,
            "witness": rule or self.witness,
            "points": None if rule else points_of(found.instance),
            "complex": found.settings.complex,
            "drop": found.settings.drop,
            "fan": None,
            "zoom": None,
        }

    def questions(self, instance: Instance) -> tuple[Settings, Settings]:
        """What is solved with every rule, and what without those that are off."""
        drop = tuple(rule for rule in RULES if rule in self.drop)
        true, weakened = true_and_weakened(instance, self.complex, drop)
        return replace(true, time_limit=SECONDS), replace(weakened, time_limit=SECONDS)

    def fan_city(self, instance: Instance) -> int | None:
        return self.fan if self.fan in range(instance.size) else None

    @property
    def layers(self) -> tuple[str, ...]:
        """The tree rule is about the dual, so both pictures then draw theirs."""
        return ("tree",) if "tree" in self.drop else ()

    def plate(self, scene: Scene) -> Plate:
        instance = self.cities(scene)
        if instance.size < 3:
            raise InputError("A tour needs at least 3 cities: add some.")
        true, weakened = self.questions(instance)
        truth = self.stored_truth.or_solved(instance, true)
        return self.picture(truth, self.stored_cheat.or_solved(instance, weakened))

    def picture(self, truth: Solution, cheat: Solution) -> Plate:
        caption = anomalies.cheat_caption(cheat, truth)
        if self.in_3d and (spine := anomalies.spine(cheat)):
            panels = [self.pose.panel(anomalies.book(cheat, spine), f"{caption} (not to scale)")]
        else:
            city, tree = self.fan_city(truth.instance), "tree" in self.layers
            window = self.window(truth.instance)
            panels = [
                Panel(anomalies.marked(solution, city, tree=tree), words, window)
                for solution, words in ((truth, anomalies.truth_caption(truth)), (cheat, caption))
            ]
        return Plate(
            panels, legend_of((panel.drawing for panel in panels), anomalies.meanings(self.drop))
        )


def points_of(instance: Instance) -> tuple[tuple[float, float], ...]:
    return () if instance.points is None else tuple((x, y) for x, y in instance.points.tolist())
