"""The paper's figures, each from real solves: what to solve, and how to draw the answers."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, replace

from surface.analysis import ties
from surface.analysis.price_words import scope_text
from surface.common import limits
from surface.common.errors import InputError
from surface.common.words import percent
from surface.drawing import anomalies, identities, non_metric, sheets
from surface.drawing.differences import beside, edges_only_in
from surface.drawing.marks import Panel, Plate, legend_of
from surface.drawing.style import MEANINGS
from surface.drawing.surfaces import DEFAULT_LAYERS, candidates_picture, draw
from surface.figures.anomaly_plate import anomaly_plate, anomaly_questions
from surface.formats import samples
from surface.milp.status import Status
from surface.problem.embedding import embed, positions
from surface.problem.folding import Folding
from surface.problem.generators import generate
from surface.problem.instance import Instance
from surface.problem.triples import Triple, broken_triples
from surface.solver.claims import complex_text, conditions_text, goal_text
from surface.solver.result import relative_gap
from surface.solver.settings import SMALL_MATRIX, Settings
from surface.solver.solution import Solution

Question = tuple[Instance, Settings]
Layers = Collection[str]
# Among more cities than this, SMACOF grows slow and its map cannot be read.
MDS_CITIES = 200
RIM = "Tour: the surface's rim"
FIGURE_2_CITIES = "The hexagons of Fig. 2"
# From the paper's Tables B.3 and B.4, for the instances that `_hard_instances` generates.
PUBLISHED_OPTIMA = {"Tnm199": 3_139_778, "p100.100000": 4_160_200}


@dataclass(frozen=True)
class Preset:
    title: str
    questions: Callable[[], list[Question]]
    plate: Callable[[Sequence[Solution], Layers, bool], Plate]
    # Empty where the figure has no layers to choose.
    layers: tuple[str, ...] = ()
    takes_instance: bool = False


def result_words(solution: Solution) -> str:
    if solution.length is not None:
        words = f"length {solution.instance.length_text(solution.length)}"
        wishes = solution.settings.wishes
        if wishes.area_in_objective and solution.area is not None:
            words = (
                f"{goal_text(wishes)}, {words}, area {solution.instance.area_text(solution.area)}"
            )
        if conditions := conditions_text(solution):
            words += f", with {conditions}"
        return words if solution.stated[0] == Status.OPTIMAL else f"{words} (best found)"
    if solution.objective is not None:
        return f"not a tour, objective {solution.instance.length_text(solution.objective)}"
    return solution.claim.lower()


def as_drawn(solution: Solution) -> Solution:
    """The solution itself, except that Fig. 2's own hexagons take the tie of its panel (b)."""
    if solution.instance.name == FIGURE_2_CITIES and ties.has_ties(solution):
        return ties.figure_2b(solution)
    return solution


def _one(solutions: Sequence[Solution], layers: Layers, hover: bool) -> Plate:
    panels = [
        Panel(
            draw(s, layers, hover=hover),
            f"{s.instance.name}, {complex_text(s)} complex: {result_words(s)}",
        )
        for s in solutions
    ]
    if "prices" in layers:
        return replace(_with_legend(panels), sentence=scope_text(solutions[0]))
    return _with_legend(panels) if any(map(_is_folded, solutions)) else Plate(panels)


def _is_folded(solution: Solution) -> bool:
    verdict = solution.verdict
    return bool(verdict.tour) and Folding(positions(solution.instance), verdict).is_folded


def _inputs_and_solutions(solutions: Sequence[Solution], layers: Layers, hover: bool) -> Plate:
    solutions = list(map(as_drawn, solutions))
    if solutions[0].instance.name == FIGURE_2_CITIES and all(s.tour for s in solutions):
        solutions[-1] = ties.nearest_image(solutions[-1], solutions[0])
    any_folded = any(map(_is_folded, solutions))
    panels = []
    for solution, other in zip(solutions, solutions[::-1], strict=True):
        name = complex_text(solution).capitalize()
        count = f"{len(solution.complex):,} triangles"
        if solution.complex.name == "complete":
            count = f"all {count}, a few picked out"
        panels.append(Panel(candidates_picture(solution, layers, hover), f"{name} input: {count}"))
        caption = f"{name} solution: {result_words(solution)}"
        if solution.settings.drop:
            caption += f". {anomalies.without(solution.settings.drop)}"
        if solution.verdict.tour and any_folded:
            folded = _is_folded(solution)
            caption += (
                ". Non-planar, as its flaps lie folded over it"
                if folded
                else ". Planar, with no fold"
            )
            if folded and ties.has_ties(solution):
                caption += f" (one of {ties.count_text(solution)} ties)"
        panels.append(Panel(beside(solution, other, layers, hover=hover), caption))
    return _with_legend(panels)


def _with_legend(
    panels: list[Panel], meanings: dict[str, str] = MEANINGS, tour: str = RIM
) -> Plate:
    legend = legend_of((panel.drawing for panel in panels), meanings)
    if "tour" in legend:
        legend.pop("boundary", None)  # it is the same red line
        legend["tour"] = tour
    return Plate(panels, legend)


def _net(solutions: Sequence[Solution], _: Layers, __: bool) -> Plate:
    if solutions[0].verdict.tour is None:
        raise InputError("Only a disk has a net, and this is none: solve with every rule.")
    meanings = MEANINGS | {"bad_fill": "Lies over itself"}
    return _with_legend([sheets.net(as_drawn(solutions[0]))], meanings, "Tour: cut here")


