"""Animated GIFs of a surface growing or unfolding."""

import io
from collections.abc import Collection

import numpy as np
from PIL import Image

from surface.common.errors import InputError
from surface.common.look import Look
from surface.drawing.growth import growth
from surface.drawing.marks import Panel, Plate, legend_of
from surface.drawing.painters import matplotlib_painter
from surface.drawing.painters.page import Page, lay_out
from surface.drawing.sheets import Opening
from surface.drawing.style import MEANINGS, Colours
from surface.drawing.surfaces import Picture
from surface.figures.presets import as_drawn
from surface.solver.solution import Solution

MAX_FRAMES = 40
PIXELS_WIDE = 960
FRAME_MS = 120
PAUSE_MS = 1500
GIF_COLOURS = 128
# A GIF's pixel is clear or not. One that is fainter than this, of 255, counts as clear.
FAINTEST = 48


def pages(solution: Solution, animation: str, layers: Collection[str], look: Look) -> list[Page]:
    if solution.verdict.tour is None:
        raise InputError(
            "Only a tour's surface can be animated, and this is none: solve with every rule."
        )
    solution = as_drawn(solution)
    if animation == "grow":
        steps = np.unique(np.linspace(0, len(solution.triangles) - 1, MAX_FRAMES).round())
        panels = [growth(solution, int(step) + 1) for step in steps]
        if "land" in layers:
            for panel in panels:
                Picture(solution.instance, panel.drawing).land()
    else:
        opening = Opening(solution, layers)
        eased = (1 - np.cos(np.linspace(0, np.pi, 24))) / 2
        panels = [Panel(opening.seen(share), opening.caption(share)) for share in eased]
    legend = legend_of((panel.drawing for panel in panels), MEANINGS)
    return [lay_out(Plate([panel], legend), look, panels) for panel in panels]


def to_gif(frames: list[Page], colours: Colours) -> bytes:
    first, *rest = (_picture(page, colours) for page in frames)
    durations = [PAUSE_MS if k in (0, len(rest)) else FRAME_MS for k in range(len(frames))]
    clear = {"transparency": GIF_COLOURS, "disposal": 2} if colours["background"] == "none" else {}
    out = io.BytesIO()
    duration = durations if rest else PAUSE_MS
    first.save(out, "GIF", save_all=True, append_images=rest, duration=duration, loop=0, **clear)
    return out.getvalue()


def _picture(page: Page, colours: Colours) -> Image.Image:
    png = matplotlib_painter.paint(page, "png", colours, 72 * PIXELS_WIDE / page.width)
    painted = Image.open(io.BytesIO(png))
    ground = Image.new("RGBA", painted.size, colours["paper"])
    picture = Image.alpha_composite(ground, painted).convert("RGB").quantize(GIF_COLOURS)
    picture.putpalette((picture.getpalette() or []) + [255] * 3 * (256 - GIF_COLOURS))
    picture.paste(GIF_COLOURS, mask=painted.getchannel("A").point(lambda a: 255 * (a < FAINTEST)))
    return picture
