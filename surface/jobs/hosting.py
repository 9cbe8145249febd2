"""The limits that the host of a server may set, by environment variable."""

import os

WORKERS_VARIABLE = "SURFACE_TSP_WORKERS"
SECONDS_VARIABLE = "SURFACE_TSP_MAX_SECONDS"


def long_workers() -> int:
    return int(os.environ.get(WORKERS_VARIABLE, min(os.cpu_count() or 2, 8)))


def max_seconds() -> float:
    return float(os.environ.get(SECONDS_VARIABLE, 600))
