"""Discs and moats, as shapes on the map."""

import numpy as np
import shapely

from surface.analysis.moats import Moats
from surface.common.arrays import Floats
from surface.common.words import number
from surface.drawing.marks import Drawing

# The sides of a quarter circle. Its corners lie on the true circle, so shapes never overlap.
QUARTER_SIDES = 12


def add_moats(drawing: Drawing, moats: Moats) -> None:
    """Adds the discs and the moats beneath all that is drawn so far."""
    centres = shapely.points(drawing.places)
    bound = f"no tour is shorter than {moats.sum_text}"
    beneath = Drawing(drawing.places)
    shown = np.flatnonzero(moats.radii).tolist()
    angles = -np.linspace(0, 2 * np.pi, 4 * QUARTER_SIDES, endpoint=False)
    circle = np.column_stack([np.cos(angles), np.sin(angles)])
    beneath.add(
        "disc",
        drawing.at(shown)[:, None] + np.multiply.outer(moats.radii[shown], circle),
        [f"Disc of {moats.instance.label(k)}: radius {number(moats.radii[k])}" for k in shown],
        meaning="Discs" if moats.sets else f"Discs: {bound}",
    )
    # How far from each city the discs and the moats drawn so far reach.
    reach = moats.radii.copy()
    bands: list[Floats] = []
    rims: list[Floats] = []
    for cities, width in zip(map(list, moats.sets), moats.widths, strict=True):
        inner = shapely.union_all(_discs(centres[cities], reach[cities]))
        reach[cities] += width
        outer = shapely.union_all(_discs(centres[cities], reach[cities]))
        parts = shapely.get_parts(shapely.orient_polygons(outer - inner))
        bands += [_one_path(_rings(part)) for part in parts if not part.is_empty]
        rims += _rings(shapely.get_parts(outer))
    beneath.add_paths("moat", bands, f"Moats: {bound}")
    beneath.add_paths("moat_rim", rims)
    drawing.marks[:0] = beneath.marks


def _discs(centres: np.ndarray, radii: Floats) -> np.ndarray:
    discs: np.ndarray = shapely.buffer(centres, radii, quad_segs=QUARTER_SIDES)
    return discs


def _rings(polygons: shapely.Geometry | np.ndarray) -> list[Floats]:
    return [shapely.get_coordinates(ring) for ring in shapely.get_rings(polygons)]


def _one_path(rings: list[Floats]) -> Floats:
    """A polygon with holes as one path, which goes to each ring and back along one line."""
    start = rings[0][:1]
    return np.vstack([part for ring in rings for part in (ring, start)])
