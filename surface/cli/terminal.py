"""Results go to standard output and all else to standard error. Neither need have a reader."""

import errno
import io
import os
import sys
from collections.abc import Iterable
from contextlib import suppress
from typing import TextIO

from surface.common.errors import InputError
from surface.common.files import reason

# The reader, such as `head`, has had enough. Windows says so with EINVAL.
READER_LEFT = (errno.EPIPE, errno.EINVAL)


def open_missing_streams() -> None:
    """After `>&-`, the next file or pipe to be opened would be taken for the standard stream."""
    while (descriptor := os.open(os.devnull, os.O_RDWR)) <= 2:
        os.set_inheritable(descriptor, True)
    os.close(descriptor)


def say(text: str) -> None:
    with suppress(OSError):
        _print(text, sys.stderr)


def warn(warnings: Iterable[str]) -> None:
    for warning in warnings:
        say(f"warning: {warning}")


def show(result: str) -> None:
    try:
        _print(result, sys.stdout)
    except OSError as error:
        if error.errno not in READER_LEFT:
            raise InputError(f"Cannot print the result: {reason(error)}.") from None


def tolerate_any_encoding() -> None:
    """A terminal that lacks χ or a city's accents should still get its answer."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")


def _print(text: str, stream: TextIO | None) -> None:
    if stream is None:
        return
    try:
        print(text, file=stream, flush=True)
    except OSError:
        # Python would flush to it again at exit, and fail the command for that.
        with open(os.devnull, "wb") as nowhere:
            os.dup2(nowhere.fileno(), stream.fileno())
        raise
