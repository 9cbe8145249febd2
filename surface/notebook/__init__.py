"""The editor as a notebook's widget, answered by the kernel."""

from collections.abc import Collection
from dataclasses import fields, replace
from typing import Any

from surface.common.errors import InputError
from surface.drawing.surfaces import DEFAULT_LAYERS
from surface.figures.options import checked_layers
from surface.notebook.editor_widget import EditorWidget, as_instance, checked_height
from surface.problem.editing import BLANK
from surface.problem.inside import require_suitable
from surface.problem.instance import Instance
from surface.solver.solution import Solution
from surface.solver.solve import settings_of


def widget(
    cities: Instance | Solution | None = None,
    *,
    layers: Collection[str] | None = None,
    height: int = 520,
    **options: Any,
) -> EditorWidget:
    """The editor in a notebook: drag, add and pin, and read the answer in the next cell.

    Args:
        cities: An `Instance`, a `Solution` to go on from, or nothing for an empty picture.
        layers: Any of land, candidates, surface, tree, incidence, tour and labels. With prices, it
            opens on Why.
        height: In pixels.
        options: Those of `solve`. A constraint of your own is called again for each position, with
            other triangles and edges, so it must find its own by their cities or places.

    Returns:
        A widget with `instance` and `height`, which may be set; `solution`, which `observe` can
        watch; `error`, which says why there is none; and `wait`.

    Raises:
        InputError: If an argument is of the wrong kind.

    >>> import surface
    >>> w = surface.widget(surface.Instance.from_points([(0, 0), (4, 0), (4, 3), (0, 3)]))
    >>> w.wait().length
    14.0
    """
    known = cities if isinstance(cities, Solution) else None
    instance = known.instance if known else BLANK if cities is None else as_instance(cities)
    settings = settings_of(instance, **options)
    if known:
        usual = settings_of(instance)
        changed = {
            field.name: getattr(settings, field.name)
            for field in fields(settings)
            if field.name in options or getattr(settings, field.name) != getattr(usual, field.name)
        }
        settings = replace(known.settings, **changed)
    require_suitable(instance, settings.wishes)
    layers = DEFAULT_LAYERS if layers is None else checked_layers(layers) or ()
    if "moats" in layers:
        raise InputError("The widget has no layer moats: show surface.moats(instance) instead.")
    height = checked_height(height)
    return EditorWidget(instance, settings, None if options else known, layers, height)
