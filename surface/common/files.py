"""The one writer of output files. A failed or interrupted write leaves the old file whole."""

import errno
import os
import shutil
import stat
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import Any

from surface.common.errors import InputError, quoted

STANDARD_OUTPUTS = (1, 2)


def checked_path(path: Any) -> Path:
    """A library user's name for an output file."""
    name = os.fspath(path) if isinstance(path, os.PathLike) else path
    if not isinstance(name, str) or "\0" in name:
        raise InputError(f"The path is {quoted(path)}: give the name of a file.")
    require_writable(Path(name))
    return Path(name)


def require_writable(path: Path) -> None:
    """Refuses, before the work is done, a path that cannot be written. It changes nothing."""
    # Opening a pipe would end its reader.
    if is_stream(path):
        return
    target = os.path.realpath(path)
    if os.path.isdir(target) or not os.path.isdir(os.path.dirname(target)):
        raise InputError(f"Cannot write {path}: name a file in a folder that exists.")
    with _explained(path):
        existed = os.path.exists(target)
        open(target, "ab").close()
        if not existed:
            os.remove(target)


def write_file(path: Path, data: bytes) -> None:
    """Writes beside a regular file and renames; writes straight to a device or a pipe."""
    write_files({path: data})


def write_files(files: Mapping[Path, bytes]) -> None:
    """Writes files that belong together: none is replaced until all have been written."""
    with ExitStack() as cleanup:
        drafts = {}
        for path, data in files.items():
            with _explained(path):
                drafts[path] = None if is_stream(path) else _draft_beside(path, data, cleanup)
        for path, draft in drafts.items():
            with _explained(path):
                if not (draft and _renamed(draft, path)):
                    _write_straight(path, files[path])


def append_to_file(path: Path, data: bytes) -> None:
    """Adds to a file's end. If that fails, the file is cut back to what it was."""
    with _explained(path):
        if is_stream(path):
            _write_straight(path, data)
            return
        size = path.stat().st_size
        try:
            with open(path, "ab") as file:
                file.write(data)
        except OSError:
            os.truncate(path, size)
            raise


def is_stream(path: Path) -> bool:
    """Whether a path is a device, a pipe, or a file that the shell opened for this process."""
    try:
        mode = os.stat(path).st_mode
    except OSError:
        return False
    if not stat.S_ISREG(mode):
        return not stat.S_ISDIR(mode)
    names_a_descriptor = os.path.realpath(path.parent) == os.path.realpath("/dev/fd")
    return names_a_descriptor or _standard_output_at(path) is not None


def _draft_beside(path: Path, data: bytes, cleanup: ExitStack) -> Path | None:
    """A hidden file with the data. None if the folder allows only the old file to be written."""
    target = Path(os.path.realpath(path))
    exists = target.exists()
    if exists:
        # A rename would replace a read-only file too.
        open(target, "ab").close()
    draft = target.with_name(f".surface-{os.urandom(6).hex()}.part")
    cleanup.callback(_remove, draft)
    try:
        draft.touch(exist_ok=False)
    except PermissionError:
        if exists:
            return None
        raise
    if exists:
        # Some file systems have no permissions to copy.
        with suppress(OSError):
            shutil.copymode(target, draft)
    with open(draft, "wb") as file:
        file.write(data)
        file.flush()
        os.fsync(file.fileno())
    return draft


def _renamed(draft: Path, path: Path) -> bool:
    try:
        os.replace(draft, os.path.realpath(path))
    except OSError as error:
        # A file that is mounted by itself, or another's in a shared folder, can only be rewritten.
        if error.errno not in (errno.EBUSY, errno.EPERM):
            raise
        return False
    return True


def _write_straight(path: Path, data: bytes) -> None:
    # Opened afresh, a redirected standard output would lose what was written to it before.
    descriptor = _standard_output_at(path)
    with open(path if descriptor is None else os.dup(descriptor), "wb") as stream:
        stream.write(data)


def _standard_output_at(path: Path) -> int | None:
    for descriptor in STANDARD_OUTPUTS:
        with suppress(OSError):
            status = os.stat(path)
            if stat.S_ISREG(status.st_mode) and os.path.samestat(status, os.fstat(descriptor)):
                return descriptor
    return None


def _remove(draft: Path) -> None:
    with suppress(OSError):
        draft.unlink()


@contextmanager
def _explained(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(f"Cannot write {path}: {reason(error)}.") from None


def reason(error: OSError) -> str:
    return (error.strerror or "no access").lower()
