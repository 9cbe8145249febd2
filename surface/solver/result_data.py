"""A result as plain data: the keys of `surface-tsp solve --json`."""

from dataclasses import asdict
from typing import Any

from surface.common.words import from_one
from surface.milp.precision import LAST_EXACT_WHOLE
from surface.solver.result import Result


def as_dict(result: Result) -> dict[str, Any]:
    """The result's keys, with cities counted from 0."""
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
        "area": _plain(result.area),
        "overall_bound": _plain(result.overall_bound),
        "tour": result.tour and list(result.tour),
        "triangles": [list(triangle) for triangle in result.triangles],
        "violations": [
            {
                "kind": violation.kind,
                "message": violation.message,
                "cities": list(violation.cities),
                "triangles": [list(triangle) for triangle in violation.triangles],
            }
            for violation in result.violations
        ],
        "seconds": round(result.seconds, 4),
        "nodes": result.nodes,
        "stop": result.stop and result.stop.value,
        "found_length": _plain(result.statistics.found_length),
        "shares": asdict(result.statistics.shares) if result.statistics.shares else None,
        "warnings": list(result.instance.warnings),
    }


def as_json(result: Result) -> dict[str, Any]:
    """The same keys, with cities counted from 1."""
    # The tour has the file's own numbers, where those differ.
    data = as_dict(result)
    data["tour"] = data["tour"] and list(map(result.instance.number, data["tour"]))
    for part in (data, *data["violations"]):
        part["triangles"] = list(map(from_one, part["triangles"]))
    for violation in data["violations"]:
        violation["cities"] = from_one(violation["cities"])
    return data


def _plain(value: float | None) -> float | None:
    if value is not None and value == round(value) and abs(value) < LAST_EXACT_WHOLE:
        return int(value)
    return value
