"""OR-Tools' circuit constraint on given edges. A process of its own: it clashes with highspy."""

import json
import sys
import time

from ortools.sat.python import cp_model

question = json.load(sys.stdin)
started = time.monotonic()
model = cp_model.CpModel()
arcs, costs = [], []
for a, b, length in question["edges"]:
    arcs += [(a, b, model.new_bool_var("")), (b, a, model.new_bool_var(""))]
    costs += [length, length]
model.add_circuit(arcs)
model.minimize(cp_model.LinearExpr.weighted_sum([arc[2] for arc in arcs], costs))
solver = cp_model.CpSolver()
solver.parameters.max_time_in_seconds = question["cap"]
solver.parameters.num_workers = question["workers"]
proven = solver.solve(model) == cp_model.OPTIMAL
print(
    json.dumps(
        {
            "seconds": time.monotonic() - started,
            "length": solver.objective_value if proven else None,
        }
    )
)
