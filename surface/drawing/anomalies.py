"""Close-ups of what the rules forbid."""

from collections.abc import Collection

import numpy as np
from scipy.spatial.transform import Rotation

from surface.analysis.witnesses import cheats
from surface.common.arrays import Floats, Triangle
from surface.drawing.marks import Drawing, legend_of_roles
from surface.drawing.perspective import centred, turned
from surface.drawing.style import FOLD_MEANINGS
from surface.drawing.surfaces import Picture
from surface.problem.topology import Violation, sides
from surface.solver.solution import Solution

# Beyond this many cities, their names would cover the surface.
MAX_NAMED = 15
MEANINGS = {
    "surface": "Surface",
    "overlapping": "Surface",
    **FOLD_MEANINGS,
    "tour": "Boundary",
    "boundary": "Boundary",
    "tree": "Glued neighbours",
    "bad_fill": "At fault",
    "bad_edge": "Crowded edge",
    "bowtie": "Bowtie",
    "missed": "Missed city",
    "highlight": "A city's fan",
    "link": "The fan's far sides",
}
# What a surface may show once a rule is dropped.
ROLES_OF_RULE = {
    "tree": ("tree", "bad_fill"),
    "manifold": ("bad_edge", "bad_fill"),
    "euler": ("bowtie", "missed", "bad_fill"),
}
RULE_WORDS = {
    "tree": "the tree rule",
    "manifold": "the manifold rule",
    "euler": "the Euler filter",
    "cardinality": "the counts",
}
FAULTY_TRIANGLES = {"tree": "loose piece", "manifold": "third triangle", "euler": "bowtie's wing"}
# By the kind of violation, the most telling first.
FAULT_WORDS = {
    "non_manifold_edge": "a third triangle shares an edge, and is paid that edge's length",
    "bowtie": "the boundary visits a city twice",
    "disconnected": "the surface falls into pieces",
    "hole": "a ring closes round a hole",
    "missed_city": "a city is missed",
    "cycle": "triangles close a ring",
    "wrong_count": "the count of triangles is wrong",
}
# The height of a book's page, as a share of the length of its spine.
PAGE_HEIGHT = 0.7


def marked(
    solution: Solution,
    city: int | None = None,
    *,
    places: Floats | None = None,
    hover: bool = False,
    tree: bool = False,
) -> Drawing:
    """The surface with its violations, one city's fan and link, and if asked the dual tree."""
    picture = Picture.of(solution.instance, places, hover=hover)
    if city not in range(solution.instance.size):
        city = None
    verdict = solution.verdict if solution.found or solution.triangles else None
    if verdict:
        picture.surface(verdict, flat=solution.complex.is_planar and not spine(solution))
        picture.folds(verdict)
        if city is not None:
            picture.triangles("blank", verdict.fans[city].triangles)
        picture.triangles("bad_fill", _at_fault(solution))
        if city is not None:
            picture.triangles("highlight", verdict.fans[city].triangles)
            picture.edges("link", verdict.fans[city].link)
        if tree or any(violation.rule == "tree" for violation in verdict.violations):
            picture.dual_tree(verdict)
        picture.boundary(verdict)
        picture.violations(v for v in verdict.violations if v.cities)
    # A bowtie has its own sign, which a ring would blot.
    if city is not None and not (verdict and verdict.fans[city].euler > 1):
        picture.drawing.add("selected", picture.drawing.at([city]))
    all_named = solution.instance.size <= MAX_NAMED
    picture.cities(verdict, labels=all_named)
    # The messages call these cities by their numbers.
    at_fault = sorted({city for violation in solution.violations for city in violation.cities})
    if not all_named and len(at_fault) <= MAX_NAMED:
        picture.drawing.add("name", picture.drawing.at(at_fault), [f"{c + 1}" for c in at_fault])
    return picture.drawing


def _at_fault(solution: Solution) -> list[Triangle]:
    """The triangles at a bowtie, in a loose piece, or at an edge that has two already."""
    triangles: set[Triangle] = set()
    for violation in solution.violations:
        if violation.kind in ("bowtie", "disconnected"):
            triangles.update(violation.triangles)
        elif violation.kind == "non_manifold_edge":
            triangles.update(_pages(solution, violation)[1:-1])
    return sorted(triangles)


