"""Prices as shades, and a rival tour as a ghost."""

import math
from collections import defaultdict
from collections.abc import Iterable

import numpy as np

from surface.analysis.price_words import PriceWords, price_text
from surface.analysis.prices import Prices
from surface.analysis.rivals import Rival
from surface.analysis.why import Part
from surface.common.arrays import Edge, Floats, Ints
from surface.common.words import number
from surface.drawing.marks import Drawing
from surface.drawing.wishes import ON_TOP, put_beneath
from surface.problem.complexes import masks
from surface.solver.solution import Solution

# The shades take the place of these layers.
COVERED_LAYERS = ("surface", "tree", "incidence", "moats")
# Up to here, and where triangles have no prices, each edge of the tour has its price written on it.
MAX_WRITTEN_CITIES = 16
# Where the shade changes: among all the prices, and until those are known.
QUANTILES = (0.15, 0.4, 0.7)
# Of many more edges than cities, only so many for each city stand out, or all would be a tangle.
BOLD_EDGES_A_CITY = 2
SHARES_OF_AN_EDGE = (0.15, 0.4, 1)
MEANINGS = {
    "cannot_flip": "Cannot flip",
    "rival_edge": "Rival tour",
    "rival_region": "Between the two tours",
}


def shade_limits(prices: Prices) -> list[float]:
    """The three round prices at which the shade changes.

    They follow the prices only once all are known, so the shades hold still while those fill in.
    """
    solution = prices.solution
    values = prices.triangle_prices if solution.complex.is_disk else prices.edge_prices
    paid = values[np.isfinite(values) & (values > 0)]
    if np.isnan(values).any() or not len(paid):
        wanted = _usual_cost(solution) * np.array(SHARES_OF_AN_EDGE)
    else:
        bold = BOLD_EDGES_A_CITY * solution.instance.size / len(paid) / QUANTILES[-1]
        share = 1 if solution.complex.is_disk else min(bold, 1)
        wanted = np.quantile(paid, share * np.array(QUANTILES))
    powers = range(math.floor(math.log10(wanted[0])), math.floor(math.log10(wanted[-1])) + 3)
    round_numbers = [float(f"{digit}e{power}") for power in powers for digit in (1, 2, 3, 5, 7)]
    limits = [0.0]
    for price in wanted:
        higher = (limit for limit in round_numbers if limit > limits[-1])
        limits.append(min(higher, key=lambda limit: abs(math.log(limit / price))))
    return limits[1:]


def _usual_cost(solution: Solution) -> float:
    """What one edge and one triangle typically add to the objective."""
    for_length, for_area = solution.settings.wishes.weights
    lengths = np.abs(solution.instance.lengths(solution.verdict.boundary))
    usual = for_length * float(np.median(lengths) or lengths.mean())
    return usual + abs(for_area) * (solution.area or 0) / len(solution.triangles) or 1


def shade_names(prices: Prices) -> list[str]:
    solution = prices.solution
    low, middle, high = shade_limits(prices)
    return [
        f"under {price_text(solution, low)}",
        f"{number(low)} to {price_text(solution, middle)}",
        f"{number(middle)} to {price_text(solution, high)}",
        f"{price_text(solution, high)} or more",
    ]


def shades(prices: Prices) -> dict[str, tuple[Ints, Floats]]:
    """The shapes' cities and their prices, by role. What has no price yet is in none."""
    solution = prices.solution
    complex = solution.complex
    chosen = masks.of(complex, solution.triangles)
    if complex.is_disk:
        shapes, values, sides = complex.triangles, prices.triangle_prices, {"in": chosen}
        sides["out"] = ~chosen
    else:
        shapes, values = complex.edges, prices.edge_prices
        sides = {"edge": ~masks.boundary(complex, chosen)}
    limits = shade_limits(prices)
    steps = np.where(np.isfinite(values), np.digitize(values, limits), -1)
    members = {
        f"price_{side}_{step}": on_side & (steps == step)
        for side, on_side in sides.items()
        for step in range(len(limits) + 1)
    }
    if complex.is_disk:
        members["price_infinite"] = np.isinf(values)
    return {role: (shapes[kept], values[kept]) for role, kept in members.items() if kept.any()}


