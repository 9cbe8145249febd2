"""Solves a run of similar instances, such as the frames of a drag, each from the last one's basis.

The search, the rule for a proof and the checker are those of any other solve. Only the LP's
starting point differs, so the length is the same, though a tie may fall another way.
"""

import threading
import time

from cachetools import LRUCache

from surface.milp.highs import Highs
from surface.milp.program import Program
from surface.milp.warm_start import warm_started
from surface.problem.instance import Instance
from surface.solver.formulate import candidates
from surface.solver.kept_model import KeptModel
from surface.solver.settings import Settings
from surface.solver.solution import Solution
from surface.solver.strategy import solve_with_settings

# About thirty drags of 100 cities, or three of 1,000.
REMEMBERED_VARIABLES = 50_000

_solvers: LRUCache[str, Highs] = LRUCache(REMEMBERED_VARIABLES, lambda kept: len(kept.cost))
_solvers_lock = threading.Lock()


def solve_warm(memory: str, instance: Instance, settings: Settings) -> Solution:
    """Solve, starting from the basis of the last call that had the same `memory`."""
    if settings.drop or settings.complex_name(instance) == "adaptive":
        return solve_with_settings(instance, settings)
    started = time.monotonic()
    instance.require_tour_possible()

    def load(program: Program, seed: int) -> Highs:
        with _solvers_lock:
            last = _solvers.pop(memory, None)
        highs = warm_started(last, program, seed) if last else Highs(program, seed=seed)
        if program.width <= REMEMBERED_VARIABLES:
            with _solvers_lock:
                _solvers[memory] = highs
        return highs

    return KeptModel(instance, candidates(instance, settings), settings, load=load).solve(started)
