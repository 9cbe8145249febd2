"""A question for the browser's solver, and the library's answer to it."""

from dataclasses import dataclass, field, replace

import numpy as np

from surface.editor import answers, in_browser
from surface.editor.data import state_of
from surface.editor.edits import Edit
from surface.solver.settings import Settings


@dataclass(frozen=True)
class Case:
    """An editor that was loaded with `first`, and now holds `edit`."""

    first: Edit
    edit: Edit
    settings: Settings
    options: dict = field(default_factory=dict)

    @classmethod
    def of(cls, instance, options=None, **settings):
        settings = Settings("delaunay", **settings)
        edit = Edit.unchanged(instance, settings.wishes)
        return cls(edit, edit, settings, options or {})

    def with_cities(self, cities):
        return replace(self, edit=replace(self.edit, cities=np.array(cities, dtype=float)))

    def request(self, on_screen=None, **changes):
        pane = answers.PaneSpec(self.settings, **self.options)
        pane = in_browser.request(self.first, pane, self.first.instance()) | {"onScreen": on_screen}
        asked = {"editor": "cities", "version": 0, "final": True, "panes": [pane]}
        return asked | state_of(self.edit) | changes

    def drawn_by_python(self, solution):
        pane = answers.PaneSpec(self.settings, **self.options | {"explain": True})
        return answers.answer(solution, pane, pane.draw(solution, self.edit.places), awaited=False)
