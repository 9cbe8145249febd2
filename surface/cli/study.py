"""Solve many instances in several complexes and encodings, with a row for each run."""

import json
import math
from argparse import ArgumentParser, Namespace
from collections import Counter, defaultdict
from contextlib import suppress
from pathlib import Path
from statistics import mean

from surface.analysis.misses import MissRate, excess
from surface.analysis.shrinking import run_shrink
from surface.cli import interrupts, outputs, source_options, terminal, unused_flags
from surface.cli.running import run_in_worker
from surface.common import limits
from surface.common.errors import InputError
from surface.formats import scene
from surface.problem.generators import GENERATORS, generate
from surface.problem.instance import Instance
from surface.solver.settings import COMPLEXES, DEFAULT_SECONDS, ENCODINGS, Settings
from surface.studies.plan import Plan
from surface.studies.row_file import RowFile
from surface.studies.runs import Row
from surface.studies.study import RunningStudy, runner_for

MAX_GENERATED = 100_000


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("sources", metavar="FILE-OR-SAMPLE", nargs="*", help="the instances")
    made = parser.add_argument_group("generated instances", "They follow any that are named.")
    made.add_argument("--generate", choices=GENERATORS, help="their kind")
    made.add_argument("--cities", type=int, nargs="+", metavar="N", help="their sizes")
    made.add_argument("--seeds", type=int, metavar="N", help="how many of each size; default 1")
    parser.add_argument("--complexes", nargs="+", choices=COMPLEXES, default=["auto"])
    parser.add_argument("--encodings", nargs="+", choices=ENCODINGS, default=["auto"])
    parser.add_argument(
        "--prove", action="store_true", help="prove each shortest tour too, and count the misses"
    )
    parser.add_argument(
        "--time-limit",
        type=float,
        default=DEFAULT_SECONDS,
        metavar="SECONDS",
        help="for each run and each proof; default %(default)g",
    )
    parser.add_argument("--jobs", type=int, default=1, metavar="N", help="runs at once; default 1")
    parser.add_argument(
        "-o",
        "--csv",
        type=Path,
        metavar="ROWS.csv",
        help="add each row as it finishes, and go on from the rows that are there",
    )
    parser.add_argument("--json", action="store_true", help="print the rows as one JSON object")
    parser.add_argument(
        "--shrink",
        type=Path,
        metavar="OUT.json",
        help="with --prove: shrink the largest miss, and write it as a scene",
    )
    source_options.add_reading(parser)


def run(options: Namespace) -> int:
    if options.shrink and not options.prove:
        raise InputError("Only a proof shows a miss: give --prove with --shrink.")
    runner = runner_for(options.jobs)
    inputs = list(map(source_options.path_of, options.sources))
    outputs.require_writable(options.csv, options.shrink, inputs=inputs)
    instances = [*_named(options), *_generated(options)]
    if not instances:
        raise InputError("Name files or samples, or make instances, as with --generate uniform.")
    plan = Plan.checked(
        instances, options.complexes, options.encodings, options.prove, options.time_limit
    )
    study = RunningStudy(plan, options.csv and RowFile(options.csv))
    with suppress(KeyboardInterrupt):
        study.finish(runner, progress=True)
    rows = study.rows
    if stopped := len(rows) < len(plan.runs):
        again = " The same command goes on from there." if options.csv else ""
        terminal.say(f"Stopped after {len(rows)} of {len(plan.runs)} runs.{again}")
        if not rows:
            return interrupts.EXIT_STATUS
    terminal.show(_json(rows) if options.json else _summary(rows, plan.prove))
    if options.shrink and not stopped:
        _shrink_largest_miss(plan, rows, options.shrink)
    return 0 if any(row["length"] is not None for row in rows) else 1


def _named(options: Namespace) -> list[Instance]:
    if not options.sources:
        unused_flags.warn(options, source_options.READING, "no file is read")
    scenes = [source_options.read_file(source, options) for source in options.sources]
    for saved in scenes:
        if saved.settings != Settings() or saved.built:
            terminal.warn([f"A study takes only the cities of the scene {saved.instance.name}."])
    return [saved.instance for saved in scenes]


def _generated(options: Namespace) -> list[Instance]:
    if not options.generate:
        unused_flags.warn(options, ("cities", "seeds"), "there is no --generate")
        return []
    sizes = options.cities or [None]
    seeds = 1 if options.seeds is None else options.seeds
    if seeds < 1:
        raise InputError(f"--seeds is {seeds}: give a number from 1 up.")
    limits.require_within(len(sizes) * seeds, MAX_GENERATED, "instances", "ask for fewer seeds")
    if seeds > 1 and not GENERATORS[options.generate].is_random:
        unused_flags.warn(options, ["seeds"], f"{options.generate} is the same for every seed")
        seeds = 1
    return [generate(options.generate, size, seed=seed) for size in sizes for seed in range(seeds)]


def _json(rows: list[Row]) -> str:
    """JSON has no infinity, so null stands for no time limit."""
    finite = [{name: None if v == math.inf else v for name, v in row.items()} for row in rows]
    return json.dumps({"rows": finite})


def _summary(rows: list[Row], proved: bool) -> str:
    """Instances of one name, as generated ones are, count together. So do all the others."""
    names = Counter({row["index"]: row["instance"] for row in rows}.values())
    lone = {name for name, count in names.items() if count == 1}
    groups: dict[str, list[Row]] = defaultdict(list)
    for row in rows:
        pooled = row["instance"] in lone and len(lone) > 1
        name = f"{len(lone)} instances" if pooled else row["instance"]
        encoding = "" if row["encoding"] == "auto" else f", {row['encoding']}"
        groups[f"{name}, {row['complex']}{encoding}"].append(row)
    lines = []
    for title, group in groups.items():
        statuses = Counter(row["status"] for row in group)
        counts = ", ".join(f"{count} {status}" for status, count in statuses.items())
        lines.append(f"{title}: {counts}; {mean(row['seconds'] for row in group):.3f} s a run.")
        if proved:
            rate = MissRate(list(map(_excess, group)))
            lines.append(f"  It {rate.how_often}. {rate.details}".rstrip())
        notes = dict.fromkeys(row["note"] for row in group if row["note"])
        lines += [f"  {note}" for note in notes]
    return "\n".join(lines)


def _excess(row: Row) -> float | None:
    return excess(row["status"], row["length"], row["shortest"])


def _shrink_largest_miss(plan: Plan, rows: list[Row], path: Path) -> None:
    row = max(rows, key=lambda row: _excess(row) or 0)
    with interrupts.held() as ctrl_c:
        shrunk = None
        if _excess(row):
            arguments = plan.instances[row["index"]], row["complex"], plan.time_limit
            job = run_in_worker(run_shrink, *arguments, seconds=plan.time_limit, ctrl_c=ctrl_c)
            shrunk = job.latest
        if shrunk is None:
            terminal.say(f"There is no proven miss to shrink, so {path} was not written.")
            return
        small = scene.Scene(shrunk.instance, Settings(row["complex"]))
        outputs.deliver({path: scene.dumps(small).encode()})
    terminal.say(f"Wrote {path}, from instance {row['index']}. {shrunk.text(row['complex'])}")
