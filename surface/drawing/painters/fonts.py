"""Fonts for print, and the size of text set in them."""

import unicodedata
import warnings
from contextlib import suppress
from functools import cache, lru_cache
from importlib.util import find_spec
from pathlib import Path

from matplotlib import font_manager
from matplotlib.textpath import text_to_path

USUAL = "DejaVu Sans"
# Matplotlib carries these, so they give the same bytes on every machine. STIX is like Times.
GENERIC = {"sans-serif": USUAL, "serif": "STIXGeneral", "monospace": "DejaVu Sans Mono"}
# Latin Modern has a wider design for each smaller size. These are beside its 10-point design.
LATIN_MODERN_WIDTHS = {5: 1.37, 6: 1.23, 7: 1.14, 8: 1.07, 9: 1.03, 10: 1.0}


@cache
def _installed() -> dict[str, str]:
    """Each family by its name in lower case, the package's own first."""
    manager = font_manager.fontManager
    # The Japanese font is found without importing its package, which would reset Matplotlib's.
    package = find_spec("matplotlib_fontja")
    assert package is not None and package.origin is not None
    japanese = map(str, Path(package.origin).parent.rglob("ipaexg.ttf"))
    # Matplotlib lists the fonts once and for all, and so misses any that were installed since.
    known = {font.fname for font in manager.ttflist}
    for path in sorted({*japanese, *font_manager.findSystemFonts()} - known):
        with suppress(OSError, RuntimeError):
            manager.addfont(path)
    names = {
        font.name
        for font in manager.ttflist
        if (font.weight, font.style) == (400, "normal") and "Last" not in font.name
    }
    return {name.lower(): name for name in (USUAL, "IPAexGothic", *sorted(names))}


def family_named(font: str | None) -> str | None:
    """The installed family that a font's name stands for, or None if there is none."""
    name = (font or "sans-serif").lower()
    return GENERIC.get(name) or _installed().get(name)


def stand_in_warning(font: str | None) -> list[str]:
    return (
        [] if family_named(font) else [f"The font {font} is not installed, so {USUAL} stands in."]
    )


def has_character(family: str, character: str) -> bool:
    path = font_manager.findfont(font_manager.FontProperties(family=[family]))
    return bool(font_manager.get_font(path).get_char_index(ord(character)))


@cache
def _family_with(character: str) -> str | None:
    return next((f for f in _installed().values() if has_character(f, character)), None)


def families(text: str, font: str | None) -> list[str]:
    needed = (_family_with(character) for character in text if not character.isascii())
    return list(dict.fromkeys(filter(None, [family_named(font), USUAL, *needed])))


def unprintable(text: str) -> list[str]:
    return sorted(
        {c for c in text if not c.isascii() and not c.isspace() and _family_with(c) is None}
    )


@lru_cache(maxsize=4096)
def text_width(text: str, size: float, font: str | None = None) -> float:
    """The room that the text needs in any format, so that all can share one layout."""
    width = _measured(text, families(text, font), size)
    if (font or "").lower() != "serif":
        return width
    # TeX's serif is Latin Modern, which is wider than STIX and has the widths of cmr10.
    parts = unicodedata.normalize("NFD", text)
    unaccented = "".join(part for part in parts if not unicodedata.combining(part))
    design = LATIN_MODERN_WIDTHS[min(max(round(size), 5), 10)]
    return max(width, design * _measured(unaccented, ["cmr10", *families(text, font)], size))


def _measured(text: str, names: list[str], size: float) -> float:
    face = font_manager.FontProperties(family=names, size=size)
    with warnings.catch_warnings(action="ignore"):  # `unprintable` tells of missing glyphs
        return float(text_to_path.get_text_width_height_descent(text, face, ismath=False)[0])
