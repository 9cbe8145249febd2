"""A result as the object that `surface-tsp solve --json` prints."""

from __future__ import annotations

from typing import Any

from surface.common.words import from_one
from surface.solver.result import Result


def to_json(result: Result) -> dict[str, Any]:
    """Cities count from 1."""
    return {
        "name": result.instance.name,
        "cities": result.instance.size,
        "complex": result.complex.name,
        "model": result.statistics.model or None,
        "encoding": result.statistics.encoding or None,
        "status": result.status.value,
        "exact": result.exact,
        "objective": _plain(result.objective),
        "bound": _plain(result.bound),
        "length": _plain(result.length),
        "tour": result.tour and from_one(result.tour),
        "triangles": [from_one(triangle) for triangle in result.triangles],
        "violations": [
            {
                "kind": violation.kind,
                "message": violation.message,
                "cities": from_one(violation.cities),
                "triangles": [from_one(triangle) for triangle in violation.triangles],
            }
            for violation in result.violations
        ],
        "seconds": round(result.seconds, 4),
        "nodes": result.nodes,
    }


def _plain(value: float | None) -> float | None:
    return (
        int(value) if value is not None and value == round(value) and abs(value) < 1e15 else value
    )
