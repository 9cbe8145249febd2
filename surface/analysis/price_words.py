"""Prices, rivals and runners-up in sentences."""

import math
from functools import cached_property

import numpy as np

from surface.analysis.prices import Prices
from surface.analysis.rivals import Rival, scope
from surface.analysis.why import Part, Why, is_candidate, rival_of
from surface.common.arrays import Edge
from surface.common.words import number, percent
from surface.problem.topology import sides
from surface.problem.wishes import Goal
from surface.solver.claims import conditions_text, joined
from surface.solver.solution import Solution

MAX_NAMED_EDGES = 4


def price_text(solution: Solution, price: float) -> str:
    """A price with the objective's unit. A sum of a length and an area has none."""
    wishes = solution.settings.wishes
    if wishes.goal != Goal.LENGTH:
        return solution.instance.area_text(price)
    return number(price) if wishes.area_in_objective else solution.instance.length_text(price)


def objective_name(solution: Solution) -> str:
    wishes = solution.settings.wishes
    if wishes.goal != Goal.LENGTH:
        return "area"
    return "length plus weighted area" if wishes.area_in_objective else "length"


def where_prices_hold(solution: Solution) -> str:
    where = "over all tours" if scope(solution) == "of all tours" else "within this complex"
    if solution.complex.name == "adaptive":
        where = "within the adaptive complex's last disk"
    conditions = conditions_text(solution)
    return f"{where}, with {conditions}" if conditions else where


def scope_text(solution: Solution) -> str:
    """What a price is, and among which tours it holds."""
    where = where_prices_hold(solution)
    if solution.complex.is_disk:
        what = "a triangle or an edge to the other side"
        return f"A price is the cost in {objective_name(solution)} of forcing {what}, {where}."
    return (
        f"A price is the cost in {objective_name(solution)} of forbidding or requiring an edge, "
        f"{where}. These candidates form no disk, so triangles have none."
    )


class PriceWords:
    """What is said of each triangle, edge and city of one priced solution."""

    def __init__(self, prices: Prices) -> None:
        self.prices = prices
        self.solution = prices.solution
        self.instance = prices.solution.instance

    @cached_property
    def held(self) -> set[Part]:
        """The surface's triangles and the tour's edges."""
        return {*self.solution.triangles, *self.solution.verdict.boundary}

    def name(self, part: Part) -> str:
        return "–".join(map(self.instance.label, part))

    def fact(self, part: Part) -> str:
        """What the part is, whatever its price."""
        verdict, instance = self.solution.verdict, self.instance
        if len(part) == 1:
            fan = verdict.fans[part[0]]
            triangles = _counted(len(fan.triangles), "triangle")
            return f"City {self.name(part)}: {triangles}, χ = {fan.euler}"
        if len(part) == 3:
            around = float(instance.lengths(list(sides((part[0], part[1], part[2])))).sum())
            state = "chosen" if part in self.held else "not chosen"
            return f"Triangle {self.name(part)}: perimeter {instance.length_text(around)}, {state}"
        edge = part[0], part[1]
        state = "inside the surface" if edge in verdict.edges else "not used"
        length = instance.length_text(float(instance.lengths([edge])[0]))
        return f"Edge {self.name(part)}: {length}, {'on the tour' if part in self.held else state}"

    def sentence(self, part: Part) -> str:
        """What it costs to force the part to the other side. Nothing if that is not known."""
        if not is_candidate(self.solution, part):
            return self.no_candidate if len(part) > 1 else ""
        price, held = self.prices.price(part), part in self.held
        if math.isnan(price):
            return ""
        if rival := rival_of(self.prices, part):
            action = "Forbidding this edge" if held else "Requiring this edge"
            if len(part) == 3:
                action = "Leaving this triangle out" if held else "Taking this triangle in"
            return f"{action} {self._consequence(rival)}."
        tours = "tour" if scope(self.solution) == "of all tours" else "tour in this complex"
        if conditions_text(self.solution) or self.solution.settings.keep:
            tours += " that meets the conditions"
        if len(part) == 3:
            side = "inside" if held else "outside"
            return f"This triangle cannot flip: every {tours} has it {side}."
        return f"This edge cannot flip: {'every' if held else 'no'} {tours} uses it."

    @property
    def no_candidate(self) -> str:
        return "It is not among this complex's candidates, so it has no price here."

    def least_certain(self) -> list[Edge]:
        """The tour's edges that are cheapest to forbid, once all of them are priced."""
        edges = self.solution.verdict.boundary
        if np.count_nonzero(~np.isnan(self.prices.edge_prices)) < len(edges):
            return []
        prices = np.array([self.prices.price(edge) for edge in edges])
        if not np.isfinite(least := prices.min()):
            return []
        tied = np.isclose(prices, least, rtol=1e-9, atol=0)
        return [edge for edge, is_tied in zip(edges, tied, strict=True) if is_tied]

    def summary(self) -> str:
        """Names the least certain edges. A rival drops two edges or more, so some always tie."""
        edges = self.least_certain()
        if not edges:
            alone = all(self.prices.price(e) == math.inf for e in self.solution.verdict.boundary)
            return "No edge of the tour can flip: it has no rival." if alone else ""
        cost = self._cost(self.prices.price(edges[0]))
        among = "The" if scope(self.solution) == "of all tours" else "In this complex, the"
        return (
            f"{among} tour's least certain edges are {self._listed(edges)}: to forbid one {cost}."
        )

    def runner_up(self, why: Why, rank: int) -> tuple[str, str]:
        """Two sentences on a runner-up: its length and swaps, and its rank and price."""
        tour, rival = why.runner_up(rank)
        gained, lost = self.swaps(rival)
        length = self.instance.length_text(tour.length or 0)
        fact = f"Length {length}, with {self._listed(gained)} in place of {self._listed(lost)}"
        return fact, f"{tour.claim}: it {self._consequence(rival)}."

    def swaps(self, rival: Rival) -> tuple[list[Edge], list[Edge]]:
        """The edges that the rival gains, and those of the tour that it loses."""
        edges = [(a, b) for a, b in self.solution.complex.edges[rival.edges].tolist()]
        return [e for e in edges if e not in self.held], [e for e in edges if e in self.held]

    def _consequence(self, rival: Rival) -> str:
        change = f"swaps {_counted(len(rival.edges) // 2, 'edge')}"
        if self.solution.complex.is_disk:
            change = f"moves {_counted(len(rival.triangles), 'triangle')}"
        return f"{self._cost(rival.price)}, and {change}"

    def _cost(self, price: float) -> str:
        if price == 0:
            return "costs nothing (a tie)"
        objective = abs(self.solution.objective or 0)
        share = f" ({percent(price / objective)})" if objective else ""
        more = "more" if self.solution.settings.wishes.goal == Goal.LENGTH else "of area"
        return f"costs {price_text(self.solution, price)} {more}{share}"

    def _listed(self, edges: list[Edge]) -> str:
        names = [self.name(edge) for edge in edges]
        if len(names) > MAX_NAMED_EDGES:
            names[MAX_NAMED_EDGES - 1 :] = [f"{len(names) - MAX_NAMED_EDGES + 1} others"]
        return joined(names)


def _counted(count: int, noun: str) -> str:
    return f"1 {noun}" if count == 1 else f"{count} {noun}s"
