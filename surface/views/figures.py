"""The Figures page: one of the paper's figures, or another page's picture, as a file."""

from dataclasses import dataclass, field, replace
from typing import Any, ClassVar, Self

from surface import views
from surface.common.errors import require_choice
from surface.common.look import USUAL_LOOK, Look
from surface.drawing.marks import Plate
from surface.figures import preset_plate
from surface.figures.options import ANIMATED, FORMATS, STILL_FORMATS, STILL_LAYERS, FigureOptions
from surface.figures.panels import arranged, letters, relettered
from surface.figures.presets import PRESETS, rival_complex, rival_settings
from surface.formats.scene import Scene
from surface.problem.instance import Instance
from surface.solver.settings import COMPLEXES
from surface.solver.solution import Solution
from surface.solver.strategy import solve_with_settings
from surface.views.view import ExampleView

# In place of a number in the paper: the picture of another page.
PICTURE = "picture"
# In place of a file's ending: a live figure.
LIVE = "live"
FORMAT_NAMES = FORMATS | {LIVE: "Live figure"}


@dataclass(frozen=True)
class Caption:
    """A caption that was typed, and the usual one that stood there at the time."""

    text: str
    replaces: str = ""


@dataclass(frozen=True)
class Layout:
    """What was chosen for one figure. Panels go by the letters that they have in the whole one."""

    layers: tuple[str, ...] | None = None
    panels: tuple[str, ...] = ()
    grid: str = ""
    captions: dict[str, Caption] = field(default_factory=dict)

    def __post_init__(self) -> None:
        FigureOptions("svg", layers=self.layers, panels=self.panels or None, grid=self.grid or None)


