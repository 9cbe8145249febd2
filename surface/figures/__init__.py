"""From solutions to the bytes of a figure."""

import os
import warnings
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from string import ascii_lowercase

from surface.common.errors import InputError
from surface.drawing.marks import Plate
from surface.drawing.style import Theme
from surface.figures.options import Look
from surface.figures.presets import PRESETS
from surface.solver.solution import Solution


@dataclass(frozen=True)
class Rendered:
    data: bytes
    warnings: Sequence[str] = ()


def compose(solutions: Sequence[Solution], look: Look) -> Plate:
    preset = PRESETS[look.paper]
    plate = preset.plate(
        solutions, preset.layers if look.layers is None else look.layers, look.suffix == "html"
    )
    count = len(plate.panels)
    captions = [
        f"({letter}) {p.caption}" if count > 1 else p.caption
        for letter, p in zip(ascii_lowercase, plate.panels, strict=False)
    ]
    if look.captions is not None:
        if len(look.captions) > count:
            raise InputError(
                f"There are {len(look.captions)} captions for {count} panels: give at most one "
                "each."
            )
        captions = [*look.captions, *[""] * (count - len(look.captions))]
    return replace(
        plate, panels=[replace(p, caption=c) for p, c in zip(plate.panels, captions, strict=True)]
    )


def usual_captions(solutions: Sequence[Solution], paper: str) -> tuple[str, ...]:
    return tuple(panel.caption for panel in compose(solutions, Look("svg", paper)).panels)


def render(solutions: Sequence[Solution], look: Look) -> Rendered:
    # Matplotlib and Plotly take a second to import, which a mere solve should not pay.
    from surface.drawing import matplotlib_painter, plotly_painter, tikz_painter
    from surface.drawing.page import lay_out
    from surface.figures.animation import animate

    theme: Theme = "grey" if look.greyscale else "light"
    if look.suffix == "gif":
        layers = PRESETS["1"].layers if look.layers is None else look.layers
        return Rendered(animate(solutions[0], look.animation, layers, look.size, theme))
    plate = compose(solutions, look)
    if look.suffix == "html":
        return Rendered(plotly_painter.to_html(plate, theme))
    page = lay_out(plate, look.size)
    data = (
        tikz_painter.paint(page, theme)
        if look.suffix == "tex"
        else matplotlib_painter.paint(page, look.suffix, theme, look.dpi)
    )
    return Rendered(data, page.warnings)


def figure(
    solution: Solution,
    path: str | os.PathLike[str],
    *,
    versus: Solution | None = None,
    layers: Iterable[str] | None = None,
    captions: Iterable[str] | None = None,
    size: str = "double",
    greyscale: bool = False,
    dpi: int = 300,
    animation: str = "grow",
) -> None:
    """Write a figure as .svg, .pdf, .png, .tex, .html or .gif; with `versus`, four panels."""
    look = Look(
        Path(path).suffix.lower().lstrip("."),
        "2" if versus else "1",
        None if layers is None else tuple(layers),
        None if captions is None else tuple(captions),
        size,
        greyscale,
        dpi,
        animation,
    )
    rendered = render([solution, versus] if versus else [solution], look)
    for warning in rendered.warnings:
        warnings.warn(warning, stacklevel=2)
    Path(path).write_bytes(rendered.data)


def notebook_svg(solution: Solution) -> str:
    look = Look("svg", captions=(f"{solution!r}"[1:-1],))
    svg = render([solution], look).data.decode()
    return svg[svg.index("<svg") :]
