"""The choices that turn solutions into one file."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from numbers import Real

from surface.analysis import moats
from surface.common.errors import InputError, quoted, require_choice, require_switch
from surface.common.look import USUAL_LOOK, Look
from surface.drawing.surfaces import LAYERS
from surface.figures.presets import PRESETS
from surface.problem.instance import Instance
from surface.problem.topology import listed

# The figures whose first surface a GIF can show.
ANIMATED = ("1", "2", "net")
FORMATS = {"pdf": "PDF", "svg": "SVG", "png": "PNG", "tex": "TikZ", "html": "HTML", "gif": "GIF"}
STILL_FORMATS = ("pdf", "svg", "png", "tex", "html")
STILL_LAYERS = ("prices", "moats")
ANIMATIONS = ("grow", "unfold")
# What the reader of a live figure may change, besides the cities.
OFFERS = ("wishes", "rules")
DPI = (30, 900)
GRID = re.compile(r"([1-9][0-9]?)[x×]([1-9][0-9]?)")


@dataclass(frozen=True)
class FigureOptions:
    """How a figure is made. None is the usual choice. Captions go by the kept panels."""

    suffix: str
    paper: str = "1"
    layers: tuple[str, ...] | None = None
    captions: tuple[str, ...] | None = None
    look: Look = USUAL_LOOK
    greyscale: bool = False
    dpi: int = 300
    animation: str = "grow"
    live: bool = False
    # None offers the tools for what the solution itself has.
    offer: tuple[str, ...] | None = None
    # The letters of those to keep, in their order. None keeps all.
    panels: tuple[str, ...] | None = None
    # Rows by columns, as "2x2". None is the grid in which the panels are largest.
    grid: str | None = None

    def __post_init__(self) -> None:
        require_choice("figure format", self.suffix, FORMATS)
        require_choice("figure", self.paper, PRESETS)
        require_choice("animation", self.animation, ANIMATIONS)
        checked_layers(self.layers)
        for caption in self.captions or ():
            if not isinstance(caption, str):
                raise InputError(f"A caption is {quoted(caption)}: give text.")
        require_switch("greyscale", self.greyscale)
        if not (isinstance(self.dpi, Real) and DPI[0] <= self.dpi <= DPI[1]):
            raise InputError(
                f"The resolution is {quoted(self.dpi)}: give {DPI[0]} to {DPI[1]} dots an inch."
            )
        if self.layers is not None and not PRESETS[self.paper].layers:
            raise InputError(f"Figure {self.paper} has no layers to choose: leave them out.")
        if self.suffix == "gif" and self.paper not in ANIMATED:
            raise InputError("A GIF shows one surface: use figure 1, 2 or net.")
        require_switch("live", self.live)
        for offer in self.offer or ():
            require_choice("offer", offer, OFFERS)
        if self.offer is not None and not self.live:
            raise InputError("Only a live figure offers tools: ask for a live one.")
        if self.live and self.suffix != "html":
            raise InputError("A live figure is a web page: end its name in .html.")
        if self.live and (self.paper != "1" or self.greyscale):
            raise InputError("A live figure shows one surface, in colour: use figure 1 as it is.")
        if self.panels is not None and not 0 < len(self.panels) == len(set(self.panels)):
            raise InputError("Name each panel to keep once, by its letter, as in b,d.")
        if self.grid is not None:
            grid_sides(self.grid)
        if (self.panels or self.grid) and (self.live or self.suffix == "gif"):
            raise InputError("A GIF or a live figure has one panel: leave out panels and grid.")
        for layer in STILL_LAYERS:
            if layer in (self.layers or ()) and (self.live or self.suffix == "gif"):
                raise InputError(f"Only a still figure has the layer {layer}: leave it out.")


def grid_sides(grid: str) -> tuple[int, int]:
    """The rows and the columns of a grid such as "2x2"."""
    if not (isinstance(grid, str) and (sides := GRID.fullmatch(grid.strip().lower()))):
        raise InputError(f"The grid is {quoted(grid)}: give rows by columns, as in 2x2.")
    return int(sides[1]), int(sides[2])


def panel_letters(panels: Iterable[str] | None) -> tuple[str, ...] | None:
    """The panels' letters, from a list of them or from text such as "b,d"."""
    if panels is None:
        return None
    words = [panels] if isinstance(panels, str) else listed(panels, "The panels")
    return tuple(" ".join(map(str, words)).lower().replace(",", " ").split())


def checked_layers(layers: Iterable[str] | None) -> tuple[str, ...] | None:
    if layers is None:
        return None
    names = tuple(listed(layers, "The layers"))
    for name in names:
        require_choice("layer", name, LAYERS)
    return names


def require_drawable(instance: Instance, layers: Iterable[str] | None) -> None:
    """Refuses a layer that these cities cannot have. Land is simply absent off the Earth."""
    if "moats" in (layers or ()):
        moats.require_possible(instance)


def checked_look(look: Look | None) -> Look:
    if look is not None and not isinstance(look, Look):
        raise InputError(f"The look is {quoted(look)}: give a surface.Look.")
    return look or USUAL_LOOK
