"""Opens the app."""

import os
from argparse import ArgumentParser, Namespace
from pathlib import Path

from surface.cli import interrupts
from surface.common.errors import InputError
from surface.jobs import hosting

HOST = "127.0.0.1"
# The options that only the app uses.
NAMES = ("host", "port", "workers", "max_seconds", "no_browser")


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("--instances", metavar="DIR", help="a folder whose files join the samples")
    parser.add_argument("--host", help=f"the address to listen on; default {HOST}")
    parser.add_argument("--port", type=int, metavar="N", help="default 8501, or the next free one")
    parser.add_argument(
        "--workers", type=int, metavar="N", help="long solves at once; default one a core"
    )
    parser.add_argument(
        "--max-seconds",
        type=float,
        metavar="SECONDS",
        help=f"the longest time limit a visitor may set; default {hosting.max_seconds():g}",
    )
    parser.add_argument("--no-browser", action="store_true", help="do not open a browser")


def add_instances(folder: str | None) -> None:
    if folder:
        from surface.formats import samples  # `--help` and `--version` run without the readers

        if not Path(folder).is_dir():
            raise InputError(f"There is no folder {folder}: give --instances one that exists.")
        os.environ[samples.FOLDER_VARIABLE] = str(Path(folder).resolve())


def run(options: Namespace) -> int:
    for variable, flag, value in (
        (hosting.WORKERS_VARIABLE, "--workers", options.workers),
        (hosting.SECONDS_VARIABLE, "--max-seconds", options.max_seconds),
    ):
        if value is not None:
            if not 1 <= value < 1e6:
                raise InputError(f"{flag} is {value:g}: give a number from 1 up.")
            os.environ[variable] = str(value)
    if options.port is not None and not 0 < options.port < 2**16:
        raise InputError(f"--port is {options.port}: give a number from 1 to 65535.")
    with interrupts.fatal():
        from surface.ui.server import serve  # the other commands run without Streamlit

    serve(
        HOST if options.host is None else options.host, options.port, browser=not options.no_browser
    )
    return 0
