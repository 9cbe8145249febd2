"""The paper's Miller–Tucker–Zemlin tree."""

import numpy as np

from surface.milp.encodings.arcs import rooted_arcs
from surface.milp.encodings.encoding import Encoding
from surface.milp.model import SurfaceModel


def mtz(model: SurfaceModel) -> None:
    """Depth is 0 at the root and rises by one along each arc, so the arcs close no cycle."""
    program = model.program
    # A root on the rim can make this model a thousand times slower.
    arcs = rooted_arcs(model, inland=True)
    tail, head = arcs.ends.T
    big = arcs.max_nodes
    reverse = arcs.used[np.roll(np.arange(len(tail)), len(tail) // 2)]
    depth = program.continuous("depth", np.arange(len(arcs.root)), upper=big - 1)
    program.require("mtz_root", depth <= (big - 1) * (1 - arcs.root))
    program.require(
        "mtz_depth", depth[tail] - depth[head] + big * arcs.used + (big - 2) * reverse <= big - 1
    )


ENCODING = Encoding("The paper's: each triangle is one step deeper than its parent.", mtz)
