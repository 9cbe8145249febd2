"""Saved scenes: cities, settings, the surface, what was built and the view, as versioned JSON."""

import json
import operator
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import Any

import numpy as np

from surface.common import limits, tolerances
from surface.common.arrays import Edge, Triangle
from surface.common.errors import InputError, quoted, require_choice
from surface.common.look import USUAL_LOOK, Look
from surface.common.words import from_one
from surface.milp.status import Status
from surface.problem.complexes import RECIPES, Complex
from surface.problem.inside import require_suitable
from surface.problem.instance import Instance
from surface.problem.topology import check, clean_triangles
from surface.problem.wishes import NO_WISHES, Pin, Region, Wishes, clean_edges
from surface.solver.formulate import candidates
from surface.solver.result import faults
from surface.solver.settings import COMPLEXES, Settings
from surface.solver.solution import Solution
from surface.solver.statistics import Stop

FORMAT = "surface-tsp-scene"
VERSION = 4


def _wishes_json(wishes: Wishes) -> dict[str, Any]:
    return vars(wishes) | {
        "pins": list(map(vars, wishes.pins)),
        "regions": list(map(vars, wishes.regions)),
        "required": list(map(from_one, wishes.required)),
        "forbidden": list(map(from_one, wishes.forbidden)),
    }


# What version 2 added, at the values that a scene of version 1 means.
ADDED_IN_2: dict[str, dict[str, Any]] = {
    "instance": {"fixed_edges": [], "node_numbers": None},
    "settings": {"wishes": _wishes_json(NO_WISHES)},
}
ADDED_IN_3: dict[str, Any] = {"built": [], "look": {}}
ADDED_IN_4: dict[str, Any] = {"page": "", "views": {}}


@dataclass(frozen=True)
class Built:
    """Triangles chosen by hand from a complex of the scene's cities, or of a sample's."""

    complex: str
    triangles: tuple[Triangle, ...]
    sample: str | None = None

    @property
    def board(self) -> tuple[str | None, str]:
        """The cities and the complex that it was chosen from."""
        return self.sample, self.complex


@dataclass(frozen=True)
class Scene:
    """Cities, how they are solved, and how they are shown.

    `views` holds what was set on the pages, by the keys of `surface.views`. `page` names the page
    that was open, if the scene was saved from one.
    """

    instance: Instance
    settings: Settings
    solution: Solution | None = None
    built: tuple[Built, ...] = ()
    look: Look = USUAL_LOOK
    page: str = ""
    views: Mapping[str, Mapping[str, Any]] = field(default_factory=dict)


def is_scene(data: Any) -> bool:
    return isinstance(data, dict) and data.get("format") == FORMAT


def dumps(scene: Scene) -> str:
    return json.dumps(to_json(scene), separators=(",", ":"), ensure_ascii=False)


def to_json(scene: Scene) -> dict[str, Any]:
    """The scene's JSON, in the first version that can hold it, so older releases open it too."""
    cities = _instance_json(scene.instance)
    data = {"format": FORMAT, "version": VERSION, "instance": cities, **without_cities(scene)}
    third = {key: value for key, value in data.items() if key not in ADDED_IN_4} | {"version": 3}
    second = {key: value for key, value in third.items() if key not in ADDED_IN_3} | {"version": 2}
    first = {**second, "version": 1}
    for part, added in ADDED_IN_2.items():
        first[part] = {key: value for key, value in data[part].items() if key not in added}
    older = [second, third] if scene.instance.has_missing_edges else [first, second, third]
    return next((version for version in older if migrated(version) == data), data)


def migrated(data: dict[str, Any]) -> dict[str, Any]:
    """A scene of any version as one of the latest."""
    if data["version"] == 1:
        parts = {part: {**data[part], **added} for part, added in ADDED_IN_2.items()}
        data = {**data, **parts, "version": 2}
    if data["version"] == 2:
        data = {**data, **ADDED_IN_3, "version": 3}
    if data["version"] == 3:
        data = {**data, **ADDED_IN_4, "version": 4}
    return data


