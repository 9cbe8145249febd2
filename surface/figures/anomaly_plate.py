"""Figure 4: the two anomalies."""

from collections.abc import Collection, Sequence

from surface.analysis.witnesses import witness
from surface.drawing import anomalies
from surface.drawing.marks import Panel, Plate
from surface.problem.instance import Instance
from surface.solver.settings import Settings
from surface.solver.solution import Solution


def anomaly_questions() -> list[tuple[Instance, Settings]]:
    return [(found.instance, found.settings) for found in map(witness, ("manifold", "euler"))]


def anomaly_plate(solutions: Sequence[Solution], _: Collection[str], hover: bool) -> Plate:
    crowded, pinched = solutions
    spine = anomalies.spine(crowded)
    assert spine is not None
    pages = anomalies.in_perspective(anomalies.book(crowded, spine))
    bowtie = anomalies.marked(pinched, hover=hover)
    panels = [
        Panel(
            pages, "Without the manifold rule: three triangles at an edge, spread as equal pages"
        ),
        Panel(bowtie, "Without the Euler filter: a bowtie"),
    ]
    return Plate(panels, anomalies.legend(pages, bowtie))
