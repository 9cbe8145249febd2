"""anywidget's traits and messages, joined to the library's host."""

import sys
from collections.abc import Collection
from dataclasses import replace
from pathlib import Path
from typing import Any

import anywidget
import traitlets

from surface.common.errors import InputError, quoted
from surface.editor import bundle
from surface.editor.library_host import LibraryHost, Message
from surface.notebook.still import Still
from surface.problem.instance import Instance
from surface.problem.wishes import NO_WISHES
from surface.solver import own_complex
from surface.solver.settings import Settings
from surface.solver.solution import Solution

HERE = Path(__file__).parent
# Most solves end well within this, so that the next line of a cell finds its answer.
PATIENCE_SECONDS = 2


def as_instance(cities: Any) -> Instance:
    if isinstance(cities, Instance):
        return cities
    if isinstance(cities, str | Path | Solution) or not hasattr(cities, "__len__"):
        raise InputError(
            f"The cities are {quoted(cities)}: give points, or an Instance from surface.read."
        )
    return Instance.from_points(cities)


class _Answer(traitlets.Any):
    """Never the solution of other cities than the widget's: None until there is one."""

    def get(self, obj: Any, cls: Any = None) -> Solution | None:
        obj._host.wait(PATIENCE_SECONDS)
        return obj._host.solution


class EditorWidget(anywidget.AnyWidget):
    """What `widget` returns."""

    instance = traitlets.Any()
    solution = _Answer(read_only=True)
    editor = traitlets.Dict().tag(sync=True)
    edit = traitlets.Dict().tag(sync=True, echo_update=False)
    height = traitlets.Int().tag(sync=True)
    still = traitlets.Unicode().tag(sync=True)

    def __init__(
        self,
        instance: Instance,
        settings: Settings,
        known: Solution | None,
        layers: Collection[str],
        height: int,
    ) -> None:
        self._esm = f"export default {{ render: {bundle.script(HERE / 'widget.js')}.render }};"
        self._css = bundle.styles() + (HERE / "widget.css").read_text(encoding="utf-8")
        self._last_answer: Solution | None = None
        self._still = Still(layers)
        self._host = LibraryHost(layers, self._show, self.send, self._settled)
        if (marimo := sys.modules.get("marimo")) and marimo.running_in_notebook():
            # Only its own threads can reach marimo's page.
            self._host.new_thread = marimo.Thread
        super().__init__(height=height, still=self._still.name)
        self.on_msg(lambda _widget, request, _buffers: self._host.ask(request))
        self._host.load(instance, settings, known)
        self.instance = instance
        if not self._host.wait(PATIENCE_SECONDS):
            self._host.show_as_it_stands()

    @property
    def error(self) -> str | None:
        """Why the present cities could not be solved, such as an error in your constraint."""
        self._host.wait(PATIENCE_SECONDS)
        return self._host.problem or None

    def wait(self, seconds: float | None = None) -> Solution | None:
        """The last word on the present cities, or the best so far once `seconds` have passed."""
        self._host.wait(seconds)
        return self._host.solution

    def close(self) -> None:
        self._host.close()
        super().close()

    @traitlets.validate("instance")
    def _require_cities(self, proposal: Any) -> Instance:
        return as_instance(proposal.value)

    @traitlets.observe("instance")
    def _load(self, change: Any) -> None:
        """Wishes outlast a move of the cities, and say nothing of other cities."""
        before, settings = self._host.instance, self._host.settings
        if change.new is before:
            return
        alike = (change.new.size, change.new.rule) == (before.size, before.rule)
        complex = own_complex.after_edit(settings.complex)
        wishes = settings.wishes if alike else NO_WISHES
        self._host.load(change.new, replace(settings, complex=complex, keep=(), wishes=wishes))

    @traitlets.observe("edit")
    def _take(self, change: Any) -> None:
        self._host.take(change.new)
        self.instance = self._host.instance

    def _show(self, data: Message) -> None:
        self.editor = data

    def _settled(self, solution: Solution | None) -> None:
        old, self._last_answer = self._last_answer, solution
        self._still.follow(solution or self._host.instance)
        if solution:
            change = {"name": "solution", "old": old, "new": solution, "owner": self}
            self.notify_change(traitlets.Bunch(change, type="change"))

    def _ipython_display_(self) -> None:
        from IPython.display import display

        if shown := super()._repr_mimebundle_():
            display(shown[0], raw=True)
        self._still.show(self._host.solution or self._host.instance)

    def __repr__(self) -> str:
        return f"<Widget of {self._host.solution or self._host.instance!r}>"
