"""What a page needs to solve in the reader's browser. web/solving/solver.js takes it."""

import base64
import gzip
from collections.abc import Sequence
from functools import lru_cache
from typing import Any

from surface.common import vendor
from surface.drawing.painters.browser_painter import encode_style
from surface.drawing.style import STYLES
from surface.editor import bundle
from surface.editor.answers import PaneSpec
from surface.editor.edits import Edit
from surface.problem import complexes, editing
from surface.problem.instance import Instance
from surface.solver.settings import Settings

# With more, a drag is answered a few times a second, and a live figure outgrows 2.5 MB.
MAX_CITIES = 300
SECONDS = 10.0
LIBRARIES = {
    "highs": "HiGHS, compiled to WebAssembly",
    "delaunator": "Delaunator",
    "robust-predicates": "Robust predicates, within Delaunator",
    "world-atlas": "Coasts and borders from Natural Earth, which are in the public domain",
}


def why_not(instance: Instance, settings: Settings) -> str | None:
    """Why the browser cannot answer this question, and what to do. None if it can."""
    name = settings.complex_name(instance)
    if instance.matrix is not None:
        return "The cities of a distance matrix cannot be moved: give coordinates."
    if instance.size > MAX_CITIES:
        return (
            f"The browser solves up to {MAX_CITIES} cities, and these are {instance.size:,}: "
            "use fewer, or a still figure."
        )
    if name != "delaunay":
        return f"The browser has only the delaunay complex, not the {name} one: choose delaunay."
    if "cardinality" in settings.drop:
        return "The browser cannot drop the cardinality rule: keep it, and drop tree or euler."
    if settings.keep or settings.constraints:
        return "The browser takes no kept triangles or constraints of your own: leave them out."
    return vendor.missing()


def assets() -> dict[str, Any]:
    """The argument of `new BrowserSolver`, about 1.7 MB as JSON."""
    others = ("highs/build/highs.js", "delaunator/delaunator.min.js")
    worker = bundle.script(bundle.WEB / "solving" / "worker.js")
    parts = [*(vendor.read(name).decode() for name in others), worker]
    return {
        "script": packed((";\n".join(parts) + ".serve(Module, Delaunator);").encode()),
        "wasm": packed(vendor.read("highs/build/highs.wasm")),
        "styles": {role: encode_style(style) for role, style in STYLES.items()},
    }


def licences() -> str:
    """The licences of the libraries in `assets` and of the land, which must go wherever they do."""
    return "\n\n".join(
        f"{title} (npm: {package})\n\n{vendor.read(f'{package}/LICENSE').decode().strip()}"
        for package, title in LIBRARIES.items()
    )


def requests(edit: Edit, panes: Sequence[PaneSpec]) -> list[dict[str, Any] | None]:
    """For each pane its PaneRequest of solver.js, or None if the browser cannot answer it."""
    # The count first, since making an instance of thousands takes a moment.
    if len(edit.cities) > MAX_CITIES:
        return [None] * len(panes)
    instance = edit.instance()
    return [
        None
        if pane.find or why_not(instance, pane.settings_for(edit))
        else request(edit, pane, instance)
        for pane in panes
    ]


def request(edit: Edit, pane: PaneSpec, instance: Instance) -> dict[str, Any]:
    """What to solve on an editor's cities, which make `instance`, and how to draw that."""
    base, settings, free = edit.base, pane.settings, pane.free
    # Where four cities lie on a circle, the browser would choose another diagonal than Qhull.
    triangles = complexes.build("delaunay", instance).numbers if instance.size >= 3 else ()
    return {
        "base": edit.base_key,
        "start": {"cities": edit.cities.tolist(), "triangles": list(triangles)},
        "fixedEdges": base.fixed_edges,
        "labels": base.labels,
        "numbers": base.node_numbers,
        "drop": settings.drop,
        "wishes": None if pane.takes_wishes else editing.wishes_to_rows(base, settings.wishes),
        "layers": list(pane.layers),
        "marked": pane.marked,
        "city": pane.city,
        "explain": pane.explain,
        "free": vars(free) if free and free.cities == instance.fingerprint else None,
        "seconds": min(pane.held_seconds or SECONDS, settings.time_limit),
    }


@lru_cache(maxsize=2)
def packed(data: bytes) -> str:
    """Gzipped, in base 64, for web/solving/packed.js."""
    return base64.b64encode(gzip.compress(data, mtime=0)).decode()
