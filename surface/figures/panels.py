"""Keeps and orders a plate's panels as the options ask, and gives them their captions."""

import re
from dataclasses import replace
from string import ascii_lowercase

from surface.common.errors import InputError, quoted
from surface.drawing.marks import Plate, legend_of
from surface.drawing.style import LAND_MEANINGS, WISH_MEANINGS
from surface.figures.options import FigureOptions, grid_sides

LETTER = re.compile(r"^\([a-z]\) ")


def letters(plate: Plate) -> tuple[str, ...]:
    """The names of its panels."""
    return tuple(ascii_lowercase[: len(plate.panels)])


def arranged(plate: Plate, options: FigureOptions) -> Plate:
    """The plate with the panels, captions and grid of the options."""
    kept = _kept(plate, options.panels)
    count = len(kept.panels)
    captions = [panel.caption for panel in kept.panels]
    if options.captions is not None:
        if len(options.captions) > count:
            raise InputError(
                f"There are {len(options.captions)} captions for {count} panels: give at most one "
                "each."
            )
        captions = [*options.captions, *[""] * (count - len(options.captions))]
    elif plate.is_lettered:
        captions = [relettered(caption, k, count) for k, caption in enumerate(captions)]
    elif count > 1:
        captions = [f"({ascii_lowercase[k]}) {caption}" for k, caption in enumerate(captions)]
    panels = [replace(p, caption=c) for p, c in zip(kept.panels, captions, strict=True)]
    unasked = legend_of((panel.drawing for panel in panels), WISH_MEANINGS | LAND_MEANINGS)
    return replace(
        kept,
        panels=panels,
        legend=kept.legend | {role: unasked[role] for role in unasked if role not in kept.legend},
        columns=_columns(options.grid, count) if options.grid else kept.columns,
        is_lettered=True,
    )


def relettered(caption: str, place: int, count: int) -> str:
    """A caption that begins with a letter, as "(d) ", gets that of its place among `count`."""
    return LETTER.sub(f"({ascii_lowercase[place]}) " if count > 1 else "", caption)


def _kept(plate: Plate, names: tuple[str, ...] | None) -> Plate:
    """The plate of the kept panels, with a legend that names only what they show."""
    if names is None:
        return plate
    by_letter = dict(zip(letters(plate), plate.panels, strict=True))
    for name in names:
        if name not in by_letter:
            raise InputError(
                f"There is no panel {quoted(name)}: this figure has {', '.join(by_letter)}."
            )
    panels = [by_letter[name] for name in names]
    before, after = (
        {mark.role for panel in group for mark in panel.drawing.marks}
        for group in (plate.panels, panels)
    )
    legend = {role: words for role, words in plate.legend.items() if role not in before - after}
    return replace(plate, panels=panels, legend=legend, columns=None)


def _columns(grid: str, count: int) -> int:
    rows, columns = grid_sides(grid)
    if rows * columns < count:
        raise InputError(f"A grid of {grid} cannot hold {count} panels: give more, or keep fewer.")
    return min(columns, count)
