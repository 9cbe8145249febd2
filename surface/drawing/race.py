"""The chart of a comparison: lengths and bounds over time."""

from collections.abc import Sequence
from html import escape

import plotly.graph_objects as go

from surface.analysis.comparison import Run
from surface.drawing.charts import MARGIN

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
