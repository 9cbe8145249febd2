"""Other people's instances, which are not in this project: see docs/benchmarks.md."""

import csv
import os
from pathlib import Path


def folder():
    return Path(os.environ["TSPLIB_DIR"]) if os.environ.get("TSPLIB_DIR") else None


def expected(name, column="optimum"):
    with open(folder() / "expected.csv", newline="") as file:
        value = next(row[column] for row in csv.DictReader(file) if row["name"] == name)
    return int(value) if value else None
