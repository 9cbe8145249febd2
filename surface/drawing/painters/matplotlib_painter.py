"""Paints on Matplotlib's axes: a page as SVG, PDF or PNG, or a drawing among someone's own."""

import io
import warnings
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any

import matplotlib.style
import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backends.backend_pdf import PdfPages
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.colors import to_rgba
from matplotlib.figure import Figure
from matplotlib.patches import FancyArrowPatch
from matplotlib.text import Annotation
from matplotlib.transforms import Affine2D, Bbox, TransformedBbox

from surface.drawing.marks import Drawing, Mark
from surface.drawing.painters import fonts
from surface.drawing.painters.labels import place_labels
from surface.drawing.painters.page import Page
from surface.drawing.painters.paper import Paper
from surface.drawing.style import STYLES, Colours

SETTINGS: dict[str, Any] = {"svg.fonttype": "none", "svg.hashsalt": "surface", "pdf.fonttype": 42}
# Hinting would make small text in a PNG wider than it was measured.
SETTINGS["text.hinting"] = "no_hinting"
UNDATED: dict[str, dict[str, Any]] = {
    "svg": {"Date": None},
    "pdf": {"CreationDate": None},
    "png": {},
}
MARKERS = {"circle": "o", "square": "s", "diamond": "D", "cross": "x"}
# Shapes share Matplotlib's lowest level, where what is added later lies on top.
LEVEL = 1
# From the middle of a line of text down to its base, as a share of its size.
BASELINE = 0.35


def paint(page: Page, suffix: str, colours: Colours, dpi: float) -> bytes:
    """The page as a file. The same page always gives the same bytes."""
    out = io.BytesIO()
    with _own_settings():
        _figure(page, colours).savefig(out, format=suffix, dpi=dpi, metadata=UNDATED[suffix])
    data = out.getvalue()
    if suffix == "svg":
        # A reader without Matplotlib's fonts should fall back on one of their kind.
        for kind, family in fonts.GENERIC.items():
            data = data.replace(f"'{family}'".encode(), f"'{family}', {kind}".encode())
    return data


def paint_pages(pages: Iterable[Page], colours: Colours) -> bytes:
    """The pages as one PDF."""
    out = io.BytesIO()
    with _own_settings(), PdfPages(out, metadata=UNDATED["pdf"]) as document:
        for page in pages:
            document.savefig(_figure(page, colours))
    return out.getvalue()


@contextmanager
def _own_settings() -> Iterator[None]:
    with matplotlib.style.context(["default", SETTINGS]), warnings.catch_warnings():
        # `font_warnings` tells of missing glyphs.
        warnings.filterwarnings("ignore", "Glyph")
        yield


def _figure(page: Page, colours: Colours) -> Figure:
    figure = Figure((page.width / 72, page.height / 72), facecolor=colours["background"])
    axes = figure.add_axes((0, 0, 1, 1), xlim=(0, page.width), ylim=(0, page.height))
    axes.set_axis_off()
    for k, drawing in enumerate(page.drawings):
        pen = page.paper.pen_for(drawing)
        earlier = set(axes.get_children())
        for mark in drawing.marks:
            if mark.style.kind == "label":
                _write(axes, mark, page.paper, colours)
            else:
                _paint(axes, mark, pen, colours)
        if k in page.clips:
            clip = TransformedBbox(Bbox(page.clips[k]), axes.transData)
            for artist in set(axes.get_children()) - earlier:
                artist.set_clip_box(clip)
    return figure


def font_warnings(page: Page) -> list[str]:
    found = fonts.stand_in_warning(page.paper.font)
    if lacking := fonts.unprintable(page.text):
        found.append(f"No installed font has {' '.join(lacking[:8])}: install one, or use SVG.")
    return found


def paint_on(
    axes: Axes, drawing: Drawing, paper: Paper, colours: Colours, legend: Mapping[str, str]
) -> None:
    """Paints in the axes' data coordinates. `legend` names the artists, for their own legend."""
    low, high = drawing.frame
    scale = paper.width / ((high - low).max() or 1)
    pen = paper.pen_for(Drawing(drawing.places * scale))
    unnamed = dict(legend)
    for mark in drawing.marks:
        if mark.style.kind != "label":
            _paint(axes, mark, pen, colours, unnamed.pop(mark.role, None))
    if any(mark.style.kind == "label" for mark in drawing.marks):
        axes.add_artist(_LabelMover(axes, drawing, paper, colours))
        axes.margins(0.1)
    axes.update_datalim([low, high])
    axes.autoscale_view()


