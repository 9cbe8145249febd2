"""Ties the page's controls to the views in the visitor's work."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any, TypeVar

import streamlit as st

from surface import views
from surface.common.errors import InputError
from surface.formats.scene import Scene
from surface.solver.solution import Solution
from surface.ui.session.workspace import workspace
from surface.views.view import View

V = TypeVar("V", bound=View)
Convert = Callable[[Any], Any]


@dataclass
class _Binding:
    """One control, and the value that it was last known to show."""

    view: type[View]
    field: str
    name: str
    shown: Any
    parse: Convert
    # Moves on when something else changes the field. Under its old key the control would send its
    # old value once more, as if the visitor had chosen it.
    generation: int = 0

    @property
    def key(self) -> str:
        return f"{self.name}_{self.generation}" if self.generation else self.name


def current(view: type[V]) -> V:
    return view.of(workspace().now)


def update(view: type[View], /, **changes: Any) -> None:
    """Sets fields of a view. A value that the view refuses becomes the page's error."""
    work = workspace()
    try:
        work.set_view(replace(view.of(work.now), **changes))
    except InputError as error:
        work.problem = str(error)


def _same(value: Any) -> Any:
    return value


def bind(
    view: type[View], field: str, key: str = "", *, show: Convert = _same, parse: Convert = _same
) -> str:
    """The key for a control that shows and sets one field. Give the control no default.

    `show` turns the field's value into the control's, and `parse` turns it back.
    """
    name = key or f"{view.KEY.replace('.', '_')}_{field}"
    value = show(getattr(current(view), field))
    value = list(value) if isinstance(value, tuple) else value
    binding = _bindings().setdefault(name, _Binding(view, field, name, value, parse))
    if _differ(binding.shown, value):
        binding.generation += 1
    binding.shown, binding.parse = value, parse
    st.session_state[binding.key] = value
    return binding.key


def begin_run(page: str) -> None:
    """Takes up what the controls were set to. Not in callbacks, which a click could cut short."""
    state = st.session_state
    state.open_page, state.solution_on_screen = page, None
    for binding in _bindings().values():
        value = state.get(binding.key, binding.shown)
        if _differ(binding.shown, value):
            update(binding.view, **{binding.field: binding.parse(value)})
            binding.shown = value


def page() -> str:
    """The name of the open page."""
    return st.session_state.get("open_page", "")


def on_screen(solution: Solution | None) -> None:
    """Says which solution of the visitor's own cities and settings the page shows in this run."""
    st.session_state.solution_on_screen = solution


def scene() -> Scene:
    """What the visitor sees, for a link, a file, a figure or a stop of a talk."""
    work = workspace().now
    solution = st.session_state.get("solution_on_screen")
    if solution and solution.instance.fingerprint != work.instance.fingerprint:
        solution = None
    return views.seen_from(page(), replace(work, solution=solution))


def _differ(first: Any, second: Any) -> bool:
    """A control with several choices lists them in the order in which they were clicked."""
    if isinstance(first, list | tuple) and isinstance(second, list | tuple):
        return set(first) != set(second)
    return bool(first != second)


def _bindings() -> dict[str, _Binding]:
    bindings: dict[str, _Binding] = st.session_state.setdefault("bindings", {})
    return bindings
