"""Figure 4: the two anomalies."""

from collections.abc import Collection, Sequence

from surface.analysis.witnesses import witness
from surface.drawing import anomalies
from surface.drawing.marks import Panel, Plate
from surface.drawing.surfaces import draw
from surface.problem.instance import Instance
from surface.solver.settings import Settings
from surface.solver.solution import Solution


def anomaly_questions() -> list[tuple[Instance, Settings]]:
    return [(found.instance, found.settings) for found in map(witness, ("manifold", "euler"))]


def anomaly_plate(solutions: Sequence[Solution], _: Collection[str], hover: bool) -> Plate:
    crowded, pinched = solutions
    spine = next(v for v in crowded.violations if v.kind == "non_manifold_edge")
    panels = [
        Panel(
            anomalies.in_perspective(anomalies.book(crowded, spine)), "Without the manifold rule"
        ),
        Panel(draw(pinched, anomalies.LAYERS, hover=hover), "Without the Euler filter"),
    ]
    return Plate(
        panels,
        {"bad_edge": "Edge with three triangles", "bowtie": "Bowtie", "missed": "Missed city"},
    )
