"""Says which questions will be slow or poorly answered, and what to ask instead."""

import time
from dataclasses import dataclass, replace
from weakref import WeakKeyDictionary

from cachetools import cached

from surface.common import limits
from surface.common.words import percent
from surface.milp.status import Status
from surface.problem.complexes import RECIPES
from surface.problem.instance import Instance
from surface.solver import adaptive
from surface.solver.heuristics.local_search import quick_tour
from surface.solver.heuristics.penalties import EdgeRules
from surface.solver.settings import Settings
from surface.solver.solution import Solution

# Cities up to which a solve takes seconds.
QUICK_ON_COMPLETE = {"auto": limits.COMPLETE_CITIES, "cuts": 20, "flow": 12, "mtz": 12}
QUICK_ON_A_DISK = {"flow": 300, "mtz": 130, "cuts": 200}
INSTANT_CITIES = 400
INSTANT_ADAPTIVE_CITIES = 40
# A triangulation's best tour is commonly this near to the shortest of all.
WORTH_TELLING = 0.001
# About 20 ms of local search.
KICKS = 60
MAX_SECONDS = 0.5


@dataclass(frozen=True)
class Advice:
    warning: str
    offer: str
    settings: Settings


def if_slow(instance: Instance, settings: Settings) -> Advice | None:
    complex = settings.complex_name(instance)
    encoding = settings.encoding
    size = instance.size
    most = (QUICK_ON_COMPLETE if complex == "complete" else QUICK_ON_A_DISK).get(encoding, size)
    if size <= most or (complex == "complete" and size > limits.COMPLETE_CITIES):
        return None
    return Advice(
        f"{encoding} on the {complex} complex is slow beyond about {most} cities, and there are "
        f"{size}.",
        "Use the fast encoding",
        replace(settings, encoding="auto", model="auto"),
    )


def if_no_tour(instance: Instance, settings: Settings) -> Advice:
    other = "complete" if instance.size <= QUICK_ON_COMPLETE["cuts"] else "adaptive"
    others = "The cities do have tours: these candidates just hold none."
    if instance.has_missing_edges or instance.fixed_edges or settings.wishes:
        others = "Other candidates may hold a tour that meets the conditions."
    return Advice(
        f"No choice of these triangles makes a disk with every city on its boundary. {others}",
        f"Use the {other} complex",
        Settings(other, time_limit=settings.time_limit, wishes=settings.wishes),
    )


def if_adaptive_is_better(solution: Solution) -> Advice | None:
    """Advice to try `adaptive`, if a finished solve's complex lacks edges of shorter tours."""
    instance = solution.instance
    settings = solution.settings
    name = settings.complex_name(instance)
    if solution.tour is None or solution.exact or name not in RECIPES:
        return None
    if settings.needs_triangles:
        return None
    if instance.size > adaptive.MAX_CITIES:
        warning = (
            f"At {instance.size:,} cities the adaptive complex usually finds a shorter tour in "
            f"the same time, as it can use edges that the {name} complex lacks."
        )
    elif solution.status == Status.OPTIMAL and (saving := _saving(solution)) >= WORTH_TELLING:
        warning = (
            f"A tour at least {percent(saving)} shorter uses edges that the {name} complex "
            "lacks. The adaptive complex is likely to find one."
        )
    else:
        return None
    better = replace(settings, complex="adaptive", encoding="auto", model="auto")
    return Advice(warning, "Use the adaptive complex", better)


# Weakly, or a server would keep the cities of visitors who have left.
@cached(WeakKeyDictionary(), lambda solution: solution)
def _saving(solution: Solution) -> float:
    """The share of the length that a short local search among all edges saves."""
    if solution.tour is None or not solution.length:
        return 0
    rules = EdgeRules.of(solution.instance, solution.settings.wishes)
    deadline = time.monotonic() + MAX_SECONDS
    tour = quick_tour(solution.instance, rules, KICKS, deadline, solution.tour)
    return 1 - solution.instance.tour_length(tour) / solution.length if tour else 0


def takes_long(instance: Instance, settings: Settings) -> bool:
    if settings.complex_name(instance) == "adaptive" and instance.size > INSTANT_ADAPTIVE_CITIES:
        return True
    return instance.size > INSTANT_CITIES or if_slow(instance, settings) is not None
