"""The Lesson page's view."""

from dataclasses import dataclass

from surface.common.errors import InputError
from surface.drawing.marks import Plate
from surface.formats.scene import Scene
from surface.views.view import View


@dataclass(frozen=True)
class LessonView(View):
    """Whose cities the steps use. The open step is in the address, so a step needs no server."""

    KEY = "lesson"

    example: bool = True

    def plate(self, scene: Scene) -> Plate:
        raise InputError(
            "The lesson's pictures are made in the browser: press Save this picture on its page."
        )
