"""Each kind of proof, beside the same proof by the code of an earlier commit."""

import io
import json
import subprocess
import sys
import tarfile
import tempfile
from pathlib import Path
from statistics import geometric_mean

from benchmarks.measure import ROOT, Budget, header, row
from tests.outside import folder

RELEASE = "ff4f9d8"
# An instance, the options of `solve`, and whether it is then proven over all tours.
CASES: list[tuple[str, dict[str, object], bool]] = [
    *((name, {}, False) for name in ("kroA100", "a280", "pcb442", "d493", "rat575", "d657")),
    *((name, {}, False) for name in ("rat783", "pr1002")),
    ("a280", {"complex": "greedy"}, False),
    ("st70", {"encoding": "flow"}, False),
    ("berlin52", {"encoding": "mtz"}, False),
    ("ch130", {"encoding": "cuts"}, False),
    ("bays29", {"complex": "complete"}, False),
    ("berlin52", {"drop": ["tree"]}, False),
    ("ulysses16", {"drop": ["euler"]}, False),
    ("berlin52", {"maximise": "area"}, False),
    ("ch130", {}, True),
]
# Run by either commit's code. It leaves out the heuristics, whose thread would add its own time.
PROGRAM = """
import json, sys, time
import surface
from surface.solver.fixed_complex import solve_in_complex
from surface.solver.formulate import candidates
from surface.solver.solve import settings_of

def proof(path, options, over_all):
    instance = surface.read(path)
    settings = settings_of(instance, time_limit=float("inf"), **options)
    started = time.process_time()
    found = solve_in_complex(instance, candidates(instance, settings), settings, time.monotonic())
    value = surface.prove(found, time_limit=3600).length if over_all else found.objective
    return time.process_time() - started, found.nodes, value

for line in sys.stdin:
    print(json.dumps(proof(*json.loads(line))), flush=True)
"""


def since_release(budget: Budget) -> None:
    with tempfile.TemporaryDirectory() as old:
        archive = subprocess.check_output(["git", "archive", RELEASE, "surface"], cwd=ROOT)
        with tarfile.open(fileobj=io.BytesIO(archive)) as files:
            files.extractall(old, filter="data")
        with _worker(Path(old)) as before, _worker(ROOT) as now:
            _table(before, now, budget.seeds)


def _table(before: subprocess.Popen[str], now: subprocess.Popen[str], repeats: int) -> None:
    print(f"The least processor time of {repeats} runs, taken in turn.\n")
    header("Instance", "Options", f"{RELEASE}, s", "Nodes", "Now, s", "Nodes", "Now ÷ before")
    ratios = []
    for name, options, over_all in CASES:
        question = json.dumps([str(folder() / f"{name}.tsp"), options, over_all])
        runs = [(_ask(before, question), _ask(now, question)) for _ in range(repeats)]
        old, new = map(min, zip(*runs, strict=True))
        if abs(old[2] - new[2]) > 1e-9 * abs(old[2]):
            raise RuntimeError(f"{name}: the optimum was {old[2]}, and is now {new[2]}.")
        ratios.append(new[0] / old[0])
        asked = "all tours" if over_all else ", ".join(f"{k} {v}" for k, v in options.items())
        row(name, asked, f"{old[0]:.2f}", old[1], f"{new[0]:.2f}", new[1], f"{ratios[-1]:.2f}")
    row("Geometric mean", "", "", "", "", "", f"{geometric_mean(ratios):.2f}")


def _worker(code: Path) -> subprocess.Popen[str]:
    """`python -c` imports from its working folder first."""
    command = [sys.executable, "-c", PROGRAM]
    pipe = subprocess.PIPE
    return subprocess.Popen(command, cwd=code, stdin=pipe, stdout=pipe, text=True)


def _ask(worker: subprocess.Popen[str], question: str) -> list[float]:
    assert worker.stdin and worker.stdout
    print(question, file=worker.stdin, flush=True)
    answer: list[float] = json.loads(worker.stdout.readline())
    return answer


SECTIONS = {"since-release": since_release}
