"""The Talk menu in the header: add the view on screen, arrange the stops, present and save."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from surface.common.errors import InputError
from surface.formats import talk
from surface.formats.talk import MAX_TITLE_CHARACTERS, Stop
from surface.ui.inputs import sources
from surface.ui.session import presenting, viewing
from surface.ui.session.talk_editing import talk_editor
from surface.ui.views import downloads, saving
from surface.ui.widgets import key_showing, plain

MENU = "talk_menu"
WIDTH = 460
state = st.session_state


def menu() -> None:
    stops = talk_editor().stops
    opened = st.popover("Talk", key=MENU, type="tertiary", on_change="rerun")
    if not opened.open:
        return
    with opened, st.container(width=WIDTH, gap="xsmall"):
        _add_stop()
        with st.container():
            if problem := state.pop("talk_problem", ""):
                st.error(plain(problem))
        with st.container(gap="xxsmall", key="stops"):
            for number in range(len(stops)):
                _stop_row(number)
        if not stops:
            st.caption(
                "A talk is a row of views, from any pages. Present goes through them with the "
                "arrow keys or a clicker, and each stays live."
            )
        _whole_talk()


def _reporting(action: Callable[..., None], *arguments: object) -> Callable[[], None]:
    def callback() -> None:
        try:
            action(*arguments)
        except InputError as error:
            state.talk_problem = str(error)

    return callback


def _closing(action: Callable[..., None], *arguments: object) -> Callable[[], None]:
    def act() -> None:
        action(*arguments)
        state[MENU] = False

    return _reporting(act)


def _add_stop() -> None:
    if viewing.page() == "lesson":
        st.caption("The Lesson's steps cannot be stops. Add views from the other pages.")
        return
    editor, seen = talk_editor(), viewing.scene()
    page = state.pages[viewing.page()].title
    usual = f"{page} {len(editor.stops) + 1}: {seen.instance.name}"[:MAX_TITLE_CHARACTERS]
    # A new key empties the field. Until then a typed title outlasts the menu and the page.
    field = f"new_stop_title_{state.get('stops_added', 0)}"

    def add() -> None:
        editor.add(Stop(state[field].strip() or usual, seen))
        state.stops_added = state.get("stops_added", 0) + 1

    with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall"):
        st.text_input(
            "Title of this view",
            key=field,
            placeholder=usual,
            max_chars=MAX_TITLE_CHARACTERS,
            persist_state="session",
        )
        st.button("Add to talk", type="primary", on_click=_reporting(add))


def _stop_row(number: int) -> None:
    editor = talk_editor()
    name, shown = editor.names[number], number + 1
    title = key_showing(f"title_{name}", editor.stops[number].title)
    with st.container(horizontal=True, vertical_alignment="center", gap="xxsmall", key=name):
        go = _closing(presenting.open_stop, number)
        st.button(f"Show {shown}", key=f"show_{name}", on_click=go, width=72)
        st.text_input(
            f"Title of stop {shown}",
            key=title,
            max_chars=MAX_TITLE_CHARACTERS,
            label_visibility="collapsed",
            on_change=lambda: editor.rename(name, state[title]),
        )
        for label, action, disabled in (
            ("Up", partial(editor.move, name, -1), number == 0),
            ("Down", partial(editor.move, name, 1), shown == len(editor.stops)),
            ("Remove", partial(editor.remove, name), False),
        ):
            key = f"{label}_{name}"
            st.button(label, key=key, type="tertiary", on_click=action, disabled=disabled)


def _whole_talk() -> None:
    editor = talk_editor()
    why_not = None if editor.stops else "Add a stop first."
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        st.button("Present the talk", on_click=_closing(presenting.start), disabled=bool(why_not))
        saving.slides_button(editor.stops)
        downloads.download("Talk file", lambda: editor.text, "talk.json", why_not=why_not)
        st.button("Undo", key="talk_undo", on_click=editor.undo, disabled=not editor.can_undo)
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        st.button(
            "The paper in five minutes: a talk →",
            type="tertiary",
            on_click=_closing(sources.present_the_paper),
        )
        st.space("stretch")
        with st.container(width=190):
            sources.uploader("Upload a talk", "talk_upload", _open_talk)


def _open_talk(data: bytes, name: str) -> None:
    try:
        stops = talk.read(data)
        if stops is None:
            raise InputError(f"{name} is not a talk. Cities and scenes are uploaded on Explore.")
        talk_editor().replace(stops)
    except InputError as error:
        state.talk_problem = str(error)
