"""Close-ups of what the rules forbid."""

import numpy as np

from surface.drawing.marks import Drawing
from surface.drawing.surfaces import Picture, draw
from surface.problem.embedding import positions
from surface.problem.topology import Violation
from surface.solver.solution import Solution

LAYERS = ("candidates", "surface", "tour", "labels")


def marked(solution: Solution, city: int | None = None) -> Drawing:
    """The surface with its violations, and the fan and link of one city."""
    layers = {*LAYERS, "tree"} - (set() if solution.complex.is_planar else {"candidates", "tree"})
    drawing = draw(solution, layers)
    if city is not None and solution.triangles:
        fan, over = solution.verdict.fans[city], Picture.of(solution.instance)
        over.triangles("highlight", fan.triangles)
        over.edges("link", fan.link)
        over.drawing.add("selected", drawing.at([city]))
        below = next(
            k for k, mark in enumerate(drawing.marks) if mark.role in ("tour", "boundary", "city")
        )
        drawing.marks[below:below] = over.drawing.marks
    return drawing


def book(solution: Solution, violation: Violation) -> Drawing:
    """A non-manifold edge as the spine, with its triangles spread like pages."""
    flat = positions(solution.instance) @ np.array([1, 1j])
    foot, head = violation.cities
    tips = [
        city
        for triangle in violation.triangles
        for city in triangle
        if city not in violation.cities
    ]
    relative = (flat[tips] - flat[foot]) / ((flat[head] - flat[foot]) or 1)
    angles = np.linspace(0, 2 * np.pi, len(tips), endpoint=False)
    reach = np.maximum(np.abs(relative.imag), 0.55)
    pages = np.column_stack(
        [reach * np.cos(angles), reach * np.sin(angles), relative.real.clip(0.2, 0.8)]
    )
    drawing = Drawing(np.vstack([[0, 0, 0], [0, 0, 1], pages]))
    numbers = range(2, len(tips) + 2)
    drawing.add("overlapping", drawing.at([(0, 1, tip) for tip in numbers]))
    drawing.add("diagonal", drawing.at([(end, tip) for tip in numbers for end in (0, 1)]))
    drawing.add("bad_edge", drawing.at([(0, 1)]))
    drawing.add("city", drawing.places)
    drawing.add(
        "name", drawing.places, [solution.instance.label(city) for city in (foot, head, *tips)]
    )
    return drawing


def in_perspective(drawing: Drawing) -> Drawing:
    """A 3D drawing seen from a little above, for paper."""
    turn, tilt = np.radians(12), np.radians(32)
    view = np.array(
        [
            [np.cos(turn), -np.sin(turn) * np.sin(tilt)],
            [np.sin(turn), np.cos(turn) * np.sin(tilt)],
            [0, np.cos(tilt)],
        ]
    )
    flat = Drawing(drawing.places @ view)
    for mark in drawing.marks:
        flat.add(mark.role, mark.shapes @ view, mark.texts)
    return flat
