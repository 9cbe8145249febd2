"""A result in plain words."""

from __future__ import annotations

from dataclasses import replace

from surface.common.words import percent
from surface.milp.status import Status
from surface.solver.result import Result


def claim(result: Result) -> str:
    """What is proven, in plain words."""
    keeping = " that keeps the given triangles" if result.settings.keep else ""
    if result.saved_as:
        stated = replace(result, status=result.saved_as[0], exact=result.saved_as[1], saved_as=None)
        return f"Surface checked on opening. Saved as: {claim(stated).lower()}"
    if result.status == Status.INFEASIBLE:
        return f"No tour in this complex{keeping}"
    if result.status == Status.UNKNOWN:
        return "Nothing found yet"
    if result.tour is None:
        best = "the optimum of" if result.status == Status.OPTIMAL else "the best so far in"
        return f"Not a tour: {best} the weakened model"
    if result.exact:
        return "Shortest of all tours"
    if result.status == Status.OPTIMAL:
        return f"Shortest in this complex{keeping}"
    if result.gap is None:
        return "Best so far, no bound yet"
    return f"Best so far, within {percent(result.gap)} of the shortest in this complex"


def statistics_text(result: Result) -> str:
    statistics = result.statistics
    facts = [f"{result.complex.name} complex of {len(result.complex):,} triangles"]
    if statistics.model:
        tree = "no tree" if statistics.encoding == "none" else f"tree by {statistics.encoding}"
        facts.append(f"{statistics.model} model, {tree}")
        facts.append(f"{statistics.variables:,} variables, {statistics.constraints:,} constraints")
        facts.append("1 node" if statistics.nodes == 1 else f"{statistics.nodes:,} nodes")
    if statistics.rounds:
        facts.append(f"round {statistics.rounds}")
    if statistics.seconds:
        facts.append(f"{statistics.seconds:.2f} s")
    return " · ".join(facts)
