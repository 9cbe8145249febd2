"""Writes the lesson as a folder of files."""

from argparse import ArgumentParser, Namespace
from collections.abc import Mapping
from pathlib import Path

from surface.cli import interrupts, terminal
from surface.common.errors import InputError
from surface.common.files import reason, write_files
from surface.lesson import site

# Text that each of the lesson's files has held in every release, and that a stranger's would not.
SIGNATURES = {
    "index.html": site.TITLE,
    "lesson.css": "--lesson-height",
    "lesson.js": "const surfaceLesson = ",
    "solver.js": "surfaceLesson.receive(",
    "LICENCES.txt": "(npm: highs)",
}


def configure(parser: ArgumentParser) -> None:
    parser.add_argument(
        "-o", "--output", type=Path, required=True, metavar="DIR", help="the folder to write"
    )


def run(options: Namespace) -> int:
    folder: Path = options.output
    # Until the writing begins there is nothing to keep, and no solver's thread to wait for.
    with interrupts.fatal():
        files = {folder / name: text.encode() for name, text in site.files().items()}
    with interrupts.held():
        try:
            _require_only_a_lesson(files)
            folder.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise InputError(f"Cannot write to {folder}: {reason(error)}.") from None
        write_files(files)
        megabytes = sum(map(len, files.values())) / 1e6
        index = folder / "index.html"
        terminal.show(
            f"Wrote {megabytes:.1f} MB. Open {index}, or copy the folder to any web host."
        )
    return 0


def _require_only_a_lesson(files: Mapping[Path, bytes]) -> None:
    others = [str(path) for path, data in files.items() if not _may_replace(path, data)]
    if others:
        verb = "belongs" if len(others) == 1 else "belong"
        raise InputError(
            f"{', '.join(others)} {verb} to another page, and would be lost: give -o a new "
            "folder, or a lesson's."
        )


def _may_replace(path: Path, new: bytes) -> bool:
    if not path.is_file():
        return not (path.exists() or path.is_symlink())
    old = path.read_bytes()
    return old == new or (path.name in SIGNATURES and SIGNATURES[path.name].encode() in old)
