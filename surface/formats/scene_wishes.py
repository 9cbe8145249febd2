"""Wishes as JSON, with cities counted from 1."""

from typing import Any

from surface.common.arrays import Edge
from surface.common.words import from_one
from surface.problem.wishes import Pin, Region, Wishes, clean_edges


def to_json(wishes: Wishes) -> dict[str, Any]:
    return {
        "pins": [{"place": pin.place, "inside": pin.inside} for pin in wishes.pins],
        "regions": [
            {"path": region.path, "radius": region.radius, "inside": region.inside}
            for region in wishes.regions
        ],
        "required": list(map(from_one, wishes.required)),
        "forbidden": list(map(from_one, wishes.forbidden)),
        "goal": wishes.goal.value,
        "area_weight": wishes.area_weight,
        "min_area": wishes.min_area,
        "max_area": wishes.max_area,
    }


def from_json(data: dict[str, Any]) -> Wishes:
    return Wishes(
        tuple(Pin(pin["place"], pin["inside"]) for pin in data["pins"]),
        tuple(Region(r["path"], r["radius"], r["inside"]) for r in data["regions"]),
        edges_from_json(data["required"]),
        edges_from_json(data["forbidden"]),
        data["goal"],
        data["area_weight"],
        data["min_area"],
        data["max_area"],
    )


def edges_from_json(edges: Any) -> tuple[Edge, ...]:
    return clean_edges([city - 1 for city in edge] for edge in edges)
