"""Reads the files that hatch_build.py fetched from npm, if the build could reach it."""

import json
import os
import shlex
import subprocess
import sys
from pathlib import Path
from urllib.parse import urlsplit

from surface.common.errors import InputError

PACKAGE = "surface-tsp"
FOLDER = Path(__file__).parents[1] / "vendor"


def missing() -> str | None:
    """If the files are missing, a message that says so, with the command that fetches them."""
    # A build takes all of them or none.
    if FOLDER.is_dir():
        return None
    return (
        "This copy of Surface TSP was installed without its files from npm, so it has no live "
        "figures, no lesson folder and no coasts. Where npm can be reached (NPM_CONFIG_REGISTRY "
        f"may name a mirror), complete it with: {_reinstall_command()}"
    )


def _reinstall_command() -> str:
    """The command that builds this copy again, with its own installer and none of its cache."""
    installer, source, editable = _how_installed()
    target = ["--editable", source] if editable else [source]
    if installer == "uv":
        # This mends the environment that uvx has cached too. uvx itself cannot reinstall.
        command = ["uv", "pip", "install", "--python", sys.executable]
        afresh = ["--reinstall-package", PACKAGE]
    else:
        command = [sys.executable, "-m", "pip", "install"]
        afresh = ["--force-reinstall", "--no-cache-dir"]
    words = [*command, *afresh, "--no-deps", *target]
    return subprocess.list2cmdline(words) if os.name == "nt" else shlex.join(words)


def _how_installed() -> tuple[str, str, bool]:
    """The installer, the source that it built, and whether the install is editable (PEP 610)."""
    # These take a moment to load, and a complete install never needs them.
    from importlib import metadata
    from urllib.request import url2pathname

    found = next(iter(metadata.distributions(name=PACKAGE)), None)
    installer = ((found and found.read_text("INSTALLER")) or "pip").strip()
    origin = json.loads((found and found.read_text("direct_url.json")) or "{}")
    if "dir_info" in origin:
        folder = url2pathname(urlsplit(origin["url"]).path)
        return installer, folder, bool(origin["dir_info"].get("editable"))
    if "vcs_info" in origin:
        vcs = origin["vcs_info"]
        return installer, f"{vcs['vcs']}+{origin['url']}@{vcs['commit_id']}", False
    # A wheel cannot be built again.
    return installer, "PATH_TO_A_CLONE", False


def read(name: str) -> bytes:
    """A fetched file. `name` is a package and a path in it, such as highs/LICENSE."""
    if reason := missing():
        raise InputError(reason)
    return (FOLDER / name).read_bytes()
