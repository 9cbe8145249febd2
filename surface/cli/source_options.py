"""The options that say which file to read, and how."""

import sys
from argparse import SUPPRESS, ArgumentParser, Namespace
from dataclasses import fields
from pathlib import Path

from surface.cli import terminal
from surface.common import limits
from surface.common.errors import InputError
from surface.formats import samples
from surface.formats.choices import KINDS, Choices
from surface.formats.reader import file_bytes
from surface.formats.reading.contents import read_bytes, read_scene
from surface.formats.scene import Scene
from surface.solver.settings import Settings

SWITCHES = {
    "--geographic": "the coordinates are latitude and longitude",
    "--average": "average the two directions of an asymmetric table",
    "--missing-edges": "take a pair with no distance as no edge",
    "--unrounded": "measure a TSPLIB file's coordinates without rounding",
}


def add_source(parser: ArgumentParser) -> None:
    parser.add_argument(
        "source",
        metavar="FILE-OR-SAMPLE",
        nargs="?",
        help="cities or distances in any usual format, a scene, or - for standard input",
    )
    group = parser.add_argument_group("reading", "For where the reader asks, or guesses wrongly.")
    group.add_argument(
        "--instances", metavar="DIR", default=SUPPRESS, help="a folder whose files join the samples"
    )
    group.add_argument("--kind", choices=KINDS, help="what a table holds")
    group.add_argument(
        "--columns",
        nargs="+",
        metavar="COLUMN",
        help="by title or number: X Y for cities, or FROM TO DISTANCE for pairs",
    )
    group.add_argument("--separator", metavar="S", help="one character, or tab or space")
    group.add_argument("--decimal", metavar="MARK", help="a point or a comma")
    group.add_argument("--skip", type=int, metavar="N", help="leave out a table's first N rows")
    for flag, words in SWITCHES.items():
        group.add_argument(flag, action="store_true", help=words)


def has_source(options: Namespace) -> bool:
    return options.source is not None or len(options.columns or ()) > 1


def read_source(options: Namespace) -> Scene:
    """A scene file as it is; any other file with the default settings."""
    if not has_source(options):
        raise InputError("Name a file or a sample, such as first_tour.")
    choices = {field.name: getattr(options, field.name) for field in fields(Choices)}
    if options.source is None:
        choices["columns"] = options.columns[:-1]
    data, name = _contents_and_name(_source(options))
    saved = read_scene(data)
    options.source_is_scene = saved is not None
    scene = saved or Scene(read_bytes(data, name, **choices), Settings())
    terminal.say(f"Read {scene.instance.name}: {scene.instance.description}.")
    terminal.warn(scene.instance.warnings)
    return scene


def input_files(options: Namespace) -> list[Path]:
    """Every file that the command reads, with its source first. No output may replace one."""
    if not has_source(options):
        return []
    source = _source(options)
    lists = [getattr(options, name, None) for name in ("triangles", "from_tour")]
    first = Path("/dev/stdin") if source == "-" else samples.find(source)
    return [first, *map(Path, filter(None, lists))]


def _source(options: Namespace) -> str:
    # In `--columns X Y FILE`, argparse gives all three words to the flag.
    return str(options.columns[-1] if options.source is None else options.source)


def _contents_and_name(source: str) -> tuple[bytes, str]:
    if source == "-":
        return sys.stdin.buffer.read(limits.FILE_BYTES + 1) if sys.stdin else b"", "input"
    path = samples.find(source)
    return file_bytes(path), path.name
