"""An instance, or what was found of it, on someone's own axes, and in a notebook."""

from collections.abc import Collection, Iterable
from dataclasses import replace

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_rgba
from matplotlib.font_manager import FontProperties

from surface.analysis.proof import Proof
from surface.analysis.relaxation import Relaxation
from surface.common.errors import InputError, quoted
from surface.common.look import Look
from surface.drawing import surfaces
from surface.drawing.marks import Drawing, Panel, Plate, legend_of
from surface.drawing.painters import fonts, matplotlib_painter
from surface.drawing.painters.page import lay_out
from surface.drawing.painters.paper import paper_for
from surface.drawing.style import LAND_MEANINGS, MEANINGS, WISH_MEANINGS, palette
from surface.drawing.variables import relaxation_picture
from surface.figures.options import checked_layers, checked_look
from surface.problem.embedding import Projection
from surface.problem.instance import Instance
from surface.problem.wishes import NO_WISHES
from surface.solver.solution import Solution

Subject = Instance | Solution | Proof | Relaxation
# A notebook shows an instance unasked, so that must be quick, and its names legible.
MAX_SHOWN = 5_000
MAX_SHOWN_OF_A_MATRIX = 500
MAX_NAMED = 40


def plot(
    subject: Subject, ax: Axes | None, layers: Iterable[str] | None, look: Look | None
) -> Axes:
    if ax is not None and not (isinstance(ax, Axes) and ax.name == "rectilinear"):
        raise InputError(f"ax is {quoted(ax)}: give one of Matplotlib's flat axes.")
    instance = _instance(subject)
    if not instance.size:
        raise InputError("There are no cities to draw: add some.")
    drawing = _drawing(subject, checked_layers(layers))
    chosen = checked_look(look)
    if ax is None:
        from matplotlib import pyplot  # it picks a backend, which a figure file needs not

        ax = pyplot.subplots(layout="constrained")[1]
    *background, opacity = to_rgba(ax.get_facecolor())
    if look is None and opacity and np.mean(background) < 0.4:
        chosen = Look(theme="dark")
    ax.set_aspect("equal")
    if instance.geographic:
        projection = Projection.fit(instance)
        drawing = _in_degrees(drawing, projection)
        ax.set_aspect(1 / projection.squeeze)
    paper = paper_for(chosen, *(np.array(ax.bbox.size) * 72 / ax.figure.dpi))
    font = fonts.family_named(chosen.font) if chosen.font else FontProperties().get_name()
    legend = legend_of([drawing], MEANINGS)
    matplotlib_painter.paint_on(ax, drawing, replace(paper, font=font), palette(chosen), legend)
    return ax


def notebook_svg(subject: Subject) -> str | None:
    if isinstance(subject, Instance):
        most = MAX_SHOWN_OF_A_MATRIX if subject.points is None else MAX_SHOWN
        if not 0 < subject.size <= most:
            return None
    drawing = _drawing(subject, None)
    caption = subject.claim if isinstance(subject, Proof) else f"{subject!r}".strip("<>")
    meanings = WISH_MEANINGS | LAND_MEANINGS if isinstance(subject, Solution) else MEANINGS
    legend = legend_of([drawing], meanings)
    page = lay_out(Plate([Panel(drawing, caption)], legend), Look())
    svg = matplotlib_painter.paint(page, "svg", palette(Look()), 72).decode()
    return svg[svg.index("<svg") :]


def _instance(subject: Subject) -> Instance:
    if isinstance(subject, Proof):
        return subject.solution.instance
    return subject if isinstance(subject, Instance) else subject.instance


def _drawing(subject: Subject, layers: Collection[str] | None) -> Drawing:
    if layers is None:
        named = isinstance(subject, Instance) and subject.labels and subject.size <= MAX_NAMED
        layers = (*surfaces.DEFAULT_LAYERS, "labels") if named else surfaces.DEFAULT_LAYERS
    if isinstance(subject, Instance):
        picture = surfaces.Picture.of(subject)
        picture.layers(layers, None, None)
        picture.wishes(NO_WISHES)
        return picture.drawing
    if isinstance(subject, Relaxation):
        return relaxation_picture(subject, layers)
    if isinstance(subject, Solution):
        return surfaces.draw(subject, layers)
    drawing = surfaces.draw(subject.solution, layers)
    surfaces.mark_shorter_tour(drawing, subject)
    return drawing


def _in_degrees(drawing: Drawing, projection: Projection) -> Drawing:
    """Longitude first. Across the 180th meridian it counts on, so that the tour is not cut."""
    westmost = drawing.places[:, 0].min() / projection.squeeze + projection.west
    west = projection.west - 360 * np.floor((westmost + 180) / 360)
    return drawing.mapped(lambda points: points / (projection.squeeze, 1) + (west, 0))
