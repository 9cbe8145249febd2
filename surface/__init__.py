"""A travelling salesman tour as the boundary of a disk of triangles.

After Y. Arslanoğlu, "A Surface-Based Formulation of the Traveling Salesman Problem".
Only the names in `__all__`, as docs/library.md describes them, are public.
"""

from surface.comparison import compare
from surface.errors import InputError
from surface.figures import figure
from surface.formats.reader import read
from surface.generators import generate
from surface.instance import Instance
from surface.proof import prove
from surface.solution import Solution
from surface.solve import solve
from surface.topology import check

__all__ = [
    "InputError",
    "Instance",
    "Solution",
    "check",
    "compare",
    "figure",
    "generate",
    "prove",
    "read",
    "solve",
]
