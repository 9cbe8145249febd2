"""A travelling salesman tour as the boundary of a disk of triangles.

After Y. Arslanoğlu, "A Surface-Based Formulation of the Traveling Salesman Problem".
Only the names in `__all__`, as docs/library.md describes them, are public.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from surface.common.plottable import Plottable as _Plottable

if TYPE_CHECKING:
    from surface.analysis.comparison import compare
    from surface.analysis.moats import Moats, moats
    from surface.analysis.next_best import next_best
    from surface.analysis.prices import Prices, prices
    from surface.analysis.proof import Proof, prove
    from surface.analysis.relaxation import Relaxation, relax
    from surface.analysis.run import Run
    from surface.analysis.sheet import Sheet, sheet
    from surface.analysis.shrinking import shrink
    from surface.analysis.trace import Trace, trace
    from surface.common.errors import InputError, InputWarning
    from surface.common.look import Look
    from surface.figures import figure
    from surface.formats.model_writer import write_model
    from surface.formats.reader import read
    from surface.notebook import widget
    from surface.problem.generators import generate
    from surface.problem.instance import Instance
    from surface.problem.topology import Verdict, Violation, check
    from surface.problem.wishes import Region
    from surface.solver.solution import Solution
    from surface.solver.solve import solve
    from surface.studies.study import study

__version__ = "0.2.0"
__all__ = [
    "InputError",
    "InputWarning",
    "Instance",
    "Look",
    "Moats",
    "Prices",
    "Proof",
    "Region",
    "Relaxation",
    "Run",
    "Sheet",
    "Solution",
    "Trace",
    "Verdict",
    "Violation",
    "check",
    "compare",
    "figure",
    "generate",
    "moats",
    "next_best",
    "prices",
    "prove",
    "read",
    "relax",
    "sheet",
    "shrink",
    "solve",
    "study",
    "trace",
    "widget",
    "write_model",
]

# Each name is imported when it is first used, as NumPy, SciPy and HiGHS are slow to load.
_MODULES = {
    "InputError": "common.errors",
    "InputWarning": "common.errors",
    "Instance": "problem.instance",
    "Look": "common.look",
    "Moats": "analysis.moats",
    "Prices": "analysis.prices",
    "Proof": "analysis.proof",
    "Region": "problem.wishes",
    "Relaxation": "analysis.relaxation",
    "Run": "analysis.run",
    "Sheet": "analysis.sheet",
    "Solution": "solver.solution",
    "Trace": "analysis.trace",
    "Verdict": "problem.topology",
    "Violation": "problem.topology",
    "check": "problem.topology",
    "compare": "analysis.comparison",
    "figure": "figures",
    "generate": "problem.generators",
    "moats": "analysis.moats",
    "next_best": "analysis.next_best",
    "prices": "analysis.prices",
    "prove": "analysis.proof",
    "read": "formats.reader",
    "relax": "analysis.relaxation",
    "shrink": "analysis.shrinking",
    "sheet": "analysis.sheet",
    "solve": "solver.solve",
    "study": "studies.study",
    "trace": "analysis.trace",
    "widget": "notebook",
    "write_model": "formats.model_writer",
}


def _load(name: str) -> object:
    if name not in _MODULES:
        raise AttributeError(f"module 'surface' has no attribute {name!r}")
    value = getattr(import_module(f"surface.{_MODULES[name]}"), name)
    globals()[name] = value
    return value


# Joined here, above every floor, so that no floor imports upwards for its picture.
_Plottable._plotting = lambda: import_module("surface.figures.plotting")


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})


# Hidden from type checkers, which would otherwise accept any misspelt name.
if not TYPE_CHECKING:
    __getattr__ = _load
