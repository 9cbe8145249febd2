"""The samples, as thumbnails with titles."""

import base64
from collections.abc import Callable
from functools import cache
from pathlib import Path

import streamlit as st

from surface.formats import samples
from surface.ui.widgets import plain

# `make picture` draws them.
THUMBNAILS = Path(__file__).parents[1] / "web" / "thumbnails"
TILE_WIDTH = 116
TILES_A_ROW = 5


def tiles(opener: Callable[[str], Callable[[], None]]) -> None:
    """Shows a tile for each sample. `opener` gives the callback that opens one by its name."""
    width = TILES_A_ROW * (TILE_WIDTH + 9)
    with st.container(horizontal=True, gap="xsmall", width=width, key="sample_tiles"):
        for name, sample in samples.samples().items():
            st.button(
                f"{_thumbnail(name)}{plain(sample.title)}",
                key=f"sample_{name}",
                help=f"{sample.lesson} On the command line: {plain(name)}",
                width=TILE_WIDTH,
                on_click=opener(name),
            )


@cache
def _thumbnail(name: str) -> str:
    """A sample's picture as Markdown. The files of a host's own folder have none."""
    found = next((path for path in THUMBNAILS.iterdir() if path.stem == name), None)
    if found is None:
        return ""
    return f"![{name}](data:image/svg+xml;base64,{base64.b64encode(found.read_bytes()).decode()})"
