"""Reads a link from the address bar, and keeps one there for what is on screen."""

from urllib.parse import urlsplit

import streamlit as st

from surface.common.errors import InputError
from surface.formats import link
from surface.formats.scene import Scene
from surface.ui.session.work import Work
from surface.ui.session.workspace import workspace


def note_link() -> None:
    """Notes the link in the address at once, since going to another page clears it."""
    if "unread_link" not in st.session_state:
        st.session_state.unread_link = st.query_params.get(link.PARAMETER, "")


def has_unread_link() -> bool:
    return bool(st.session_state.unread_link)


def open_link() -> None:
    """The address is read once: later requests may still carry one from before an edit."""
    if has_unread_link():
        work = workspace()
        try:
            work.open(Work.live(link.unpack(st.session_state.unread_link)))
        except InputError as error:
            work.problem = str(error)
        pass_over()


def write(scene: Scene) -> None:
    try:
        packed, _ = link.pack_what_fits(scene)
    except InputError:
        st.query_params.pop(link.PARAMETER, None)
    else:
        if st.query_params.get(link.PARAMETER) != packed:
            st.query_params[link.PARAMETER] = packed


def pass_over() -> None:
    """The link is not to be read, or not again."""
    st.session_state.unread_link = ""


def share_link(scene: Scene) -> tuple[str, str]:
    """The whole address, and in words what did not fit in it, if anything."""
    packed, left_out = link.pack_what_fits(scene)
    query = f"{link.PARAMETER}={packed}"
    return urlsplit(st.context.url or "")._replace(query=query).geturl(), left_out


def is_local() -> bool:
    return urlsplit(st.context.url or "").hostname in ("127.0.0.1", "localhost", "::1")
