"""Talks: a row of scenes with titles, as versioned JSON."""

import json
from dataclasses import dataclass
from typing import Any

from surface.common import limits
from surface.common.errors import InputError, quoted
from surface.formats import scene
from surface.formats.scene import Scene
from surface.formats.text import load_json

FORMAT = "surface-tsp-talk"
VERSION = 1
MAX_STOPS = 100
MAX_TITLE_CHARACTERS = 120
# Enough of a file's start to find its format in, however it has been laid out since.
HEAD_BYTES = 4096


@dataclass(frozen=True)
class Stop:
    title: str
    scene: Scene

    def __post_init__(self) -> None:
        what = "characters in a stop's title"
        limits.require_within(len(self.title), MAX_TITLE_CHARACTERS, what, "shorten it")
        if self.scene.page in ("", "lesson"):
            raise InputError(
                f"The stop {quoted(self.title)} shows no page that a talk can: add it again from "
                "any page but the Lesson."
            )


Talk = tuple[Stop, ...]


def dumps(talk: Talk) -> str:
    stops = [{"title": stop.title, "scene": scene.to_json(stop.scene)} for stop in talk]
    data = {"format": FORMAT, "version": VERSION, "stops": stops}
    return json.dumps(data, separators=(",", ":"), ensure_ascii=False)


def read(data: bytes) -> Talk | None:
    """The talk in a file's bytes, or None if the file is something else."""
    if f'"{FORMAT}"'.encode() not in data[:HEAD_BYTES]:
        return None
    parsed = load_json(data.decode("utf-8-sig", errors="replace"))
    return (
        from_json(parsed) if isinstance(parsed, dict) and parsed.get("format") == FORMAT else None
    )


def from_json(data: dict[str, Any]) -> Talk:
    if data.get("version") != VERSION:
        raise InputError(
            f"This talk has format version {quoted(data.get('version'))}, and this release reads "
            f"up to {VERSION}: upgrade Surface TSP."
        )
    stops = data.get("stops")
    if not isinstance(stops, list):
        raise InputError("This talk is damaged, as it has no list of stops: save it again.")
    require_room(len(stops))
    return tuple(_stop(stop, number) for number, stop in enumerate(stops, 1))


def require_room(stops: int) -> None:
    limits.require_within(stops, MAX_STOPS, "stops in a talk", "split the talk")


def _stop(data: Any, number: int) -> Stop:
    whole = isinstance(data, dict) and isinstance(data.get("title"), str)
    if not (whole and scene.is_scene(data.get("scene"))):
        raise InputError(f"Stop {number} of this talk lacks its title or its scene: save it again.")
    try:
        return Stop(data["title"], scene.from_json(data["scene"]))
    except InputError as error:
        raise InputError(f"Stop {number}: {error}") from None
