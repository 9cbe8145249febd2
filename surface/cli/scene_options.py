"""The options that say how to solve, shared by the commands."""

from argparse import ArgumentParser, Namespace
from dataclasses import replace

from surface.cli import unused_flags
from surface.cli.source_options import read_source
from surface.cli.wish_options import wishes_from_options
from surface.formats.city_lists import read_tour, read_triangles
from surface.formats.reader import file_bytes
from surface.formats.scene import Scene
from surface.problem.complexes.around_tour import surface_of
from surface.solver.settings import COMPLEXES, DEFAULT_SECONDS, ENCODINGS, MODELS, RULES


def add_candidates(parser: ArgumentParser) -> None:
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


def scene_from_options(options: Namespace) -> Scene:
    """The source with the flags applied. If they change its settings, its surface is dropped."""
    scene = read_source(options)
    instance = scene.instance
    given = {
        key: getattr(options, key, None)
        for key in ("complex", "encoding", "model", "time_limit", "seed")
    }
    if getattr(options, "drop", None):
        given["drop"] = tuple(dict.fromkeys(options.drop))
    given["wishes"] = wishes_from_options(options, instance, scene.settings.wishes)
    if options.triangles:
        given["complex"] = read_triangles(file_bytes(options.triangles), instance.size)
    if options.from_tour:
        given["complex"] = surface_of(instance, read_tour(file_bytes(options.from_tour), instance))
    changes = {key: value for key, value in given.items() if value is not None}
    settings = replace(scene.settings, **changes)
    if "tree" in settings.drop:
        unused_flags.warn(options, ["encoding"], "the tree rule is dropped")
    return replace(scene, settings=settings, solution=None) if changes else scene