def add_relief(drawing: Drawing, prices: Prices) -> None:
    """Above the candidates, and beneath the tour."""
    solution = prices.solution
    names = shade_names(prices)
    sides = {"in": "Inside, price", "out": "Outside, price", "edge": "Edge, price"}
    relief = Drawing(drawing.places)
    for role, (cities, values) in shades(prices).items():
        side, _, step = role.removeprefix("price_").partition("_")
        texts = [f"Price {price_text(solution, v)}" for v in values.tolist()] if step else None
        meaning = f"{sides[side]} {names[int(step)]}" if step else ""
        relief.add(role, drawing.at(cities), texts, meaning=meaning)
    relief.add("tour_casing", drawing.at(solution.verdict.boundary))
    put_beneath(drawing, ("forbidden_edge", "region_inside", "region_outside", *ON_TOP), relief)
    add_price_signs(drawing, prices)


def add_price_signs(drawing: Drawing, prices: Prices) -> None:
    """A cross on what cannot flip; and the prices of the tour's edges, which have no shade."""
    solution = prices.solution
    fixed = solution.complex.triangles[np.isinf(prices.triangle_prices)]
    if not solution.complex.is_disk:
        priced = {edge: prices.price(edge) for edge in solution.verdict.boundary}
        fixed = np.array([edge for edge, price in priced.items() if price == math.inf])
        written = {edge: price for edge, price in priced.items() if math.isfinite(price)}
        if solution.instance.size <= MAX_WRITTEN_CITIES:
            texts = list(map(number, written.values()))
            meaning = "Price of a tour's edge"
            drawing.add("crossed", drawing.centres(list(written)), texts, meaning=meaning)
    drawing.add("cannot_flip", drawing.centres(fixed), meaning=MEANINGS["cannot_flip"])


def region_between(solution: Solution, rival: Rival) -> list[list[int]]:
    """Polygons of cities: the triangles that move, or else the loops that the two tours make."""
    if solution.complex.is_disk:
        triangles: list[list[int]] = solution.complex.triangles[rival.triangles].tolist()
        return triangles
    return _loops(solution.complex.edges[rival.edges].tolist())


def add_rival(drawing: Drawing, words: PriceWords, rival: Rival) -> None:
    """Draws a rival tour as a pale band beneath the best one, with its own edges dashed."""
    gained, lost = words.swaps(rival)
    kept = [edge for edge in words.solution.verdict.boundary if edge not in lost]
    ghost = Drawing(drawing.places)
    region = [drawing.at(polygon) for polygon in region_between(words.solution, rival)]
    ghost.add_paths("blank", region)
    ghost.add_paths("rival_region", region, MEANINGS["rival_region"])
    ghost.add("rival_ghost", drawing.at([*kept, *gained]))
    ghost.add("rival_edge", drawing.at(gained), meaning=MEANINGS["rival_edge"])
    put_beneath(drawing, ON_TOP, ghost)


def mark_part(drawing: Drawing, words: PriceWords, part: Part) -> None:
    """Outlines what the sentence is about."""
    role = ("selected", "priced_edge", "priced_triangle")[len(part) - 1]
    outline = Drawing(drawing.places)
    kind = ("City", "Edge", "Triangle")[len(part) - 1]
    outline.add(role, drawing.at([part]), meaning=f"{kind} {words.name(part)}")
    put_beneath(drawing, ("rival_edge", *ON_TOP) if len(part) == 2 else ON_TOP, outline)


def mark_least_certain(drawing: Drawing, words: PriceWords) -> None:
    glow = Drawing(drawing.places)
    glow.add("priced_edge", drawing.at(words.least_certain()), meaning="Least certain edges")
    put_beneath(drawing, ON_TOP, glow)


def _loops(edges: Iterable[Edge]) -> list[list[int]]:
    """Splits edges, of which evenly many meet at each city, into closed walks."""
    neighbours = defaultdict(list)
    for a, b in edges:
        neighbours[a].append(b)
        neighbours[b].append(a)
    loops = []
    for start in neighbours:
        loop = [start]
        while neighbours[loop[-1]]:
            loop.append(neighbours[loop[-1]].pop())
            neighbours[loop[-1]].remove(loop[-2])
        if len(loop) > 1:
            loops.append(loop[:-1])
    return loops