@dataclass(frozen=True)
class FiguresView(ExampleView):
    KEY: ClassVar[str] = "figures"

    figure: str = "1"
    # The page whose picture was brought here, if any.
    picture_of: str = ""
    # Figure 2's second complex, if it is not the usual one.
    versus: str = ""
    format: str = "pdf"
    greyscale: bool = False
    dpi: int = FigureOptions.dpi
    animation: str = FigureOptions.animation
    offer: tuple[str, ...] | None = None
    # By `layout_key`, so that each figure keeps its own.
    layouts: dict[str, Layout] = field(default_factory=dict)

    def __post_init__(self) -> None:
        require_choice("figure", self.figure, self.figures)
        require_choice("figure format", self.format, FORMAT_NAMES)
        if self.versus:
            require_choice("complex", self.versus, COMPLEXES)
        if self.picture_of:
            pages = [key for key in views.classes() if "." not in key and key != self.KEY]
            require_choice("page", self.picture_of, pages)
        FigureOptions("html", dpi=self.dpi, animation=self.animation, live=True, offer=self.offer)

    @property
    def figures(self) -> list[str]:
        """The figures that the page offers."""
        return [PICTURE, *PRESETS] if self.picture_of else list(PRESETS)

    @property
    def formats(self) -> list[str]:
        """The formats in which the chosen figure can be saved."""
        if self.figure == "1":
            return list(FORMAT_NAMES)
        return [*STILL_FORMATS, "gif"] if self.figure in ANIMATED else list(STILL_FORMATS)

    @property
    def shown_format(self) -> str:
        return self.format if self.format in self.formats else "pdf"

    @property
    def suffix(self) -> str:
        return "html" if self.shown_format == LIVE else self.shown_format

    @property
    def borrowed_page(self) -> str:
        return self.picture_of if self.figure == PICTURE else ""

    @property
    def takes_cities(self) -> bool:
        return self.figure != PICTURE and PRESETS[self.figure].takes_instance

    @property
    def layout_key(self) -> str:
        own = self.takes_cities and not self.example
        return self.borrowed_page or self.figure + (" own" if own else "")

    @property
    def layout(self) -> Layout:
        return self.layouts.get(self.layout_key, Layout())

    def with_layout(self, **changes: Any) -> Self:
        """The view with these changes to the chosen figure's layout."""
        layouts = self.layouts | {self.layout_key: replace(self.layout, **changes)}
        return replace(self, layouts={key: v for key, v in layouts.items() if v != Layout()})

    @property
    def is_authored(self) -> bool:
        return any(layout.captions for layout in self.layouts.values())

    def example_cities(self) -> Instance:
        return PRESETS["1" if self.figure == PICTURE else self.figure].questions()[0][0]

    def shows_example(self, scene: Scene) -> bool:
        return self.figure != PICTURE and (self.example or not self.takes_cities)

    def shared(self, scene: Scene) -> Scene:
        layouts = {key: layout for key, layout in self.layouts.items() if key == self.layout_key}
        seen = replace(self, layouts=layouts)
        scene = replace(scene, views=seen.stored_in(scene))
        return scene if self.borrowed_page else ExampleView.shared(seen, scene)

    def second_complex(self, first: Solution) -> str:
        return self.versus or rival_complex(first)

    def solutions(self, scene: Scene) -> list[Solution]:
        """The solutions that the chosen figure of the paper is drawn from."""
        if self.shows_example(scene):
            return [solve_with_settings(*asked) for asked in PRESETS[self.figure].questions()]
        first = scene.solution or solve_with_settings(scene.instance, scene.settings)
        if self.figure != "2":
            return [first]
        second = rival_settings(first, self.second_complex(first))
        return [first, solve_with_settings(scene.instance, second)]

    def plate(self, scene: Scene) -> Plate:
        if self.borrowed_page:
            whole = views.plate(replace(scene, page=self.borrowed_page))
        else:
            layers = self.layout.layers if PRESETS[self.figure].layers else None
            whole = preset_plate(self.solutions(scene), FigureOptions("svg", self.figure, layers))
        return arranged(whole, self.options(whole))

    def kept(self, whole: Plate) -> tuple[str, ...]:
        """The letters of the panels that are shown, in their order."""
        everyone = letters(whole)
        return tuple(name for name in self.layout.panels if name in everyone) or everyone

    def usual_captions(self, whole: Plate) -> dict[str, str]:
        """The usual captions of the kept panels, by letter."""
        kept = self.kept(whole)
        panels = arranged(whole, FigureOptions("svg", panels=kept)).panels
        return {name: panel.caption for name, panel in zip(kept, panels, strict=True)}

    def captions(self, whole: Plate) -> dict[str, str]:
        """The kept panels' captions, typed or usual, by letter."""
        usual, typed = self.usual_captions(whole), self.layout.captions
        return {
            name: relettered(typed[name].text, place, len(usual)) if name in typed else caption
            for place, (name, caption) in enumerate(usual.items())
        }

    def options(self, whole: Plate, look: Look = USUAL_LOOK) -> FigureOptions:
        """All that was chosen and applies to this figure in this format."""
        kept, captions, grid = self.kept(whole), self.captions(whole), self.layout.grid
        paper = "1" if self.borrowed_page else self.figure
        live, moving = self.shown_format == LIVE, self.suffix == "gif"
        layers = None if self.borrowed_page or not PRESETS[paper].layers else self.layout.layers
        if layers and (live or moving):
            layers = tuple(layer for layer in layers if layer not in STILL_LAYERS)
        typed = not moving and captions != self.usual_captions(whole)
        return FigureOptions(
            self.suffix,
            paper,
            layers,
            tuple(captions.values()) if typed else None,
            look,
            self.greyscale and not live,
            self.dpi if self.suffix == "png" else FigureOptions.dpi,
            self.animation if moving else FigureOptions.animation,
            live,
            self.offer if live else None,
            panels=None if moving or kept == letters(whole) else kept,
            grid=grid if not moving and grid in grids(len(kept)) else None,
        )


def grids(count: int) -> list[str]:
    """The grids that hold so many panels with no empty row or column, as "2x2"."""
    sides = {-(-count // columns): columns for columns in range(count, 0, -1)}
    return [f"{rows}x{columns}" for rows, columns in sides.items()] if count > 1 else []
