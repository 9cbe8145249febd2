"""The view of Compare's Complexes: side by side, why an edge is missing, and many seeds."""

from dataclasses import dataclass, field, replace
from typing import Annotated, Literal, Self

from cachetools import LRUCache
from msgspec import Meta

from surface.analysis.missing_edges import STEPS, Reason, edge_name, why_missing
from surface.analysis.shrinking import how_small
from surface.analysis.side_by_side import TRIANGULATIONS, SideBySide, side_by_side
from surface.common.arrays import Edge, Floats
from surface.drawing import complexes
from surface.drawing.marks import Panel, Plate, legend_of
from surface.editor.answers import Finding, headline
from surface.formats.scene import Scene
from surface.problem.instance import Instance
from surface.problem.topology import tour_edges
from surface.solver.settings import Settings
from surface.studies import seeds
from surface.studies.seeds import Trial
from surface.views.editing import EditorView

SECONDS = 60
# The three panes of one position are asked for in turn, and mostly of the same worker.
_recent: LRUCache[str, SideBySide] = LRUCache(4)


@dataclass(frozen=True)
class Shrinking:
    """A record that the cities with this fingerprint were shrunk from so many, for a complex."""

    fingerprint: str
    complex: str
    from_size: int
    minimal: bool


@dataclass(frozen=True)
class Explanation:
    """One missing edge of one triangulation, and why it is missing."""

    compared: SideBySide
    complex: str
    edge: Edge
    reason: Reason

    @property
    def title(self) -> str:
        name = edge_name(self.compared.instance, self.edge)
        return f"{TRIANGULATIONS[self.complex]} lacks the edge {name}"

    @property
    def cost(self) -> str:
        proof = self.compared.against(self.complex)
        text = self.compared.instance.length_text
        rival = f"{'the shortest' if proof.exact else 'another tour'} is {text(proof.length)}"
        name = TRIANGULATIONS[self.complex]
        if proof.solution.length is None:
            return f"{name} has no tour, and {rival}."
        return f"{name}'s best tour is {text(proof.solution.length)}, and {rival}."

    def legend(self, step: int) -> dict[str, str]:
        tour = f"{TRIANGULATIONS[self.complex]}'s tour"
        rival = "Shortest tour" if self.compared.proof.exact else "Shorter tour"
        short = {"tour": tour, "differing": rival, "missing": "Missing edge"}
        return legend_of([self.panel(step).drawing], complexes.MEANINGS | short)

    def panel(self, step: int | None) -> Panel:
        proof = self.compared.against(self.complex)
        return complexes.missing_edge(proof, self.edge, self.reason, step)


