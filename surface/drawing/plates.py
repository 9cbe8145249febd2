"""The picture of each kind of result, which its `plot` draws and a notebook shows."""

from collections.abc import Collection
from functools import singledispatch
from typing import Any

from surface.analysis.moats import Moats
from surface.analysis.proof import Proof
from surface.analysis.relaxation import Relaxation
from surface.drawing import surfaces
from surface.drawing.marks import Drawing, Panel, Plate, legend_of
from surface.drawing.moats import add_moats
from surface.drawing.style import LAND_MEANINGS, MEANINGS, WISH_MEANINGS
from surface.drawing.variables import relaxation_picture
from surface.problem.instance import Instance
from surface.problem.wishes import NO_WISHES
from surface.solver.solution import Solution

Layers = Collection[str] | None
# Among more cities than this, names that nobody asked for would hide the picture.
MAX_NAMED = 40


@singledispatch
def plate_of(subject: object, layers: Layers, **options: Any) -> Plate:
    """The picture of a `Plottable`. With None for `layers` it has its usual ones.

    Any module of this package may add a kind, with `@plate_of.register`.
    """
    raise TypeError(f"No module of surface.drawing draws a {type(subject).__name__}.")


@plate_of.register
def _instance(instance: Instance, layers: Layers) -> Plate:
    if layers is None and instance.labels and instance.size <= MAX_NAMED:
        layers = (*surfaces.DEFAULT_LAYERS, "labels")
    picture = surfaces.Picture.of(instance)
    picture.layers(_or_usual(layers), None, None)
    picture.wishes(NO_WISHES)
    return _described(picture.drawing, repr(instance), MEANINGS)


@plate_of.register
def _solution(solution: Solution, layers: Layers) -> Plate:
    drawing = surfaces.draw(solution, _or_usual(layers))
    return _described(drawing, repr(solution), WISH_MEANINGS | LAND_MEANINGS)


@plate_of.register
def _proof(proof: Proof, layers: Layers) -> Plate:
    drawing = surfaces.draw(proof.solution, _or_usual(layers))
    surfaces.mark_shorter_tour(drawing, proof)
    return _described(drawing, proof.claim, MEANINGS)


@plate_of.register
def _relaxation(lp: Relaxation, layers: Layers) -> Plate:
    return _described(relaxation_picture(lp, _or_usual(layers)), repr(lp), MEANINGS)


@plate_of.register
def _moats(moats: Moats, layers: Layers) -> Plate:
    picture = surfaces.Picture.of(moats.instance)
    picture.cities(labels="labels" in (layers or ()))
    add_moats(picture.drawing, moats)
    return _described(picture.drawing, repr(moats), MEANINGS)


def _or_usual(layers: Layers) -> Collection[str]:
    return surfaces.DEFAULT_LAYERS if layers is None else layers


def _described(drawing: Drawing, caption: str, meanings: dict[str, str]) -> Plate:
    return Plate([Panel(drawing, caption.strip("<>"))], legend_of([drawing], meanings))
