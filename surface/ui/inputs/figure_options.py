"""The controls of the Figures page, each tied to a field of its view."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

import streamlit as st

from surface.drawing.marks import Plate
from surface.drawing.surfaces import LAYERS, layers_for
from surface.figures.options import ANIMATIONS, DPI, OFFERS, STILL_FORMATS, STILL_LAYERS
from surface.figures.panels import LETTER, letters
from surface.figures.presets import PRESETS
from surface.problem.instance import Instance
from surface.solver.settings import COMPLEXES, Settings
from surface.solver.solution import Solution
from surface.ui import style_sheet
from surface.ui.inputs import look_options
from surface.ui.session import viewing
from surface.ui.widgets import LAYER_MARKS, plain, switch
from surface.views.figures import FORMAT_NAMES, LIVE, PICTURE, Caption, FiguresView, Layout, grids

# From a layout and a control's new value, the fields of the layout that change.
Change = Callable[[Layout, Any], dict[str, Any]]
OFFER_NAMES = {"wishes": "Pins and wishes", "rules": "Rule switches"}
BEST_GRID = "Largest"
MAX_CAPTION_CHARACTERS = 400


def figure(view: FiguresView) -> None:
    def title(key: str) -> str:
        if key == PICTURE:
            return f"The picture on {st.session_state.pages[view.picture_of].title}"
        return f"Fig. {key}: {PRESETS[key].title}"

    key = viewing.bind(FiguresView, "figure")
    st.selectbox("Figure", view.figures, format_func=title, key=key, filter_mode=None)


def second_complex(view: FiguresView, first: Solution) -> str:
    chosen = view.second_complex(first)
    key = viewing.bind(FiguresView, "versus", show=lambda _: chosen)
    others = [name for name in COMPLEXES if name != "auto"]
    st.selectbox("Second complex", others, key=key, filter_mode=None)
    return chosen


def format_and_look(view: FiguresView) -> None:
    key = viewing.bind(FiguresView, "format", show=lambda _: view.shown_format)
    switch("Format", view.formats, key, names=FORMAT_NAMES.__getitem__)
    if view.suffix != "html":
        look_options.named_sizes()
    with st.container(horizontal=True, vertical_alignment="center"):
        if view.shown_format != LIVE:
            st.toggle("Greyscale", key=viewing.bind(FiguresView, "greyscale"))
        # At the far edge, its menu covers the controls and not the picture.
        st.space("stretch")
        menu = look_options.fold()
    if view.suffix == "png":
        menu.number_input("Dots an inch", *DPI, step=50, key=viewing.bind(FiguresView, "dpi"))
    if view.suffix == "gif":
        key = viewing.bind(FiguresView, "animation")
        switch("Animation", ANIMATIONS, key, names=str.capitalize)


def offers(settings: Settings) -> None:
    """What the reader of a live figure may change. Until it is chosen, what the figure has."""
    has = {"wishes": settings.wishes, "rules": settings.drop}
    usual = [offer for offer in OFFERS if has[offer]]
    st.pills(
        "Also offer the reader",
        OFFERS,
        selection_mode="multi",
        format_func=OFFER_NAMES.__getitem__,
        key=viewing.bind(FiguresView, "offer", show=lambda on: usual if on is None else on),
    )


def layers(view: FiguresView, instance: Instance) -> None:
    usual = PRESETS[view.figure].layers
    if not usual or (view.suffix, view.animation) == ("gif", "grow"):
        return
    is_still = view.shown_format in STILL_FORMATS and view.figure != "5"
    offered = [layer for layer in layers_for(instance) if is_still or layer not in STILL_LAYERS]
    shown = usual if view.layout.layers is None else view.layout.layers

    def chosen(_: Layout, on: Sequence[str]) -> dict[str, Any]:
        # A layer that these cities cannot show stays as it was, for the next that can.
        kept = {*on, *(layer for layer in shown if layer not in offered)}
        return {"layers": None if kept == set(usual) else tuple(n for n in LAYERS if n in kept)}

    key = _bind_layout(view, "layers", [layer for layer in offered if layer in shown], chosen)
    meanings = "\n".join(f"- **{name}**: {LAYERS[name]}" for name in offered)
    st.pills("Legend and layers", offered, selection_mode="multi", key=key, help=meanings)
    st.html(style_sheet.pill_marks(key, [LAYER_MARKS[layer] for layer in offered]))


def panels(view: FiguresView, whole: Plate) -> None:
    if len(whole.panels) < 2:
        return
    captions = dict(zip(letters(whole), (panel.caption for panel in whole.panels), strict=True))
    chosen = [name for name in view.layout.panels if name in captions]
    with st.expander("Panels"):
        st.multiselect(
            "Keep these, in this order",
            list(captions),
            format_func=lambda name: f"({name}) {captions[name].partition(':')[0]}",
            placeholder="All of them",
            key=_bind_layout(view, "panels", chosen, lambda _, on: {"panels": tuple(on)}),
        )
        if offered := grids(len(view.kept(whole))):
            key = _bind_layout(
                view,
                "grid",
                view.layout.grid if view.layout.grid in offered else BEST_GRID,
                lambda _, grid: {"grid": "" if grid == BEST_GRID else grid},
            )
            st.segmented_control("Rows x columns", [BEST_GRID, *offered], key=key, required=True)


def captions(view: FiguresView, whole: Plate) -> None:
    usual, shown = view.usual_captions(whole), view.captions(whole)
    fold = st.expander("Captions")
    for place, name in enumerate(usual, 1):
        key = _bind_layout(view, f"caption_{name}", shown[name], _typed(name, usual[name]))
        fold.text_input(f"Panel {place}", key=key, max_chars=MAX_CAPTION_CHARACTERS)
        typed, now = view.layout.captions.get(name), LETTER.sub("", usual[name])
        if typed and typed.text and typed.replaces != now:
            st.caption(plain(f"Panel {place} has changed since you typed its caption: {now}"))


def _typed(name: str, usual: str) -> Change:
    def changes(layout: Layout, text: str) -> dict[str, Any]:
        others = {other: caption for other, caption in layout.captions.items() if other != name}
        own = {} if text == usual else {name: Caption(text, LETTER.sub("", usual))}
        return {"captions": others | own}

    return changes


def _bind_layout(view: FiguresView, name: str, shown: object, changes: Change) -> str:
    """The key for a control that shows `shown`, and makes `changes` to this figure's layout."""

    def layouts(value: Any) -> Any:
        # The same run may bring another figure, or a change to another of this one's controls.
        now = replace(view, layouts=viewing.current(FiguresView).layouts)
        return now.with_layout(**changes(now.layout, value)).layouts

    key = f"{name}_{view.layout_key.replace(' ', '_')}"
    return viewing.bind(FiguresView, "layouts", key, show=lambda _: shown, parse=layouts)
