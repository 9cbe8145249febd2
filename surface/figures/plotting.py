"""An instance, or what was found of it, on someone's own axes, and in a notebook."""

from collections.abc import Iterable
from dataclasses import replace
from functools import cache
from importlib import import_module
from pkgutil import iter_modules
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_rgba
from matplotlib.font_manager import FontProperties

import surface.drawing
from surface.common.errors import InputError, quoted
from surface.common.look import Look
from surface.common.plottable import Plottable
from surface.drawing.marks import Drawing, Plate, legend_of
from surface.drawing.painters import fonts, matplotlib_painter
from surface.drawing.painters.page import lay_out
from surface.drawing.painters.paper import paper_for
from surface.drawing.plates import plate_of
from surface.drawing.style import MEANINGS, palette
from surface.drawing.world import on_flat_map
from surface.figures.options import checked_layers, checked_look, require_drawable
from surface.problem.embedding import Projection
from surface.problem.instance import Instance

# A notebook shows an instance unasked, so that must be quick.
MAX_SHOWN = 5_000
MAX_SHOWN_OF_A_MATRIX = 500


def plot(
    subject: Plottable,
    ax: Axes | None,
    layers: Iterable[str] | None,
    look: Look | None,
    **options: Any,
) -> Axes:
    """Draws the first panel of the subject's plate."""
    if ax is not None and not (isinstance(ax, Axes) and ax.name == "rectilinear"):
        raise InputError(f"ax is {quoted(ax)}: give one of Matplotlib's flat axes.")
    instance = _instance(subject)
    if not instance.size:
        raise InputError("There are no cities to draw: add some.")
    layers = checked_layers(layers)
    require_drawable(instance, layers)
    plate = _plate(subject, layers, **options)
    drawing = plate.panels[0].drawing
    chosen = checked_look(look)
    is_own = ax is None
    if ax is None:
        from matplotlib import pyplot  # it picks a backend, which a figure file needs not

        ax = pyplot.subplots(layout="constrained")[1]
    *background, opacity = to_rgba(ax.get_facecolor())
    if look is None and opacity and np.mean(background) < 0.4:
        chosen = Look(theme="dark")
    if drawing.stretches:
        ax.set_axis_off()  # a chart brings its own
    elif instance.geographic:
        projection = Projection.fit(instance)
        if projection.pole:
            drawing, projection = on_flat_map(drawing, projection)
        drawing = _in_degrees(drawing, projection)
        ax.set_aspect(1 / projection.squeeze)
    else:
        ax.set_aspect("equal")
    paper = paper_for(chosen, *(np.array(ax.bbox.size) * 72 / ax.figure.dpi))
    font = fonts.family_named(chosen.font) if chosen.font else FontProperties().get_name()
    legend = legend_of([drawing], MEANINGS) | plate.legend
    matplotlib_painter.paint_on(ax, drawing, replace(paper, font=font), palette(chosen), legend)
    if is_own and "tour_casing" in (mark.role for mark in drawing.marks):
        # Shades of price mean nothing without their numbers.
        ax.legend(loc="upper left", bbox_to_anchor=(1, 1), fontsize="small", frameon=False)
    return ax


def notebook_svg(subject: Plottable) -> str | None:
    if isinstance(subject, Instance):
        most = MAX_SHOWN_OF_A_MATRIX if subject.points is None else MAX_SHOWN
        if not 0 < subject.size <= most:
            return None
    page = lay_out(_plate(subject, None), Look())
    svg = matplotlib_painter.paint(page, "svg", palette(Look()), 72).decode()
    return svg[svg.index("<svg") :]


def _plate(subject: Plottable, layers: tuple[str, ...] | None, **options: Any) -> Plate:
    _register_plates()
    return plate_of(subject, layers, **options)


@cache
def _register_plates() -> None:
    """Each module of `drawing` registers the kinds of result that it draws, as it is imported."""
    for module in iter_modules(surface.drawing.__path__, "surface.drawing."):
        import_module(module.name)


def _instance(subject: Any) -> Instance:
    """The cities of a result, which holds them itself or in its solution."""
    if isinstance(subject, Instance):
        return subject
    return _instance(subject.instance if hasattr(subject, "instance") else subject.solution)


def _in_degrees(drawing: Drawing, projection: Projection) -> Drawing:
    """The drawing in longitude and latitude. Longitudes run past 180°, so no tour is cut."""
    westmost = drawing.places[:, 0].min() / projection.squeeze + projection.west
    west = projection.west - 360 * np.floor((westmost + 180) / 360)
    return drawing.mapped(lambda points: points / (projection.squeeze, 1) + (west, 0))