def _incidence(solutions: Sequence[Solution], _: Layers, __: bool) -> Plate:
    legend = {
        "triangle_node": "Triangle node (cost 0)",
        "edge_node": "Edge node (cost 2L)",
        "tree": "Incidence in the tree (profit L)",
        "adjacency": "Incidence not chosen",
        "boundary": "Induced boundary",
    }
    return Plate([Panel(identities.incidence_graph(solutions[0]))], legend)


def _non_metric(solutions: Sequence[Solution], layers: Layers, hover: bool) -> Plate:
    solution = solutions[0]
    limits.require_within(solution.instance.size, MDS_CITIES, "cities in figure 5", "use figure 1")
    instance = solution.instance
    places = embed(instance, "smacof")
    broken = broken_triples(instance)
    panels = []
    costs = non_metric.costs_words(instance)
    caption = f"The tour, with {costs} on the best-fitting map ({result_words(solution)})"
    if len(broken):
        worst = Triple.of(instance, *broken[0])
        on_map, sticks = non_metric.triple_panels(instance, solution, places, worst)
        # The last panel numbers the cities. Here the numbers could be taken for costs.
        on_map.drawing.marks = [m for m in on_map.drawing.marks if m.role != "dim_name"]
        counted = f"{sticks.caption}. {non_metric.count_words(instance)}"
        panels = [on_map, replace(sticks, caption=counted)]
        caption += f". {non_metric.uncuttable_words(solution)}" * bool(solution.tour)
    # The costs are in the tour's red, to tell them from the cities' numbers.
    panels.append(
        Panel(non_metric.surface_map(solution, places, layers, "crossed", hover=hover), caption)
    )
    meanings = {role: words for role, words in non_metric.MEANINGS.items() if role != "dim_tour"}
    return _with_legend(panels, meanings)


def _hard_instances() -> list[Question]:
    instances = (
        replace(generate("tnm", 199), name="Tnm199"),
        replace(generate("lines", 300), name="p100.100000"),
    )
    return [
        (instance, Settings(complex))
        for instance in instances
        for complex in ("delaunay", "greedy")
    ]


def _gaps(solutions: Sequence[Solution], layers: Layers, hover: bool) -> Plate:
    panels = []
    for k, solution in enumerate(solutions):
        other = solutions[k ^ 1]
        gap = relative_gap(solution.length, PUBLISHED_OPTIMA[solution.instance.name])
        words = result_words(solution) if gap is None else f"{percent(gap)} above the shortest tour"
        if solution.tour and other.tour:
            differing = len(edges_only_in(solution.tour, other.tour))
            words += f", with {differing} edges that the {complex_text(other)} tour lacks"
        cities = f"{solution.instance.size} cities ({solution.instance.name})"
        caption = f"{cities}, {complex_text(solution)} triangles: {words}"
        panels.append(Panel(beside(solution, other, layers, hover=hover), caption))
    return _with_legend(panels, tour=f"{RIM}. It may run out and back along a line")


def _cancellation(solutions: Sequence[Solution], _: Layers, __: bool) -> Plate:
    instance = solutions[0].instance
    pair = solutions[0].verdict
    apart, glued = (identities.gluing(instance, pair, share) for share in (1, 0))
    glued.places = apart.places = apart.frame[0] + (apart.frame[1] - apart.frame[0]) * [[0], [1]]
    return Plate(
        [
            Panel(apart, "Each triangle pays its perimeter"),
            Panel(glued, f"Glued: {identities.cancellation(instance, pair)}"),
        ]
    )


def kite() -> Instance:
    """Four cities that make two triangles, whose sides are whole numbers."""
    return Instance.from_points([(0, 0), (0, 14), (-12, 5), (12, 9)], name="kite")


def hexagon_questions() -> list[Question]:
    hexagons = replace(generate("hexagons"), name=FIGURE_2_CITIES)
    return [(hexagons, Settings("complete")), (hexagons, Settings("delaunay"))]


PRESETS = {
    "1": Preset(
        "Surface, tree and tour",
        lambda: [(samples.load(samples.FIRST), Settings())],
        _one,
        DEFAULT_LAYERS,
        True,
    ),
    "2": Preset(
        "Two complexes, input and solution",
        hexagon_questions,
        _inputs_and_solutions,
        ("surface", "tour", "land"),
        True,
    ),
    "3": Preset("The incidence graph", lambda: [(generate("hexagons", 7), Settings())], _incidence),
    "4": Preset("The two anomalies", anomaly_questions, anomaly_plate),
    "5": Preset(
        "A non-metric instance by MDS",
        lambda: [(samples.load("non_metric"), Settings())],
        _non_metric,
        ("surface", "tour", "labels"),
        True,
    ),
    "B6": Preset("Hard instances and their gaps", _hard_instances, _gaps, ("surface", "tour")),
    "D7": Preset("A shared edge cancels", lambda: [(kite(), Settings())], _cancellation),
    "net": Preset(
        "The net, to cut out and fold", lambda: hexagon_questions()[:1], _net, takes_instance=True
    ),
}


def require_takes_instance(paper: str) -> None:
    if not PRESETS[paper].takes_instance:
        raise InputError(
            f"Figure {paper} has its own instance: leave yours out, or choose 1, 2, 5 or net."
        )


def rival_complex(solution: Solution) -> str:
    """The second complex of figure 2, where none is named."""
    if solution.complex.name != "delaunay":
        return "delaunay"
    if solution.instance.size > SMALL_MATRIX or solution.settings.wishes.need_inside:
        return "greedy"
    return "complete"


def rival_settings(solution: Solution, complex: str) -> Settings:
    """The same question on another complex: its rules and wishes stay."""
    given = solution.settings
    return Settings(
        complex, drop=given.drop, time_limit=given.time_limit, seed=given.seed, wishes=given.wishes
    )
