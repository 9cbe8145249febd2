"""Saved scenes: cities, settings and the chosen surface, as versioned JSON."""

import json
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from surface.common import limits, tolerances
from surface.common.arrays import Triangle
from surface.common.errors import InputError, quoted, require_choice
from surface.common.words import from_one
from surface.milp.status import Status
from surface.problem.complexes import Complex
from surface.problem.instance import Instance
from surface.problem.topology import check, clean_triangles
from surface.solver.settings import COMPLEXES, Settings
from surface.solver.solution import Solution

FORMAT = "surface-tsp-scene"
VERSION = 1


@dataclass(frozen=True)
class Scene:
    instance: Instance
    settings: Settings
    solution: Solution | None = None


def is_scene(data: Any) -> bool:
    return isinstance(data, dict) and data.get("format") == FORMAT


def dumps(scene: Scene) -> str:
    return json.dumps(to_json(scene), separators=(",", ":"), ensure_ascii=False)


def to_json(scene: Scene) -> dict[str, Any]:
    instance, settings, solution = scene.instance, scene.settings, scene.solution
    return {
        "format": FORMAT,
        "version": VERSION,
        "instance": {
            "name": instance.name,
            "rule": instance.rule,
            "points": _listed(instance.points),
            "matrix": (rows := _listed(instance.matrix))
            and [row[:i] for i, row in enumerate(rows)],
            "labels": instance.labels,
        },
        "settings": {
            "complex": settings.complex
            if isinstance(settings.complex, str)
            else list(map(from_one, settings.complex)),
            "encoding": settings.encoding,
            "model": settings.model,
            "drop": settings.drop,
            "time_limit": settings.time_limit,
            "seed": settings.seed,
            "keep": list(map(from_one, settings.keep)),
        },
        "surface": solution
        and {
            "complex": solution.complex.name,
            "candidates": (solution.complex.triangles + 1).tolist(),
            "triangles": list(map(from_one, solution.triangles)),
            "objective": solution.objective,
            "status": solution.stated[0],
            "exact": solution.stated[1],
        },
    }


def from_json(data: Any) -> Scene:
    version = data.get("version")
    if version != VERSION:
        raise InputError(
            f"This scene has format version {quoted(version)}, and this release reads {VERSION}: "
            "upgrade Surface TSP."
        )
    try:
        instance = _instance(data["instance"])
        settings = _settings(data["settings"], instance.size)
        surface = data.get("surface")
        return Scene(
            instance, settings, _solution(surface, instance, settings) if surface else None
        )
    except InputError:
        raise
    except KeyError as error:
        raise InputError(f"This scene is damaged, as it has no {error}: save it again.") from None
    except (TypeError, ValueError, AttributeError, OverflowError):
        raise InputError(
            "This scene is damaged, as a value has the wrong type: save it again."
        ) from None


def _listed(numbers: Any) -> Any:
    if numbers is None:
        return None
    whole = (numbers == numbers.round()).all() and (np.abs(numbers) < 1e15).all()
    return (numbers.astype(np.int64) if whole else numbers).tolist()


def _instance(data: dict[str, Any]) -> Instance:
    name, labels = data["name"], data["labels"]
    if data["matrix"] is None:
        return Instance.from_points(data["points"], rule=data["rule"], labels=labels, name=name)
    size = len(data["matrix"])
    limits.require_matrix(size)
    if list(map(len, data["matrix"])) != list(range(size)):
        raise InputError("This scene's matrix is not a lower triangle: save it again.")
    lower = np.array([row + [0] * (size - len(row)) for row in data["matrix"]], dtype=float)
    return Instance.from_matrix(lower + lower.T, points=data["points"], labels=labels, name=name)


def _triangles(listed: Any, size: int) -> tuple[Triangle, ...]:
    limits.require_triangles(len(listed))
    return clean_triangles(size, ([city - 1 for city in triangle] for triangle in listed))


def _settings(data: dict[str, Any], size: int) -> Settings:
    complex = (
        data["complex"] if isinstance(data["complex"], str) else _triangles(data["complex"], size)
    )
    drop, keep = tuple(data["drop"]), _triangles(data["keep"], size)
    return Settings(
        complex, data["encoding"], data["model"], drop, data["time_limit"], data["seed"], keep
    )


def _solution(data: dict[str, Any], instance: Instance, settings: Settings) -> Solution | None:
    """The surface and its length are checked afresh. Optimality cannot be, so it is not claimed."""
    require_choice("status", data["status"], list(Status))
    require_choice("complex", data["complex"], [*COMPLEXES, "custom"])
    candidates, triangles = (
        _triangles(data[key], instance.size) for key in ("candidates", "triangles")
    )
    if not triangles:
        return None
    if not set(triangles) <= set(candidates):
        raise InputError("This scene's surface uses a triangle outside its complex: save it again.")
    for violation in check(instance.size, triangles).violations:
        if violation.rule not in settings.drop:
            raise InputError(f"This scene's surface fails the check. {violation.message}")
    solution = Solution(
        instance,
        settings,
        Complex.of(data["complex"], instance.size, candidates),
        Status.FEASIBLE,
        triangles,
    )
    if not np.isclose(
        solution.objective or 0, float(data["objective"]), rtol=tolerances.SAME_LENGTH, atol=0
    ):
        raise InputError(
            f"This scene states the length {data['objective']}, but its surface measures "
            f"{solution.objective}: save it again."
        )
    return replace(solution, saved_as=(Status(data["status"]), data["exact"] is True))
