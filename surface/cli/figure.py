"""Write a figure of an instance, of a saved view or of the paper; or a talk's slides."""

from argparse import ArgumentParser, Namespace
from dataclasses import fields, replace
from pathlib import Path
from typing import Any

from surface import views
from surface.cli import (
    built_triangles,
    figure_of_view,
    interrupts,
    outputs,
    terminal,
    unused_flags,
    wish_options,
)
from surface.cli.running import solve_in_worker
from surface.cli.scene_options import add_candidates, add_solver, scene_from_options
from surface.cli.source_options import READING, add_source, has_source, input_files, source_contents
from surface.common.errors import InputError
from surface.common.look import COLOURED, SIZES, THEMES, Look
from surface.drawing.surfaces import LAYERS
from surface.figures import live, preset_plate, render
from surface.figures.command import look_flag
from surface.figures.options import (
    ANIMATIONS,
    FORMATS,
    OFFERS,
    FigureOptions,
    panel_letters,
    require_drawable,
)
from surface.figures.presets import PRESETS, require_takes_instance, rival_complex, rival_settings
from surface.figures.stills import Rendered
from surface.formats import talk
from surface.formats.scene import Scene
from surface.solver.settings import COMPLEXES
from surface.solver.solution import Solution
from surface.views.figures import FiguresView

SOLVER_OPTIONS = (
    "complex",
    "triangles",
    "from_tour",
    "encoding",
    "model",
    "drop",
    "versus",
    *wish_options.NAMES,
)
NOT_FOR_A_TALK = (
    *SOLVER_OPTIONS,
    *READING,
    *("seed", "time_limit", "paper", "layers", "caption", "panels", "grid", "live"),
)


def configure(parser: ArgumentParser) -> None:
    add_source(parser)
    add_candidates(parser)
    add_solver(parser)
    wish_options.add_wishes(parser)
    parser.add_argument(
        "-o",
        "--output",
        type=Path,
        required=True,
        metavar="OUT",
        help=f"ends in {', '.join(FORMATS)}",
    )
    parser.add_argument(
        "--live", action="store_true", help="for HTML: the reader drags the cities, with no server"
    )
    parser.add_argument(
        "--offer", nargs="*", choices=OFFERS, help="what else a live figure's reader may change"
    )
    parser.add_argument(
        "--paper",
        type=lambda name: name.lower() if name.lower() in PRESETS else name.upper(),
        choices=PRESETS,
        help="the figure's number in the paper, or net",
    )
    parser.add_argument(
        "--versus", choices=COMPLEXES, help="a second complex, for the four panels of Fig. 2"
    )
    parser.add_argument("--layers", nargs="*", metavar="LAYER", help=", ".join(LAYERS))
    parser.add_argument(
        "--caption", action="append", metavar="TEXT", help="once for each panel; '' for none"
    )
    parser.add_argument("--panels", metavar="b,d", help="the panels to keep, in their order")
    parser.add_argument("--grid", metavar="ROWSxCOLUMNS", help="by default, the largest panels")
    parser.add_argument("--greyscale", action="store_true")
    parser.add_argument("--dpi", type=int, help=f"for PNG; default {FigureOptions.dpi}")
    parser.add_argument("--animation", choices=ANIMATIONS, help="for GIF")
    look = parser.add_argument_group("the look, where it is to differ from a scene's")
    look.add_argument("--theme", choices=THEMES)
    look.add_argument("--size", help=f"{', '.join(SIZES)}, or a measure such as 120mm or 5x3in")
    look.add_argument("--font", help="serif, sans-serif, monospace, or an installed font")
    look.add_argument("--font-size", type=float, metavar="POINTS")
    for part in COLOURED:
        look.add_argument(look_flag(part), dest=part, metavar="COLOUR")


def run(options: Namespace) -> int:
    look_flags = _given({field.name: getattr(options, field.name) for field in fields(Look)})
    flags = _figure_flags(options)
    asked = FigureOptions(**flags, look=Look(**look_flags))
    outputs.require_writable(options.output, inputs=input_files(options))
    _warn_of_unused(options, asked)
    if not has_source(options):
        rendered = _render_prepared(options, asked)
    elif (stops := talk.read(source_contents(options)[0])) is not None:
        unused_flags.warn(options, NOT_FOR_A_TALK, "a talk's slides are drawn as they were saved")
        rendered = figure_of_view.slides(stops, asked, look_flags)
    else:
        scene = scene_from_options(options)
        look = replace(scene.look, **look_flags)
        rendered = _render_scene(scene, options, flags | {"look": look})
    if rendered is None:
        return 1
    with interrupts.held():
        outputs.deliver({options.output: rendered.data})
    terminal.warn(rendered.warnings)
    terminal.say(f"Wrote {options.output}.")
    return 0


