"""The land beneath an editor's places: the Land of web/types.js."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from surface.common.arrays import Floats
from surface.drawing import land
from surface.drawing.painters.browser_painter import encode_style
from surface.drawing.style import STYLES
from surface.editor.edits import Edit
from surface.problem.embedding import Projection, positions

# A wide screen sees far beyond the cities. As a share of their span:
MARGIN = 1.2


def land_of(edit: Edit) -> dict[str, Any] | None:
    """The land round the cities as loaded, so that it holds still while they are edited."""
    if not (edit.base.geographic and edit.base.size):
        return None
    places, projection = positions(edit.base), Projection.fit(edit.base)
    cut = land.land_round(places, projection, MARGIN)
    step = land.DETAIL * np.ptp(places, axis=0).max() / 2
    paths = {"land": cut.coasts, "lake": cut.lakes, "border": cut.borders, "map_edge": [cut.edge]}
    return {
        "base": edit.base_key,
        "step": step,
        "layers": [
            {"role": role, "style": encode_style(STYLES[role]), "path": _svg_path(lines, step)}
            for role, lines in paths.items()
            if cut.coasts
        ],
        "squeeze": None if projection.pole else projection.squeeze,
        "kmADegree": land.KM_A_DEGREE,
        "smallestKm": land.SMALLEST_MAP_KM,
        "maxStretch": land.MAX_STRETCH,
    }


def _svg_path(lines: Sequence[Floats], step: float) -> str:
    """An SVG path in whole steps from each corner to the next, which takes few digits."""
    moves = (np.diff(np.round(line / step).astype(int), axis=0, prepend=0) for line in lines)
    return "".join(
        f"M{x} {y}l{' '.join(map(str, np.ravel(rest)))}" for (x, y), *rest in moves
    ).replace(" -", "-")
