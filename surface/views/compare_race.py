"""The view of Compare's race. What was timed is stored in it, and is not run again."""

import math
from dataclasses import dataclass, replace
from functools import cache
from typing import Any, Self

from surface.analysis.comparison import run_method, settings_to_compare, why_lengths_differ
from surface.analysis.methods import LIFTED_MTZ, METHODS
from surface.analysis.run import NoSearch, Run
from surface.common.errors import InputError, require_choice
from surface.drawing.marks import Plate
from surface.drawing.race import race_plate
from surface.formats.scene import Scene
from surface.jobs.wire import fingerprint
from surface.milp.status import Status
from surface.problem.generators import generate
from surface.problem.instance import Instance
from surface.solver.settings import Settings
from surface.views.view import ExampleView

# The paper's three methods, and our best.
FIRST_METHODS = ("Surface, twin", "Surface, flow", "Surface, mtz", LIFTED_MTZ)
# A class waits for the race that the page opens on, so it is short.
FIRST_SECONDS = 3
MAX_SECONDS = 86_400
# On more cities so short a race would find nothing, and the page opens on the example.
MAX_PREFERRED_CITIES = 200
# Enough for the example's race and the visitor's, on a few complexes.
MAX_STORED_RACES = 4
WHAT_IS_PROVEN = "A proof holds within the complex, unless the method has the complete graph."
STATUSES: dict[str, Status | NoSearch] = {status.value: status for status in (*Status, *NoSearch)}


@dataclass(frozen=True)
class StoredRun:
    """A `Run` as plain data. `tours` has the seconds and the length of each better tour."""

    method: str
    status: str
    seconds: float
    variables: int | None = None
    constraints: int | None = None
    nodes: int | None = None
    lp_bound: float | None = None
    bound: float | None = None
    length: float | None = None
    note: str = ""
    tours: tuple[tuple[float, float], ...] = ()

    def __post_init__(self) -> None:
        require_choice("method", self.method, METHODS)
        require_choice("status of a run", self.status, STATUSES)
        tours = (number for tour in self.tours for number in tour)
        numbers = (self.seconds, self.lp_bound, self.bound, self.length, *tours)
        if not all(math.isfinite(number or 0) for number in numbers):
            raise InputError("A stored race holds a number that is not finite: run it again.")

    @classmethod
    def of(cls, run: Run) -> Self:
        counts = (run.variables, run.constraints, run.nodes)
        variables, constraints, nodes = (None if n is None else int(n) for n in counts)
        lengths = (run.lp_bound, run.bound, run.length)
        lp_bound, bound, length = (None if n is None else float(n) for n in lengths)
        tours = tuple((round(at, 4), float(found)) for at, found in run.tours)
        head = (run.method, run.status.value, round(run.seconds, 4))
        return cls(*head, variables, constraints, nodes, lp_bound, bound, length, run.note, tours)

    def as_run(self) -> Run:
        fields: dict[str, Any] = vars(self) | {"status": STATUSES[self.status]}
        return Run(**fields)


@dataclass(frozen=True)
class Race:
    """The methods that have run so far on one question, with `seconds` for each."""

    # A fingerprint of the cities, the complex and the wishes.
    question: str
    seconds: float
    runs: tuple[StoredRun, ...] = ()
    # Whether the visitor pressed Stop, so that the other methods wait to be asked for.
    stopped: bool = False

    def __post_init__(self) -> None:
        _require_seconds(self.seconds)

    def with_run(self, run: Run) -> Self:
        return replace(self, runs=(*self.runs, StoredRun.of(run)))

    def runs_of(self, methods: tuple[str, ...]) -> list[Run]:
        stored = {run.method: run for run in self.runs}
        return [stored[method].as_run() for method in methods if method in stored]

    def waiting(self, methods: tuple[str, ...]) -> list[str]:
        """Those of the methods that have not run."""
        return [method for method in methods if all(run.method != method for run in self.runs)]


@cache
def example() -> Instance:
    """Cities on which the methods' LP bounds differ widely, and their times follow suit."""
    return replace(generate("clustered", 20, seed=211), name="Example")


@dataclass(frozen=True)
class RaceView(ExampleView):
    KEY = "compare.race"

    methods: tuple[str, ...] = FIRST_METHODS
    # For each method of the next race.
    seconds: int = FIRST_SECONDS
    # The newest is last.
    races: tuple[Race, ...] = ()

    def __post_init__(self) -> None:
        _require_seconds(self.seconds)
        for method in self.methods:
            require_choice("method", method, METHODS)
        object.__setattr__(self, "methods", tuple(m for m in METHODS if m in self.methods))

    def example_cities(self) -> Instance:
        return example()

    def obstacle(self, instance: Instance) -> str:
        return "A tour needs at least 3 cities, so here is the example." * (instance.size < 3)

    def prefers(self, instance: Instance) -> bool:
        return 3 <= instance.size <= MAX_PREFERRED_CITIES

    def settings(self, scene: Scene) -> Settings:
        return Settings("delaunay") if self.shows_example(scene) else scene.settings

    def race(self, scene: Scene) -> Race:
        """The stored race of the cities on screen, or else one that has yet to begin."""
        instance, settings = self.cities(scene), self.settings(scene)
        complex = (
            settings.complex_name(instance) if settings.complex == "auto" else settings.complex
        )
        wishes = settings.wishes
        asked = (complex, wishes.required, wishes.forbidden, wishes.need_inside, settings.seed)
        question = fingerprint((instance, repr(asked)))[:16]
        stored = (race for race in self.races if race.question == question)
        return next(stored, Race(question, self.seconds))

    def races_with(self, race: Race) -> tuple[Race, ...]:
        others = (other for other in self.races if other.question != race.question)
        return (*others, race)[-MAX_STORED_RACES:]

    def plate(self, scene: Scene) -> Plate:
        instance, race = self.cities(scene), self.race(scene)
        if not race.stopped and (waiting := race.waiting(self.methods)):
            solution = None if self.shows_example(scene) else scene.solution
            settings = settings_to_compare(instance, self.settings(scene), solution)
            for method in waiting:
                limited = replace(settings, time_limit=race.seconds)
                race = race.with_run(run_method(method, instance, limited))
        runs = race.runs_of(self.methods)
        reason = why_lengths_differ(runs, instance, self.settings(scene))
        sentence = reason or f"Each method had {race.seconds:g} s. {WHAT_IS_PROVEN}"
        return replace(race_plate(self.methods, runs, instance.length_text), sentence=sentence)

    def shared(self, scene: Scene) -> Scene:
        shown = replace(self, races=tuple(r for r in self.races if r == self.race(scene)))
        return ExampleView.shared(shown, replace(scene, views=shown.stored_in(scene)))


def _require_seconds(seconds: float) -> None:
    if not 0 < seconds <= MAX_SECONDS:
        raise InputError(f"Each method would have {seconds:g} s: give 1 to {MAX_SECONDS:,}.")
