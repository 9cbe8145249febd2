"""Why a triangulation lacks an edge, in the plane in which it was triangulated."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from surface.common import tolerances
from surface.common.arrays import Edge, Floats, Ints
from surface.common.words import percent
from surface.problem.complexes import Complex
from surface.problem.embedding import positions
from surface.problem.instance import Instance
from surface.solver.claims import joined

# The circle slides this many steps to each side.
STEPS = 40
# At the last step its centre is seen from the edge's ends at about this angle to the edge.
STEEPEST = np.radians(85)
# Qhull shakes the cities to break ties, so a city this near to a circle counts as on it.
ON_CIRCLE = tolerances.COLLINEAR
MAX_NAMED = 3


@dataclass(frozen=True)
class Circle:
    """A circle through an edge's ends, with the other cities that are `inside` it or `on` it."""

    centre: tuple[float, float]
    radius: float
    inside: tuple[int, ...]
    on: tuple[int, ...]

    def text(self, instance: Instance) -> str:
        parts = [
            f"{where}: {_cities(instance, cities)}."
            for cities, where in ((self.inside, "Inside"), (self.on, "On the circle"))
            if cities
        ]
        return " ".join(parts) or "No city is inside."


@dataclass(frozen=True)
class Reason:
    """Why the edge is missing: in words, and by the cities or the edge that keep it out.

    For Delaunay, `circles` has one for each step from -`STEPS` to `STEPS`.
    """

    text: str
    is_tie: bool = False
    cities: tuple[int, ...] = ()
    crossing: Edge | None = None
    circles: tuple[Circle, ...] = ()


def why_missing(instance: Instance, complex: Complex, edge: Edge) -> Reason:
    """The reason why a Delaunay or greedy `complex` lacks the edge."""
    view = _SeenFromEdge(instance, edge)
    if not view.half:
        return Reason(f"It is a tie: the ends of {view.name} share one place.", is_tie=True)
    if complex.name == "delaunay":
        return _no_empty_circle(view)
    return _laid_before(view, complex)


def edge_name(instance: Instance, edge: Edge) -> str:
    return "–".join(map(instance.label, edge))


class _SeenFromEdge:
    """The cities by how far they are `along` the edge from its middle, and `across` it."""

    def __init__(self, instance: Instance, edge: Edge) -> None:
        self.instance = instance
        self.name = edge_name(instance, edge)
        self.places = positions(instance)
        start, end = self.places[list(edge)]
        self.middle = (start + end) / 2
        self.half = float(np.hypot(*(end - start))) / 2
        forward = (end - start) / (2 * self.half or 1)
        self.normal = np.array([-forward[1], forward[0]])
        self.along = (self.places - self.middle) @ forward
        self.across = (self.places - self.middle) @ self.normal
        self.noise = tolerances.ON_EDGE * float(np.ptp(self.places, axis=0).max())
        self.is_other = ~np.isin(np.arange(instance.size), edge)

    @property
    def on_the_edge(self) -> tuple[int, ...]:
        between = np.abs(self.along) < self.half - self.noise
        return _where(self.is_other & between & (np.abs(self.across) <= self.noise))

    @property
    def at_an_end(self) -> tuple[int, ...]:
        apart = np.hypot(np.abs(self.along) - self.half, self.across)
        return _where(self.is_other & (apart <= self.noise))

    def circle(self, angle: float) -> Circle:
        shift = self.half * np.tan(angle)
        radius = float(np.hypot(self.half, shift))
        depth = radius - np.hypot(self.along, self.across - shift)
        margin = ON_CIRCLE * self.half
        x, y = self.middle + shift * self.normal
        inside, on = self.is_other & (depth > margin), self.is_other & (np.abs(depth) <= margin)
        return Circle((float(x), float(y)), radius, _where(inside), _where(on))

    def first_caught(self, side: int) -> tuple[float, int] | None:
        """The city on one side that a circle sliding that way reaches first, and at what angle."""
        cities = np.flatnonzero(self.is_other & (side * self.across > self.noise))
        if not len(cities):
            return None
        along, across = self.along[cities] / self.half, self.across[cities] / self.half
        angles = np.arctan((along**2 + across**2 - 1) / (2 * across))
        first = (side * angles).argmin()
        return float(angles[first]), int(cities[first])


