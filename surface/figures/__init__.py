"""From solutions to the bytes of a figure."""

import io
import os
import warnings
from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import IO, Any

from surface.common.errors import InputError, quoted
from surface.common.files import write_file
from surface.common.look import Look
from surface.drawing.marks import Plate
from surface.drawing.style import palette
from surface.figures.options import (
    FigureOptions,
    checked_layers,
    checked_look,
    panel_letters,
    require_drawable,
)
from surface.figures.panels import arranged
from surface.figures.presets import PRESETS
from surface.figures.stills import Rendered, render_plate
from surface.problem.topology import listed
from surface.solver.solution import Solution


def preset_plate(solutions: Sequence[Solution], options: FigureOptions) -> Plate:
    """The paper's figure of these solutions, with all its panels and their usual captions."""
    preset = PRESETS[options.paper]
    layers = preset.layers if options.layers is None else options.layers
    return preset.plate(solutions, layers, options.suffix == "html")


def compose(solutions: Sequence[Solution], options: FigureOptions) -> Plate:
    return arranged(preset_plate(solutions, options), options)


def _left_out(solution: Solution, options: FigureOptions) -> list[str]:
    """A warning, where the cities leave the map on which the wishes were made."""
    if options.paper == "5" and "moats" in (options.layers or ()):
        return ["Figure 5 moves the cities off their map, so it leaves out the moats and any pins."]
    wished = solution.settings.wishes
    if options.paper == "5" and (wished.pins or wished.regions):
        return ["Figure 5 moves the cities off their map, so it leaves out the pins and regions."]
    unfolds = options.suffix == "gif" and options.animation == "unfold"
    if unfolds and (wished.each or solution.instance.fixed_edges):
        return ["The unfolding leaves out the marks of wishes and fixed edges."]
    return []


def render(solutions: Sequence[Solution], options: FigureOptions) -> Rendered:
    # Matplotlib takes a second to import, which a mere solve should not pay.
    from surface.drawing.painters import matplotlib_painter
    from surface.figures import animation, live

    look = options.look
    colours = palette(look, options.greyscale)
    left_out = _left_out(solutions[0], options)
    if options.live:
        live.require_possible(solutions[0].instance, solutions[0].settings)
        still = replace(options, suffix="svg", captions=("",), live=False, offer=None)
        return Rendered(live.page(solutions[0], options, render(solutions, still).data.decode()))
    if options.suffix == "gif":
        usual = PRESETS[options.paper].layers or PRESETS["2"].layers
        layers = usual if options.layers is None else options.layers
        frames = animation.pages(solutions[0], options.animation, layers, look)
        left_out += matplotlib_painter.font_warnings(frames[-1])
        return Rendered(animation.to_gif(frames, colours), left_out)
    rendered = render_plate(preset_plate(solutions, options), options)
    return Rendered(rendered.data, [*left_out, *rendered.warnings])


def figure(
    solution: Solution,
    path: str | os.PathLike[str] | IO[bytes],
    *,
    format: str | None = None,
    versus: Solution | None = None,
    layers: Iterable[str] | None = None,
    captions: Iterable[str] | None = None,
    look: Look | None = None,
    theme: str | None = None,
    size: str | None = None,
    greyscale: bool = False,
    dpi: int = 300,
    animation: str = "grow",
    live: bool = False,
    offer: Iterable[str] | None = None,
    panels: Iterable[str] | None = None,
    grid: str | None = None,
) -> None:
    """Write a picture of a solution, with its pins and fixed edges, to a file.

    Args:
        solution: What `solve` returned.
        path: Its ending sets the format: .svg, .pdf, .png, .tex (TikZ), .html or .gif.
            Or a binary buffer, such as `io.BytesIO()`.
        format: One of those endings, as "svg". A buffer needs it.
        versus: A second solution. The figure then has four panels: each input and solution.
        layers: Any of candidates, surface, tree, incidence, tour, labels, land, prices and moats.
        captions: At most one for each panel, in place of the usual ones.
        look: A `Look`: the theme, size, font and colours.
        theme: light, dark or transparent, in place of the look's.
        size: column, double, slide, or a measure such as "120mm", in place of the look's.
        greyscale: Whether to print without colour.
        dpi: Dots an inch for a PNG, from 30 to 900.
        animation: For a GIF: grow, along the dual tree, or unfold, onto a polygon.
        live: For .html: whether the reader can drag the cities, solved in their own browser.
        offer: What else that reader may change: any of wishes and rules.
        panels: The letters of the panels to keep, in their order, as "b,d". Captions follow it.
        grid: Rows by columns, as "2x2". If None, the grid in which the panels are largest.

    Raises:
        InputError: If an argument is not as above, or the file cannot be written.

    Warns:
        UserWarning: If something is left out, such as labels for which there is no room.

    >>> import surface
    >>> solution = surface.solve(surface.generate("hexagons"))
    >>> surface.figure(solution, "hexagons.svg", captions=["Nested hexagons"])
    >>> "Nested hexagons" in Path("hexagons.svg").read_text(encoding="utf-8")
    True
    """
    solutions = [solution] if versus is None else [solution, versus]
    for given in solutions:
        if not isinstance(given, Solution):
            raise InputError(
                f"figure() draws a Solution, not {quoted(given)}: pass solve's result."
            )
    file = _file(path, format)
    suffix = file.suffix if isinstance(file, Path) and format is None else format
    changes = {name: v for name, v in (("theme", theme), ("size", size)) if v is not None}
    options = FigureOptions(
        str(suffix).lower().lstrip("."),
        "1" if versus is None else "2",
        checked_layers(layers),
        None if captions is None else tuple(listed(captions, "The captions")),
        replace(checked_look(look), **changes),  # type: ignore[arg-type]
        greyscale,
        dpi,
        animation,
        live,
        None if offer is None else tuple(listed(offer, "The offers")),
        panel_letters(panels),
        grid,
    )
    require_drawable(solution.instance, options.layers)
    rendered = render(solutions, options)
    for warning in rendered.warnings:
        warnings.warn(warning, stacklevel=2)
    if isinstance(file, Path):
        write_file(file, rendered.data)
        return
    try:
        file.write(rendered.data)
    except (OSError, TypeError, ValueError) as error:
        raise InputError(
            f"Cannot write {file}: {getattr(error, 'strerror', 0) or error}."
        ) from None


def _file(path: Any, format: str | None) -> Path | IO[bytes]:
    if hasattr(path, "write"):
        if isinstance(path, io.TextIOBase):
            raise InputError("A figure is bytes: give io.BytesIO(), or open the file with 'wb'.")
        if format is None:
            raise InputError("A buffer has no ending to tell the format by: give format='svg'.")
        return path
    name = os.fspath(path) if isinstance(path, os.PathLike) else path
    if not isinstance(name, str) or "\0" in name:
        raise InputError(f"The path is {quoted(path)}: give the name of a file, or a buffer.")
    if not os.path.isdir(Path(name).parent):
        raise InputError(f"Cannot write {name}: name a file in a folder that exists.")
    return Path(name)