class _LabelMover(Artist):
    """Places the labels just before each painting, as only then is the size of the axes known."""

    zorder = 0

    def __init__(self, axes: Axes, drawing: Drawing, paper: Paper, colours: Colours) -> None:
        super().__init__()
        self.set_in_layout(False)
        self.drawing = drawing
        self.paper = paper
        self.texts = {
            k: _write(axes, mark, paper, colours)
            for k, mark in enumerate(drawing.marks)
            if mark.style.kind == "label"
        }
        leader = STYLES["leader"]
        self.leaders = LineCollection(
            [], colors=colours[leader.stroke], linewidths=leader.width * paper.pen
        )
        axes.add_collection(self.leaders, autolim=False)

    def draw(self, renderer: Any) -> None:
        assert self.axes is not None
        points_a_pixel = 1 / renderer.points_to_pixels(1)
        to_points = self.axes.transData + Affine2D().scale(points_a_pixel)
        drawing = self.drawing.mapped(to_points.transform)
        labelling = place_labels(drawing, self.paper, self.axes.bbox.get_points() * points_a_pixel)
        for k, texts in self.texts.items():
            for index, text in enumerate(texts):
                text.set_visible(index in labelling.centres[k])
                if text.get_visible():
                    x, y = labelling.centres[k][index] - drawing.marks[k].shapes[index, 0]
                    text.set_position((x, y - BASELINE * float(text.get_fontsize())))
        self.leaders.set_segments(list(map(to_points.inverted().transform, labelling.leaders)))


def _paint(axes: Axes, mark: Mark, pen: float, colours: Colours, name: str | None = None) -> None:
    style = mark.style
    stroke, fill = colours[style.stroke], colours[style.fill]
    width = style.width * pen
    weights = np.ones(1) if mark.weights is None else mark.weights
    shared: dict[str, Any] = {"zorder": LEVEL, "label": name}
    dashes = "dashed" if style.dashed else "solid"
    line: dict[str, Any] = shared | {"linestyles": dashes, "joinstyle": "round"}
    if style.kind == "polygon":
        faces = [to_rgba(fill, style.opacity * weight) for weight in weights.clip(0, 1)]
        polygons = PolyCollection(
            list(mark.shapes), facecolors=faces, edgecolors=stroke, linewidths=width, **line
        )
        axes.add_collection(polygons, autolim=False)
    elif style.arrow:
        arrow: dict[str, Any] = {"arrowstyle": "-|>", "color": stroke, "zorder": LEVEL}
        arrow |= {"mutation_scale": 14 * pen, "shrinkA": 0, "shrinkB": 0}
        widths = np.broadcast_to(width * weights, len(mark.shapes))
        for shape, own in zip(mark.shapes, widths, strict=True):
            axes.add_artist(FancyArrowPatch(shape[0], shape[-1], linewidth=own, **arrow))
    elif style.kind == "line":
        line["capstyle"] = "butt" if style.dashed else "round"
        lines = LineCollection(list(mark.shapes), colors=stroke, linewidths=width * weights, **line)
        axes.add_collection(lines, autolim=False)
    else:
        axes.plot(
            *mark.shapes[:, 0].T,
            MARKERS[style.marker],
            markersize=style.size * pen / (np.sqrt(2) if style.marker == "diamond" else 1),
            color=fill,
            markeredgecolor=stroke,
            markeredgewidth=width,
            **shared,
        )


def _write(axes: Axes, mark: Mark, paper: Paper, colours: Colours) -> list[Annotation]:
    size = mark.style.size * paper.type_scale
    backing = {"boxstyle": "round,pad=0.12", "color": colours["paper"], "lw": 0, "alpha": 0.9}
    return [
        axes.annotate(
            text,
            point,
            (0, -BASELINE * size),
            textcoords="offset points",
            size=size,
            color=colours[mark.style.fill],
            family=fonts.families(text, paper.font),
            ha="center",
            bbox=backing if paper.backs(mark) else None,
            parse_math=False,
            usetex=False,
            in_layout=False,
        )
        for point, text in zip(mark.shapes[:, 0], mark.texts or (), strict=True)
    ]
