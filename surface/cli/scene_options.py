"""The options that say what to solve, shared by the commands."""

import sys
from argparse import SUPPRESS, ArgumentParser, Namespace
from dataclasses import replace

from surface.cli import terminal
from surface.cli.wish_options import add_wishes, wishes_from_options
from surface.common import limits
from surface.formats import samples
from surface.formats.city_lists import read_tour, read_triangles
from surface.formats.reader import file_bytes, read_bytes, read_scene
from surface.formats.scene import Scene
from surface.problem.complexes.around_tour import surface_of
from surface.solver.settings import COMPLEXES, DEFAULT_SECONDS, ENCODINGS, MODELS, RULES, Settings


def add_source(parser: ArgumentParser, *, optional: bool = False) -> None:
    parser.add_argument(
        "source",
        metavar="FILE-OR-SAMPLE",
        nargs="?" if optional else None,
        help="TSPLIB, CSV, xlsx, JSON, a scene, or - for standard input",
    )
    parser.add_argument(
        "--instances", metavar="DIR", default=SUPPRESS, help="a folder whose files join the samples"
    )
    parser.add_argument(
        "--columns", nargs=2, metavar=("X", "Y"), help="a table's coordinates, by title or number"
    )
    parser.add_argument(
        "--geographic", action="store_true", help="the coordinates are latitude and longitude"
    )
    candidates = parser.add_mutually_exclusive_group()
    candidates.add_argument("--complex", choices=COMPLEXES, help="the candidate triangles")
    candidates.add_argument(
        "--triangles", metavar="FILE", help="your own candidates, three city numbers a line"
    )
    candidates.add_argument(
        "--from-tour", metavar="FILE", help="just one surface that this tour bounds"
    )
    parser.add_argument("--seed", type=int, metavar="N")


def add_solver(parser: ArgumentParser) -> None:
    parser.add_argument("--encoding", choices=ENCODINGS, help="how the tree rule is written")
    parser.add_argument("--model", choices=MODELS)
    parser.add_argument(
        "--drop", choices=RULES, action="append", help="leave a rule out; may be repeated"
    )
    parser.add_argument(
        "--time-limit", type=float, metavar="SECONDS", help=f"default {DEFAULT_SECONDS:g}"
    )
    add_wishes(parser)


def scene_from_options(options: Namespace) -> Scene:
    """A scene file's settings stand unless options change them, and then its surface lapses."""
    if options.source == "-":
        data = sys.stdin.buffer.read(limits.FILE_BYTES + 1) if sys.stdin else b""
        name = "input"
    else:
        path = samples.find(options.source)
        data = file_bytes(path)
        name = path.name
    scene = read_scene(data) or Scene(
        read_bytes(data, name, options.columns, options.geographic), Settings()
    )
    instance = scene.instance
    terminal.say(f"Read {instance.name}: {instance.description}.")
    terminal.warn(instance.warnings)
    given = {
        key: getattr(options, key, None)
        for key in ("complex", "encoding", "model", "time_limit", "seed", "drop")
    }
    given["drop"] = given["drop"] and tuple(dict.fromkeys(given["drop"]))
    given["wishes"] = wishes_from_options(options, instance, scene.settings.wishes)
    if options.triangles:
        given["complex"] = read_triangles(file_bytes(options.triangles), instance.size)
    if options.from_tour:
        given["complex"] = surface_of(
            instance, read_tour(file_bytes(options.from_tour), instance.size)
        )
    changes = {key: value for key, value in given.items() if value is not None}
    return Scene(instance, replace(scene.settings, **changes)) if changes else scene
