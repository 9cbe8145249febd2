"""The widget's Python side: it joins anywidget's traits and messages to a LibraryHost."""

import numbers
from collections.abc import Collection
from dataclasses import replace
from pathlib import Path
from typing import Any

import anywidget
import traitlets

from surface.common.errors import InputError, quoted
from surface.editor import bundle
from surface.editor.library_host import LibraryHost, Message
from surface.notebook import outbox
from surface.notebook.still import Still
from surface.problem.instance import Instance
from surface.problem.wishes import NO_WISHES
from surface.solver import own_complex
from surface.solver.settings import Settings
from surface.solver.solution import Solution

HERE = Path(__file__).parent
# Most solves end well within this, so that the next line of a cell finds its answer.
PATIENCE_SECONDS = 2
MIN_HEIGHT, MAX_HEIGHT = 300, 4000
# Between polls that only check that the kernel lives, and between those that fetch its answers.
HEARTBEAT_MS, FETCH_MS = 1000, 40


def as_instance(cities: Any) -> Instance:
    if isinstance(cities, Instance):
        return cities
    if isinstance(cities, str | Path | Solution) or not hasattr(cities, "__len__"):
        raise InputError(
            f"The cities are {quoted(cities)}: give points, or an Instance from surface.read."
        )
    return Instance.from_points(cities)


def checked_height(height: Any) -> int:
    is_number = isinstance(height, numbers.Real)
    if not (is_number and MIN_HEIGHT <= height <= MAX_HEIGHT):
        raise InputError(
            f"The height is {quoted(height)}: give {MIN_HEIGHT} to {MAX_HEIGHT} pixels."
        )
    return round(float(height))


class _SolutionTrait(traitlets.Any):
    """The solution of the widget's present cities, or None. Reading it waits briefly for one."""

    def get(self, obj: Any, cls: Any = None) -> Solution | None:
        obj._host.wait(PATIENCE_SECONDS)
        return obj._host.solution


class EditorWidget(anywidget.AnyWidget):
    """The editor in a notebook's cell, as `surface.widget` returns it."""

    instance = traitlets.Any()
    solution = _SolutionTrait(read_only=True)
    editor = traitlets.Dict().tag(sync=True)
    edit = traitlets.Dict().tag(sync=True, echo_update=False)
    why = traitlets.Dict().tag(sync=True, echo_update=False)
    height = traitlets.Any().tag(sync=True)
    poll_ms = traitlets.Int().tag(sync=True)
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
        holds = outbox.is_needed()
        self._outbox = outbox.Outbox(self._show, self.send, holds=holds)
        self._host = LibraryHost(layers, self._outbox.show, self._outbox.reply, self._settled)
        poll_ms = FETCH_MS if holds else HEARTBEAT_MS
        super().__init__(height=height, poll_ms=poll_ms, still=self._still.name)
        self.on_msg(self._on_message)
        self._host.load(instance, settings, known)
        self.instance = instance
        if not self._host.wait(PATIENCE_SECONDS):
            self._host.show_as_it_stands()
        self._outbox.flush()

    @property
    def error(self) -> str | None:
        """Why the present cities could not be solved, such as an error in your constraint."""
        self._host.wait(PATIENCE_SECONDS)
        return self._host.problem or None

    def wait(self, seconds: float | None = None) -> Solution | None:
        """The final solution of the present cities, or the best so far after `seconds`."""
        self._host.wait(seconds)
        return self._host.solution

    def close(self) -> None:
        self._host.close()
        super().close()

    @traitlets.validate("instance")
    def _require_cities(self, proposal: Any) -> Instance:
        return as_instance(proposal.value)

    @traitlets.validate("height")
    def _require_height(self, proposal: Any) -> int:
        return checked_height(proposal.value)

    @traitlets.observe("instance")
    def _load(self, change: Any) -> None:
        """Wishes are kept if the cities have only moved, and dropped for other cities."""
        before, settings = self._host.instance, self._host.settings
        if change.new is before:
            return
        alike = (change.new.size, change.new.rule) == (before.size, before.rule)
        complex = own_complex.after_edit(settings.complex)
        wishes = settings.wishes if alike else NO_WISHES
        self._host.load(change.new, replace(settings, complex=complex, keep=(), wishes=wishes))
        self.send({"solving": True})

    @traitlets.observe("edit")
    def _take(self, change: Any) -> None:
        self._host.take(change.new)
        self.instance = self._host.instance

    @traitlets.observe("why")
    def _ask_why(self, change: Any) -> None:
        self._host.ask_why(change.new)

    def _on_message(self, _widget: object, message: Message, _buffers: object) -> None:
        if not message.get("poll"):
            self._host.ask(message)
            return
        # In this order, or an answer that came between the two would stay in the outbox.
        solving = not self._host.wait(0) or self._host.is_pricing
        self._outbox.flush()
        self.send({"solving": solving})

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
            # Colab finds its manager of custom widgets in the metadata.
            display(shown[0], metadata=shown[1], raw=True)
        self._still.show(self._host.solution or self._host.instance)

    def __repr__(self) -> str:
        return f"<Widget of {self._host.solution or self._host.instance!r}>"
