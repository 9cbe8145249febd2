"""What was read from the visitor's file, and the ways to have it read otherwise."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from urllib.parse import urlsplit

import pandas as pd
import streamlit as st

from surface.common.errors import InputError, offers, without_flags
from surface.formats.choices import Choices
from surface.formats.reading.contents import interpret
from surface.formats.reading.evidence import Reading
from surface.formats.tables import axis_titles
from surface.problem.instance import Instance
from surface.ui.inputs import corrections
from surface.ui.running import tasks
from surface.ui.session.workspace import workspace
from surface.ui.widgets import plain

BUTTONS = {
    "average": "Average the two directions",
    "missing_edges": "Take missing pairs as no edge",
    "unrounded": "Use unrounded distances",
    "geographic": "Measure on the Earth",
    "skip": "Leave that line out",
}
PASTED = "pasted"
SHOWN_CITIES = 3
TABLE_STYLE = """<style>
div.read { overflow-x: auto; }
table.read { width: 100%; font-size: 0.8rem; line-height: 1.35; border-collapse: collapse; }
table.read :is(th, td) {
  max-width: 11rem; padding: 0 0.6rem 0 0; overflow: hidden; white-space: nowrap;
  text-overflow: ellipsis; text-align: left; border-bottom: 1px solid #8883;
}
</style>"""


@dataclass(frozen=True)
class Upload:
    data: bytes
    name: str
    choices: Choices
    reading: Reading
    page: str


def open_cities(data: bytes, name: str, choices: Choices | None = None) -> None:
    """Loads the cities, or raises. A refused file is kept, so that it can be read otherwise."""
    choices = choices or Choices()
    _take(Upload(data, name, choices, interpret(data, name, choices), _page()))


def _take(upload: Upload) -> None:
    result = upload.reading.result
    if isinstance(result, InputError):
        st.session_state.refused = upload
        asks = offers(str(result)).keys() - BUTTONS.keys()
        st.session_state.correcting = upload if asks and upload.reading.layout else None
        raise result
    workspace().load(result)
    st.session_state.update(accepted=upload, refused=None, correcting=None)


def _page() -> str:
    return urlsplit(st.context.url or "").path


def has_tried_a_file() -> bool:
    return bool(st.session_state.get("accepted") or st.session_state.get("refused"))


def hide_table() -> None:
    """A sample is not the visitor's file, so there is nothing for them to check."""
    upload = st.session_state.get("accepted")
    if upload and not upload.reading.result.warnings:
        st.session_state.accepted = None


def _just_refused() -> Upload | None:
    """The upload whose error is on the page."""
    upload: Upload | None = st.session_state.get("refused")
    return upload if upload and str(upload.reading.result) == workspace().problem else None


def show_problem() -> None:
    problem = workspace().problem
    if upload := _just_refused():
        what = "The pasted text" if upload.name == PASTED else upload.name
        st.error(plain(f"{what} was not opened. {without_flags(problem)}"))
        _buttons(upload, [problem], "refused")
    elif problem:
        st.error(plain(without_flags(problem)))
    upload = st.session_state.get("correcting")
    if upload and upload.page == _page():
        _correct(upload)


def show_reading(instance: Instance) -> None:
    """The warnings; and on the page of the upload, its first cities as they were understood."""
    upload = st.session_state.get("accepted")
    if _just_refused() or (upload and upload.reading.result.fingerprint != instance.fingerprint):
        upload = None
    for warning in instance.warnings:
        st.warning(plain(without_flags(warning)))
    if upload and upload.page == _page():
        _table(_first_cities(instance), "upload_table")
    if upload and (instance.warnings or upload.page == _page()):
        _buttons(upload, instance.warnings, "accepted")


def _first_cities(instance: Instance) -> pd.DataFrame:
    shown = range(min(instance.size, SHOWN_CITIES))
    names = [instance.label(city) for city in shown]
    if instance.matrix is None:
        assert instance.points is not None
        titles = axis_titles(instance)
        values = instance.points[shown]
    else:
        titles = [f"to {instance.number(city)}" for city in shown]
        values = instance.matrix[shown][:, shown]
    rows = [[name, *map("{:.10g}".format, row)] for name, row in zip(names, values, strict=True)]
    return pd.DataFrame(rows, columns=["city", *titles])


def _table(table: pd.DataFrame, key: str) -> None:
    """Cells are text, so that they show as read, and never as Markdown."""
    with st.container(key=key):
        html = table.to_html(index=False, border=0, justify="left", classes="read")
        st.html(f"{TABLE_STYLE}<div class='read'>{html}</div>")


def _buttons(upload: Upload, messages: Sequence[str], key: str) -> None:
    offered = {name: value for message in messages for name, value in offers(message).items()}
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        for argument in [name for name in BUTTONS if name in offered]:
            label = BUTTONS[argument] if offered[argument] else "Keep that line"
            changed = replace(upload.choices, **{argument: offered[argument]})
            st.button(label, key=f"{key}_{argument}", on_click=_read_again, args=(upload, changed))
        if upload.reading.layout:
            st.button(
                "Read it differently",
                key=f"{key}_correct",
                type="tertiary",
                icon=":material/tune:",
                on_click=_ask,
                args=(upload,),
            )


def _read_again(upload: Upload, choices: Choices) -> None:
    try:
        open_cities(upload.data, upload.name, choices)
    except InputError as error:
        workspace().problem = str(error)


def _ask(upload: Upload | None = None) -> None:
    st.session_state.correcting = upload and replace(upload, page=_page())


@st.dialog("How should it be read?", width="medium", on_dismiss=_ask)
def _correct(upload: Upload) -> None:
    layout = upload.reading.layout
    assert layout
    choices = corrections.cutting(upload.choices, layout)
    reading = interpret(upload.data, upload.name, choices)
    layout = reading.layout or layout
    titles = [f"{k + 1}: {title}" for k, title in enumerate(layout.header)]
    _table(pd.DataFrame(layout.rows, columns=titles), "file_table")
    if choices.kind != "matrix" and titles:
        choices = corrections.with_columns(choices, upload.choices, reading, titles)
        reading = interpret(upload.data, upload.name, choices)
    result = reading.result
    if isinstance(result, InputError):
        st.error(plain(without_flags(str(result))))
    else:
        st.caption(plain(f"{result.description}."))
    # What only needs a yes is offered beside the error, once this is closed.
    stuck = isinstance(result, InputError) and not offers(str(result)).keys() & BUTTONS.keys()
    label = "Use this matrix" if choices.kind == "matrix" else "Use these columns"
    if st.button(label, type="primary", disabled=stuck):
        _read_again(upload, choices)
        tasks.rerun()
