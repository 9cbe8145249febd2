"""A plain picture below the widget, for a notebook that is opened with no kernel.

Jupyter shows an error in place of a widget whose kernel is gone, and no fallback. So the picture
is an output of its own, which a living widget hides, and which follows each settled answer.
"""

import asyncio
import secrets
from base64 import b64encode
from collections.abc import Collection
from contextlib import suppress

from IPython.display import display, update_display

from surface.figures.plotting import notebook_svg
from surface.problem.instance import Instance
from surface.solver.solution import Solution

# Painting takes a moment, which a run of quick edits should not wait for.
REST_SECONDS = 1


class Still:
    """One widget's plain picture. `name` is its display id and its CSS class."""

    def __init__(self, layers: Collection[str]) -> None:
        self.name = f"surface-still-{secrets.token_hex(6)}"
        self._layers = layers
        self._loop: asyncio.AbstractEventLoop | None = None
        self._timer: asyncio.TimerHandle | None = None

    def show(self, subject: Solution | Instance) -> None:
        with suppress(RuntimeError):
            self._loop = asyncio.get_running_loop()
        display(self._bundle(subject), raw=True, display_id=self.name)

    def follow(self, subject: Solution | Instance) -> None:
        """Repaints the picture soon, in the kernel's own thread. Any thread may call this."""
        if self._loop and not self._loop.is_closed():
            self._loop.call_soon_threadsafe(self._paint_later, self._loop, subject)

    def _paint_later(self, loop: asyncio.AbstractEventLoop, subject: Solution | Instance) -> None:
        if self._timer:
            self._timer.cancel()
        self._timer = loop.call_later(
            REST_SECONDS,
            lambda: update_display(self._bundle(subject), raw=True, display_id=self.name),
        )

    def _bundle(self, subject: Solution | Instance) -> dict[str, str]:
        svg = notebook_svg(subject)
        if svg is None:
            return {"text/html": "", "text/plain": repr(subject)}
        source = f"data:image/svg+xml;base64,{b64encode(svg.encode()).decode()}"
        image = f'<img class="{self.name}" alt="The widget as it last stood" src="{source}">'
        return {"text/html": image, "image/svg+xml": svg, "text/plain": repr(subject)}
