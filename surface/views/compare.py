"""The view of Compare: which of its parts is open."""

from dataclasses import dataclass, replace

from surface.common.errors import require_choice
from surface.drawing.marks import Plate
from surface.formats.scene import Scene
from surface.views.compare_complexes import ComplexesView
from surface.views.compare_lps import TwoLpsView
from surface.views.compare_race import RaceView
from surface.views.compare_search import SearchView
from surface.views.view import View

# The view of each part, whose key is "compare." and the part's name.
PARTS: dict[str, type[View]] = {
    "race": RaceView,
    "lps": TwoLpsView,
    "search": SearchView,
    "complexes": ComplexesView,
}


@dataclass(frozen=True)
class CompareView(View):
    KEY = "compare"

    part: str = "race"

    def __post_init__(self) -> None:
        require_choice("part of Compare", self.part, PARTS)

    def plate(self, scene: Scene) -> Plate:
        return PARTS[self.part].of(scene).plate(scene)

    def shared(self, scene: Scene) -> Scene:
        part = PARTS[self.part].of(scene)
        shown = {key: values for key, values in scene.views.items() if key in (self.KEY, part.KEY)}
        return part.shared(replace(scene, views=shown))
