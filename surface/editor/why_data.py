"""Prices and runners-up for the editor, and its choice among them. web/why/types.js has both."""

import math
import re
from dataclasses import dataclass
from typing import Any

import numpy as np

from surface.analysis.price_words import PriceWords, scope_text, where_prices_hold
from surface.analysis.rivals import Rival
from surface.analysis.why import (
    LAST_RANK,
    MAX_PRICED_CITIES,
    Part,
    Wanted,
    Why,
    is_candidate,
    is_priced_whole,
    rival_of,
)
from surface.drawing import relief
from surface.drawing.marks import Drawing
from surface.drawing.painters.browser_painter import encode_bendable, encode_style
from surface.drawing.style import STYLES
from surface.drawing.surfaces import tag, untag
from surface.editor.data import why_no_inside
from surface.problem.embedding import positions
from surface.problem.instance import Instance

PART_PATTERN = r"^([1-9][0-9]{0,6}(-[1-9][0-9]{0,6}){0,2})?$"
# Of a large solution, so many of the parts last pointed at keep their prices on screen.
MAX_POINTED = 12
NOT_YET = "Prices follow once a tour is proven."
OWN_ROLES = (
    *("blank", "rival_region", "rival_ghost", "rival_edge"),
    *("priced_triangle", "priced_edge", "selected", "name"),
)


def part_named(name: str, instance: Instance) -> Part:
    """The cities of a name such as "3-7". Empty if it names none of the instance's."""
    if not (name and re.fullmatch(PART_PATTERN, name)):
        return ()
    part = tuple(sorted(set(untag(name))))
    return part if part[-1] < instance.size else ()


@dataclass(frozen=True)
class Choice:
    """The editor's WhyReport: what the visitor has chosen, and what they point at."""

    about: str = ""
    rank: int = 1
    pointed: str = ""
    # When it was sent, by which the editor knows that the host has it.
    sent: float = 0

    @classmethod
    def of(cls, report: Any) -> "Choice":
        """A report that cannot be read chooses nothing."""
        match report:
            case {"about": str(about), "rank": int(rank), "pointed": str(pointed), "sent": int(at)}:
                if re.fullmatch(PART_PATTERN, about) and 1 <= rank <= LAST_RANK:
                    return cls(about, rank, pointed, at)
        return cls()

    def added_to(self, wanted: Wanted, instance: Instance) -> Wanted:
        """What a large solution is to be asked next."""
        asked = (part_named(name, instance) for name in (self.pointed, self.about))
        new = [part for part in dict.fromkeys(asked) if part and part not in wanted.parts]
        return Wanted((*new, *wanted.parts)[:MAX_POINTED], wanted.ranks or self.rank > 1)


def why_data(
    why: Why | None, choice: Choice, wanted: Wanted, note: str = "", *, busy: bool = False
) -> dict[str, Any]:
    """The WhyData. `note` says why there are no prices, and `busy` that more are being sought."""
    return {
        "choice": {"about": choice.about, "rank": choice.rank, "sent": choice.sent},
        "note": note,
        "busy": busy,
        "lastRank": LAST_RANK,
        "styles": {role: encode_style(STYLES[role]) for role in OWN_ROLES},
        "found": _found(why, wanted) if why else None,
    }


def _found(why: Why, wanted: Wanted) -> dict[str, Any]:
    """The WhyFound. Many parts share one rival, which is sent once."""
    solution, prices = why.solution, why.prices
    instance, complex = solution.instance, solution.complex
    words = PriceWords(prices)
    whole = is_priced_whole(solution)
    triangles = complex.triangles.tolist() if complex.is_disk else list(solution.triangles)
    has_inside = why_no_inside(instance, solution.settings, solution) is None
    rivals: dict[Rival, int] = {}

    def numbered(rival: Rival | None) -> int | None:
        return rivals.setdefault(rival, len(rivals)) if rival else None

    def part_data(part: Part) -> dict[str, Any]:
        rival = rival_of(prices, part) if is_candidate(solution, part) else None
        wishes = ("required", "forbidden") if len(part) == 2 else ("inside", "outside")
        can_wish = rival and (len(part) == 2 or has_inside)
        sentence = words.sentence(part)
        if len(part) == 3 and not complex.is_disk:
            sentence = "Only edges have prices here."
        return {
            "fact": words.fact(part) + (f"; priced {where_prices_hold(solution)}" if rival else ""),
            "sentence": sentence,
            "price": rival.price if rival else None,
            "rival": numbered(rival),
            "wish": wishes[part in words.held] if can_wish else None,
        }

    def rank_data(rank: int) -> dict[str, Any]:
        fact, sentence = words.runner_up(why, rank)
        return {"fact": fact, "sentence": sentence, "rival": numbered(why.runner_up(rank)[1])}

    def rival_data(rival: Rival) -> dict[str, Any]:
        gained, lost = words.swaps(rival)
        return {"gained": gained, "lost": lost, "region": relief.region_between(solution, rival)}

    edges = complex.edges.tolist()
    everything = [*triangles, *edges, *([city] for city in range(instance.size))]
    parts = {tag(p): part_data(tuple(p)) for p in (everything if whole else wanted.parts)}
    ranks = [rank_data(rank) for rank in why.ranks]
    summary = f"Past {MAX_PRICED_CITIES} cities, only what you point at is priced."
    return {
        "whole": whole,
        "summary": words.summary() if whole else summary,
        "scope": scope_text(solution),
        "noCandidate": words.no_candidate,
        "leastCertain": list(map(tag, words.least_certain())),
        "names": list(map(instance.label, range(instance.size))),
        "triangles": triangles,
        "edges": edges,
        "parts": parts,
        "ranks": ranks,
        "allRanked": bool(why.ranking and why.ranking.finished),
        "rivals": list(map(rival_data, rivals)),
        **_marks(why),
    }


def _marks(why: Why) -> dict[str, Any]:
    """The shades, the signs that stand above the tour, and the legend of both."""
    solution = why.solution
    shades = [
        {
            "role": role,
            "style": encode_style(STYLES[role]),
            "shapes": cities.tolist(),
            "ids": list(map(tag, cities.tolist())),
            "prices": [price if price < math.inf else "inf" for price in values.tolist()],
        }
        for role, (cities, values) in relief.shades(why.prices).items()
    ]
    casing = {"role": "tour_casing", "style": encode_style(STYLES["tour_casing"])}
    signs = Drawing(positions(solution.instance))
    relief.add_price_signs(signs, why.prices)
    fixed = solution.complex.triangles[np.isinf(why.prices.triangle_prices)].tolist()
    sides = ("in", "out") if solution.complex.is_disk else ("edge",)
    legend = [
        {"text": name, "styles": [encode_style(STYLES[f"price_{side}_{step}"]) for side in sides]}
        for step, name in enumerate(relief.shade_names(why.prices))
    ]
    return {
        "shades": [*shades, casing | {"shapes": solution.verdict.boundary}],
        "signs": encode_bendable(signs, [fixed, solution.verdict.boundary])["marks"],
        "legend": legend,
    }