def _no_empty_circle(view: _SeenFromEdge) -> Reason:
    """Step 0 is the circle that comes nearest to being empty."""
    caught = [found for side in (1, -1) if (found := view.first_caught(side))]
    middle = sum(angle for angle, _ in caught) / 2 if len(caught) == 2 else 0.0
    steepest = max(STEEPEST, (abs(middle) + np.pi / 2) / 2)
    angles = np.interp(range(-STEPS, STEPS + 1), (-STEPS, 0, STEPS), (-steepest, middle, steepest))
    circles = tuple(map(view.circle, angles))
    if cities := view.on_the_edge:
        named = _cities(view.instance, cities)
        text = f"{view.name} runs through {named}, so no circle through its ends is empty."
        return Reason(text, cities=cities, circles=circles)
    if len(caught) == 2 and circles[STEPS].inside:
        cities = tuple(sorted(city for _, city in caught))
        first, second = (_city(view.instance, city) for city in cities)
        text = f"Every circle through the ends of {view.name} has {first} or {second} inside it."
        return Reason(text, cities=cities, circles=circles)
    cities = circles[STEPS].on
    if not cities:
        return Reason(f"{view.name} lost a tie, within rounding.", True, circles=circles)
    text = (
        f"It is a tie: at best a circle through the ends of {view.name} has none inside, and "
        f"{_cities(view.instance, cities)} on it. Delaunay broke the tie the other way."
    )
    return Reason(text, True, cities, circles=circles)


def _laid_before(view: _SeenFromEdge, complex: Complex) -> Reason:
    instance = view.instance
    if cities := view.on_the_edge:
        return Reason(f"{view.name} runs through {_cities(instance, cities)}.", cities=cities)
    crossing = _crossing(view, complex.edges)
    lengths = np.hypot(*np.diff(view.places[crossing], axis=1)[:, 0].T)
    if len(crossing) and (saved := 1 - lengths.min() / (2 * view.half)) > -tolerances.SAME_LENGTH:
        a, b = crossing[lengths.argmin()].tolist()
        crosses = f"{edge_name(instance, (a, b))} crosses {view.name}"
        where = "" if _is_drawn_to_scale(instance) else " as drawn"
        if saved > tolerances.SAME_LENGTH:
            text = f"{crosses}, is {percent(saved)} shorter{where}, and was laid first."
            return Reason(text, crossing=(a, b))
        text = f"It is a tie: {crosses}, is just as long{where}, and was laid first."
        return Reason(text, True, crossing=(a, b))
    if cities := view.at_an_end:
        text = (
            f"It is a tie: an end of {view.name} shares its place with {_cities(instance, cities)}."
        )
        return Reason(text, True, cities)
    return Reason(f"{view.name} lost a tie, within rounding.", is_tie=True)


def _crossing(view: _SeenFromEdge, edges: Ints) -> Ints:
    """Those of the edges that cross the one in view between its ends."""
    across = view.across[edges]
    edges = edges[(across.min(axis=1) < -view.noise) & (across.max(axis=1) > view.noise)]
    (x1, x2), (y1, y2) = view.along[edges].T, view.across[edges].T
    meets_at: Floats = x1 + (x2 - x1) * y1 / (y1 - y2)
    return edges[np.abs(meets_at) < view.half]


def _is_drawn_to_scale(instance: Instance) -> bool:
    flat = instance.points is not None and instance.points.shape[1] == 2
    return flat and instance.rule in ("EUCLIDEAN", "EUC_2D")


def _where(mask: ArrayLike) -> tuple[int, ...]:
    return tuple(np.flatnonzero(mask).tolist())


def _cities(instance: Instance, cities: tuple[int, ...]) -> str:
    if len(cities) > MAX_NAMED:
        return f"{len(cities)} cities"
    return joined([_city(instance, city) for city in cities])


def _city(instance: Instance, city: int) -> str:
    """A bare number would read as a count."""
    name = instance.label(city)
    return f"city {name}" if name.isdecimal() else name
