"""The `figure` command for a scene that holds a view, and for a talk."""

from argparse import Namespace
from dataclasses import fields, replace
from typing import Any

from surface import views
from surface.cli import interrupts, terminal
from surface.cli.running import run_in_worker
from surface.common.errors import InputError
from surface.drawing.marks import Plate
from surface.figures.options import FigureOptions
from surface.figures.stills import Rendered, render_plate, render_slides, slide_look
from surface.formats.scene import Scene
from surface.formats.talk import Talk
from surface.views.figures import FiguresView

# Beyond the scene's own time limit, for the view's other solves and for drawing.
EXTRA_SECONDS = 300
# A flag of one of these names sets the field of that name, in any view that has one.
VIEW_FLAGS = ("layers", "complex", "encoding", "drop")


def picture(scene: Scene, options: Namespace, flags: dict[str, Any]) -> Rendered | None:
    """The picture of the scene's page, or None if it was stopped. `flags` are of FigureOptions."""
    figures = FiguresView.of(scene) if scene.page == FiguresView.KEY else None
    page = figures.borrowed_page if figures else scene.page
    given = {name: flags.get(name, getattr(options, name)) for name in VIEW_FLAGS}
    whole = _plate(_with_flags(replace(scene, page=page), given))
    if whole is None:
        return None
    flags = {name: value for name, value in flags.items() if name != "layers"}
    if figures:
        return render_plate(whole, outranked(figures, whole, flags))
    return render_plate(whole, FigureOptions(**flags))


def outranked(view: FiguresView, whole: Plate, flags: dict[str, Any]) -> FigureOptions:
    """What was chosen on Figures, except where a flag says otherwise."""
    if "panels" in flags:
        view = view.with_layout(panels=flags["panels"])
    if view.suffix != flags["suffix"]:
        view = replace(view, format=flags["suffix"])
    return replace(view.options(whole), **flags)


def slides(talk: Talk, options: FigureOptions, look_flags: dict[str, Any]) -> Rendered | None:
    """The talk's slides, in the look of its first stop; or None if it was stopped."""
    if options.suffix != "pdf":
        raise InputError("A talk becomes slides in one PDF: end the output's name in .pdf.")
    stops = []
    for number, stop in enumerate(talk, 1):
        try:
            plate = _plate(stop.scene)
        except InputError as error:
            raise InputError(f"Stop {number}: {error}") from None
        if plate is None:
            return None
        stops.append((stop.title, plate))
    look = slide_look(talk[0].scene.look if talk else options.look)
    return render_slides(stops, replace(look, **look_flags), options.greyscale)


def _plate(scene: Scene) -> Plate | None:
    seconds = scene.settings.time_limit + EXTRA_SECONDS
    with interrupts.held() as ctrl_c:
        job = run_in_worker(views.plate, scene, seconds=seconds, ctrl_c=ctrl_c)
    if job.latest is None:
        terminal.say("Stopped before the picture was ready, so no figure was written.")
    return job.latest


def _with_flags(scene: Scene, given: dict[str, Any]) -> Scene:
    """The scene with the flags in its page's views. Its settings have them already."""
    given = {name: value for name, value in given.items() if value is not None}
    unused = set(given)
    for key, kind in views.classes().items():
        if key.partition(".")[0] == scene.page:
            own = {f.name: given[f.name] for f in fields(kind) if f.name in given}
            view = kind.from_json(kind.of(scene).to_json() | own)
            scene = replace(scene, views=view.stored_in(scene))
            unused -= set(own)
    if "layers" in unused:
        raise InputError("This view has no layers to choose: leave them out, or add --paper 1.")
    taken = {name: getattr(scene.settings, name) for name in set(given) - unused - {"layers"}}
    if replace(views.seen_from(scene.page, scene).settings, **taken) != scene.settings:
        terminal.warn(["This view sets its own model, so the flags for the solver have no effect."])
    return scene
