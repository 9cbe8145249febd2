"""Figure 4: the two anomalies."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from surface.analysis.witnesses import witness
from surface.drawing import anomalies
from surface.drawing.marks import Panel, Plate, legend_of
from surface.drawing.perspective import projected
from surface.problem.embedding import positions
from surface.problem.instance import Instance
from surface.solver.settings import Settings
from surface.solver.solution import Solution

MISSED_CITY_AT = 0.3


def anomaly_questions() -> list[tuple[Instance, Settings]]:
    """The two cheats, and then their cities with every rule."""
    cheats = [(found.instance, found.settings) for found in map(witness, ("manifold", "euler"))]
    return cheats + [(instance, replace(settings, drop=())) for instance, settings in cheats]


def anomaly_plate(solutions: Sequence[Solution], _: Collection[str], hover: bool) -> Plate:
    crowded, pinched, crowded_truth, pinched_truth = solutions
    spine = anomalies.spine(crowded)
    assert spine is not None
    pages = projected(anomalies.book(crowded, spine))
    # The last city is missed as it lies far off, where it would leave half the panel empty.
    places = positions(pinched.instance).copy()
    places[-1] *= MISSED_CITY_AT
    bowtie = anomalies.marked(pinched, places=places, hover=hover)
    panels = [
        Panel(pages, f"{anomalies.cheat_caption(crowded, crowded_truth)} (not to scale)"),
        Panel(
            bowtie,
            f"{anomalies.cheat_caption(pinched, pinched_truth)} (it lies far off)",
        ),
    ]
    return Plate(panels, legend_of([pages, bowtie], anomalies.meanings(("manifold", "euler"))))