@dataclass(frozen=True)
class ComplexesView(EditorView):
    KEY = "compare.complexes"

    mode: Literal["sides", "why", "many"] = "sides"
    # The edge to explain, and whose it is. Where that is not missing, the first that is stands in.
    complex: Literal["delaunay", "greedy"] = "delaunay"
    edge: tuple[int, int] | None = None
    circle: Annotated[int, Meta(ge=-STEPS, le=STEPS)] = 0
    shrinking: Shrinking | None = None
    # What the controls of Try many are set to.
    kind: str = Trial.kind
    size: int = Trial.size
    seeds: int = Trial.seeds
    # What its plot shows. Whether a run was proven depends on time, so the results are stored.
    trial: Trial = field(default_factory=Trial)

    def __post_init__(self) -> None:
        self.next_trial()

    def next_trial(self) -> Trial:
        """What the controls ask for, with those of the stored results that belong to it."""
        alike = (self.kind, self.size) == (self.trial.kind, self.trial.size)
        results = self.trial.results[: self.seeds] if alike else ()
        return Trial(self.kind, self.size, self.seeds, results)

    def explanation(self, compared: SideBySide) -> Explanation | None:
        """The missing edge that is chosen, with its reason. None if no triangulation lacks one."""
        for name in (self.complex, *TRIANGULATIONS):
            if lacked := compared.lacked(name):
                edge = self.edge if self.edge and self.edge in lacked else lacked[0]
                reason = why_missing(compared.instance, compared.solutions[name].complex, edge)
                return Explanation(compared, name, edge, reason)
        return None

    def shrunk_text(self, instance: Instance, complex: str) -> str:
        """A word on the shrinking that led to these very cities, if any did."""
        made = self.shrinking
        if not made or (made.fingerprint, made.complex) != (instance.fingerprint, complex):
            return ""
        more = how_small(made.minimal)
        if made.from_size == instance.size:
            return more
        return f"Shrunk from {made.from_size} cities to {instance.size}. {more}"

    def plate(self, scene: Scene) -> Plate:
        if self.mode == "many":
            return many_plate(self.trial if self.trial.results else seeds.finish(self.trial))
        compared = side_by_side(scene.instance, SECONDS)
        why = self.explanation(compared) if self.mode == "why" else None
        if why is None:
            plate = sides_plate(compared)
            window = self.window(scene.instance)
            return replace(plate, panels=[replace(p, window=window) for p in plate.panels])
        panel = why.panel(self.circle)
        caption = f"{why.cost} {self.shrunk_text(scene.instance, why.complex)}".strip()
        legend = why.legend(self.circle)
        return Plate([replace(panel, caption=caption)], legend, why.title, why.reason.text)

    def after_load(self, instance: Instance) -> Self:
        return replace(super().after_load(instance), edge=None, circle=0)

    def shared(self, scene: Scene) -> Scene:
        shown = self if self.mode == "many" else replace(self, trial=Trial())
        return replace(super().shared(scene), solution=None, views=shown.stored_in(scene))


def sides_plate(compared: SideBySide) -> Plate:
    def caption(title: str, length: float | None, verdict: str) -> str:
        measure = "" if length is None else f", {compared.instance.length_text(length)}"
        return f"{title}{measure}: {verdict[0].lower()}{verdict[1:]}"

    panels = [
        Panel(
            complexes.in_complex(compared, name),
            caption(title, compared.solutions[name].length, compared.verdict(name)),
        )
        for name, title in TRIANGULATIONS.items()
    ]
    overall = caption(complexes.ALL_TOURS, compared.proof.length, compared.overall_verdict)
    panels.append(Panel(complexes.of_all_tours(compared), overall))
    return Plate(panels, legend_of((panel.drawing for panel in panels), complexes.MEANINGS))


def many_plate(trial: Trial) -> Plate:
    sentence = " ".join(
        f"{TRIANGULATIONS[name]} misses {len(rate.misses)} of {rate.proven} proven."
        if rate.unproven
        else f"{TRIANGULATIONS[name]} misses {len(rate.misses)}."
        for name, rate in trial.rates.items()
    )
    plate = complexes.miss_plate(trial.rates, trial.seeds)
    return replace(plate, title=trial.title, sentence=sentence)


def finding(compared: SideBySide, name: str, places: Floats) -> Finding:
    """The editor's pane for a triangulation. Any other `name` gives that for all tours."""
    if name in TRIANGULATIONS:
        solution = compared.solutions[name]
        drawing = complexes.in_complex(compared, name, places, dots=False)
        tour, title, verdict = solution.tour, headline(solution), compared.verdict(name)
    else:
        drawing = complexes.of_all_tours(compared, places, dots=False)
        tour, verdict = compared.proof.tour, compared.overall_verdict
        title = f"Length {compared.instance.length_text(compared.proof.length)}"
    priced = [(a, b, 1.0) for a, b in tour_edges(tour)] if tour else []
    return Finding(drawing, title, verdict, priced_edges=priced, tour=tour)


def find_during_drag(instance: Instance, settings: Settings, places: Floats) -> Finding:
    compared = _recent.get(instance.fingerprint) or side_by_side(instance, settings.time_limit)
    _recent[instance.fingerprint] = compared
    return finding(compared, str(settings.complex), places)
