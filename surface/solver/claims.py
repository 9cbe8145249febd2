"""A result in plain words."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from surface.common.sentences import say
from surface.common.words import number, percent
from surface.milp.status import Status
from surface.problem.complexes import RECIPES
from surface.problem.wishes import Goal, Wishes, required_edges
from surface.solver.result import Result, Standing, relative_gap


def claim(result: Result) -> str:
    """What is proven, in plain words."""
    if result.saved_as:
        status, exact = result.saved_as
        stated = claim(replace(result, status=status, exact=exact, saved_as=None))
        checked = "Surface checked on opening. " if result.triangles else ""
        return f"{checked}Saved as: {stated.lower()}"
    if result.status == Status.UNKNOWN:
        return "Nothing found yet"
    conditions = conditions_text(result)
    proven = _ranked(result, result.standing) if result.standing else _proven(result)
    if conditions:
        proven = say("with conditions", claim=proven, conditions=conditions)
    if result.standing:
        return proven
    return proven + _against_ours(result) + _against_all_tours(result) + _lacked_edge(result)


def conditions_text(result: Result) -> str:
    """The wishes and fixed edges as a list in words: "3 pins and 1 required edge"."""
    wishes = result.settings.wishes
    counts = {
        "pin": len(wishes.pins),
        "region": len(wishes.regions),
        "fixed edge": len(result.instance.fixed_edges),
        "required edge": len(wishes.required),
        "forbidden edge": len(wishes.forbidden),
        "added constraint": len(result.settings.constraints),
    }
    parts = [f"1 {noun}" if n == 1 else f"{n:,} {noun}s" for noun, n in counts.items() if n]
    if wishes.min_area is not None:
        parts.append(say("min_area", amount=result.instance.area_text(wishes.min_area)))
    if wishes.max_area is not None:
        parts.append(say("max_area", amount=result.instance.area_text(wishes.max_area)))
    return joined(parts)


def joined(parts: Sequence[str]) -> str:
    return f"{', '.join(parts[:-1])} and {parts[-1]}" if len(parts) > 1 else "".join(parts)


def goal_text(wishes: Wishes) -> str:
    """What the best tour is, to stand before "in this complex"."""
    if wishes.goal != Goal.LENGTH:
        return wishes.goal.replace("_", " ")
    if not wishes.area_weight:
        return "shortest"
    sign = "+" if wishes.area_weight > 0 else "−"
    return say("weighted goal", weight=f"{sign} {abs(wishes.area_weight):.4g}")


def _proven(result: Result) -> str:
    keeping = " that keeps the given triangles" if result.settings.keep else ""
    goal = goal_text(result.settings.wishes)
    if result.status == Status.INFEASIBLE:
        return say("no tour in complex") + keeping
    if result.tour is None:
        return say("weakened optimum" if result.status == Status.OPTIMAL else "weakened so far")
    if result.violations:
        best = "the optimum of" if result.status == Status.OPTIMAL else "the best so far in"
        return f"A tour, but its surface is no disk: {best} the weakened model"
    if _shortest_of_all(result):
        return say("shortest of all")
    if result.is_given_tour:
        return "The given tour"
    if result.status == Status.OPTIMAL:
        return say("best in complex", goal=goal.capitalize()) + keeping
    if result.bound is None:
        return say("best so far" if goal == "shortest" else "best so far for", goal=goal)
    return f"Best so far, {_within(result.objective, result.bound)} the {goal} in this complex"


def _ranked(result: Result, standing: Standing) -> str:
    rank = standing.rank
    suffix = (
        "th" if rank % 100 in (11, 12, 13) else {1: "st", 2: "nd", 3: "rd"}.get(rank % 10, "th")
    )
    words = [
        "tied for" if standing.tied else "",
        f"{rank}{suffix}" if rank > 1 else "",
        goal_text(result.settings.wishes),
        standing.scope,
        "that keeps the given triangles" if result.settings.keep else "",
        standing.proviso,
    ]
    text = " ".join(filter(None, words))
    return text[0].upper() + text[1:]


def _against_ours(result: Result) -> str:
    found = result.statistics.found_length
    if found is None or _shortest_of_all(result):
        return ""
    if gap := relative_gap(result.length, found):
        return (
            f"; {percent(gap)} longer than one of {result.instance.length_text(found)} that we find"
        )
    return "; a short search finds none shorter"


def _against_all_tours(result: Result) -> str:
    bound = _overall_bound(result)
    if bound is None or _shortest_of_all(result):
        return ""
    such = "such " if conditions_text(result) else ""
    pause = "," if _proven(result) == say("best so far") else ";"
    return f"{pause} {_within(result.length, bound)} the shortest of all {such}tours"


def _lacked_edge(result: Result) -> str:
    if result.status != Status.INFEASIBLE:
        return ""
    held = set(map(tuple, result.complex.edges.tolist()))
    for a, b in required_edges(result.instance, result.settings.wishes):
        if (a, b) not in held:
            return say("lacked edge", a=a + 1, b=b + 1)
    return ""


def _overall_bound(result: Result) -> float | None:
    """The bound on all tours' lengths, unless this tour was chosen for its area."""
    if result.tour is None or result.settings.wishes.area_in_objective:
        return None
    return result.overall_bound


def _shortest_of_all(result: Result) -> bool:
    bound = _overall_bound(result)
    met = bound is not None and bound >= (result.length or 0)
    return result.exact or (met and result.status == Status.OPTIMAL)


def _within(value: float | None, bound: float) -> str:
    if value and bound == 0:
        return f"within {number(value)} of"
    gap = relative_gap(value, bound)
    return f"within {percent(gap)} of" if gap else "within rounding of"


def complex_text(result: Result) -> str:
    """The complex's name. It is "constrained" if required edges were inserted into it."""
    name = result.complex.name
    has_required = required_edges(result.instance, result.settings.wishes)
    if has_required and name in RECIPES and result.complex.is_planar:
        return f"constrained {name}"
    return name


def statistics_text(result: Result) -> str:
    statistics = result.statistics
    facts = [f"{complex_text(result)} complex of {len(result.complex):,} triangles"]
    if statistics.model:
        tree = "no tree" if statistics.encoding == "none" else f"tree by {statistics.encoding}"
        facts.append(f"{statistics.model} model, {tree}")
        if statistics.variables:
            facts.append(
                f"{statistics.variables:,} variables, {statistics.constraints:,} constraints"
            )
        facts.append("1 node" if statistics.nodes == 1 else f"{statistics.nodes:,} nodes")
    if statistics.rounds:
        facts.append(f"round {statistics.rounds}")
    if statistics.seconds:
        facts.append(f"{statistics.seconds:.2f} s")
    return " · ".join(facts)
