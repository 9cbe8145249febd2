"""Where wishes cannot all hold: a smallest set of them that has no tour."""

import time
from collections.abc import Callable, Collection
from dataclasses import dataclass, replace
from itertools import combinations

from surface.analysis.wish_words import wish_name
from surface.milp.engines.state import SearchResult
from surface.milp.highs import SearchStopped
from surface.milp.status import Status
from surface.problem import inside
from surface.problem.instance import Instance
from surface.problem.wish_check import broken_wishes
from surface.problem.wishes import Goal, Key
from surface.solver.claims import joined
from surface.solver.formulate import candidates
from surface.solver.kept_model import KeptModel
from surface.solver.settings import Settings
from surface.solver.solution import Solution

# Once no wish can be spared from a conflict, a smaller one elsewhere is sought for this long.
SMALLER_SECONDS = 3.0
MAX_NAMED = 8


@dataclass(frozen=True)
class Conflict:
    """Wishes that are proven to leave no tour."""

    keys: tuple[Key, ...]
    text: str


def smallest_conflict(
    instance: Instance, settings: Settings, on_progress: Callable[[Conflict], None] | None = None
) -> Conflict | None:
    """A smallest set of the wishes that leaves no tour.

    None if the wishes can hold, or time ran out first. Reports each smaller conflict found.
    """
    if settings.complex_name(instance) == "adaptive":
        return None
    trials = _Trials(instance, settings)
    keys = settings.wishes.each
    if not trials.clash(keys):
        return None
    report = on_progress or (lambda _: None)
    batch = len(keys)
    while batch:
        for spared in [keys[k : k + batch] for k in range(0, len(keys), batch)]:
            rest = tuple(key for key in keys if key not in spared)
            if trials.clash(rest):
                keys = rest
                report(_conflict(instance, settings, keys))
        batch = 0 if batch == 1 else (batch + 1) // 2
    return _conflict(instance, settings, _smaller_elsewhere(trials, keys))


class _Trials:
    """Solves with some of the wishes, and remembers which sets a tour has met."""

    def __init__(self, instance: Instance, settings: Settings) -> None:
        self.instance = instance
        self.settings = settings
        self.wishes = replace(settings.wishes, goal=Goal.LENGTH, area_weight=0)
        self.deadline = time.monotonic() + settings.time_limit
        self.met: list[set[Key]] = []

    def out_of_time(self) -> bool:
        return time.monotonic() >= self.deadline

    def clash(self, keys: Collection[Key]) -> bool:
        if any(met.issuperset(keys) for met in self.met) or self.out_of_time():
            return False
        solution = self._any_tour(replace(self.settings, wishes=self.wishes.only(keys)))
        if solution.found:
            self.met.append({key for key in self.wishes.each if self._meets(solution, key)})
        return solution.status == Status.INFEASIBLE

    def _meets(self, solution: Solution, key: Key) -> bool:
        return not broken_wishes(self.instance, self.wishes.only([key]), solution.verdict)

    def _any_tour(self, settings: Settings) -> Solution:
        def stop_at_the_first(result: SearchResult) -> None:
            if result.best:
                raise SearchStopped

        started = time.monotonic()
        kept = KeptModel(self.instance, candidates(self.instance, settings), settings)
        return kept.solution(kept.engine.run(self.deadline, on_progress=stop_at_the_first), started)


def _smaller_elsewhere(trials: _Trials, keys: tuple[Key, ...]) -> tuple[Key, ...]:
    trials.deadline = min(trials.deadline, time.monotonic() + SMALLER_SECONDS)
    everything = trials.wishes.each
    # A wish without which all the others hold is in every conflict.
    needed = [key for key in keys if not trials.clash(set(everything) - {key})]
    others = [key for key in everything if key not in needed]
    for count in range(len(keys) - len(needed)):
        for extra in combinations(others, count):
            if trials.out_of_time():
                return keys
            if trials.clash([*needed, *extra]):
                return tuple(key for key in everything if key in needed or key in extra)
    return keys


def _conflict(instance: Instance, settings: Settings, keys: tuple[Key, ...]) -> Conflict:
    if not keys:
        return Conflict(keys, "This complex has no tour even without the wishes.")
    if len(keys) > MAX_NAMED:
        return Conflict(keys, f"In this complex no tour meets all {len(keys)} marked wishes.")
    names = joined([wish_name(instance, settings.wishes, key) for key in keys])
    if len(keys) > 1:
        return Conflict(keys, f"In this complex no tour has {names} at once.")
    return Conflict(keys, f"In this complex no tour has {names}{_cause(instance, settings, keys)}.")


def _cause(instance: Instance, settings: Settings, keys: tuple[Key, ...]) -> str:
    """Why one wish cannot hold even alone, where that is plain."""
    wishes = settings.wishes.only(keys)
    complex = candidates(instance, replace(settings, wishes=wishes))
    if wishes.required and list(wishes.required[0]) not in complex.edges.tolist():
        return ": it could not be laid among the triangles"
    if not wishes.places:
        return ""
    (wish,) = wishes.places.values()
    covered = inside.cities_under(instance, wish)
    if len(covered):
        return f": it covers city {instance.label(covered[0])}, and the tour visits every city"
    if wish.inside and inside.covers(instance, complex, [wish])[0].past_rim:
        return ": it reaches past the outermost cities"
    return ""
