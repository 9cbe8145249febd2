"""The picture of a scene, asked for in a way that a job's key can tell apart."""

from dataclasses import fields, replace
from typing import Any

from surface import views
from surface.common.look import USUAL_LOOK
from surface.drawing.marks import Plate
from surface.formats.scene import Scene


def scene_parts(scene: Scene) -> list[Any]:
    """The arguments of `plate_from_parts`. The look is left out, since no plate depends on it."""
    plain = replace(scene, look=USUAL_LOOK)
    return [getattr(plain, field.name) for field in fields(Scene)]


def plate_from_parts(*parts: Any) -> Plate:
    """The plate of a scene. A job's cache key is exact for its parts, but not for a whole one."""
    return views.plate(Scene(*parts))
