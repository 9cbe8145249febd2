"""Wishes as rows (ours). In a flat disk x_t says "triangle t is inside the tour"."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from surface.common import tolerances
from surface.common.arrays import Edge, Floats, Ints
from surface.milp.linear import Constraint
from surface.milp.model import Model
from surface.milp.search import Separator
from surface.problem.complexes import Complex
from surface.problem.inside import Cover


def on_tour(model: Model, name: str, edges: Sequence[Edge], value: int) -> None:
    """b_e = 1 or 0. An edge off the tour may still lie inside the surface."""
    numbers = edge_numbers(model.complex, edges)
    if (numbers >= 0).any():
        model.program.require(name, model.boundary[numbers[numbers >= 0]] == value)
    if value and (numbers < 0).any():
        impossible(model, f"{name}_not_in_complex")


def edge_numbers(complex: Complex, edges: Sequence[Edge]) -> Ints:
    """Where each edge is in `complex.edges`, or −1."""
    codes = complex.edges @ (complex.size, 1)
    wanted = np.array(edges, dtype=int).reshape(-1, 2) @ (complex.size, 1)
    numbers = np.searchsorted(codes, wanted).clip(max=len(codes) - 1)
    return np.where(codes[numbers] == wanted, numbers, -1)


def side(model: Model, name: str, cover: Cover, inside: bool) -> None:
    """x_t = 1 or 0 for each triangle touched. What is past the rim is outside every tour."""
    if inside and cover.past_rim:
        impossible(model, name)
    elif len(cover.triangles):
        model.program.require(name, model.x[cover.triangles] == int(inside))


def area_objective(model: Model, areas: Floats, of_length: float, of_area: float) -> None:
    """Σ area_t x_t joins the length, or takes its place."""
    lengths = model.program.objective.prices
    prices = np.concatenate([of_length * lengths, of_area * areas])
    model.program.minimise_sum(prices, model.boundary.followed_by(model.x))


def area_limits(
    model: Model, areas: Floats, least: float | None, most: float | None, noise: float
) -> Separator:
    """The same sum in a row. Returns a veto on the surfaces that only HiGHS's tolerances let by."""
    # HiGHS's tolerances are absolute, so the row is written in units of a large triangle.
    unit = 10.0 ** np.floor(np.log10(areas.max() or 1))
    area = (areas / unit * model.x).sum()
    if least is not None:
        # Any limit past the whole disk is as impossible as another, but a huge one is refused.
        model.program.require("wish_min_area", area >= min(least, areas.sum() + unit) / unit)
    if most is not None:
        model.program.require("wish_max_area", area <= min(most, areas.sum() + unit) / unit)
    return partial(
        _veto, model, areas, (least or 0) - noise, np.inf if most is None else most + noise
    )


def impossible(model: Model, name: str) -> None:
    """A row that no choice meets, and that any solver can read."""
    model.program.require(name, model.x[np.array([0])] <= -1)


def _veto(
    model: Model, areas: Floats, least: float, most: float, values: Floats
) -> Constraint | None:
    x = model.x.at(values)
    chosen = x.round()
    if np.abs(x - chosen).max() > tolerances.INTEGRAL or least <= areas @ chosen <= most:
        return None
    return ((2 * chosen - 1) * model.x).sum() <= chosen.sum() - 1
