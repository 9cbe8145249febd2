"""From plates to the bytes of a still figure, or of slides."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from surface.common.errors import InputError
from surface.common.look import Look
from surface.drawing.marks import Plate
from surface.drawing.style import palette
from surface.figures.options import FigureOptions
from surface.figures.panels import LETTER, arranged

# As many as a slide has at the highest resolution.
MAX_PIXELS = 81_000_000


@dataclass(frozen=True)
class Rendered:
    data: bytes
    warnings: Sequence[str] = ()


def render_plate(plate: Plate, options: FigureOptions) -> Rendered:
    # Matplotlib and Plotly take a second to import, which a mere solve should not pay.
    from surface.drawing.painters import fonts, matplotlib_painter, plotly_painter, tikz_painter
    from surface.drawing.painters.page import lay_out
    from surface.drawing.painters.tex_fonts import TexFonts

    look = options.look
    colours = palette(look, options.greyscale)
    plate = arranged(plate, options)
    if options.suffix == "html":
        return Rendered(plotly_painter.to_html(plate, look, colours))
    page = lay_out(plate, look)
    if options.suffix == "tex":
        advice = fonts.stand_in_warning(look.font) + TexFonts.of(page.text, look.font).advice
        return Rendered(tikz_painter.paint(page, colours), page.warnings + advice)
    if options.suffix == "png" and page.width * page.height * (options.dpi / 72) ** 2 > MAX_PIXELS:
        raise InputError("That PNG would have too many pixels: lower its size or its resolution.")
    data = matplotlib_painter.paint(page, options.suffix, colours, options.dpi)
    return Rendered(data, page.warnings + matplotlib_painter.font_warnings(page))


def slide_look(look: Look) -> Look:
    """The same theme, font and colours, at a slide's size and with its type."""
    return replace(look, size="slide", font_size=None)


def render_slides(
    stops: Sequence[tuple[str, Plate]], look: Look, greyscale: bool = False
) -> Rendered:
    """One PDF, with a page for each title and its plate."""
    from surface.drawing.painters import matplotlib_painter
    from surface.drawing.painters.page import lay_out

    if not stops:
        raise InputError("The talk has no stops: add one with Add to talk.")
    pages, warnings = [], []
    for number, (title, plate) in enumerate(stops, 1):
        # Nobody cites a slide's panels, so they get no letters.
        panels = [replace(p, caption=LETTER.sub("", p.caption)) for p in plate.panels]
        titled = replace(plate, panels=panels, title=title or plate.title, is_lettered=True)
        try:
            pages.append(lay_out(arranged(titled, FigureOptions("pdf")), look))
        except InputError as error:
            raise InputError(f"Slide {number}: {error}") from None
        warnings += [f"Slide {number}: {warning}" for warning in pages[-1].warnings]
        warnings += matplotlib_painter.font_warnings(pages[-1])
    data = matplotlib_painter.paint_pages(pages, palette(look, greyscale))
    return Rendered(data, list(dict.fromkeys(warnings)))
