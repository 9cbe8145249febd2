"""From settings to a program: which triangles, which model, which encoding."""

from dataclasses import dataclass

import numpy as np

from surface.common.errors import InputError
from surface.milp import wish_rows
from surface.milp.encodings import ENCODINGS
from surface.milp.exact_rows import ExactRows
from surface.milp.general import general_model
from surface.milp.model import Needs, SurfaceModel
from surface.milp.planar import planar_model
from surface.milp.weakened import weakened_encoding
from surface.problem import complexes, inside
from surface.problem.complexes import Complex
from surface.problem.edge_insertion import with_edges
from surface.problem.embedding import positions
from surface.problem.instance import Instance
from surface.problem.topology import sides
from surface.problem.wishes import Wishes, required_edges
from surface.solver.own_constraints import add_own_constraints
from surface.solver.settings import Settings

BUILDERS = {"planar": planar_model, "general": general_model}


@dataclass(frozen=True)
class Formulation:
    model: SurfaceModel
    model_name: str
    encoding_name: str
    exact: ExactRows


def candidates(instance: Instance, settings: Settings) -> Complex:
    """The complex that the settings name, with the required edges inserted into it."""
    inside.require_suitable(instance, settings.wishes)
    name = settings.complex_name(instance)
    if name == "custom":
        complex = Complex.of(name, instance.size, settings.complex)
    else:
        complex = complexes.build(name, instance)
    required = required_edges(instance, settings.wishes)
    if not (required and complex.is_planar):
        return complex
    kept = {side for triangle in settings.keep for side in sides(triangle)}
    return with_edges(complex, positions(instance), required, kept)


def choose_model_and_encoding(
    complex: Complex, settings: Settings, *, compact: bool = False
) -> tuple[str, str]:
    """The model and the encoding. A choice that cannot work is explained, never swapped."""
    model = settings.model
    if model == "auto":
        model = "planar" if complex.is_planar else "general"
    if model == "planar" and not complex.is_planar:
        raise InputError(
            "The planar model allows two candidate triangles at an edge, but the "
            f"{complex.name} complex has {complex.triangles_at_edge.max()}: use the general model."
        )
    if "tree" in settings.drop:
        return model, "none"
    objections = {name: e.objection(complex, model, settings.drop) for name, e in ENCODINGS.items()}
    valid = [name for name, objection in objections.items() if objection is None]
    if settings.encoding == "auto":
        return model, next(name for name in valid if ENCODINGS[name].compact or not compact)
    if settings.encoding not in valid:
        raise InputError(
            f"The {settings.encoding} encoding cannot work here, as "
            f"{objections[settings.encoding]}: use {' or '.join(valid)}."
        )
    return model, settings.encoding


def formulate(
    instance: Instance, complex: Complex, settings: Settings, *, compact: bool = False
) -> Formulation:
    """Build the model with its encoding, wishes and constraints.

    If `compact`, `auto` takes only an encoding that a file can hold.
    """
    inside.require_suitable(instance, settings.wishes, complex)
    model_name, encoding_name = choose_model_and_encoding(complex, settings, compact=compact)
    encoding = ENCODINGS.get(encoding_name)
    if settings.encoding == "auto" and not compact:
        faster = weakened_encoding(complex, settings.drop)
        encoding_name, encoding = faster or (encoding_name, encoding)
    lengths = instance.lengths(complex.edges)
    missing = np.isinf(lengths)
    needs = encoding.needs if encoding else Needs()
    model = BUILDERS[model_name](complex, np.where(missing, 0, lengths), settings.drop, needs)
    if missing.any():
        wish_rows.on_tour(model, "no_such_edge", complex.edges[missing].tolist(), 0)
    if settings.keep:
        if not set(settings.keep) <= complex.numbers.keys():
            raise InputError(
                f"A triangle to keep is not in the {complex.name} complex: leave it out."
            )
        model.program.require("keep", model.x[complex.locate(settings.keep)] == 1)
    exact = ExactRows(model)
    _add_wishes(model, exact, instance, settings.wishes)
    add_own_constraints(exact, instance, complex, settings.constraints)
    if encoding:
        encoding.add(model)
    if exact:
        model.program.lazy.append(exact.no_good_cut)
    return Formulation(model, model_name, encoding_name, exact)


def _add_wishes(model: SurfaceModel, exact: ExactRows, instance: Instance, wishes: Wishes) -> None:
    if instance.fixed_edges:
        wish_rows.on_tour(model, "fixed_edge", instance.fixed_edges, 1)
    if not wishes:
        return
    wish_rows.on_tour(model, "wish_required_edge", wishes.required, 1)
    wish_rows.on_tour(model, "wish_forbidden_edge", wishes.forbidden, 0)
    if not wishes.need_inside:
        return
    places = wishes.places
    covers = inside.covers(instance, model.complex, list(places.values()))
    for (name, wish), cover in zip(places.items(), covers, strict=True):
        wish_rows.side(model, f"wish_{name.replace(' ', '_')}", cover, wish.inside)
    areas = inside.triangle_areas(instance, model.complex.triangles)
    if wishes.area_in_objective:
        wish_rows.area_objective(model, areas, *wishes.weights)
    # Half of what the checker allows, which measures the polygon and not its triangles.
    noise = inside.area_noise(instance) / 2
    if wishes.min_area is not None:
        exact.require("wish_min_area", [areas @ exact.x >= wishes.min_area], noise)
    if wishes.max_area is not None:
        exact.require("wish_max_area", [areas @ exact.x <= wishes.max_area], noise)
