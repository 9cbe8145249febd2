"""Save this picture: the view on screen as a figure, on every page."""

from contextlib import suppress
from dataclasses import replace

import streamlit as st

from surface import views
from surface.common.look import USUAL_LOOK
from surface.common.words import file_stem
from surface.drawing.marks import Plate
from surface.figures.options import FORMATS, STILL_FORMATS, FigureOptions
from surface.figures.stills import render_plate, render_slides, slide_look
from surface.formats.scene import Scene, dumps
from surface.formats.talk import Talk
from surface.ui.inputs import look_options
from surface.ui.running import progress, tasks
from surface.ui.session import viewing
from surface.ui.views import delayed_download, downloads
from surface.ui.widgets import plain
from surface.views.figures import PICTURE, FiguresView

LABEL = "Save this picture"
SLOT = "saving"
SLIDES = "slides"
RENDER_SECONDS = 120
PREVIEW_DPI = 100
# Their pictures are of the solution of the visitor's own cities and settings.
PAGES_THAT_SOLVE = ("explore", "shape")


def menu() -> None:
    """The router calls it after the page has run, when it is known what is on screen."""
    with st.container(key="save_picture", width="content"):
        if viewing.page() == "lesson":
            # The lesson's player makes its pictures, and listens for this click.
            st.button(LABEL, key="save_picture_lesson", type="tertiary")
        else:
            _popover()


def slides_button(talk: Talk) -> None:
    """Downloads one slide for each stop. Call it on every run while its menu is open."""
    delayed_download.button("Slides", SLIDES, key="slides", disabled=not talk)
    if not (talk and delayed_download.wanted(SLIDES)):
        return
    with suppress(progress.PageEnds):
        stops = [(stop.title, picture(f"slide_{k}", stop.scene)) for k, stop in enumerate(talk)]
        look = slide_look(talk[0].scene.look)
        made = progress.wait(SLIDES, render_slides, stops, look, seconds=RENDER_SECONDS).result()
        delayed_download.give(SLIDES, "slides.pdf", made.data)
        st.caption(plain(" ".join(made.warnings)))
    if not is_working():
        delayed_download.drop(SLIDES)


def picture(slot: str, scene: Scene) -> Plate:
    """The plate of a scene's view. Until a worker has made it, the page ends here."""
    # No plate depends on the look, so a change of it starts no job.
    plain_scene = replace(scene, look=USUAL_LOOK)
    seconds = RENDER_SECONDS + scene.settings.time_limit
    return progress.wait(slot, views.plate, plain_scene, seconds=seconds).result()


def stem(scene: Scene) -> str:
    """The name of a view's file, without its ending."""
    return f"{file_stem(scene.instance.name)}_{scene.page}"


def is_working() -> bool:
    """Whether any job of the visitor's is still under way."""
    return any(not job.ended for job in tasks.slots().values())


def _popover() -> None:
    popover = st.popover(
        LABEL, key=f"save_picture_{viewing.page()}", type="tertiary", on_change="rerun"
    )
    if not popover.open:
        st.session_state.pop("picture_to_save", None)
        if not delayed_download.wanted(SLOT):
            return
    with popover, st.container(width=400, gap="xsmall"):
        scene = _scene_to_save()
        with st.container(horizontal=True, gap="xsmall", vertical_alignment="center"):
            st.markdown("As", width="content")
            for suffix in STILL_FORMATS:
                delayed_download.button(FORMATS[suffix], SLOT, suffix, key=f"save_{suffix}")
        look_options.named_sizes("saved_size")
        _further(scene)
        with suppress(progress.PageEnds):
            _make(scene)
        if not is_working():
            delayed_download.drop(SLOT)


def _scene_to_save() -> Scene:
    """While a solve goes on, the picture stays the one that was on screen when the menu opened."""
    scene = viewing.scene()
    held: Scene | None = st.session_state.get("picture_to_save")
    same = held and replace(held, solution=scene.solution, look=scene.look) == scene
    if held and held.solution and same and tasks.MAIN in tasks.slots():
        return replace(held, look=scene.look)
    st.session_state.picture_to_save = scene
    return scene


def _further(scene: Scene) -> None:
    name = stem(scene)
    with st.container(horizontal=True, gap="small"):
        if scene.page != FiguresView.KEY and st.button("Take it to Figures →", type="tertiary"):
            viewing.update(FiguresView, figure=PICTURE, picture_of=scene.page)
            st.switch_page(st.session_state.pages[FiguresView.KEY])
        downloads.download(
            "Scene of this view",
            lambda: dumps(scene),
            f"{name}.json",
            type="tertiary",
            help=f"`surface-tsp figure {name}.json -o {name}.pdf` draws it again.",
        )


def _make(scene: Scene) -> None:
    """The preview, and the file that is wanted."""
    plate = picture("saved_plate", scene)
    greyscale = scene.page == FiguresView.KEY and FiguresView.of(scene).greyscale
    options = FigureOptions("png", look=scene.look, greyscale=greyscale)
    if suffix := delayed_download.wanted(SLOT):
        asked = replace(options, suffix=suffix)
        file = progress.wait("saved_file", render_plate, plate, asked, seconds=RENDER_SECONDS)
        rendered = file.result()
        delayed_download.give(SLOT, f"{stem(scene)}.{suffix}", rendered.data)
        notes = rendered.warnings
    small = replace(options, dpi=PREVIEW_DPI)
    preview = progress.wait(
        "saved_preview", render_plate, plate, small, seconds=RENDER_SECONDS
    ).result()
    with st.container(key="saved_preview"):
        st.image(preview.data, width="stretch")
    if words := " ".join(notes if suffix else preview.warnings):
        st.caption(plain(words))
