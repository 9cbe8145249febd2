"""A matrix drawn honestly: true costs on the tour, its shortcuts, and what a map distorts."""

from collections.abc import Sequence

import numpy as np
import plotly.graph_objects as go

from surface.common.arrays import Floats
from surface.drawing.marks import Drawing
from surface.drawing.style import Theme, colour
from surface.drawing.surfaces import Picture, draw
from surface.problem.embedding import drawn_against_true
from surface.problem.instance import Instance
from surface.problem.topology import tour_edges
from surface.solver.solution import Solution

MAX_DOTS = 5_000
MARGIN = {"l": 10, "r": 10, "t": 10, "b": 10}


def honest_picture(
    solution: Solution, places: Floats, shortcuts: Sequence[tuple[int, int, int, float]] = ()
) -> Drawing:
    drawing = draw(solution, ("surface", "tree", "tour", "labels"), places)
    picture = Picture(solution.instance, drawing)
    picture.edges("shortcut", [(a, b) for a, _, b, _ in shortcuts])
    picture.edges("detour", [leg for a, via, b, _ in shortcuts for leg in ((a, via), (via, b))])
    if solution.tour:
        picture.costs(tour_edges(solution.tour))
    return drawing


def true_against_drawn(instance: Instance, places: Floats, theme: Theme) -> go.Figure:
    drawn, true = drawn_against_true(instance, places)
    stride = max(1, -(-len(true) // MAX_DOTS))
    top = max(drawn.max(initial=0), true.max(initial=0))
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
    distances = instance.all_distances()
    hover = "%{y} to %{x}: %{z}<extra></extra>"
    figure = go.Figure(
        go.Heatmap(
            z=np.where(np.isfinite(distances), distances, np.nan),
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
