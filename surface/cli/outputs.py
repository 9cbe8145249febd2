"""A command's files: checked before the solve, and written before the result is printed."""

import os
from collections.abc import Mapping
from pathlib import Path

from surface.cli import terminal
from surface.common.errors import InputError


def require_writable(*paths: Path | None) -> None:
    """Tries each file that was asked for, and leaves it as it was."""
    seen: set[str] = set()
    for path in filter(None, paths):
        # Opening a pipe would end its reader, and a device may well be named twice.
        if os.path.exists(path) and not (os.path.isfile(path) or os.path.isdir(path)):
            continue
        target = os.path.realpath(path)
        if os.path.isdir(target) or not os.path.isdir(os.path.dirname(target)):
            raise InputError(f"Cannot write {path}: name a file in a folder that exists.")
        if os.path.normcase(target) in seen:
            raise InputError(f"Cannot write {path} twice: give each output a name of its own.")
        seen.add(os.path.normcase(target))
        try:
            _try_opening(target)
        except OSError as error:
            raise InputError(_complaint(path, error)) from None


def deliver(files: Mapping[Path, bytes], result: str | None = None) -> None:
    """One file that fails, as on a full disk, costs neither the others nor the printed result."""
    complaints = []
    for path, data in files.items():
        try:
            path.write_bytes(data)
        except OSError as error:
            complaints.append(_complaint(path, error))
    if result is not None:
        terminal.show(result)
    if complaints:
        raise InputError(" ".join(complaints))


def _try_opening(target: str) -> None:
    existed = os.path.exists(target)
    with open(target, "ab"):
        pass
    if not existed:
        os.remove(target)


def _complaint(path: Path, error: OSError) -> str:
    return f"Cannot write {path}: {terminal.reason(error)}."
