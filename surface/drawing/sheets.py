"""A surface that opens: rigidly, about its creases, or stretched onto a regular polygon."""

from collections.abc import Callable, Collection
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from surface.analysis.sheet import Sheet
from surface.common import limits
from surface.common.arrays import Floats
from surface.drawing.marks import Drawing, Panel, Plate, legend_of
from surface.drawing.perspective import centred, projected, turned
from surface.drawing.plates import Layers, plate_of
from surface.drawing.style import MEANINGS
from surface.drawing.surfaces import Picture, draw, tag
from surface.problem.embedding import positions, unfolded
from surface.problem.folding import Folding, net_faults
from surface.solver.solution import Solution

SHEET_LAYERS = ("surface", "tour")
# The other layers belong to the map, and not to the surface.
MOVING_LAYERS = {"surface", "tree", "incidence", "tour", "labels"}
# A sheet is seen from above when it is shut and when it is flat, and at this slant half way.
SLANT_DEGREES = 40
# The browser glides between this many stages of an opening, and between fewer for many cities.
STAGES = 41
MIN_STAGES = 9
MAX_POINTS_SENT = 10_000
# A larger net could not be cut out, and to find where it lies over itself grows slow.
MAX_NET_CITIES = 200
# A diagonal that a fold hides must still be there to click, but not seem to lie on top.
FAINT_DIAGONAL = 0.35


@dataclass(frozen=True)
class Opening:
    """The way from a surface as it lies to the same surface laid flat. Wishes are left out."""

    solution: Solution
    layers: Collection[str]
    # Where the cities stand at first, if not where every picture has them.
    places: Floats | None = None
    # Whether even a folded sheet is stretched onto a polygon.
    to_polygon: bool = False
    # Whether its diagonals are drawn, to be clicked.
    flips: bool = False
    # Adds marks of its own to each stage, which must be the same ones every time.
    annotate: Callable[[Picture], None] | None = None

    @cached_property
    def folding(self) -> Folding:
        places = positions(self.solution.instance) if self.places is None else self.places
        return Folding(places, self.solution.verdict)

    @property
    def is_rigid(self) -> bool:
        return self.folding.is_folded and not self.to_polygon

    def stages(self) -> list[Drawing]:
        """Evenly spaced, with the same marks, for the browser to glide between."""
        count = np.clip(MAX_POINTS_SENT // self.solution.instance.size, MIN_STAGES, STAGES)
        return [self.at(share) for share in np.linspace(0, 1, count if self.is_rigid else 2)]

    def at(self, share: float) -> Drawing:
        """Part of the way, from 0 to 1. A folded sheet has three dimensions."""
        folding, solution = self.folding, self.solution
        layers = set(self.layers) & MOVING_LAYERS
        points = folding.points(share) if self.is_rigid else self._stretched(share)
        if folding.is_folded:
            points = np.pad(points, ((0, 0), (0, 3 - points.shape[1])))
        picture = Picture.of(solution.instance, points)
        drawing = picture.drawing
        if "surface" in layers and folding.is_folded:
            faces = folding.faces[folding.bottom_up]
            drawing.add("front", drawing.at(faces), ids=[tag(sorted(face)) for face in faces])
        elif "surface" in layers:
            picture.surface(solution.verdict)
        if self.flips:
            glued = [gluing.edge for gluing in folding.gluings]
            faint = np.full(len(glued), FAINT_DIAGONAL) if folding.is_folded else None
            drawing.add("diagonal", drawing.at(glued), ids=list(map(tag, glued)), weights=faint)
        if "surface" in layers and self.is_rigid:
            picture.edges("crease", folding.creases)
        picture.layers(layers - {"surface"}, None, solution.verdict)
        if self.annotate:
            self.annotate(picture)
        if not folding.is_folded:
            return drawing
        slant = SLANT_DEGREES * np.sin(np.pi * share) if self.is_rigid else 0
        return centred(turned(drawing, tilt=slant))

    def seen(self, share: float, turn: float = 0, tilt: float = 0) -> Drawing:
        """As `at`, in two dimensions, for paper."""
        drawing = self.at(share)
        return projected(turned(drawing, turn, tilt)) if self.folding.is_folded else drawing

    def caption(self, share: float) -> str:
        if not self.is_rigid:
            stage = {0.0: "as it lies", 1.0: "stretched onto a polygon"}.get(
                share, f"{share:.0%} of the way onto a polygon"
            )
            return f"The surface {stage}: a disk, whose rim is the tour"
        solution = self.solution
        creases = crease_count(self.folding)
        stage = {
            0.0: f"The sheet is folded at {creases}",
            1.0: f"The sheet, opened flat at {creases}",
        }.get(share, f"The sheet, with its {creases} {share:.0%} open")
        if solution.instance.matrix is not None or solution.length is None:
            return f"{stage}. Opening it changes no triangle's shape"
        length = solution.instance.length_text(solution.length)
        return f"{stage}. Opening it keeps the tour's length, {length}"

    def _stretched(self, share: float) -> Floats:
        places = self.folding.places
        return places + share * (unfolded(places, self.folding.tour) - places)


@plate_of.register
def _sheet(sheet: Sheet, layers: Layers, open: float = 0) -> Plate:
    layers = SHEET_LAYERS if layers is None else layers
    opening = Opening(sheet.solution, layers)
    # Shut, it stands in the cities' own coordinates.
    drawing = opening.seen(open) if open and opening.is_rigid else draw(sheet.solution, layers)
    return Plate([Panel(drawing, repr(sheet).strip("<>"))], legend_of([drawing], MEANINGS))


def crease_count(folding: Folding) -> str:
    return f"{len(folding.creases):,} crease{'s' * (len(folding.creases) != 1)}"


def net(solution: Solution) -> Panel:
    """The sheet opened flat, to print, cut out and fold. Its caption says if that fails."""
    limits.require_within(solution.instance.size, MAX_NET_CITIES, "cities in a net", "use figure 1")
    folding = Folding(positions(solution.instance), solution.verdict)
    picture = Picture.of(solution.instance, folding.points(1)[:, :2])
    drawing = picture.drawing
    picture.triangles("front", solution.triangles)
    for outline in net_faults(drawing.places, solution.triangles)[0]:
        drawing.add("bad_fill", [outline])
    picture.edges("crease", folding.creases)
    picture.boundary(solution.verdict)
    picture.cities()
    numbers = [str(solution.instance.number(city)) for city in range(solution.instance.size)]
    drawing.add("name", drawing.places, numbers)
    advice = "The net: cut along the tour. It has no crease, as the surface lies flat"
    if folding.creases:
        way = "towards you" if folding.layers.max() == 1 else "either way"
        advice = (
            f"The net: cut along the tour and fold at the {crease_count(folding)}, {way}, and "
            "each city comes to its place on the map"
        )
    obstacle = net_obstacle(folding)
    return Panel(drawing, f"The net {obstacle}" if obstacle else advice)


def net_obstacle(folding: Folding) -> str:
    """Why the net cannot be cut from one sheet, in words that follow "The net". Or nothing."""
    overlaps, pieces = net_faults(folding.points(1)[:, :2], folding.disk.triangles)
    if overlaps:
        return "lies over itself, so it cannot be cut from one sheet"
    if pieces > 1:
        return f"would fall into {pieces} pieces if cut out, as only triangles of no area join them"
    return "" if pieces else "has no area, as the cities lie on a line"
