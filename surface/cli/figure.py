"""Write a figure of an instance, or one of the paper's."""

from argparse import ArgumentParser, Namespace
from dataclasses import fields, replace
from pathlib import Path

from surface.cli import interrupts, outputs, terminal, wish_options
from surface.cli.running import solve_in_worker
from surface.cli.scene_options import add_candidates, add_solver, scene_from_options
from surface.cli.source_options import add_source, has_source, input_files
from surface.common.errors import InputError
from surface.common.look import COLOURED, SIZES, THEMES, Look
from surface.drawing.surfaces import LAYERS
from surface.figures import live, render
from surface.figures.command import look_flag
from surface.figures.options import ANIMATIONS, FORMATS, OFFERS, FigureOptions
from surface.figures.presets import PRESETS, require_takes_instance, rival_complex, rival_settings
from surface.formats.scene import Scene
from surface.solver.settings import COMPLEXES
from surface.solver.solution import Solution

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
        "--paper", type=str.upper, choices=PRESETS, help="the figure's number in the paper"
    )
    parser.add_argument(
        "--versus", choices=COMPLEXES, help="a second complex, for the four panels of Fig. 2"
    )
    parser.add_argument("--layers", nargs="*", metavar="LAYER", help=", ".join(LAYERS))
    parser.add_argument(
        "--caption", action="append", metavar="TEXT", help="once for each panel; '' for none"
    )
    parser.add_argument("--greyscale", action="store_true")
    parser.add_argument("--dpi", type=int, default=FigureOptions.dpi, help="for PNG")
    parser.add_argument(
        "--animation", choices=ANIMATIONS, default=FigureOptions.animation, help="for GIF"
    )
    look = parser.add_argument_group("the look, where it is to differ from a scene's")
    look.add_argument("--theme", choices=THEMES)
    look.add_argument("--size", help=f"{', '.join(SIZES)}, or a measure such as 120mm or 5x3in")
    look.add_argument("--font", help="serif, sans-serif, monospace, or an installed font")
    look.add_argument("--font-size", type=float, metavar="POINTS")
    for part in COLOURED:
        look.add_argument(look_flag(part), dest=part, metavar="COLOUR")


def run(options: Namespace) -> int:
    flags = {field.name: getattr(options, field.name) for field in fields(Look)}
    chosen = {name: value for name, value in flags.items() if value is not None}
    figure_options = FigureOptions(
        options.output.suffix.lower().lstrip("."),
        options.paper or ("2" if options.versus else "1"),
        None
        if options.layers is None
        else tuple(name for word in options.layers for name in word.split(",")),
        options.caption and tuple(options.caption),
        Look(**chosen),
        options.greyscale,
        options.dpi,
        options.animation,
        options.live,
        None if options.offer is None else tuple(options.offer),
    )
    outputs.require_writable(options.output, inputs=input_files(options))
    if has_source(options):
        given = scene_from_options(options)
        figure_options = replace(figure_options, look=replace(given.look, **chosen))
        if options.live:
            live.require_possible(given.instance, given.settings)
        solutions = _own(given, options, figure_options.paper)
    else:
        solutions = _prepared(options)
    # Figure 2 of the user's own cities can show that one of its two complexes has no tour.
    empty = [solution for solution in solutions if not solution.found]
    if len(empty) == len(solutions) or (empty and not has_source(options)):
        terminal.say(f"{empty[0].claim}, so no figure was written.")
        return 1
    if figure_options.paper == "2" and len(solutions) == 1 and figure_options.captions:
        figure_options = replace(figure_options, captions=figure_options.captions[:2])
    rendered = render(solutions, figure_options)
    with interrupts.held():
        outputs.deliver({options.output: rendered.data})
    terminal.warn(rendered.warnings)
    terminal.say(f"Wrote {options.output}.")
    return 0


def _prepared(options: Namespace) -> list[Solution]:
    if not options.paper or any(getattr(options, name) is not None for name in SOLVER_OPTIONS):
        raise InputError(
            "Name a file or sample to solve, or choose a prepared figure with --paper alone."
        )
    questions = PRESETS[options.paper].questions()
    limit = {} if options.time_limit is None else {"time_limit": options.time_limit}
    with interrupts.held() as ctrl_c:
        return [
            solve_in_worker(instance, replace(settings, **limit), ctrl_c)
            for instance, settings in questions
        ]


def _own(given: Scene, options: Namespace, paper: str) -> list[Solution]:
    require_takes_instance(paper)
    if options.versus and paper != "2":
        raise InputError("--versus makes the four panels of figure 2: leave out --paper.")
    with interrupts.held() as ctrl_c:
        first = given.solution or solve_in_worker(given.instance, given.settings, ctrl_c)
        if paper != "2":
            return [first]
        if ctrl_c.pressed:
            terminal.say("Stopped before the second complex, so the figure shows the first alone.")
            return [first]
        rival = rival_settings(first, options.versus or rival_complex(first))
        return [first, solve_in_worker(given.instance, rival, ctrl_c)]
