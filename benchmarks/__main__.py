"""Prints each benchmark as a Markdown table."""

import argparse
import os
import platform
from importlib.metadata import version

from benchmarks import adaptive, app, classroom, paper, speed
from benchmarks.measure import Budget
from tests.outside import folder

SECTIONS = {
    "proofs": speed.proofs,
    "cpsat": speed.against_cpsat,
    "scale": speed.scale,
    "matrices": speed.matrices,
    "adaptive": adaptive.gaps,
    "unseen": adaptive.unseen,
    "A1": paper.table_a1,
    "A2": paper.table_a2,
    "B": paper.tables_b,
    "editing": app.editing,
    "refusals": app.refusals,
    "class": classroom.load,
}
SELF_CONTAINED = {"unseen", "B", "editing", "refusals"}

parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
parser.add_argument("sections", nargs="*", help=f"any of {', '.join(SECTIONS)}; default all")
parser.add_argument("--cap", type=float, default=60, help="seconds for one solve")
parser.add_argument("--seeds", type=int, default=3, help="runs of each of the paper's rows")
options = parser.parse_args()
if unknown := set(options.sections) - set(SECTIONS):
    parser.error(f"unknown sections: {', '.join(unknown)}")

print(f"{os.cpu_count()} cores, {platform.machine()}, highspy {version('highspy')}, {options}")
for name in options.sections or SECTIONS:
    print(f"\n## {name}\n", flush=True)
    if folder() or name in SELF_CONTAINED:
        SECTIONS[name](Budget(options.cap, options.seeds))
    else:
        print("Skipped: TSPLIB_DIR does not name a folder of TSPLIB instances.")
