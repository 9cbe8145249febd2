"""A surface growing along its dual tree, one triangle a step."""

from surface.drawing.marks import Panel
from surface.drawing.surfaces import Picture
from surface.problem.topology import check, grow
from surface.solver.solution import Solution


def growth(solution: Solution, count: int) -> Panel:
    """The surface's first `count` triangles."""
    instance = solution.instance
    order = grow(solution.verdict.triangles[0], solution.verdict.edges)
    grown = check(instance.size, order[:count])

    picture = Picture.of(instance)
    picture.candidates(solution.complex, None)
    picture.surface(grown)
    picture.folds(grown)
    if count < len(order):
        picture.triangles("newest", [order[count - 1]])
    picture.dual_tree(grown)
    picture.edges("boundary", grown.boundary)
    picture.cities()
    picture.wishes(solution.settings.wishes)

    cities = sum(bool(fan.triangles) for fan in grown.fans)
    length = instance.length_text(instance.lengths(grown.boundary).sum())
    return Panel(
        picture.drawing,
        f"Triangle {count} of {len(order)} · {cities} cities · {len(grown.edges)} edges · "
        f"boundary {length}",
    )
