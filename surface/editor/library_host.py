"""The library as the editor's host: it keeps the state, and solves in a thread of this process.

A thread, since a constraint of one's own is a function that no other process could be sent.
"""

import atexit
import json
import secrets
import threading
import traceback
from collections.abc import Callable, Collection, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any
from weakref import WeakSet

from surface.analysis import advice
from surface.common.arrays import Triangle
from surface.common.errors import InputError
from surface.common.threads import Cancelled, cancelled_by
from surface.editor import answers
from surface.editor.data import Shown, editor_data, new_epoch, shaping_of, why_no_inside
from surface.editor.edits import Edit, parse_edit
from surface.editor.why_data import Choice
from surface.editor.why_host import WhyState
from surface.problem.instance import Instance
from surface.solver import own_complex
from surface.solver.settings import Settings
from surface.solver.solution import Solution
from surface.solver.strategy import solve_with_settings

Message = dict[str, Any]
# A frame of a drag gets this long, and so does a finished edit before it is solved from cold.
WARM_SECONDS = 1.0
MAX_WARM_CITIES = 1_000
# How many loads back the browser's undo can still go.
REMEMBERED_LOADS = 12
IDLE_SECONDS = 5


class LibraryHost:
    """Hosts one editor for Python code, such as a notebook's widget.

    `show` gets each EditorData, `reply` each Reply, and `settled` each final solution. All three
    are called in the solving thread.
    """

    def __init__(
        self,
        layers: Collection[str],
        show: Callable[[Message], None],
        reply: Callable[[Message], None],
        settled: Callable[[Solution | None], None] = lambda _: None,
    ) -> None:
        self._layers = tuple(layers)
        self._show = show
        self._reply = reply
        self._on_settled = settled
        # Names this host's warm solver.
        self._memory = secrets.token_hex(8)
        self._bases: dict[str, Instance] = {}
        self._epoch = ""
        self._changed = threading.Condition()
        self._request: Message | None = None
        self._is_settled = threading.Event()
        self._cancel = threading.Event()
        self._thread: threading.Thread | None = None
        self._on_screen: Sequence[Triangle] = ()
        self._why_is_on = "prices" in self._layers
        self._choice = Choice()
        self._why: WhyState | None = None
        self.problem = ""
        _HOSTS.add(self)

    def load(self, instance: Instance, settings: Settings, known: Solution | None = None) -> None:
        """Gives the editor other cities. A `known` solution is shown in place of solving."""
        edit = Edit.unchanged(instance, settings.wishes)
        with self._changed:
            older = [item for item in self._bases.items() if item[0] != edit.base_key]
            self._bases = dict([*older[-REMEMBERED_LOADS:], (edit.base_key, instance)])
            self._epoch = new_epoch()
            self._choice = Choice()
            self._begin(edit, 0, instance, settings, known=known)

    def take(self, report: Message) -> None:
        """Accepts a Report. One that cannot be read puts the last cities back."""
        with self._changed:
            if report.get("epoch") != self._epoch:
                return None
            try:
                edit = parse_edit(report, self._bases)
                instance = edit.instance()
            except InputError:
                self._epoch = new_epoch()
                return self._begin(self._edit, 0, self.instance, self.settings)
            settings = replace(self.settings, wishes=edit.wishes)
            if instance.fingerprint != self.instance.fingerprint:
                settings = self._pane().settings_for(edit)
            return self._begin(edit, report["version"], instance, settings)

    def ask(self, request: Message) -> None:
        """Answers a Request during a drag. A finished edit is answered through `show`."""
        if request["final"] or not 3 <= len(request["cities"]) <= MAX_WARM_CITIES:
            self._reply(_address(request) | {"done": True})
            return
        with self._changed:
            self._request = request
            self._wake()

    def ask_why(self, report: Message) -> None:
        """Accepts a WhyReport. Prices are sought once no solve or drag needs the thread."""
        with self._changed:
            self._why_is_on = bool(report.get("on"))
            self._choice = Choice.of(report)
            if self._why:
                self._why.ask(self._choice)
                self.show_as_it_stands(final=True)
            if self.is_pricing:
                self._wake(cancel=False)

    @property
    def is_pricing(self) -> bool:
        return bool(self._why_is_on and self._why and self._why.is_due)

    def wait(self, seconds: float | None = None) -> bool:
        """Whether the solve of the present cities has ended."""
        return threading.current_thread() is self._thread or self._is_settled.wait(seconds)

    def close(self) -> None:
        with self._changed:
            thread, self._thread = self._thread, None
            self._is_settled.set()
            self._cancel.set()
            self._changed.notify()
        if thread and thread is not threading.current_thread():
            thread.join(IDLE_SECONDS)

    def show_as_it_stands(self, *, final: bool = False) -> None:
        with self._changed:
            no_inside = why_no_inside(self.instance, self.settings, self.solution)
            data = editor_data(
                self._edit,
                [Shown(self._pane(), self.solution, final)],
                epoch=self._epoch,
                version=self._version,
                problem=self.problem,
                shaping=shaping_of(self.instance, has_inside=no_inside is None),
                offersWhy=True,
                why=self._why_data(),
            )
            self._show(data)

    def _why_data(self) -> Message | None:
        return (self._why or WhyState(None)).data(self._choice) if self._why_is_on else None

    def _pane(self) -> answers.PaneSpec:
        return answers.PaneSpec(self.settings, self._layers, explain=True)

    def _begin(
        self,
        edit: Edit,
        version: int,
        instance: Instance,
        settings: Settings,
        known: Solution | None = None,
    ) -> None:
        self._edit = edit
        self._version = version
        self.instance = instance
        self.settings = settings
        self._known = self.solution = known
        self.problem = ""
        self._request = self._why = None
        self._is_settled.clear()
        self._wake()

    def _wake(self, *, cancel: bool = True) -> None:
        if cancel:
            self._cancel.set()
        self._changed.notify()
        if self._thread is None:
            self._thread = threading.Thread(target=self._work, name="surface editor", daemon=True)
            self._thread.start()

    def _work(self) -> None:
        """The solving thread. A drag's newest position goes first, and cancels any other solve."""
        while True:
            with self._changed:
                if self._thread is not threading.current_thread():
                    return
                if self._is_idle():
                    if not self._changed.wait(IDLE_SECONDS) and self._is_idle():
                        self._thread = None
                    continue
                request, self._request = self._request, None
                self._cancel = cancel = threading.Event()
                settle = partial(self._settle, self._edit, self.instance, self.settings, cancel)
                if self._is_settled.is_set() and self._why:
                    settle = partial(self._price, self._why, cancel)
            if request:
                self._answer(request)
            else:
                with suppress(Cancelled):
                    settle()

    def _is_idle(self) -> bool:
        return self._is_settled.is_set() and self._request is None and not self.is_pricing

    def _price(self, why: WhyState, cancel: threading.Event) -> None:
        def publish() -> None:
            with self._changed:
                if why is self._why and not cancel.is_set():
                    self.show_as_it_stands(final=True)

        try:
            with cancelled_by(cancel):
                why.search(publish)
        except Exception as error:
            why.note = _in_words(error)
        publish()

    def _answer(self, request: Message) -> None:
        closing = _address(request) | {"done": True}
        try:
            edit = parse_edit(request, self._bases)
            seconds = min(WARM_SECONDS, self.settings.time_limit)
            frame = self._frame(edit, self._pane(), seconds, final=False)
            answer = json.loads(frame.answer_json)
            self._on_screen = [(a, b, c) for a, b, c in answer["triangles"]]
            closing["answer"] = answer
        except Exception as error:
            closing["refused"] = _in_words(error)
        self._reply(closing)

    def _settle(
        self, edit: Edit, instance: Instance, settings: Settings, cancel: threading.Event
    ) -> None:
        def publish(solution: Solution | None, problem: str = "", *, final: bool = False) -> None:
            with self._changed:
                if cancel.is_set():
                    return
                self.solution = solution
                self._on_screen = solution.triangles if solution else ()
                self.problem = problem
                self._why = WhyState(solution, self._choice) if final else None
                self.show_as_it_stands(final=final)

        try:
            solution = self._known or self._solve_warm(edit, settings)
            if solution is None and instance.size >= 3:
                if advice.takes_long(instance, settings):
                    publish(None)
                settings = own_complex.recomputed(settings, instance)
                with cancelled_by(cancel):
                    solution = solve_with_settings(
                        instance, settings, lambda best: publish(best) if best.found else None
                    )
            publish(solution, final=True)
        except Exception as error:
            publish(None, _in_words(error), final=True)
        with self._changed:
            if cancel.is_set():
                return
            solution = self.solution
        try:
            self._on_settled(solution)
        except Exception:
            traceback.print_exc()
        with self._changed:
            if self._edit is edit:
                self._is_settled.set()

    def _solve_warm(self, edit: Edit, settings: Settings) -> Solution | None:
        """The solution of an edit, from the drag's last basis. None if that is not quick."""
        pane = replace(self._pane(), settings=settings)
        edited = self._version and settings == pane.settings_for(edit)
        if not (edited and 3 <= len(edit.cities) <= MAX_WARM_CITIES):
            return None
        seconds = min(WARM_SECONDS, settings.time_limit)
        return self._frame(edit, pane, seconds, final=True).solution

    def _frame(
        self, edit: Edit, pane: answers.PaneSpec, seconds: float, final: bool
    ) -> answers.Frame:
        return answers.solve_frame(self._memory, edit, pane, seconds, final, self._on_screen)


def _address(request: Message) -> Message:
    return {key: request.get(key) for key in ("version", "final")}


def _in_words(error: Exception) -> str:
    """The error as text, with the line of the user's function that raised it, if one did."""
    if isinstance(error, InputError):
        return str(error)
    frames = traceback.extract_tb(error.__traceback__)
    ours = str(Path(__file__).parents[1])
    theirs = [
        f for f in frames if not f.filename.startswith(ours) and "-packages" not in f.filename
    ]
    where = f"\nin {theirs[-1].name}: {theirs[-1].line}" if theirs and theirs[-1].line else ""
    return f"{type(error).__name__}: {error}{where}"


_HOSTS: WeakSet[LibraryHost] = WeakSet()


@atexit.register
def _close_all() -> None:
    """Stops every host, as HiGHS must not be at work while the interpreter ends."""
    for host in list(_HOSTS):
        host.close()
