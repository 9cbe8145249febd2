"""The view of Compare's Search: two methods under one textbook branch and bound, at one step."""

import json
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache
from typing import Annotated, Self

import numpy as np
from msgspec import Meta

from surface.analysis.comparison import for_every_method, left_out, settings_to_compare
from surface.analysis.edge_rivals import EDGES
from surface.analysis.trace import DEFAULT_MAX_STEPS, Trace, trace_with_settings
from surface.common.errors import InputError, require_choice
from surface.drawing.marks import Panel, Plate, legend_of
from surface.drawing.search import SEARCH_MEANINGS, SearchFilms, search_films
from surface.editor.in_browser import packed
from surface.editor.search_player import player_data
from surface.formats.scene import Scene
from surface.milp.encodings import ENCODINGS
from surface.problem.generators import generate
from surface.problem.instance import Instance
from surface.solver.settings import Settings
from surface.views.editing import Coordinate
from surface.views.view import ExampleView

METHODS = (*ENCODINGS, EDGES)
MAX_CITIES = 300
MAX_STEPS = DEFAULT_MAX_STEPS
# For each method.
SECONDS = 20.0
# The searches are first shown this far, so that nobody waits for a long one to begin.
PREVIEW_STEPS = (1, 64)
# On more cities flow and mtz do not finish, and the page opens on the example.
MAX_PREFERRED_CITIES = 100
DISCLAIMER = (
    "One textbook branch and bound for both, with no tightening cuts: not the inside of "
    "HiGHS's search, whose node counts differ."
)


StepIndex = Annotated[int, Meta(ge=0)]
# Left, bottom, right and top, in the coordinates of a drawing.
Window = tuple[Coordinate, Coordinate, Coordinate, Coordinate]


@dataclass(frozen=True)
class Side:
    """What the viewer has done to one search's pictures."""

    # The step of a node that was picked in the tree, whose LP is then shown.
    picked: StepIndex | None = None
    lp_window: Window | None = None
    tree_window: Window | None = None

    def __post_init__(self) -> None:
        for left, bottom, right, top in filter(None, (self.lp_window, self.tree_window)):
            if left > right or bottom > top or (left, bottom) == (right, top):
                raise InputError("A zoomed picture of the search shows nothing: save it again.")

    def panels(self, films: SearchFilms, step: int) -> list[Panel]:
        windows = (self.lp_window, self.tree_window, None)
        return [
            replace(panel, window=np.reshape(window, (2, 2))) if window else panel
            for panel, window in zip(films.panels(step, self.picked), windows, strict=True)
        ]


UNTOUCHED = (Side(), Side())


@cache
def example() -> Instance:
    """Few enough cities to follow, on which the encodings' searches differ widely in length."""
    return replace(generate("clustered", 16, seed=1), name="Example")


@dataclass(frozen=True)
class SearchView(ExampleView):
    KEY = "compare.search"

    left: str = "flow"
    right: str = "twin"
    # From 0. A step past a search's last LP shows how it ended.
    step: StepIndex = 0
    sides: tuple[Side, Side] = UNTOUCHED

    def __post_init__(self) -> None:
        for method in self.methods:
            require_choice("method to watch", method, METHODS)

    @property
    def methods(self) -> tuple[str, str]:
        return self.left, self.right

    def example_cities(self) -> Instance:
        return example()

    def obstacle(self, instance: Instance) -> str:
        if 3 <= instance.size <= MAX_CITIES:
            return ""
        limit = f"Search takes 3 to {MAX_CITIES} cities and you have {instance.size:,}"
        return f"{limit}, so here is the example."

    def prefers(self, instance: Instance) -> bool:
        return 3 <= instance.size <= MAX_PREFERRED_CITIES and instance.matrix is None

    def after_edit(self, instance: Instance) -> Self:
        after = super().after_edit(instance)
        return after if self.example and after.example else replace(after, step=0, sides=UNTOUCHED)

    def settings(self, scene: Scene) -> Settings:
        return Settings("delaunay") if self.shows_example(scene) else scene.settings

    def remark(self, scene: Scene) -> str:
        """What both searches leave out, as one of them is the edge model."""
        return left_out(self.settings(scene)) if EDGES in self.methods else ""

    def plate(self, scene: Scene) -> Plate:
        instance = self.cities(scene)
        solution = None if self.shows_example(scene) else scene.solution
        settings = settings_to_compare(instance, self.settings(scene), solution)
        traces = _traces(instance, settings, self.methods, MAX_STEPS)
        rows = list(zip(self.sides, search_films(traces), strict=True))
        panels = [panel for side, films in rows for panel in side.panels(films, self.step)]
        legend = legend_of([panel.drawing for panel in panels], SEARCH_MEANINGS)
        # A search that has ended says all in its caption, and the pictures need the room.
        shown = [(films.story, films.shown_frame(self.step, side.picked)) for side, films in rows]
        sentences = [
            f"{story.trace.encoding}: {story.sentence(frame)}"
            for story, frame in shown
            if frame < len(story.trace.steps)
        ]
        sentence = " ".join([*sentences, self.remark(scene)]).strip()
        return Plate(panels, legend, sentence=sentence, columns=3)


def packed_searches(
    instance: Instance,
    settings: Settings,
    methods: tuple[str, ...],
    on_progress: Callable[[str], object] | None = None,
) -> str:
    """The data of the browser's player, compressed. `on_progress` gets that of the first steps."""
    for most in (*(PREVIEW_STEPS if on_progress else ()), MAX_STEPS):
        traces = _traces(instance, settings, methods, most)
        last = most == MAX_STEPS or all(t.finished or t.solution.out_of_time for t in traces)
        data = player_data(traces, preview=not last)
        result = packed(json.dumps(data, separators=(",", ":")).encode())
        if last:
            break
        assert on_progress
        on_progress(result)
    return result


def _traces(
    instance: Instance, settings: Settings, methods: tuple[str, ...], max_steps: int
) -> list[Trace]:
    shared = replace(
        for_every_method(settings) if EDGES in methods else settings, time_limit=SECONDS
    )
    return [trace_with_settings(instance, shared, method, max_steps) for method in methods]
