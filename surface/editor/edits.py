"""The editor's state and requests as the browser sends them, parsed and checked."""

import json
from dataclasses import dataclass
from typing import Any

import numpy as np

from surface.common import limits
from surface.common.arrays import Floats, Triangle
from surface.common.errors import InputError
from surface.problem import editing
from surface.problem.embedding import Projection, positions
from surface.problem.instance import Instance
from surface.problem.wishes import Wishes

# What a wrong type or a missing key raises, on the way through JSON from anyone.
MALFORMED = (KeyError, TypeError, ValueError, IndexError, OverflowError, RecursionError)


@dataclass(frozen=True, eq=False)
class Edit:
    """An editor's whole state: rows of (number in `base`, x, y), and wishes in the same plane."""

    base_key: str
    base: Instance
    cities: Floats
    wishes: Wishes

    @classmethod
    def unchanged(cls, instance: Instance, wishes: Wishes) -> "Edit":
        cities = np.array(editing.rows(instance), dtype=float).reshape(-1, 3)
        return cls(instance.fingerprint, instance, cities, wishes)

    @property
    def places(self) -> Floats:
        """The cities in the plane of `base`, as a map's projection must not shift under a drag."""
        return self.cities[:, 1:]

    def instance(self) -> Instance:
        return editing.from_rows(self.base, self.cities.tolist())


@dataclass(frozen=True)
class Request:
    """A message on the live channel. `final` is false while the pointer is held."""

    editor: str
    version: int
    final: bool
    state: dict[str, Any]

    def on_screen(self, pane: int) -> list[Triangle]:
        """The triangles that a pane shows. They are only a hint, so bad ones count as none."""
        try:
            corners = (sorted(map(int, triangle)) for triangle in self.state["onScreen"][pane])
            return sorted({(a, b, c) for a, b, c in corners})
        except MALFORMED:
            return []


def parse_request(text: str) -> Request:
    try:
        message = json.loads(text)
        request = Request(message["editor"], message["version"], message["final"], message)
    except MALFORMED:
        raise InputError("A request is a JSON object with editor, version and final.") from None
    if list(map(type, (request.editor, request.version, request.final))) != [str, int, bool]:
        raise InputError("A request's editor is text, its version whole, and final true or false.")
    return request


def parse_edit(state: Any, bases: dict[str, Instance]) -> Edit:
    try:
        base = bases.get(state["base"]) if state["base"] else editing.BLANK
        if base is None:
            raise InputError(
                "Those cities were loaded too long ago to bring back: load them again."
            )
        cities = np.array(state["cities"] or np.empty((0, 3)), dtype=float)
        wishes = editing.wishes_from_rows(base, state["wishes"])
    except InputError:
        raise
    except MALFORMED:
        raise InputError("An edit needs its base, its cities and its wishes.") from None
    if cities.ndim != 2 or cities.shape[1] != 3 or not (np.abs(cities) <= limits.MAGNITUDE).all():
        raise InputError("Each city of an edit is three finite numbers.")
    if (np.abs(cities[:, 0]) > limits.CITIES).any():
        raise InputError("A city's number is beyond those of any instance.")
    if base.matrix is not None and len(cities) != base.size:
        raise InputError("The cities of a matrix cannot be added to or deleted.")
    limits.require_cities(len(cities))
    wishes.require_cities(len(cities))
    return Edit(state["base"], base, cities, wishes)


def measure_of(base: Instance) -> dict[str, Any] | None:
    """The Measure of web/types.js."""
    if base.matrix is not None or base.points is None:
        return None
    measure: dict[str, Any] = {
        "rule": base.rule,
        "unit": base.unit,
        "points": None,
        "projection": None,
    }
    if base.geographic:
        measure["points"] = np.hstack([base.points, positions(base)]).tolist()
        measure["projection"] = vars(Projection.fit(base))
    elif base.points.shape[1] == 3:
        measure["points"] = base.points.tolist()
    return measure
