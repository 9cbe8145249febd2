"""The public `write_model`."""

import os
from pathlib import Path
from typing import Any

from surface.common.errors import InputError
from surface.common.files import checked_path, write_file
from surface.formats.model_file import model_file
from surface.problem.instance import Instance
from surface.solver.formulate import candidates
from surface.solver.settings import Settings
from surface.solver.solution import Solution
from surface.solver.solve import settings_of
from surface.solver.strategy import solve_with_settings


def write_model(cities: Instance | Solution, path: str | os.PathLike[str], **options: Any) -> None:
    """Write the MILP as an LP or an MPS file, for any other solver.

    Args:
        cities: An `Instance`, or a `Solution`, whose very complex and wishes are written.
        path: Its ending sets the format: .lp or .mps.
        options: With an `Instance`, those of `solve`. Only the adaptive complex needs a solve.

    Raises:
        InputError: If an argument is not as above, or the file cannot be written. Also for the
            encoding `cuts`, whose rows are only added during a solve.

    >>> import surface
    >>> surface.write_model(surface.generate("hexagons"), "hexagons.lp", encoding="flow")
    >>> Path("hexagons.lp").read_text(encoding="ascii").split()[0]
    'Minimize'
    """
    file = checked_path(path)
    suffix = format_of(file)
    if not isinstance(cities, Solution):
        settings = settings_of(cities, **options)
        cities = unsolved(cities, settings) or solve_with_settings(cities, settings)
    elif options:
        raise InputError("A Solution has its own options: give its instance with other ones.")
    write_file(file, model_file(cities, suffix))


def format_of(path: Path) -> str:
    suffix = path.suffix.lower().lstrip(".")
    if suffix not in ("lp", "mps"):
        raise InputError(f"Cannot tell the format of {path}: end its name in .lp or .mps.")
    return suffix


def unsolved(instance: Instance, settings: Settings) -> Solution | None:
    """An empty solution in the settings' complex. None for `adaptive`, which a solve must build."""
    instance.require_tour_possible()
    if settings.complex_name(instance) == "adaptive":
        return None
    return Solution(instance, settings, candidates(instance, settings))
