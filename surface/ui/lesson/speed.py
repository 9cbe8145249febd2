"""The four encodings on the same cities, as bars."""

from collections.abc import Callable

import streamlit as st

from surface.common.words import number
from surface.drawing.surfaces import draw
from surface.milp.status import Status
from surface.problem.instance import Instance
from surface.solver.settings import Settings
from surface.solver.solution import Solution
from surface.ui import canvas, waiting
from surface.ui.lesson.step import tour_of

# The quick ones first, so that there is something to read while the others run.
ORDER = ("twin", "cuts", "flow", "mtz")


def race(instance: Instance) -> str:
    best = tour_of(instance)
    length = best.length or 0
    canvas.show("race", draw(best, {"surface", "tour"}), "The cities of the race", height="tile")
    table = st.container()
    finished = {}
    for name in ORDER:
        settings = Settings("delaunay", name)
        solution, ended = waiting.best_so_far(f"lesson_race_{name}", instance, settings)
        if not ended:
            break
        if solution:
            finished[name] = solution
    table.html(_table(finished, length))
    return (
        f"Real solves of these {instance.size} cities, whose shortest tour in the complex is "
        f"{number(length)}. Compare has more methods, and takes your own cities."
    )


def _table(solutions: dict[str, Solution], length: float) -> str:
    def gap(solution: Solution) -> float:
        return max(0, 1 - (solution.statistics.lp_bound or 0) / length) if length else 0

    columns: dict[str, tuple[Callable[[Solution], float], str]] = {
        "Gap": (gap, "{:.1%}"),
        "Nodes": (lambda solution: solution.nodes, "{:,}"),
        "Seconds": (lambda solution: solution.seconds, "{:.2f}"),
    }
    rows = ["<td></td>" + "".join(f"<th>{heading}</th>" for heading in columns)]
    for name in ORDER:
        cells = f"<th><code>{name}</code></th>"
        solution = solutions.get(name)
        if solution and solution.status == Status.OPTIMAL:
            for measure, form in columns.values():
                most = max(map(measure, solutions.values())) or 1
                bar = f'<div style="width: {measure(solution) / most:.0%}"></div>'
                cells += f"<td>{form.format(measure(solution))}{bar}</td>"
        else:
            cells += f'<td colspan="{len(columns)}">Not finished yet</td>'
        rows.append(cells)
    return f'<table class="lesson-race">{"".join(f"<tr>{row}</tr>" for row in rows)}</table>'
