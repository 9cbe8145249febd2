"""Wishes as rows (ours). In a flat disk x_t says "triangle t is inside the tour"."""

from collections.abc import Sequence

import numpy as np

from surface.common.arrays import Edge, Floats
from surface.milp.model import SurfaceModel
from surface.problem.complexes import masks
from surface.problem.inside import Cover


def on_tour(model: SurfaceModel, name: str, edges: Sequence[Edge], value: int) -> None:
    """Require b_e = `value` for these edges. One off the tour may still lie inside the surface."""
    wished = masks.among(model.complex, np.array(edges, dtype=int).reshape(-1, 2))
    if wished.any():
        model.program.require(name, model.boundary[wished] == value)
    if value and wished.sum() < len(set(edges)):
        impossible(model, f"{name}_not_in_complex")


def side(model: SurfaceModel, name: str, cover: Cover, inside: bool) -> None:
    """Require x_t = 1 or 0 for each triangle touched. Past the rim is outside every tour."""
    if inside and cover.past_rim:
        impossible(model, name)
    elif len(cover.triangles):
        model.program.require(name, model.x[cover.triangles] == int(inside))


def area_objective(model: SurfaceModel, areas: Floats, of_length: float, of_area: float) -> None:
    """Add Σ area_t x_t to the objective, beside the length or in its place."""
    lengths = model.program.objective.unit_costs
    unit_costs = np.concatenate([of_length * lengths, of_area * areas])
    model.program.minimise(unit_costs, model.boundary.followed_by(model.x))


def impossible(model: SurfaceModel, name: str) -> None:
    """Add a row that no choice meets, and that any solver can read."""
    model.program.require(name, model.x[np.array([0])] <= -1)
