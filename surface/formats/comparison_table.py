"""A comparison as a table: for the screen, CSV, LaTeX and JSON."""

from collections.abc import Mapping, Sequence
from html import escape as escape_html
from typing import Any

from surface.analysis.comparison import above_best, above_bound
from surface.analysis.run import NoSearch, Run
from surface.common.latex import escape
from surface.common.words import number, percent
from surface.formats.tables import to_csv
from surface.milp.status import Status

# In the order of the files, where a new column goes last.
COLUMNS = (
    "Method",
    "Variables",
    "Constraints",
    "LP bound",
    "Nodes",
    "Seconds",
    "Length",
    "Above best",
    "Result",
    "Bound",
    "Above bound",
)
# Programs read the CSV by its titles, so a column keeps the title that it was released with.
CSV_TITLES = {"Above best": "Gap"}
WORDY_COLUMNS = ("Method", "Result")
# In the order of the screen, where a phone shows only the first few at once.
MEANINGS = {
    "Result": "Proven: no tour among this method's own candidates is shorter. Not proven, or "
    "bound only: time ran out, with a tour or without one.",
    "Seconds": "Until the proof or the time limit, building the model included.",
    "Length": "The length of the best tour that it found.",
    "Above best": "How far that tour is above the shortest in this table.",
    "Bound": "No tour among its candidates is shorter. It meets the length in a proof.",
    "Above bound": "How far the tour is above this method's own bound: the gap that its search "
    "has yet to close.",
    "LP bound": "The least cost when choices may be fractions; for a model with subtour cuts, "
    "after they are added. Higher is tighter.",
    "Nodes": "How many cases the search looked at. At 1 it never split: the solver, HiGHS, was "
    "closing any gap with cuts of its own.",
    "Variables": "The model's unknowns, before HiGHS simplifies it.",
    "Constraints": "Its rows, with the cuts that were added on the way.",
}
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
RESULTS: dict[Status | NoSearch, str] = {
    Status.OPTIMAL: "proven",
    Status.FEASIBLE: "not proven",
    Status.INFEASIBLE: "no tour",
    Status.UNKNOWN: "nothing found",
    NoSearch.HEURISTIC: "heuristic",
    NoSearch.SKIPPED: "skipped",
}


def result_text(run: Run) -> str:
    if run.status == Status.UNKNOWN and run.bound is not None:
        return "bound only"
    if run.status == Status.UNKNOWN and run.variables:
        return "LP unfinished"
    return RESULTS[run.status]


def rows(runs: Sequence[Run]) -> list[list[str]]:
    def shown(value: float | None) -> str:
        return "" if value is None else number(value)

    def share(value: float | None) -> str:
        return "" if value is None else percent(value)

    return [
        [
            run.method,
            *map(shown, (run.variables, run.constraints, run.lp_bound, run.nodes)),
            "" if run.status == NoSearch.SKIPPED else f"{run.seconds:.2f}",
            shown(run.length),
            share(gap),
            result_text(run),
            shown(run.bound),
            share(above_bound(run)),
        ]
        for run, gap in zip(runs, above_best(runs), strict=True)
    ]


def notes(runs: Sequence[Run]) -> list[str]:
    """The runs' notes, each once. A note that not all share names the methods that have it."""
    ran = [run.method for run in runs if run.status != NoSearch.SKIPPED]
    methods: dict[str, list[str]] = {}
    for run in runs:
        if run.note:
            methods.setdefault(run.note, []).append(run.method)
    return [
        note if set(ran) <= set(names) else f"{_subject(names, ran)}: {note}"
        for note, names in methods.items()
    ]


def _subject(names: Sequence[str], everyone: Sequence[str]) -> str:
    others = [name for name in everyone if name not in names]
    return f"All but {'; '.join(others)}" if 2 * len(others) < len(names) else "; ".join(names)


def as_json(runs: Sequence[Run]) -> list[dict[str, Any]]:
    return [
        {key: getattr(run, key) for key in KEYS} | {"gap": gap, "above_bound": above_bound(run)}
        for run, gap in zip(runs, above_best(runs), strict=True)
    ]


def as_csv(runs: Sequence[Run]) -> bytes:
    return to_csv([[CSV_TITLES.get(column, column) for column in COLUMNS], *rows(runs)])


def as_html(methods: Sequence[str], runs: Sequence[Run], unfinished: Mapping[str, str]) -> str:
    """A table with a row for each method. `unfinished` has the Result of those yet to end."""
    cells: dict[str, dict[str, str]] = {method: {} for method in methods}
    cells |= {row[0]: dict(zip(COLUMNS, row, strict=True)) for row in rows(runs)}
    for method, word in unfinished.items():
        cells[method]["Result"] = word
    head = "".join(
        f'<th scope="col" title="{escape_html(meaning)}">{column}</th>'
        for column, meaning in MEANINGS.items()
    )
    body = "".join(
        f'<tr><th scope="row">{escape_html(method)}</th>'
        + "".join(f"<td>{row.get(column, '')}</td>" for column in MEANINGS)
        + "</tr>"
        for method, row in cells.items()
    )
    return f'<table><thead><tr><th scope="col">Method</th>{head}</tr></thead>{body}</table>'


def as_latex(runs: Sequence[Run]) -> str:
    head, *body = (" & ".join(map(escape, row)) + r" \\" for row in [list(COLUMNS), *rows(runs)])
    sides = "".join("l" if column in WORDY_COLUMNS else "r" for column in COLUMNS)
    lines = [rf"\begin{{tabular}}{{{sides}}}", r"\hline", head, r"\hline", *body, r"\hline"]
    return "\n".join([*lines, r"\end{tabular}", ""])


def as_text(runs: Sequence[Run]) -> str:
    table = [list(COLUMNS), *rows(runs)]
    widths = [max(map(len, column)) for column in zip(*table, strict=True)]
    sides = ["<" if column in WORDY_COLUMNS else ">" for column in COLUMNS]
    lines = (
        "  ".join(
            f"{cell:{side}{width}}" for cell, side, width in zip(row, sides, widths, strict=True)
        )
        for row in table
    )
    return "\n".join(line.rstrip() for line in lines)
