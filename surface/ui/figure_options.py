"""The Figures page's controls and its preview."""

from collections.abc import Sequence
from dataclasses import replace

import streamlit as st

from surface.figures import usual_captions
from surface.figures.options import ANIMATIONS, DPI, FORMATS, SIZES, Look
from surface.figures.presets import PRESETS
from surface.solver.solution import Solution
from surface.ui import progress
from surface.ui.widgets import layer_switches, switch

RENDER_SECONDS = 120


def choose(paper: str, solutions: Sequence[Solution]) -> Look:
    suffixes = [suffix for suffix in FORMATS if suffix != "gif" or paper == "1"]
    look = Look(switch("Format", suffixes, "suffix", names=FORMATS.__getitem__), paper)
    if look.suffix != "html":
        look = replace(
            look,
            size=switch("Size", list(SIZES), "size", default=look.size, names=SIZES.__getitem__),
        )
    if look.suffix == "png":
        dpi = st.number_input(
            "Dots an inch", *DPI, look.dpi, step=50, key="dpi", persist_state="session"
        )
        look = replace(look, dpi=dpi)
    if look.suffix == "gif":
        look = replace(
            look, animation=switch("Animation", ANIMATIONS, "animation", names=str.capitalize)
        )
    look = replace(look, greyscale=st.toggle("Greyscale", key="greyscale", persist_state="session"))
    if (usual := PRESETS[paper].layers) and (look.suffix, look.animation) != ("gif", "grow"):
        layers = tuple(layer_switches(f"layers_{paper}", usual))
        look = look if set(layers) == set(usual) else replace(look, layers=layers)
    return look if look.suffix == "gif" else _with_captions(look, solutions)


def _with_captions(look: Look, solutions: Sequence[Solution]) -> Look:
    usual = progress.awaited(
        "captions", usual_captions, solutions, look.paper, seconds=RENDER_SECONDS
    )
    with st.expander("Captions"):
        captions = tuple(
            st.text_input(f"Panel {k}", caption, max_chars=200)
            for k, caption in enumerate(usual, 1)
        )
    return look if captions == usual else replace(look, captions=captions)


def preview(data: bytes, suffix: str) -> None:
    with st.container(key="preview"):
        if suffix == "html":
            st.iframe(data.decode(), height=540)
        else:
            st.image(data.decode() if suffix == "svg" else data, width="stretch")
