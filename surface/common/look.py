"""How an author wants a figure to look. It stands this low so that a scene can hold it."""

import re
from dataclasses import dataclass, fields
from numbers import Real
from typing import Any

from surface.common.errors import InputError, quoted, require_choice

THEMES = ("light", "dark", "transparent")
SIZES = {"column": "One column", "double": "Two columns", "slide": "Slide"}
GENERIC_FONTS = ("sans-serif", "serif", "monospace")
COLOURED = ("candidates", "surface", "tree", "tour")
POINTS_IN = {"mm": 72 / 25.4, "cm": 72 / 2.54, "in": 72.0}
MEASURE = re.compile(r"(\d*\.?\d+)(?:[x×](\d*\.?\d+))?(mm|cm|in)")
MILLIMETRES = (20, 1200)
FONT_POINTS = (4, 72)
# A font's name goes into TeX and CSS as it is.
FONT_NAME = re.compile(r"[^\W_](?:[^\W_]|[ .+-]){0,59}")


@dataclass(frozen=True, kw_only=True, repr=False)
class Look:
    """How a figure looks. What is left out stays as usual.

    Attributes:
        theme: light, dark, or transparent, which has light's colours and no background.
        size: column, double or slide; or a width, as "120mm"; or both sides, as "5x3in".
        font: serif, sans-serif, monospace, or the name of an installed font.
        font_size: Of captions, in points. Cities' names are a little smaller.
        candidates, surface, tree, tour: Their colours, as "#0067b0" or a CSS name.

    >>> Look(theme="dark", size="120 mm", tour="gold")
    Look(theme='dark', size='120mm', tour='#ffd700')
    """

    theme: str = "light"
    size: str = "double"
    font: str | None = None
    font_size: float | None = None
    candidates: str | None = None
    surface: str | None = None
    tree: str | None = None
    tour: str | None = None

    def __post_init__(self) -> None:
        require_choice("theme", self.theme, THEMES)
        object.__setattr__(self, "size", _size(self.size))
        if self.font is not None and not (
            isinstance(self.font, str) and FONT_NAME.fullmatch(self.font)
        ):
            raise InputError(
                f"The font is {quoted(self.font)}: give serif, sans-serif, monospace or the name "
                "of a font."
            )
        if self.font_size is not None:
            object.__setattr__(self, "font_size", _font_size(self.font_size))
        for part in COLOURED:
            if getattr(self, part) is not None:
                object.__setattr__(self, part, _colour(part, getattr(self, part)))

    @property
    def sides(self) -> tuple[float, ...]:
        """The width and perhaps the height, in points; empty for a size with a name."""
        return _sides(self.size)

    @property
    def chosen(self) -> dict[str, Any]:
        """The arguments that make this look."""
        values = ((field, getattr(self, field.name)) for field in fields(self))
        return {field.name: value for field, value in values if value != field.default}

    def __repr__(self) -> str:
        return f"Look({', '.join(f'{name}={value!r}' for name, value in self.chosen.items())})"


def _sides(size: str) -> tuple[float, ...]:
    if not (measure := MEASURE.fullmatch(size)):
        return ()
    *sides, unit = measure.groups()
    return tuple(float(side) * POINTS_IN[unit] for side in sides if side)


def _size(given: object) -> str:
    size = "".join(given.lower().split()) if isinstance(given, str) else ""
    if size not in SIZES and not _sides(size):
        raise InputError(
            f"Unknown size {quoted(given)}: choose one of {', '.join(SIZES)}, or measure it, as "
            "in 120mm or 5x3in."
        )
    least, most = MILLIMETRES
    if not all(least <= round(side / POINTS_IN["mm"]) <= most for side in _sides(size)):
        raise InputError(f"The size is {quoted(given)}: give sides of {least} to {most} mm.")
    return size


def _font_size(given: Any) -> float:
    least, most = FONT_POINTS
    if not (isinstance(given, Real) and least <= given <= most):  # type: ignore[operator]
        raise InputError(f"The font size is {quoted(given)}: give {least} to {most} points.")
    return float(given)


def _colour(part: str, given: Any) -> str:
    from PIL import ImageColor  # a solve, which reads scenes, need not load it

    try:
        return "#" + bytes(ImageColor.getrgb(given)[:3]).hex()
    except (ValueError, TypeError, AttributeError):
        raise InputError(
            f"The colour of the {part} is {quoted(given)}: give one such as #0067b0 or teal."
        ) from None


USUAL_LOOK = Look()
