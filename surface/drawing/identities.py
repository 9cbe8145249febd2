"""Pictures of why the objective is the boundary's length (Figs. 3 and D.7)."""

import numpy as np

from surface.common.words import number
from surface.drawing.marks import Drawing
from surface.drawing.surfaces import Picture
from surface.problem.instance import Instance
from surface.problem.topology import Verdict, sides
from surface.solver.solution import Solution


def gluing(instance: Instance, pair: Verdict, apart: float) -> Drawing:
    """Two triangles, each walked anticlockwise, pulled `apart` (0 to 1) from their shared edge."""
    whole = Picture.of(instance).drawing
    shared = next(edge for edge, at in pair.edges.items() if len(at) == 2)
    span = np.ptp(whole.at(pair.triangles).reshape(-1, 2), axis=0).max()
    along = np.diff(whole.at(shared), axis=0)[0]
    across = np.array([-along[1], along[0]]) / (np.linalg.norm(along) or 1)
    drawing = Drawing(whole.at(sorted({city for t in pair.triangles for city in t})))
    for triangle in pair.triangles:
        side = np.sign(across @ (whole.centres(triangle) - whole.centres(shared))) or 1
        piece = Picture.of(instance, whole.places + 0.09 * apart * span * side * across)
        corners = piece.drawing.at(triangle)
        centre = piece.drawing.centres(triangle)
        piece.triangles("surface", [triangle])
        piece.edges("boundary", [edge for edge in sides(triangle) if edge != shared])
        piece.edges("glued", [shared])
        middle = piece.drawing.centres(shared)
        piece.drawing.add(
            "way", [middle + 0.25 * (centre - middle) + np.outer([-0.14, 0.14], side * along)]
        )
        middles = piece.drawing.centres(sides(triangle))
        lengths = list(map(number, instance.lengths(sides(triangle)).tolist()))
        piece.drawing.add(
            "value",
            middles
            + 0.55 * (centre - middles) * [[1.1 if e == shared else 0.6] for e in sides(triangle)],
            lengths,
        )
        piece.drawing.add("city", corners)
        drawing.marks += piece.drawing.marks
    return drawing


def cancellation(instance: Instance, pair: Verdict) -> str:
    """Eq. D.1 for two triangles: their perimeters, less twice the shared edge."""
    first, second = (float(instance.lengths(sides(triangle)).sum()) for triangle in pair.triangles)
    shared = float(instance.lengths([e for e, at in pair.edges.items() if len(at) == 2]).sum())
    boundary = first + second - 2 * shared
    return f"{number(first)} + {number(second)} − 2 × {number(shared)} = {number(boundary)}"


def incidence_graph(solution: Solution) -> Drawing:
    """Fig. 3: the incidence graph of all candidates, with the chosen tree on top."""
    picture = Picture.of(solution.instance)
    verdict = solution.verdict
    complex = solution.complex
    drawing = picture.drawing
    idle = [triangle for triangle in complex.numbers if triangle not in verdict.triangles]
    picture.candidates(complex, None)
    picture.surface(verdict)
    picture.incidences("adjacency", idle)
    picture.incidences("tree", verdict.triangles)
    picture.boundary(verdict)
    drawing.add("idle_node", drawing.centres(idle))
    drawing.add(
        "idle_edge_node",
        drawing.centres([e for e in complex.edges.tolist() if tuple(e) not in verdict.edges]),
    )
    picture.incidence_nodes(verdict)
    picture.cities()
    return drawing
