"""Unpacks gzip, bzip2, xz, and a zip of one file and a KMZ, never past the limit on a file."""

import bz2
import copy
import gzip
import io
import lzma
import re
import zipfile
import zlib
from collections.abc import Callable
from typing import Any

from surface.common import limits
from surface.common.errors import InputError

ZIP = b"PK\x03\x04"
ZIP_ENTRY = b"PK\x01\x02"
OLD_EXCEL = b"\xd0\xcf\x11\xe0"
TAR = b"ustar"
TAR_OFFSET = 257
OPENERS: dict[bytes, Callable[[io.BytesIO], Any]] = {
    b"\x1f\x8b": gzip.open,
    b"\xfd7zXZ\0": lzma.open,
    **{b"BZh%d1AY" % level: bz2.open for level in range(1, 10)},
}
DAMAGE = (OSError, EOFError, ValueError, RuntimeError, zlib.error, lzma.LZMAError)


def require_size(size: int) -> None:
    limits.require_within(
        size, limits.FILE_BYTES, "bytes in one file", "keep just the names and coordinates"
    )


def _too_large_unpacked() -> InputError:
    return InputError(
        f"Unpacked, this file is past the limit of {limits.FILE_BYTES:,} bytes: keep just the "
        "names and coordinates."
    )


def unpacked(data: bytes) -> bytes:
    """A workbook, and whatever is not packed, comes back as it is."""
    require_size(len(data))
    try:
        inner = _contents(data)
    except InputError:
        raise
    except (*DAMAGE, zipfile.BadZipFile):
        raise InputError(
            "This archive or workbook is damaged, cut short or locked: get or save it again."
        ) from None
    if len(inner) > limits.FILE_BYTES:
        raise _too_large_unpacked()
    if inner.startswith(tuple(OPENERS)) or inner.startswith(TAR, TAR_OFFSET):
        raise InputError("This is a tar archive, or is packed twice: unpack it first.")
    return inner


def _contents(data: bytes) -> bytes:
    for mark, opener in OPENERS.items():
        if data.startswith(mark):
            with opener(io.BytesIO(data)) as file:
                return file.read(limits.FILE_BYTES + 1)
    if not data.startswith(ZIP):
        return data
    limits.require_within(
        data.count(ZIP_ENTRY), limits.ARCHIVE_MEMBERS, "files in one archive", "pack just one"
    )
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        names = [name for name in archive.namelist() if not re.search(r"/$|^__MACOSX/", name)]
        if "xl/workbook.xml" in names:
            return data
        if "content.xml" in names:
            raise InputError("This is an OpenDocument file: save it as .xlsx or CSV.")
        layers = [name for name in names if name.lower().endswith(".kml")]
        if not layers and len(names) != 1:
            raise InputError(
                f"This archive holds {len(names)} files: unpack it, and give the one with the "
                "cities."
            )
        parts = members(archive, layers or names, limits.FILE_BYTES)
    if parts is None:
        raise _too_large_unpacked()
    joined = b"".join(parts.values())
    return b"<kml>%b</kml>" % joined if len(parts) > 1 else joined


def members(archive: zipfile.ZipFile, names: list[str], limit: int) -> dict[str, bytes] | None:
    """The contents of these members, or None if together they pass `limit` bytes.

    The sizes that an archive states are not trusted. zipfile would unpack a bzip2 or LZMA member
    whole, however little of it was asked for, so it only fetches the compressed bytes.
    """
    found = {}
    for name in names:
        member = archive.getinfo(name)
        stored = copy.copy(member)
        stored.compress_type, stored.file_size = zipfile.ZIP_STORED, member.compress_size
        del stored.CRC  # which is that of the unpacked bytes
        data = _decompressed(archive.read(stored), member.compress_type, limit + 1)
        limit -= len(data)
        if limit < 0:
            return None
        if zlib.crc32(data) != member.CRC:
            raise zipfile.BadZipFile
        found[name] = data
    return found


def _decompressed(data: bytes, method: int, max_length: int) -> bytes:
    match method:
        case zipfile.ZIP_STORED:
            return data
        case zipfile.ZIP_DEFLATED:
            return zlib.decompressobj(-zlib.MAX_WBITS).decompress(data, max_length)
        case zipfile.ZIP_BZIP2:
            return bz2.BZ2Decompressor().decompress(data, max_length)
        case zipfile.ZIP_LZMA:
            # A .lzma file has the same five bytes of properties, and then a size, here "unknown".
            as_file = data[4:9] + b"\xff" * 8 + data[9:]
            return lzma.LZMADecompressor(lzma.FORMAT_ALONE).decompress(as_file, max_length)
    raise InputError("This archive is packed by a rare method: unpack it first.")
