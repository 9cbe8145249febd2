"""The picture on the Figures page, which stays while the next one is made."""

from collections.abc import Iterator
from contextlib import contextmanager

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from surface.problem.instance import Instance
from surface.ui.embedded import canvas
from surface.ui.running import progress
from surface.ui.views import delayed_download, saving

DOWNLOAD = "figure"


def show(data: bytes, suffix: str, place: DeltaGenerator) -> None:
    st.session_state.last_preview = data, suffix
    with place:
        if suffix == "html":
            st.iframe(data.decode(), height=540)
        else:
            st.image(data.decode() if suffix == "svg" else data, width="stretch")


@contextmanager
def last_one_meanwhile(place: DeltaGenerator, instance: Instance) -> Iterator[None]:
    """If the page ends early, the last figure stays, with its own captions; or the cities show."""
    try:
        yield
    except progress.PageEnds:
        coming = saving.is_working()
        if not coming:
            delayed_download.drop(DOWNLOAD)
        why = "until this one is ready" if coming else "as these choices give none"
        if "last_preview" in st.session_state:
            data, suffix = st.session_state.last_preview
            show(data, suffix, place)
            place.caption(f"The previous figure, {why}.")
        elif instance.size:
            with place:
                canvas.show_cities("figure_cities", instance)
                st.caption("Your cities, until the figure is ready." if coming else "Your cities.")
        raise
