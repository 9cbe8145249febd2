"""Subtour cuts on the boundary (ours), in place of tree variables."""

from collections.abc import Collection
from functools import partial

from surface.milp.cuts.subtours import subtour_cuts
from surface.milp.encodings.encoding import Encoding
from surface.milp.model import SurfaceModel
from surface.problem.complexes import Complex


def cuts(model: SurfaceModel) -> None:
    """N − 2 triangles whose boundary is one tour are a disk, so it is enough to cut subtours."""
    complex = model.complex
    model.program.lazy.append(partial(subtour_cuts, complex.size, complex.edges, model.boundary))


def _objection(complex: Complex, model: str, drop: Collection[str]) -> str | None:
    harmless = {"manifold"} if complex.is_planar else set()
    return "it is a tree rule only while the other rules hold" if set(drop) - harmless else None


ENCODING = Encoding(
    "Ours: no tree variables; each subtour is forbidden when it appears.",
    cuts,
    _objection,
    compact=False,
)
