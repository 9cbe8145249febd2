"""A drawing in three dimensions, as it is seen from one side.

editor/web/painting/perspective.js does the same on the screen.
"""

from itertools import groupby

import numpy as np
from scipy.spatial.transform import Rotation

from surface.common import tolerances
from surface.common.arrays import Floats
from surface.drawing.marks import Drawing, Mark

# Towards the lamp. A face that has less of its light than one seen head on is shaded.
LIGHT = np.array([-0.55, 0.45, 0.95])
MAX_SHADED = 100


def turned(drawing: Drawing, turn: float = 0, tilt: float = 0) -> Drawing:
    """Turned about the picture's upright, and then with its top tilted away, in degrees."""
    matrix = Rotation.from_euler("yx", [turn, -tilt], degrees=True).as_matrix()
    return drawing.mapped(lambda points: points @ matrix.T)


def centred(drawing: Drawing) -> Drawing:
    """The drawing with its middle at the origin, about which it turns."""
    middle = np.mean(drawing.frame, axis=0)
    return drawing.mapped(lambda points: points - middle)


def projected(drawing: Drawing) -> Drawing:
    """Seen down the third axis. The faces of a `front` mark show their back where they face away.

    Those faces run anticlockwise on the front. Where they share a plane, they are listed from the
    bottom up.
    """
    marks = [
        part
        for mark in drawing.marks
        for part in (_sides(mark) if mark.role == "front" else [mark])
    ]
    return Drawing(drawing.places, marks).mapped(lambda points: points[:, :2])


def _sides(sheet: Mark) -> list[Mark]:
    normals = _normals(sheet.shapes)
    face_down = normals[:, 2] < 0
    sizes = np.linalg.norm(normals, axis=1) * np.where(face_down, -1, 1)
    light = normals @ LIGHT / np.where(sizes, sizes, 1)
    shades = (LIGHT[2] - light).clip(0, 1).round(2) * (len(normals) <= MAX_SHADED)
    marks = []
    runs = groupby(_far_to_near(sheet.shapes), lambda face: (face_down[face], shades[face]))
    for (down, shade), run in runs:
        faces = sheet.shapes[list(run)]
        marks.append(Mark("back" if down else "front", faces))
        if shade:
            marks.append(Mark("shadow", faces, weights=np.full(len(faces), shade)))
    return marks


def _normals(faces: Floats) -> Floats:
    return np.cross(faces[:, 1] - faces[:, 0], faces[:, 2] - faces[:, 0])


def _far_to_near(faces: Floats) -> list[int]:
    """A binary space partition: all that lies behind a face's plane is painted before it."""
    normals = _normals(faces)
    sizes = np.linalg.norm(normals, axis=1)
    middles = faces.mean(axis=1)
    span = np.ptp(faces.reshape(-1, 3), axis=0).max()
    thin = tolerances.COLLINEAR * span
    order = np.flatnonzero(sizes <= thin * span).tolist()
    # Each entry is some faces, and whether they are in order already.
    waiting = [(np.flatnonzero(sizes > thin * span), False)]
    while waiting:
        group, ordered = waiting.pop()
        if ordered or len(group) < 2:
            order += group.tolist()
            continue
        first = group[0]
        towards_eye = -1 if normals[first, 2] < 0 else 1
        heights = (middles[group] - middles[first]) @ normals[first] / sizes[first] * towards_eye
        level = group[np.abs(heights) <= thin]
        # The sheet's first face is its bottom, so from behind that the layers are reversed.
        level = level[::-1] if normals[0, 2] < 0 else level
        waiting += [(group[heights > thin], False), (level, True), (group[heights < -thin], False)]
    return order
