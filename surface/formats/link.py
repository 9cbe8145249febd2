"""Share links: a scene, with its surface as one bit a candidate, deflated into a URL parameter."""

import base64
import json
import zlib
from dataclasses import replace
from typing import Any

import numpy as np

from surface.common import limits
from surface.common.errors import InputError
from surface.formats import scene
from surface.formats.text import load_json
from surface.problem.complexes import Complex
from surface.problem.instance import Instance
from surface.solver.settings import Settings
from surface.solver.solution import Solution

PARAMETER = "s"
WAY_ROUND = "share a scene file instead"
DAMAGED = "This link is damaged, perhaps cut short when it was copied: ask for it again."
OTHER_CANDIDATES = (
    "This computer triangulates the link's cities differently, so its surface and claim were left "
    "out, and the cities are solved afresh."
)


def pack(instance: Instance, settings: Settings) -> str:
    return pack_scene(scene.Scene(instance, settings))


def pack_what_fits(saved: scene.Scene) -> tuple[str, str]:
    """The link, and in words what had to be left out of it, if anything."""
    without_surface = replace(saved, solution=None)
    surface = "the surface and its claim" if saved.solution else ""
    attempts = [(saved, ""), (without_surface, surface)] if surface else [(saved, "")]
    for attempt, left_out in attempts:
        try:
            return pack_scene(attempt), left_out
        except InputError:
            continue
    left_out = ", and ".join(filter(None, [surface, "what is set on this page"]))
    return pack_scene(replace(without_surface, page="", views={})), left_out


def pack_scene(saved: scene.Scene) -> str:
    instance = saved.instance
    numbers = sum(array.size for array in (instance.points, instance.matrix) if array is not None)
    limits.require_within(numbers, limits.UNPACKED_LINK_BYTES // 25, "numbers in a link", WAY_ROUND)
    data = scene.to_json(replace(saved, solution=None))
    if saved.solution and (saved.solution.triangles or saved.solution.saved_as):
        data = scene.migrated(data) | {"surface": _packed_surface(saved.solution)}
    text = json.dumps(data, separators=(",", ":"), ensure_ascii=False).encode()
    _require_unpacked(len(text))
    token = base64.urlsafe_b64encode(zlib.compress(text, 9)).decode().rstrip("=")
    _require_short(token)
    return token


def unpack(token: str) -> scene.Scene:
    _require_short(token)
    inflater = zlib.decompressobj()
    try:
        packed = base64.urlsafe_b64decode(token + "===")
        text = inflater.decompress(packed, limits.UNPACKED_LINK_BYTES + 1).decode()
    except (ValueError, zlib.error):
        raise InputError(DAMAGED) from None
    _require_unpacked(len(text))
    if not inflater.eof or not scene.is_scene(data := load_json(text)):
        raise InputError(DAMAGED)
    surface = data.get("surface")
    if not (isinstance(surface, dict) and "chosen" in surface):
        return scene.from_json(data)
    opened = scene.from_json(data | {"surface": None})
    try:
        surface = _unpacked_surface(surface, opened)
    except (KeyError, TypeError, ValueError, OverflowError):
        raise InputError(DAMAGED) from None
    instance = opened.instance
    if surface is None:
        instance = replace(instance, warnings=(*instance.warnings, OTHER_CANDIDATES))
    return scene.from_json(data | {"surface": surface}, instance)


def _packed_surface(solution: Solution) -> dict[str, Any]:
    """Candidates that the settings give again are named by a checksum, and others are listed."""
    complex = solution.complex
    chosen = np.zeros(len(complex), dtype=bool)
    chosen[[complex.numbers[triangle] for triangle in solution.triangles]] = True
    stated = scene.surface_json(solution)
    del stated["triangles"]
    if scene.has_its_usual_candidates(solution):
        stated["candidates"] = _checksum(complex)
    return stated | {"chosen": base64.b64encode(np.packbits(chosen).tobytes()).decode()}


def _unpacked_surface(packed: dict[str, Any], opened: scene.Scene) -> dict[str, Any] | None:
    """The surface as a scene holds it. None if the settings give other candidates here."""
    candidates = packed["candidates"]
    if isinstance(candidates, int):
        complex = scene.usual_candidates(opened.instance, opened.settings)
        if complex is None or _checksum(complex) != candidates:
            return None
        candidates = (complex.triangles + 1).tolist()
    bits = np.unpackbits(np.frombuffer(base64.b64decode(packed["chosen"]), dtype=np.uint8))
    triangles = [triangle for triangle, bit in zip(candidates, bits, strict=False) if bit]
    return packed | {"candidates": candidates, "triangles": triangles}


def _checksum(complex: Complex) -> int:
    return zlib.crc32(complex.triangles.astype("<i8").tobytes())


def _require_short(token: str) -> None:
    limits.require_within(len(token), limits.LINK_CHARACTERS, "characters in a link", WAY_ROUND)


def _require_unpacked(size: int) -> None:
    limits.require_within(size, limits.UNPACKED_LINK_BYTES, "unpacked bytes in a link", WAY_ROUND)
