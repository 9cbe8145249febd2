"""The whole picture of a solution's prices."""

from collections.abc import Collection

from surface.analysis.price_words import PriceWords, scope_text
from surface.analysis.prices import Prices
from surface.drawing import surfaces
from surface.drawing.marks import Drawing, Panel, Plate, legend_of
from surface.drawing.plates import Layers, plate_of
from surface.drawing.relief import COVERED_LAYERS, add_relief, mark_least_certain
from surface.drawing.style import MEANINGS

USUAL_LAYERS = ("candidates", "tour", "land")


def prices_picture(prices: Prices, layers: Collection[str]) -> Drawing:
    """The relief and the tour, with those of the layers that would not hide them."""
    kept = {"tour", *layers} - {"prices", *COVERED_LAYERS}
    drawing = surfaces.draw(prices.solution, kept)
    add_relief(drawing, prices)
    return drawing


@plate_of.register
def _prices(prices: Prices, layers: Layers) -> Plate:
    drawing = prices_picture(prices, USUAL_LAYERS if layers is None else layers)
    words = PriceWords(prices)
    mark_least_certain(drawing, words)
    panel = Panel(drawing, scope_text(prices.solution))
    return Plate([panel], legend_of([drawing], MEANINGS), sentence=words.summary())
