"""A command's files: checked before the solve, and written before the result is printed."""

import os
from collections.abc import Collection, Mapping
from contextlib import suppress
from pathlib import Path

from surface.cli import terminal
from surface.common import files
from surface.common.errors import InputError


def require_writable(*paths: Path | None, inputs: Collection[Path] = ()) -> None:
    """Refuses an output that cannot be written, is named twice, or is one of the `inputs`."""
    seen: set[str] = set()
    for path in filter(None, paths):
        require_not_input(path, inputs)
        files.require_writable(path)
        target = os.path.normcase(os.path.realpath(path))
        if target in seen and not files.is_stream(path):
            raise InputError(f"Cannot write {path} twice: give each output a name of its own.")
        seen.add(target)


def require_not_input(path: Path, inputs: Collection[Path]) -> None:
    for source in inputs:
        with suppress(OSError):
            if path.is_file() and path.samefile(source):
                raise InputError(
                    f"Cannot write {path}, as it is this command's input: give the output "
                    "another name."
                )


def deliver(contents: Mapping[Path, bytes], result: str | None = None) -> None:
    """One file that fails, as on a full disk, costs neither the others nor the printed result."""
    complaints = []
    for path, data in contents.items():
        try:
            files.write_file(path, data)
        except InputError as error:
            complaints.append(str(error))
    if result is not None:
        terminal.show(result)
    if complaints:
        raise InputError(" ".join(complaints))
