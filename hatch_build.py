"""Fetches the files of others that the package carries into surface/vendor, which git ignores.

Deno is the client: it comes from PyPI, needs no Node, and honours the user's npm configuration.
Without the files all else works, so a failure here only warns. Installers hide that warning, so
surface/common/vendor.py gives it again when the package is used.
"""

import hashlib
import json
import os
import platform
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

VERSIONS = {
    "delaunator": "5.1.0",
    "highs": "1.15.4",
    "robust-predicates": "3.0.3",  # Delaunator's build holds it, so only its licence is taken
    "world-atlas": "2.0.2",
}
SHA256 = {
    "delaunator/LICENSE": ("0b348fff56384b43dbb37593906904e56d0f9deb51eae590d4dc6d427fbf1808"),
    "delaunator/delaunator.min.js": (
        "bfe30439db2a04cb19e23525f7e203636e4faa4f1143876e649caba24629bab6"
    ),
    "highs/LICENSE": ("9f8d8dcf27789ac59c0d7c732d6682f148804a5e99d83e9f207d6c1882b98bfa"),
    "highs/build/highs.js": ("0bd23843c9795753f2276e9901eb2a1e66288547b6bcba84fa0665dc037b5c7c"),
    "highs/build/highs.wasm": ("f13134e3e335e7bad984ff12abeb41e86e0eeeb1752ae8a85322cc6839df8acd"),
    "robust-predicates/LICENSE": (
        "88d9b4eb60579c191ec391ca04c16130572d7eedc4a86daa58bf28c6e14c9bcd"
    ),
    "world-atlas/LICENSE": ("8048290dfdb6e83fbed17e8985c8cfc4ce9da9b842642f3d3e497280790cfa31"),
    "world-atlas/countries-50m.json": (
        "04342cdc1e3016bcd7db1630de95684d67b79fe3c8c460321e87aef469502394"
    ),
}
PATIENCE_SECONDS = 120


class FetchFromNpm(BuildHookInterface):
    @property
    def folder(self) -> Path:
        return Path(self.root, "surface", "vendor")

    def dependencies(self) -> list[str]:
        return ["deno>=2"] if wrong_files(self.folder) and deno_has_wheel() else []

    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if wrong_files(self.folder):
            shutil.rmtree(self.folder, ignore_errors=True)
            try:
                fetch(self.folder)
            except (OSError, ImportError, ValueError, subprocess.SubprocessError) as error:
                self.app.display_warning(f"Built without live figures and coasts: {error}")
        build_data["artifacts"] += [f"/surface/vendor/{name}" for name in SHA256]


def wrong_files(folder: Path) -> list[str]:
    """The names of the files that are missing or do not have their pinned checksums."""
    return [
        name
        for name, checksum in SHA256.items()
        if not (folder / name).is_file()
        or hashlib.sha256((folder / name).read_bytes()).hexdigest() != checksum
    ]


def deno_has_wheel() -> bool:
    """Whether PyPI has Deno for this system. To require it elsewhere would fail the build."""
    machine = platform.machine().lower()
    if sys.platform == "linux":
        library, version = platform.libc_ver()
        recent = library == "glibc" and [int(part) for part in version.split(".")[:2]] >= [2, 27]
        return recent and machine in ("x86_64", "aarch64")
    return sys.platform == "darwin" or (sys.platform, machine) == ("win32", "amd64")


def deno() -> str:
    """Deno's program. The path comes first: `find_deno_bin` misses pip's isolated build folder."""
    if found := shutil.which("deno"):
        return found
    from deno import find_deno_bin

    return find_deno_bin()


def fetch(folder: Path) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        Path(scratch, "package.json").write_text(json.dumps({"dependencies": VERSIONS}))
        defaults = {"DENO_NO_UPDATE_CHECK": "1", "DENO_TLS_CA_STORE": "system,mozilla"}
        subprocess.run(
            [deno(), "install", "--quiet", "--no-lock"],
            cwd=scratch,
            env=defaults | dict(os.environ) | {"DENO_DIR": str(Path(scratch, "cache"))},
            check=True,
            timeout=PATIENCE_SECONDS,
        )
        fetched = Path(scratch, "node_modules")
        if wrong := wrong_files(fetched):
            raise ValueError(f"npm's {wrong[0]} does not have the checksum that was pinned.")
        for name in SHA256:
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(fetched / name, folder / name)
