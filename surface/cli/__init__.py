"""The `surface-tsp` command. Exit status: 0 with a result, 1 with none, 2 for bad input."""

import argparse
import io
import os
import sys
from collections.abc import Sequence

from surface.cli import compare, figure, serve, solve
from surface.cli.running import WorkerFailed
from surface.common.errors import InputError


def parser() -> argparse.ArgumentParser:
    top = argparse.ArgumentParser(
        prog="surface-tsp",
        description="See a tour as the boundary of a surface. With no command, opens the app.",
    )
    serve.configure(top)
    commands = top.add_subparsers(title="commands")
    for name, command in (("solve", solve), ("figure", figure), ("compare", compare)):
        options = commands.add_parser(name, help=command.__doc__, description=command.__doc__)
        command.configure(options)
        options.set_defaults(run=command.run)
    top.set_defaults(run=serve.run)
    return top


def main(arguments: Sequence[str] | None = None) -> int:
    if isinstance(sys.stdout, io.TextIOWrapper):
        # A terminal that lacks χ or a city's accents should still get its answer.
        sys.stdout.reconfigure(errors="replace")
    options = parser().parse_args(arguments)
    try:
        serve.add_instances(options.instances)
        return int(options.run(options))
    except (InputError, WorkerFailed) as error:
        print(f"surface-tsp: {error}", file=sys.stderr)
        return 2 if isinstance(error, InputError) else 1
    except BrokenPipeError:
        # The reader, such as `head`, has had enough; keep Python from flushing to it again.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