def _instance_json(instance: Instance) -> dict[str, Any]:
    return {
        "name": instance.name,
        "rule": instance.rule,
        "points": _listed(instance.points),
        "matrix": _lower_triangle(instance),
        "labels": instance.labels,
        "fixed_edges": list(map(from_one, instance.fixed_edges)),
        "node_numbers": instance.node_numbers,
    }


def without_cities(scene: Scene) -> dict[str, Any]:
    """All but the instance, which can be megabytes. `from_json` takes the two apart, too."""
    settings = scene.settings
    return {
        "format": FORMAT,
        "version": VERSION,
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
            "wishes": _wishes_json(settings.wishes),
        },
        "surface": surface_json(scene.solution) if scene.solution else None,
        "built": [
            vars(built) | {"triangles": list(map(from_one, built.triangles))}
            for built in scene.built
        ],
        "look": scene.look.chosen,
        "page": scene.page,
        "views": scene.views,
    }


@lru_cache(maxsize=4)
def usual_candidates(instance: Instance, settings: Settings) -> Complex | None:
    """The complex that a solve would start from. None where only solving could tell."""
    if settings.complex_name(instance) == "adaptive":
        return None
    try:
        return candidates(instance, settings)
    except InputError:
        return None


def has_its_usual_candidates(solution: Solution) -> bool:
    usual = usual_candidates(solution.instance, solution.settings)
    return usual is not None and np.array_equal(usual.triangles, solution.complex.triangles)


def surface_json(solution: Solution) -> dict[str, Any]:
    status, exact = solution.stated
    if solution.settings.constraints and status == Status.OPTIMAL:
        # No file holds a reader's own constraints, and without them this may be no optimum.
        status = Status.FEASIBLE
    return {
        "complex": solution.complex.name,
        "candidates": (solution.complex.triangles + 1).tolist(),
        "triangles": list(map(from_one, solution.triangles)),
        "objective": solution.objective,
        "status": status,
        "exact": exact,
    } | _how_it_stopped(solution)


def _how_it_stopped(solution: Solution) -> dict[str, Any]:
    """Nothing unless the solve was cut short, when its bounds are all that it has proven."""
    if solution.stop not in (Stop.INTERRUPTED, Stop.TIME_LIMIT):
        return {}
    bounds = {"bound": solution.bound, "overall_bound": solution.overall_bound}
    return {"stopped": {"why": solution.stop, "seconds": round(solution.seconds, 1), **bounds}}


def _as_it_stopped(solution: Solution, stopped: dict[str, Any]) -> Solution:
    names = ("bound", "overall_bound")
    bound, overall = (None if stopped[name] is None else float(stopped[name]) for name in names)
    if not np.isfinite([bound or 0, overall or 0, seconds := float(stopped["seconds"])]).all():
        raise ValueError("a bound and a time are finite")
    bounded = replace(solution, bound=bound, overall_bound=overall)
    return bounded.with_statistics(stop=Stop(stopped["why"]), seconds=seconds)


def _lower_triangle(instance: Instance) -> list[list[float | None]] | None:
    """JSON has no infinity, so null stands for a missing edge."""
    if instance.matrix is None:
        return None
    missing = np.isinf(instance.matrix)
    rows = _listed(np.where(missing, 0, instance.matrix))
    for a, b in np.argwhere(missing).tolist():
        rows[a][b] = None
    return [row[:i] for i, row in enumerate(rows)]


def from_json(data: Any, cities: Instance | None = None) -> Scene:
    version = data.get("version")
    if version not in range(1, VERSION + 1):
        raise InputError(
            f"This scene has format version {quoted(version)}, and this release reads up to "
            f"{VERSION}: upgrade Surface TSP."
        )
    try:
        data = migrated(data)
        instance = cities or _instance(data["instance"])
        settings = _settings(data["settings"], instance.size)
        require_suitable(instance, settings.wishes)
        surface = data.get("surface")
        solution = _solution(surface, instance, settings) if surface else None
        built = tuple(_built(entry, instance.size) for entry in data["built"])
        views = {key: {**values} for key, values in data["views"].items()}
        look = Look(**data["look"])
        return Scene(instance, settings, solution, built, look, str(data["page"]), views)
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
    cities = _cities(data)
    fixed_edges = _edges(data["fixed_edges"])
    Wishes(required=fixed_edges).require_cities(cities.size)
    numbers = data["node_numbers"]
    if numbers is not None:
        numbers = tuple(map(operator.index, numbers))
        if not len(numbers) == len(set(numbers)) == cities.size:
            raise InputError("This scene does not give each city its own number: save it again.")
    return replace(cities, fixed_edges=fixed_edges, node_numbers=numbers)


