"""The Build page: which board is open, and how the triangles chosen on it stand."""

from dataclasses import dataclass, replace
from functools import cache, cached_property
from typing import Literal, Self

from surface.analysis.proof import Proof
from surface.common.words import RULE_NAMES, amount, percent
from surface.drawing.construction import FAULTS, LEGEND, under_construction
from surface.drawing.marks import Panel, Plate, legend_of
from surface.formats import samples
from surface.formats.scene import Built, Scene
from surface.milp.status import Status
from surface.problem.instance import Instance
from surface.problem.topology import Verdict, check
from surface.solver.result import boundary_cost, relative_gap
from surface.solver.settings import Settings
from surface.solver.solution import Solution
from surface.solver.strategy import solve_with_settings
from surface.views.view import ExampleView

SAMPLE = "twelve_cities"
MAX_CITIES = 200
SECONDS = 20
FlatComplex = Literal["delaunay", "greedy"]


@cache
def _sample() -> Instance:
    return samples.load(SAMPLE)


@dataclass(frozen=True)
class BuildView(ExampleView):
    KEY = "build"

    complex: FlatComplex = "delaunay"
    # The fingerprint of the cities that a link or a scene from Build first held.
    task: str = ""

    @classmethod
    def showing(cls, built: Built) -> Self:
        complex = built.complex if built.complex == "greedy" else cls.complex
        return cls.from_json({"example": built.sample is not None, "complex": complex})

    def example_cities(self) -> Instance:
        return _sample()

    def obstacle(self, instance: Instance) -> str:
        if not 3 <= instance.size <= MAX_CITIES:
            return f"Build takes 3 to {MAX_CITIES} cities and you have {instance.size:,}."
        if instance.has_missing_edges:
            return "Build needs a distance between every two cities."
        return ""

    def cities(self, scene: Scene) -> Instance:
        """Build shows the model with nothing added, so it leaves out fixed edges."""
        cities = super().cities(scene)
        return replace(cities, fixed_edges=()) if cities.fixed_edges else cities

    def built(self, scene: Scene) -> Built:
        """What is chosen on the open board."""
        empty = Built(self.complex, (), SAMPLE if self.shows_example(scene) else None)
        return next((built for built in scene.built if built.board == empty.board), empty)

    def is_off_task(self, scene: Scene) -> bool:
        return self.task not in ("", self.cities(scene).fingerprint)

    def after_load(self, instance: Instance) -> Self:
        return replace(super().after_load(instance), task="")

    def shared(self, scene: Scene) -> Scene:
        """The open board alone, as a surface, a tour or another board could be the answer."""
        cities, built = self.cities(scene), self.built(scene)
        view = replace(
            self, example=self.shows_example(scene), task=self.task or cities.fingerprint
        )
        chosen = (built,) if built.triangles else ()
        return Scene(
            cities, Settings(), None, chosen, scene.look, scene.page, view.stored_in(scene)
        )

    def plate(self, scene: Scene) -> Plate:
        best = solve_with_settings(self.cities(scene), Settings(self.complex, time_limit=SECONDS))
        attempt = Attempt(best, self.built(scene))
        drawing = under_construction(best.instance, best.complex, attempt.verdict, None)
        caption = f"{attempt.headline}. {attempt.comparison} {attempt.broken_rules}".strip()
        return Plate([Panel(drawing, caption)], legend_of([drawing], LEGEND | FAULTS))


@dataclass(frozen=True)
class Attempt:
    """Triangles chosen by hand, beside the solver's `best` surface in the same complex."""

    best: Solution
    built: Built

    @cached_property
    def verdict(self) -> Verdict:
        on_offer = set(self.built.triangles) & self.best.complex.numbers.keys()
        return check(self.best.instance.size, on_offer)

    @property
    def cost(self) -> float:
        return boundary_cost(self.best.instance, self.verdict)

    @property
    def headline(self) -> str:
        name = "Length" if self.verdict.tour else "Objective"
        return f"{name} {amount(self.cost, self.best.instance.unit)}"

    @property
    def comparison(self) -> str:
        best = self.best
        if best.length is None:
            return f"{best.claim}."
        length = best.instance.length_text(best.length)
        proven = best.status == Status.OPTIMAL
        rival = "the shortest in this complex" if proven else "the solver's best"
        if not self.verdict.tour:
            return f"Not a tour yet. To match: {length}."
        if gap := relative_gap(self.cost, best.length):
            return f"A tour, {percent(gap)} above {rival} ({length})."
        return f"A tour, and as short as {rival}."

    @property
    def broken_rules(self) -> str:
        broken = {fault.rule for fault in self.verdict.violations if self.verdict.triangles}
        names = [name for rule, name in RULE_NAMES.items() if rule in broken]
        return f"Rules broken: {', '.join(names)}." if names else ""

    def against_all_tours(self, proof: Proof) -> str:
        """What a search beyond the complex adds to `comparison`."""
        if not proof.beaten:
            tied = proof.exact and not relative_gap(self.cost, proof.length)
            return "No tour at all is shorter." if tied else ""
        gap = percent(relative_gap(self.cost, proof.length) or 0)
        rival = "the shortest of all tours" if proof.exact else "another tour"
        length = self.best.instance.length_text(proof.length)
        return f"It is {gap} above {rival} ({length}), which this complex lacks."
