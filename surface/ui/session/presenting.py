"""Opens the stops of the talk as the browser asks, and has the browser store the talk."""

import streamlit as st

from surface.common.errors import InputError
from surface.formats import talk
from surface.ui import style_sheet
from surface.ui.embedded import components
from surface.ui.running import tasks
from surface.ui.session import viewing
from surface.ui.session.talk_editing import talk_editor
from surface.ui.session.workspace import workspace

STORE = "talk_store"
PRESENTER = "presenter"
SELECTORS = {name: style_sheet.SELECTORS[name] for name in ("app", "main", "skeleton", "table")}
state = st.session_state


def take_requests() -> None:
    """A talk that the browser had stored, and a stop that a key or a clicker has asked for."""
    editor, token = talk_editor(), tasks.visitor().token
    stored = state.get(STORE, {}).get("stored")
    if stored and stored["token"] == token and stored["revision"] != state.get("talk_taken"):
        state.talk_taken = stored["revision"]
        try:
            editor.replace(talk.read(stored["text"].encode()) or (), stored["revision"])
        except InputError as error:
            workspace().problem = f"The talk that this browser kept cannot be opened. {error}"
    wanted = state.get(PRESENTER, {}).get("wanted")
    if wanted and wanted["token"] == token and wanted["request"] != state.get("stop_request"):
        if wanted["stop"] in range(len(editor.stops)):
            open_stop(wanted["stop"])
        state.stop_request = wanted["request"]


def open_stop(number: int) -> None:
    editor = talk_editor()
    workspace().open(editor.work_of(number))
    state.page_to_open = editor.stops[number].scene.page


def start() -> None:
    """Presents the talk from its first stop."""
    open_stop(0)
    state.talks_started = state.get("talks_started", 0) + 1


def mount(*, page_is_complete: bool) -> None:
    """Sends the talk to the browser. Called after the page, whose picture then comes first."""
    editor, token = talk_editor(), tasks.visitor().token
    stored = {"token": token, "revision": editor.revision, "text": editor.text}
    components.mount("mountTalkStore", STORE, stored, stored=lambda: None)
    number = editor.number(workspace().now.name)
    on_its_page = number is not None and editor.stops[number].scene.page == viewing.page()
    shown = {
        "token": token,
        "stops": len(editor.stops),
        "stop": number,
        "title": editor.stops[number].title if number is not None and on_its_page else "",
        "takesKeys": viewing.page() != "lesson",
        "request": state.get("stop_request"),
        "complete": page_is_complete,
        "started": state.get("talks_started", 0),
        "selectors": SELECTORS,
    }
    components.mount("mountPresenter", PRESENTER, shown, wanted=lambda: None)
