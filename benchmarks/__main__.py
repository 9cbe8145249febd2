"""Prints each benchmark as a Markdown table.

A file of this folder offers its own as `SECTIONS`, by name, and lists in `SELF_CONTAINED`
those that need no outside instances.
"""

import argparse
import os
import platform
import re
from collections.abc import Callable
from importlib import import_module
from importlib.metadata import version
from pathlib import Path

from benchmarks.measure import Budget
from tests.outside import folder

sections: dict[str, Callable[[Budget], None]] = {}
self_contained: set[str] = set()
for path in sorted(Path(__file__).parent.glob("[!_]*.py")):
    # The other files are helpers, and some of those must stay in a process of their own.
    if re.search(r"^SECTIONS\b", path.read_text("utf-8"), re.MULTILINE):
        module = import_module(f"benchmarks.{path.stem}")
        sections |= module.SECTIONS
        self_contained.update(getattr(module, "SELF_CONTAINED", ()))

parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
parser.add_argument("sections", nargs="*", help=f"any of {', '.join(sections)}; default all")
parser.add_argument("--cap", type=float, default=60, help="seconds for one solve")
parser.add_argument("--seeds", type=int, default=3, help="runs of each of the paper's rows")
options = parser.parse_args()
if unknown := set(options.sections) - set(sections):
    parser.error(f"unknown sections: {', '.join(unknown)}")

print(f"{os.cpu_count()} cores, {platform.machine()}, highspy {version('highspy')}, {options}")
for name in options.sections or sections:
    print(f"\n## {name}\n", flush=True)
    if folder() or name in self_contained:
        sections[name](Budget(options.cap, options.seeds))
    else:
        print("Skipped: TSPLIB_DIR does not name a folder of TSPLIB instances.")
