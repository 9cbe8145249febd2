"""Plotly charts that are not pictures of cities."""

from collections.abc import Sequence
from html import escape

import numpy as np
import plotly.graph_objects as go

from surface.analysis.comparison import Run
from surface.common.arrays import Floats
from surface.drawing.style import Theme, colour
from surface.problem.embedding import drawn_against_true
from surface.problem.instance import Instance
from surface.problem.topology import tour_edges

MOST_DOTS = 5_000
MARGIN = {"l": 10, "r": 10, "t": 10, "b": 10}
# Okabe and Ito's colours, which colour-blind eyes tell apart.
SERIES = (
    "#0072b2",
    "#56b4e9",
    "#d55e00",
    "#e69f00",
    "#009e73",
    "#cc79a7",
    "#888888",
    "#b8a800",
    "#7b52c7",
)


def true_against_drawn(instance: Instance, places: Floats, theme: Theme) -> go.Figure:
    drawn, true = drawn_against_true(instance, places)
    stride, top = -(-len(true) // MOST_DOTS), max(drawn.max(), true.max())
    figure = go.Figure()
    figure.add_scatter(
        x=[0, top], y=[0, top], mode="lines", line={"color": colour("faint", theme), "dash": "dash"}
    )
    figure.add_scatter(
        x=true[::stride],
        y=drawn[::stride],
        mode="markers",
        marker={"color": colour("blue", theme)},
        name="pair",
    )
    return figure.update_layout(
        xaxis_title="True distance", yaxis_title="Drawn distance", showlegend=False, margin=MARGIN
    )


def heat_map(instance: Instance, tour: Sequence[int] | None, theme: Theme) -> go.Figure:
    numbers = np.arange(1, instance.size + 1)
    hover = "%{y} to %{x}: %{z}<extra></extra>"
    figure = go.Figure(
        go.Heatmap(
            z=instance.all_distances(),
            x=numbers,
            y=numbers,
            colorscale="Blues",
            hovertemplate=hover,
        )
    )
    if tour:
        a, b = np.transpose(tour_edges(tour)) + 1
        marker = {
            "color": colour("red", theme),
            "size": max(3, min(12, 200 / instance.size)),
            "line": {"color": "white", "width": 1},
        }
        figure.add_scatter(x=[*a, *b], y=[*b, *a], mode="markers", marker=marker, hoverinfo="skip")
    span = [0.5, instance.size + 0.5]
    figure.update_xaxes(range=span, constrain="domain")
    return figure.update_yaxes(range=span[::-1], scaleanchor="x", constrain="domain").update_layout(
        margin=MARGIN
    )


def race(runs: Sequence[Run]) -> go.Figure:
    """Each method's best length (solid) and bound (dotted) over time."""
    figure = go.Figure()
    for k, run in enumerate(runs):
        seconds = [max(moment[0], 1e-3) for moment in run.history]
        for column, dash in ((1, "solid"), (2, "dot")):
            figure.add_scatter(
                x=seconds,
                y=[moment[column] for moment in run.history],
                name=escape(run.method),
                legendgroup=run.method,
                showlegend=column == 1,
                mode="lines+markers",
                marker={"size": 8 if column == 1 else 4, "symbol": k},
                line={"shape": "hv", "dash": dash, "color": SERIES[k % len(SERIES)]},
            )
    if lengths := [run.length for run in runs if run.length]:
        # A poor first tour would flatten everything else.
        figure.update_yaxes(
            autorangeoptions={"clipmax": max(1.1 * min(lengths), 1.01 * max(lengths))}
        )
    return figure.update_layout(
        legend={"font": {"size": 11}, "tracegroupgap": 0},
        xaxis={"title": "Seconds", "type": "log", "dtick": "D2", "minorloglabels": "complete"},
        yaxis_title="Best length (solid), bound (dotted)",
        margin=MARGIN,
    )