def _pages(solution: Solution, violation: Violation) -> list[Triangle]:
    """The triangles at a crowded edge, with the two largest first and last."""
    *small, second, largest = sorted(
        violation.triangles, key=lambda page: solution.instance.lengths(sides(page)).sum()
    )
    return [largest, *small, second]


def legend_for(drop: Collection[str], *, fan: bool) -> dict[str, str]:
    """The legend of all that can appear without these rules, so that a drag never changes it."""
    roles = {"surface", "boundary"} | {
        role for rule in drop for role in ROLES_OF_RULE.get(rule, ())
    }
    return legend_of_roles(roles | {"highlight", "link"} if fan else roles, meanings(drop))


def meanings(drop: Collection[str]) -> dict[str, str]:
    """`MEANINGS`, with the triangles at fault named for the rules that are off."""
    faults = " or ".join(words for rule, words in FAULTY_TRIANGLES.items() if rule in drop)
    return MEANINGS | ({"bad_fill": faults.capitalize()} if faults else {})


def spine(solution: Solution) -> Violation | None:
    """The violation of the first edge with more than two triangles, if there is one."""
    return next((v for v in solution.violations if v.kind == "non_manifold_edge"), None)


def book(solution: Solution, violation: Violation) -> Drawing:
    """A non-manifold edge as the spine, with its triangles as equal pages spread round it."""
    tips = [
        city
        for page in _pages(solution, violation)
        for city in page
        if city not in violation.cities
    ]
    cities = [*violation.cities, *tips]
    # The first and last pages lie flat, and the others stand between them.
    angles = np.linspace(0, np.pi, len(tips))
    tip_places = PAGE_HEIGHT * np.column_stack([0 * angles, np.cos(angles), np.sin(angles)])
    drawing = Drawing(np.vstack([[-0.5, 0, 0], [0.5, 0, 0], tip_places]))
    pages = range(2, len(cities))
    drawing.add("overlapping", drawing.at([(0, 1, tip) for tip in pages]))
    drawing.add("bad_fill", drawing.at([(0, 1, tip) for tip in pages[1:-1]]))
    rims = [(end, tip) for tip in pages for end in (0, 1)]
    boundary = set(map(frozenset, solution.verdict.boundary))
    on_boundary = [(a, b) for a, b in rims if {cities[a], cities[b]} in boundary]
    drawing.add("diagonal", drawing.at([side for side in rims if side not in on_boundary]))
    drawing.add("boundary", drawing.at(on_boundary))
    drawing.add("bad_edge", drawing.at([(0, 1)]))
    drawing.add("city", drawing.places)
    drawing.add("name", drawing.places, list(map(solution.instance.label, cities)))
    # Seen from above and to one side.
    aside = Rotation.from_euler("z", 50, degrees=True).as_matrix()
    return centred(turned(drawing.mapped(lambda points: points @ aside.T), tilt=58))


def without(drop: Collection[str]) -> str:
    """Names the rules that are off: "Without the tree rule and the counts"."""
    *others, last = (name for rule, name in RULE_WORDS.items() if rule in drop)
    return f"Without {', '.join(others)}{' and ' * bool(others)}{last}"


def truth_caption(truth: Solution) -> str:
    if truth.length is None:
        return f"With every rule: {truth.claim.lower()}"
    return f"With every rule: one tour, of length {truth.instance.length_text(truth.length)}"


def cheat_caption(cheat: Solution, truth: Solution) -> str:
    """Which rules are off, both costs, and what goes wrong."""
    heading = without(cheat.settings.drop) if cheat.settings.drop else "With no rule off"
    if cheat.objective is None:
        return f"{heading}: {cheat.claim.lower()}"
    cost = cheat.instance.length_text(cheat.objective)
    if cheat.verdict.tour:
        return f"{heading}: still a tour, of length {cost}"
    if truth.length is not None:
        verb = "beats" if cheats(cheat, truth) else "does not beat"
        cost += f" {verb} the tour's {truth.instance.length_text(truth.length)}"
    kinds = {violation.kind for violation in cheat.verdict.violations}
    faults = [words for kind, words in FAULT_WORDS.items() if kind in kinds][:2]
    what = ", and ".join(faults) if cheat.triangles else "no triangle is chosen"
    return f"{heading}, {cost}: {what}"
