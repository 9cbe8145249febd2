"""Run the surface models and the classical ones on one instance."""

import json
import sys
from argparse import ArgumentParser, Namespace
from dataclasses import replace
from pathlib import Path

from surface.analysis.comparison import DEFAULT_SECONDS, METHODS, Run, run_method, shared_settings
from surface.cli.running import require_writable, run_in_worker, solve_in_worker, write
from surface.cli.scene_options import add_source, scene_from_options
from surface.formats import comparison_table as table
from surface.jobs.job import State


def configure(parser: ArgumentParser) -> None:
    add_source(parser)
    parser.add_argument(
        "--time-limit",
        type=float,
        default=DEFAULT_SECONDS,
        metavar="SECONDS",
        help="for each method; default %(default)g",
    )
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    parser.add_argument("--csv", type=Path, metavar="OUT.csv")
    parser.add_argument("--latex", type=Path, metavar="OUT.tex")


def run(options: Namespace) -> int:
    scene_given = scene_from_options(options)
    require_writable(options.csv)
    require_writable(options.latex)
    instance, runs = scene_given.instance, []
    settings = shared_settings(
        solve_in_worker(instance, replace(scene_given.settings, drop=())), options.time_limit
    )
    for method in METHODS:
        print(method, file=sys.stderr)
        job = run_in_worker(run_method, method, instance, settings, seconds=options.time_limit)
        runs.append((job.latest or Run(method)).after(job.elapsed, job.state == State.DONE))
        if job.state == State.STOPPED:
            break
    notes = (f"{run.method}: {run.note}" for run in runs if run.note)
    print(
        json.dumps({"runs": table.as_json(runs)})
        if options.json
        else "\n".join([table.as_text(runs), *notes])
    )
    if options.csv:
        write(options.csv, table.as_csv(runs))
    if options.latex:
        write(options.latex, table.as_latex(runs).encode())
    return 0 if any(run.length is not None for run in runs) else 1
