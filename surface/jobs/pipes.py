"""Whole messages through a pipe, each behind its length."""

import struct
from typing import IO

HEADER = struct.Struct("!Q")


def send(pipe: IO[bytes], message: bytes) -> None:
    pipe.write(HEADER.pack(len(message)) + message)
    pipe.flush()


def receive(pipe: IO[bytes]) -> bytes | None:
    """None once the other end is gone."""
    header = pipe.read(HEADER.size)
    if len(header) < HEADER.size:
        return None
    (size,) = HEADER.unpack(header)
    message = pipe.read(size)
    return message if len(message) == size else None
