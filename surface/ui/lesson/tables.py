"""Small tables of numbers beside a step's picture."""

from collections.abc import Iterable, Sequence

from surface.ui.lesson import terms


def table(headings: Iterable[str], rows: Iterable[Iterable[str]], kind: str = "") -> str:
    """Cells are HTML with the marks of `terms`. `kind` is a class in lesson.css."""
    lines = ["".join(f"<th>{heading}</th>" for heading in headings)]
    lines += ["".join(f"<td>{cell}</td>" for cell in row) for row in rows]
    body = "".join(f"<tr>{line}</tr>" for line in lines)
    return terms.to_html(f'<table class="lesson-table {kind}">{body}</table>')


def bars(values: Sequence[float], form: str) -> list[str]:
    """A column's cells: each value over a bar of its share of the largest."""
    most = max(values) or 1
    return [f'{form.format(v)}<div style="width: {v / most:.0%}"></div>' for v in values]
