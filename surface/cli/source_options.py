"""The options that say which file to read, and how."""

import sys
from argparse import SUPPRESS, ArgumentParser, Namespace
from dataclasses import fields
from pathlib import Path

from surface.cli import terminal, unused_flags
from surface.common import limits
from surface.common.errors import InputError
from surface.formats import samples, talk
from surface.formats.choices import KINDS, Choices
from surface.formats.reader import file_bytes
from surface.formats.reading.contents import interpret, read_scene
from surface.formats.scene import Scene
from surface.problem.instance import Instance
from surface.solver.settings import Settings

READING = tuple(field.name for field in fields(Choices))
TABLE_CHOICES = ("kind", "columns", "separator", "decimal", "skip")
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
    add_reading(parser)


def add_reading(parser: ArgumentParser) -> None:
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
    """Reads the command's one source, and notes in `options` whether it is a scene."""
    if not has_source(options):
        raise InputError("Name a file or a sample, such as first_tour.")
    reading = Namespace(**vars(options))
    if options.source is None:
        reading.columns = options.columns[:-1]
    scene, options.source_is_scene = _read(*source_contents(options), reading)
    return scene


def read_file(source: str, options: Namespace) -> Scene:
    """A scene file as it is; any other file with the default settings."""
    return _read(*_contents_and_name(source), options)[0]


def source_contents(options: Namespace) -> tuple[bytes, str]:
    """The source's bytes and name. They are kept, since a pipe can be read only once."""
    if not hasattr(options, "contents"):
        options.contents = _contents_and_name(_source(options))
    contents: tuple[bytes, str] = options.contents
    return contents


def input_files(options: Namespace) -> list[Path]:
    """Every file that the command reads, with its source first. No output may replace one."""
    if not has_source(options):
        return []
    lists = [getattr(options, name, None) for name in ("triangles", "from_tour")]
    return [path_of(_source(options)), *map(Path, filter(None, lists))]


def path_of(source: str) -> Path:
    return Path("/dev/stdin") if source == "-" else samples.find(source)


def _source(options: Namespace) -> str:
    # In `--columns X Y FILE`, argparse gives all three words to the flag.
    return str(options.columns[-1] if options.source is None else options.source)


def _read(data: bytes, name: str, options: Namespace) -> tuple[Scene, bool]:
    """The scene, and whether the file held one and not just cities."""
    if talk.read(data) is not None:
        raise InputError(
            f"{name} is a talk, with cities for each stop: give it to `figure`, or save one stop "
            "as a scene."
        )
    saved = read_scene(data)
    if saved:
        unused_flags.warn(options, READING, "a scene holds its cities as they were read")
    scene = saved or Scene(_read_cities(data, name, options), Settings())
    terminal.say(f"Read {scene.instance.name}: {scene.instance.description}.")
    terminal.warn(scene.instance.warnings)
    return scene, saved is not None


def _read_cities(data: bytes, name: str, options: Namespace) -> Instance:
    choices = {choice: getattr(options, choice) for choice in READING}
    reading = interpret(data, name, Choices(**choices))
    if isinstance(instance := reading.result, InputError):
        raise instance
    if instance.matrix is None:
        unused_flags.warn(options, ("average", "missing_edges"), f"{name} holds coordinates")
    else:
        unused_flags.warn(options, ("geographic", "unrounded"), f"{name} holds distances")
    if reading.layout is None and unused_flags.given(options, TABLE_CHOICES):
        others = {key: value for key, value in choices.items() if key not in TABLE_CHOICES}
        without = interpret(data, name, Choices(**others)).result
        if isinstance(without, Instance) and without.fingerprint == instance.fingerprint:
            unused_flags.warn(options, TABLE_CHOICES, f"{name} is not read as a table")
    return instance


def _contents_and_name(source: str) -> tuple[bytes, str]:
    if source == "-":
        return sys.stdin.buffer.read(limits.FILE_BYTES + 1) if sys.stdin else b"", "input"
    path = samples.find(source)
    return file_bytes(path), path.name
