"""The paper's single-commodity flow."""

import numpy as np

from surface.milp.encodings.arcs import rooted_arcs
from surface.milp.encodings.encoding import Encoding
from surface.milp.model import SurfaceModel


def flow(model: SurfaceModel) -> None:
    """C.9 and C.10: the root sends one unit to every chosen node, along the arcs."""
    program = model.program
    active = model.graph.active
    arcs = rooted_arcs(model)
    tail, head = arcs.ends.T
    nodes = len(active)
    f = program.continuous("flow", arcs.ends, upper=np.inf)
    kept = f.sum_by(head, nodes) - f.sum_by(tail, nodes)
    demand = active - arcs.max_nodes * arcs.root
    program.require("C9_capacity", f <= arcs.max_nodes * arcs.used)
    # As an equation C.10 fixes the tree's size, and would bring dropped counts back.
    program.require(
        "C10_conservation", kept >= demand if "cardinality" in model.drop else kept == demand
    )


ENCODING = Encoding("The paper's: a root sends one unit of flow to every chosen triangle.", flow)
