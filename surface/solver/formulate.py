"""From settings to a program: which triangles, which model, which encoding."""

import math
from dataclasses import dataclass

from surface.common.errors import InputError
from surface.milp.encodings import ENCODINGS
from surface.milp.general import general_model
from surface.milp.model import Model, Needs
from surface.milp.planar import planar_model
from surface.milp.search import Search, Separator
from surface.problem import complexes
from surface.problem.complexes import Complex
from surface.problem.instance import Instance
from surface.solver.settings import Settings

BUILDERS = {"planar": planar_model, "general": general_model}


@dataclass(frozen=True)
class Formulation:
    model: Model
    model_name: str
    encoding_name: str
    separator: Separator | None = None
    search: type[Search] = Search


def candidates(instance: Instance, settings: Settings) -> Complex:
    name = settings.complex_name(instance)
    if name == "custom":
        return Complex.of(name, instance.size, settings.complex)
    return complexes.build(name, instance)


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
    instance: Instance,
    complex: Complex,
    settings: Settings,
    *,
    compact: bool = False,
    longest: float = math.inf,
) -> Formulation:
    """An edge longer than `longest` counts as just that long."""
    model_name, encoding_name = choose_model_and_encoding(complex, settings, compact=compact)
    encoding = ENCODINGS.get(encoding_name)
    lengths = instance.lengths(complex.edges).clip(max=longest)
    needs = encoding.needs if encoding else Needs()
    model = BUILDERS[model_name](complex, lengths, settings.drop, needs)
    if settings.keep:
        if not set(settings.keep) <= complex.numbers.keys():
            raise InputError(
                f"A triangle to keep is not in the {complex.name} complex: leave it out."
            )
        model.program.require("keep", model.x[complex.locate(settings.keep)] == 1)
    if encoding is None:
        return Formulation(model, model_name, encoding_name)
    return Formulation(model, model_name, encoding_name, encoding.add(model), encoding.search)