def _cities(data: dict[str, Any]) -> Instance:
    name = data["name"]
    labels = data["labels"]
    if data["matrix"] is None:
        return Instance.from_points(data["points"], rule=data["rule"], labels=labels, name=name)
    size = len(data["matrix"])
    limits.require_matrix(size)
    if list(map(len, data["matrix"])) != list(range(size)):
        raise InputError("This scene's matrix is not a lower triangle: save it again.")
    lower = np.zeros((size, size))
    for i, row in enumerate(data["matrix"]):
        lower[i, :i] = [np.inf if distance is None else distance for distance in row]
    return Instance.from_matrix(lower + lower.T, points=data["points"], labels=labels, name=name)


def _triangles(listed: Any, size: int) -> tuple[Triangle, ...]:
    limits.require_triangles(len(listed))
    return clean_triangles(size, ([city - 1 for city in triangle] for triangle in listed))


def _built(data: dict[str, Any], size: int) -> Built:
    require_choice("complex", data["complex"], RECIPES)
    if data["sample"] is None:
        return Built(data["complex"], _triangles(data["triangles"], size))
    return Built(data["complex"], _triangles(data["triangles"], limits.CITIES), str(data["sample"]))


def _settings(data: dict[str, Any], size: int) -> Settings:
    complex = (
        data["complex"] if isinstance(data["complex"], str) else _triangles(data["complex"], size)
    )
    return Settings(
        complex,
        data["encoding"],
        data["model"],
        tuple(data["drop"]),
        data["time_limit"],
        data["seed"],
        _triangles(data["keep"], size),
        _wishes(data["wishes"]),
    )


def _solution(data: dict[str, Any], instance: Instance, settings: Settings) -> Solution | None:
    """The surface and its length are checked afresh. Optimality cannot be, so it is not claimed."""
    require_choice("status", data["status"], list(Status))
    require_choice("complex", data["complex"], [*COMPLEXES, "custom"])
    offered, triangles = (
        _triangles(data[key], instance.size) for key in ("candidates", "triangles")
    )
    complex = Complex.of(data["complex"], instance.size, offered)
    if not triangles:
        # "No tour" is worth keeping only where a new solve would be of other candidates.
        empty = Solution(instance, settings, complex, saved_as=(Status.INFEASIBLE, False))
        stated = data["status"] == Status.INFEASIBLE and offered and data["complex"] in RECIPES
        return empty if stated and not has_its_usual_candidates(empty) else None
    if not set(triangles) <= set(offered):
        raise InputError("This scene's surface uses a triangle outside its complex: save it again.")
    found = faults(instance, settings, check(instance.size, triangles))
    if found:
        raise InputError(f"This scene's surface fails the check. {found[0]}")
    solution = Solution(instance, settings, complex, Status.FEASIBLE, triangles)
    if not np.isclose(
        solution.objective or 0, float(data["objective"]), rtol=tolerances.SAME_LENGTH, atol=0
    ):
        raise InputError(
            f"This scene states the length {data['objective']}, but its surface measures "
            f"{solution.objective}: save it again."
        )
    if "stopped" in data:
        solution = _as_it_stopped(solution, data["stopped"])
    return replace(solution, saved_as=(Status(data["status"]), data["exact"] is True))


def _wishes(data: dict[str, Any]) -> Wishes:
    return Wishes(
        tuple(Pin(pin["place"], pin["inside"]) for pin in data["pins"]),
        tuple(Region(r["path"], r["radius"], r["inside"]) for r in data["regions"]),
        _edges(data["required"]),
        _edges(data["forbidden"]),
        data["goal"],
        data["area_weight"],
        data["min_area"],
        data["max_area"],
    )


def _edges(edges: Any) -> tuple[Edge, ...]:
    return clean_edges([city - 1 for city in edge] for edge in edges)