def _given(values: dict[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in values.items() if value is not None}


def _figure_flags(options: Namespace) -> dict[str, Any]:
    """The fields of `FigureOptions` that the command line sets, except the look."""
    words = options.layers
    return _given(
        {
            "suffix": options.output.suffix.lower().lstrip("."),
            "paper": options.paper or (options.versus and "2"),
            "layers": None if words is None else tuple(n for w in words for n in w.split(",")),
            "captions": options.caption and tuple(options.caption),
            "greyscale": options.greyscale or None,
            "dpi": options.dpi,
            "animation": options.animation,
            "live": options.live or None,
            "offer": None if options.offer is None else tuple(options.offer),
            "panels": panel_letters(options.panels),
            "grid": options.grid,
        }
    )


def _warn_of_unused(options: Namespace, asked: FigureOptions) -> None:
    if asked.suffix != "png":
        unused_flags.warn(options, ["dpi"], "only a PNG has a resolution")
    if asked.suffix == "gif":
        unused_flags.warn(options, ["caption"], "a GIF has its own captions")
    else:
        unused_flags.warn(options, ["animation"], "only a GIF moves")
    if asked.suffix == "html":
        sizes = ["size", "font_size"] if asked.live else ["size"]
        unused_flags.warn(options, sizes, "a web page fills its window")


def _render_prepared(options: Namespace, asked: FigureOptions) -> Rendered | None:
    if not options.paper or unused_flags.given(options, SOLVER_OPTIONS):
        raise InputError(
            "Name a file or sample to solve, or choose a prepared figure with --paper alone."
        )
    unused_flags.warn(options, ["seed", *READING], "a prepared figure has its own cities")
    solutions = _solve_prepared(options.paper, options.time_limit)
    return render(solutions, asked) if solutions else None


def _render_scene(scene: Scene, options: Namespace, flags: dict[str, Any]) -> Rendered | None:
    """The scene's view, or else a figure of its cities, if it has none or the flags say so."""
    require_drawable(scene.instance, flags.get("layers"))
    of_cities = not scene.page or scene.page == "lesson" or "paper" in flags or options.live
    if not of_cities:
        views.require_valid(scene)
        view = FiguresView.of(scene)
        on_figures = scene.page == FiguresView.KEY and not view.borrowed_page
        if on_figures and flags["suffix"] in view.formats:
            return _render_figures_view(view, scene, options, flags)
        if flags["suffix"] != "gif":
            return figure_of_view.picture(scene, options, flags)
    terminal.warn(built_triangles.left_out(scene, "figure"))
    asked = FigureOptions(**flags)
    if asked.live:
        live.require_possible(scene.instance, scene.settings)
    solutions = _solve_own(scene, asked.paper, options.versus)
    if asked.paper == "2" and len(solutions) == 1:
        asked = replace(asked, captions=asked.captions and asked.captions[:2], panels=None)
    return render(solutions, asked) if solutions else None


def _render_figures_view(
    view: FiguresView, scene: Scene, options: Namespace, flags: dict[str, Any]
) -> Rendered | None:
    if view.shows_example(scene) and not unused_flags.given(options, SOLVER_OPTIONS):
        solutions = _solve_prepared(view.figure, options.time_limit)
    else:
        solutions = _solve_own(scene, view.figure, view.versus if view.figure == "2" else None)
    if not solutions:
        return None
    whole = preset_plate(solutions, FigureOptions("svg", view.figure))
    return render(solutions, figure_of_view.outranked(view, whole, flags))


def _solve_prepared(paper: str, time_limit: float | None) -> list[Solution]:
    """The solutions of a figure of the paper, or no solutions if one has no surface."""
    limit = _given({"time_limit": time_limit})
    with interrupts.held() as ctrl_c:
        solutions = [
            solve_in_worker(instance, replace(settings, **limit), ctrl_c)
            for instance, settings in PRESETS[paper].questions()
        ]
    if empty := [solution for solution in solutions if not solution.found]:
        terminal.say(f"{empty[0].claim}, so no figure was written.")
    return [] if empty else solutions


def _solve_own(scene: Scene, paper: str, versus: str | None) -> list[Solution]:
    """The solutions for a figure of the scene's cities, or no solutions if none has a surface."""
    require_takes_instance(paper)
    if versus and paper != "2":
        raise InputError("--versus makes the four panels of figure 2: leave out --paper.")
    with interrupts.held() as ctrl_c:
        first = scene.solution or solve_in_worker(scene.instance, scene.settings, ctrl_c)
        solutions = [first]
        if paper == "2" and ctrl_c.pressed:
            terminal.say("Stopped before the second complex, so the figure shows the first alone.")
        elif paper == "2":
            rival = rival_settings(first, versus or rival_complex(first))
            solutions.append(solve_in_worker(scene.instance, rival, ctrl_c))
    if any(solution.found for solution in solutions):
        return solutions
    terminal.say(f"{first.claim}, so no figure was written.")
    return []
