"""A travelling salesman tour as the boundary of a disk of triangles.

After Y. Arslanoğlu, "A Surface-Based Formulation of the Traveling Salesman Problem".
Only the names in `__all__`, as docs/library.md describes them, are public.
"""

from surface.analysis.comparison import Run, compare
from surface.analysis.proof import Proof, prove
from surface.common.errors import InputError
from surface.figures import figure, notebook_svg
from surface.formats.reader import read
from surface.problem.generators import generate
from surface.problem.instance import Instance
from surface.problem.topology import Verdict, Violation, check
from surface.solver.solution import Solution
from surface.solver.solve import solve

__all__ = [
    "InputError",
    "Instance",
    "Proof",
    "Run",
    "Solution",
    "Verdict",
    "Violation",
    "check",
    "compare",
    "figure",
    "generate",
    "prove",
    "read",
    "solve",
]

# Attached here, above every floor, so that no floor imports upwards for it.
Solution._repr_svg_ = notebook_svg  # type: ignore[attr-defined]
