"""The table replies of routing servers: OSRM and its kin, Valhalla, Google and HERE."""

import math
from typing import Any

import numpy as np

from surface.common import limits
from surface.common.arrays import Floats
from surface.common.errors import InputError, quoted
from surface.formats.choices import Choices
from surface.formats.reading import distance_table
from surface.formats.reading.evidence import warned
from surface.problem.embedding import positions
from surface.problem.instance import Instance

MEASURES = ("distances", "durations", "times", "travelTimes")
SOURCES = ("sources", "origin_addresses", "origins")
DESTINATIONS = ("destinations", "destination_addresses", "targets")
SIGNS = {*SOURCES, *DESTINATIONS, "code", "info", "sources_to_targets", "numOrigins"}


def is_reply(data: Any) -> bool:
    if not isinstance(data, dict):
        return False
    data = _unwrapped(data)
    tables = {*MEASURES, "rows", "sources_to_targets"} & data.keys()
    signed = SIGNS & data.keys() or tables >= {"distances", "durations"}
    return bool(signed and tables) or ({"code", "message"} >= data.keys() > {"code"})


def read_reply(data: dict[str, Any], choices: Choices) -> Instance:
    data = _unwrapped(data)
    try:
        measure, rows = _table(data)
        limits.require_matrix(len(rows[0]))
        known = np.array(rows, dtype=float)
    except InputError:
        raise
    except (KeyError, TypeError, ValueError, AttributeError, IndexError, OverflowError):
        said = data.get("message") or data.get("error_message")
        raise InputError(
            f"This routing reply has no whole table{f', and says {quoted(said)}' if said else ''}: "
            "ask the server again."
        ) from None
    sources = _stops(data, SOURCES)
    destinations = _stops(data, DESTINATIONS) or sources
    same = [_identity(stop) for stop in sources] == [_identity(stop) for stop in destinations]
    if known.ndim != 2 or known.shape[0] != known.shape[1] or (sources and not same):
        raise InputError(
            "This routing reply goes from some places to others: ask for the table with the same "
            "places, in one order, as sources and as destinations."
        )
    sources = sources if len(sources) == len(known) else []
    names = [_name(stop) for stop in sources] or None
    remarks = [f"distances from a routing server's {quoted(measure)}"]
    instance = distance_table.to_instance(known, names, choices, remarks, _drawn(sources))
    if measure == "distances":
        return instance
    return warned(instance, f"The reply has no distances, so lengths are its {measure}.")


def _unwrapped(data: dict[str, Any]) -> dict[str, Any]:
    for key in ("response", "result", "matrix", "sources_to_targets"):
        if isinstance(data.get(key), dict):
            return data | data[key]
    return data


def _table(data: dict[str, Any]) -> tuple[str, list[Any]]:
    for measure in MEASURES:
        if rows := data.get(measure):
            if "numOrigins" in data:
                failed = data.get("errorCodes") or [0] * len(rows)
                flat = [None if code else cell for cell, code in zip(rows, failed, strict=True)]
                size = math.isqrt(len(flat))
                rows = [flat[k : k + size] for k in range(0, len(flat), size)]
            return measure, rows
    if "sources_to_targets" in data:
        return "distances", [
            [cell["distance"] for cell in row] for row in data["sources_to_targets"]
        ]
    rows = [row["elements"] for row in data["rows"]]
    return "distances", [[cell.get("distance", {}).get("value") for cell in row] for row in rows]


def _stops(data: dict[str, Any], keys: tuple[str, ...]) -> list[Any]:
    stops: list[Any] = next((data[key] for key in keys if isinstance(data.get(key), list)), [])
    return stops[0] if len(stops) == 1 and isinstance(stops[0], list) else stops


def _name(stop: Any) -> str:
    return str(stop.get("name") or "") if isinstance(stop, dict) else str(stop)


def _identity(stop: Any) -> Any:
    return _place(stop) or _name(stop)


def _place(stop: Any) -> list[Any] | None:
    """A stop's latitude and longitude. A `location` key holds them the other way round."""
    if isinstance(stop, dict) and isinstance(stop.get("location"), list):
        return stop["location"][1::-1]
    if isinstance(stop, dict) and "lat" in stop:
        return [stop["lat"], stop.get("lon", stop.get("lng"))]
    return None


def _drawn(stops: list[Any]) -> Floats | None:
    places: list[Any] = [_place(stop) for stop in stops]
    if not places or None in places:
        return None
    return positions(Instance.from_points(places, rule="GREAT_CIRCLE"))
