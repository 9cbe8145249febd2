"""Run the surface models and the classical ones on one instance."""

import json
from argparse import ArgumentParser, Namespace
from pathlib import Path

from surface.analysis.comparison import (
    DEFAULT_SECONDS,
    for_every_method,
    left_out,
    run_method,
    shared_settings,
)
from surface.analysis.methods import BARE, METHODS
from surface.analysis.run import Run
from surface.cli import built_triangles, interrupts, outputs, terminal
from surface.cli.running import run_in_worker, solve_in_worker
from surface.cli.scene_options import add_candidates, scene_from_options
from surface.cli.source_options import add_source, input_files
from surface.formats import comparison_table as table
from surface.jobs.job import State
from surface.problem.instance import Instance
from surface.solver.settings import Settings


def configure(parser: ArgumentParser) -> None:
    add_source(parser)
    add_candidates(parser)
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
    outputs.require_writable(options.csv, options.latex, inputs=input_files(options))
    given = scene_from_options(options)
    warnings = list(given.instance.warnings)
    notes = [*filter(None, [left_out(given.settings)]), *built_triangles.left_out(given, "compare")]
    warnings += notes
    terminal.warn(notes)
    with interrupts.held() as ctrl_c:
        plain = for_every_method(given.settings)
        first = solve_in_worker(given.instance, plain, ctrl_c)
        if ctrl_c.pressed:
            terminal.say("Stopped before any method ran.")
            return interrupts.EXIT_STATUS
        runs = _run_methods(given.instance, shared_settings(first, options.time_limit), ctrl_c)
        files = {}
        if options.csv:
            files[options.csv] = table.as_csv(runs)
        if options.latex:
            files[options.latex] = table.as_latex(runs).encode()
        outputs.deliver(
            files, _json(runs, warnings) if options.json else _words(runs, given.instance.unit)
        )
    return 0 if any(run.length is not None for run in runs) else 1


def _run_methods(instance: Instance, settings: Settings, ctrl_c: interrupts.CtrlC) -> list[Run]:
    runs = []
    for method in METHODS:
        terminal.say(method)
        job = run_in_worker(
            run_method, method, instance, settings, seconds=settings.time_limit, ctrl_c=ctrl_c
        )
        runs.append((job.latest or Run(method)).after(job.elapsed, job.state == State.DONE))
        if ctrl_c.pressed:
            break
    return runs


def _json(runs: list[Run], warnings: list[str]) -> str:
    return json.dumps({"runs": table.as_json(runs), "warnings": warnings})


def _words(runs: list[Run], unit: str) -> str:
    units = [f"Lengths and bounds are in {unit}."] if unit else []
    return "\n".join([table.as_text(runs), *units, *table.notes(runs), BARE])
