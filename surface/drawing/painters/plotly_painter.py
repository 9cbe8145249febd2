"""Paints a drawing with Plotly."""

from html import escape
from textwrap import wrap
from typing import Any

import numpy as np
import plotly.graph_objects as go
from plotly.subplots import make_subplots
from scipy.spatial import KDTree

from surface.common.arrays import Floats
from surface.common.look import Look
from surface.common.printable import printable
from surface.drawing.marks import Drawing, Mark, Plate
from surface.drawing.style import STYLES, Colours, Theme, palette

SYMBOLS = {"circle": "circle", "square": "square", "diamond": "diamond", "cross": "x-thin"}
CAPTION_CHARACTERS = 76
# In pixels, for the ticks' texts.
CHART_MARGIN = 140
# A trace has one opacity and one width, so weights are rounded to this many a unit.
WEIGHT_STEPS = 20
HIDDEN = {"visible": False}
CLEAR = "rgba(0,0,0,0)"
# Plotly's own "Share chart" would upload the user's cities.
CONFIG = {"displaylogo": False, "scrollZoom": True, "showSendToCloud": False}
PIXELS_A_POINT = 96 / 72


def to_plotly(drawing: Drawing, theme: Theme) -> go.Figure:
    colours = palette(Look(theme=theme))
    marks = drawing.marks
    figure = go.Figure([t for mark in marks for t in _traces(mark, drawing.fineness, colours)])
    return figure.update_layout(
        xaxis=HIDDEN,
        yaxis=HIDDEN if drawing.stretches else {**HIDDEN, "scaleanchor": "x"},
        annotations=[note for mark in marks for note in _offset_labels(mark, colours)],
        showlegend=False,
        hovermode="closest",
        margin={"l": 0, "r": 0, "t": 0, "b": 0},
        dragmode="pan",
    )


def _offset_labels(mark: Mark, colours: Colours, type_scale: float = 1) -> list[dict[str, Any]]:
    if not mark.offset:
        return []
    size = mark.style.size * type_scale
    right, up = mark.offset
    look = {
        "showarrow": False,
        "font": {"color": colours[mark.style.fill], "size": size},
        "xanchor": "left" if right > 0 else "right" if right < 0 else "center",
        "xshift": right * size,
        "yshift": up * size,
    }
    pairs = zip(mark.shapes[:, 0], mark.texts or (), strict=True)
    return [look | _axes(point) | {"text": plain(text)} for point, text in pairs]


