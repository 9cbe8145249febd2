"""A complex that is given as a function from an instance to its candidate triangles."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import Any, Self

from surface.common.arrays import Triangle
from surface.problem.instance import Instance
from surface.problem.topology import clean_triangles, listed
from surface.solver.settings import Settings, require_function

ComplexFunction = Callable[[Instance], Iterable[Iterable[int]]]
# What `solve` takes as its `complex`: a name, the triangles, or a function that gives them.
ComplexArgument = str | Iterable[Iterable[int]] | ComplexFunction


class ComputedTriangles(tuple[Triangle, ...]):
    """The triangles that a function gave for one instance, and that function, for other cities.

    To everything else they are a plain tuple, and they are stored and pickled as one.
    """

    function: ComplexFunction

    @classmethod
    def of(cls, function: ComplexFunction, instance: Instance) -> Self:
        if instance.size < 3:
            # An editor that is still empty keeps the function, and does not solve.
            triangles = cls([(0, 1, 2)])
        else:
            returned = listed(function(instance), "What the complex's function returns")
            triangles = cls(clean_triangles(instance.size, returned))
        triangles.function = function
        return triangles

    def __reduce__(self) -> tuple[Any, ...]:
        return tuple, (tuple(self),)


def checked_complex(complex: ComplexArgument, instance: Instance) -> str | tuple[Triangle, ...]:
    """The `complex` argument of `solve`, as `Settings` holds it."""
    if isinstance(complex, str):
        return complex
    if callable(complex):
        require_function("The complex", complex, "an Instance")
        return ComputedTriangles.of(complex, instance)
    return clean_triangles(instance.size, complex)


def after_edit(complex: str | tuple[Triangle, ...]) -> str | tuple[Triangle, ...]:
    """A name or a function outlasts a change of the cities. A list of triangles gives way."""
    return complex if isinstance(complex, str | ComputedTriangles) else "auto"


def recomputed(settings: Settings, instance: Instance) -> Settings:
    """If the complex came from a function, the settings with its triangles for these cities."""
    if isinstance(settings.complex, ComputedTriangles):
        return replace(settings, complex=ComputedTriangles.of(settings.complex.function, instance))
    return settings
