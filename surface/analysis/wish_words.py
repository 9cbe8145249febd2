"""Each wish in words, the row that it adds to the model, and what the wishes cost."""

from collections.abc import Callable
from dataclasses import dataclass

from surface.common import tolerances
from surface.common.sentences import say
from surface.common.words import number, percent
from surface.milp.status import Status
from surface.problem import inside
from surface.problem.complexes import Complex
from surface.problem.instance import Instance
from surface.problem.wishes import Goal, Key, Pin, Region, Wishes
from surface.solver.solution import Solution

MAX_TRIANGLES_NAMED = 2
AREA = say("area sum")


@dataclass(frozen=True)
class Row:
    """A wish and its row in the model, as text. `key` is None for the objective."""

    key: Key | None
    wish: str
    row: str


@dataclass(frozen=True)
class FreeOptimum:
    """The best tour with no wishes. `cities` is its instance's fingerprint."""

    cities: str
    length: float
    area: float | None
    proven: bool

    @classmethod
    def of(cls, solution: Solution) -> "FreeOptimum | None":
        if solution.length is None:
            return None
        proven = solution.status == Status.OPTIMAL
        return cls(solution.instance.fingerprint, solution.length, solution.area, proven)


def wish_rows(solution: Solution) -> list[Row]:
    """The row of each wish, as text.

    x(t) is 1 for a triangle inside the tour, and b(e) is 1 for an edge on it.
    """
    instance = solution.instance
    wishes = solution.settings.wishes
    rows = [_objective_row(wishes)] if wishes.area_in_objective else []
    placed = list(wishes.places.values())
    covers = inside.covers(instance, solution.complex, placed)
    texts = [_side_row(solution.complex, w, c) for w, c in zip(placed, covers, strict=True)]
    texts += [f"b({a + 1}-{b + 1}) = 1" for a, b in wishes.required]
    texts += [f"b({a + 1}-{b + 1}) = 0" for a, b in wishes.forbidden]
    if wishes.min_area is not None:
        texts.append(f"{AREA} ≥ {number(wishes.min_area)}")
    if wishes.max_area is not None:
        texts.append(f"{AREA} ≤ {number(wishes.max_area)}")
    for key, text in zip(wishes.each, texts, strict=True):
        name = wish_name(instance, wishes, key)
        rows.append(Row(key, name[0].upper() + name[1:], text))
    return rows


def wish_name(instance: Instance, wishes: Wishes, key: Key) -> str:
    """A wish's name, such as "pin 2 outside", to follow the words "the tour has"."""
    wished = getattr(wishes, key.field)
    if key.field in ("pins", "regions"):
        side = "inside" if wished[key.position].inside else "outside"
        return f"{key.field.removesuffix('s')} {key.position + 1} {side}"
    if key.field in ("required", "forbidden"):
        ends = "–".join(map(instance.label, wished[key.position]))
        return say(key.field, ends=ends)
    return say(key.field, amount=instance.area_text(wished))


def cost_text(solution: Solution, free: FreeOptimum) -> str:
    """What the wishes cost against the best tour without them, as a sentence.

    Empty if there is no tour, or `free` is of other cities.
    """
    if solution.length is None or solution.instance.fingerprint != free.cities:
        return ""
    instance = solution.instance
    changes = [_change("length", solution.length, free.length, instance.length_text)]
    if solution.area is not None and free.area is not None:
        changes.append(_change("area", solution.area, free.area, instance.area_text))
    return say(
        "against optimum" if free.proven else "against best found", changes=", ".join(changes)
    )


def _change(what: str, value: float, free: float, as_text: Callable[[float], str]) -> str:
    difference = abs(value - free)
    if difference <= tolerances.SAME_LENGTH * free:
        return say("no change", what=what)
    sign = "+" if value > free else "−"
    share = f" ({sign}{percent(difference / free)})" if free else ""
    return f"{what} {sign}{as_text(difference)}{share}"


def _objective_row(wishes: Wishes) -> Row:
    name = "weighted" if wishes.goal == Goal.LENGTH else wishes.goal
    weight = f"{'+' if wishes.area_weight > 0 else '−'} {abs(wishes.area_weight):.4g}"
    return Row(None, say(name), say(f"{name} row", weight=weight))


def _side_row(complex: Complex, wish: Pin | Region, cover: inside.Cover) -> str:
    if wish.inside and cover.past_rim:
        return say("inside past rim")
    if not len(cover.triangles):
        return say("outside past rim")
    if len(cover.triangles) > MAX_TRIANGLES_NAMED:
        return say("many triangles", side=int(wish.inside), count=len(cover.triangles))
    names = [f"x({a}-{b}-{c})" for a, b, c in complex.triangles[cover.triangles] + 1]
    return f"{' = '.join(names)} = {wish.inside:d}"
