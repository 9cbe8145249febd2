"""What a user waits for before any solving, beside the first release."""

import os
import subprocess
import sys
import time
from pathlib import Path
from statistics import median

from benchmarks.measure import ROOT, Budget, first_release, header, row

REPEATS = 7
COMMANDS = {
    "import surface": ["-c", "import surface"],
    "surface-tsp solve bowtie": ["-m", "surface.cli", "solve", "bowtie"],
    "surface-tsp compare bowtie": ["-m", "surface.cli", "compare", "bowtie"],
}


def start_up(_: Budget) -> None:
    header("Command", "First release, s", "Today, s", "Times as fast")
    with first_release() as release:
        for title, words in COMMANDS.items():
            # In turns, so that a change in load hits both. The first round only compiles.
            rounds = [(_seconds(release, words), _seconds(ROOT, words)) for _ in range(REPEATS + 1)]
            before = median(seconds for seconds, _ in rounds[1:])
            today = median(seconds for _, seconds in rounds[1:])
            row(f"`{title}`", f"{before:.2f}", f"{today:.2f}", f"{before / today:.1f}")


def _seconds(folder: Path, words: list[str]) -> float:
    environment = os.environ | {"PYTHONPATH": str(folder), "PYTHONDONTWRITEBYTECODE": ""}
    started = time.perf_counter()
    subprocess.run(
        [sys.executable, *words], cwd=folder, env=environment, check=True, capture_output=True
    )
    return time.perf_counter() - started


SECTIONS = {"start": start_up}
SELF_CONTAINED = {"start"}
