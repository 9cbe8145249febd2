"""The surfaces of one tour. In the complete complex there are many, and all cost the same."""

import math
from collections.abc import Sequence
from decimal import Decimal

import numpy as np
from scipy.spatial import ConvexHull, QhullError

from surface.common.arrays import Ints, Triangle
from surface.problem.complexes.around_tour import surface_of
from surface.problem.complexes.ears import clip_ears
from surface.problem.embedding import positions
from surface.problem.generators import generate
from surface.problem.topology import ordered, tour_edges, walk
from surface.solver.kept_model import holds_every_tour
from surface.solver.solution import Solution

SUPERSCRIPTS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


def tie_count(cities: int) -> int:
    """How many surfaces a tour bounds in the complete complex: Catalan(N − 2)."""
    triangles = cities - 2
    return math.comb(2 * triangles, triangles) // (triangles + 1)


def count_text(solution: Solution) -> str:
    """The number of a tour's surfaces, in full while it can be read."""
    count = tie_count(solution.instance.size)
    if count < 10**12:
        return f"{count:,}"
    digits, power = f"{Decimal(count):.1e}".split("e+")
    return f"about {digits} × 10{power.translate(SUPERSCRIPTS)}"


def has_ties(solution: Solution) -> bool:
    """Whether every surface of the solution's tour answers its question as well as its own."""
    settings = solution.settings
    if settings.keep or settings.constraints or settings.wishes.need_inside:
        return False
    is_disk = solution.verdict.tour is not None
    return is_disk and solution.instance.size > 3 and holds_every_tour(solution.complex)


def flat_tie(solution: Solution) -> Solution:
    """The tour's inside, cut into triangles. It has no fold unless the tour crosses itself."""
    assert solution.tour is not None
    instance, tour = solution.instance, list(solution.tour)
    return solution.with_triangles(
        sorted(clip_ears(instance, tour, set(), positions(instance)) or ())
    )


def random_tie(solution: Solution, random: np.random.Generator) -> Solution:
    """Any other surface of the same tour, each as likely as the next."""
    assert solution.tour is not None
    triangles = solution.triangles
    while set(triangles) == set(solution.triangles):
        triangles = _random_triangulation(solution.tour, random)
    return solution.with_triangles(triangles)


def _random_triangulation(tour: Sequence[int], random: np.random.Generator) -> tuple[Triangle, ...]:
    triangles = []
    polygons = [list(tour)]
    for polygon in polygons:
        size = len(polygon)
        # The triangle on the closing edge leaves two polygons, each with its own triangulations.
        ways = [tie_count(tip + 1) * tie_count(size - tip) for tip in range(1, size - 1)]
        tip = 1 + random.choice(size - 2, p=[count / sum(ways) for count in ways])
        triangles.append(ordered((polygon[0], polygon[tip], polygon[-1])))
        polygons += [part for part in (polygon[: tip + 1], polygon[tip:]) if len(part) > 2]
    return tuple(sorted(triangles))


def folded_tie(solution: Solution) -> Solution:
    """The cities' convex hull, with each bay of the tour as a flap that is folded in."""
    assert solution.tour is not None
    instance, tour = solution.instance, list(solution.tour)
    places = positions(instance)
    try:
        corners = np.sort(ConvexHull(places[tour]).vertices).tolist()
    except QhullError:  # the cities lie on a line
        return solution
    twice = tour + tour
    ends = [*corners[1:], corners[0] + len(tour)]
    flaps = [twice[a : b + 1] for a, b in zip(corners, ends, strict=True) if b - a > 1]
    triangles = [t for flap in flaps for t in clip_ears(instance, flap, set(), places) or ()]
    # Every other corner is cut off in turn, so that no diagonal runs through the middle.
    hull = [tour[corner] for corner in corners]
    while len(hull) > 2:
        triangles.append(ordered(hull[:3]))
        hull = [*hull[2:], hull[0]]
    return solution.with_triangles(sorted(triangles))


def is_papers_hexagons(solution: Solution) -> bool:
    """Whether a solution is of Fig. 2's 13 cities and their distances, with no wish."""
    instance, hexagons = solution.instance, generate("hexagons")
    return (
        not (solution.settings.wishes or instance.fixed_edges)
        and np.array_equal(positions(instance), positions(hexagons))
        and np.allclose(instance.all_distances(), hexagons.all_distances())
    )


def figure_2b(solution: Solution) -> Solution:
    """The hexagons' surface in Fig. 2b, whichever turn or mirror image of its tour was found."""
    assert solution.tour is not None
    size = solution.instance.size
    tours = [walk(size, tour_edges(to[list(solution.tour)].tolist())) for to in _symmetries()]
    first = min(tour for tour in tours if tour)
    return folded_tie(solution.with_triangles(surface_of(solution.instance, first)))


def nearest_image(solution: Solution, other: Solution) -> Solution:
    """The turn or mirror image of a surface on the hexagons whose tour is most like the other's.

    What then differs is owed to the complexes, and not to the solver's luck.
    """
    images = [sorted(map(ordered, to[list(solution.triangles),])) for to in _symmetries()]
    allowed = [
        solution.with_triangles(image)
        for image in sorted(images)
        if set(image) <= solution.complex.numbers.keys()
    ]
    edges = set(other.verdict.boundary)
    return max(allowed, key=lambda image: len(edges.intersection(image.verdict.boundary)))


def _symmetries() -> list[Ints]:
    """For each turn and mirroring of the hexagons, the city to which each city goes."""
    spots = positions(generate("hexagons")) @ np.array([1, 1j])
    images = [side * np.exp(1j * np.pi * k / 3) for side in (spots, spots.conj()) for k in range(6)]
    return [np.abs(image[:, None] - spots).argmin(axis=1) for image in images]
