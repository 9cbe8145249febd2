"""The options that shape a tour: pins, edges and area."""

from argparse import ArgumentParser, ArgumentTypeError, Namespace
from dataclasses import replace
from typing import Any

from surface.common.arrays import Edge
from surface.common.errors import quoted
from surface.problem.instance import Instance
from surface.problem.wishes import Goal, Pin, Place, Wishes
from surface.solver.solve import goal_of

NAMES = (
    *("inside", "outside", "require_edge", "forbid_edge"),
    *("minimise", "maximise", "area_weight", "min_area", "max_area"),
)


def add_wishes(parser: ArgumentParser) -> None:
    group = parser.add_argument_group("wishes", "Pins and edges may be repeated.")
    for flag, words in (("--inside", "enclose"), ("--outside", "leave out")):
        group.add_argument(
            flag, type=_place, action="append", metavar="X,Y", help=f"{words} this place"
        )
    for flag, words in (("--require-edge", "must"), ("--forbid-edge", "must not")):
        group.add_argument(
            flag,
            type=_two_cities,
            action="append",
            metavar="I,J",
            help=f"these cities, by number or name, {words} be neighbours",
        )
    group.add_argument("--minimise", "--minimize", choices=["length", "area"])
    group.add_argument("--maximise", "--maximize", choices=["area"])
    group.add_argument("--area-weight", type=float, metavar="λ", help="minimise length + λ × area")
    group.add_argument("--min-area", type=float, metavar="AREA")
    group.add_argument("--max-area", type=float, metavar="AREA")


def wishes_from_options(options: Namespace, instance: Instance, saved: Wishes) -> Wishes | None:
    """The `saved` wishes with the flags' pins and edges added, and the rest replaced; or None."""
    if all(getattr(options, name, None) is None for name in NAMES):
        return None
    pins = [Pin(place, inside=True) for place in options.inside or ()]
    pins += [Pin(place, inside=False) for place in options.outside or ()]
    changes: dict[str, Any] = {
        "pins": (*saved.pins, *pins),
        "required": (*saved.required, *_edges(instance, options.require_edge or [])),
        "forbidden": (*saved.forbidden, *_edges(instance, options.forbid_edge or [])),
    }
    if options.minimise or options.maximise:
        changes |= {"goal": goal_of(options.minimise, options.maximise), "area_weight": 0}
    elif options.area_weight is not None:
        changes["goal"] = Goal.LENGTH
    for name in ("area_weight", "min_area", "max_area"):
        if getattr(options, name) is not None:
            changes[name] = getattr(options, name)
    return replace(saved, **changes)


def _edges(instance: Instance, pairs: list[tuple[str, str]]) -> list[Edge]:
    return [(instance.city_called(a), instance.city_called(b)) for a, b in pairs]


def _place(text: str) -> Place:
    try:
        x, y = map(float, text.split(","))
    except ValueError:
        raise ArgumentTypeError(f"{quoted(text)} is no place: give X,Y, as in 3.5,-4") from None
    return x, y


def _two_cities(text: str) -> tuple[str, str]:
    try:
        a, b = map(str.strip, text.split(","))
    except ValueError:
        raise ArgumentTypeError(f"{quoted(text)} is no edge: give I,J, as in 3,7") from None
    return a, b
