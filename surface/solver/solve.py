"""The public `solve`."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from types import SimpleNamespace
from typing import Any

from surface.common.arrays import Edge
from surface.common.errors import InputError, require_choice
from surface.problem.instance import Instance
from surface.problem.topology import clean_triangles, listed
from surface.problem.wishes import Goal, Pin, Region, Wishes, clean_edges
from surface.solver.own_complex import ComplexArgument, checked_complex
from surface.solver.own_constraints import OwnConstraint
from surface.solver.settings import DEFAULT_SECONDS, Settings, require_function
from surface.solver.solution import Solution
from surface.solver.strategy import solve_with_settings


def solve(
    instance: Instance,
    *,
    complex: ComplexArgument = "auto",
    encoding: str = "auto",
    drop: str | Iterable[str] = (),
    time_limit: float = DEFAULT_SECONDS,
    inside: Iterable[tuple[float, float]] = (),
    outside: Iterable[tuple[float, float]] = (),
    regions: Iterable[Region] = (),
    require_edges: Iterable[Iterable[int | str]] = (),
    forbid_edges: Iterable[Iterable[int | str]] = (),
    minimise: str | None = None,
    maximise: str | None = None,
    area_weight: float = 0.0,
    min_area: float | None = None,
    max_area: float | None = None,
    constraints: OwnConstraint | Iterable[OwnConstraint] = (),
    model: str = "auto",
    keep: Iterable[Iterable[int]] = (),
    seed: int = 0,
    start: int | str | None = None,
    start_tour: Iterable[int | str] = (),
    on_progress: Callable[[Solution], object] | None = None,
) -> Solution:
    """Find the best tour that bounds a surface of candidate triangles. Cities count from 0.

    Most calls need only the first five arguments. Wishes follow, and then the finer controls.

    Args:
        instance: The cities, from `read`, `generate` or `Instance`.
        complex: The candidates: auto, delaunay, greedy, complete, adaptive, a list of triangles,
            or a function from an `Instance` to such a list.
        encoding: How the tree rule is written: auto, twin, cuts, flow or mtz.
        drop: Rules to leave out: tree, cardinality, manifold, euler. There may then be no tour.
        time_limit: In seconds. HiGHS may overrun it; the app and the command line enforce it.

        inside: Places that the tour must enclose, in the instance's own coordinates.
        outside: Places that it must leave out.
        regions: The same for whole brush strokes, each a `Region`.
        require_edges: Pairs of cities, by number or name, that must follow each other.
        forbid_edges: Pairs that must not.
        minimise: "length", the default, or "area".
        maximise: "area". The objective is then minus the area.
        area_weight: λ, to minimise length + λ × area. A negative one fattens the surface.
        min_area: The least area allowed.
        max_area: The greatest area allowed.
        constraints: Functions that take the model's `x`, `triangles`, `b` and `edges`, and return
            a linear comparison. docs/shape.md has an example.

        model: auto, planar or general.
        keep: Triangles that the surface must hold.
        seed: For HiGHS and the heuristics.
        start: The city at which `tour` begins, by number or name. By default, the first.
        start_tour: Each city once. It is the tour to beat, once mended to fit the complex.
        on_progress: Called with each better `Solution` or bound, perhaps from another thread.

    Returns:
        A checked `Solution`. No tour and no time left are results, not errors: read its `claim`.

    Raises:
        InputError: If an argument is of the wrong kind, or the choices cannot work together.

    >>> cities = Instance.from_points([(0, 0), (8, 0), (8, 6), (0, 6), (4, 3)])
    >>> solve(cities)
    <Solution of cities: 30, shortest in this complex>
    >>> solve(cities, outside=[(1, 3)])
    <Solution of cities: 32, shortest in this complex, with 1 pin>
    """
    settings = settings_of(
        instance,
        complex=complex,
        encoding=encoding,
        drop=drop,
        time_limit=time_limit,
        inside=inside,
        outside=outside,
        regions=regions,
        require_edges=require_edges,
        forbid_edges=forbid_edges,
        minimise=minimise,
        maximise=maximise,
        area_weight=area_weight,
        min_area=min_area,
        max_area=max_area,
        constraints=constraints,
        model=model,
        keep=keep,
        seed=seed,
    )
    if on_progress is not None:
        require_function("on_progress", on_progress, "a Solution")
    first = 0 if start is None else instance.city(start)
    to_beat = [_numbered(instance, city) for city in listed(start_tour, "The start tour")]

    def report(solution: Solution) -> None:
        if on_progress:
            on_progress(replace(solution, start=first))

    solution = solve_with_settings(instance, settings, report if on_progress else None, to_beat)
    return replace(solution, start=first) if first else solution


# The last three belong to one run, and not to the question.
DEFAULTS = {
    option: default
    for option, default in (solve.__kwdefaults__ or {}).items()
    if option not in ("start", "start_tour", "on_progress")
}


def settings_of(instance: Instance, **options: Any) -> Settings:
    """The question that `solve` would be asked with these options, checked."""
    if not isinstance(instance, Instance):
        raise InputError(
            f"The cities are a {type(instance).__name__}, not an Instance: make one with "
            "surface.read or Instance.from_points."
        )
    for option in options:
        require_choice("option", option, DEFAULTS)
    asked = SimpleNamespace(**DEFAULTS | options)
    pins = [Pin(place, inside=True) for place in listed(asked.inside, "The places inside")]
    pins += [Pin(place, inside=False) for place in listed(asked.outside, "The places outside")]
    wishes = Wishes(
        tuple(pins),
        tuple(listed(asked.regions, "The regions")),
        _edges(instance, asked.require_edges),
        _edges(instance, asked.forbid_edges),
        goal_of(asked.minimise, asked.maximise),
        asked.area_weight,
        asked.min_area,
        asked.max_area,
    )
    complex, drop, constraints = asked.complex, asked.drop, asked.constraints
    return Settings(
        checked_complex(complex, instance),
        asked.encoding,
        asked.model,
        (drop,) if isinstance(drop, str) else tuple(listed(drop, "The rules to drop")),
        asked.time_limit,
        asked.seed,
        clean_triangles(instance.size, asked.keep),
        wishes,
        (constraints,) if callable(constraints) else tuple(listed(constraints, "The constraints")),
    )


def goal_of(minimise: str | None, maximise: str | None) -> Goal:
    if maximise is not None:
        if minimise is not None:
            raise InputError("There is one objective: give minimise or maximise, not both.")
        require_choice("thing to maximise", maximise, ["area"])
        return Goal.GREATEST_AREA
    if minimise is not None:
        require_choice("thing to minimise", minimise, ["length", "area"])
    return Goal.LEAST_AREA if minimise == "area" else Goal.LENGTH


def _edges(instance: Instance, edges: Iterable[Iterable[int | str]]) -> tuple[Edge, ...]:
    return clean_edges(
        [_numbered(instance, city) for city in listed(edge, "Each edge")]
        for edge in listed(edges, "The edges")
    )


def _numbered(instance: Instance, city: int | str) -> int:
    return instance.city(city) if isinstance(city, str) else city
