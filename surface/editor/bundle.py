"""Links the browser's modules into one script, which any host can hold.

A file on disk, a Blob worker and a notebook cannot import a neighbouring module, and a build
without npm has no bundler. es_module.py says which imports and exports are understood.
"""

import json
import os
from functools import lru_cache
from pathlib import Path

from surface.drawing.style import PALETTE
from surface.editor import es_module

WEB = Path(__file__).with_name("web")
BROWSER_SUPPORT = WEB / "hosts" / "browser_support.js"
SHEETS = (
    "canvas.css",
    "wishes/wish_panel.css",
    "hosts/in_page.css",
    "search/player.css",
    "why/why.css",
)


def script(entry: Path) -> str:
    """A JavaScript expression whose value holds the exports of the module `entry`."""
    numbers: dict[Path, int] = {}
    parts: list[str] = []

    def link(path: Path, importers: tuple[Path, ...]) -> int:
        if path in importers:
            raise ImportError(f"{path.name} and {importers[-1].name} import each other.")
        if path not in numbers:
            module = _module(path)
            given = [
                f"$module{link(_imported(path, wanted), (*importers, path))}"
                for wanted in module.imports
            ]
            numbers[path] = len(numbers)
            parts.append(f"const $module{numbers[path]} = ({module.function})({', '.join(given)});")
        return numbers[path]

    last = link(entry.resolve(), ())
    return "\n".join(['(() => {\n"use strict";', *parts, f"return $module{last};\n}})()"])


def styles() -> str:
    """The editor's and the pictures' CSS, with the palette."""
    colours = "".join(
        f"--surface-{name}: light-dark({light}, {dark});"
        for name, (light, dark, _) in PALETTE.items()
    )
    sheets = [(WEB / name).read_text(encoding="utf-8") for name in SHEETS]
    return f":root, :host {{ {colours} }}\n{''.join(sheets)}"


def inline_json(value: object) -> str:
    """JSON that is safe in a <script> element, even if a city is named "</script>"."""
    return json.dumps(value, separators=(",", ":")).replace("<", r"\u003c")


def _imported(importer: Path, wanted: es_module.Import) -> Path:
    """The path of a module that is imported, which must export all that is asked of it."""
    path = Path(os.path.normpath(importer.parent / wanted.path))
    if not path.is_file():
        raise ImportError(f"{importer.name} imports {wanted.path}, which does not exist.")
    if lacking := set(wanted.names) - set(_module(path).exports):
        raise ImportError(f"{importer.name} imports {min(lacking)}, which {path.name} lacks.")
    return path


def _module(path: Path) -> es_module.Module:
    return _parsed(path, path.stat().st_mtime_ns)


@lru_cache(maxsize=256)
def _parsed(path: Path, _modified: int) -> es_module.Module:
    return es_module.parse(path.read_text(encoding="utf-8"), path.name)
