"""A comparison as a table: for the screen, CSV, LaTeX and JSON."""

from collections.abc import Sequence
from typing import Any

from surface.analysis.comparison import Run, gaps
from surface.common.latex import escape
from surface.common.words import number, percent
from surface.formats.tables import to_csv

COLUMNS = (
    "Method",
    "Variables",
    "Constraints",
    "LP bound",
    "Nodes",
    "Seconds",
    "Length",
    "Gap",
    "Result",
)
KEYS = (
    "method",
    "variables",
    "constraints",
    "lp_bound",
    "nodes",
    "seconds",
    "length",
    "bound",
    "status",
    "note",
)
RESULTS = {
    "optimal": "proven",
    "feasible": "not proven",
    "infeasible": "no tour",
    "unknown": "nothing found",
    "heuristic": "heuristic",
    "skipped": "skipped",
}


def rows(runs: Sequence[Run]) -> list[list[str]]:
    def shown(value: float | None) -> str:
        return "" if value is None else number(value)

    return [
        [
            run.method,
            *map(shown, (run.variables, run.constraints, run.lp_bound, run.nodes)),
            "" if run.status == "skipped" else f"{run.seconds:.2f}",
            shown(run.length),
            "" if gap is None else percent(gap),
            RESULTS[run.status],
        ]
        for run, gap in zip(runs, gaps(runs), strict=True)
    ]


def as_json(runs: Sequence[Run]) -> list[dict[str, Any]]:
    return [
        {key: getattr(run, key) for key in KEYS} | {"gap": gap}
        for run, gap in zip(runs, gaps(runs), strict=True)
    ]


def as_csv(runs: Sequence[Run]) -> bytes:
    return to_csv([COLUMNS, *rows(runs)])


def as_latex(runs: Sequence[Run]) -> str:
    head, *body = (" & ".join(map(escape, row)) + r" \\" for row in [list(COLUMNS), *rows(runs)])
    return "\n".join(
        [
            r"\begin{tabular}{lrrrrrrrl}",
            r"\hline",
            head,
            r"\hline",
            *body,
            r"\hline",
            r"\end{tabular}",
            "",
        ]
    )


def as_text(runs: Sequence[Run]) -> str:
    table = [list(COLUMNS), *rows(runs)]
    widths = [max(map(len, column)) for column in zip(*table, strict=True)]
    sides = ["<", *">" * (len(COLUMNS) - 2), "<"]
    lines = (
        "  ".join(
            f"{cell:{side}{width}}" for cell, side, width in zip(row, sides, widths, strict=True)
        )
        for row in table
    )
    return "\n".join(line.rstrip() for line in lines)