def to_html(plate: Plate, look: Look, colours: Colours) -> bytes:
    """One file with Plotly inside it, which fills its window and asks nothing of the network."""
    columns = plate.columns or min(len(plate.panels), 2)
    rows = -(-len(plate.panels) // columns)
    type_scale = (look.font_size or 0) * PIXELS_A_POINT / STYLES["caption"].size or 1
    characters = int(CAPTION_CHARACTERS / type_scale / columns)
    captions = [wrap(panel.caption, characters) for panel in plate.panels]
    titles = ["<br>".join(map(plain, lines)) for lines in captions]
    figure = make_subplots(
        rows, columns, subplot_titles=titles, horizontal_spacing=0.03, vertical_spacing=0.1
    )
    font = {"color": colours["ink"], "size": STYLES["caption"].size * type_scale}
    font["family"] = f"{look.font or 'Verdana'}, sans-serif"
    background = colours["background"].replace("none", CLEAR)
    unexplained = dict(plate.legend)
    offset_labels = []
    for k, panel in enumerate(plate.panels):
        row, column = k // columns + 1, k % columns + 1
        for mark in panel.drawing.marks:
            painted = _traces(mark, panel.drawing.fineness, colours, type_scale)
            for trace in painted:
                trace.update(showlegend=False, legendgroup=mark.role)
            if painted and (meaning := unexplained.pop(mark.role, None)):
                painted[0].update(showlegend=True, name=plain(meaning))
            figure.add_traces(painted, rows=row, cols=column)
        cell = {"row": row, "col": column}
        if not panel.drawing.stretches:
            figure.update_yaxes(scaleanchor=f"x{k + 1 if k else ''}", **cell)
        if panel.window is not None:
            figure.update_xaxes(range=list(panel.window[:, 0]), constrain="domain", **cell)
            figure.update_yaxes(range=list(panel.window[:, 1]), constrain="domain", **cell)
        offset_labels += [
            note | {"xref": f"x{k + 1 if k else ''}", "yref": f"y{k + 1 if k else ''}"}
            for mark in panel.drawing.marks
            for note in _offset_labels(mark, colours, type_scale)
        ]
    figure.update_xaxes(HIDDEN).update_yaxes(HIDDEN).update_annotations(font=font)
    figure.layout.annotations += tuple(offset_labels)
    sentence = [plain(line) for line in wrap(plate.sentence, int(1.3 * characters * columns))]
    heading = {"text": plain(plate.title) or " ", "x": 0.5, "y": 0.97, "yanchor": "top"}
    heading["subtitle"] = {"text": "<br>".join(sentence), "font": font}
    lines = 2 * bool(plate.title or sentence) + len(sentence) + max(map(len, captions[:columns]))
    side = CHART_MARGIN if offset_labels else 10
    figure.update_layout(
        title=heading,
        template="simple_white",
        font=font,
        paper_bgcolor=background,
        plot_bgcolor=background,
        showlegend=bool(plate.legend),
        legend={"orientation": "h", "x": 0.5, "xanchor": "center", "y": 0},
        dragmode="pan",
        margin={"l": side, "r": 10, "t": max(70, 30 + 21 * type_scale * lines), "b": side / 2},
    )
    html: str = figure.to_html(config=CONFIG, div_id="surface")
    return html.replace("<body>", f'<body style="margin: 0; background: {background}">', 1).encode()


def plain(text: str) -> str:
    """Text that Plotly shows as typed, and does not read as tags or TeX."""
    return escape(printable(text), quote=False).replace("$", "&#36;")


def _traces(mark: Mark, fineness: float, colours: Colours, type_scale: float = 1) -> list[Any]:
    """One trace a mark, or one for each of its weights: a trace a triangle is ten times slower."""
    if mark.offset:
        return []
    if mark.weights is None:
        return _even_traces(mark, 1, fineness, colours, type_scale)
    weights = np.round(mark.weights * WEIGHT_STEPS) / WEIGHT_STEPS
    return [
        trace
        for weight in np.unique(weights)[::-1].tolist()
        for trace in _even_traces(mark.only(weights == weight), weight, fineness, colours)
    ]


def _even_traces(
    mark: Mark, weight: float, fineness: float, colours: Colours, type_scale: float = 1
) -> list[Any]:
    style = mark.style
    stroke, fill = (colours[name] if name else CLEAR for name in (style.stroke, style.fill))
    centres = _axes(mark.shapes.mean(axis=1))
    texts = mark.texts and list(map(plain, mark.texts))
    hover = {"hovertext": texts, "hoverinfo": "text" if texts else "skip"}
    line: dict[str, Any] = {"color": stroke, "width": style.width * fineness}
    if style.kind == "label":
        position = _away_from_neighbours(mark.shapes[:, 0]) if style.beside else "middle center"
        font = {"color": fill, "size": style.size * type_scale, "shadow": "auto"}
        return [
            go.Scatter(
                **centres,
                # An unseen marker keeps the text off the dot.
                mode="markers+text",
                marker={"opacity": 0, "size": STYLES["city"].size},
                text=texts,
                textposition=position,
                textfont=font,
                hoverinfo="skip",
            )
        ]
    if style.kind == "point":
        marker = {
            "symbol": SYMBOLS[style.marker],
            "size": style.size * fineness,
            "color": fill,
            "line": line,
        }
        return [go.Scatter(**centres, mode="markers", marker=marker, **hover)]
    line["width"] *= weight if style.kind == "line" else 1
    line["dash"] = "dash" if style.dashed else "solid"
    shapes = (
        mark.shapes
        if style.kind == "line"
        else np.concatenate([mark.shapes, mark.shapes[:, :1]], axis=1)
    )
    painted = (
        [go.Scatter(**_strokes(shapes), mode="lines", line=line, hoverinfo="skip")]
        if style.stroke
        else []
    )
    if style.fill:
        painted[:0] = _faces(mark, shapes, fill, style.opacity * min(max(weight, 0), 1))
    if style.arrow:
        sizes = np.tile([0] * (shapes.shape[1] - 1) + [12 * fineness, 0], len(shapes))
        heads = {"symbol": "arrow", "angleref": "previous", "size": sizes, "color": stroke}
        painted[0].update(mode="lines+markers", marker=heads | {"opacity": 1, "line_width": 0})
    if texts:
        painted.append(
            go.Scatter(
                **centres,
                mode="markers",
                marker={"opacity": 0, "size": 8, "color": stroke if style.stroke else fill},
                **hover,
            )
        )
    return painted


def _away_from_neighbours(points: Floats) -> list[str]:
    """The corner for each point's label. Only Plotly knows the scale, so no leader can help."""
    nearest = KDTree(points).query(points, [min(len(points), 2)])[1][:, 0]
    return [
        f"{'top' if up >= 0 else 'bottom'} {'right' if right >= 0 else 'left'}"
        for right, up in points - points[nearest]
    ]


def _faces(mark: Mark, closed: Floats, fill: str, opacity: float) -> list[Any]:
    # Within one trace, overlaps would not darken.
    groups = (
        np.split(closed, len(closed))
        if mark.role == "overlapping" and len(closed) <= 100
        else [closed]
    )
    return [
        go.Scatter(
            **_strokes(group),
            mode="none",
            fill="toself",
            fillcolor=fill,
            opacity=opacity,
            hoverinfo="skip",
        )
        for group in groups
    ]


def _strokes(shapes: Floats) -> dict[str, Floats]:
    gaps = np.full((len(shapes), 1, shapes.shape[2]), np.nan)
    return _axes(np.concatenate([shapes, gaps], axis=1).reshape(-1, shapes.shape[2]))


def _axes(points: Floats) -> dict[str, Any]:
    return dict(zip("xy", points.T, strict=True))
